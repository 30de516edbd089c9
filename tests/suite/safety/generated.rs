//! A short run of the fuzzers' generators, and every input with which they have found a fault.

use std::{env, fs, panic};

use figsplice::{Host, Language};

use super::grammar::Grammar;
use super::trial;
use crate::support::project;

/// Tries the programs of `name`. `FIGSPLICE_SEEDS` asks for more of them.
fn count_passing(name: &str, passes: impl Fn(&[u8]) -> bool + panic::RefUnwindSafe) -> (u64, u64) {
    let seeds = env::var("FIGSPLICE_SEEDS").map_or(150, |count| count.parse().unwrap());
    let grammar = Grammar::named(name);
    let (mut passing, mut findings) = (0, Vec::new());
    for text in (0..seeds).map(|seed| grammar.generate("program", seed)) {
        match panic::catch_unwind(|| passes(text.as_bytes())) {
            Ok(has_passed) => passing += u64::from(has_passed),
            Err(_) => findings.push(text),
        }
    }
    findings.sort_by_key(String::len);
    assert!(
        findings.is_empty(),
        "{} findings in {name}, such as:\n{}",
        findings.len(),
        findings[0]
    );
    (passing, seeds)
}

fn try_language(language: Language) {
    let (drawn, tried) = count_passing(language.name(), |text| trial::picture(text, language));
    println!("{language}: {drawn} of {tried} were drawn");
    assert!(drawn > tried / 10, "the grammar of {language} hardly gets past its parser");
}

#[test]
fn ideal() {
    try_language(Language::Ideal);
}

#[test]
fn eukleides() {
    try_language(Language::Eukleides);
}

#[test]
fn aspic() {
    try_language(Language::Aspic);
}

#[test]
fn nell() {
    try_language(Language::Nell);
}

#[test]
fn ldf() {
    try_language(Language::Ldf);
}

#[test]
fn documents() {
    for &host in Host::ALL {
        count_passing(host.name(), |text| {
            trial::document(text, host);
            true
        });
    }
}

#[test]
fn what_the_fuzzers_found_stays_mended() {
    let paths =
        fs::read_dir(project("tests/data/findings")).unwrap().map(|entry| entry.unwrap().path());
    let paths = Vec::from_iter(paths);
    assert!(!paths.is_empty());
    for path in paths {
        println!("{}", path.display());
        let mut text = fs::read(&path).unwrap();
        // The length chooses the format.
        for _ in figsplice::Format::ALL {
            match Language::of_file(&path) {
                Some(language) => {
                    trial::picture(&text, language);
                }
                None => trial::document(&text, Host::of_file(&path).unwrap()),
            }
            text.push(b'\n');
        }
    }
}
