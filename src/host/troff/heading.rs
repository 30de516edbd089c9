//! The line that opens a `.FIGURE` block: its language and options.

use crate::host::{Separator, parse_options};
use crate::lang::{Language, Options};
use crate::source::{Diagnostic, Result, Source};

/// Reads `.FIGURE LANGUAGE key=value...`.
pub fn read_heading(opening: &Source) -> Result<(Language, Options)> {
    let line = opening.text.split("\\\"").next().unwrap_or_default().trim_end();
    let arguments = line.get(".FIGURE".len()..).unwrap_or_default().trim_start();
    let name = arguments.split_whitespace().next().unwrap_or_default();
    let start = line.len() - arguments.len();
    let language = Language::named(name).ok_or_else(|| {
        let names: Vec<&str> = Language::ALL.iter().map(|language| language.name()).collect();
        let message = if name.is_empty() {
            "`.FIGURE` needs a language".into()
        } else {
            format!("unknown language `{name}`")
        };
        Diagnostic::error(opening.span(start..start + name.len()), message)
            .suggest(name, names.iter().copied())
            .hint(format!("the languages are {}", names.join(", ")))
    })?;
    Ok((language, parse_options(opening, start + name.len()..line.len(), Separator::Blank)?))
}
