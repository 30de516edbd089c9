//! The cards of the viewed file, kept in step with the disk and with what the user does.

use std::cell::RefCell;
use std::time::SystemTime;

use serde_json::{Value, json};
use similar::{Algorithm, capture_diff_slices};

use super::card::{BlockPreview, describe_report};
use super::controls::Gesture;
use super::subject::ViewedFile;
use super::watch::Watch;
use crate::cli::console::Console;
use crate::cli::files;
use crate::figure::Markup;
use crate::host::Block;
use crate::render::{Format, Out, Settings};
use crate::source::{Disk, Report};

pub struct Preview {
    subject: ViewedFile,
    console: Console,
    watch: Watch,
    markup: Option<Markup>,
    cards: Vec<BlockPreview>,
    /// Why the file as a whole cannot be read just now.
    problem: Option<Report>,
    /// Goes up with every change, and also numbers the cards.
    version: u64,
}

impl Preview {
    pub fn new(subject: ViewedFile, console: Console) -> Self {
        // A page left open from an earlier run then takes everything here as new.
        let version = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64);
        let watch = Watch::new(&subject.path);
        let mut preview = Self {
            subject,
            console,
            watch,
            markup: None,
            cards: Vec::new(),
            problem: None,
            version,
        };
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
        self.watch = Watch::new(&self.subject.path);
        self.problem = self
            .subject
            .blocks()
            .map(|(blocks, markup)| {
                self.markup = markup;
                self.take_blocks(blocks);
            })
            .err();
        if let Some(problem) = &self.problem {
            self.console.report(problem);
            self.version += 1;
            return;
        }
        self.draw(0..self.cards.len());
        self.cards
            .iter()
            .flat_map(|card| &card.reports)
            .for_each(|report| self.console.report(report));
    }

    /// Gives each block the card of the block that it most likely was before the save.
    fn take_blocks(&mut self, blocks: Vec<Block>) {
        let before: Vec<&str> = self.cards.iter().map(|card| &*card.block.body.text).collect();
        let after: Vec<&str> = blocks.iter().map(|block| &*block.body.text).collect();
        let mut origins = vec![None; blocks.len()];
        for change in capture_diff_slices(Algorithm::Myers, &before, &after) {
            change
                .old_range()
                .zip(change.new_range())
                .for_each(|(old, new)| origins[new] = Some(old));
        }
        let mut earlier: Vec<Option<BlockPreview>> = self.cards.drain(..).map(Some).collect();
        for (block, origin) in blocks.into_iter().zip(origins) {
            self.version += 1;
            self.cards.push(match origin.and_then(|old| earlier[old].take()) {
                Some(card) => card.edited(block),
                None => BlockPreview::new(self.version, block),
            });
        }
    }

    /// Draws some cards in order, so that definitions last from one to the next.
    fn draw(&mut self, cards: std::ops::Range<usize>) {
        self.version += 1;
        let reports = RefCell::new(Vec::new());
        let mut keep = |report: &Report| reports.borrow_mut().push(report.clone());
        let mut studio = self.subject.studio(self.markup, &mut keep);
        for card in &mut self.cards[cards] {
            card.draw(&mut studio);
            (card.reports, card.version) = (reports.take(), self.version);
        }
        let Disk { files_read, files_missed, .. } = studio.disk;
        files_read.into_iter().chain(files_missed).for_each(|path| self.watch.add(path));
    }

    pub fn apply(&mut self, card: u64, gesture: Gesture) {
        if let Some(at) = self.cards.iter().position(|known| known.id == card)
            && self.cards[at].apply(gesture)
        {
            self.draw(at..at + 1);
        }
    }

    /// One picture of a card as a file. Any message goes to the terminal.
    pub fn download(&mut self, card: u64, picture: usize, format: &Format) -> Option<Vec<u8>> {
        let card = self.cards.iter().find(|known| known.id == card)?;
        let mut out = Out::default();
        format.render(card.pictures.get(picture)?.figure.clone(), &Settings::default(), &mut out);
        for diagnostic in out.take_diagnostics() {
            self.console.report(&Report::within(&card.block.body, &diagnostic));
        }
        Some(out.take_bytes())
    }

    /// An `Update` of page/page.js, for a page that has seen version `since`;
    /// `None` if that is this one.
    pub fn describe(&self, since: u64) -> Option<Value> {
        let changed = self.cards.iter().filter(|card| card.version > since || since > self.version);
        (since != self.version).then(|| {
            json!({
                "version": self.version,
                "file": files::input_name(&self.subject.path),
                "isDocument": self.subject.is_document(),
                "problem": self.problem.as_ref().map(describe_report),
                "order": Vec::from_iter(self.cards.iter().map(|card| card.id)),
                "changed": Vec::from_iter(changed.map(BlockPreview::describe)),
            })
        })
    }
}
