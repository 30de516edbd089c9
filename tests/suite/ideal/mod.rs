//! IDEAL, through the `ideal` command. Most tests read its raw records.

mod command;
mod erasing;
mod faults;
mod layout;
mod library;
mod limits;
mod messages;
mod original;

use crate::support::{Run, Scratch};

const BOUNDS: [&str; 4] = ["...maxx", "...maxy", "...minx", "...miny"];

/// Runs `ideal -n` on a document, with one-line messages.
fn raw_document(document: impl AsRef<[u8]>) -> Run {
    Scratch::new().feed(&["ideal", "-n", "--message-format=short"], document)
}

/// The same for one picture, whose program starts on line 2.
fn raw(program: &str) -> Run {
    raw_document(format!(".IS\n{program}\n.IE\n"))
}

/// The records of a run, without bounds and leading dots.
fn records(run: &Run) -> Vec<String> {
    let text = run.text();
    let lines = text.lines().filter(|line| !BOUNDS.iter().any(|name| line.starts_with(name)));
    lines.filter_map(|line| line.strip_prefix("...")).map(String::from).collect()
}

/// Whether two lines have the same words, and numbers that agree to a ten-thousandth.
fn agree(found: &str, expected: &str) -> bool {
    let words_agree =
        |(found, expected): (&str, &str)| match (found.parse::<f64>(), expected.parse::<f64>()) {
            (Ok(found), Ok(expected)) => (found - expected).abs() <= 1e-4 * expected.abs().max(1.0),
            _ => found == expected,
        };
    found.split(' ').count() == expected.split(' ').count()
        && found.split(' ').zip(expected.split(' ')).all(words_agree)
}

#[track_caller]
fn assert_records(run: &Run, expected: &[&str]) {
    let found = records(run);
    let all_agree = found.iter().zip(expected).all(|(found, expected)| agree(found, expected));
    assert!(
        found.len() == expected.len() && all_agree,
        "expected {expected:#?}, found {found:#?}\n{}",
        run.stderr
    );
}

/// Asserts that `program` gives these records, newest first, and no message.
#[track_caller]
fn assert_draws(program: &str, expected: &[&str]) {
    assert_records(&raw(program).succeeds_quietly(), expected);
}
