//! The file that is being viewed, as the blocks that it holds at the moment.

use std::path::PathBuf;

use super::Arguments;
use crate::cli::common::block_options;
use crate::cli::{documents, files};
use crate::figure::Markup;
use crate::host::{Block, Host, Studio};
use crate::lang::{Language, Options};
use crate::render::svg;
use crate::source::{Access, Disk, Limits, Printer, Report};

pub struct ViewedFile {
    pub path: PathBuf,
    kind: Kind,
    access: Access,
    limits: Limits,
}

enum Kind {
    Picture(&'static Language, Options),
    /// Of this kind, or of whatever kind it looks like.
    Document(Option<&'static Host>),
}

impl ViewedFile {
    /// Its errors are wrong usage.
    pub fn new(arguments: &Arguments) -> Result<Self, Report> {
        let path = arguments.file.clone();
        if files::is_stream(&path) || path.metadata().is_ok_and(|found| !found.is_file()) {
            let name = files::input_name(&path);
            return Err(Report::error(format!("cannot watch `{name}`: it is not a file")));
        }
        let language = arguments.lang.or_else(|| Language::of_file(&path));
        let kind = match (language.filter(|_| arguments.host.is_none()), arguments.options.first())
        {
            (Some(language), _) => {
                Kind::Picture(language, block_options(&arguments.options, language)?)
            }
            (None, None) => Kind::Document(arguments.host),
            (None, Some(option)) => {
                return Err(Report::error(format!("`{option}` is an option for a picture file"))
                    .hint("in a document, write it on the block's opening line"));
            }
        };
        let access = arguments.access.access().beside(&path);
        Ok(Self { path, kind, access, limits: arguments.common.limits })
    }

    pub fn is_document(&self) -> bool {
        matches!(self.kind, Kind::Document(_))
    }

    /// Reads the file afresh. Gives its blocks, and the markup of their labels.
    pub fn blocks(&self) -> Result<(Vec<Block>, Option<Markup>), Report> {
        match &self.kind {
            Kind::Picture(language, options) => {
                let body = files::read_source(&self.path, &self.limits)?;
                let heading = Ok((*language, options.clone()));
                Ok((vec![Block { opening: body.clone(), body, heading }], None))
            }
            Kind::Document(host) => {
                let mut reader = documents::open(self.path.clone(), self.limits)?;
                let host = host.unwrap_or_else(|| Host::of(&mut reader));
                let blocks = host.blocks(&mut reader);
                reader.finish()?;
                Ok((blocks, host.markup))
            }
        }
    }

    /// Where its blocks are drawn: under the file policy of a document, and writing no file at all.
    pub fn studio<'a>(
        &self,
        markup: Option<Markup>,
        report: &'a mut dyn FnMut(&Report),
    ) -> Studio<'a> {
        let mut disk = Disk::new(self.access.clone(), Printer::Kept(String::new()));
        disk.discards_writes = true;
        let mut studio = Studio::new(&svg::FORMAT, disk, report);
        (studio.limits, studio.markup) = (self.limits, markup);
        studio
    }
}
