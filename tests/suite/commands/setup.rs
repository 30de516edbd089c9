//! `figsplice setup`, and what man and the shells make of its files.

use super::COMMANDS;
use crate::support::{AS_USER, Scratch};

const MACROS: &str = "usr/share/groff/site-tmac/figsplice.tmac";

fn installed() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("tri.euk", "").shell("figsplice setup --prefix usr").succeeds_quietly();
    scratch
}

#[test]
fn setup_fills_a_prefix_and_says_what_it_wrote() {
    let scratch = Scratch::new();
    let planned = scratch.shell("figsplice setup --dry-run --prefix usr").succeeds_quietly().text();
    assert!(!scratch.has("usr"));
    let done = scratch.shell("figsplice setup --prefix usr").succeeds_quietly().text();
    assert_eq!(planned.replace("would write", "wrote"), done);
    let pages = COMMANDS.map(|command| format!("man/man1/{command}.1"));
    let others = [
        "texmf/tex/latex/figsplice/figsplice.sty",
        "groff/site-tmac/figsplice.tmac",
        "zsh/site-functions/_ideal",
        "man/man1/figsplice-tex-prune.1",
    ];
    for file in pages.iter().map(String::as_str).chain(others) {
        assert!(scratch.has(&format!("usr/share/{file}")) && done.contains(file), "{file}");
    }
    assert!(done.contains("mktexlsr usr/share/texmf"));
}

#[test]
#[ignore = "needs groff and TeX"]
fn after_setup_the_typesetters_find_everything() {
    let scratch = Scratch::new();
    scratch.write("home/.latexmkrc", "$pdf_mode = 1;\n");
    scratch.write("a.tex", "\\documentclass{article}\\usepackage{figsplice}\\begin{document}\n\\begin{aspic}\nbox \"Found\";\n\\end{aspic}\n\\end{document}\n");
    let run = scratch.shell(&format!(
        "{AS_USER} figsplice setup; figsplice setup
         groff -mfigsplice -z < /dev/null
         groff -man -z home/.local/share/man/man1/figsplice.1
         bash -n home/.local/share/bash-completion/completions/figsplice.bash
         latexmk -interaction=nonstopmode a.tex; pdftotext a.pdf"
    ));
    assert!(run.succeeds().text().contains("found groff"));
    assert!(scratch.read("a.txt").contains("Found"));
    assert_eq!(scratch.read("home/.latexmkrc").lines().count(), 2);
}

#[test]
#[ignore = "needs groff"]
fn after_setup_the_line_that_grog_proposes_draws() {
    // Beside the program, in the user's own folder, and below a prefix.
    for (path, flags) in [("", ""), (":$HOME/.local/bin", ""), (":$PWD/usr/bin", "--prefix usr")] {
        let scratch = Scratch::new();
        scratch.write("a.ms", ".LP\n.IS\nmain { conn 0 to (2,1); }\n.IE\n");
        let run = scratch.shell(&format!(
            "{AS_USER}
             mkdir bin; cp $(which figsplice ideal) bin; PATH=$PWD/bin{path}:/usr/bin:/bin
             figsplice setup {flags} > log; eval \"$(grog a.ms) -Z\""
        ));
        assert!(run.succeeds().text().contains("\nDl -288000 144000"), "{path}");
        assert_eq!(scratch.has("bin/gideal"), path.is_empty());
    }
}

#[test]
fn a_file_that_is_foreign_or_edited_is_kept_and_named() {
    for scratch in [Scratch::new(), installed()] {
        let mine = ".\\\" my own figsplice macros\n";
        scratch
            .write(MACROS, mine)
            .shell("figsplice setup --prefix usr")
            .fails()
            .says("figsplice.tmac");
        scratch.shell("figsplice setup --prefix usr --uninstall").succeeds().says("left alone");
        assert_eq!(scratch.shell("find usr -type f").text().trim(), MACROS);
        assert_eq!(scratch.read(MACROS), mine);
    }
}

#[test]
fn the_files_of_an_earlier_release_are_replaced_or_removed() {
    let scratch = installed();
    let current = scratch.read(MACROS);
    let empty_sum = "D41D8CD98F00B204E9800998ECF8427E";
    let manifest = format!("{empty_sum}  groff/site-tmac/figsplice.tmac\n{empty_sum}  gone\n");
    scratch
        .write(MACROS, "")
        .write("usr/share/gone", "")
        .write("usr/share/figsplice/manifest.md5", manifest);
    scratch.shell("mv usr moved; figsplice setup --prefix moved; mv moved usr").succeeds_quietly();
    assert!(scratch.read(MACROS) == current && !scratch.has("usr/share/gone"));

    // The first release wrote no manifest.
    let scratch = Scratch::new();
    scratch.write(MACROS, include_str!("../../data/setup/figsplice-0.1.0.tmac"));
    scratch.shell("figsplice setup --prefix usr").succeeds_quietly();
    assert_eq!(scratch.read(MACROS), current);
}

#[test]
fn uninstalling_leaves_the_home_as_it_was() {
    let scratch = Scratch::new();
    scratch.write("home/.latexmkrc", "$pdf_mode = 1;\n");
    let setup = |flags: &str| {
        let line = format!("{AS_USER} figsplice setup {flags}");
        scratch.shell(&format!("{line} >log; find home ! -type d")).succeeds_quietly().text()
    };
    assert_eq!(setup(""), setup("--uninstall --dry-run"));
    assert_eq!(setup("--uninstall"), "home/.latexmkrc\n");
    assert_eq!(scratch.read("home/.latexmkrc"), "$pdf_mode = 1;\n");
}

#[test]
fn a_tex_without_a_personal_tree_gets_advice() {
    let scratch = Scratch::new();
    let line = format!("chmod +x bin/*; {AS_USER} TEXMFHOME= PATH=$PWD/bin:$PATH figsplice setup");
    let run = scratch.write("bin/kpsewhich", "#!/bin/sh\necho\n").shell(&line).succeeds_quietly();
    assert!(run.text().contains("initexmf --register-root"));
    assert!(scratch.has("home/texmf/tex/latex/figsplice/figsplice.sty"));
}

#[test]
#[ignore = "needs mandoc"]
fn man_pages_are_clean_and_whole() {
    let scratch = installed();
    assert_eq!(scratch.shell("mandoc -Tlint usr/share/man/man1/*").succeeds().text(), "");
    let page = |name| {
        scratch
            .shell(&format!("mandoc -Tascii usr/share/man/man1/{name}.1 | sed 's/.\x08//g'"))
            .text()
    };
    assert!(page("figsplice").contains("Allow a picture N steps of work"));
    assert!(page("euktoeps").contains("  euktoeps -i '\\usepackage{amsmath}' figure.euk\n"));
}

/// What is typed, and a word that must then be on offer.
const COMPLETIONS: [(&str, &str); 7] = [
    ("figsplice ren", "render"),
    ("figsplice render tr", "tri.euk"),
    ("figsplice render tri.euk --t", "--to"),
    ("figsplice tex u", "update"),
    ("figsplice tri.euk --host ma", "markdown"),
    ("eukleides --inter", "--interactive"),
    ("3dldf --qui", "--quiet"),
];

#[test]
#[ignore = "needs fish"]
fn fish_completes() {
    let scratch = installed();
    for (typed, word) in COMPLETIONS {
        let script =
            format!("for file in usr/share/fish/*/*; source $file; end; complete -C '{typed}'");
        let offered = scratch.run(&["fish", "-N", "-c", &script]).succeeds_quietly().text();
        assert!(offered.contains(word), "{typed}: {offered}");
    }
}

#[test]
#[ignore = "needs zsh"]
fn bash_and_zsh_complete() {
    let scratch = installed();
    let shells = [
        ("bash --norc -i", "for file in usr/share/bash-completion/*/*; do . $file; done"),
        ("zsh -f -i", "fpath+=usr/share/zsh/site-functions; autoload compinit; compinit -u -D"),
    ];
    for (shell, setup) in shells {
        // A shell completes only on a terminal. Each line is completed, then made a command that logs it.
        let mut driver = format!("zmodload zsh/zpty; export TERM=dumb; zpty shell {shell}\n");
        driver += &format!("zpty -w shell 'set -o emacs; {setup}; : >log'\n");
        for (typed, _) in COMPLETIONS {
            driver += &format!("zpty -w shell $'{typed}\\t\\x01echo >>log '\n");
        }
        driver += "zpty -w shell exit; zpty -r shell";
        let screen = scratch.run(&["timeout", "60", "zsh", "-fc", &driver]).text();
        let log = scratch.read("log");
        assert_eq!(log.lines().count(), COMPLETIONS.len(), "{screen}");
        for (line, (_, word)) in log.lines().zip(COMPLETIONS) {
            assert!(line.trim_end_matches('=').ends_with(word), "{shell}: {line}");
        }
    }
}
