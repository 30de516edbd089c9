//! Sets labels in real fonts, for the image outputs.
//!
//! The readers of markup give runs of text, which `line` shapes in the fonts that `fonts` chooses,
//! and formulas, which `engine` sets. Only a command that makes a `Typesetter` links any of this,
//! and no font is opened before a label needs it.

mod bundled;
mod corrections;
mod engine;
mod fit;
mod fonts;
mod installed;
mod line;
mod radicals;
#[cfg(test)]
mod tests;
mod typeface;

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

use harfrust::Language;
use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Backend, Formula};
use super::layout::{Measure, list_characters};
use super::lettering::Lettering;
use super::setting::PLACEHOLDER;
use super::{Face, Markup, Piece, Text, read};
use crate::source::{Context, Diagnostic, Limit, Result, with_stack};
use fonts::{Fonts, Named};
use line::Job;

/// In steps: for any label, and for each byte of markup that is read.
const LABEL_STEPS: u64 = 30;
const MARKUP_BYTE_STEPS: u64 = 15;

/// Holds the fonts that a run has opened.
pub struct Typesetter {
    fonts: Fonts,
}

/// Sets the labels of one figure.
pub struct Batch<'t> {
    fonts: &'t mut Fonts,
    language: Option<Language>,
    /// The labels that needed markup read or text shaped, by text, markup, font name and size.
    done: FxHashMap<(String, Markup, String, u64), Arc<Lettering>>,
    unknown_fonts: FxHashSet<String>,
    /// The font of the last label, since most have the same.
    last_font: Option<(String, Named, Face)>,
}

impl Typesetter {
    /// Fonts are sought in the files and folders of `font_path` before the machine's own.
    pub fn new(font_path: Vec<PathBuf>) -> Self {
        Self { fonts: Fonts::new(font_path) }
    }

    /// Starts on a figure whose labels are in `language`, a tag such as `ja` or `zh-TW`.
    pub fn batch(&mut self, language: Option<&str>) -> Batch<'_> {
        Batch {
            fonts: &mut self.fonts,
            language: language.and_then(|tag| Language::new(tag.to_ascii_lowercase())),
            done: FxHashMap::default(),
            unknown_fonts: FxHashSet::default(),
            last_font: None,
        }
    }
}

impl Batch<'_> {
    /// Lays `label` out. Whatever cannot be set is reported to `context`, which pays for the work.
    pub fn set(&mut self, label: Text, context: &mut Context) -> Result<Arc<Lettering>> {
        let (named, face) = self.font_of(label, context);
        let is_bare = matches!(label.markup, Markup::Plain | Markup::Name)
            && !face.family.is_symbolic()
            && label.text.chars().all(typeface::is_simple)
            && (label.markup == Markup::Plain || !label.text.contains(['_', '\'']));
        let key = (!is_bare).then(|| {
            (
                label.text.into(),
                label.markup,
                label.font.name.to_string(),
                label.font.size.to_bits(),
            )
        });
        if let Some(known) = key.as_ref().and_then(|key| self.done.get(key)) {
            context.spend(LABEL_STEPS + line::copy_steps(known) / 10, label.span)?;
            return Ok(known.clone());
        }
        let job = RefCell::new(Job {
            fonts: self.fonts,
            named,
            face,
            language: self.language.as_ref(),
            source: label.text,
            formulas: Vec::new(),
            missing: Vec::new(),
            steps: LABEL_STEPS,
            max_steps: context.limits.get(Limit::Steps).saturating_sub(context.steps_spent()),
        });
        let mut warnings = Vec::new();
        let lettering = Arc::new(if is_bare {
            job.borrow_mut().lay_out_plain(label.text)
        } else {
            context.spend(MARKUP_BYTE_STEPS * label.text.len() as u64, label.span)?;
            let typeset = with_stack(|| read(label, Some(&job)));
            context.spend(MARKUP_BYTE_STEPS * typeset.log.extra_bytes as u64, label.span)?;
            warnings.extend(typeset.warning(label));
            job.borrow_mut().lay_out(&typeset.pieces)
        });
        let Job { steps, missing, .. } = job.into_inner();
        context.spend(steps, label.span)?;
        if !missing.is_empty() {
            let message = format!("no font has {}", list_characters(&missing));
            let hint = format!(
                "`{PLACEHOLDER}` is printed instead; install a font that has it, or name one with `--font-path`"
            );
            warnings.push(Diagnostic::warning(label.span, message).hint(hint));
        }
        // A label with a warning is set anew each time, so that each of its places is named.
        if let Some(key) = key.filter(|_| warnings.is_empty()) {
            self.done.insert(key, lettering.clone());
        }
        warnings.into_iter().for_each(|warning| context.report(warning));
        Ok(lettering)
    }

    fn font_of(&mut self, label: Text, context: &mut Context) -> (Named, Face) {
        let name = &*label.font.name;
        if let Some((last, named, face)) = &self.last_font
            && last == name
        {
            return (*named, *face);
        }
        let (found, face) = (self.fonts.resolve(name), Face::of(name));
        if found.is_none() && self.unknown_fonts.insert(name.into()) {
            let message =
                format!("the font `{}` is replaced by {}", name.escape_debug(), face.name());
            let hint = "no font of that name can be embedded; install it, or name its folder with `--font-path`";
            context.report(Diagnostic::warning(label.span, message).hint(hint));
        }
        let named = found.unwrap_or(Named::Standard);
        self.last_font = Some((name.into(), named, face));
        (named, face)
    }
}

impl Backend for RefCell<Job<'_>> {
    fn measure(&self, pieces: &[Piece]) -> Measure {
        self.borrow_mut().lay_out(pieces).measure()
    }

    fn knows(&self, command: &str) -> bool {
        engine::knows(command)
    }

    fn set(&self, formula: &Formula) -> std::result::Result<char, String> {
        let mut job = self.borrow_mut();
        let lettering = with_stack(|| job.set_formula(formula))?;
        job.add_formula(lettering).ok_or_else(|| "the label has too many".into())
    }
}
