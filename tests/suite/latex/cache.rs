//! The cache: never stale, never drawn twice, and safe in the hands of a stranger's document.

use std::time::{Duration, SystemTime};

use super::*;

const KEY: &str = "0123456789ABCDEF0123456789ABCDEF";

/// A figure of its own, one that reads a file, and an IDEAL box that is used by a later figure.
fn write_document(scratch: &Scratch, name: &str, side: f64, flag_height: f64) {
    let body = [
        environment(&square(side, "red")),
        "\\figinput{blue square.euk}\n".into(),
        format!(
            "\\begin{{ideal}}\nflag {{ conn 0 to 1 to (0, {flag_height}); }}\n\\end{{ideal}}\n"
        ),
        "\\color{green}\\begin{ideal}[width=40bp]\nmain { put flag { }; }\n\\end{ideal}".into(),
    ];
    scratch.write(name, article("\\usepackage{figsplice}", &body.concat()));
}

/// Changes one thing at a time, and checks the page after each `build`.
fn follow_changes(job: &str, pdf: &str, build: impl Fn(&Scratch, usize)) -> Scratch {
    let scratch = with_styles();
    fs::create_dir(scratch.path("out dir")).unwrap();
    // The red side, the blue side, the flag's height, and how many figures that changes.
    let steps = [
        (1.0, 1.0, 1.0, 4),
        (1.0, 1.0, 1.0, 0),
        (1.0, 2.0, 1.0, 1),
        (2.0, 2.0, 1.0, 1),
        (2.0, 1.0, 2.0, 3),
    ];
    let mut saved = SystemTime::now() - Duration::from_secs(3600);
    for (red, blue, flag, drawn) in steps {
        let document = format!("{job}.tex");
        write_document(&scratch, &document, red, flag);
        scratch.write("blue square.euk", square(blue, "blue"));
        // latexmk cannot tell apart two edits of one size in one second, and no author makes them.
        saved += Duration::from_secs(60);
        for name in [&document, "blue square.euk"] {
            fs::File::open(scratch.path(name)).unwrap().set_modified(saved).unwrap();
        }
        build(&scratch, drawn);
        let page = scratch.page(pdf);
        assert_square(&page, RED, red);
        assert_square(&page, BLUE, blue);
        assert_size(&page, GREEN, 40.0, 40.0 * flag);
    }
    scratch
}

#[test]
#[ignore = "needs TeX"]
fn shell_escape_draws_just_what_changed() {
    let scratch = follow_changes("my $(paper)", "out dir/my $(paper).pdf", |scratch, drawn| {
        tex(
            scratch,
            "pdflatex",
            &["-shell-escape", "-output-directory=out dir", "my $(paper).tex"],
        )
        .succeeds();
        assert_eq!(figures_drawn(scratch, "out dir/my $(paper).log"), drawn);
    });
    let log = scratch.read("out dir/my $(paper).log");
    for command in log.lines().filter_map(|line| line.split_once("Running figsplice tex draw ")) {
        assert!(command.1.bytes().all(|byte| byte.is_ascii_hexdigit()), "{command:?}");
    }
    assert!(!scratch.has("figsplice-cache"));
    let removed = scratch.run(&["figsplice", "tex", "prune", "out dir"]).succeeds_quietly().text();
    assert_eq!(removed.lines().count(), 3);
    assert_eq!(fs::read_dir(scratch.path("out dir/figsplice-cache")).unwrap().count(), 4);
}

#[test]
#[ignore = "needs TeX"]
fn latexmk_draws_what_changed() {
    follow_changes("my paper", "out/my paper.pdf", |scratch, drawn| {
        let run =
            tex(scratch, "latexmk", &[&LATEXMK[..], &["-outdir=out", "my paper.tex"]].concat())
                .succeeds();
        assert_eq!(run.stderr.contains("Run number"), drawn > 0, "{}", run.stderr);
    });
}

#[test]
#[ignore = "needs TeX"]
fn latexmk_recovers_from_a_missing_file_and_a_lost_cache() {
    let scratch = with_styles();
    write_document(&scratch, "paper.tex", 1.0, 1.0);
    // As on a machine so fast that every file is written in the same second.
    scratch.write("one second", "sub get_time_size { -e $_[0] ? (1, -s _ || 0) : (0, -1) }");
    let arguments = [&["-r", "one second"], &LATEXMK[..], &["paper"]].concat();
    let build = || tex(&scratch, "latexmk", &arguments);
    assert_ne!(build().says("paper.tex:8: cannot read `blue square.euk`").status, Some(0));
    scratch.write("blue square.euk", square(2.0, "blue"));
    build().succeeds();
    assert_square(&scratch.page("paper.pdf"), BLUE, 2.0);
    fs::remove_dir_all(scratch.path("figsplice-cache")).unwrap();
    build().succeeds();
    assert_square(&scratch.page("paper.pdf"), RED, 1.0);
}

#[test]
#[ignore = "needs TeX"]
fn latexmk_draws_the_other_figures_while_one_has_a_mistake() {
    let scratch = with_styles();
    for side in [1.0, 2.0] {
        let body = environment("draw pont(0, 0)\n") + &environment(&square(side, "red"));
        scratch.write(
            "paper.tex",
            article("\\usepackage{figsplice}", &body) + &"%".repeat(side as usize),
        );
        let run = tex(&scratch, "latexmk", &[&LATEXMK[..], &["paper"]].concat());
        assert_ne!(run.says("Error: paper.tex:4:6: ").status, Some(0));
        assert_square(&scratch.page("paper.pdf"), RED, side);
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_new_file_that_is_found_first_makes_a_figure_stale() {
    let scratch = with_styles();
    scratch.write("figs/a.euk", "@paper\n").write("figs/paper", square(1.0, "red"));
    scratch.write("paper.tex", article("\\usepackage{figsplice}", "\\figinput{figs/a.euk}"));
    let build = || {
        tex(&scratch, "pdflatex", &["-shell-escape", "paper.tex"]).succeeds();
        figures_drawn(&scratch, "paper.log")
    };
    // TeX would take `paper.tex` for the missing `paper`.
    assert_eq!([build(), build()], [1, 0]);
    scratch.write("paper.tex", article("\\usepackage{figsplice}", "\\figinput{figs/b.euk}"));
    scratch.write("figs/b.euk", "@part.euk\n").write("part.euk", square(1.0, "red"));
    assert_eq!([build(), build()], [1, 0]);
    scratch.write("figs/part.euk", square(2.0, "red"));
    assert_eq!([build(), build()], [1, 0]);
    assert_square(&scratch.page("paper.pdf"), RED, 2.0);
}

#[test]
#[ignore = "needs TeX"]
fn images_live_in_the_cache_too() {
    let scratch = with_styles();
    let body = environment(&square(1.0, "red"))
        + "\\figsplicesetup{format=pgf}"
        + &environment(&square(2.0, "blue"));
    scratch
        .write("paper.tex", article("\\usepackage[format=pdf,cache=my/cache]{figsplice}", &body));
    fs::create_dir(scratch.path("out")).unwrap();
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        tex(&scratch, engine, &["-shell-escape", "-output-directory=out", "paper"]).succeeds();
        assert!(scratch.read("out/paper.log").contains("my/cache/fig-"));
        assert_eq!(
            scratch.run(&["figsplice", "tex", "prune", "out"]).succeeds_quietly().text(),
            ""
        );
        let page = scratch.page("out/paper.pdf");
        assert_square(&page, RED, 1.0);
        assert_square(&page, BLUE, 2.0);
    }
}

/// A job file that asks for one Eukleides figure, as the package of format 1 would write it.
fn job(cache: &str, script: &str) -> String {
    let block = format!("figsplice block 1\nlanguage eukleides\nformat pgf\n\n{script}")
        .replace('\n', "^^J");
    format!("figsplice job 1\ncache {cache}\nuses {KEY}\ndraw {KEY} absent {block}\nend\n")
}

#[test]
fn a_figure_has_the_trust_of_a_document() {
    let scratch = Scratch::new();
    scratch.write("secret.euk", square(1.0, "red"));
    let entry_after = |script: &str, variable: &str| {
        scratch.write("paper/a.fsjob", job("cache", script));
        scratch
            .shell(&format!("cd paper; FIGSPLICE_TEX_FLAGS='{variable}' figsplice tex update a"))
            .succeeds_quietly();
        scratch.read(&format!("paper/cache/{KEY}.tex"))
    };
    let refusal = entry_after("@../secret.euk\n", "");
    assert!(refusal.contains("outside the document's folder"));
    assert!(refusal.contains("FIGSPLICE_TEX_FLAGS='-I ..'"), "{refusal}");
    assert!(entry_after("write \"made\"\nprint 1\n", "").contains("may not write files"));
    assert!(!scratch.has("paper/made"));
    assert!(entry_after("@../secret.euk\n", "-I ..").contains("\\pgfusepathqfill"));
    let runaway = entry_after("while true\nx = 1\nend\n", "--max-steps 1000");
    assert!(runaway.contains("FIGSPLICE_TEX_FLAGS='--max-steps N'"), "{runaway}");
}

#[test]
fn a_document_cannot_put_its_cache_elsewhere() {
    let scratch = Scratch::new();
    scratch
        .write("paper/a.tex", "")
        .write("elsewhere/kept", "")
        .shell("ln -s ../elsewhere paper/link")
        .succeeds();
    for cache in
        ["../elsewhere", "new/../../elsewhere", "link", scratch.path("elsewhere").to_str().unwrap()]
    {
        scratch.write("paper/a.fsjob", job(cache, ""));
        scratch.run(&["figsplice", "tex", "update", "paper/a.tex"]).fails().says("is outside");
    }
    assert_eq!(fs::read_dir(scratch.path("elsewhere")).unwrap().count(), 1);
}

#[test]
fn builds_that_share_a_cache_leave_whole_entries() {
    let scratch = Scratch::new();
    scratch.write("alone.fsjob", job("own", &square(1.0, "red")));
    for name in ["a", "b", "c", "d"] {
        scratch.write(&format!("{name}.fsjob"), job("shared", &square(1.0, "red")));
    }
    scratch
        .shell("printf '%s\\n' alone a b c d a b c d | xargs -n1 -P9 figsplice tex update")
        .succeeds_quietly();
    assert_eq!(scratch.read(&format!("shared/{KEY}.tex")), scratch.read(&format!("own/{KEY}.tex")));
    assert_eq!(fs::read_dir(scratch.path("shared")).unwrap().count(), 1);
}

#[test]
fn pruning_removes_only_entries_that_nobody_uses() {
    let scratch = Scratch::new();
    let prune = |flags: &[&str]| scratch.run(&[&["figsplice", "tex", "prune"], flags].concat());
    let [other, unused] = ["A", "B"].map(|digit| format!("c/{}.tex", digit.repeat(32)));
    let (image, old_image) = ("fig-0123456789abcdef.pdf", "c/fig-fedcba9876543210.pdf");
    scratch
        .write(&format!("c/{KEY}.tex"), image)
        .write(&format!("c/{image}"), "")
        .write(old_image, "");
    scratch.write(&other, "").write(&unused, "").write("c/notes.tex", "");
    prune(&[]).fails().says("no `.fsjob` file");
    let unfinished = format!("figsplice job 1\ncache ./c\nuses {}\n", "A".repeat(32));
    scratch.write("a.fsjob", job("c", "")).write("b.fsjob", &unfinished);
    prune(&[]).fails().says("did not reach the end");
    scratch.write("b.fsjob", unfinished + "end\n");
    assert_eq!(prune(&["-n"]).succeeds_quietly().text().lines().count(), 2);
    assert!(scratch.has(&unused));
    prune(&[]).succeeds_quietly();
    assert!(!scratch.has(&unused) && !scratch.has(old_image));
    assert_eq!(fs::read_dir(scratch.path("c")).unwrap().count(), 4);
}

#[test]
fn an_ideal_figure_is_the_same_when_drawn_in_a_process_of_its_own() {
    let sources = [
        "...width 2^^Jflag { conn 0 to 1 to (0, 1); } main { conn 0 to (4, 1); }",
        "main { put flag { }; conn 0 to 2; }",
        "...obbox^^Jmain { put flag { }; }",
    ];
    let key = |number: usize| format!("{number:032}");
    let request = |number: usize| {
        let after = number.checked_sub(1).map(|earlier| format!("after {}^^J", key(earlier)));
        let fields = format!("language ideal^^Jformat pgf^^J{}", after.unwrap_or_default());
        format!("draw {} absent figsplice block 1^^J{fields}^^J{}\n", key(number), sources[number])
    };
    let scratch = Scratch::new();
    let update = |cache: &str, requests: String| {
        scratch.write("a.fsjob", format!("figsplice job 1\ncache {cache}\n{requests}"));
        scratch.run(&["figsplice", "tex", "update", "a"]).succeeds_quietly();
    };
    update("together", (0..3).map(request).collect());
    for number in 0..3 {
        update("apart", request(number));
        let [together, apart] = ["together", "apart"]
            .map(|cache| scratch.read(&format!("{cache}/{}.tex", key(number))));
        assert_eq!(apart, together);
        // The width lasts, and the third figure has the scale of the second.
        assert!(apart.contains(["{144bp}{36bp}", "{0bp}{72bp}", "{0bp}{72bp}"][number]), "{apart}");
    }
}

#[test]
fn more_labels_than_tex_holds_become_an_image() {
    let scratch = Scratch::new();
    // Each label takes over 3,000 words of TeX's memory.
    let script = format!("for i = 1 to 900\ndraw ${}x$ point(0, 0) 0 deg\nend\n", " ".repeat(1000));
    let request = job("cache", &script).replace("block 1", "block 2").replace("pgf", "auto");
    scratch.write("a.fsjob", request).run(&["figsplice", "tex", "update", "a"]).succeeds_quietly();
    let entry = scratch.read(&format!("cache/{KEY}.tex"));
    assert!(entry.contains("more labels than TeX's memory holds"), "{entry}");
    assert!(entry.contains("\\figsplicePaintFile") && !entry.contains("\\figspliceLabel"));
    assert_eq!(fs::read_dir(scratch.path("cache")).unwrap().count(), 3);
}

#[test]
#[ignore = "needs TeX"]
fn figures_are_drawn_whether_or_not_the_program_has_waited_for_them() {
    let scratch = with_styles();
    let figures = [(1.0, "red"), (2.0, "blue"), (3.0, "green")];
    let [first, second, third] = figures.map(|(side, color)| environment(&square(side, color)));
    let body = format!("{first}{second}\\ShellEscape{{sleep 0.3}}{third}");
    scratch.write("paper.tex", article("\\usepackage{shellesc,figsplice}", &body));
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        scratch.shell("rm -rf figsplice-cache").succeeds();
        build_quietly(&scratch, engine, "-shell-escape", "paper");
        for (color, side) in [(RED, 1.0), (BLUE, 2.0), (GREEN, 3.0)] {
            assert_square(&scratch.page("paper.pdf"), color, side);
        }
    }
}
