//! The `figsplice` command and its subcommands.

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::{render, tex, view};

#[derive(Parser)]
#[command(name = "figsplice", version)]
struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Render(render::Arguments),
    View(view::Arguments),
    Tex(tex::Arguments),
}

pub fn command() -> clap::Command {
    Arguments::command()
}

pub fn main() -> ExitCode {
    match Arguments::parse().action {
        Action::Render(arguments) => render::run(&arguments),
        Action::View(arguments) => view::run(&arguments),
        Action::Tex(arguments) => tex::run(&arguments),
    }
}
