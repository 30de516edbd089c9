//! Our records against those of the Tenth Edition program, in order, for inputs that we wrote.

use std::fs;

use super::agree;
use crate::support::{Scratch, files_in, project};

#[test]
fn records_are_those_of_the_original() {
    let scratch = Scratch::new();
    scratch.copy("tests/data/ideal/include-file.inc");
    let paths = files_in(&project("tests/data/ideal")).into_iter();
    let cases: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|extension| extension == "raw")).collect();
    assert!(cases.len() > 30);
    for case in cases {
        let run =
            scratch.feed(&["ideal", "-n"], fs::read(case.with_extension("ms")).unwrap()).succeeds();
        let (found, expected) = (run.text(), fs::read_to_string(&case).unwrap());
        let all_agree =
            found.lines().zip(expected.lines()).all(|(found, expected)| agree(found, expected));
        assert!(
            all_agree && found.lines().count() == expected.lines().count(),
            "{case:?}:\n{found}"
        );
        let should_warn = case.file_name().unwrap().to_string_lossy().starts_with("warn-");
        assert_eq!(!run.stderr.is_empty(), should_warn, "{case:?}: {}", run.stderr);
    }
}
