//! After the first error, goes on through the program to find others that are independent of it.
//!
//! A program cannot be parsed without running it, since that depends on its variables and on which
//! branches are taken. So it runs on, silently and with one turn of each loop. Its variables may
//! now be wrong, and so an error counts only if none of them can be its cause.

use super::machine::Machine;
use super::machine::errors::is_blamed;
use super::machine::frames::{FrameKind, Turns};
use crate::lang::ldf::builtins::predefined;
use crate::lang::ldf::syntax::{Code, Flow, Tok, Token};
use crate::source::Diagnostic;

/// What looking for the cause of an error costs.
const ERROR_STEPS: usize = 100_000;
/// Enough for a long program, and soon over if a wrong value has made a recursion endless.
const MAX_STATEMENTS: usize = 100_000;

impl Machine<'_, '_> {
    /// Reports the `first` error, of the statement at token `start`, and any later ones in
    /// the `program`. Gives the first.
    #[cold]
    pub fn report_with_later_errors(
        &mut self,
        first: Diagnostic,
        start: usize,
        program: Code,
    ) -> Diagnostic {
        let first = self.explain(first, start);
        self.context.report(first.clone());
        self.has_failed = true;
        let mut errors = vec![first.span];
        let mut can_go_on = first.limit.is_none() && self.skip_statement(start);
        for _ in 0..MAX_STATEMENTS {
            if !can_go_on || self.stopped || self.context.is_flooded() {
                break;
            }
            let start = self.at;
            let Err(error) = self.statement() else {
                continue;
            };
            if error.limit.is_some() {
                break;
            }
            if self.is_independent(&error, start) {
                errors.push(error.span);
                self.context.report(self.explain(error, start));
            }
            can_go_on = self.spend(ERROR_STEPS).is_ok() && self.skip_statement(start);
        }
        self.warn_of_unreached_mistakes(program, &errors);
        first
    }

    fn is_independent(&self, error: &Diagnostic, start: usize) -> bool {
        let is_variable = |token: &Token| match token.tok {
            Tok::Word(word) => {
                let is_own =
                    self.variables.is_used(word) && !predefined::exists(self.symbols.name(word));
                is_own || self.symbols.is_claimed(word)
            }
            _ => false,
        };
        let read = self.code.get(start..=self.at).unwrap_or_default();
        let mut blamed = read.iter().filter(|token| is_blamed(token.span, error));
        match self.peek() {
            // Whether a transformer may follow depends on the type of what is before it.
            Tok::Transformer(_) => !read.iter().any(is_variable),
            _ => error.span == self.token().span || !blamed.any(is_variable),
        }
    }

    /// Passes what is left of the statement that began at token `start`. False if what follows
    /// cannot be trusted without it.
    fn skip_statement(&mut self, start: usize) -> bool {
        use Flow::*;
        let Some(&Token { tok, partner, .. }) = self.code.get(start) else {
            return false;
        };
        let end = partner.map(|closer| closer as usize + 1);
        // Otherwise a later `get_point i q` would read as one name if `i` never got its value.
        if let (Tok::Word(word), Tok::Assign(_)) =
            (tok, self.code.get(start + 1).map_or(tok, |next| next.tok))
        {
            self.variables.slot(&self.variables.name(word));
        }
        // An `if` may have passed branches that it did not take, and those must stay unread.
        if tok != Tok::Flow(If) {
            self.at = (start + 1).min(self.code.len() - 1);
        }
        let has_colon = matches!(tok, Tok::Flow(If | ElseIf | Else | For | ForSuffixes | Forever));
        loop {
            match self.peek() {
                Tok::Semicolon | Tok::EndOfText => break,
                Tok::Colon if has_colon => {
                    self.advance();
                    break;
                }
                Tok::Flow(If | ElseIf | Else | Fi | For | ForSuffixes | Forever | EndFor | Def) => {
                    break;
                }
                Tok::Flow(BeginGroup | EndGroup | End) => break,
                _ => self.advance(),
            }
        }
        match (tok, end) {
            (Tok::Flow(For | ForSuffixes | Forever), Some(end)) => {
                let once = FrameKind::Loop { body: self.at, turns: Turns::Forever };
                self.push_frame(once, end, start).is_ok()
            }
            (Tok::Flow(Def), Some(end)) => {
                self.at = end;
                true
            }
            (Tok::Flow(If), None) | (Tok::Flow(Def | Input | ScanTokens | EndFor), _) => false,
            _ => true,
        }
    }
}
