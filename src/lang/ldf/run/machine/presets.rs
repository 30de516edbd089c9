//! The variables that the `set` option gives values.
//!
//! Each is a global that stays unknown until it is first read, and only then gets its value. So
//! the program's own declaration and default need no special treatment beyond skipping the latter,
//! and reading a known variable costs nothing extra.

use super::Machine;
use super::variables::Name;
use crate::lang::ldf::builtins::predefined;
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::syntax::{Kind, Symbol, Tok, Type};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::convert::converted;
use crate::lang::presets::{self, Preset, Presets};
use crate::source::Result;

#[derive(Default)]
pub struct PresetVariables {
    presets: Presets,
    /// Those that have not been read yet, each with its name as `set` spells it.
    waiting: Vec<(Name, String)>,
}

impl Machine<'_, '_> {
    pub fn declare_presets(&mut self, presets: Presets) -> Result<()> {
        self.presets.presets = presets.clone();
        for preset in presets.iter() {
            // What is no name, such as a keyword, is left for the warning that it is never used.
            let Some((first, name)) = self.preset_name(preset)? else {
                continue;
            };
            self.variables.take(&name);
            self.presets.waiting.push((name.clone(), preset.name.clone()));
            // Commands use these without naming them.
            if first.is_setting() {
                self.read_preset(&name)?;
            }
        }
        Ok(())
    }

    /// The variable that `preset` means, and its first word.
    fn preset_name(&mut self, preset: &Preset) -> Result<Option<(Symbol, Name)>> {
        let code = self.load_text(&preset.name, |_| preset.span)?;
        let Tok::Word(first) = code[0].tok else {
            return Ok(None);
        };
        let mut name = self.variables.name(first);
        for token in &code[1..code.len() - 1] {
            match token.tok {
                Tok::Word(word) => self.variables.push_word(&mut name, word),
                Tok::Number(subscript) => self.variables.push_subscript(&mut name, subscript),
                _ => return Ok(None),
            }
        }
        Ok(Some((first, name)))
    }

    /// Where `name` is among the waiting variables. A local of the same name is not one.
    #[inline]
    fn waiting_position(&mut self, name: &Name) -> Option<usize> {
        self.budget.tokens_read += self.presets.waiting.len() / 8;
        let position = self.presets.waiting.iter().position(|(waiting, _)| waiting == name)?;
        self.variables.is_global(name).then_some(position)
    }

    /// Gives `name` its value, if it is waiting for one.
    #[inline]
    pub fn read_preset(&mut self, name: &Name) -> Result<()> {
        match self.waiting_position(name) {
            Some(position) => self.take_preset(position),
            None => Ok(()),
        }
    }

    #[cold]
    fn take_preset(&mut self, position: usize) -> Result<()> {
        let (name, spelling) = self.presets.waiting.swap_remove(position);
        self.presets.presets.note_read(&spelling);
        let type_of_default =
            Some(self.variables.slot(&name).type_of()).filter(|&held| held != Type::NUMERIC);
        let wanted = self.variables.declared_type(&name).or(type_of_default);
        if let Some(preset) = self.presets.presets.get(&spelling) {
            *self.variables.slot(&name) = value_of(preset, wanted)?;
        }
        Ok(())
    }

    /// Whether assigning `value` to `name` only gives it a default, which then fixes its type.
    #[inline]
    pub fn is_overridden(&mut self, name: &Name, value: &Value) -> Result<bool> {
        let Some(position) = self.waiting_position(name) else {
            return Ok(false);
        };
        let wanted = self.variables.declared_type(name).unwrap_or(value.type_of());
        if let Some(preset) = self.presets.presets.overrides(&self.presets.waiting[position].1) {
            value_of(preset, Some(wanted))?;
        }
        *self.variables.slot(name) = Value::Unknown(wanted);
        Ok(true)
    }

    pub fn warn_of_unused_presets(&mut self) {
        let words = (0..self.symbols.count()).map(|index| Symbol(index as u32));
        let names =
            words.filter(|&word| self.variables.is_used(word)).map(|word| self.symbols.name(word));
        let presets = &self.presets.presets;
        presets.warn_of_unused(names.filter(|name| presets.get(name).is_none()), self.context);
    }
}

/// `preset` as a value of the `wanted` type, or of the type that it looks like.
fn value_of(preset: &Preset, wanted: Option<Type>) -> Result<Value> {
    let text = preset.text.as_str();
    let value = match (&preset.value, wanted.map(|wanted| wanted.kind)) {
        (_, Some(Kind::String)) => Some(text.to_owned().into()),
        (presets::Value::Number(_), Some(Kind::Point)) => None,
        (presets::Value::Number(number), _) => Some(Value::Number(*number)),
        (presets::Value::Point(parts), _) => {
            Some(Vec3::new(parts[0], parts[1], parts.get(2).copied().unwrap_or(0.0)).into())
        }
        (presets::Value::Text, Some(Kind::Boolean)) => text.parse().ok().map(Value::Boolean),
        (presets::Value::Text, Some(Kind::Color)) => predefined::value_of(text),
        (presets::Value::Text, _) => (!preset.is_bad_number()).then(|| text.to_owned().into()),
    };
    let value = value.and_then(|value| converted(&value, wanted.unwrap_or(value.type_of())));
    value.ok_or_else(|| match wanted.unwrap_or(Type::NUMERIC) {
        Type::NUMERIC => preset.mismatch("a number"),
        other => preset.mismatch(&other.with_article()),
    })
}
