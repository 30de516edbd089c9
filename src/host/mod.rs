//! Documents: find the blocks, and splice in what was drawn for them.
//! Each host is one module and one row of `Host`.

mod block;
mod code_page;
mod config;
mod context;
mod failure;
mod image;
pub mod latex;
mod layout;
mod markdown;
mod reader;
pub mod troff;

use std::io::{self, Write};
use std::path::Path;

use regex::bytes::Regex;

pub use block::{Block, Separator, parse_options};
pub use code_page::check_code_page;
pub use config::Config;
pub use context::{Letterer, SideFile, SpliceContext, Target};
pub use layout::{Align, Layout};
pub use reader::{Line, Needles, Reader};

use crate::figure::Markup;
use crate::render::Format;
use crate::source::{self, choices, has_extension};

choices! {
    /// A kind of document.
    pub enum Host: HostSpec {
        /// troff, with any macro package.
        Troff => troff::HOST,
        /// LaTeX.
        Latex => latex::HOST,
        /// Markdown.
        Markdown => markdown::HOST,
    }
}

pub struct HostSpec {
    /// As in `--host`.
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// The outputs that it can splice in, the default first.
    pub formats: &'static [Format],
    /// What labels that are passed through are written in.
    pub markup: Option<Markup>,
    /// Whether the document's reader seeks images beside the output, as a browser does.
    /// A typesetter seeks them in the folder where it runs.
    pub images_beside_output: bool,
    /// Whether the name of an included file may hold a character.
    pub fits_file_name: fn(char) -> bool,
    /// Whether a line, without its indent, is typical of this kind of document.
    pub sniff_line: fn(&[u8]) -> bool,
    /// Makes the splicer for one run, which may take several documents.
    pub start: fn(&Config) -> Box<dyn Splicer>,
}

/// The first step of a host. Its I/O errors are those of writing; a `Reader` keeps its own.
pub trait BlockScanner {
    /// Copies text to `out` up to the next block, and takes that block from `reader`.
    fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>>;

    /// Whether it finds the blocks of a document whose lines end in a carriage return alone.
    fn reads_bare_returns(&self) -> bool {
        false
    }
}

/// The steps that the engine takes for each block that has been found.
pub trait Splicer: BlockScanner {
    /// Runs the block just taken, and gives its pictures in the document's own language.
    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>>;

    /// Writes what stands in place of that block: what `draw` gave, or a notice that it failed.
    fn splice(&self, block: &Block, drawn: Option<&[u8]>, out: &mut dyn Write) -> io::Result<()>;
}

impl Host {
    /// By its name, in capitals or not.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(name))
    }

    /// By the extension of a document.
    pub fn of_file(path: &Path) -> Option<Self> {
        Self::ALL.iter().copied().find(|known| has_extension(path, known.spec().extensions))
    }

    /// The formats in which it can take pictures, the default first.
    pub fn formats(self) -> &'static [Format] {
        self.spec().formats
    }

    /// The host by the document's extension, else by its first lines, else troff.
    pub(crate) fn of(reader: &mut Reader) -> Self {
        let by_extension = reader.path.as_deref().and_then(Self::of_file);
        by_extension.unwrap_or_else(|| Self::of_text(reader.peek()))
    }

    /// The first typical line decides, since later ones may be quoted from another kind of document.
    fn of_text(start: &[u8]) -> Self {
        let text = start.strip_prefix(reader::BYTE_ORDER_MARK).unwrap_or(start);
        let host_of = |line: &[u8]| {
            Self::ALL.iter().copied().find(|host| (host.spec().sniff_line)(line.trim_ascii()))
        };
        text.split(|&byte| byte == b'\n').find_map(host_of).unwrap_or(Self::Troff)
    }

    /// All the blocks of a document, without drawing them.
    pub(crate) fn blocks(self, reader: &mut Reader) -> Vec<Block> {
        let mut splicer = (self.spec().start)(&Config::default());
        std::iter::from_fn(|| splicer.scan(reader, &mut io::sink()).ok()?).collect()
    }
}

/// Compiles a pattern that is written in the program.
pub fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}
