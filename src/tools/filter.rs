//! The filter's work on disk: documents in; the result, its images and its make rule out.

use std::io::{self, Write};
use std::path::Path;

use super::build::{self, Build};
use super::console::Console;
use super::disk::Disk;
use super::documents::Documents;
use super::files::{self, Destination};
use crate::engine::{Engine, Event};
use crate::host::{Block, SideFile, Splicer, Target};
use crate::lang::Language;
use crate::source::Report;

/// One run of the filter.
pub struct Filter<'a> {
    pub engine: Engine<Disk>,
    pub splicer: Box<dyn Splicer>,
    pub target: Target,
    pub build: &'a Build,
}

/// How a pass over the documents ended.
struct Pass {
    written: io::Result<()>,
    /// False if a document could not be read, or an image could not be written.
    is_complete: bool,
    /// Whether a block that failed names the output, which it may have been about to read.
    may_need_output: bool,
}

impl Filter<'_> {
    pub fn run(mut self, documents: Documents, console: &mut Console) {
        let done = if self.build.check {
            self.check(documents, console)
        } else {
            self.write(documents, console)
        };
        console.ok_or_report(done);
    }

    fn write(&mut self, documents: Documents, console: &mut Console) -> Result<(), Report> {
        let output = &self.build.output;
        let mut inputs = documents.paths().to_vec();
        files::check_not_an_input(output, &inputs)?;
        let mut destination =
            Destination::open(output).map_err(|error| files::unwritable(output, &error))?;
        let pass = self.stream(documents, destination.writer(), console);
        inputs.extend_from_slice(&self.engine.world().files_read);
        files::check_not_an_input(output, &inputs)?;
        if output.is_file() && (pass.may_need_output || Language::of_file(output).is_some()) {
            let name = files::output_name(output);
            return Err(Report::error(format!("writing {name} would replace a picture's source")));
        }
        // A result that lacks a part must not replace one that has it.
        if pass.written.is_err() || !pass.is_complete {
            console.check_write(output, pass.written);
            return Ok(());
        }
        console.check_write(output, destination.commit());
        self.build.finish(std::slice::from_ref(output), &inputs, console);
        Ok(())
    }

    fn check(&mut self, documents: Documents, console: &mut Console) -> Result<(), Report> {
        if files::is_stream(&self.build.output) {
            self.stream(documents, &mut io::sink(), console);
            return Ok(());
        }
        let mut fresh = Vec::new();
        self.stream(documents, &mut fresh, console);
        build::compare(&self.build.output, &fresh)
    }

    /// Filters all `documents` to `out`. One that cannot be read is reported and passed over.
    fn stream(&mut self, documents: Documents, out: &mut dyn Write, console: &mut Console) -> Pass {
        let Self { engine, splicer, target, build } = self;
        let mut pass = Pass { written: Ok(()), is_complete: true, may_need_output: false };
        for opened in documents {
            let Some(mut reader) = console.ok_or_report(opened) else {
                pass.is_complete = false;
                continue;
            };
            engine.world_mut().enter(reader.path.as_deref());
            let mut on_event = |event: Event| match event {
                Event::Report(report) => console.report(&report),
                Event::SideFile(file) => {
                    pass.is_complete &=
                        console.ok_or_report(store(&file, *target, build)).is_some();
                }
                Event::Failed(block) => pass.may_need_output |= mentions(block, &build.output),
            };
            pass.written = engine.stream(&mut **splicer, *target, &mut reader, out, &mut on_event);
            if pass.written.is_err() {
                return pass;
            }
            pass.is_complete &= console.ok_or_report(reader.finish()).is_some();
        }
        pass.written = out.flush();
        pass
    }
}

/// Puts `file` where the reader of the result will seek it; under `--check`, sees that it is there.
fn store(file: &SideFile, target: Target, build: &Build) -> Result<(), Report> {
    let is_beside_output = target.host.is_some_and(|host| host.spec().images_beside_output)
        && !files::is_stream(&build.output);
    let base = build.output.parent().filter(|_| is_beside_output).unwrap_or(Path::new(""));
    let path = base.join(&file.path);
    if !build.check {
        files::update(&path, &file.bytes)
    } else if files::is_stream(&build.output) || files::holds(&path, &file.bytes) {
        Ok(())
    } else {
        Err(Report::error(format!("`{}` is missing or out of date", path.display())))
    }
}

/// Whether the name of the file at `path` stands in `block` as a word of its own.
fn mentions(block: &Block, path: &Path) -> bool {
    let name = path.file_name().filter(|_| !files::is_stream(path));
    let Some(name) = name.and_then(|name| name.to_str()) else { return false };
    let is_in_name = |character: char| character.is_alphanumeric() || "._-".contains(character);
    [&block.opening.text, &block.body.text].into_iter().any(|text| {
        text.match_indices(name).any(|(at, _)| {
            !text[..at].ends_with(is_in_name) && !text[at + name.len()..].starts_with(is_in_name)
        })
    })
}
