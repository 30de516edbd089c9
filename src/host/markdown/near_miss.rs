//! Notices a fence that was probably meant as a picture, but names no language.

use super::heading::Info;
use crate::lang::Language;
use crate::source::{Diagnostic, Source, similarity};

/// One wrong letter in five passes this. `null`, `idl` and `asp` do not.
const MIN_SIMILARITY: f32 = 0.8;
const MAX_NAME_LENGTH: usize = 40;

pub fn warning(opening: &Source, info: &Info) -> Option<Diagnostic> {
    info.names.iter().find_map(|range| {
        let name = &opening.text[range.clone()];
        let language = meant_by(&name.to_lowercase())?;
        let message = format!("`{name}` is not a picture language, so this block is left as code");
        let hint = format!("write `{language}` to draw it, or `text` to show it without a warning");
        Some(Diagnostic::warning(opening.span(range.clone()), message).hint(hint))
    })
}

fn meant_by(name: &str) -> Option<Language> {
    if name.len() > MAX_NAME_LENGTH {
        return None;
    }
    Language::ALL.iter().copied().find(|language| {
        let spec = language.spec();
        let mut parts = name.split(|character: char| !character.is_alphanumeric());
        // The first letter tells `aspic` from `basic`.
        let is_misspelt = || {
            name.bytes().next() == spec.name.bytes().next()
                && similarity(name, spec.name) >= MIN_SIMILARITY
        };
        parts.any(|part| part == spec.name || part == spec.extension) || is_misspelt()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_told_from_other_languages() {
        let slips = "aspik apsic aspics .aspic language-aspic aspic:a euk euklides euclides idael \
            nel nll 3dlf 3d-ldf";
        for name in slips.split(' ') {
            assert!(meant_by(name).is_some(), "{name}");
        }
        for name in "asp aspx basic ascii asciidoc pic shell null idl idris ldif elixir".split(' ')
        {
            assert!(meant_by(name).is_none(), "{name}");
        }
    }
}
