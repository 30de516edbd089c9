//! Filtered documents through the tools that people publish with.

use super::filter;
use crate::support::{Scratch, assert_near};

/// A picture that is 145 by 73 points with its line.
const BOX: &str = "box width 144 depth 72 thickness 1;\n";

fn pandoc(document: &str, ours: &[&str], pandocs: &str) -> String {
    let scratch = Scratch::new();
    filter(&scratch, document, &[ours, &["-o", "out.md"]].concat()).succeeds_quietly();
    scratch.shell(&format!("pandoc --wrap=none out.md {pandocs}")).succeeds_quietly().text()
}

#[test]
#[ignore = "needs pandoc"]
fn pandoc_makes_a_figure_with_its_identifier_caption_and_width() {
    let by_attributes = "```{.aspic #fig:a width=50% caption=\"A *box*\"}\n";
    let by_quarto = "```{aspic}\n#| label: fig:a\n#| fig-cap: \"A *box*\"\n#| out-width: 50%\n#| fig-align: right\n";
    for opening in [by_attributes, by_quarto] {
        let html = pandoc(&format!("Text\n{opening}{BOX}```\nmore\n"), &[], "-t html");
        for part in [
            "<p>Text</p>",
            "id=\"fig:a\"",
            "width:50.0%",
            "A <em>box</em></figcaption>",
            "<p>more</p>",
        ] {
            assert!(html.contains(part), "{part} in {html}");
        }
    }
}

#[test]
#[ignore = "needs pandoc and unzip"]
fn a_word_file_has_every_picture_at_its_size() {
    let scratch = Scratch::new();
    let fences =
        ["aspic", "aspic width=3in align=center", "aspic width=50%", "{.aspic #a height=1in}"];
    scratch.write("notes.md", fences.map(|info| format!("```{info}\n{BOX}```\n")).concat());
    scratch.shell("figsplice notes.md --to png | pandoc -o notes.docx").succeeds_quietly();
    let body = scratch.run(&["unzip", "-p", "notes.docx", "word/document.xml"]).succeeds().text();
    let extents = body.split("<wp:extent cx=\"").skip(1);
    // Word has 12,700 units to the point. pandoc 2 leaves a share at that of six inches.
    let widths =
        extents.map(|rest| rest.split('"').next().unwrap().parse::<f64>().unwrap() / 12700.0);
    let widths: Vec<f64> = widths.collect();
    assert_eq!(widths.len(), 4);
    for (width, expected) in widths.into_iter().zip([145.0, 216.0, 216.0, 143.0]) {
        assert_near(width, expected, 1.5);
    }
    assert!(!body.contains("ImageCaption"), "no caption was asked for");
}

#[test]
#[ignore = "needs pandoc"]
fn aligned_pictures_reach_latex_and_stay_aligned_in_html() {
    let document = format!("```aspic\n{BOX}```\n\n```aspic align=center\n{BOX}```\n");
    assert!(pandoc(&document, &[], "").contains("<p align=\"center\">\n<span><img"));
    assert_eq!(
        pandoc(&document, &["--to", "pdf"], "-t latex").matches("\\includegraphics").count(),
        2
    );
}

#[test]
#[ignore = "needs pandoc"]
fn pandoc_keeps_pictures_in_notes_definitions_and_tight_lists() {
    let indented = format!("    ```aspic\n    {BOX}    ```\n");
    let document = format!(
        "a[^1]\n\n[^1]: Note\n\n{indented}\nTerm\n\n:   Text\n\n{indented}\n-   one\n{indented}-   two\n"
    );
    let html = pandoc(&document, &[], "-t html").replace('\n', "");
    for (open, close) in
        [("<li id=\"fn1\"", "</li>"), ("<dd>", "</dd>"), ("<li>one", "</li><li>two")]
    {
        let inside = html.split(open).nth(1).and_then(|rest| rest.split_once(close));
        assert!(inside.is_some_and(|(inside, _)| inside.contains("<img")), "{open} in {html}");
    }
}

#[test]
#[ignore = "needs pandoc"]
fn pandoc_leaves_the_labels_of_inline_svg_alone() {
    let label = "a*b*c _d_ `e` [f](g) -- 'h' ... @i";
    let html = pandoc(
        &format!("```aspic\nbox \"{label}\"; arrow; box \"end\";\n```\n"),
        &["--inline"],
        "",
    );
    let svg = &html[html.find("<svg").unwrap()..html.find("</svg>").unwrap()];
    for tag in ["<em", "<code", "<a ", "<p>", "<span"] {
        assert!(!svg.contains(tag), "{tag} in {svg}");
    }
    assert!(svg.replace("&#39;", "'").contains(label), "{svg}");
}

#[test]
#[ignore = "needs MkDocs and PyMdown Extensions"]
fn mkdocs_finds_every_image() {
    let scratch = Scratch::new();
    let indented = format!("    ```aspic\n    {BOX}    ```\n");
    let plain = ["", "align=center", "width=50% id=a caption=Words"]
        .map(|options| format!("```aspic {options}\n{BOX}```\n"));
    scratch.write(
        "page.md",
        format!("{}!!! note\n{indented}\n=== \"Tab\"\n\n{indented}", plain.concat()),
    );
    scratch.write("docs/index.md", "# Home\n");
    scratch
        .write("mkdocs.yml", "site_name: x\nmarkdown_extensions: [admonition, pymdownx.tabbed]\n");
    scratch.shell("figsplice page.md -o docs/page.md; mkdocs build -q --strict").succeeds();
    let html = scratch.read("site/page/index.html");
    assert_eq!(html.matches("src=\"../figsplice-images/").count(), 5, "{html}");
    for container in ["class=\"admonition note\"", "class=\"tabbed-content\""] {
        let inside = html.split(container).nth(1).unwrap().split("</div>").next().unwrap();
        assert!(inside.contains("<img"), "{inside}");
    }
}
