//! Aspic: boxes, lines and arcs, each placed by reference to an earlier one.
//!
//! `input` reads the source with its variables, macros and included files; `commands` runs it,
//! placing each item at once with `geometry`; `picture` keeps the items and, when levels, fonts
//! and the frame are all known, paints them.

mod commands;
mod geometry;
mod input;
mod picture;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::{BlockOutput, Interpreter, LanguageSpec, Presets, Request};
use crate::figure::{Figure, Markup};
use crate::source::{Context, Result, Source};

/// Aspic's row in the table of languages.
pub const LANGUAGE: LanguageSpec = LanguageSpec {
    name: "aspic",
    environment: "aspic",
    extension: "aspic",
    options: &["nv", "tr", "markup"],
    keeps_definitions: false,
    start: || Box::new(Aspic),
};

/// How a source is read and drawn.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Whether `$` starts a variable.
    pub variables: bool,
    /// Whether typewriter quotes and `--` in strings become typographic ones.
    pub translate: bool,
    /// What the characters of a string mean.
    pub markup: Markup,
    /// Which large round shapes are drawn as the original program drew them.
    pub fitted: Fitted,
}

/// The original draws round shapes as curves that stray by up to 0.28% of the radius. That shows
/// in a large one, so the `aspic` command does the same wherever the original did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fitted {
    /// Every circle and arc is true.
    Nothing,
    /// As in the original's SVG.
    Arcs,
    /// As in the original's PostScript.
    ArcsAndEllipses,
}

impl Default for Settings {
    fn default() -> Self {
        Self { variables: true, translate: false, markup: Markup::Plain, fitted: Fitted::Nothing }
    }
}

/// Runs one picture. Errors go to `context`, as many as can be found; the figure is then empty.
pub fn draw(
    source: &Arc<Source>,
    settings: Settings,
    presets: Presets,
    context: &mut Context,
) -> Result<Figure> {
    let scene = commands::execute(source, settings, presets, context);
    if context.has_errors() {
        return Ok(Figure::default());
    }
    picture::paint(&scene, settings, context.limits)
}

struct Aspic;

impl Interpreter for Aspic {
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let settings = Settings {
            variables: !request.options.is_on("nv")?,
            translate: request.options.is_on("tr")?,
            markup: requested_markup(request)?,
            fitted: Fitted::Nothing,
        };
        let presets = Presets::read(&request.options)?;
        Ok(vec![BlockOutput::Figure(draw(source, settings, presets, context)?)])
    }
}

fn requested_markup(request: &Request) -> Result<Markup> {
    let Some(setting) = request.options.get("markup") else {
        return Ok(Markup::Plain);
    };
    match setting.value.as_str() {
        "plain" => Ok(Markup::Plain),
        "host" => Ok(request.markup.unwrap_or(Markup::Plain)),
        _ => Err(setting.invalid("`plain` or `host`")),
    }
}
