//! The `show` command.

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::syntax::Tok;
use crate::lang::ldf::value::Value;
use crate::source::Result;

/// What printing costs for each point's worth of a value, paid before the text is made.
const SHOW_STEPS: usize = 200;

impl Machine<'_, '_> {
    pub fn show(&mut self) -> Result<()> {
        let start = self.at;
        let name = self.variable_in_question()?;
        let value = match name.filter(|_| self.at_end_of_statement() || self.peek() == Tok::Comma) {
            // The manual shows a name whose scope has ended as 0, and a new one as unknown.
            Some(name) if self.variables.get(&name).is_none() && self.variables.was_used(&name) => {
                0.0.into()
            }
            Some(name) => self.stored_value(&name, start)?,
            None => {
                self.at = start;
                self.expression()?
            }
        };
        let shown = self.shown(&value)?;
        let prompt = if matches!(value, Value::Color(_)) { "" } else { ">> " };
        self.print(&format!("{prompt}{shown}\n"), self.span_from(start))
    }

    pub fn shown(&mut self, value: &Value) -> Result<String> {
        self.spend(value.weight().saturating_mul(SHOW_STEPS))?;
        Ok(value.to_string())
    }
}
