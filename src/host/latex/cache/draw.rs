//! Makes the entries that a job asks for.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, mem};

use super::block::Description;
use super::entry::{self, Entry};
use super::{Job, Key};
use crate::figure::{Figure, Item, Markup};
use crate::host::latex::heading::TexLengths;
use crate::host::latex::typeset::{self, Event, Picture, Target};
use crate::host::latex::{HOST, code};
use crate::host::{Block, Images, SpliceContext, Studio};
use crate::lang::{Interpreter, Language};
use crate::render::{Format, pdf, pgf, pstricks};
use crate::source::{
    self, Access, Diagnostic, Disk, Limits, Printer, Report, cannot_write, replace_file,
};

/// The format of `eukleides.sty` in PDF mode: pgf where that will do, else what `euktopdf` makes.
const EUKTOPDF: &str = "euktopdf";
/// pgf, unless the figure holds raw PSTricks.
const MIXED: &str = "mixed";
/// Goes before the name of an image; the package makes it stand for the cache folder.
const IMAGE_FOLDER: &str = r"\figsplicecache/";

/// Draws all that `job` wants. A mistake in a figure is not a failure: it goes into the entry.
pub fn update(job: &Job, access: &Access, limits: Limits) -> Result<(), Report> {
    let folder = job.cache_folder(access.trusted)?;
    let mut cache =
        Cache { folder, named: &job.cache, access, limits, history: History::default() };
    job.wanted.iter().try_for_each(|(key, text)| cache.make_entry(key, text))
}

/// What a chain of blocks that share definitions has left.
#[derive(Default)]
struct History {
    last: Option<Key>,
    interpreters: Vec<(&'static Language, Box<dyn Interpreter>)>,
    files_read: Vec<PathBuf>,
    files_missed: BTreeSet<PathBuf>,
}

impl History {
    fn set_definitions_only(&mut self, is_on: bool) {
        self.interpreters
            .iter_mut()
            .for_each(|(_, interpreter)| interpreter.set_definitions_only(is_on));
    }

    fn has_missed_a_picture(&self) -> bool {
        self.interpreters.iter().any(|(_, interpreter)| interpreter.has_missed_a_picture())
    }
}

struct Cache<'a> {
    folder: PathBuf,
    /// The folder as the document names it. TeX also looks there, whatever its output directory.
    named: &'a Path,
    access: &'a Access,
    limits: Limits,
    history: History,
}

impl Cache<'_> {
    fn make_entry(&mut self, key: &Key, text: &[u8]) -> Result<(), Report> {
        let description = Description::parse(text).ok_or_else(|| {
            Report::error("this figsplice.sty is from a later release than the figsplice program")
        })?;
        let is_chained = description.chained_language().is_some();
        let mut attempt = |definitions_only| -> Result<_, Report> {
            let mut history = match description.chained_language() {
                Some(language) => self.history_before(&description, language, definitions_only)?,
                None => History::default(),
            };
            let drawn = self.run(&description, &description.to_block(key), &mut history, true);
            Ok((history, drawn))
        };
        // Under shell escape each figure has its own process, which must not draw all the others.
        let (history, (code, reports)) = match attempt(true)? {
            (history, _) if history.has_missed_a_picture() => attempt(false)?,
            drawn => drawn,
        };
        let has_images = memchr::memmem::find(&code, IMAGE_FOLDER.as_bytes()).is_some();
        let entry = Entry {
            key,
            files_read: &history.files_read,
            files_missed: &history.files_missed,
            image_folder: (has_images && self.folder != self.named).then_some(&self.folder),
            reports: &reports,
            code: &code,
            kept_block: is_chained.then_some(text),
        };
        let path = key.entry_in(&self.folder);
        fs::create_dir_all(&self.folder)
            .and_then(|()| replace_file(&path, &entry.to_bytes()))
            .map_err(|error| Report::error(cannot_write(&path, &error)))?;
        if is_chained {
            self.history = History { last: Some(key.clone()), ..history };
        }
        Ok(())
    }

    /// The definitions that `block` starts from,
    /// running again whichever blocks this process has not run.
    fn history_before(
        &mut self,
        block: &Description,
        language: &'static Language,
        definitions_only: bool,
    ) -> Result<History, Report> {
        let (mut chain, mut seen, mut next) = (Vec::new(), HashSet::new(), block.after.clone());
        while let Some(key) = next.take_if(|key| Some(&*key) != self.history.last.as_ref()) {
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
        let mut history = match next {
            Some(_) => mem::take(&mut self.history),
            None => {
                History { interpreters: vec![(language, (language.start)())], ..History::default() }
            }
        };
        history.set_definitions_only(definitions_only);
        for (key, description) in chain.iter().rev() {
            self.run(description, &description.to_block(key), &mut history, false);
        }
        history.set_definitions_only(false);
        Ok(history)
    }

    fn kept_block(&self, key: &Key) -> Option<Description> {
        let bytes = [&self.folder, self.named]
            .iter()
            .find_map(|cache| fs::read(key.entry_in(cache)).ok())?;
        Description::parse(entry::kept_block(&bytes)?)
    }

    /// Runs one block, and gives its messages and, if it `is_wanted`, its code.
    fn run(
        &self,
        description: &Description,
        block: &Block,
        history: &mut History,
        is_wanted: bool,
    ) -> (Vec<u8>, Vec<Report>) {
        let mut reports = Vec::new();
        let mut report = |report: &Report| reports.push(report.clone());
        let printer = if is_wanted { Printer::stderr() } else { Printer::Kept(String::new()) };
        let mut disk = Disk::new(self.access.clone(), printer);
        disk.files_read = mem::take(&mut history.files_read);
        disk.files_missed = mem::take(&mut history.files_missed);
        let mut studio = Studio::new(format_of(description), disk, &mut report);
        studio.markup = Some(Markup::Tex);
        studio.limits = self.limits;
        studio.images =
            Images { folder: PathBuf::new(), base: self.folder.clone(), ..Images::default() };
        studio.interpreters = mem::take(&mut history.interpreters);
        let mut read_by_latex = Vec::new();
        let code = studio.draw(block, |mut pieces, drawing| {
            pieces.retain(|_| is_wanted);
            code::assemble(pieces, &TexLengths::default(), drawing, |figure, drawing| {
                match &*description.format {
                    EUKTOPDF => {
                        for_pdf_mode(figure, &description.preamble, &mut read_by_latex, drawing)
                    }
                    MIXED if !figure.items().iter().any(is_raw) => Ok(as_pgf(figure, drawing)),
                    _ => code::picture(figure, IMAGE_FOLDER, drawing),
                }
            })
        });
        history.interpreters = mem::take(&mut studio.interpreters);
        history.files_read = mem::take(&mut studio.disk.files_read);
        history.files_read.extend(read_by_latex);
        history.files_missed = mem::take(&mut studio.disk.files_missed);
        drop(studio);
        (code.unwrap_or_default(), reports)
    }
}

fn format_of(description: &Description) -> &'static Format {
    let name = match &*description.format {
        EUKTOPDF | MIXED => pstricks::FORMAT.name,
        name => name,
    };
    HOST.formats.iter().find(|format| format.name == name).unwrap_or(&HOST.formats[0])
}

fn is_raw(item: &Item) -> bool {
    matches!(item, Item::Raw(_))
}

fn as_pgf(figure: Figure, drawing: &mut SpliceContext) -> Vec<u8> {
    let code = drawing.capture(|settings, out| pgf::FORMAT.render(figure, settings, out));
    code::in_own_encoding(code, drawing)
}

/// Raw PSTricks, and labels that may need the figures' own packages,
/// take a LaTeX run to themselves.
fn for_pdf_mode(
    figure: Figure,
    preamble: &[u8],
    files_read: &mut Vec<PathBuf>,
    drawing: &mut SpliceContext,
) -> source::Result<Vec<u8>> {
    let has_preamble = !preamble.trim_ascii().is_empty();
    let needs_own_run = |item: &Item| match item {
        Item::Label(label) => has_preamble && label.markup == Markup::Tex,
        _ => is_raw(item),
    };
    if !figure.items().iter().any(needs_own_run) {
        return Ok(as_pgf(figure, drawing));
    }
    let encoding = drawing.settings.block.map(|block| block.encoding).unwrap_or_default();
    let picture = Picture::of(figure, typeset::encoding_after(preamble, encoding), drawing.context);
    let mut note = |event: Event| {
        if let Event::Read(path) = event {
            files_read.push(path.into());
        }
    };
    let made = typeset::typeset(preamble, &[&picture], Target::Pdf, &mut note).remove(0);
    let name = drawing.images.store(&made.map_err(Diagnostic::placeless)?, &pdf::FORMAT)?;
    Ok(code::inclusion(&format!("{IMAGE_FOLDER}{name}"), None))
}
