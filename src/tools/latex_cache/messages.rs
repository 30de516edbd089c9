//! A figure's errors and warnings as records of its entry, in the terms of someone who runs LaTeX.
//!
//! They count their lines from the start of a block, and the package adds the rest.

use std::sync::LazyLock;

use regex::bytes::Regex;

use super::block::{Description, OPTIONS_SUFFIX};
use super::job::{FLAGS_VARIABLE, Key, Request};
use crate::host::latex::one_line;
use crate::host::pattern;
use crate::source::{Place, Report};

/// Characters of a source line that are shown on each side of the mistake.
const SURROUNDINGS: usize = 28;

pub fn records(reports: &[Report], request: &Request, block: &Description) -> Vec<String> {
    let mut records = Vec::new();
    for report in reports {
        let severity = if report.is_error() { "error" } else { "warning" };
        let mut lines = report.message.lines();
        let place = report.place.as_deref();
        let locate = |place| locate(place, &request.key, block.is_joined);
        records.push(format!("{severity} {}{}", locate(place), lines.next().unwrap_or_default()));
        let more = lines.map(String::from).chain(place.into_iter().flat_map(excerpt));
        records.extend(more.map(|line| format!("more - {line}")));
        for (place, text) in &report.labels {
            records.push(format!("more {}{text}", locate(Some(place))));
        }
        for hint in hints(report, request, block) {
            records.push(format!("more - hint: {hint}"));
        }
    }
    records
}

fn hints(report: &Report, request: &Request, block: &Description) -> Vec<String> {
    let mut hints: Vec<String> = report.hints.iter().map(|hint| for_latex(hint)).collect();
    let file = report.place.as_ref().map(|place| &*place.file).unwrap_or_default();
    if block.is_joined
        && report.is_error()
        && file == request.key.to_string()
        && let Some(remedy) = block.language().and_then(one_line::remedy)
    {
        hints.push("in the argument of a command, line ends become blanks".into());
        hints.push(remedy.into());
    }
    if !request.sought.is_empty() && file.ends_with(OPTIONS_SUFFIX) {
        hints.push(format!("LaTeX looked for the file in {}", request.sought));
    }
    hints
}

/// LaTeX has none of our flags, so they go in a variable.
pub fn for_latex(hint: &str) -> String {
    static FLAG: LazyLock<Regex> =
        LazyLock::new(|| pattern("(?-u)`((?:-I|-U|--max-|--font-path)[^`]*)`"));
    let setting = format!("{FLAGS_VARIABLE}='$1'");
    String::from_utf8_lossy(&FLAG.replace_all(hint.as_bytes(), setting.as_bytes())).into()
}

/// `KEY,LINE,COLUMN `. A place in another file comes after that of the block, in words.
fn locate(place: Option<&Place>, key: &Key, is_joined: bool) -> String {
    match place {
        Some(place) if is_joined && place.file == key.to_string() => format!("{key},1,0 "),
        Some(Place { file, line, column, .. }) if file.parse::<Key>().is_ok() => {
            format!("{file},{line},{column} ")
        }
        Some(place) if !place.file.ends_with(OPTIONS_SUFFIX) => format!("{key},1,0 {place}: "),
        _ => format!("{key},1,0 "),
    }
}

/// The source line and a caret under the mistake, short enough for TeX not to fold them.
fn excerpt(place: &Place) -> Vec<String> {
    let (before, after) = place.excerpt.split_at_checked(place.marked.start).unwrap_or_default();
    if before.is_empty() && after.is_empty() {
        return Vec::new();
    }
    let before = before.trim_start();
    let before: String =
        before.chars().skip(before.chars().count().saturating_sub(SURROUNDINGS)).collect();
    let after: String = after.chars().take(SURROUNDINGS).collect();
    vec![format!("| {before}{after}"), format!("| {}^", " ".repeat(before.chars().count()))]
}
