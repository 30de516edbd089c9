//! Whole programs, run as blocks.

mod degenerate;
mod errors;
mod figures;
mod geometry;
mod hidden;
mod language;
mod shapes;
mod words;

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

/// Each case is a program and what it shows, with `|` between values and no needless zeros.
#[track_caller]
fn assert_shows(cases: &[(&str, &str)]) {
    for (program, expected) in cases {
        let outcome = run(program);
        let shown: Vec<&str> =
            outcome.printed.lines().map(|line| line.trim_start_matches(">> ")).collect();
        let shown =
            shown.join(" | ").replace(".000000", "").replace("00000,", ",").replace("00000)", ")");
        assert_eq!((shown.as_str(), outcome.messages), (*expected, vec![]), "{program}");
    }
}
