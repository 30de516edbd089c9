//! The arguments and exit codes of every command.
//!
//! Each command has a clap definition, from which its help, man page and completions come, and a
//! `main` that its binary calls.

pub mod aspic;
mod choices;
mod common;
pub mod eukleides;
pub mod euktex;
pub mod figsplice;
mod filter;
pub mod ideal;
pub mod ldf;
pub mod nell;
mod render;
mod setup;
mod tex;
mod view;

use clap::CommandFactory;

/// The definition of every installed command.
const COMMANDS: [fn() -> clap::Command; 11] = [
    figsplice::Arguments::command,
    ideal::Arguments::command,
    eukleides::Eukleides::command,
    eukleides::Euktopst::command,
    euktex::EpsArguments::command,
    euktex::Euktotex::command,
    euktex::Euktopdf::command,
    aspic::Arguments::command,
    nell::NellArguments::command,
    nell::NellsvgArguments::command,
    ldf::Arguments::command,
];
