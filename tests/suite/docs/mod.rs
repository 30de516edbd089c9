//! The manual stays true: its examples run, its links lead somewhere, and its gallery is current.

mod pictures;

use std::fs;
use std::path::PathBuf;

use regex::Regex;

use crate::support::{AS_USER, Scratch, files_in, project};

const LANGUAGES: [&str; 5] = ["ideal", "eukleides", "aspic", "nell", "3dldf"];

struct Example {
    page: PathBuf,
    /// The number of its closing fence.
    last_line: usize,
    /// The page and the first line.
    place: String,
    tag: String,
    text: String,
}

fn pages() -> Vec<PathBuf> {
    let docs = files_in(&project("docs")).into_iter().filter(|path| path.is_file());
    docs.chain(["README.md", "CONTRIBUTING.md"].map(project)).collect()
}

fn examples(is_wanted: impl Fn(&str) -> bool) -> Vec<Example> {
    let mut examples = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let mut lines = text.lines().zip(1..);
        while let Some((line, number)) =
            lines.find(|(line, _)| line.trim_start().starts_with("```"))
        {
            let tag = line.trim_start_matches([' ', '`']);
            let fence = &line[..line.len() - tag.len()];
            let body = lines.by_ref().map(|(line, _)| line).take_while(|line| *line != fence);
            let text: String = body.map(|line| format!("{line}\n")).collect();
            examples.push(Example {
                page: page.clone(),
                last_line: number + text.lines().count() + 1,
                place: format!("{}:{number}", page.display()),
                tag: tag.into(),
                text,
            });
        }
    }
    examples.retain(|example| is_wanted(&example.tag));
    examples
}

/// A copy of `examples/`, for a user who has run `figsplice setup`.
fn workplace() -> Scratch {
    let scratch = Scratch::new();
    scratch
        .shell(&format!("cp -r '{}'/. .; {AS_USER} figsplice setup", project("examples").display()))
        .succeeds();
    scratch
}

/// `text` as a document, if it is only part of one.
fn whole_latex(text: &str) -> String {
    if text.contains("\\documentclass") {
        return text.into();
    }
    format!(
        "\\documentclass{{article}}\\usepackage{{figsplice}}\\begin{{document}}\n{text}\\end{{document}}\n"
    )
}

#[track_caller]
fn run_all(examples: &[Example], command: impl Fn(&Example, &Scratch) -> String) {
    assert!(!examples.is_empty());
    let scratch = workplace();
    for example in examples {
        scratch.write("example", &example.text);
        let run = scratch.shell(&format!("{AS_USER} {}", command(example, &scratch)));
        assert_eq!(run.status, Some(0), "{}\n{}{}", example.place, run.text(), run.stderr);
    }
}

#[test]
fn every_example_is_of_a_kind_that_is_run_or_is_marked_as_text() {
    let known = [&LANGUAGES[..], &["troff", "latex", "markdown", "sh", "text"]].concat();
    let unknown: Vec<_> =
        examples(|tag| !known.contains(&tag)).into_iter().map(|example| example.place).collect();
    assert_eq!(unknown, [""; 0]);
}

#[test]
#[ignore = "needs groff"]
fn troff_examples_typeset() {
    run_all(&examples(|tag| tag == "troff"), |_, _| {
        "figsplice --host troff example | groff -k -t -e -ms -z".into()
    });
}

#[test]
#[ignore = "needs TeX"]
fn latex_examples_typeset() {
    run_all(&examples(|tag| tag == "latex"), |example, scratch| {
        scratch.write("example.tex", whole_latex(&example.text));
        "pdflatex -shell-escape -halt-on-error -interaction=nonstopmode example.tex".into()
    });
}

#[test]
#[ignore = "needs groff and TeX"]
fn command_lines_work() {
    run_all(&examples(|tag| tag == "sh"), |example, _| example.text.clone());
}

#[test]
fn links_lead_to_files() {
    let link = Regex::new(r#"(?:\]\(|src=")([A-Za-z0-9./_-]+\.[a-z]+)[#)"]"#).unwrap();
    for page in pages() {
        for found in link.captures_iter(&fs::read_to_string(&page).unwrap()) {
            assert!(page.with_file_name(&found[1]).exists(), "{}: {}", page.display(), &found[1]);
        }
    }
}

#[test]
fn the_gallery_is_current() {
    let scratch = Scratch::new();
    let (script, fresh) = (project("scripts/gallery"), scratch.path("fresh"));
    scratch
        .shell(&format!("FIGSPLICE=figsplice '{}' '{}'", script.display(), fresh.display()))
        .succeeds_quietly();
    let diff = scratch.run(&["diff", "-rq", "fresh", project("docs/gallery").to_str().unwrap()]);
    assert_eq!(diff.status, Some(0), "run scripts/refresh\n{}{}", diff.text(), diff.stderr);
    let shown = ["docs/gallery.md", "README.md"]
        .map(|page| fs::read_to_string(project(page)).unwrap())
        .concat();
    for picture in files_in(&fresh) {
        assert!(
            shown.contains(&format!("gallery/{}", picture.file_name().unwrap().display())),
            "{picture:?}"
        );
    }
}
