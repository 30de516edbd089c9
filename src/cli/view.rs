//! `figsplice view`: a file's pictures in the browser.

use std::path::PathBuf;

use super::choices;
use super::common::{EngineArgs, SetArgs, block_options};
use crate::host::Host;
use crate::lang::Language;
use crate::source::Report;
use crate::tools::console::Console;
use crate::tools::files;
use crate::tools::view::{self, Contents, ViewedFile};

const EXAMPLES: &str = "\
Examples:
  figsplice view triangle.euk
  figsplice view curve.nll level=4
  figsplice view paper.ms --port 8000";

/// Show a picture, or every figure of a document, in a browser, and redraw it on each save
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A picture file, or a troff, LaTeX or Markdown document
    file: PathBuf,

    /// For a picture file, the options that a block takes, such as level=4
    #[arg(value_name = "KEY=VALUE")]
    options: Vec<String>,

    #[command(flatten)]
    set: SetArgs,

    /// Take the file as a picture in this language [default: by its extension]
    #[arg(long, value_parser = choices::languages(), conflicts_with = "host")]
    lang: Option<Language>,

    /// Take the file as this kind of document [default: by its extension or content]
    #[arg(long, value_parser = choices::hosts())]
    host: Option<Host>,

    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    #[command(flatten)]
    pub engine: EngineArgs,
}

impl Arguments {
    /// Returns only if the page cannot be served. Its errors are wrong usage.
    pub fn run(&self, console: &mut Console) -> Result<(), Report> {
        let path = self.file.clone();
        if files::is_stream(&path) || path.metadata().is_ok_and(|found| !found.is_file()) {
            let name = files::input_name(&path);
            return Err(Report::error(format!("cannot watch `{name}`: it is not a file")));
        }
        let language =
            self.lang.or_else(|| Language::of_file(&path)).filter(|_| self.host.is_none());
        let contents = match (language, self.options.iter().chain(&self.set.values).next()) {
            (Some(language), _) => {
                Contents::Picture(language, block_options(&self.options, &self.set, language)?)
            }
            (None, None) => Contents::Document(self.host),
            (None, Some(option)) => {
                return Err(Report::error(format!("`{option}` is an option for a picture file"))
                    .hint("in a document, write it on the block's opening line"));
            }
        };
        let access = self.engine.access.access().beside(&path);
        let file = ViewedFile { path, contents, access, config: self.engine.config() };
        console.ok_or_report(view::serve(
            file,
            self.port.unwrap_or(0),
            self.engine.common.console(),
        ));
        Ok(())
    }
}
