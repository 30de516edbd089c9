//! Conditionals, loops, groups, included files and `scantokens`.
//!
//! A conditional needs no state: its tokens are linked. The rest push a `Frame`.

use crate::lang::ldf::builtins::predefined::PLAIN_MACROS;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::errors::as_warning;
use crate::lang::ldf::run::machine::frames::{Frame, FrameKind, Turns};
use crate::lang::ldf::syntax::{Code, Flow, Tok, Token, Type};
use crate::lang::ldf::value::{Value, single};
use crate::source::{Diagnostic, Result};

impl Machine<'_, '_> {
    /// The statement whose keyword has just been read.
    pub fn flow(&mut self, flow: Flow) -> Result<()> {
        let start = self.at - 1;
        match flow {
            Flow::If => self.conditional(start),
            Flow::ElseIf | Flow::Else => self.leave_conditional(start),
            Flow::Fi if self.code[start].partner.is_some() => Ok(()),
            Flow::For | Flow::ForSuffixes | Flow::Forever => self.begin_loop(flow, start),
            Flow::EndFor => self.next_turn(start),
            Flow::ExitIf | Flow::ExitUnless => self.exit(flow == Flow::ExitIf, start),
            Flow::Def => self.definition(start),
            Flow::BeginGroup => self.push_frame(FrameKind::Group, self.at, start),
            Flow::EndGroup
                if matches!(self.frames.last(), Some(Frame { kind: FrameKind::Group, .. })) =>
            {
                self.pop_frame();
                Ok(())
            }
            Flow::Input => self.input(start),
            Flow::ScanTokens => self.scan_tokens(start),
            Flow::EndInput => {
                self.stopped = !self.leave(|kind| matches!(kind, FrameKind::Input));
                Ok(())
            }
            Flow::End => {
                self.stopped = true;
                Ok(())
            }
            _ => Err(self.misplaced(start)),
        }
    }

    /// Returns from the macro or file whose text has run out.
    pub fn end_of_text(&mut self) -> Result<()> {
        if let Some(&Frame { kind: FrameKind::Group, opened, .. }) = self.frames.last() {
            self.warn(opened, "this `begingroup` has no `endgroup`")?;
        }
        self.stopped = !self
            .leave(|kind| matches!(kind, FrameKind::Input | FrameKind::Scan | FrameKind::Macro));
        Ok(())
    }

    fn misplaced(&self, start: usize) -> Diagnostic {
        let opener = match self.code[start].tok {
            Tok::Flow(Flow::ElseIf | Flow::Else | Flow::Fi) => "an `if` and its `fi`",
            Tok::Flow(Flow::EndDef) => "a `def`",
            Tok::Flow(Flow::EndGroup) => "a `begingroup`",
            _ => "a loop",
        };
        Diagnostic::error(
            self.code[start].span,
            format!("`{}` belongs with {opener}", self.word_at(start)),
        )
    }

    /// Goes to the first branch whose condition holds, or past the end.
    fn conditional(&mut self, mut part: usize) -> Result<()> {
        loop {
            let holds = self.condition()?;
            self.expect(Tok::Colon)?;
            if holds {
                return match self.closer(part, Flow::Fi) {
                    Ok(_) => Ok(()),
                    Err(unclosed) => self.report(as_warning(unclosed)),
                };
            }
            part = self.closer(part, Flow::Fi)?;
            self.at = part + 1;
            match self.code[part].tok {
                Tok::Flow(Flow::ElseIf) => {}
                Tok::Flow(Flow::Else) => return self.expect(Tok::Colon),
                _ => return Ok(()),
            }
        }
    }

    fn leave_conditional(&mut self, mut part: usize) -> Result<()> {
        while self.code[part].tok != Tok::Flow(Flow::Fi) {
            part = self.code[part].partner.ok_or_else(|| self.misplaced(part))? as usize;
            self.budget.tokens_read += 1;
        }
        self.at = part + 1;
        Ok(())
    }

    fn begin_loop(&mut self, flow: Flow, start: usize) -> Result<()> {
        let end = self.closer(start, Flow::EndFor)?;
        let turns = match flow {
            Flow::For => return self.begin_counting(start, end),
            Flow::ForSuffixes => {
                let parameter = self.word()?;
                self.expect_equals()?;
                let mut items = self.token_lists(Tok::Colon)?;
                items.reverse();
                Turns::Suffixes { parameter, items }
            }
            _ => Turns::Forever,
        };
        self.expect(Tok::Colon)?;
        self.push_frame(FrameKind::Loop { body: self.at, turns }, end + 1, start)?;
        self.next_turn(start)
    }

    /// A counting loop tests only after its body, so it always runs once.
    fn begin_counting(&mut self, start: usize, end: usize) -> Result<()> {
        let words = self.words()?;
        let counter = self.variables.name_of(&words);
        self.expect_equals()?;
        let first = self.number()?;
        let step = if self.eat(Tok::Flow(Flow::Upto)) {
            1.0
        } else if self.eat(Tok::Flow(Flow::Downto)) {
            -1.0
        } else if self.eat(Tok::Flow(Flow::Step)) {
            let step = self.number()?;
            self.expect(Tok::Flow(Flow::Until))?;
            single(step)
        } else {
            let hint = if self.peek() == Tok::Comma {
                "`for_suffixes` loops over a list"
            } else {
                "write, say, `for i = 1 upto 3:`"
            };
            return Err(self.unexpected("`upto`, `downto` or `step`").hint(hint));
        };
        let limit = single(self.number()?);
        self.expect(Tok::Colon)?;
        let turns = Turns::Counted { counter: counter.clone(), step, limit };
        self.push_frame(FrameKind::Loop { body: self.at, turns }, end + 1, start)?;
        self.variables.define(&counter, Type::NUMERIC, single(first).into());
        Ok(())
    }

    fn next_turn(&mut self, start: usize) -> Result<()> {
        if let Some(&Frame { kind: FrameKind::Group, opened, .. }) = self.frames.last() {
            let error = Diagnostic::error(self.code[start].span, "the loop ends inside a group");
            return Err(error.label(opened, "this has no `endgroup`"));
        }
        let Some(Frame { kind: FrameKind::Loop { body, turns }, code, at: end, .. }) =
            self.frames.last_mut()
        else {
            return Err(self.misplaced(start));
        };
        let body = *body;
        match turns {
            // One turn shows all the errors that more would.
            Turns::Forever | Turns::Counted { .. }
                if self.has_failed && self.code[start].tok == Tok::Flow(Flow::EndFor) =>
            {
                self.pop_frame()
            }
            Turns::Forever => self.at = body,
            Turns::Counted { counter, step, limit } => {
                let Value::Number(count) = self.variables.slot(counter) else {
                    return Err(Diagnostic::error(
                        self.code[start].span,
                        "the loop's counter is no longer a number",
                    ));
                };
                *count = single(single(*count) + *step);
                let done = if *step < 0.0 { *count < *limit } else { *count > *limit };
                if done { self.pop_frame() } else { self.at = body }
            }
            Turns::Suffixes { parameter, items } => match items.pop() {
                Some(item) => {
                    let parameters = [*parameter];
                    let text = code[body..*end].to_vec();
                    let turn = self.instantiate(&text, &parameters, &[item])?;
                    self.jump(turn, 0);
                }
                None => self.pop_frame(),
            },
        }
        Ok(())
    }

    fn exit(&mut self, leaves_on: bool, start: usize) -> Result<()> {
        let leaves = self.condition()? == leaves_on;
        self.end_statement()?;
        let is_loop = |kind: &FrameKind| matches!(kind, FrameKind::Loop { .. });
        if leaves && !self.leave(is_loop) {
            return Err(self.misplaced(start));
        }
        Ok(())
    }

    fn input(&mut self, start: usize) -> Result<()> {
        let name = self.text()?;
        let span = self.span_from(start);
        self.end_statement()?;
        let source = match self.context.read_if_present(&name, span) {
            // Programs name it by where it lay on their author's machine, which may be out of
            // bounds.
            Ok(None) | Err(_) if name.rsplit(['/', '\\']).next() == Some(&PLAIN_MACROS.name) => {
                if self.context.source_of(PLAIN_MACROS.span(0..0)).is_none() {
                    self.context.register(&PLAIN_MACROS);
                }
                Some(PLAIN_MACROS.clone())
            }
            Ok(None) if !name.contains('.') => {
                self.context.read_if_present(&format!("{name}.ldf"), span)?
            }
            found => found?,
        };
        let Some(source) = source else {
            return self.warn(span, format!("there is no file `{name}`; going on without it"));
        };
        let code = self.load(&source)?;
        self.enter(code, FrameKind::Input, start)
    }

    /// Messages about the text point at this statement, since it is nowhere in a file.
    fn scan_tokens(&mut self, start: usize) -> Result<()> {
        let text = self.text()?;
        let span = self.span_from(start);
        self.end_statement()?;
        self.hold(text.len() / 8)?;
        let code = self.load_text(&text, |_| span)?;
        self.enter(code, FrameKind::Scan, start)
    }

    /// Runs `code` in the current scope, and then what follows the statement at token `start`.
    fn enter(&mut self, code: Code, kind: FrameKind, start: usize) -> Result<()> {
        self.hold(code.len() * Token::WEIGHT)?;
        self.push_frame(kind, self.at, start)?;
        self.jump(code, 0);
        Ok(())
    }
}
