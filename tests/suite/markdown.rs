//! The Markdown host.

use crate::support::{Run, Scratch, assert_same_text};

fn filter(scratch: &Scratch, document: &str, flags: &[&str]) -> Run {
    scratch.write("doc.md", document).run(&[&["figsplice", "doc.md"], flags].concat())
}

/// The filtered document, with each image's name as `IMAGE`.
fn spliced(document: &str) -> String {
    let text = filter(&Scratch::new(), document, &[]).succeeds_quietly().text();
    regex::Regex::new("figsplice-images/fig-[0-9a-f]+[.]svg")
        .unwrap()
        .replace_all(&text, "IMAGE")
        .into()
}

#[test]
fn a_block_becomes_a_link_to_an_svg_file_beside_the_output() {
    let scratch = Scratch::new();
    scratch.write("site/keep", "");
    filter(&scratch, "```aspic alt=\"A [box] & <b>\"\nbox;\n```\n", &["-o", "site/out.md"])
        .succeeds_quietly();
    let link = scratch.read("site/out.md");
    let (alt, address) = link.trim_end().trim_end_matches(')').split_once("](").unwrap();
    assert_eq!(alt, "![A &#91;box&#93; &#38; &#60;b&#62;");
    assert!(scratch.read(&format!("site/{address}")).contains("A [box] &amp; &lt;b&gt;"));
}

#[test]
fn everything_else_passes_untouched() {
    let document = "````text\n```aspic\nbox;\n```\n````\n~~~\n```aspic\n~~~\n\n    ```aspic\n    box;\n    ```\n\n\
        <!--\n```aspic\n```\n-->\n```aspics\nx\n```\n``` aspic ``` inline\n> ```c\n> ```aspic\n> ```\n- item\n\n      ```aspic\n";
    assert_same_text(&spliced(document), document);
    let front_matter = "---\nsample: |\n  ```aspic\n  box;\n  ```\n---\n";
    assert_same_text(&spliced(front_matter), front_matter);
}

#[test]
fn an_image_stays_a_paragraph_in_its_quote_or_list() {
    let cases = [
        ("a\n```aspic\nbox;\n```\nb\n", "a\n\n![aspic picture](IMAGE)\n\nb\n"),
        ("~~~~ aspic {width=1in alt=x}\r\nbox;\r\n~~~~~\r\n", "![x](IMAGE)\r\n"),
        ("> a\n> ```aspic\n> box;\n> ```\n", "> a\n>\n> ![aspic picture](IMAGE)\n"),
        ("1.  a\n\n    ```aspic\n    box;\n    ```\n", "1.  a\n\n    ![aspic picture](IMAGE)\n"),
        ("- > ```aspic\n  > box;\n  > ```\n", "- > ![aspic picture](IMAGE)\n"),
        ("---\n```aspic\nbox;\n```\n---\n", "---\n\n![aspic picture](IMAGE)\n\n---\n"),
        ("- ```aspic\n  box;\n  ```\n", "- ![aspic picture](IMAGE)\n"),
        (
            "```aspic align=right alt=x\nbox;\n```",
            "<div align=\"right\"><img src=\"IMAGE\" alt=\"x\"></div>\n",
        ),
    ];
    for (document, expected) in cases {
        assert_same_text(&spliced(document), expected);
    }
}

#[test]
fn inline_svg_is_one_line_and_no_file() {
    let scratch = Scratch::new();
    let text =
        filter(&scratch, "```aspic\nbox \"*a*\";\n```\n", &["--inline"]).succeeds_quietly().text();
    assert!(
        text.starts_with("<div><svg")
            && text.ends_with("</svg></div>\n")
            && text.lines().count() == 1
    );
    assert!(!scratch.has("figsplice-images"));
}

#[test]
fn mistakes_are_placed_in_the_document() {
    let scratch = Scratch::new();
    let run = filter(&scratch, "text\n\n> ```aspic\n> box; bux;\n> ```\n", &[])
        .fails()
        .says("doc.md:4:8");
    assert!(run.text().contains("> **figsplice: error in the picture at doc.md:3**"));
    let run = filter(&scratch, "```aspic\nbox;\nprose\n", &[])
        .fails()
        .says("doc.md:1:1")
        .says("never closed");
    assert!(run.text().ends_with("```aspic\nbox;\nprose\n"));
}
