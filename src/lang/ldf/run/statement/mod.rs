//! Tells statements apart, and runs the small commands.

mod assign;
mod brush;
mod control;
mod draw;
mod labels;
mod lattice;
mod macros;
mod show;

use crate::lang::deque::Deque;
use crate::lang::ldf::builtins::{self, Syntax};
use crate::lang::ldf::drawing::Statement;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::syntax::{BuiltinId, Command, Kind, Motion, Operator, Tok, Type};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::picture::Picture;
use crate::source::Result;

impl Machine<'_, '_> {
    pub fn statement(&mut self) -> Result<()> {
        self.begin_statement()?;
        let start = self.at;
        let tok = self.peek();
        let is_edit = |id| builtins::rows(id).iter().any(|row| row.syntax == Syntax::Edit);
        match tok {
            Tok::EndOfText => return self.end_of_text(),
            Tok::Word(_) => return self.assignment_or_call(),
            Tok::Semicolon => {}
            _ if matches!(self.peek_ahead(1), Tok::Assign(_)) => return Err(self.not_a_name()),
            Tok::Flow(_) | Tok::Type(_) | Tok::Command(_) | Tok::Draw(_) => {}
            Tok::Mover(_) | Tok::Edit(_) => {}
            Tok::Prefix(id) if is_edit(id) => {}
            _ => return Err(self.unexpected("a statement")),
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
            // `beginfig(1)` needs no semicolon.
            Tok::Command(Command::BeginFigure) => return self.begin_figure(start),
            Tok::Command(command) => self.command(command, start)?,
            Tok::Edit(id) | Tok::Prefix(id) => {
                self.each_item(|machine| machine.call_edit(id, start))?
            }
            _ => unreachable!("no other token starts a statement"),
        }
        self.end_statement()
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
            (Some(vector), Tok::Operator(Operator::Hypotenuse), _) if vector.type_of().vector => {
                // `v++` appends an empty element.
                let blank = Value::Unknown(vector.type_of().kind.into()).or_blank();
                drop(vector);
                self.advance();
                self.store(&name, Some(Operator::Plus), blank, start, start)?;
                self.end_statement()
            }
            (Some(Value::Macro(called)), ..) => self.call(&called, start),
            (_, Tok::Equals | Tok::Stray(_), _) => Err(self.unexpected("`:=`")),
            (Some(Value::Unknown(unset)), ..) if unset.kind == Kind::Macro => {
                Err(self.error_from(start, "this macro has not been defined"))
            }
            (None, _, Tok::Word(word)) if !self.variables.is_used(word) => {
                Err(self.unknown_command(word, start))
            }
            (.., Tok::Word(word))
                if matches!(self.variables.plain(word), Some(Value::Macro(_))) =>
            {
                let error = self.error_from(start, "a macro's arguments need brackets");
                Err(error.hint("they go in `( )` or `{ }`, as its parameters do in its `def`"))
            }
            _ => Err(self.unexpected("`:=`")),
        }
    }

    fn command(&mut self, command: Command, start: usize) -> Result<()> {
        match command {
            Command::Set => self.set(start)?,
            Command::Clear | Command::PopBack | Command::KillLabels => {
                self.each_item(|machine| machine.edit(command, start))?;
            }
            Command::ClearConnectors => {
                let name = self.name()?;
                self.change_path(&name, start, |path| path.joins = Deque::default())?;
            }
            Command::Let => self.alias()?,
            // The original waits for a key, which a filter must not do.
            Command::Pause => {}
            Command::VerbatimMetafont => {
                self.text()?;
            }
            Command::DrawLattice => self.draw_lattice(start)?,
            Command::LabelLattice | Command::DotLabelLattice => {
                self.label_lattice(command == Command::DotLabelLattice, start)?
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
                    Value::Text(text) => format!("{}\n", &text[..]),
                    other => format!("{}\n", self.shown(&other)?),
                };
                self.print(&text, self.span_from(start))?;
            }
        }
        Ok(())
    }

    /// After the `set` at token `start`.
    fn set(&mut self, start: usize) -> Result<()> {
        let name = self.target_name()?;
        let old = self.stored_value(&name, start + 1)?;
        let Type { kind, vector } = old.type_of();
        let value_start = self.at;
        let value =
            if vector || !(matches!(self.peek(), Tok::With(_)) || self.at_end_of_statement()) {
                self.expression()?
            } else if let Some(row) = builtins::maker_of(kind) {
                self.call_row(row, &[], start)?
            } else {
                let error = self.wrong_operand(&old, start);
                return Err(match kind {
                    Kind::Numeric => error.hint("declare it first, as in `circle c;`"),
                    Kind::Superellipse => error.hint("assign to it from `get_superellipse`"),
                    _ => error,
                });
            };
        self.assign(&name, value, value_start)
    }

    /// One variable of a command from the table of builtins, whose word is at token `start`.
    fn call_edit(&mut self, id: BuiltinId, start: usize) -> Result<()> {
        let rows = builtins::rows(id).iter().filter(|row| row.syntax == Syntax::Edit);
        let name_start = self.at;
        let name = self.name()?;
        let mut operands = vec![self.stored_value(&name, name_start)?.or_blank()];
        if rows.clone().any(|row| row.operands.len() == 2)
            && (self.eat(Tok::Comma) || self.eat_word("to"))
        {
            operands.push(self.expression()?);
        } else if rows.clone().all(|row| row.operands.len() == 2) {
            return Err(self.unexpected("`to`"));
        }
        let Some(result) = self.call_any(rows.clone(), &operands, start)? else {
            let first_fits = rows.clone().any(|row| row.may_start_with(&operands[..1]));
            return Err(self.wrong_operand(&operands[usize::from(first_fits)], start));
        };
        self.assign(&name, result, name_start)
    }

    /// One variable of a command that changes it in place, since a copy might be large.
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
            (_, value) => return Err(self.wrong_operand(&value, start)),
        };
        *self.variables.slot(&name) = edited;
        Ok(())
    }
}
