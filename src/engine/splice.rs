//! The engine by the names that the command line uses, with no files and nothing kept.

use std::io::{Read, Write};

use super::{Engine, Error, Message, Picture};
use crate::host::{Config, Host};
use crate::lang::Language;
use crate::render::Format;
use crate::source::{Limit, Limits, NoFiles};

/// Draws pictures within a set of limits. Each call has a new [`Engine`] that reads no file.
#[derive(Clone, Debug, Default)]
pub struct Splice {
    limits: Limits,
}

/// What a picture source gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// One image for each figure that it draws: usually one.
    pub images: Vec<Vec<u8>>,
    /// What it printed for people.
    pub printed: String,
    /// What may not have been drawn as meant.
    pub warnings: Vec<Message>,
}

impl Splice {
    /// With the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Changes a limit, such as `max-steps`.
    pub fn with_limit(mut self, name: &str, value: u64) -> Result<Self, Error> {
        let row = known(name, |name| Limit::ALL.into_iter().find(|row| row.flag == name))?;
        self.limits.set(row.limit, value);
        Ok(self)
    }

    /// Draws a picture in `language` as `format`, with the `options` that a block takes.
    pub fn render(
        &self,
        source: impl AsRef<[u8]>,
        language: &str,
        format: &str,
        options: &[(&str, &str)],
    ) -> Result<Rendered, Error> {
        let mut picture = Picture::new(known(language, Language::named)?, source);
        for (key, value) in options {
            picture = picture.option(key, value);
        }
        let mut engine = self.engine();
        let drawing = engine.render(&picture, known(format, Format::named)?)?;
        Ok(Rendered {
            images: drawing.images.into_iter().map(|image| image.bytes).collect(),
            printed: engine.world.printed,
            warnings: drawing.warnings,
        })
    }

    /// Copies a `document` to `out` with its pictures drawn: as troff, PGF or inline SVG.
    ///
    /// A picture that fails leaves a placeholder and an error among the messages; the rest are
    /// drawn. The result needs no other file.
    pub fn filter(
        &self,
        document: impl Read,
        host: &str,
        out: impl Write,
    ) -> Result<Vec<Message>, Error> {
        let host = known(host, Host::named)?;
        Ok(self.engine().filter(host, host.formats()[0], None, document, out)?.messages)
    }

    fn engine(&self) -> Engine<NoFiles> {
        let config =
            Config { limits: self.limits, image_dir: None, inline_svg: true, ..Config::default() };
        Engine::new(config, NoFiles::default())
    }
}

fn known<T>(name: &str, find: impl FnOnce(&str) -> Option<T>) -> Result<T, Error> {
    find(name).ok_or_else(|| Error::UnknownName(name.into()))
}
