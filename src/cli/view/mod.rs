//! `figsplice view`: a page on this machine that shows a file's pictures as they are edited.
//!
//! `subject` finds the blocks, a `card` draws one, `preview` keeps them all up to date, and
//! `server` answers the page in `page/`.

mod card;
mod controls;
mod preview;
mod server;
mod subject;
mod watch;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::common::{AccessArgs, CommonArgs};
use super::{choices, files};
use crate::host::Host;
use crate::lang::Language;
use crate::source::Report;
use preview::Preview;
use server::Server;
use subject::ViewedFile;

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

    /// Take the file as a picture in this language [default: by its extension]
    #[arg(long, value_parser = choices::languages(), conflicts_with = "host")]
    lang: Option<&'static Language>,

    /// Take the file as this kind of document [default: by its extension or content]
    #[arg(long, value_parser = choices::hosts())]
    host: Option<&'static Host>,

    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    #[command(flatten)]
    access: AccessArgs,

    #[command(flatten)]
    common: CommonArgs,
}

/// Returns only if the page cannot be served.
pub fn run(arguments: &Arguments) -> ExitCode {
    let mut console = arguments.common.console();
    match ViewedFile::new(arguments) {
        Ok(subject) => {
            let served = serve(subject, arguments);
            console.ok_or_report(served);
        }
        Err(report) => console.misuse(&report),
    }
    console.status()
}

fn serve(subject: ViewedFile, arguments: &Arguments) -> Result<(), Report> {
    // Later the file may vanish while it is saved, but now a wrong name is a mistake.
    subject.blocks()?;
    let server = Server::bind(arguments.port.unwrap_or(0))?;
    let name = files::input_name(&arguments.file);
    // The page works even if nobody reads this.
    let _ = writeln!(io::stdout(), "Showing {name} at {} (Ctrl-C ends it)", server.address());
    server.run(&mut Preview::new(subject, arguments.common.console()))
}
