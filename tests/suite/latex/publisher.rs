//! The cache by itself: under another class, damaged, or from another release.

use super::*;

#[test]
#[ignore = "needs TeX"]
fn a_relative_width_survives_another_class() {
    let scratch = with_styles();
    let script = square(3.0, "red") + "draw $\\rule{20bp}{10bp}$ C 0 deg 0.001 blue\n";
    let figure = "\\noindent\\figinput[width=0.5\\linewidth]{a.euk}";
    let body = format!(
        "{figure}\\clearpage\\noindent\\parbox{{\\narrow}}{{{figure}}}\\clearpage\n\
         \\figinput[width=0.5\\linewidth, format=pdf]{{b.euk}}\\clearpage\\onecolumn{figure}"
    );
    scratch.write("a.euk", script).write("b.euk", square(3.0, "red"));
    for (class, line, narrow, escape) in [
        ("{article}", 340.0, 200.0, "-shell-escape"),
        ("[twocolumn]{article}\\columnsep0pt", 420.0, 120.0, "-no-shell-escape"),
    ] {
        let preamble =
            format!("\\usepackage{{figsplice}}\\textwidth{line}bp\\def\\narrow{{{narrow}bp}}");
        scratch.write("paper.tex", article(&preamble, &body).replace("{article}", class));
        build_quietly(&scratch, "pdflatex", escape, "paper");
        let column = if class.contains("two") { line / 2.0 } else { line };
        let pages = scratch.pages("paper.pdf");
        // Half of the label sticks out, and it keeps its size.
        for (page, width) in [(0, column), (1, narrow), (3, line)] {
            assert_near(pages[page].ink_of(RED).unwrap().width, width / 2.0 - 10.3, 1.0);
            assert_size(&pages[page], BLUE, 20.0, 10.0);
        }
        assert_size(&pages[2], RED, column / 2.0, column / 2.0);
        scratch.shell("rm -f a.euk b.euk").succeeds();
    }
}

/// Each way in which an entry is damaged: cut at many places, or marked by a merge.
fn damaged(entry: &str) -> Vec<String> {
    let line_ends = entry.match_indices('\n').map(|(at, _)| at + 1);
    let size_record = entry.find("% size ").unwrap() + "% size 1".len();
    let cuts = line_ends.chain([0, 5, size_record, entry.len() - 3]).filter(|&at| at < entry.len());
    let (head, tail) = entry.split_at(entry[..entry.len() - 40].rfind('\n').unwrap() + 1);
    let merges = [
        format!("<<<<<<< HEAD\n{entry}"),
        format!("{head}<<<<<<< HEAD\n%\n=======\n%\n>>>>>>> theirs\n{tail}"),
        format!("{entry}>>>>>>> theirs\n"),
    ];
    cuts.map(|at| entry[..at].to_owned()).chain(merges).collect()
}

#[test]
#[ignore = "needs TeX"]
fn a_damaged_entry_counts_as_missing() {
    for version in [1, 2] {
        let scratch = with_styles();
        let source = "box filled 1 0 0;";
        // Each folder is a cache of its own, so one run tries all the damage.
        let build = |count: usize, escape: &str| {
            let figure = |index| {
                format!(
                    "\\figsplicesetup{{cache=c{index}}}\\begin{{aspic}}[align=left]{source}\\end{{aspic}}\n"
                )
            };
            let body: String = (0..count).map(figure).collect();
            scratch.write("paper.tex", article("\\usepackage{figsplice}", &body));
            tex(&scratch, "pdflatex", &[escape, "paper"]).succeeds()
        };
        if version == 1 {
            let block = format!(
                "figsplice block 1\nlanguage aspic\nformat pgf\noptions align=left\n\n{source}"
            );
            let sum = scratch.feed(&["md5sum"], &block).text()[..32].to_uppercase();
            let job = format!(
                "figsplice job 1\ncache c0\ndraw {sum} absent {}\n",
                block.replace('\n', "^^J")
            );
            scratch.write("old.fsjob", job).run(&["figsplice", "tex", "update", "old"]).succeeds();
        } else {
            build(1, "-shell-escape");
        }
        let name = scratch.shell("ls c0").text().trim().to_owned();
        let entry = scratch.read(&format!("c0/{name}"));
        assert!(entry.starts_with(&format!("% figsplice cache {version}\n")));
        // Windows line ends are no damage.
        scratch.write(&format!("c0/{name}"), entry.replace('\n', "\r\n"));
        let damaged = damaged(&entry);
        for (text, index) in damaged.iter().zip(1..) {
            scratch.write(&format!("c{index}/{name}"), text);
        }
        build(damaged.len() + 1, "-no-shell-escape")
            .says(&format!("out of date: {}.", damaged.len()));
        assert!(scratch.page("paper.pdf").ink_of(RED).is_some());
        assert!(!words(&scratch, "paper.pdf").contains("HEAD"));
    }
}

#[test]
#[ignore = "needs TeX"]
fn damaged_and_older_entries_are_drawn_again_where_the_program_runs() {
    let scratch = with_styles();
    scratch
        .write("paper.tex", article("\\usepackage{figsplice}", &environment(&square(1.0, "red"))));
    build_quietly(&scratch, "pdflatex", "-shell-escape", "paper");
    let name = &cached(&scratch, ".tex")[0];
    let entry = scratch.read(name);
    let from = |release| entry.replace(concat!("release ", env!("CARGO_PKG_VERSION")), release);
    for text in [&entry[..entry.len() / 2], &from("release 0.0.9")] {
        scratch.write(name, text);
        build_quietly(&scratch, "pdflatex", "-shell-escape", "paper");
        assert_eq!(scratch.read(name), entry);
    }
    // Without the program an older entry will do, and the job still asks for a new one.
    scratch.write(name, from("release 0.0.9"));
    build_quietly(&scratch, "pdflatex", "-no-shell-escape", "paper");
    scratch.run(&["figsplice", "tex", "update", "paper"]).succeeds_quietly();
    assert_eq!(scratch.read(name), entry);
    scratch.write(name, from("release 99.0.0"));
    build_quietly(&scratch, "pdflatex", "-shell-escape", "paper");
    assert_eq!(figures_drawn(&scratch, "paper.log"), 0);
}

#[test]
#[ignore = "needs TeX"]
fn one_name_with_two_contents_draws_both() {
    let write = |name: &str, text: &str| {
        format!("\\begin{{filecontents*}}[overwrite]{{{name}}}\n{text}\n\\end{{filecontents*}}\n")
    };
    let say = |word: &str| format!("box 0, 0, 3, 1\ndraw {word} point(1, 0.5) 0 deg");
    let figures = |name: &str, texts: [String; 2], figure: &str| {
        texts.map(|text| format!("{}{figure}\n\n", write(name, &text))).concat()
    };
    let direct = figures("a.euk", ["\"A\"", "\"B\""].map(say), "\\figinput{a.euk}");
    let data = environment(&(say("string(\"?\")") + "\n")).replacen('\n', "[data=d.txt]\n", 1);
    let body = direct.clone()
        + &figures("d.txt", ["C", "D"].map(String::from), &data)
        + &figures("b.euk", ["\"E\"", "\"F\""].map(say), &environment("@b.euk\n"));
    let document = article("\\usepackage{figsplice}", &body);
    let latexmk = [&LATEXMK[..], &["paper"]].concat();
    for (command, arguments) in
        [("latexmk", &latexmk[..]), ("pdflatex", &["-shell-escape", "paper"])]
    {
        let scratch = with_styles();
        scratch.write("paper.tex", &document);
        tex(&scratch, command, arguments).succeeds();
        assert_eq!(words(&scratch, "paper.pdf"), "A B C D E F", "{command}");
        scratch.run(&["figsplice", "tex", "prune"]).succeeds_quietly();
        build_quietly(&scratch, "pdflatex", "-no-shell-escape", "paper");
        assert_eq!(words(&scratch, "paper.pdf"), "A B C D E F", "the cache of {command}");
    }
    let scratch = with_styles();
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &direct));
    scratch.run(&["figsplice", "paper.tex", "-o", "ready.tex"]).succeeds_quietly();
    build_quietly(&scratch, "pdflatex", "-no-shell-escape", "ready");
    assert_eq!(words(&scratch, "ready.pdf"), "A B");
    scratch
        .write("paper.tex", &document)
        .run(&["figsplice", "paper.tex"])
        .fails()
        .says("two contents");
}
