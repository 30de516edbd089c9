//! One picture in, its images out.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Engine, Error, Message};
use crate::figure::Figure;
use crate::host::{Block, SpliceContext, Target};
use crate::lang::{Language, Options};
use crate::render::Format;
use crate::source::{Limit, Source, World};

/// What messages call an input that has no path.
pub(super) const DEFAULT_NAME: &str = "<input>";

/// The source of a picture, with its options and the place that it comes from.
#[derive(Clone, Debug)]
pub struct Picture {
    language: Language,
    source: Vec<u8>,
    options: Options,
    path: Option<PathBuf>,
    first_line: usize,
}

impl Picture {
    /// `source` may be in UTF-8, UTF-16 or Windows-1252.
    pub fn new(language: Language, source: impl AsRef<[u8]>) -> Self {
        let source = source.as_ref().to_vec();
        Self { language, source, options: Options::default(), path: None, first_line: 1 }
    }

    /// Adds an option that a block takes, such as `width`.
    pub fn option(mut self, key: &str, value: &str) -> Self {
        self.options.set(key, value);
        self
    }

    /// Says that the source starts on line `first_line` of the file at `path`, for messages and
    /// for the `from` of [`World::read`].
    pub fn at(mut self, path: impl Into<PathBuf>, first_line: usize) -> Self {
        self.path = Some(path.into());
        self.first_line = first_line;
        self
    }

    fn to_source(&self) -> Source {
        let name = self.path.as_ref().map_or(DEFAULT_NAME.into(), |path| path.to_string_lossy());
        let mut source = Source::new(name, &self.source[..]);
        source.path.clone_from(&self.path);
        source.first_line = self.first_line;
        source
    }
}

/// What a picture gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// One for each figure that it draws: usually one, and none for mere definitions.
    pub images: Vec<Image>,
    /// What may not have been drawn as meant.
    pub warnings: Vec<Message>,
}

/// One figure in one format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Image {
    /// The image file, or the code for a typesetter.
    pub bytes: Vec<u8>,
    /// In PostScript points, of which an inch has 72.
    pub width: f64,
    /// In PostScript points.
    pub height: f64,
    /// The `alt` option, or else the picture's own title. Plain text.
    pub title: Option<String>,
    /// What the author calls it among the figures of one source, as in 3DLDF's `beginfig(3)`.
    pub number: Option<usize>,
}

impl Image {
    fn of(figure: Figure, context: &mut SpliceContext) -> Self {
        let (title, number) = (figure.title.clone(), figure.number);
        let (bytes, size) = context.render_with_size(figure);
        Self { bytes, width: size.x, height: size.y, title, number }
    }
}

impl<W: World> Engine<W> {
    /// Draws `picture` in `format`.
    pub fn render(&mut self, picture: &Picture, format: Format) -> Result<Drawing, Error> {
        self.runaways = 0;
        let source = Arc::new(picture.to_source());
        let fits =
            self.config.limits.check(Limit::SourceSize, source.text.len(), source.span(0..0));
        let mut block = Block::of_file(source, picture.language, picture.options.clone());
        block.heading = fits.and(block.heading);
        let result = self.draw(&block, Target { format, host: None }, |context| {
            Ok(context.figures()?.into_iter().map(|figure| Image::of(figure, context)).collect())
        });
        let messages = result.reports.into_iter().map(Message).collect();
        match result.value {
            Some(images) => Ok(Drawing { images, warnings: messages }),
            None => Err(Error::Input(messages)),
        }
    }
}
