//! Variables, which are replaced a whole line at a time before any command on it is executed.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::date;
use super::text::Text;
use super::tokens::word_length;
use crate::lang::Presets;
use crate::source::{Context, Diagnostic, Limit, Result, Source, Span};

const PREDEFINED: [&str; 3] = ["creator", "date", "title"];
const DOLLAR_HINT: &str = "write `$$` for a dollar sign, or turn variables off with `nv`";

/// The values that the command `set`, or the option of that name, has given.
pub struct Variables {
    are_enabled: bool,
    values: FxHashMap<String, String>,
    presets: Presets,
}

impl Variables {
    pub fn new(are_enabled: bool, presets: Presets) -> Self {
        let values = presets.iter().map(|preset| (preset.name.clone(), preset.text.clone()));
        Self { are_enabled, values: values.collect(), presets }
    }

    pub fn set(&mut self, name: String, value: String) {
        if self.presets.overrides(&name).is_none() {
            self.values.insert(name, value);
        }
    }

    /// The value of `name`, if the author has set it.
    pub fn given(&mut self, name: &str) -> Option<String> {
        self.presets.note_read(name);
        self.values.get(name).cloned()
    }

    pub fn warn_of_unused_presets(&self, context: &mut Context) {
        self.presets.warn_of_unused(self.values.keys().map(String::as_str), context);
    }

    /// Makes `text` the `line` of `source` with its variables replaced. Says whether all were.
    pub(super) fn replace(
        &mut self,
        source: &Source,
        line: Range<usize>,
        text: &mut Text,
        context: &mut Context,
    ) -> Result<bool> {
        text.clear();
        let copy = |text: &mut Text, bytes: Range<usize>| {
            text.push_source(&source.text[bytes.clone()], source.span(bytes));
        };
        let (mut copied, mut added, mut is_whole) = (line.start, 0, true);
        while let Some(dollar) = self.next_dollar(&source.text[copied..line.end]) {
            let start = copied + dollar;
            copy(text, copied..start);
            let (length, name) = reference(&source.text[start..line.end]);
            copied = start + length;
            let span = source.span(start..copied);
            self.presets.note_read(name.unwrap_or_default());
            match self.value(name, span, context) {
                Ok(value) => {
                    added += value.len();
                    context.limits.check(Limit::StringSize, added, span)?;
                    text.push_value(&value, span);
                }
                Err(_) if ends_in_comment(text.as_str()) => break,
                Err(error) if context.is_flooded() => return Err(error),
                Err(error) => {
                    context.report(self.explain(error, name, &source.text[line.start..start]));
                    // A suggestion searches every name, and a repeated error is dropped without
                    // counting as a message, so only the step limit ends a long run of them.
                    context.spend(10_000 + 100 * self.values.len() as u64, span)?;
                    is_whole = false;
                }
            }
        }
        copy(text, copied..line.end);
        Ok(is_whole)
    }

    /// The offset of the first dollar that is not part of a macro's `&$`.
    fn next_dollar(&self, text: &str) -> Option<usize> {
        if !self.are_enabled {
            return None;
        }
        memchr::memchr_iter(b'$', text.as_bytes()).find(|&dollar| {
            let ampersands = dollar - text[..dollar].trim_end_matches('&').len();
            ampersands.is_multiple_of(2)
        })
    }

    fn value(&self, name: Option<&str>, span: Span, context: &Context) -> Result<Cow<'_, str>> {
        let Some(name) = name else {
            return Err(Diagnostic::error(span, "this `${` has no `}` after the variable's name"));
        };
        match (self.values.get(name), name) {
            (Some(value), _) => Ok(value.into()),
            (None, "$") => Ok("$".into()),
            (None, "creator" | "title") => Ok("Unknown".into()),
            (None, "date") => Ok(date::describe(context.now()).into()),
            (None, "") => Err(Diagnostic::error(span, "expected a variable's name after `$`")),
            (None, _) => Err(Diagnostic::error(span, format!("unknown variable `{name}`"))),
        }
    }

    fn explain(&self, error: Diagnostic, name: Option<&str>, before: &str) -> Diagnostic {
        let name = name.unwrap_or("");
        if !name.is_empty() && before.contains(&format!("set {name} ")) {
            return error.hint("a variable can be used from the line after the one that sets it");
        }
        error
            .suggest(name, self.values.keys().map(String::as_str).chain(PREDEFINED))
            .hint(DOLLAR_HINT)
    }
}

/// The length of the `$$`, `$name` or `${name}` that starts `text`, and the name if it is closed.
fn reference(text: &str) -> (usize, Option<&str>) {
    let rest = &text[1..];
    if rest.starts_with('$') {
        return (2, Some("$"));
    }
    match rest.strip_prefix('{').map(|inside| inside.split_at(word_length(inside))) {
        Some((name, after)) if after.starts_with('}') => (name.len() + 3, Some(name)),
        Some((name, _)) => (name.len() + 2, None),
        None => (word_length(rest) + 1, Some(&rest[..word_length(rest)])),
    }
}

/// Whether the start of a line has a `#` where a command could begin.
fn ends_in_comment(line: &str) -> bool {
    let (mut is_quoted, mut is_between_commands) = (false, true);
    line.bytes().filter(|byte| !byte.is_ascii_whitespace()).any(|byte| {
        let starts_comment = byte == b'#' && is_between_commands;
        is_quoted ^= byte == b'"';
        is_between_commands = !is_quoted && matches!(byte, b';' | b':' | b'{');
        starts_comment
    })
}
