//! Makes the entries that a job asks for.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use super::block::{Description, Route};
use super::entry::{self, Entry};
use super::job::Request;
use super::world::JobWorld;
use super::{Job, Key, messages, picture};
use crate::engine::{Engine, RunResult};
use crate::host::{Config, Host, Target};
use crate::lang::Options;
use crate::source::{Diagnostic, Limits, Report, Span};
use crate::tools::disk::Access;
use crate::tools::files;

/// What lasts from one job of a command to the next.
pub struct Updater {
    pub access: Access,
    pub config: Config,
    /// How many figures have run away.
    pub runaways: usize,
}

impl Updater {
    /// Draws all that `job` wants. A mistake in a figure is not a failure: it goes into the entry.
    pub fn update(&mut self, job: &Job) -> Result<(), Report> {
        self.runaways = self.runaways.max(job.runaways);
        let folder = job.cache_folder(self.access.trusted)?;
        let mut cache = Cache { job, folder, updater: self, last: None };
        job.wanted.iter().try_for_each(|request| cache.make_entry(request))
    }
}

struct Cache<'a> {
    job: &'a Job,
    folder: PathBuf,
    updater: &'a mut Updater,
    /// The last block that later ones may build on, and the engine that has its definitions.
    last: Option<(Key, Engine<JobWorld>)>,
}

impl Cache<'_> {
    fn make_entry(&mut self, request: &Request) -> Result<(), Report> {
        let description = Description::parse(&request.block).ok_or_else(|| {
            Report::error("this figsplice.sty is from a later release than the figsplice program")
        })?;
        // Under shell escape each figure has its own process, which must not draw all the others.
        // So the blocks before it give only their definitions, unless it turns out to need more.
        let (mut engine, mut drawn) = self.draw_in_turn(&description, request, true)?;
        if engine.needed_a_skipped_picture() {
            (engine, drawn) = self.draw_in_turn(&description, request, false)?;
        }
        self.updater.runaways = engine.runaways;
        // Losing what a script printed does not spoil its picture.
        let _ = io::stderr().write_all(engine.world_mut().disk.take_printed().as_bytes());
        for file in &drawn.side_files {
            files::update(&self.folder.join(&file.path), &file.bytes)?;
        }
        let has_images_elsewhere = !drawn.side_files.is_empty() && self.folder != self.job.cache;
        let entry = Entry {
            version: description.version,
            size: &request.size,
            world: engine.world(),
            images: &drawn.side_files,
            image_folder: has_images_elsewhere.then_some(&self.folder),
            messages: messages::records(&drawn.reports, request, &description),
            code: drawn.value.as_deref().unwrap_or_default(),
            kept_block: description.is_chained().then_some(&request.block),
        };
        files::update(&request.key.entry_in(&self.folder), &entry.to_bytes())?;
        if description.is_chained() && !drawn.is_cut_short {
            self.last = Some((request.key.clone(), engine));
        }
        Ok(())
    }

    /// Draws `block`, after running again whichever earlier blocks this process has not run.
    fn draw_in_turn(
        &mut self,
        block: &Description,
        request: &Request,
        definitions_only: bool,
    ) -> Result<(Engine<JobWorld>, RunResult<Vec<u8>>), Report> {
        let last_key = self.last.as_ref().map(|(key, _)| key);
        let mut chain = Vec::new();
        let mut seen = HashSet::new();
        let mut next = block.after.clone().filter(|_| block.is_chained());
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
        engine.runaways = self.updater.runaways;
        let is_cut_short = chain.iter().rev().any(|(key, description)| {
            let block = description.to_block(key, &Options::default());
            let replayed = engine.draw(&block, target_of(description), |context| {
                context.request.definitions_only = definitions_only;
                context.run_language()
            });
            replayed.is_cut_short
        });
        // Those blocks have had their say in their own runs.
        engine.world_mut().disk.take_printed();
        let drawn = if is_cut_short {
            refuse(&mut engine, block, request)
        } else {
            draw(&mut engine, block, request)
        };
        Ok((engine, drawn))
    }

    fn new_engine(&self) -> Engine<JobWorld> {
        let config = Config { image_dir: Some(PathBuf::new()), ..self.updater.config.clone() };
        Engine::new(config, JobWorld::new(self.updater.access.clone(), &self.job.path))
    }

    /// TeX also looks in the folder as the document names it, whatever its output directory.
    fn kept_block(&self, key: &Key) -> Option<Description> {
        let bytes = [&self.folder, &self.job.cache]
            .iter()
            .find_map(|cache| fs::read(key.entry_in(cache)).ok())?;
        Description::parse(&entry::kept_block(&bytes))
    }
}

fn target_of(description: &Description) -> Target {
    Target { format: description.route.format(), host: Some(Host::Latex) }
}

/// Runs one block, and gives its code.
fn draw(
    engine: &mut Engine<JobWorld>,
    description: &Description,
    request: &Request,
) -> RunResult<Vec<u8>> {
    engine.world_mut().copies.clone_from(&request.copies);
    let size = request.size_options();
    let block = description.to_block(&request.key, &size);
    let mut read_by_latex = Vec::new();
    let drawn = engine.draw(&block, target_of(description), |context| {
        context.layout.is_refitted = matches!(description.route, Route::Auto) && !size.0.is_empty();
        picture::code_of(description, &mut read_by_latex, context)
    });
    read_by_latex.iter().for_each(|path| engine.world_mut().note_file(path));
    drawn
}

/// Fails a block whose forerunner was cut short. Its picture might be wrong, and would be kept.
fn refuse(
    engine: &mut Engine<JobWorld>,
    description: &Description,
    request: &Request,
) -> RunResult<Vec<u8>> {
    let message = "this figure builds on an earlier one, which went over a limit";
    let error = Diagnostic::error(Span::default(), message).hint(Limits::LOWERED_HINT);
    let block = description.to_block(&request.key, &Options::default());
    RunResult { is_cut_short: true, ..engine.run(&block.opening, |_| Err(error)) }
}
