//! The values of the option `set`: variables that exist from the start, and the script's own
//! defaults for them, which are skipped.

use super::super::geometry::Point;
use super::super::memory::Type;
use super::super::program::Op;
use super::super::syntax::{Node, Rule, Script};
use super::Compiler;
use super::emit::Operand;
use crate::lang::presets::{Preset, Value};
use crate::source::{Diagnostic, Result, Source};

impl Compiler<'_, '_> {
    pub(super) fn assign_presets(&mut self) -> Result<()> {
        for preset in self.settings.presets.iter() {
            // The grammar knows what a name is, and which words the locale reserves.
            let assignment = Source::shared("", format!("{} = 0\n", preset.name));
            let script = Script::new(assignment, self.settings.locale, self.context.limits);
            let clause = script.clause(Rule::clause, &mut 0).ok().flatten();
            let name = clause.as_ref().filter(|clause| clause.rule == Rule::assignment);
            let value = self.preset_value(preset)?;
            let variable =
                name.and_then(|clause| self.declare(&clause.children[0], value.kind()).ok());
            let Some(variable) = variable else {
                let message = format!("`{}` cannot name a variable", preset.name);
                return Err(Diagnostic::error(preset.span, message));
            };
            self.code.store(value, variable.at);
        }
        self.presets = self.settings.presets.clone();
        Ok(())
    }

    /// Compiles `name = default` if `set` overrides it, and says whether it does.
    pub(super) fn override_default(&mut self, name: &Node, default: &Node) -> Result<bool> {
        let is_own_name = |node: &Node| node.rule == Rule::name && node.text == name.text;
        let is_preset = self.presets.get(name.spelling()).is_some();
        if !is_preset || self.routines.is_in_definition() || default.rfind(&is_own_name).is_some() {
            return Ok(false);
        }
        let Some(preset) = self.presets.overrides(name.spelling()).cloned() else {
            return Ok(false);
        };
        // The default gives the type, but must not run: it may read data, or ask a question.
        let skip = self.code.emit(Op::Jump { target: 0 }, name.span);
        let assigned = self.names.assigned.mark();
        let kind = self.expression(default)?.kind();
        self.names.assigned.rewind(assigned);
        self.code.land(skip);
        let value = match kind {
            Type::String => self.code.string(&preset.text, preset.span),
            _ => self.preset_value(&preset)?,
        };
        if value.kind() != kind {
            return Err(preset.mismatch(&kind.with_article()).label(default.span, "its default"));
        }
        self.assign(name, value)?;
        Ok(true)
    }

    /// A parameter or local variable merely has the same name as a preset.
    pub(super) fn note_preset_read(&mut self, name: &Node) {
        let is_preset = self.presets.get(name.spelling()).is_some();
        if is_preset && !self.routines.is_local(self.names.id(name.text)) {
            self.presets.note_read(name.spelling());
        }
    }

    fn preset_value(&mut self, preset: &Preset) -> Result<Operand> {
        match &preset.value {
            Value::Number(number) => Ok(self.code.number(*number, preset.span)),
            Value::Point(coordinates) => match coordinates[..] {
                [x, y] => Ok(self.code.constant(Point::new(x, y), preset.span)),
                _ => Err(preset.mismatch("a point of two coordinates")),
            },
            Value::Text if preset.is_bad_number() => {
                Err(preset.mismatch("a number, a point, or text in quotes"))
            }
            Value::Text => Ok(self.code.string(&preset.text, preset.span)),
        }
    }
}
