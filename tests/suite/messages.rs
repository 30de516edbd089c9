//! What users read after a mistake: each input in `tests/data/messages` has a snapshot beside it.
//!
//! `scripts/refresh` rewrites the snapshots. Read the difference before you commit it.

use std::{env, fs};

use crate::support::{Scratch, assert_same_text, project};

#[test]
fn every_mistake_gets_the_message_in_its_snapshot() {
    let folder = project("tests/data/messages");
    let mut names: Vec<String> = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    let scratch = Scratch::new();
    for name in &names {
        scratch.write(name, fs::read(folder.join(name)).unwrap());
    }
    // A `.txt` file is data that a picture reads.
    let inputs: Vec<_> =
        names.iter().filter(|name| !name.ends_with(".stderr") && !name.ends_with(".txt")).collect();
    assert!(!inputs.is_empty());
    for name in inputs {
        let run = scratch.run(&["figsplice", "--check", name]);
        let has_error = run.stderr.lines().any(|line| line.starts_with("error"));
        assert!(
            run.stderr.contains(name.as_str()),
            "{name} gets no located message:\n{}",
            run.stderr
        );
        assert_eq!(run.status, Some(i32::from(has_error)), "{name}");
        let snapshot = folder.join(format!("{name}.stderr"));
        if env::var_os("FIGSPLICE_REFRESH").is_some() {
            fs::write(&snapshot, &run.stderr).unwrap();
        }
        assert_same_text(&run.stderr, &fs::read_to_string(snapshot).unwrap_or_default());
    }
}
