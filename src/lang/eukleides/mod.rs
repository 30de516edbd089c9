//! Eukleides 1.5, a language for plane geometry.
//!
//! `syntax` reads clauses, `compile` checks their types and makes a `program`, and the `machine`
//! runs that, with `builtins` for the `geometry` and `paint` for the picture. Imports run
//! one way: compile, builtins or machine, program, paint, memory, geometry.

mod builtins;
mod compile;
mod geometry;
mod keys;
mod machine;
mod memory;
mod paint;
mod program;
mod syntax;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use keys::{Keys, Variable};
pub use syntax::Locale;

use super::{BlockOutput, Interpreter, LanguageSpec, Presets, Request, Setting};
use crate::figure::{Figure, Item, Markup, Shape};
use crate::source::{Context, Limit, Result, Source, Span};
use machine::{Input, Machine};
use memory::format::Notation;
use program::Program;

/// The release of the original whose language this is. Scripts ask the commands for it.
pub const VERSION: &str = "1.5.4";

/// The language's row in the table of languages.
pub const LANGUAGE: LanguageSpec = LanguageSpec {
    name: "eukleides",
    environment: "eukleides",
    extension: "euk",
    options: &["data", "keys", "locale", "strings"],
    keeps_definitions: false,
    start: || Box::new(Eukleides),
};

/// The kind of output that a script is run for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// One that sets its own text, such as EPS or SVG.
    #[default]
    Image,
    /// One whose text troff sets.
    Troff,
    /// One whose text TeX sets. Only here is the script's `pstricks` true and its `eps` false.
    Tex,
}

impl Target {
    fn is_tex(self) -> bool {
        self == Self::Tex
    }

    fn notation(self) -> Notation {
        if self.is_tex() { Notation::Pstricks } else { Notation::PostScript }
    }
}

/// Which strings are TeX markup when they are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strings {
    /// None: dollar signs only delimit a string, as for `eukleides`.
    Plain,
    /// Those between dollar signs.
    #[default]
    Mixed,
    /// All, as for `euktopst`.
    Tex,
}

impl Strings {
    /// What the dollar signs round a string become in its value.
    fn math_shift(self) -> Option<char> {
        match self {
            Self::Plain => None,
            Self::Mixed => Some(syntax::string::MATH_SHIFT),
            Self::Tex => Some('$'),
        }
    }
}

/// How a script is read and run.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The kind of output.
    pub target: Target,
    /// Which strings are TeX.
    pub strings: Strings,
    /// The language of the keywords.
    pub locale: Locale,
    /// Key presses that replace those of the script's `#` directive.
    pub keys: Option<Keys>,
    /// The file that `number` and `string` read.
    pub data: Option<Setting>,
    /// Whether, with no file to read, they give 0 and the empty string instead of asking.
    pub batch: bool,
    /// The script's `display` flag.
    pub display: bool,
    /// Whether, as for the original commands, the picture's size is exactly its frame, and labels
    /// in PostScript are centred without their depth.
    pub as_original: bool,
    /// The values that variables start with.
    pub presets: Presets,
}

impl Settings {
    /// Those of a block in a document, which never asks the user anything.
    fn of_request(request: &Request) -> Result<Self> {
        let option = |key| request.options.get(key);
        let locale = |setting: &Setting| {
            Locale::named(&setting.value).ok_or_else(|| setting.invalid("`en`, `fr` or `de`"))
        };
        let strings = |setting: &Setting| match setting.value.as_str() {
            "plain" => Ok(Strings::Plain),
            "mixed" => Ok(Strings::Mixed),
            "tex" => Ok(Strings::Tex),
            _ => Err(setting.invalid("`plain`, `mixed` or `tex`")),
        };
        Ok(Self {
            target: match request.markup {
                Some(Markup::Tex) => Target::Tex,
                Some(Markup::Troff) => Target::Troff,
                _ => Target::Image,
            },
            strings: option("strings").map(strings).transpose()?.unwrap_or_default(),
            locale: option("locale").map(locale).transpose()?.unwrap_or_default(),
            keys: option("keys").map(|setting| Keys::parse(&setting.value)),
            data: option("data").cloned(),
            batch: true,
            display: false,
            as_original: false,
            presets: Presets::read(&request.options)?,
        })
    }
}

/// A script that has been read and checked, and can be run any number of times.
pub struct Script {
    program: Program,
    settings: Settings,
}

impl Script {
    /// Reads `source` and the files that it includes.
    pub fn compile(
        source: &Arc<Source>,
        settings: Settings,
        context: &mut Context,
    ) -> Result<Self> {
        Ok(Self { program: compile::compile(source, &settings, context)?, settings })
    }

    /// The key presses of the settings, or else of the script's `#` directive.
    pub fn keys(&self) -> Keys {
        self.settings.keys.as_ref().or(self.program.keys.as_ref()).cloned().unwrap_or_default()
    }

    /// Runs it as if `keys` had been pressed.
    pub fn run(&self, keys: Keys, context: &mut Context) -> Result<Outcome> {
        self.run_on(&mut Input::new(&self.settings, context)?, keys, context)
    }

    fn run_on(&self, input: &mut Input, keys: Keys, context: &mut Context) -> Result<Outcome> {
        Machine::new(&self.program, &self.settings, keys, input, context).run()
    }

    /// One picture for each of so many `presses` of the arrow that `letter` stands for in a `#`
    /// directive; the first is unmoved. The limits hold for all of them together.
    pub fn animate(
        &self,
        letter: char,
        presses: i32,
        context: &mut Context,
    ) -> Result<Vec<Figure>> {
        const PAGE_STEPS: usize = 1000;
        let points_of = |item: &Item| match item {
            Item::Shape(Shape::Polyline { points, .. }, _) => points.len(),
            _ => 2,
        };
        let (mut pages, mut shapes, mut points) = (Vec::new(), 0, 0);
        let mut input = Input::new(&self.settings, context)?;
        for page in 0..presses.saturating_abs() {
            context.spend((PAGE_STEPS + self.program.code.len()) as u64, Span::default())?;
            let keys = self.keys().and(letter, page * presses.signum());
            let outcome = self.run_on(&mut input, keys, context)?;
            let Some(figure) = outcome.figure else { continue };
            shapes += figure.items().len();
            points += figure.items().iter().map(points_of).sum::<usize>();
            context.limits.check(Limit::Shapes, shapes, Span::default())?;
            context.limits.check(Limit::Points, points, Span::default())?;
            pages.push(figure);
        }
        Ok(pages)
    }
}

/// What a run leaves.
#[derive(Debug)]
pub struct Outcome {
    /// `None` if the script has no statement that draws.
    pub figure: Option<Figure>,
    /// The mobile points and interactive numbers that it declared.
    pub variables: Vec<Variable>,
    /// The key presses that it ran with; displayed, the `#` directive that keeps this position.
    pub keys: Keys,
}

/// Runs `source` for a live view: `display` is true, and the presses so far are the `keys` option.
/// `Outcome::press` and `Outcome::drag` give the next ones.
pub fn interact(source: &Arc<Source>, request: &Request, context: &mut Context) -> Result<Outcome> {
    run(source, Settings { display: true, ..Settings::of_request(request)? }, context)
}

fn run(source: &Arc<Source>, settings: Settings, context: &mut Context) -> Result<Outcome> {
    let script = Script::compile(source, settings, context)?;
    script.run(script.keys(), context)
}

struct Eukleides;

impl Interpreter for Eukleides {
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let outcome = run(source, Settings::of_request(request)?, context)?;
        Ok(outcome.figure.into_iter().map(BlockOutput::Figure).collect())
    }
}
