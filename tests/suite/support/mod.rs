//! What the tests share: a scratch folder to run commands in, and pages turned into pixels.

mod raster;
mod scratch;

use std::path::{Path, PathBuf};

pub use raster::Raster;
pub use scratch::{Run, Scratch};

/// Points in a centimetre.
pub const CM: f64 = 72.0 / 2.54;

pub const RED: [u8; 3] = [255, 0, 0];
pub const GREEN: [u8; 3] = [0, 255, 0];
pub const BLUE: [u8; 3] = [0, 0, 255];

/// Begins a command line that runs as a new user, whose home is `home` in the scratch folder.
/// TeX keeps its real font cache, which is slow to make again.
pub const AS_USER: &str = "unset XDG_DATA_HOME XDG_CONFIG_HOME TEXMFHOME
    export TEXMFVAR=$(kpsewhich -var-value TEXMFVAR 2>/dev/null)
    export HOME=$PWD/home PATH=$PWD/home/.local/bin:$PATH;";

/// The folder of a release build, if its commands are to be tested instead of those just built.
pub fn release_commands() -> Option<PathBuf> {
    std::env::var_os("FIGSPLICE_RELEASE").map(PathBuf::from)
}

/// A path below the top of the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// What `folder` holds, sorted by name.
#[track_caller]
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// `text` encoded in Latin-1.
pub fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// Shows a diff if two texts differ.
#[track_caller]
pub fn assert_same_text(found: &str, expected: &str) {
    let diff = similar::TextDiff::from_lines(expected, found);
    assert!(found == expected, "{}", diff.unified_diff().header("expected", "found"));
}

/// Settings for a property test that tries the same `cases` inputs on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1981);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
