//! Macros and `let`. An untyped argument is put into a copy of the body, as tokens.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::frames::FrameKind;
use crate::lang::ldf::syntax::{Code, Flow, Kind, Operator, Symbol, Tok, Token, Type, link};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::macros::Macro;
use crate::source::{Limit, Result};

impl Machine<'_, '_> {
    /// After the `def` at token `start`.
    pub fn definition(&mut self, start: usize) -> Result<()> {
        let end = self.closer(start, Flow::EndDef)?;
        let name = self.whole_name()?;
        let defined = self.span_from(start + 1);
        let untyped = self.untyped_parameters()?;
        let typed = self.typed_parameters()?;
        let appends = self.eat(Tok::Assign(Some(Operator::Plus)));
        if !appends {
            self.expect_equals()?;
        }
        let body = self.instantiate(&self.code.clone()[self.at..end], &[], &[])?;
        let definition = Value::Macro(Rc::new(Macro { untyped, typed, body, defined }));
        let wanted = Type { kind: Kind::Macro, vector: appends };
        if self.variables.declared_type(&name).map_or(appends, |declared| declared != wanted) {
            self.variables.declare(&name, wanted);
        }
        self.store(&name, appends.then_some(Operator::Plus), definition, start, start)?;
        self.at = end + 1;
        Ok(())
    }

    /// After `let`: gives a word the meaning of a keyword, or a copy of a variable.
    pub fn alias(&mut self) -> Result<()> {
        // Not `peek`, since the word may stand for a keyword already.
        let Tok::Word(new) = self.token().tok else {
            return Err(self.not_a_name());
        };
        self.advance();
        self.expect_equals()?;
        let start = self.at;
        let meaning = match self.peek() {
            Tok::Word(_) => {
                let old = self.whole_name()?;
                self.read_preset(&old)?;
                let Some(value) = self.variables.get(&old) else {
                    let error = self.error_from(start, "this has no meaning to copy");
                    return Err(error.hint("`let` takes a keyword, or one variable or macro"));
                };
                self.variables.define(&self.variables.name(new), value.type_of(), value);
                // As a variable it stands for itself, whatever it stood for in an outer scope.
                Tok::Word(new)
            }
            keyword if is_paired(keyword) => {
                let error = self.unexpected("a keyword or a variable");
                return Err(error
                    .hint("punctuation and the words of `if`, `for` and `def` cannot be renamed"));
            }
            keyword => {
                self.advance();
                keyword
            }
        };
        if self.aliases.resolve(Tok::Word(new)) != meaning {
            self.aliases.define(new, meaning, self.variables.depth());
        }
        self.hold(4)
    }

    fn untyped_parameters(&mut self) -> Result<Vec<Symbol>> {
        let mut words = Vec::new();
        if self.eat(Tok::OpenParen) && !self.eat(Tok::CloseParen) {
            self.each_item(|machine| machine.word().map(|word| words.push(word)))?;
            self.expect(Tok::CloseParen)?;
        }
        Ok(words)
    }

    /// A parameter without a type has that of the one before.
    fn typed_parameters(&mut self) -> Result<Vec<(Type, Vec<Symbol>)>> {
        let mut parameters: Vec<(Type, Vec<Symbol>)> = Vec::new();
        if self.eat(Tok::OpenBrace) && !self.eat(Tok::CloseBrace) {
            self.each_item(|machine| {
                let declared = match (machine.peek(), parameters.last()) {
                    (Tok::Type(declared), _) => declared,
                    (_, Some(&(declared, _))) => declared,
                    _ => return Err(machine.unexpected("a type")),
                };
                machine.eat(Tok::Type(declared));
                parameters.push((declared, machine.words()?));
                Ok(())
            })?;
            self.expect(Tok::CloseBrace)?;
        }
        Ok(parameters)
    }

    /// After the name of a macro, which began at token `start`.
    pub fn call(&mut self, called: &Macro, start: usize) -> Result<()> {
        let mut names = Vec::new();
        if self.eat(Tok::OpenParen) {
            names = self.token_lists(Tok::CloseParen)?;
            self.expect(Tok::CloseParen)?;
        }
        let mut values: SmallVec<[Value; 8]> = SmallVec::new();
        if self.eat(Tok::OpenBrace) && !self.eat(Tok::CloseBrace) {
            self.each_item(|machine| {
                let argument_start = machine.at;
                let mut value = machine.expression()?;
                if let Some(&(declared, _)) = called.typed.get(values.len()) {
                    value = machine.convert(value, declared, argument_start)?;
                }
                values.push(value);
                Ok(())
            })?;
            self.expect(Tok::CloseBrace)?;
        }
        self.check_count(called, "in `( )`", called.untyped.len(), names.len(), start)?;
        self.check_count(called, "in `{ }`", called.typed.len(), values.len(), start)?;
        let body = match names[..] {
            [] => called.body.clone(),
            _ => self.instantiate(&called.body, &called.untyped, &names)?,
        };
        self.push_frame(FrameKind::Macro, self.at, start)?;
        for ((declared, words), value) in called.typed.iter().zip(values) {
            let name = self.variables.name_of(words);
            self.variables.define(&name, *declared, value);
        }
        self.jump(body, 0);
        Ok(())
    }

    fn check_count(
        &self,
        called: &Macro,
        place: &str,
        wanted: usize,
        given: usize,
        start: usize,
    ) -> Result<()> {
        if wanted == given {
            return Ok(());
        }
        let plural = if wanted == 1 { "" } else { "s" };
        let message = format!(
            "`{}` takes {wanted} argument{plural} {place}, not {given}",
            self.word_at(start)
        );
        Err(self.error_from(start, message).label(called.defined, "defined here"))
    }

    /// Runs of tokens with commas between them, up to `closer`.
    pub fn token_lists(&mut self, closer: Tok) -> Result<Vec<Vec<Token>>> {
        let mut lists = Vec::new();
        if self.peek() != closer {
            self.each_item(|machine| machine.token_list(closer).map(|list| lists.push(list)))?;
        }
        Ok(lists)
    }

    /// A name or a single token stays bare;
    /// anything else gets brackets, so that it stays one operand.
    fn token_list(&mut self, closer: Tok) -> Result<Vec<Token>> {
        let start = self.at;
        let mut depth = 0usize;
        let mut is_name = matches!(self.peek(), Tok::Word(_));
        loop {
            match self.peek() {
                tok if depth == 0 && (tok == closer || tok == Tok::Comma) && self.at > start => {
                    break;
                }
                Tok::OpenParen | Tok::OpenBrace => {
                    is_name &= depth > 0;
                    depth += 1;
                }
                Tok::OpenBracket => depth += 1,
                Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace | Tok::Comma
                    if depth == 0 =>
                {
                    return Err(self.unexpected("a name"));
                }
                Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace => depth -= 1,
                Tok::Semicolon | Tok::Flow(_) | Tok::EndOfText => return Err(self.missing(closer)),
                Tok::Word(_) | Tok::Number(_) => {}
                _ => is_name &= depth > 0,
            }
            self.advance();
        }
        let tokens = &self.code[start..self.at];
        let bracket = |tok| (!is_name && tokens.len() > 1).then_some(Token { tok, ..tokens[0] });
        Ok(bracket(Tok::OpenParen)
            .into_iter()
            .chain(tokens.iter().copied())
            .chain(bracket(Tok::CloseParen))
            .collect())
    }

    /// A copy of `body`, ready to run, with each of the `parameters` replaced by its argument.
    pub fn instantiate(
        &mut self,
        body: &[Token],
        parameters: &[Symbol],
        arguments: &[Vec<Token>],
    ) -> Result<Code> {
        let argument_for = |token: &Token| match token.tok {
            Tok::Word(word) => {
                parameters.iter().position(|&known| known == word).map(|index| &arguments[index])
            }
            _ => None,
        };
        self.spend(body.len().saturating_mul(1 + parameters.len() / 8))?;
        let added: usize =
            body.iter().filter_map(argument_for).map(|argument| argument.len() - 1).sum();
        let call = self.span_from(self.at.saturating_sub(1));
        self.context.limits.check(Limit::StringSize, added, call)?;
        self.hold((body.len() + added) * Token::WEIGHT)?;
        let mut tokens = Vec::with_capacity(body.len() + added + 1);
        for token in body {
            match argument_for(token).map(Vec::as_slice) {
                Some([first, rest @ ..]) => {
                    tokens.push(Token { tok: first.tok, ..*token });
                    tokens.extend(rest.iter().map(|&part| Token { span: token.span, ..part }));
                }
                _ => tokens.push(*token),
            }
        }
        let last = body.last().unwrap_or(self.token());
        tokens.push(Token { tok: Tok::EndOfText, ..*last });
        link(&mut tokens);
        Ok(tokens.into())
    }
}

/// Whether `link` must see this token itself, before anything runs, or it is no token at all.
fn is_paired(tok: Tok) -> bool {
    use Flow::*;
    use Tok::{CloseBrace, CloseBracket, CloseParen, OpenBrace, OpenBracket, OpenParen};
    matches!(
        tok,
        Tok::Flow(If | ElseIf | Else | Fi | For | ForSuffixes | Forever | EndFor | Def | EndDef)
    ) || matches!(tok, OpenParen | CloseParen | OpenBracket | CloseBracket | OpenBrace | CloseBrace)
        || matches!(tok, Tok::Comma | Tok::Colon | Tok::Semicolon)
        || matches!(tok, Tok::Stray(_) | Tok::UnclosedText | Tok::EndOfText)
}
