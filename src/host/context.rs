//! What is at hand while one block is drawn: its source and options, its output and its messages.

use std::path::PathBuf;
use std::sync::Arc;

use md5::{Digest, Md5};

use super::{Config, Host, Layout};
use crate::figure::{Figure, Label, Markup, Vector};
use crate::lang::{BlockOutput, Interpreters, Language, Request};
use crate::render::{Format, Out, Settings, metapost};
use crate::source::{Context, Diagnostic, Result, Source, Span};

/// Where a picture goes.
#[derive(Clone, Copy)]
pub struct Target {
    pub format: Format,
    /// The kind of document that it stands in. `None` for a picture on its own.
    pub host: Option<Host>,
}

impl Target {
    /// What its labels are written in: the document's markup, or else the output's.
    pub fn markup(self) -> Option<Markup> {
        self.host.map_or(self.format.spec().kind.markup(), |host| host.spec().markup)
    }
}

/// A file that a filtered document includes, such as an image.
///
/// It is named for its contents, so it replaces no file of the user's, an unchanged picture keeps
/// its name, and any number of documents can share a folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SideFile {
    /// As the document names it: in [`Config::image_dir`].
    pub path: PathBuf,
    /// What it must hold.
    pub bytes: Vec<u8>,
}

/// Lays out the chosen labels of a figure, which are in the given language if that is known.
pub type Letterer =
    dyn FnMut(Figure, Option<&str>, fn(&Label) -> bool, &mut Context) -> Result<Figure>;

/// A block whose options have been read, ready to be run and written.
pub struct SpliceContext<'a, 'w> {
    pub language: Language,
    /// The body of the block, or the file that it names.
    pub source: Arc<Source>,
    pub request: Request,
    pub layout: Layout,
    pub target: Target,
    pub settings: Settings<'a>,
    pub config: &'a Config,
    /// Steps, messages and the world.
    pub run: &'a mut Context<'w>,
    pub interpreters: &'a mut Interpreters,
    /// `None` in a command that makes no images with fonts of its own.
    pub letterer: Option<&'a mut Letterer>,
    pub side_files: &'a mut Vec<SideFile>,
}

impl SpliceContext<'_, '_> {
    /// Runs the block, and gives its figures as the language drew them.
    pub fn run_language(&mut self) -> Result<Vec<BlockOutput>> {
        let outputs =
            self.interpreters.run(self.language, &self.source, &self.request, self.run)?;
        self.run.first_error()?;
        Ok(outputs)
    }

    /// Runs the block, and gives only its figures, at their final size.
    pub fn figures(&mut self) -> Result<Vec<Figure>> {
        let figures = self.run_language()?.into_iter().filter_map(BlockOutput::into_figure);
        figures.map(|figure| self.resize(figure)).collect()
    }

    /// `figure` at the size, and with the description, that the options give it.
    /// For an image, its labels are laid out first, since their ink counts in its size.
    pub fn resize(&mut self, mut figure: Figure) -> Result<Figure> {
        // LaTeX gets its own bytes back, and knows their encoding better than we do.
        if self.target.host != Some(Host::Latex) || self.target.format.is_image() {
            super::check_code_page(&figure, self.run);
        }
        if self.layout.image.draws_glyphs(self.target.format) {
            figure = self.letter(figure, |_| true)?;
        } else if self.target.format == Format::MetaPost {
            figure = self.letter(figure, metapost::needs_glyphs)?;
        }
        self.layout.apply(figure, self.run)
    }

    /// `figure` with its `wanted` labels laid out in real fonts, as PDF and PNG need them.
    pub fn letter(&mut self, figure: Figure, wanted: fn(&Label) -> bool) -> Result<Figure> {
        let Some(letterer) = &mut self.letterer else { return Ok(figure) };
        letterer(figure, self.layout.image.language.as_deref(), wanted, self.run)
    }

    /// Gathers what `write` produces, and passes its messages on.
    pub fn capture(&mut self, write: impl FnOnce(&Settings, &mut Out)) -> Vec<u8> {
        let mut out = Out::default();
        write(&self.settings, &mut out);
        out.report_to(self.run);
        out.take_bytes()
    }

    /// `figure` in the target's format.
    pub fn render(&mut self, figure: Figure) -> Vec<u8> {
        self.render_with_size(figure).0
    }

    /// The same, with its width and height in points.
    pub fn render_with_size(&mut self, figure: Figure) -> (Vec<u8>, Vector) {
        let format = self.target.format.spec();
        let mut out = Out::default();
        let figure = format.prepare(figure, &mut out);
        (format.write)(&figure, &self.settings, &mut out);
        out.report_to(self.run);
        (out.take_bytes(), figure.bounds().size().to_vector())
    }

    /// Makes `figure` a side file. Gives its name, and its width and height in points.
    pub fn store_image(&mut self, figure: Figure) -> Result<(String, Vector)> {
        let (bytes, size) = self.render_with_size(figure);
        Ok((self.store(bytes, self.target.format.extension())?, size))
    }

    /// Makes `bytes` a side file, and gives the name by which to include it.
    pub fn store(&mut self, bytes: Vec<u8>, extension: &str) -> Result<String> {
        let folder = self.config.image_dir.as_ref().ok_or_else(|| {
            Diagnostic::error(Span::default(), "this picture needs a file of its own")
                .hint("use `Engine::filter`, with an `image_dir`: it returns such files")
        })?;
        let digest: String =
            Md5::digest(&bytes)[..8].iter().map(|byte| format!("{byte:02x}")).collect();
        let path = folder.join(format!("fig-{digest}.{extension}"));
        let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        if let Some(host) = self.target.host
            && let Some(character) = name.chars().find(|&part| !(host.spec().fits_file_name)(part))
        {
            let message = format!("{host} cannot include an image from `{}`", folder.display());
            let hint = format!("give `--image-dir` a name without {character:?}");
            return Err(Diagnostic::placeless(message).hint(hint));
        }
        self.side_files.push(SideFile { path, bytes });
        Ok(name)
    }
}
