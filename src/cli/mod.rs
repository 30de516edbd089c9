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

/// The definition of every installed command.
const COMMANDS: [fn() -> clap::Command; 11] = [
    figsplice::command,
    ideal::command,
    eukleides::eukleides_command,
    eukleides::euktopst_command,
    euktex::euktoeps_command,
    euktex::euktotex_command,
    euktex::euktopdf_command,
    aspic::command,
    nell::nell_command,
    nell::nellsvg_command,
    ldf::command,
];
