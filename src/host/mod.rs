//! Documents: find the blocks, draw them, splice the results back.
//! Each host is one module and one row of `HOSTS`.

mod block;
mod images;
pub mod latex;
mod layout;
mod markdown;
mod reader;
mod studio;
pub mod troff;

use std::io::{self, Write};
use std::path::Path;

pub use block::{Block, Separator, parse_options};
pub use images::Images;
pub use layout::{Align, Layout};
pub use reader::{Line, Needles, Reader};
pub use studio::{SpliceContext, Studio, placeholder};

use crate::figure::Markup;
use crate::render::Format;

pub const HOSTS: &[&Host] = &[&troff::HOST, &latex::HOST, &markdown::HOST];

pub struct Host {
    /// As in `--host`.
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// The outputs that it can splice in, the default first.
    pub formats: &'static [&'static Format],
    /// What labels that are passed through are written in.
    pub markup: Option<Markup>,
    /// Whether a line, without its indent, is typical of this kind of document.
    pub sniff_line: fn(&[u8]) -> bool,
    /// Makes the splicer for one run, which may take several documents.
    pub start: fn() -> Box<dyn Splicer>,
}

/// The two halves of a host. Its errors are those of writing; a `Reader` keeps its own.
pub trait Splicer {
    /// Copies text to `out` up to the next block, and takes that block from `reader`.
    fn next_block(&mut self, reader: &mut Reader, out: &mut dyn Write)
    -> io::Result<Option<Block>>;

    /// Writes what stands in place of the block just taken.
    fn splice(&mut self, block: &Block, studio: &mut Studio, out: &mut dyn Write)
    -> io::Result<()>;

    /// Whether it finds the blocks of a document whose lines end in a carriage return alone.
    fn reads_bare_returns(&self) -> bool {
        false
    }

    /// Streams one document to `out`.
    fn filter(
        &mut self,
        reader: &mut Reader,
        studio: &mut Studio,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if !self.reads_bare_returns() {
            reader.check_line_ends().unwrap_or_else(|warning| studio.report(&warning));
        }
        while let Some(block) = self.next_block(reader, out)? {
            self.splice(&block, studio, out)?;
        }
        Ok(())
    }
}

impl Host {
    pub fn named(name: &str) -> Option<&'static Self> {
        HOSTS.iter().copied().find(|host| host.name == name)
    }

    /// The host by the document's extension, else by its first lines, else troff.
    pub fn of(reader: &mut Reader) -> &'static Self {
        reader
            .path
            .as_deref()
            .and_then(Self::of_file)
            .unwrap_or_else(|| Self::of_text(reader.peek()))
    }

    fn of_file(path: &Path) -> Option<&'static Self> {
        let extension = path.extension()?;
        let has_it = |host: &&Self| {
            host.extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
        };
        HOSTS.iter().copied().find(has_it)
    }

    /// The first typical line decides,
    /// since later ones may be quoted from another kind of document.
    fn of_text(start: &[u8]) -> &'static Self {
        let mut lines = start
            .strip_prefix(reader::BYTE_ORDER_MARK)
            .unwrap_or(start)
            .split(|&byte| byte == b'\n');
        let host_of =
            |line: &[u8]| HOSTS.iter().copied().find(|host| (host.sniff_line)(line.trim_ascii()));
        lines.find_map(host_of).unwrap_or(&troff::HOST)
    }

    /// All the blocks of a document, without drawing them.
    pub fn blocks(&self, reader: &mut Reader) -> Vec<Block> {
        let mut splicer = (self.start)();
        std::iter::from_fn(|| splicer.next_block(reader, &mut io::sink()).ok()?).collect()
    }
}
