//! The `figsplice` command: the filter, and its subcommands.

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use super::{filter, render, setup, tex, view};

const EXAMPLES: &str = "\
Examples:
  figsplice paper.ms | eqn | groff -ms -Tpdf > paper.pdf
  figsplice paper.tex -o drawn.tex
  figsplice notes.md -o site/notes.md
  figsplice --check paper.ms
  figsplice render triangle.euk -o triangle.svg
  figsplice view paper.tex

Exit status: 0 done, perhaps with warnings; 1 a picture or file failed; 2 wrong usage.";

/// Draw the pictures that a troff, LaTeX or Markdown document keeps as text
///
/// Copies each document with its IDEAL, Eukleides, Aspic, Nell and 3DLDF blocks replaced by
/// pictures that its typesetter understands. Everything else comes out unchanged.
#[derive(Parser)]
#[command(name = "figsplice", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,

    #[command(flatten)]
    filter: filter::Arguments,
}

#[derive(Subcommand)]
enum Action {
    Render(render::Arguments),
    View(view::Arguments),
    Setup(setup::Arguments),
    Tex(tex::Arguments),
}

pub fn main() -> ExitCode {
    let Arguments { action, filter } = Arguments::parse();
    match action {
        None => filter.engine.run(|console| filter.run(console)),
        Some(Action::Render(render)) => render.engine.run(|console| render.run(console)),
        Some(Action::View(view)) => view.engine.run(|console| view.run(console)),
        Some(Action::Setup(arguments)) => setup::run(&arguments),
        Some(Action::Tex(arguments)) => tex::run(&arguments),
    }
}
