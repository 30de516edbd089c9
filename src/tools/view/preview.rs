//! The previews of the viewed file, kept in step with the disk and with what the user does.

use std::time::SystemTime;

use serde_json::{Value, json};
use similar::{Algorithm, capture_diff_slices};

use super::block::{BlockPreview, describe_report};
use super::controls::Gesture;
use super::file::{Contents, ViewedFile};
use super::watch::Watch;
use crate::host::{Block, Host};
use crate::render::{Format, Out};
use crate::source::Report;
use crate::tools::console::Console;
use crate::tools::files;

pub struct Preview {
    file: ViewedFile,
    console: Console,
    watch: Watch,
    host: Option<Host>,
    previews: Vec<BlockPreview>,
    /// Why the file as a whole cannot be read just now.
    problem: Option<Report>,
    /// Goes up with every change, and also numbers the previews.
    version: u64,
}

impl Preview {
    pub fn new(file: ViewedFile, console: Console) -> Self {
        // A page left open from an earlier run then takes everything here as new.
        let version = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64);
        let watch = Watch::new(&file.path);
        let mut preview =
            Self { file, console, watch, host: None, previews: Vec::new(), problem: None, version };
        preview.reload();
        preview
    }

    /// Draws everything again if a file has changed.
    pub fn refresh(&mut self) {
        if self.watch.has_changed() {
            self.reload();
        }
    }

    fn reload(&mut self) {
        self.watch = Watch::new(&self.file.path);
        match self.file.blocks(|warning| self.console.report(&warning)) {
            Ok((blocks, host)) => {
                self.problem = None;
                self.host = host;
                self.take_blocks(blocks);
            }
            Err(problem) => {
                self.console.report(&problem);
                self.problem = Some(problem);
                self.version += 1;
                return;
            }
        }
        self.draw(0..self.previews.len());
        for report in self.previews.iter().flat_map(|preview| &preview.reports) {
            self.console.report(report);
        }
    }

    /// Gives each block the preview of the one that it most likely was before the save.
    fn take_blocks(&mut self, blocks: Vec<Block>) {
        let before: Vec<&str> =
            self.previews.iter().map(|preview| &*preview.block.body.text).collect();
        let after: Vec<&str> = blocks.iter().map(|block| &*block.body.text).collect();
        let mut origins = vec![None; blocks.len()];
        for change in capture_diff_slices(Algorithm::Myers, &before, &after) {
            for (old, new) in change.old_range().zip(change.new_range()) {
                origins[new] = Some(old);
            }
        }
        let mut earlier: Vec<Option<BlockPreview>> = self.previews.drain(..).map(Some).collect();
        for (block, origin) in blocks.into_iter().zip(origins) {
            self.version += 1;
            self.previews.push(match origin.and_then(|old| earlier[old].take()) {
                Some(preview) => preview.edited(block),
                None => BlockPreview::new(self.version, block),
            });
        }
    }

    /// Draws some blocks in order, so that definitions last from one to the next.
    fn draw(&mut self, previews: std::ops::Range<usize>) {
        self.version += 1;
        let mut engine = self.file.engine();
        for preview in &mut self.previews[previews] {
            preview.draw(&mut engine, self.host);
            preview.version = self.version;
        }
        let disk = engine.world();
        for path in disk.files_read.iter().chain(&disk.files_missed) {
            self.watch.add(path.clone());
        }
    }

    pub fn apply(&mut self, id: u64, gesture: Gesture) {
        if let Some(at) = self.previews.iter().position(|known| known.id == id)
            && self.previews[at].apply(gesture)
        {
            self.draw(at..at + 1);
        }
    }

    /// One picture of a block as a file. Any message goes to the terminal.
    pub fn download(&mut self, id: u64, picture: usize, format: Format) -> Option<Vec<u8>> {
        let preview = self.previews.iter().find(|known| known.id == id)?;
        let picture = preview.pictures.get(picture)?;
        self.console.show(self.file.engine().run(&preview.block.body, |context| {
            let mut out = Out::default();
            format.spec().render(picture.figure.clone(), &picture.settings, &mut out);
            out.report_to(context);
            Ok(out.take_bytes())
        }))
    }

    /// An `Update` of page/page.js, for a page that has seen version `since`;
    /// `None` if that is this one.
    pub fn describe(&self, since: u64) -> Option<Value> {
        let changed =
            self.previews.iter().filter(|preview| preview.version > since || since > self.version);
        (since != self.version).then(|| {
            json!({
                "version": self.version,
                "file": files::input_name(&self.file.path),
                "isDocument": matches!(self.file.contents, Contents::Document(_)),
                "problem": self.problem.as_ref().map(describe_report),
                "order": Vec::from_iter(self.previews.iter().map(|preview| preview.id)),
                "changed": Vec::from_iter(changed.map(BlockPreview::describe)),
            })
        })
    }
}
