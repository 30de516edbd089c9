//! The line that opens a `.FIGURE` block: its language and options.

use std::sync::LazyLock;

use regex::bytes::Regex;

use crate::host::{Separator, parse_options, pattern};
use crate::lang::{Language, Options};
use crate::source::{Diagnostic, Result, Source};

/// The options that only troff understands.
#[derive(Default)]
pub struct TroffOptions {
    pub flyback: bool,
    /// A width that troff must work out, such as `20n` or `\n(.lu/2u`.
    pub width: Option<String>,
}

impl TroffOptions {
    fn take_from(options: &mut Options) -> Result<Self> {
        static EXPRESSION: LazyLock<Regex> = LazyLock::new(|| {
            pattern(r"(?-u)^(?:[\d.]+[nmvu]|[\w.()\[\]*/+-]*\\[\w.()\[\]*/+\\-]+)$")
        });
        let flyback = options.is_on("flyback")?;
        options.0.retain(|setting| setting.key != "flyback");
        let width = options.0.iter_mut().rfind(|setting| setting.key == "width");
        // The picture is drawn as wide as a typical line, and troff scales it from there.
        let width = width
            .filter(|setting| EXPRESSION.is_match(setting.value.as_bytes()))
            .map(|setting| std::mem::replace(&mut setting.value, "100%".into()));
        Ok(Self { flyback, width })
    }
}

/// Reads `.FIGURE LANGUAGE key=value...`.
pub fn read_heading(opening: &Source, for_troff: &mut TroffOptions) -> Result<(Language, Options)> {
    let line = opening.text.split("\\\"").next().unwrap_or_default().trim_end();
    let arguments = line.get(".FIGURE".len()..).unwrap_or_default().trim_start();
    let name = arguments.split_whitespace().next().unwrap_or_default();
    let start = line.len() - arguments.len();
    let language = Language::named(name).ok_or_else(|| {
        let names = Language::names();
        let message = if name.is_empty() {
            "`.FIGURE` needs a language".into()
        } else {
            format!("unknown language `{name}`")
        };
        Diagnostic::error(opening.span(start..start + name.len()), message)
            .suggest(name, names.iter().copied())
            .hint(format!("the languages are {}", names.join(", ")))
    })?;
    let mut options = parse_options(opening, start + name.len()..line.len(), Separator::Blank)?;
    *for_troff = TroffOptions::take_from(&mut options)?;
    Ok((language, options))
}
