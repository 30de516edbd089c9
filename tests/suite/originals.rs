//! Our own Eukleides and Aspic programs give what Debian's originals make of them.

use std::fs;
use std::path::PathBuf;

use crate::support::{Scratch, files_in, project};

/// The original refuses the first two, which use additions to the language. It draws the third
/// wrongly, since it mixes up arguments that name parameters.
const BEYOND_THE_ORIGINAL: [&str; 3] =
    ["confocal-conics.euk", "nine-point-circle.euk", "kites-and-darts.euk"];

fn programs(extension: &str) -> Vec<PathBuf> {
    let folders = ["examples", "examples/gallery", "tests/data/eukleides", "tests/data/aspic"];
    let mut paths = Vec::from_iter(folders.iter().flat_map(|folder| files_in(&project(folder))));
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.retain(|path| !BEYOND_THE_ORIGINAL.iter().any(|name| path.ends_with(name)));
    paths
}

/// Runs each program through our `command` and the original. Gives how many drew and printed.
fn compare(command: &str, extension: &str, flags: &str) -> (usize, usize) {
    let original = project("target/originals/usr/bin").join(command);
    let (mut drawn, mut printed) = (0, 0);
    for path in programs(extension) {
        let (scratch, name) = (Scratch::new(), path.display().to_string());
        for side in ["ours", "theirs"] {
            scratch.write(&format!("{side}.{extension}"), fs::read(&path).unwrap());
        }
        let ours = scratch.shell(&format!("{command} {flags} ours.{extension}")).succeeds().text();
        // The original prints on standard error.
        let line = format!("'{}' {flags} theirs.{extension} 2>&1", original.display());
        assert_same_words(&ours, &scratch.shell(&line).succeeds().text(), &name);
        printed += usize::from(!ours.is_empty());
        if scratch.has("ours.eps") {
            scratch.page("ours.eps").assert_same_ink(&scratch.page("theirs.eps"), &name);
            drawn += 1;
        }
    }
    (drawn, printed)
}

/// Numbers may differ in their last digit, and in the sign of a zero.
fn assert_same_words(ours: &str, theirs: &str, name: &str) {
    assert_eq!(ours.split_whitespace().count(), theirs.split_whitespace().count(), "{name}");
    for (our, their) in ours.split_whitespace().zip(theirs.split_whitespace()) {
        match (our.parse::<f64>(), their.parse::<f64>()) {
            (Ok(our), Ok(their)) => assert!(
                (our - their).abs() <= 2e-4 + 1e-5 * their.abs(),
                "{name}: {our}, not {their}"
            ),
            _ => assert_eq!(our, their, "{name}"),
        }
    }
}

#[test]
#[ignore = "needs Ghostscript and scripts/originals"]
fn eukleides_draws_and_prints_as_the_original_does() {
    let (drawn, printed) = compare("eukleides", "euk", "-b");
    assert!(drawn >= 14 && printed >= 12, "{drawn} drew and {printed} printed");
}

#[test]
#[ignore = "needs Ghostscript and scripts/originals"]
fn aspic_draws_as_the_original_does() {
    assert!(compare("aspic", "aspic", "").0 >= 4);
}
