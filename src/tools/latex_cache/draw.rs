//! Makes the entries that a job asks for.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::block::{Description, Route};
use super::entry::{self, Entry};
use super::{Job, Key};
use crate::engine::{Engine, RunResult};
use crate::figure::{Figure, Item, Markup};
use crate::host::latex::code;
use crate::host::latex::heading::TexLengths;
use crate::host::{Config, Host, SpliceContext, Target};
use crate::render::{Format, pgf};
use crate::source::{self, Diagnostic, Limits, Report};
use crate::tools::disk::{Access, Disk, Printer};
use crate::tools::files;
use crate::tools::typeset::{self, Event, FileType, Picture};

/// Goes before the name of an image; the package makes it stand for the cache folder.
const IMAGE_FOLDER: &str = r"\figsplicecache/";

/// Draws all that `job` wants. A mistake in a figure is not a failure: it goes into the entry.
pub fn update(job: &Job, access: &Access, limits: Limits) -> Result<(), Report> {
    let folder = job.cache_folder(access.trusted)?;
    let mut cache = Cache { folder, named: &job.cache, access, limits, last: None };
    job.wanted.iter().try_for_each(|(key, text)| cache.make_entry(key, text))
}

struct Cache<'a> {
    folder: PathBuf,
    /// The folder as the document names it. TeX also looks there, whatever its output directory.
    named: &'a Path,
    access: &'a Access,
    limits: Limits,
    /// The last block that later ones may build on, and the engine that has its definitions.
    last: Option<(Key, Engine<Disk>)>,
}

impl Cache<'_> {
    fn make_entry(&mut self, key: &Key, text: &[u8]) -> Result<(), Report> {
        let description = Description::parse(text).ok_or_else(|| {
            Report::error("this figsplice.sty is from a later release than the figsplice program")
        })?;
        let is_chained = description.chained_language().is_some();
        // Under shell escape each figure has its own process, which must not draw all the others.
        // So the blocks before it give only their definitions, unless it turns out to need more.
        let mut engine = self.engine_before(&description, true)?;
        let mut drawn = draw(&mut engine, &description, key);
        if engine.needed_a_skipped_picture() {
            engine = self.engine_before(&description, false)?;
            drawn = draw(&mut engine, &description, key);
        }
        // Losing what a script printed does not spoil its picture.
        let _ = io::stderr().write_all(engine.world_mut().take_printed().as_bytes());
        for file in &drawn.side_files {
            files::update(&self.folder.join(&file.path), &file.bytes)?;
        }
        let has_images = !drawn.side_files.is_empty();
        let entry = Entry {
            key,
            files_read: &engine.world().files_read,
            files_missed: &engine.world().files_missed,
            image_folder: (has_images && self.folder != self.named).then_some(&self.folder),
            reports: &drawn.reports,
            code: &drawn.value.unwrap_or_default(),
            kept_block: is_chained.then_some(text),
        };
        files::update(&key.entry_in(&self.folder), &entry.to_bytes())?;
        if is_chained {
            self.last = Some((key.clone(), engine));
        }
        Ok(())
    }

    /// An engine with the definitions that `block` starts from. It runs again whichever earlier
    /// blocks this process has not run.
    fn engine_before(
        &mut self,
        block: &Description,
        definitions_only: bool,
    ) -> Result<Engine<Disk>, Report> {
        let last_key = self.last.as_ref().map(|(key, _)| key);
        let (mut chain, mut seen) = (Vec::new(), HashSet::new());
        let mut next = block.chained_language().and(block.after.clone());
        while let Some(key) = next.take_if(|key| Some(&*key) != last_key) {
            let earlier =
                self.kept_block(&key).filter(|_| seen.insert(key.clone())).ok_or_else(|| {
                    Report::error(format!(
                        "the cache entry {key}, on which a later figure builds, is lost or damaged"
                    ))
                    .hint(format!("remove `{}` and typeset again", self.folder.display()))
                })?;
            next.clone_from(&earlier.after);
            chain.push((key, earlier));
        }
        let mut engine = match next.and_then(|_| self.last.take()) {
            Some((_, engine)) => engine,
            None => self.new_engine(),
        };
        for (key, description) in chain.iter().rev() {
            engine.draw(&description.to_block(key), target_of(description), |context| {
                context.request.definitions_only = definitions_only;
                context.run_language()
            });
        }
        // Those blocks have had their say in their own runs.
        engine.world_mut().take_printed();
        Ok(engine)
    }

    fn new_engine(&self) -> Engine<Disk> {
        let config =
            Config { limits: self.limits, image_dir: Some(PathBuf::new()), ..Config::default() };
        Engine::new(config, Disk::new(self.access.clone(), Printer::Kept(String::new())))
    }

    fn kept_block(&self, key: &Key) -> Option<Description> {
        let bytes = [&self.folder, self.named]
            .iter()
            .find_map(|cache| fs::read(key.entry_in(cache)).ok())?;
        Description::parse(entry::kept_block(&bytes)?)
    }
}

fn target_of(description: &Description) -> Target {
    Target { format: description.route.format(), host: Some(Host::Latex) }
}

/// Runs one block, and gives its code.
fn draw(engine: &mut Engine<Disk>, description: &Description, key: &Key) -> RunResult<Vec<u8>> {
    let mut read_by_latex = Vec::new();
    let drawn = engine.draw(&description.to_block(key), target_of(description), |context| {
        code::assemble(&TexLengths::default(), context, |figure, context| match description.route {
            Route::Euktopdf => {
                for_pdf_mode(figure, &description.preamble, &mut read_by_latex, context)
            }
            Route::Mixed if !figure.items().iter().any(is_raw) => Ok(as_pgf(figure, context)),
            _ => code::picture(figure, IMAGE_FOLDER, context),
        })
    });
    engine.world_mut().files_read.extend(read_by_latex);
    drawn
}

fn is_raw(item: &Item) -> bool {
    matches!(item, Item::Raw(_))
}

fn as_pgf(figure: Figure, context: &mut SpliceContext) -> Vec<u8> {
    let code = context.capture(|settings, out| pgf::FORMAT.render(figure, settings, out));
    code::in_own_encoding(code, context)
}

/// Raw PSTricks, and labels that may need the figures' own packages,
/// take a LaTeX run to themselves.
fn for_pdf_mode(
    figure: Figure,
    preamble: &[u8],
    files_read: &mut Vec<PathBuf>,
    context: &mut SpliceContext,
) -> source::Result<Vec<u8>> {
    let has_preamble = !preamble.trim_ascii().is_empty();
    let needs_own_run = |item: &Item| match item {
        Item::Label(label) => has_preamble && label.markup == Markup::Tex,
        _ => is_raw(item),
    };
    if !figure.items().iter().any(needs_own_run) {
        return Ok(as_pgf(figure, context));
    }
    let encoding = context.settings.block.map(|block| block.encoding).unwrap_or_default();
    let picture = Picture::of(figure, typeset::encoding_after(preamble, encoding), context.run);
    let mut note = |event: Event| {
        if let Event::Read(path) = event {
            files_read.push(path.into());
        }
    };
    let made = typeset::typeset(preamble, &[&picture], FileType::Pdf, &mut note).remove(0);
    let name = context.store(made.map_err(Diagnostic::placeless)?, Format::Pdf.extension())?;
    Ok(code::inclusion(&format!("{IMAGE_FOLDER}{name}"), None))
}
