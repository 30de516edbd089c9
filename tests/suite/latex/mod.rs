//! Everything TeX: the two outputs, the filter, the packages and the euk* commands.

mod cache;
mod euk_commands;
mod filter;
mod html;
mod messages;
mod options;
mod outputs;
mod package;
mod pictures;
mod placement;
mod publisher;
mod routes;
mod runaways;

use std::fs;

use crate::support::{
    BLUE, CM, GREEN, RED, Raster, Run, Scratch, assert_near, files_in, latin_1, project,
};

const ENGINES: [&str; 4] = ["pdflatex", "latex", "xelatex", "lualatex"];
const LATEXMK: [&str; 4] = ["-r", "figsplice.latexmkrc", "-pdf", "-no-shell-escape"];
const CYAN: [u8; 3] = [0, 255, 255];
const MAGENTA: [u8; 3] = [255, 0, 255];

/// Defines `\report{NAME}`, which prints the size of box 0 in big points for `box_size` to read.
const REPORT: &str = r"\makeatletter\def\inbp#1{\strip@pt\dimexpr#1*800/803\relax\space}\makeatother
    \def\report#1{\typeout{box #1: \inbp{\wd0}\inbp{\ht0}\inbp{\dp0}}}";

/// A scratch folder that holds the style files and the latexmk rule.
fn with_styles() -> Scratch {
    let scratch = Scratch::new();
    scratch.copy("tex/figsplice.sty").copy("tex/eukleides.sty").copy("tex/figsplice.latexmkrc");
    scratch
}

/// Copies in all that `folder` of the test data holds, to `place`.
fn copy_data(scratch: &Scratch, folder: &str, place: &str) {
    for path in files_in(&project(&format!("tests/data/latex/{folder}"))) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() {
            copy_data(scratch, &format!("{folder}/{name}"), &format!("{place}/{name}"));
        } else {
            scratch.write(&format!("{place}/{name}"), fs::read(&path).unwrap());
        }
    }
}

/// An article whose `body` starts on line 3.
fn article(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}{preamble}\\pagestyle{{empty}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )
}

/// A Eukleides script that fills a square of `side` centimetres.
fn square(side: f64, color: &str) -> String {
    format!("box 0, 0, 3, 3\nA B C D square {side}\ndraw [A.B.C.D] {color}\n")
}

fn environment(script: &str) -> String {
    format!("\\begin{{eukleides}}\n{script}\\end{{eukleides}}\n")
}

/// Runs an engine once. Its messages are not folded, and come as if on standard error.
#[track_caller]
fn tex(scratch: &Scratch, engine: &str, arguments: &[&str]) -> Run {
    let start = ["env", "max_print_line=10000", engine, "-interaction=nonstopmode"];
    let run = scratch.run(&[&start, arguments].concat());
    Run { stderr: format!("{}{}", run.text(), run.stderr), stdout: Vec::new(), ..run }
}

/// The pages of `job`, by way of dvips if `engine` makes DVI.
#[track_caller]
fn pages(scratch: &Scratch, engine: &str, job: &str) -> Vec<Raster> {
    if !["latex", "tex", "etex"].contains(&engine) {
        return scratch.pages(&format!("{job}.pdf"));
    }
    scratch.run(&["dvips", "-q", &format!("{job}.dvi"), "-o", "pages.ps"]).succeeds();
    scratch.pages("pages.ps")
}

#[track_caller]
fn assert_size(page: &Raster, color: [u8; 3], width: f64, height: f64) {
    let ink = page.ink_of(color).unwrap_or_else(|| panic!("nothing is coloured {color:?}"));
    assert_near(ink.width, width, 1.5);
    assert_near(ink.height, height, 1.5);
}

#[track_caller]
fn assert_square(page: &Raster, color: [u8; 3], centimeters: f64) {
    assert_size(page, color, centimeters * CM, centimeters * CM);
}

/// How many figures the package had drawn in the run that wrote `log`.
fn figures_drawn(scratch: &Scratch, log: &str) -> usize {
    scratch.read(log).matches("Running figsplice").count()
}

/// The width, height and depth that `\report{name}` printed.
#[track_caller]
fn box_size(run: &Run, name: &str) -> [f64; 3] {
    let (_, rest) = run.stderr.split_once(&format!("box {name}: ")).expect(name);
    let mut numbers = rest.split_whitespace().map(|number| number.parse().unwrap());
    std::array::from_fn(|_| numbers.next().unwrap())
}

#[track_caller]
fn assert_box(run: &Run, name: &str, expected: [f64; 3], tolerance: f64) {
    let found = box_size(run, name);
    let is_near =
        found.iter().zip(expected).all(|(side, wanted)| (side - wanted).abs() <= tolerance);
    assert!(is_near, "{name} is {found:?}, not {expected:?}");
}

/// Builds `job` once, and asserts that neither the package nor TeX's line breaking complained.
#[track_caller]
fn build_quietly(scratch: &Scratch, engine: &str, escape: &str, job: &str) -> Run {
    let run = tex(scratch, engine, &[escape, job]).succeeds();
    let complaint = ["figsplice Warning", "Overfull"].iter().any(|word| run.stderr.contains(word));
    assert!(!complaint, "{}", run.stderr);
    run
}

/// The words of a PDF file, with one blank between them.
#[track_caller]
fn words(scratch: &Scratch, pdf: &str) -> String {
    scratch.run(&["pdftotext", pdf, "-"]).succeeds().words()
}

/// The files in the cache whose names end in `ending`.
fn cached(scratch: &Scratch, ending: &str) -> Vec<String> {
    let files = fs::read_dir(scratch.path("figsplice-cache")).unwrap();
    let names =
        files.map(|file| format!("figsplice-cache/{}", file.unwrap().file_name().display()));
    names.filter(|name| name.ends_with(ending)).collect()
}
