//! Finding blocks, and reporting on them. None of this needs groff.

use crate::support::{Run, Scratch, latin_1};

const LINE: &str = ".IS\nmain { conn 0 to 1; }\n.IE\n";

fn filter(document: impl AsRef<[u8]>) -> Run {
    Scratch::new().feed(&["figsplice", "--host", "troff"], document)
}

fn pictures(run: &Run) -> usize {
    run.text().matches(".ev figsplice").count()
}

#[test]
fn only_whole_words_in_column_one_are_delimiters() {
    let text = b".ISO 9000\n .IS\n.IE\n.IF\n.FIGEND\n.FIGURES\n...left \xe9\xff\r\nno end";
    assert_eq!(filter(text).succeeds_quietly().stdout, text);
}

#[test]
fn a_failed_block_is_loud_and_the_others_are_drawn() {
    let run = filter(format!("{LINE}.FIGURE aspic\nbox;\n  bux;\n.FIGEND\n{LINE}end\n")).fails();
    let run = run.says("<stdin>:6:3").says("6 |   bux;\n  |   ^^^").says("`box`");
    assert_eq!(pictures(&run), 3);
    assert!(
        run.text().contains("error in the picture at <stdin>:4")
            && run.text().ends_with(".lf 11\nend\n")
    );
}

#[test]
fn a_bad_heading_says_what_is_known() {
    filter(".FIGURE aspik\n.FIGEND\n").fails().says(":1:9").says("did you mean `aspic`?");
    filter(".FIGURE\n.FIGEND\n").fails().says("needs a language");
    filter(".FIGURE aspic widht=1i\n.FIGEND\n").fails().says(":1:15").says("did you mean `width`?");
    filter(".FIGURE aspic width=300\n.FIGEND\n").fails().says("a positive length");
    filter(".FIGURE aspic file=x\nbox;\n.FIGEND\n").fails().says("both a `file`");
}

#[test]
fn an_unclosed_block_is_reported_at_its_opening_and_its_text_kept() {
    for opening in [".IS\nmain { conn 0 to 1; }\n", ".FIGURE aspic\nbox;\n"] {
        let run = filter(format!("one\n{opening}Some prose.\n{LINE}last\n"))
            .fails()
            .says(":2:1")
            .says("never closed");
        assert!(run.text().contains("Some prose.\n") && run.text().ends_with("last\n"));
        assert_eq!(pictures(&run), 2);
        assert!(filter(format!("{opening}last")).fails().text().ends_with("last"));
    }
}

#[test]
fn line_marks_in_the_input_are_followed() {
    filter(".lf 40 part.ms\n.FIGURE aspic\nbux;\n.FIGEND\n").says("part.ms:41:1");
    let run =
        filter(".FIGURE aspic\nbox;\n.lf 7 inner\nbux;\n.lf 20 outer\n.FIGEND\n").says("inner:7:1");
    assert!(run.text().ends_with(".lf 21 outer\n"));
}

#[test]
fn definitions_last_across_files_and_each_file_is_named() {
    let scratch = Scratch::new();
    scratch.write("a.ms", ".IS\nbar { conn 0 to 1; }\n.IE\nno line end");
    scratch.write("b.ms", ".IS\nmain { put bar {}; }\n.IE\n");
    let run = scratch
        .run(&["figsplice", "a.ms", "missing.ms", "b.ms"])
        .fails()
        .says("cannot read `missing.ms`");
    assert!(run.text().contains("no line end\n.lf 1 b.ms\n"));
    assert_eq!(pictures(&run), 1);
}

#[test]
fn windows_line_ends_a_byte_order_mark_and_preconv_are_understood() {
    let document = ".FIGURE aspic\ntext \"é\";\n.FIGEND\n";
    let expected = filter(document).succeeds_quietly().stdout;
    assert_eq!(filter(document.replace('\n', "\r\n")).stdout, expected);
    assert_eq!(filter(document.replace('é', r"\[u00E9]")).stdout, expected);
    assert_eq!(filter(b".FIGURE aspic\ntext \"\xe9\";\n.FIGEND\n").stdout, expected);
    assert_eq!(
        filter(format!("\u{feff}{document}")).stdout,
        ["\u{feff}".as_bytes(), &expected].concat()
    );
}

#[test]
fn a_no_break_space_ends_a_delimiter_as_a_blank_does() {
    let plain = ".IS x\nmain { conn 0 to 1; }\n.IE \n.FIGURE aspic\nbox;\n.FIGEND \n";
    let expected = filter(plain).succeeds_quietly().text();
    let utf8 = plain.replace(' ', "\u{a0}");
    for document in [latin_1(&utf8), utf8.into_bytes()] {
        assert_eq!(filter(document).succeeds_quietly().text(), expected);
    }
}

#[test]
fn a_utf16_document_is_refused_by_name() {
    let document: Vec<u8> =
        format!("\u{feff}{LINE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    filter(document).fails().says("UTF-16");
}

#[test]
fn a_comment_that_names_the_encoding_stays_first() {
    let scratch = Scratch::new();
    scratch.write("a.ms", format!(".\\\" -*- coding: latin-2 -*-\ntext\n{LINE}"));
    assert!(
        scratch
            .run(&["figsplice", "a.ms"])
            .text()
            .starts_with(".\\\" -*- coding: latin-2 -*-\n.lf 2 a.ms\ntext\n")
    );
}

#[test]
fn after_soelim_files_are_sought_beside_the_file_that_held_the_block() {
    let scratch = Scratch::new();
    scratch.write("ch/a.aspic", "box;\n").write("ch/b.ideal", ".IS\nbar { conn 0 to 1; }\n.IE\n");
    let blocks =
        ".FIGURE aspic file=a.aspic\n.FIGEND\n.IS\n...include b.ideal\nmain { put bar {}; }\n.IE\n";
    let run =
        scratch.feed(&["figsplice"], format!(".lf 1 ./ch/one.ms\n{blocks}")).succeeds_quietly();
    assert_eq!(pictures(&run), 2);
    let filled =
        ".IS\n.lf 1 ch/body\n...include b.ideal\n.lf 3 main.ms\nmain { put bar {}; }\n.IE\n";
    scratch.feed(&["figsplice"], filled).succeeds_quietly();
    let after = format!(".lf 1 ./ch/one.ms\n.lf 3 main.ms\n{blocks}");
    scratch.feed(&["figsplice"], after).fails().says("cannot read `a.aspic`");
}

#[test]
fn variables_are_set_in_quotes_or_braces() {
    for option in ["\"n=3, m=4\"", "{n=3, m=4}"] {
        let block = format!(".FIGURE eukleides set={option}\nn = 1; m = 1\nprint n * m\n.FIGEND\n");
        assert_eq!(filter(block).succeeds().stderr, "12\n");
    }
}

#[test]
fn a_line_mark_opens_no_folder_that_is_closed() {
    let scratch = Scratch::new();
    scratch.write("private/a.aspic", "box;\n");
    scratch.write("doc/a.ms", ".lf 1 private/x\n.FIGURE aspic file=a.aspic\n.FIGEND\n");
    scratch.run(&["figsplice", "doc/a.ms"]).fails().says("-U");
}

#[test]
fn comments_and_requests_keep_the_numbers_of_the_lines_and_outlive_a_failure() {
    let block = ".FIGURE aspic\n.\\\" a note\n.ps 8\nbox;\n.ft B\nbux;\n.ps\n.FIGEND\n";
    let text = filter(block).fails().says("<stdin>:6:1").text();
    for request in [".lf 3\n.ps 8\n", ".lf 5\n.ft B\n", ".lf 7\n.ps\n"] {
        assert!(text.contains(request), "{request}");
    }
}

#[test]
fn a_comment_in_a_block_does_not_hide_a_foreign_code_page() {
    let document = b".FIGURE aspic\n.\\\" Polish\nbox \"ko\xb3o\";\n.FIGEND\n";
    Scratch::new().feed(&["figsplice"], document).succeeds().says("this label is not UTF-8");
}
