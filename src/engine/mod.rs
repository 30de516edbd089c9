//! The one engine behind every command and the library.
//!
//! `run` gives work a context and gathers its messages. `draw` builds on that for one block, and
//! `picture` and `document` build on `draw`. `splice` offers the same by names.

mod document;
mod guess;
mod message;
mod picture;
mod splice;

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;

pub(crate) use document::Event;
pub use document::Filtered;
pub use message::{Error, Message};
pub use picture::{Drawing, Image, Picture};
pub use splice::{Rendered, Splice};

use crate::host::{Block, Config, Layout, Letterer, SideFile, SpliceContext, Target};
use crate::lang::{Interpreter, Interpreters, Language, Options, Request};
use crate::render::Settings;
use crate::source::{Context, Diagnostic, Limits, Report, Result, Source, Span, World};
use crate::text::Typesetter;

/// After so many pictures have run away, the rest get lower limits.
const MAX_RUNAWAYS: usize = 2;

/// Draws pictures and filters documents.
///
/// IDEAL's boxes last from each call to the next, as they do from block to block. Use a new engine
/// for a document that must not see them.
pub struct Engine<W> {
    config: Config,
    world: W,
    interpreters: Interpreters,
    letterer: Option<Box<Letterer>>,
    /// How many pictures have run away. A command with several engines hands the count on.
    pub(crate) runaways: usize,
}

/// What a run of one picture left.
pub(crate) struct RunResult<T> {
    /// `None` after any error.
    pub value: Option<T>,
    pub reports: Vec<Report>,
    pub side_files: Vec<SideFile>,
    /// Whether it ran away under lowered limits, and so might succeed under the full ones.
    pub is_cut_short: bool,
}

impl<W: World> Engine<W> {
    /// An engine whose pictures reach files and the user through `world`.
    pub fn new(config: Config, world: W) -> Self {
        let mut typesetter = Typesetter::new(config.font_path.clone());
        let letterer: Box<Letterer> = Box::new(move |figure, language, wanted, context| {
            figure.lettered(&mut typesetter, language, wanted, context)
        });
        Self { letterer: Some(letterer), ..Self::without_fonts(config, world) }
    }

    /// One that cannot draw PDF or PNG. A command that has no other links no fonts, and so is
    /// a third of the size.
    pub(crate) fn without_fonts(config: Config, world: W) -> Self {
        Self { config, world, interpreters: Interpreters::default(), letterer: None, runaways: 0 }
    }

    /// The world that it was made with.
    pub fn world(&self) -> &W {
        &self.world
    }

    /// The same, to change between calls.
    pub fn world_mut(&mut self) -> &mut W {
        &mut self.world
    }

    pub(crate) fn config(&self) -> &Config {
        &self.config
    }

    /// Has `interpreter`, which a command has set up its own way, run the blocks of `language`.
    pub(crate) fn with_interpreter(
        mut self,
        language: Language,
        interpreter: impl Interpreter + 'static,
    ) -> Self {
        self.interpreters.insert(language, Box::new(interpreter));
        self
    }

    /// Drops IDEAL's boxes, for a picture that must stand alone.
    pub(crate) fn forget_definitions(&mut self) {
        self.interpreters = Interpreters::default();
    }

    /// Whether a block has depended on a picture that was skipped, and so may be wrong.
    pub(crate) fn needed_a_skipped_picture(&self) -> bool {
        self.interpreters.needed_a_skipped_picture()
    }

    /// Does `work` on `source`. The drop-in commands, which call their language directly, use this.
    pub(crate) fn run<T>(
        &mut self,
        source: &Arc<Source>,
        work: impl FnOnce(&mut Context) -> Result<T>,
    ) -> RunResult<T> {
        run(source, self.config.limits, &mut self.runaways, &mut self.world, work)
    }

    /// Reads the options and the source of `block`, and has `work` run and write it.
    pub(crate) fn draw<T>(
        &mut self,
        block: &Block,
        target: Target,
        work: impl FnOnce(&mut SpliceContext) -> Result<T>,
    ) -> RunResult<T> {
        let mut side_files = Vec::new();
        let limits = self.config.limits;
        let result = run(&block.opening, limits, &mut self.runaways, &mut self.world, |run| {
            run.register(&block.body);
            let (language, options) = block.heading.clone()?;
            let layout = Layout::read(&options, language, target.host)?;
            let source = source_of(block, &options, run)?;
            let raw = target.format.spec().capabilities.raw;
            let result = work(&mut SpliceContext {
                language,
                source: source.clone(),
                request: Request { options, markup: target.markup(), raw, definitions_only: false },
                target,
                settings: Settings {
                    block: target.host.map(|_| &*block.body),
                    classic: self.config.classic,
                    dpi: layout.image.dpi,
                    background: layout.image.background,
                    ..Settings::default()
                },
                layout,
                config: &self.config,
                run,
                interpreters: &mut self.interpreters,
                letterer: self.letterer.as_deref_mut(),
                side_files: &mut side_files,
            });
            let value = run.ok_or_report(result);
            if value.is_none()
                && let Some(other) = guess::other_language(&source, language)
            {
                run.hint(format!("this reads well as {other}; is the picture in that language?"));
            }
            Ok(value)
        });
        let value = result.value.flatten();
        if value.is_none() {
            // A block that fails must leave no file.
            side_files.clear();
        }
        RunResult { value, side_files, reports: result.reports, is_cut_short: result.is_cut_short }
    }
}

fn run<T>(
    source: &Arc<Source>,
    limits: Limits,
    runaways: &mut usize,
    world: &mut dyn World,
    work: impl FnOnce(&mut Context) -> Result<T>,
) -> RunResult<T> {
    let limits = if *runaways >= MAX_RUNAWAYS { limits.lowered() } else { limits };
    let mut context = Context::new(source, limits, world);
    let result = catch_bug(|| work(&mut context)).flatten();
    let value = context.ok_or_report(result);
    *runaways = runaways.saturating_add(context.has_run_away().into());
    let mut reports = context.into_reports();
    let is_cut_short =
        reports.iter().flat_map(|report| &report.hints).any(|hint| hint == Limits::LOWERED_HINT);
    // Flushed here, what a script printed comes before its messages.
    if let Err(error) = world.flush()
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        reports.push(Report::cannot("write what the script printed", &error));
    }
    RunResult { value, reports, side_files: Vec::new(), is_cut_short }
}

/// Makes an error of a panic in `work`, so that a bug of ours costs one picture and no more.
fn catch_bug<T>(work: impl FnOnce() -> T) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(payload.downcast_ref().copied()).unwrap_or("no reason given");
        let message = format!("this picture has met a bug in figsplice: {cause}");
        Diagnostic::error(Span::default(), message)
            .hint("the fault is ours, not the picture's; please report it, with the picture")
    })
}

/// The body of the block, or the file that its `file` option names.
fn source_of(block: &Block, options: &Options, context: &mut Context) -> Result<Arc<Source>> {
    let Some(file) = options.get("file") else { return Ok(block.body.clone()) };
    if !block.body.text.trim().is_empty() {
        let message = "this block has both a `file` and a picture of its own";
        let hint = "leave the block empty, or use the language's own include statement";
        return Err(Diagnostic::error(file.span, message).hint(hint));
    }
    context.read(&file.value, file.span)
}
