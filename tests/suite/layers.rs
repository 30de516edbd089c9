//! Imports run one way, however they are written.

use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::support::{files_in, project};

/// From the bottom up. Those in one row may not use each other.
const LAYERS: [&[&str]; 8] = [
    &["source"],
    &["text"],
    &["figure"],
    &["lang", "render"],
    &["host"],
    &["engine"],
    &["tools"],
    &["cli"],
];
const LANGUAGES: [&str; 5] = ["ideal", "eukleides", "aspic", "nell", "ldf"];

/// Names from the top of the crate.
type ModulePath = Vec<String>;

/// Every path in `code`, which stands in `module`, that starts with `crate` or `super`.
fn paths_in(code: TokenStream, module: &ModulePath) -> Vec<ModulePath> {
    let tokens = Vec::from_iter(code);
    let is_word =
        |at: usize, word: &str| matches!(&tokens[at], TokenTree::Ident(name) if name == word);
    let (mut paths, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        if is_word(at, "crate") || is_word(at, "super") {
            at += read_path(&tokens[at..], module.clone(), &mut paths);
            continue;
        }
        if let TokenTree::Group(group) = &tokens[at] {
            let mut inner = module.clone();
            if at >= 2 && is_word(at - 2, "mod") {
                inner.push(tokens[at - 1].to_string());
            }
            paths.extend(paths_in(group.stream(), &inner));
        }
        at += 1;
    }
    paths
}

/// Follows the path or the tree of paths that starts `tokens`. Gives the number that it took.
fn read_path(tokens: &[TokenTree], mut path: ModulePath, paths: &mut Vec<ModulePath>) -> usize {
    let is =
        |token: &TokenTree, sign| matches!(token, TokenTree::Punct(own) if own.as_char() == sign);
    for at in (0..tokens.len()).step_by(3) {
        match &tokens[at] {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                for branch in Vec::from_iter(group.stream()).split(|token| is(token, ',')) {
                    read_path(branch, path.clone(), paths);
                }
                return at + 1;
            }
            TokenTree::Ident(name) if name == "crate" => path.clear(),
            TokenTree::Ident(name) if name == "super" => path.truncate(path.len() - 1),
            name => path.push(name.to_string()),
        }
        if !tokens.get(at + 1..at + 3).is_some_and(|next| next.iter().all(|token| is(token, ':'))) {
            // A lone word, as in `pub(crate)`, is no import.
            if at > 0 || tokens[0].to_string() != "crate" && tokens[0].to_string() != "super" {
                paths.push(path);
            }
            return at + 1;
        }
    }
    tokens.len()
}

fn may_use(module: &[String], path: &[String]) -> bool {
    let rank = |name: &str| LAYERS.iter().position(|row| row.contains(&name));
    let language = |path: &[String]| {
        path.get(1).filter(|name| path[0] == "lang" && LANGUAGES.contains(&name.as_str())).cloned()
    };
    match (language(module), language(path)) {
        (Some(own), Some(other)) => own == other,
        // What the top of the crate exports comes from every layer, so it is refused too.
        _ => path.first().is_some_and(|layer| {
            *layer == module[0] || rank(layer).is_some_and(|below| Some(below) < rank(&module[0]))
        }),
    }
}

fn violations(code: &str, module: &ModulePath) -> Vec<String> {
    let paths = paths_in(code.parse().unwrap(), module).into_iter();
    paths.filter(|path| !may_use(module, path)).map(|path| path.join("::")).collect()
}

fn check_folder(folder: &Path, module: &ModulePath) {
    for path in files_in(folder) {
        let mut inner = module.clone();
        inner.extend(
            path.file_stem().filter(|&stem| stem != "mod").map(|stem| stem.display().to_string()),
        );
        if path.is_dir() {
            check_folder(&path, &inner);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let found = violations(&fs::read_to_string(&path).unwrap(), &inner);
            assert!(found.is_empty(), "{} uses {found:?}", path.display());
        }
    }
}

#[test]
fn imports_run_one_way() {
    let folders = files_in(&project("src")).into_iter();
    for folder in folders.filter(|path| path.is_dir() && !path.ends_with("bin")) {
        let name = folder.file_name().unwrap().display().to_string();
        assert!(LAYERS.concat().contains(&name.as_str()), "{name} has no layer");
        check_folder(&folder, &vec![name]);
    }
}

#[test]
fn every_form_of_import_is_seen() {
    let module = ["lang", "nell", "step"].map(String::from).to_vec();
    for code in [
        "use crate::render::Out;",
        "use crate::{figure::Point, host::{Block, Reader}};",
        "use crate::lang::{self, aspic};",
        "use super::super::ideal::Ideal;",
        "use super::{super::{super::engine}};",
        "use crate::Engine;",
        "use crate::*;",
        "fn f() { g(vec![crate :: tools :: x()]) }",
        "mod tests { use super::super::super::ldf; }",
    ] {
        assert!(!violations(code, &module).is_empty(), "{code}");
    }
    let fine = "// crate::host\npub(crate) use super::{page, super::Options}; mod tests { use super::super::super::*; }";
    assert_eq!(violations(fine, &module), [""; 0]);
}
