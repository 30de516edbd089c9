//! The MetaPost variables that drawing depends on, and the verbatim statements that set them.

use super::tex::TexSetup;
use super::turn::{self, Turn};
use crate::figure::{Cap, Join};
use crate::lang::ldf::verbatim::{self, Passage, length};
use crate::source::{Context, Diagnostic, Result, Span};

const DEFAULT_PEN_WIDTH: f64 = 0.5;
/// What reading a byte of verbatim text costs.
const BYTE_STEPS: u64 = 10;
/// Settings that concern only MetaPost's own files.
const HOUSEKEEPING: [&str; 7] = [
    "prologues",
    "outputtemplate",
    "outputformat",
    "filenametemplate",
    "warningcheck",
    "batchmode",
    "nonstopmode",
];

/// Lengths are in points.
pub struct Settings {
    pub pen_width: f64,
    pub cap: Cap,
    pub join: Join,
    pub arrow_length: f64,
    pub arrow_angle: f64,
    pub label_offset: f64,
    pub dot_diameter: f64,
    pub tex: TexSetup,
    /// Code from outside the figures, which each later figure needs.
    pub preamble: Vec<(String, Span)>,
    /// Whether the output is MetaPost, and so takes whatever is not understood here.
    passes_code: bool,
    has_warned: bool,
}

/// What is left to do about some verbatim text.
pub struct Obeyed {
    /// For an output that takes MetaPost.
    pub code: Option<String>,
    /// For any other: what happens to all that has been drawn.
    pub turns: Vec<Turn>,
}

impl Settings {
    pub fn new(passes_code: bool) -> Self {
        Self {
            pen_width: DEFAULT_PEN_WIDTH,
            cap: Cap::Round,
            join: Join::Round,
            arrow_length: 4.0,
            arrow_angle: 45.0,
            label_offset: 3.0,
            dot_diameter: 3.0,
            tex: TexSetup::default(),
            preamble: Vec::new(),
            passes_code,
            has_warned: false,
        }
    }

    /// Only the pen starts afresh.
    pub fn begin_figure(&mut self) {
        self.pen_width = DEFAULT_PEN_WIDTH;
    }

    /// Follows what it can of `text`.
    pub fn obey(&mut self, text: &str, span: Span, context: &mut Context) -> Result<Obeyed> {
        context.spend(text.len() as u64 * BYTE_STEPS, span)?;
        let mut rest = String::new();
        let mut turns = Vec::new();
        for passage in verbatim::split(text) {
            match passage {
                Passage::Tex(tex) => self.tex.read(tex),
                Passage::Code { text, .. }
                    if passage.ends_the_file() || self.follow(text).is_some() => {}
                Passage::Code { text, .. } => match turn::parse(text).filter(|_| !self.passes_code)
                {
                    Some(more) => turns.extend(more),
                    None => rest.extend([text, ";\n"]),
                },
            }
        }
        if !(rest.is_empty() || self.passes_code || std::mem::replace(&mut self.has_warned, true)) {
            let warning = Diagnostic::warning(span, "verbatim MetaPost is left out of this output");
            context.report(warning.hint("the `3dldf` command and the `metapost` output keep it"));
        }
        let code = rest.strip_suffix('\n').filter(|_| self.passes_code).map(String::from);
        Ok(Obeyed { code, turns })
    }

    /// `None` if the statement is not understood.
    fn follow(&mut self, statement: &str) -> Option<()> {
        if statement.is_empty() || HOUSEKEEPING.iter().any(|word| statement.starts_with(word)) {
            return Some(());
        }
        let words: String = statement.split_whitespace().collect();
        if let Some(width) = words.strip_prefix("pickuppencirclescaled") {
            self.pen_width = length(width)?;
            return Some(());
        }
        match words.split_once(":=")? {
            ("ahlength", value) => self.arrow_length = length(value)?,
            ("ahangle", value) => self.arrow_angle = length(value)?,
            ("labeloffset", value) => self.label_offset = length(value)?,
            ("dotlabeldiam", value) => self.dot_diameter = length(value)?,
            ("linecap", "butt") => self.cap = Cap::Butt,
            ("linecap", "rounded") => self.cap = Cap::Round,
            ("linecap", "squared") => self.cap = Cap::Square,
            ("linejoin", "mitered") => self.join = Join::Miter,
            ("linejoin", "rounded") => self.join = Join::Round,
            ("linejoin", "beveled") => self.join = Join::Bevel,
            _ => return None,
        }
        Some(())
    }
}
