//! `figsplice FILE...`: documents in, documents with their pictures drawn out.

use std::path::{Path, PathBuf};

use super::common::{BuildArgs, EngineArgs, warn_of_unused_flag};
use super::{choices, render};
use crate::engine::Engine;
use crate::host::{Config, Host, Target};
use crate::lang::{Language, Options};
use crate::render::Format;
use crate::source::{Report, has_extension};
use crate::tools;
use crate::tools::build::Build;
use crate::tools::console::Console;
use crate::tools::disk::Disk;
use crate::tools::documents::{self, Documents};
use crate::tools::filter::Filter;

/// Files that typesetters make and the filter does not, besides images.
const TYPESET_EXTENSIONS: [&str; 7] = ["html", "htm", "docx", "odt", "epub", "dvi", "ps"];

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
#[group(skip)]
pub struct Arguments {
    /// The documents, read in order; or a picture file, as for render [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The kind of document [default: by its extension, else by its first lines]
    #[arg(long, value_parser = choices::hosts())]
    host: Option<Host>,

    /// What replaces a block; an image format writes a file and includes it
    /// [default: troff in troff, pgf in LaTeX, svg in Markdown]
    #[arg(long, value_name = "FORMAT", value_parser = choices::formats())]
    to: Option<Format>,

    /// Write the result here, all at once when it is complete
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,

    /// The folder for image files; in Markdown it is relative to the output
    /// [default: figsplice-images]
    #[arg(long, value_name = "DIR")]
    image_dir: Option<PathBuf>,

    /// In Markdown, put the SVG itself in the document
    #[arg(long)]
    inline: bool,

    /// Keep to what troff could do before groff
    #[arg(long)]
    classic: bool,

    #[command(flatten)]
    build: BuildArgs,

    #[command(flatten)]
    pub engine: EngineArgs,
}

impl Arguments {
    /// Its errors are wrong usage.
    pub fn run(&self, console: &mut Console) -> Result<(), Report> {
        let build = self.build.build(&self.output, console);
        let mut engine = Engine::new(self.config(), build.disk(self.engine.access.access()));
        let languages: Vec<_> = self.files.iter().map(|path| self.picture_language(path)).collect();
        let Some(first_picture) = languages.iter().position(Option::is_some) else {
            return self.filter(engine, &self.files, &build, console);
        };
        let only_checks = build.check && tools::files::is_stream(&build.output);
        if self.files.len() > 1 && !only_checks {
            let name = self.files[first_picture].display();
            let message = format!("`{name}` is a picture, so it must be the only file");
            return Err(Report::error(message)
                .hint("to give it options, use `figsplice render FILE KEY=VALUE`")
                .hint("to put it in a document, name it in a block's `file` option"));
        }
        let mut documents = Vec::new();
        for (path, language) in self.files.iter().zip(languages) {
            let Some(language) = language else {
                documents.push(path.clone());
                continue;
            };
            let format = render::choose_format(self.to, &self.output)?;
            self.warn_of_unused_flags(Target { format, host: None }, console);
            let picture = (&**path, language, Options::default());
            tools::render::render(&mut engine, picture, format, &build, console);
        }
        if documents.is_empty() { Ok(()) } else { self.filter(engine, &documents, &build, console) }
    }

    /// The language of `path`, if it is a picture file. An `.ideal` file with `.IS` lines is a
    /// troff document too, and is taken for one unless an image is asked for.
    fn picture_language(&self, path: &Path) -> Option<Language> {
        let language = Language::of_file(path).filter(|_| self.host.is_none())?;
        let wants_image = Format::of_file(&self.output).is_some_and(Format::is_image)
            || self.to.is_some_and(|format| !Host::Troff.formats().contains(&format));
        (wants_image || !documents::has_blocks(path, self.engine.common.limits)).then_some(language)
    }

    fn config(&self) -> Config {
        let default = self.engine.config();
        let image_dir = self.image_dir.clone().or(default.image_dir);
        Config { image_dir, inline_svg: self.inline, classic: self.classic, ..default }
    }

    fn filter(
        &self,
        engine: Engine<Disk>,
        paths: &[PathBuf],
        build: &Build,
        console: &mut Console,
    ) -> Result<(), Report> {
        let mut documents = Documents::new(paths, self.engine.common.limits);
        let host = self.host.unwrap_or_else(|| documents.host());
        let format = self.to.unwrap_or(host.formats()[0]);
        if !host.formats().contains(&format) {
            let names: Vec<&str> = host.formats().iter().map(|format| format.name()).collect();
            return Err(Report::error(format!("a {host} document cannot take {format} pictures"))
                .hint(format!("choose from {}, or name another `--host`", names.join(", "))));
        }
        let target = Target { format, host: Some(host) };
        self.warn_of_unused_flags(target, console);
        if Format::of_file(&self.output).is_some_and(Format::is_image)
            || has_extension(&self.output, &TYPESET_EXTENSIONS)
        {
            let name = self.output.display();
            let warning =
                format!("`{name}` is named like a finished file, but gets a {host} document");
            let hint = "that is still to be typeset, by groff, LaTeX or a tool such as pandoc";
            console.report(&Report::warning(warning).hint(hint));
        }
        let splicer = (host.spec().start)(engine.config());
        Filter { engine, splicer, target, build }.run(documents, console);
        Ok(())
    }

    fn warn_of_unused_flags(&self, target: Target, console: &mut Console) {
        let can_inline = target.host == Some(Host::Markdown) && target.format == Format::Svg;
        if self.inline && !can_inline {
            warn_of_unused_flag("--inline", "it is for SVG in Markdown", console);
        }
        render::warn_of_unused_config(&self.config(), target, console);
        // LaTeX also puts long code in a file.
        let has_side_files = match target.host {
            Some(Host::Latex) => true,
            Some(_) => target.format.is_image() && !(self.inline && can_inline),
            None => false,
        };
        if self.image_dir.is_some() && !has_side_files {
            warn_of_unused_flag("--image-dir", "no image is included from a file", console);
        }
    }
}
