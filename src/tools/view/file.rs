//! The file that is being viewed, as the blocks that it holds at the moment.

use std::path::PathBuf;

use crate::engine::Engine;
use crate::host::{Block, Config, Host};
use crate::lang::{Language, Options};
use crate::source::Report;
use crate::tools::disk::{Access, Disk, Printer};
use crate::tools::{documents, files};

pub struct ViewedFile {
    pub path: PathBuf,
    pub contents: Contents,
    pub access: Access,
    pub config: Config,
}

pub enum Contents {
    Picture(Language, Options),
    /// Of this kind, or of whatever kind it looks like.
    Document(Option<Host>),
}

impl ViewedFile {
    /// Reads the file afresh. Gives its blocks, and its host if it is a document.
    /// `warn` is told of text that was probably meant as a block.
    pub fn blocks(&self, warn: impl FnMut(Report)) -> Result<(Vec<Block>, Option<Host>), Report> {
        match &self.contents {
            Contents::Picture(language, options) => {
                let source = files::read_source(&self.path, &self.config.limits)?;
                Ok((vec![Block::of_file(source, *language, options.clone())], None))
            }
            Contents::Document(host) => {
                let mut reader = documents::open(self.path.clone(), self.config.limits)?;
                let host = host.unwrap_or_else(|| Host::of(&mut reader));
                let blocks = host.blocks(&mut reader);
                reader.warnings.drain(..).for_each(warn);
                reader.finish()?;
                Ok((blocks, Some(host)))
            }
        }
    }

    /// An engine under the file policy of a document, which writes no file at all.
    pub fn engine(&self) -> Engine<Disk> {
        let access = Access { discards_writes: true, ..self.access.clone() };
        Engine::new(self.config.clone(), Disk::new(access, Printer::Kept(String::new())))
    }
}
