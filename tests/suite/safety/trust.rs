//! What a document that is not trusted may read, write and pass on.

use super::INCLUDES;
use crate::support::Scratch;

/// A block of `language` in each host, with that host's extension.
fn in_every_host(language: &str, body: &str) -> [(&'static str, String); 3] {
    let environment = language.replace("3d", "");
    [
        ("ms", format!(".FIGURE {language}\n{body}\n.FIGEND\n")),
        ("tex", format!("\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}\n")),
        ("md", format!("```{language}\n{body}\n```\n")),
    ]
}

#[test]
fn reading_stays_below_the_folder_and_the_include_path() {
    let scratch = Scratch::new();
    scratch.write("private/part", "").write("doc/parts/part", "");
    scratch.shell("ln -s ../private doc/link").succeeds();
    let absolute = scratch.path("private/part").display().to_string();
    for (language, include) in INCLUDES {
        for (file, is_allowed) in [
            ("parts/part", true),
            ("../private/part", false),
            ("link/part", false),
            (&absolute, false),
        ] {
            let body = include.replace("FILE", file);
            let mut commands = vec![format!("render doc/picture --lang {language}")];
            scratch.write("doc/picture", format!("{body}\n"));
            for (extension, document) in in_every_host(language, &body) {
                scratch.write(&format!("doc/a.{extension}"), document);
                commands.push(format!("doc/a.{extension}"));
            }
            for command in &commands {
                let run = scratch.shell(&format!("figsplice {command}"));
                if is_allowed {
                    run.succeeds()
                } else {
                    run.fails().says("outside the document's folder")
                };
            }
            scratch.shell("figsplice doc/a.ms -I private; figsplice doc/a.ms -U").succeeds();
        }
    }
}

#[test]
fn a_permission_never_changes_which_file_is_drawn() {
    let scratch = Scratch::new();
    let drawn = |flags: &str| {
        let run =
            scratch.shell(&format!("figsplice doc/a.ms -I library {flags}")).succeeds_quietly();
        ["Beside", "Document", "Library", "Working"]
            .into_iter()
            .find(|word| run.text().contains(word))
    };
    scratch.write("doc/a.ms", ".FIGURE aspic file=parts/outer\n.FIGEND\n");
    scratch.write("doc/parts/outer", "include inner;\n").write("inner", "box \"Working\";");
    for (path, word) in
        [("library/inner", "Library"), ("doc/inner", "Document"), ("doc/parts/inner", "Beside")]
    {
        scratch.write(path, format!("box \"{word}\";"));
        for flags in ["", "-U", "-I ."] {
            assert_eq!(drawn(flags), Some(word), "{flags}");
        }
    }
    // A file that may not be read is not passed over for another.
    scratch.shell("ln -sf ../../inner doc/parts/inner; figsplice doc/a.ms").fails().says("outside");
}

#[test]
fn a_drop_in_looks_in_the_working_directory_first_as_its_original_does() {
    let scratch = Scratch::new();
    scratch.write("sub/a.euk", "@part\n").write("sub/part", "print 1\n").write("part", "print 2\n");
    assert_eq!(scratch.shell("eukleides sub/a.euk").succeeds().text(), "2\n");
}

#[test]
fn the_file_option_and_data_files_obey_the_policy() {
    let scratch = Scratch::new();
    scratch.write("secret", "box;").shell("mkdir doc; mkfifo doc/pipe").succeeds();
    for (block, complaint) in [
        ("aspic file=../secret\n", "outside"),
        ("eukleides\nread \"../secret\"\n", "outside"),
        ("eukleides data=../secret\nx = number()\n", "outside"),
        ("aspic file=pipe\n", "not a regular file"),
    ] {
        scratch
            .write("doc/a.ms", format!(".FIGURE {block}.FIGEND\n"))
            .shell("figsplice doc/a.ms")
            .fails()
            .says(complaint);
    }
}

#[test]
fn blocks_write_no_file_unless_trusted() {
    let scratch = Scratch::new();
    for (extension, document) in in_every_host("eukleides", "write \"made\"\nprint 1\nrelease") {
        scratch.write(&format!("a.{extension}"), document);
        scratch.shell(&format!("figsplice a.{extension}")).fails().says("-U");
    }
    scratch.shell("figsplice --check -U a.ms").succeeds();
    assert!(!scratch.has("made"));
    scratch.shell("figsplice -U a.ms").succeeds();
    assert_eq!(scratch.read("made"), "1\n");
}

#[test]
fn raw_passages_reach_only_their_own_format() {
    let scratch = Scratch::new();
    scratch.write("a.euk", "draw point(0, 0)\noutput \"RAWCODE\"\n");
    scratch.write("a.ldf", "draw origin -- (1, 1);\nverbatim_metapost \"RAWCODE\";\n");
    for format in ["troff", "pic", "pstricks", "pgf", "eps", "pdf", "svg", "metapost"] {
        let holds_it = |file| {
            scratch
                .run(&["figsplice", "render", file, "--to", format])
                .succeeds()
                .text()
                .contains("RAWCODE")
        };
        assert_eq!(holds_it("a.euk"), ["eps", "pstricks"].contains(&format), "{format}");
        assert!(!holds_it("a.ldf") || format == "metapost", "{format}");
    }
}
