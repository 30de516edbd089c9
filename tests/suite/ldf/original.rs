//! Our MetaPost and our printed text against what GNU 3DLDF gave for the same programs.

use std::fs;

use super::{assert_numbers, numbers};
use crate::support::{Scratch, project};

const FOLDER: &str = "tests/data/ldf/original";

/// Each drawing statement as its words and connectors, and its points and colour.
fn statements(metapost: &str) -> Vec<(String, Vec<f64>)> {
    let code: Vec<&str> = metapost.lines().filter(|line| !line.starts_with('%')).collect();
    let code = code
        .join(" ")
        .replace("begingroup", ";")
        .replace("--(", "-- (")
        .replace(")--", ") --")
        .replace(")..", ") ..");
    let starts = ["draw", "fill", "un", "label", "clip", "beginfig", "endfig"];
    let drawing = code
        .split(';')
        .map(str::trim)
        .filter(|text| starts.iter().any(|start| text.starts_with(start)));
    let parts = |statement: &str| {
        let (shape, style) = statement.split_once("with").unwrap_or((statement, ""));
        let shape = shape.split(" etex").next().unwrap();
        let words = shape.split([' ', '(']).filter(|word| !word.is_empty() && !word.contains("cm"));
        let color =
            style.strip_prefix("color").map_or(vec![0.0; 3], |rest| numbers(rest)[..3].into());
        (words.collect::<Vec<_>>().join(" "), [numbers(shape), color].concat())
    };
    drawing.map(parts).collect()
}

/// Without what the manual and the program print differently.
fn bare(printed: &str) -> String {
    printed.replace("point: ", "").replace('"', "").replace("(unknown numeric)", "0")
}

#[test]
fn programs_give_what_the_original_gave() {
    let scratch = Scratch::new();
    let names: Vec<String> = fs::read_dir(project(FOLDER))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    for name in &names {
        scratch.copy(&format!("{FOLDER}/{name}"));
    }
    let programs: Vec<&str> = names.iter().filter_map(|name| name.strip_suffix(".ldf")).collect();
    assert_eq!(programs.len(), 33);
    for name in programs {
        let printed =
            bare(&scratch.run(&["3dldf", name, "-o", "ours.mp"]).succeeds_quietly().text());
        let expected =
            bare(&fs::read_to_string(scratch.path(&format!("{name}.stdout"))).unwrap_or_default());
        let words = |text: &str| text.replace(|character: char| !character.is_alphabetic(), "");
        assert_eq!(words(&printed), words(&expected), "{name}");
        assert_numbers(&numbers(&printed), &numbers(&expected), 1e-4, name);

        let (ours, theirs) = (
            statements(&scratch.read("ours.mp")),
            statements(&scratch.read(&format!("{name}.mp"))),
        );
        assert_eq!(ours.len(), theirs.len(), "{name}");
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert_eq!(ours.0, theirs.0, "{name}");
            assert_numbers(&ours.1, &theirs.1, 0.002, name);
        }
    }
}
