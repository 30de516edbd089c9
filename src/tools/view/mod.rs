//! A page on this machine that shows a file's pictures as they are edited.
//!
//! `file` finds the blocks, `block` draws one, `preview` keeps them all up to date, `routes` answers
//! the page in `page/`, and `server` takes its connections.

mod block;
mod controls;
mod file;
mod preview;
mod routes;
mod server;
mod watch;

use std::io::{self, Write};

pub use file::{Contents, ViewedFile};

use super::console::Console;
use super::files;
use crate::source::Report;
use preview::Preview;

/// Serves the page on `port`, or for 0 on any that is free. Returns only if that fails.
pub fn serve(file: ViewedFile, port: u16, console: Console) -> Result<(), Report> {
    // Later the file may vanish while it is saved, but now a wrong name is a mistake.
    file.blocks(drop)?;
    let (listener, address) = server::bind(port).map_err(|error| {
        Report::cannot(&format!("listen on port {port}"), &error)
            .hint("without `--port`, a free one is chosen")
    })?;
    let name = files::input_name(&file.path);
    // The page works even if nobody reads this.
    let _ = writeln!(io::stdout(), "Showing {name} at http://{address}/ (Ctrl-C ends it)");
    server::run(listener, Preview::new(file, console))
        .map_err(|error| Report::cannot("take requests", &error))
}
