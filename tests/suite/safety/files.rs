//! Files as people save them, and outputs that are never half written.

use std::time::Duration;

use super::SAMPLES;
use crate::support::Scratch;

fn as_people_save(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|character| character as u8).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace('\n', " \t\n").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_bytes() {
    let scratch = Scratch::new();
    for (extension, text) in SAMPLES {
        let name = format!("mes figures é/a b.{extension}");
        let render = |bytes: &[u8]| {
            scratch
                .write(&name, bytes)
                .run(&["figsplice", "render", &name])
                .succeeds_quietly()
                .stdout
        };
        let expected = render(text.as_bytes());
        for bytes in as_people_save(text) {
            assert!(
                render(&bytes) == expected,
                "{extension}: {:?}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}

#[test]
fn pasted_characters_work_or_are_named() {
    let scratch = Scratch::new();
    for (extension, text) in SAMPLES {
        let name = format!("a.{extension}");
        let render = |text: &str| scratch.write(&name, text).run(&["figsplice", "render", &name]);
        let plain = text.replace("(1", "(-1").replace("(2", "(-2").replace(" 20", " -20");
        let curly = plain.replace("\"é\"", "“é”").replace("'é'", "‘é’");
        for (pasted, sign) in [(plain.replace('-', "−"), "minus"), (curly, "curly")] {
            let run = render(&pasted);
            assert!(
                run.stderr.contains(sign) || run.stdout == render(&plain).stdout,
                "{pasted}{}",
                run.stderr
            );
        }
    }
}

#[test]
fn a_failed_write_is_status_1_with_its_cause() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "box;").write("a.ms", "text\n");
    for command in ["figsplice a.ms", "figsplice render a.aspic --to svg"] {
        // With the signal ignored, a write beyond the limit fails as it does on a full disk.
        for output in ["> out", "-o out"] {
            let line = format!("trap '' XFSZ; ulimit -f 0; {command} {output}");
            scratch.shell(&line).fails().says("File too large");
        }
        scratch.shell(&format!("{command} -o nowhere/out")).fails().says("No such file");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let scratch = Scratch::new();
    scratch
        .write("a.ms", "text\n".repeat(500_000))
        .shell("figsplice a.ms | head -1")
        .succeeds_quietly();
}

#[test]
fn an_output_never_replaces_an_input() {
    let scratch = Scratch::new();
    let document = ".FIGURE aspic file=a.aspic\n.FIGEND\n";
    scratch
        .write("a.ms", document)
        .write("a.aspic", "box;")
        .shell("ln -s a.ms link; ln a.ms twin")
        .succeeds();
    for line in [
        "figsplice a.ms -o ./a.ms",
        "figsplice a.ms -o link",
        "figsplice a.ms -o twin",
        "figsplice -o a.ms < a.ms",
        "figsplice a.ms >> a.ms",
        "ideal a.ms >> a.ms",
        "figsplice a.ms -o a.aspic",
        "figsplice a.ms -o out -M a.ms",
        "figsplice render a.aspic --to svg -o a.aspic",
    ] {
        scratch.shell(line).fails().says("would replace");
        assert_eq!(
            (scratch.read("a.ms").as_str(), scratch.read("a.aspic").as_str()),
            (document, "box;")
        );
    }
}

#[test]
fn a_source_that_a_failed_block_never_opened_is_not_replaced() {
    let scratch = Scratch::new();
    for (block, source) in [
        ("aspic widht=2i file=a.aspic\n", "a.aspic"),
        ("aspic alt=\"open file=part\n", "part"),
        ("eukleides widht=2i\n@part\n", "part"),
        ("aspic widht=2i file=includes-it\n", "a.aspic"),
    ] {
        scratch.write(source, "box;").write("a.ms", format!(".FIGURE {block}.FIGEND\n"));
        scratch.run(&["figsplice", "a.ms", "-o", source]).fails().says("would replace");
        assert_eq!(scratch.read(source), "box;");
    }
}

#[test]
#[cfg(unix)]
fn a_replaced_output_keeps_its_group_and_its_links() {
    use std::os::unix::fs::MetadataExt;
    let scratch = Scratch::new();
    // Root may choose any group, and anybody else the last of their own.
    let prepare = "chmod 660 old.svg; chgrp 4321 old.svg 2>log || chgrp $(id -G | sed 's/.* //') old.svg
                   mkdir real; ln -s next first.svg; ln -s real/new.svg next; ln -s loop.svg loop.svg";
    scratch.write("a.aspic", "box;").write("old.svg", "").shell(prepare).succeeds();
    let rights =
        || scratch.path("old.svg").metadata().map(|file| (file.gid(), file.mode())).unwrap();
    let before = rights();
    scratch
        .shell("figsplice a.aspic -o old.svg; figsplice a.aspic -o first.svg")
        .succeeds_quietly();
    assert_eq!(rights(), before);
    assert!(
        scratch.path("first.svg").is_symlink() && scratch.read("real/new.svg").contains("<svg")
    );
    scratch.shell("figsplice a.aspic -o loop.svg").fails().says("symbolic links");
}

#[test]
fn the_old_document_stays_if_an_image_cannot_be_written() {
    let scratch = Scratch::new();
    scratch.write("a.md", "```aspic\nbox;\n```\n").write("out.md", "old").write("blocked", "");
    scratch
        .shell("figsplice a.md --image-dir blocked -o out.md")
        .fails()
        .says("cannot write `blocked/");
    assert_eq!(scratch.read("out.md"), "old");
}

#[test]
fn a_document_with_bare_returns_is_drawn_or_warned_of() {
    let filter = |host, text| Scratch::new().feed(&["figsplice", "--host", host], text);
    for (host, text) in [
        ("troff", "text\r.FIGURE aspic\rbox;\r.FIGEND\r"),
        ("markdown", "text\r\r```aspic\rbox;\r```\r"),
    ] {
        assert_eq!(filter(host, text).succeeds().says("end in CR alone").text(), text);
        filter(host, "text\r\nmore\r\n").succeeds_quietly();
    }
    let drawn = filter("latex", "% note\r\\begin{aspic}\rbox;\r\\end{aspic}\r").succeeds_quietly();
    assert!(drawn.text().contains("\\pgfpicture"));
}

#[test]
fn a_file_that_the_shell_has_opened_is_not_replaced() {
    let scratch = Scratch::new();
    scratch.write("a.ms", "text\n");
    let line =
        "{ echo head; figsplice a.ms -o /dev/stdout; } >log; figsplice a.ms -o /dev/fd/3 3>>log";
    scratch.shell(line).succeeds_quietly();
    assert_eq!(scratch.read("log"), "head\ntext\ntext\n");
}

#[test]
fn an_input_may_be_a_named_pipe() {
    let scratch = Scratch::new();
    scratch.write("out.eps", "old");
    let line = "mkfifo pipe; echo 'box \"new\";' > pipe & timeout 60 aspic pipe out.eps";
    scratch.shell(line).succeeds_quietly();
    assert!(scratch.read("out.eps").contains("(new)"));
}

#[test]
fn a_killed_or_incomplete_run_leaves_the_old_output() {
    let scratch = Scratch::new();
    scratch.write("out", "old").write("a.ms", "text\n");
    let mut command = scratch.command("figsplice");
    let mut child =
        command.args(["-o", "out"]).stdin(std::process::Stdio::piped()).spawn().unwrap();
    std::io::Write::write_all(child.stdin.as_mut().unwrap(), &b"text\n".repeat(200_000)).unwrap();
    std::thread::sleep(Duration::from_millis(50));
    child.kill().and_then(|()| child.wait()).unwrap();
    scratch.shell("figsplice a.ms missing.ms -o out").fails();
    assert_eq!(scratch.read("out"), "old");
}

#[test]
fn memory_does_not_grow_with_the_document() {
    let line = "ulimit -v 60000; head -c 150000000 /dev/zero | tr '\\0' x | figsplice --host troff | wc -c";
    assert_eq!(Scratch::new().shell(line).succeeds_quietly().text().trim(), "150000000");
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let scratch = Scratch::new();
    for (extension, text) in SAMPLES {
        scratch.write(&format!("a.{extension}"), text);
        for format in ["eps", "pdf", "svg"] {
            let render = |zone| {
                scratch
                    .shell(&format!("TZ={zone} figsplice render a.{extension} --to {format}"))
                    .succeeds()
                    .stdout
            };
            assert!(render("UTC") == render("Asia/Tokyo"), "{extension} as {format}");
        }
    }
}
