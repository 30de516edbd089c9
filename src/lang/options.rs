//! The `key=value` options of a block, each with the place where it was written.

use crate::source::{Diagnostic, Result, Span};

#[derive(Clone, Debug, Default)]
pub struct Options(pub Vec<Setting>);

#[derive(Clone, Debug)]
pub struct Setting {
    pub key: String,
    /// Empty for a key that stands alone.
    pub value: String,
    pub span: Span,
}

impl Options {
    /// The last setting of `key`.
    pub fn get(&self, key: &str) -> Option<&Setting> {
        self.0.iter().rfind(|setting| setting.key == key)
    }

    /// Adds a setting that comes from a command line, and so has no place.
    pub fn set(&mut self, key: &str, value: impl Into<String>) {
        self.0.push(Setting { key: key.into(), value: value.into(), span: Span::default() });
    }

    /// Whether `key` stands alone or is set to a word for yes.
    pub fn is_on(&self, key: &str) -> Result<bool> {
        let Some(setting) = self.get(key) else {
            return Ok(false);
        };
        match setting.value.as_str() {
            "" | "true" | "yes" | "on" | "1" => Ok(true),
            "false" | "no" | "off" | "0" => Ok(false),
            _ => Err(setting.invalid("`true` or `false`")),
        }
    }
}

impl Setting {
    /// The error for a value that is not what is `wanted`, such as "a whole number".
    pub fn invalid(&self, wanted: &str) -> Diagnostic {
        Diagnostic::error(self.span, format!("`{}` takes {wanted}, not `{}`", self.key, self.value))
    }

    pub fn positive_number(&self) -> Result<f64> {
        let number =
            self.value.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0);
        number.ok_or_else(|| self.invalid("a positive number"))
    }

    pub fn whole_number(&self) -> Result<usize> {
        self.value.parse().map_err(|_| self.invalid("a whole number"))
    }
}
