//! Tells statements apart, and runs the small commands.

mod assign;
mod brush;
mod control;
mod draw;
mod labels;
mod macros;
mod set;
mod show;

use crate::lang::ldf::drawing::Statement;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::syntax::{Command, Function, Kind, Motion, Tok};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::picture::Picture;
use crate::source::{Diagnostic, Result};

impl Machine<'_, '_> {
    pub fn statement(&mut self) -> Result<()> {
        self.begin_statement()?;
        let (start, tok) = (self.at, self.peek());
        match tok {
            Tok::EndOfText => return self.end_of_text(),
            Tok::Word(_) => return self.assignment_or_call(),
            Tok::Semicolon | Tok::Flow(_) | Tok::Type(_) | Tok::Command(_) | Tok::Draw(_) => {}
            Tok::Mover(_) | Tok::Function(Function::Reverse) => {}
            _ => return Err(self.not_a_statement()),
        }
        if matches!(self.peek_ahead(1), Tok::Assign(_)) && tok != Tok::Semicolon {
            return Err(self.not_a_name());
        }
        self.advance();
        match tok {
            Tok::Semicolon => return Ok(()),
            Tok::Flow(flow) => return self.flow(flow),
            Tok::Type(declared) if declared == Kind::Transform.into() && self.has_by() => {
                self.move_variable(Motion::Transform)?;
            }
            Tok::Type(declared) => self.declaration(declared)?,
            Tok::Draw(command) => self.paint(command, start)?,
            Tok::Mover(motion) => self.move_variable(motion)?,
            // `beginfig(1)` ends itself.
            Tok::Command(Command::BeginFigure) => return self.begin_figure(start),
            Tok::Command(command) => self.command(command, start)?,
            _ => {
                let name = self.name()?;
                self.spend(self.variables.get(&name).map_or(0, |value| value.weight()))?;
                self.change_path(&name, start, |path| *path = path.reversed())?;
            }
        }
        self.end_statement()
    }

    fn not_a_statement(&self) -> Diagnostic {
        match self.peek_ahead(1) {
            Tok::Assign(_) => self.not_a_name(),
            _ => self.unexpected("a statement"),
        }
    }

    /// Tells `transform q by t` from a declaration.
    fn has_by(&self) -> bool {
        let ahead = self.code[self.at..].iter().map(|token| token.tok);
        ahead
            .take_while(|tok| !matches!(tok, Tok::Semicolon | Tok::Flow(_)))
            .any(|tok| tok == Tok::By)
    }

    fn assignment_or_call(&mut self) -> Result<()> {
        let start = self.at;
        let name = self.whole_name()?;
        if matches!(self.peek(), Tok::Assign(_)) {
            self.assignment(name, start)?;
            return self.end_statement();
        }
        match (self.variables.get(&name), self.peek(), self.code[start].tok) {
            (Some(Value::Macro(called)), ..) => self.call(&called, start),
            (_, Tok::Equals | Tok::Stray(_), _) => Err(self.unexpected("`:=`")),
            (Some(Value::Unknown(unset)), ..) if unset.kind == Kind::Macro => {
                Err(Diagnostic::error(self.span_from(start), "this macro has not been defined"))
            }
            (None, _, Tok::Word(word)) if !self.variables.is_used(word) => {
                let message = format!("`{}` is not a command or a macro", self.symbols.name(word));
                Err(self.with_suggestion(Diagnostic::error(self.code[start].span, message), word))
            }
            _ => Err(self.unexpected("`:=`")),
        }
    }

    fn command(&mut self, command: Command, start: usize) -> Result<()> {
        match command {
            Command::Set => self.set(start)?,
            Command::Clear | Command::PopBack | Command::Invert | Command::KillLabels => {
                self.each_item(|machine| machine.edit(command, start))?;
            }
            Command::ClearConnectors => {
                let name = self.name()?;
                self.change_path(&name, start, |path| path.joins.clear())?;
            }
            Command::Pickup => self.pickup(start)?,
            Command::DropPen => self.picked_up.pen = None,
            Command::DropDashPattern => self.picked_up.dash = None,
            Command::DropColor => self.picked_up.color = None,
            Command::Label | Command::DotLabel => {
                self.label(command == Command::DotLabel, start)?
            }
            Command::BeginFigure => self.begin_figure(start)?,
            Command::EndFigure => self.end_figure(start)?,
            Command::Output => self.output_picture(start)?,
            Command::ClipTo => self.clip(start)?,
            Command::VerbatimMetaPost | Command::VerbatimTex => {
                let mut text = self.text()?;
                if command == Command::VerbatimTex {
                    text = format!("verbatimtex\n{text}\netex;").into();
                }
                self.emit(Statement::Verbatim(text), self.span_from(start))?;
            }
            Command::Show => self.each_item(Self::show)?,
            Command::Message => {
                let text = match self.expression()? {
                    Value::Text(text) => format!("{text}\n"),
                    other => format!("{}\n", self.shown(&other)?),
                };
                self.context.print(&text, self.span_from(start))?;
            }
        }
        Ok(())
    }

    /// A command that changes the variable named after it.
    fn edit(&mut self, command: Command, start: usize) -> Result<()> {
        let name = self.name()?;
        let edited = match (command, self.variables.take(&name).or_blank()) {
            (Command::Clear, value @ (Value::Picture(_) | Value::Vector(..))) => {
                Value::Unknown(value.type_of()).or_blank()
            }
            (Command::Clear, value) => Value::Unknown(value.type_of()),
            (Command::PopBack, Value::Vector(kind, mut items)) => {
                self.unshare(&mut items, |items| items.len() * Value::ITEM_WEIGHT)?.pop();
                Value::Vector(kind, items)
            }
            (Command::KillLabels, Value::Picture(mut picture)) => {
                self.unshare(&mut picture, Picture::weight)?.kill_labels();
                Value::Picture(picture)
            }
            (Command::Invert, value) => self.apply(Function::Inverse, &value, start)?,
            (_, value) => return Err(self.wrong_operand(&value, start)),
        };
        *self.variables.slot(&name) = edited;
        Ok(())
    }
}
