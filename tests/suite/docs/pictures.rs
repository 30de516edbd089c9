//! Each example of the manual that draws shows its picture beneath it. `scripts/refresh` adds them.
//!
//! A picture is named for its example's text, so an edited example has none until it is drawn again.
//! SVG files are also compared with what we draw today. Typeset pages are not, since their bytes
//! depend on the typesetter's version.

use std::collections::BTreeMap;
use std::{env, fs};

use md5::{Digest, Md5};
use regex::Regex;

use super::{Example, LANGUAGES, examples, pages, whole_latex, workplace};
use crate::support::{AS_USER, Scratch, assert_same_text, files_in, project};

const TROFF_TO_PDF: &str = "figsplice --host troff example | groff -k -t -e -ms -Tpdf >example.pdf";
const LATEX_TO_PDF: &str = r"pdflatex -shell-escape -halt-on-error -jobname example \
    '\AddToHook{begindocument/end}{\pagestyle{empty}}\input{example.tex}'";

/// Whether troff or LaTeX `text` has a picture, perhaps in an environment that it defines itself.
fn has_block(text: &str) -> bool {
    let block = r"\.FIGURE|\.IS|\\figinput|\\begin\{(ideal|eukleides|aspic|nell|ldf)\}";
    let definition = Regex::new(r"\\newfigureenv\s*(\{[^}]+\})").unwrap();
    let mut names = definition.captures_iter(text);
    Regex::new(block).unwrap().is_match(text)
        || names.any(|name| text.contains(&format!("\\begin{}", &name[1])))
}

/// The pictures of `example`, by name. Without `typesets`, that of a typeset page is left empty.
fn pictures_of(example: &Example, scratch: &Scratch, typesets: bool) -> Vec<(String, Vec<u8>)> {
    let digest: String =
        Md5::digest(&example.text)[..4].iter().map(|byte| format!("{byte:02x}")).collect();
    let stem = format!("{}-{digest}", example.page.file_stem().unwrap().display());
    let run = |line: &str| {
        let run = scratch.shell(&format!("{AS_USER} rm -rf out; mkdir out; {line}"));
        assert_eq!(run.status, Some(0), "{}\n{}{}", example.place, run.text(), run.stderr);
    };
    scratch.write("example", &example.text);
    match &*example.tag {
        "troff" | "latex" => {
if !has_block(&example.text) {
                return Vec::new();
            }
            let mut bytes = Vec::new();
            if typesets {
                scratch.write("example.tex", whole_latex(&example.text));
                run(if example.tag == "troff" { TROFF_TO_PDF } else { LATEX_TO_PDF });
                run("pdftoppm -r 110 -singlefile example.pdf | pnmcrop -white -margin=8 | pnmtopng >page.png");
                bytes = fs::read(scratch.path("page.png")).unwrap();
            }
            return vec![(format!("{stem}.png"), bytes)];
        }
        "markdown" => run("figsplice --host markdown example --image-dir drawn | grep -o 'drawn/fig-[0-9a-f]*.svg' |
                           nl -nrz | while read -r number name; do cp $name out/$number.svg; done"),
        language => run(&format!("figsplice render example --lang {language} -o out/a.svg")),
    }
    let drawn = files_in(&scratch.path("out")).into_iter().zip(1..);
    drawn.map(|(path, number)| (format!("{stem}-{number}.svg"), fs::read(path).unwrap())).collect()
}

/// `text`, a page, with each of `lines` after the line of its number, and no other pictures.
fn with_pictures(text: &str, lines: &BTreeMap<usize, String>) -> String {
    let mut page = String::new();
    for (line, number) in text.lines().zip(1..) {
        if line.starts_with("![The result](pictures/") {
            // The empty line before it goes too.
            page.pop();
            continue;
        }
        page += &format!("{line}\n");
        page.extend(lines.get(&number).map(|pictures| format!("\n{pictures}\n")));
    }
    page
}

#[test]
fn every_example_that_draws_shows_its_current_picture() {
    let refreshes = env::var_os("FIGSPLICE_REFRESH").is_some();
    let (scratch, folder) = (workplace(), project("docs/pictures"));
    let examples =
        examples(|tag| LANGUAGES.contains(&tag) || ["troff", "latex", "markdown"].contains(&tag));
    let mut wanted = BTreeMap::new();
    for page in pages().into_iter().filter(|page| !page.ends_with("README.md")) {
        let mut lines = BTreeMap::new();
        for example in examples.iter().filter(|example| example.page == page) {
            let pictures = pictures_of(example, &scratch, refreshes);
            let links = Vec::from_iter(
                pictures.iter().map(|(name, _)| format!("![The result](pictures/{name})")),
            );
            if !links.is_empty() {
                lines.insert(example.last_line, links.join(" "));
            }
            wanted.extend(pictures);
        }
        let is_of_a_language = LANGUAGES.iter().any(|name| page.ends_with(format!("{name}.md")));
        assert!(lines.len() >= 5 || !is_of_a_language, "{} shows too little", page.display());
        let expected = with_pictures(&fs::read_to_string(&page).unwrap(), &lines);
        if refreshes {
            fs::write(&page, &expected).unwrap();
        }
        assert_same_text(&fs::read_to_string(&page).unwrap(), &expected);
    }
    if refreshes {
        fs::create_dir_all(&folder).unwrap();
        files_in(&folder).into_iter().try_for_each(fs::remove_file).unwrap();
        wanted.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes)).unwrap();
    }
    let expected_files = Vec::from_iter(wanted.keys().map(|name| folder.join(name)));
    assert_eq!(files_in(&folder), expected_files, "run scripts/refresh");
    for (name, bytes) in wanted.iter().filter(|(name, _)| name.ends_with(".svg")) {
        assert!(
            fs::read(folder.join(name)).unwrap() == *bytes,
            "{name} is stale: run scripts/refresh"
        );
    }
}

#[test]
fn an_environment_of_ones_own_draws_only_where_it_is_used() {
    let definition = r"\newfigureenv{mine}{aspic}{}[\begin{center}][\end{center}]";
    assert!(!has_block(definition));
    assert!(has_block(&format!(r"{definition}\begin{{mine}}box;\end{{mine}}")));
}
