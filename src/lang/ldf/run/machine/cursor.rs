//! Reading tokens.

use std::mem::discriminant;

use super::Machine;
use crate::lang::ldf::syntax::{Code, Flow, Symbol, Tok, Token, spelling_of};
use crate::source::{Diagnostic, Result, Span};

impl Machine<'_, '_> {
    #[inline]
    pub fn token(&self) -> &Token {
        &self.code[self.at]
    }

    #[inline]
    pub fn peek(&self) -> Tok {
        self.aliases.resolve(self.token().tok)
    }

    #[inline]
    pub fn peek_ahead(&self, distance: usize) -> Tok {
        self.tok_at(self.at + distance)
    }

    #[inline]
    pub fn tok_at(&self, index: usize) -> Tok {
        self.code.get(index).map_or(Tok::EndOfText, |token| self.aliases.resolve(token.tok))
    }

    /// Passes a token that `peek` has shown not to be the end of the text.
    #[inline]
    pub fn advance(&mut self) {
        self.at += 1;
        self.budget.tokens_read += 1;
    }

    #[inline]
    pub fn eat(&mut self, wanted: Tok) -> bool {
        // Comparing the kinds first is much cheaper, and settles most calls.
        let next = self.peek();
        let found = discriminant(&next) == discriminant(&wanted) && next == wanted;
        if found {
            self.advance();
        }
        found
    }

    /// Passes a word that means something only where it stands, such as `dir`.
    pub fn eat_word(&mut self, wanted: &str) -> bool {
        matches!(self.peek(), Tok::Word(word) if self.symbols.name(word) == wanted)
            && self.eat(self.peek())
    }

    #[inline]
    pub fn expect(&mut self, wanted: Tok) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.missing(wanted)) }
    }

    #[cold]
    pub fn missing(&self, wanted: Tok) -> Diagnostic {
        self.unexpected(&format!("`{}`", spelling_of(wanted)))
    }

    pub fn word(&mut self) -> Result<Symbol> {
        let Tok::Word(word) = self.peek() else {
            return Err(self.not_a_name());
        };
        self.advance();
        Ok(word)
    }

    /// A name of words with no space between them, such as `@p`.
    pub fn words(&mut self) -> Result<Vec<Symbol>> {
        let mut words = vec![self.word()?];
        while matches!(self.peek(), Tok::Word(_)) && !self.token().spaced {
            words.push(self.word()?);
        }
        Ok(words)
    }

    /// Passes the `=` or `:=` of a definition.
    pub fn expect_equals(&mut self) -> Result<()> {
        if self.eat(Tok::Assign(None)) { Ok(()) } else { self.expect(Tok::Equals) }
    }

    /// Goes back to token `at`. What was read in vain is paid for now, since it will be read again.
    pub fn rewind(&mut self, at: usize) -> Result<()> {
        self.at = at;
        self.spend(0)
    }

    /// Goes on at token `at` of other code.
    pub fn jump(&mut self, code: Code, at: usize) {
        self.code = code;
        self.at = at;
    }

    /// Reads items with commas between them.
    pub fn each_item(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        item(self)?;
        while self.eat(Tok::Comma) {
            item(self)?;
        }
        Ok(())
    }

    pub fn at_end_of_statement(&self) -> bool {
        self.peek().ends_statement()
    }

    pub fn end_statement(&mut self) -> Result<()> {
        if self.eat(Tok::Semicolon) || self.at_end_of_statement() {
            return Ok(());
        }
        Err(self.missing(Tok::Semicolon))
    }

    /// From token `start` to the last one read.
    pub fn span_from(&self, start: usize) -> Span {
        self.code[start].span.to(self.code[self.at.saturating_sub(1).max(start)].span)
    }

    /// The index of the token that closes the one at `start`.
    pub fn closer(&self, start: usize, closer: Flow) -> Result<usize> {
        let Token { partner, span, .. } = self.code[start];
        partner.map(|index| index as usize).ok_or_else(|| {
            let opener = self.word_at(start);
            let closer = spelling_of(Tok::Flow(closer));
            let error = Diagnostic::error(span, format!("this `{opener}` has no `{closer}`"));
            error.hint(format!("put `{closer};` after its last statement"))
        })
    }
}
