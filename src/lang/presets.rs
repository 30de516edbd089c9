//! The option `set={n=3, side=3.5}`, which gives a picture's variables their values before it runs.
//!
//! A picture may have a default of its own, such as `side = 3`, so that it also draws alone. Every
//! assignment that comes before the variable is first read is such a default, and is overridden.
//! Values are data and never code, so they read the same in every language.

use super::Options;
use crate::source::{Context, Diagnostic, Result, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    /// Two or three coordinates.
    Point(Vec<f64>),
    /// Anything else, and whatever is in quotes or braces.
    Text,
}

/// One `name=value`.
#[derive(Clone, Debug)]
pub struct Preset {
    pub name: String,
    pub value: Value,
    /// The value as it was written, without quotes or braces round it.
    pub text: String,
    /// The option that it is part of.
    pub span: Span,
    is_quoted: bool,
    is_used: bool,
    /// Whether the picture is past the place where it may have a default.
    is_past_defaults: bool,
}

/// All that the `set` options of one picture give. Of two values for a name, the later counts.
#[derive(Clone, Debug, Default)]
pub struct Presets(Vec<Preset>);

/// More would make every read of a variable slow.
const MAX_PRESETS: usize = 1000;

impl Presets {
    pub fn read(options: &Options) -> Result<Self> {
        let mut presets = Vec::<Preset>::new();
        for setting in options.0.iter().filter(|setting| setting.key == "set") {
            let unpaired = || setting.invalid("values whose quotes and brackets pair up");
            for item in split_list(&setting.value).ok_or_else(unpaired)? {
                let preset = Preset::parse(item, setting.span)?;
                presets.retain(|earlier| earlier.name != preset.name);
                presets.push(preset);
                if presets.len() > MAX_PRESETS {
                    let message = format!("`set` takes at most {MAX_PRESETS} variables");
                    return Err(Diagnostic::error(setting.span, message));
                }
            }
        }
        Ok(Self(presets))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Preset> {
        self.0.iter()
    }

    pub fn get(&self, name: &str) -> Option<&Preset> {
        self.iter().find(|preset| preset.name == name)
    }

    /// Notes that the picture reads `name`. Its assignments from here on take effect.
    #[inline]
    pub fn note_read(&mut self, name: &str) {
        if let Some(preset) = self.find(name) {
            preset.is_used |= !preset.is_past_defaults;
            preset.is_past_defaults = true;
        }
    }

    /// Notes that the picture gives `name` a value that is no default, as to a loop's counter.
    pub fn note_overwritten(&mut self, name: &str) {
        if let Some(preset) = self.find(name) {
            preset.is_past_defaults |= !preset.is_used;
        }
    }

    /// The value that takes the place of an assignment to `name` here, if one does.
    #[inline]
    pub fn overrides(&mut self, name: &str) -> Option<&Preset> {
        let preset = self.find(name).filter(|preset| !preset.is_past_defaults)?;
        preset.is_used = true;
        Some(preset)
    }

    /// Warns of each name that the picture has neither read nor given a default.
    pub fn warn_of_unused<'a>(
        &self,
        known: impl IntoIterator<Item = &'a str>,
        context: &mut Context,
    ) {
        let mut unused = self.iter().filter(|preset| !preset.is_used).peekable();
        // A picture with errors may not have been read to its end.
        if unused.peek().is_none() || context.has_errors() {
            return;
        }
        let known: Vec<&str> = known.into_iter().collect();
        for Preset { name, span, .. } in unused {
            let message = format!("`set` gives `{name}` a value that the picture never uses");
            context.report(Diagnostic::warning(*span, message).suggest(name, known.clone()));
        }
    }

    #[inline]
    fn find(&mut self, name: &str) -> Option<&mut Preset> {
        self.0.iter_mut().find(|preset| preset.name == name)
    }
}

impl Preset {
    fn parse(item: &str, span: Span) -> Result<Self> {
        let error = |message: String| Diagnostic::error(span, message);
        let Some((name, written)) = item.split_once('=') else {
            let hint = if item.starts_with(|first: char| first.is_ascii_digit()) {
                "commas separate the variables: write a number as `3.5`, and a point as `(1, 2)`"
            } else {
                "write `set={n=3, side=3.5}`, with text that holds a comma in quotes"
            };
            return Err(error(format!("`set` takes `name=value`, not `{item}`")).hint(hint));
        };
        let (name, written) = (name.trim(), written.trim());
        let is_in_name = |part: char| part.is_alphanumeric() || "_'".contains(part);
        if !name.chars().all(is_in_name) || name.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(error(format!("`{item}` does not start with the name of a variable")));
        }
        if written.is_empty() {
            let hint = "empty text is written `\"\"`";
            return Err(error(format!("`set` gives `{name}` no value")).hint(hint));
        }
        let inside = |(opening, closing)| written.strip_prefix(opening)?.strip_suffix(closing);
        let quoted = [('"', '"'), ('\'', '\''), ('{', '}')].into_iter().find_map(inside);
        // TeX's users put braces round anything that has a comma in it.
        let bare = inside(('{', '}')).unwrap_or(written).trim();
        Ok(Self {
            name: name.into(),
            value: number(bare).map(Value::Number).or_else(|| point(bare)).unwrap_or(Value::Text),
            text: quoted.unwrap_or(written).into(),
            span,
            is_quoted: quoted.is_some(),
            is_used: false,
            is_past_defaults: false,
        })
    }

    /// Whether it is text that was most likely meant as a number, such as `3cm` or `2*pi`.
    pub fn is_bad_number(&self) -> bool {
        let starts_a_number = |first: char| first.is_ascii_digit() || "+-−.(".contains(first);
        self.value == Value::Text && !self.is_quoted && self.text.starts_with(starts_a_number)
    }

    /// The error for a value that is not what is `wanted`, such as "a number".
    pub fn mismatch(&self, wanted: &str) -> Diagnostic {
        let message = format!("`{}` takes {wanted}, but `set` gives it `{}`", self.name, self.text);
        let error = Diagnostic::error(self.span, message);
        match self.value {
            Value::Text if !self.is_quoted => error.hint("a value has no formula and no unit"),
            _ => error,
        }
    }
}

/// The items between the commas that are outside quotes and brackets. `None` if one is left open.
fn split_list(list: &str) -> Option<Vec<&str>> {
    let mut items = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut quote = None;
    for (at, character) in list.char_indices() {
        match character {
            _ if quote.is_some() => quote = quote.filter(|&opening| opening != character),
            // Anywhere else a single quote is a prime or an apostrophe.
            '"' | '\'' if list[..at].trim_end().ends_with('=') => quote = Some(character),
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.checked_sub(1)?,
            ',' if depth == 0 => {
                items.push(list[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    items.push(list[start..].trim());
    items.retain(|item| !item.is_empty());
    (depth == 0 && quote.is_none()).then_some(items)
}

fn number(text: &str) -> Option<f64> {
    text.trim().replace(['−', '–'], "-").parse().ok().filter(|number: &f64| number.is_finite())
}

/// `(x, y)` or `(x, y, z)`, perhaps after the word `point`.
fn point(text: &str) -> Option<Value> {
    let text = text.strip_prefix("point").unwrap_or(text).trim_start();
    let parts = text.strip_prefix('(')?.strip_suffix(')')?.split(',');
    let coordinates: Vec<f64> = parts.map(number).collect::<Option<_>>()?;
    matches!(coordinates.len(), 2 | 3).then_some(Value::Point(coordinates))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(lists: &[&str]) -> Result<Vec<String>> {
        let mut options = Options::default();
        lists.iter().for_each(|list| options.set("set", *list));
        let show = |it: &Preset| format!("{} {:?} {}", it.name, it.value, it.text);
        Ok(Presets::read(&options)?.iter().map(show).collect())
    }

    #[test]
    fn values_are_numbers_points_or_text_and_the_last_counts() {
        let lists = ["n=1, A' = (1, -2),", r#"n=1e-1, s="a, (b", t=it's, u={2,3}, v='4', w=nan"#];
        let expected = [
            "A' Point([1.0, -2.0]) (1, -2)",
            "n Number(0.1) 1e-1",
            "s Text a, (b",
            "t Text it's",
            "u Text 2,3",
            "v Text 4",
            "w Text nan",
        ];
        assert_eq!(read(&lists).unwrap(), expected);
    }

    #[test]
    fn a_list_that_cannot_be_read_is_an_error() {
        for (list, message) in [
            ("n", "takes `name=value`, not `n`"),
            ("side=3,5", "not `5`"),
            ("n=", "no value"),
            ("=3", "name of a variable"),
            ("3=3", "name of a variable"),
            ("a b=3", "name of a variable"),
            ("A=(1,2", "pair up"),
            ("s=\"a", "pair up"),
        ] {
            let error = read(&[list]).unwrap_err();
            assert!(error.message.contains(message), "{list}: {}", error.message);
        }
    }
}
