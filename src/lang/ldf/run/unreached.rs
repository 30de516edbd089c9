//! Warns of plain mistakes in text that the run never reached, such as a macro that is not called.
//!
//! Such text cannot be parsed, since that needs the values of its variables. So this looks only at
//! the outline of each statement: how it starts, its brackets and how it ends.

use std::ops::Range;
use std::rc::Rc;

use super::machine::Machine;
use super::machine::errors::as_warning;
use crate::lang::ldf::syntax::{Code, Command, Flow, Symbol, Tok};
use crate::source::{Diagnostic, Span};

/// Advice is slow to find, so no more statements than this are looked at closely.
const MAX_SUSPECTS: usize = 200;
const NOTE: &str = "this is an error once the statement runs";

enum Mistake {
    /// The token at this index is where the other should be.
    Missing(usize, Tok),
    /// A keyword that lacks this closing one.
    Unclosed(Flow),
    UnknownCommand(Symbol),
}

impl Machine<'_, '_> {
    /// Looks through the `program` that has just run, but for the statements that have `errors`.
    pub fn warn_of_unreached_mistakes(&mut self, program: Code, errors: &[Span]) {
        // What follows `end` is no part of the program.
        let is_program = |code| Rc::ptr_eq(code, &program);
        let caller = self.frames.iter().rfind(|frame| is_program(&frame.code));
        let end = caller.filter(|_| !is_program(&self.code)).map_or(self.at, |frame| frame.at);
        let (last_code, last_at) = (self.code.clone(), self.at);
        self.code = program;
        let mut start = 0;
        let mut suspects = 0;
        while start < end && suspects < MAX_SUSPECTS {
            let (next, mistake) = self.outline(start);
            let span = self.code[start].span.to(self.code[next.min(self.code.len() - 1)].span);
            let has_error = |error: &Span| span.to(*error) == span && error.start >= span.start;
            if let Some(mistake) = mistake.filter(|_| !errors.iter().any(has_error)) {
                suspects += 1;
                if let Some(warning) = self.warning_for(mistake, start) {
                    self.context.report(warning);
                }
            }
            start = next;
        }
        self.jump(last_code, last_at);
    }

    fn warning_for(&mut self, mistake: Mistake, start: usize) -> Option<Diagnostic> {
        let error = match mistake {
            // The run may have given this very warning, which is then not repeated.
            Mistake::Unclosed(closer) => return self.closer(start, closer).err().map(as_warning),
            Mistake::Missing(at, wanted) => {
                self.at = at;
                self.missing(wanted)
            }
            Mistake::UnknownCommand(word) if self.is_misspelt(word) => {
                self.unknown_command(word, start)
            }
            // It may be prose, or a macro from a file that was not read.
            Mistake::UnknownCommand(_) => return None,
        };
        Some(as_warning(error).hint(NOTE))
    }

    /// Where the statement at token `start` ends, and its first mistake.
    fn outline(&self, start: usize) -> (usize, Option<Mistake>) {
        use Flow::*;
        let first = self.tok_at(start);
        let (ending, closer) = match first {
            Tok::Flow(If | ElseIf | Else) => (Tok::Colon, Some(Fi)),
            Tok::Flow(For | ForSuffixes | Forever) => (Tok::Colon, Some(EndFor)),
            Tok::Flow(Def) => (Tok::Equals, Some(EndDef)),
            Tok::Flow(ExitIf | ExitUnless | Input | ScanTokens) => (Tok::Semicolon, None),
            Tok::Flow(_) | Tok::Semicolon | Tok::Colon => return (start + 1, None),
            _ => (Tok::Semicolon, None),
        };
        let (end, bad_bracket) = self.extent(start, ending);
        let last = self.tok_at(end);
        let is_ended = match ending {
            Tok::Equals => matches!(last, Tok::Equals | Tok::Assign(_)),
            Tok::Colon => last == Tok::Colon,
            _ => last.ends_statement() || last == Tok::Flow(EndDef),
        };
        let assigns = (start..end).any(|at| matches!(self.tok_at(at), Tok::Assign(_)));
        let mistake = match (first, closer) {
            // With neither its `:` nor its closer, an `if` or a `for` is most likely prose.
            (_, Some(closer)) if self.code[start].partner.is_none() => {
                is_ended.then_some(Mistake::Unclosed(closer))
            }
            (Tok::Word(_), _) if self.tok_at(start + 1) == Tok::Equals => {
                Some(Mistake::Missing(start + 1, Tok::Assign(None)))
            }
            (Tok::Word(word), _) if !assigns => {
                let is_known = self.symbols.is_claimed(word) || self.variables.is_used(word);
                // A macro call needs no semicolon.
                if is_known { bad_bracket } else { Some(Mistake::UnknownCommand(word)) }
            }
            (Tok::Command(Command::BeginFigure | Command::Let), _) => bad_bracket,
            (Tok::Word(_) | Tok::Flow(_) | Tok::Type(_) | Tok::Command(_), _)
            | (Tok::Draw(_) | Tok::Mover(_) | Tok::Edit(_), _) => {
                let may_swallow = assigns && ending == Tok::Semicolon;
                let early_end = may_swallow.then(|| self.swallowed_assignment(start..end));
                let stop = early_end.flatten().or((!is_ended).then_some(end));
                bad_bracket.or(stop.map(|at| Mistake::Missing(at, ending)))
            }
            _ => None,
        };
        (end + usize::from(is_ended && last == ending), mistake)
    }

    /// The first token after `start` that cannot belong to its statement, and the first bracket
    /// before that which has no partner.
    fn extent(&self, start: usize, ending: Tok) -> (usize, Option<Mistake>) {
        let takes_keywords =
            matches!(self.tok_at(start), Tok::Command(Command::Let) | Tok::Flow(Flow::ForSuffixes));
        let mut closers = Vec::new();
        let mut mistake = None;
        let mut at = start;
        loop {
            at += 1;
            match self.tok_at(at) {
                Tok::OpenParen => closers.push(Tok::CloseParen),
                Tok::OpenBracket => closers.push(Tok::CloseBracket),
                Tok::OpenBrace => closers.push(Tok::CloseBrace),
                tok @ (Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace) => {
                    let wanted = closers.pop().unwrap_or(ending);
                    mistake = mistake.or((tok != wanted).then_some(Mistake::Missing(at, wanted)));
                }
                Tok::Flow(Flow::Upto | Flow::Downto | Flow::Step | Flow::Until) => {}
                Tok::Semicolon | Tok::Colon | Tok::Flow(_) | Tok::EndOfText => break,
                Tok::UnclosedText => break,
                // A macro's argument may be any keyword, and `clear` is an option too.
                _ if takes_keywords || !closers.is_empty() => {}
                Tok::Command(Command::Clear) => {}
                Tok::Equals | Tok::Assign(_) if ending == Tok::Equals => break,
                Tok::Draw(_) | Tok::Command(_) | Tok::Mover(_) | Tok::Edit(_) => break,
                Tok::Type(_) if !matches!(self.tok_at(at - 1), Tok::Prefix(_)) => break,
                _ => {}
            }
        }
        (at, mistake.or(closers.pop().map(|wanted| Mistake::Missing(at, wanted))))
    }

    /// Where an assignment starts that only a missing semicolon has made part of `statement`.
    fn swallowed_assignment(&self, statement: Range<usize>) -> Option<usize> {
        // Only names may stand between the signs of a chain such as `a := b[i + 1] := 1`.
        let mut is_name = matches!(self.tok_at(statement.start), Tok::Word(_));
        let mut in_value = false;
        let mut brackets = 0;
        let mut name_start = None;
        for at in statement.start + 1..statement.end {
            let previous = self.tok_at(at - 1);
            match self.tok_at(at) {
                Tok::OpenBracket => brackets += 1,
                Tok::CloseBracket => brackets -= 1,
                _ if brackets > 0 => {}
                // As in `max_x_proj := 3`.
                Tok::Assign(_) if matches!(previous, Tok::With(_)) => {}
                Tok::Assign(_) if !is_name => return name_start.or(Some(at)),
                Tok::Assign(_) => {
                    in_value = true;
                    is_name = matches!(self.tok_at(at + 1), Tok::Word(_));
                }
                Tok::Word(_) if self.code[at].spaced && at > statement.start + 1 => {
                    name_start = Some(at);
                }
                Tok::Word(_) | Tok::Number(_) => {}
                // Before the first sign there may be a whole macro call.
                _ => is_name &= !in_value,
            }
        }
        None
    }
}
