//! Whole programs, run as blocks.

mod errors;
mod figures;
mod language;

use crate::figure::Figure;
use crate::lang::{BlockOutput, Request, ldf};
use crate::source::{Context, Limits, NoFiles, Report, Source};

/// What a program gave when it was run as a block.
struct Outcome {
    figures: Vec<Figure>,
    printed: String,
    /// One line each.
    messages: Vec<String>,
}

fn run(program: &str) -> Outcome {
    let (source, mut world) = (Source::shared("test.ldf", program), NoFiles::default());
    let mut context = Context::new(&source, Limits::default(), &mut world);
    let pieces = (ldf::LANGUAGE.start)().run(&source, &Request::default(), &mut context);
    let pieces = context.ok_or_report(pieces).unwrap_or_default().into_iter();
    let figures = pieces.filter_map(|piece| {
        if let BlockOutput::Figure(figure) = piece { Some(figure) } else { None }
    });
    let messages = context.into_reports().iter().map(Report::one_line).collect();
    Outcome { figures: figures.collect(), printed: world.printed, messages }
}
