//! Tests of the Eukleides language, through the `eukleides` and `euktopst` commands.

mod commands;
mod errors;
mod faults;
mod language;
mod limits;
mod pages;
mod theorems;

use crate::support::{Run, Scratch, assert_same_text};

/// Runs `script` in batch mode, with more `flags`.
fn run_with(flags: &[&str], script: impl AsRef<[u8]>) -> (Scratch, Run) {
    let scratch = Scratch::new();
    let run = scratch.write("f.euk", script).run(&[&["eukleides", "-b", "f.euk"], flags].concat());
    (scratch, run)
}

/// What `script` prints, with each run of blanks and line ends as one space.
#[track_caller]
fn printed(script: impl AsRef<[u8]>) -> String {
    run_with(&[], script).1.succeeds_quietly().words()
}

/// Asserts that each script prints the words beside it;
/// a coordinate may be written without its trailing zeros.
#[track_caller]
fn assert_prints(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        let short =
            |word: &str| word.parse::<f64>().map_or(word.to_owned(), |number| number.to_string());
        let lines = |text: &str| {
            format!("{script}\n{}\n", text.split(' ').map(short).collect::<Vec<_>>().join(" "))
        };
        assert_same_text(&lines(&printed(script)), &lines(expected));
    }
}

/// Asserts that each script fails at `line:column` with these words, and leaves no picture.
#[track_caller]
fn assert_fails(flags: &[&str], cases: &[(&str, &str, &str)]) {
    for (script, place, words) in cases {
        let (scratch, run) = run_with(flags, script);
        assert_eq!(run.status, Some(1), "{script:.200}\n{}", run.stderr);
        run.says(&format!("f.euk:{place}")).says(words);
        assert!(!scratch.has("f.eps"), "{script:.200}");
    }
}
