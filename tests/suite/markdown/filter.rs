//! Finding fences, and what is written for them. None of this needs another program.

use super::filter;
use crate::support::{Scratch, assert_same_text};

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
        <!--\n```aspic\n```\n-->\n```aspx\nx\n```\n``` aspic ``` inline\n> ```c\n> ```aspic\n> ```\n- item\n\n      ```aspic\n";
    assert_same_text(&spliced(document), document);
    for front_matter in [
        "---\nsample: |\n  ```aspic\n  box;\n  ```\n---\n",
        "---\n# a comment\n\nsample: |\n  ```aspic\n  box;\n  ```\n...\n",
        "+++\nsample = \"\"\"\n```aspic\nbox;\n```\n\"\"\"\n+++\n",
    ] {
        assert_same_text(&spliced(front_matter), front_matter);
    }
    assert!(spliced("---\nNote: a rule\n```aspic\nbox;\n```\n---\n").contains("IMAGE"));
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
            "<span></span><p align=\"right\"><span>![x](IMAGE)</span></p>\n",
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
    assert!(text.contains("<title>aspic picture</title>") && text.contains("currentColor"));
    assert!(!text.contains("*a*") && !scratch.has("figsplice-images"));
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

#[test]
fn a_tight_list_stays_tight_and_an_empty_item_keeps_its_picture() {
    let cases = [
        ("- a\n  FENCE\n- b\n", "- a\n  <span></span>  \n  ![x](IMAGE)\n- b\n"),
        ("- FENCE\n  a\n", "- ![x](IMAGE)  \n  a\n"),
        ("- FENCE\n  ---\n", "- ![x](IMAGE)\n  <!-- -->\n  ---\n"),
        ("- FENCE\n# Head\n", "- ![x](IMAGE)\n\n# Head\n"),
        ("-\n  FENCE\n- b\n", "-\n  ![x](IMAGE)\n- b\n"),
    ];
    for (document, expected) in cases {
        assert_same_text(
            &spliced(&document.replace("FENCE", "```aspic alt=x\n  box;\n  ```")),
            expected,
        );
    }
}

#[test]
fn each_dialect_gets_its_own_spelling_of_a_figure() {
    let cases = [
        ("```{.aspic width=2in}\n", "![aspic picture](IMAGE)\n"),
        ("```{aspic}\n", "![aspic picture](IMAGE)\n"),
        ("```aspic {#fig:a}\n", "![](IMAGE){#fig:a}\n"),
        ("```{.aspic .wide width=50% caption=\"A [b]\"}\n", "![A [b]](IMAGE){.wide width=50%}\n"),
        ("```aspic id=a caption=Words alt=x\n", "<span id=\"a\">![x](IMAGE)<br />Words</span>\n"),
        (
            "```{aspic}\n:name: a\n:width: 50%\n:caption: It's *one*\n\n",
            "```{figure} IMAGE\n:name: a\n:alt: 'aspic picture'\n:width: 50%\n\nIt's *one*\n```\n",
        ),
    ];
    for (opening, expected) in cases {
        assert_same_text(&spliced(&format!("{opening}box;\n```\n")), expected);
    }
    let nested = "````{note}\n:::{aspic}\nbox;\n:::\n````\n";
    assert_same_text(&spliced(nested), "````{note}\n\n![aspic picture](IMAGE)\n\n````\n");
}

#[test]
fn a_mistake_after_option_lines_names_its_own_line() {
    let scratch = Scratch::new();
    filter(&scratch, "```{aspic}\n:alt: a\nbux;\n```\n", &[]).fails().says("doc.md:3:1");
    filter(&scratch, "> ```{aspic}\n> :widht: 2in\n> ```\n", &[])
        .fails()
        .says("doc.md:2:3")
        .says("`width`");
}

#[test]
fn a_fence_that_nearly_names_a_language_is_warned_of() {
    for info in ["aspik", "{.aspics}", "language-aspic"] {
        let document = format!("text\n\n```{info}\nbox;\n```\n");
        let run = filter(&Scratch::new(), &document, &[])
            .succeeds()
            .says("doc.md:3:")
            .says("write `aspic`");
        assert_eq!(run.text(), document);
    }
}

#[test]
fn mdx_gets_closed_tags_and_no_stray_braces() {
    let scratch = Scratch::new();
    scratch.write("doc.mdx", "- a\n  ```aspic width=50% align=center alt=\"{a}\"\n  box;\n  ```\n");
    let text = scratch.run(&["figsplice", "doc.mdx"]).succeeds_quietly().text();
    assert!(
        text.contains("<br /><span></span><p align=\"center\"><span><span style={{display:"),
        "{text}"
    );
    assert!(text.contains("![&#123;a&#125;]") && text.ends_with(")</span></span></p>\n"), "{text}");
}

#[test]
fn a_fence_that_runs_into_the_next_is_never_closed() {
    let run =
        filter(&Scratch::new(), "```aspic\nbox;\n\ntext\n\n```aspic alt=x\ncircle;\n```\n", &[]);
    let text = run.fails().says("doc.md:1:1").says("never closed").text();
    assert!(text.contains("```aspic\nbox;\n\ntext\n\n```\n![x]("), "{text}");
}

#[test]
fn every_spelling_of_a_size_a_file_and_a_preset_gives_the_same_picture() {
    let scratch = Scratch::new();
    let source = "n = 1\ndraw circle(point(0,0), n)\n";
    scratch.write("a b.euk", source);
    let address = |block: String| {
        let text = filter(&scratch, &block, &[]).succeeds_quietly().text();
        text.split("fig-").nth(1).unwrap()[..16].to_owned()
    };
    let expected = address(format!("```eukleides width=3in set=n=2\n{source}```\n"));
    assert_ne!(address(format!("```eukleides width=3in\n{source}```\n")), expected);
    for block in [
        format!("```{{.eukleides width=288 set={{n = 2}}}}\n{source}```\n"),
        format!("```{{eukleides}}\n---\nwidth: 3in\nset: n=2\n---\n{source}```\n"),
        format!("```{{eukleides}}\n%| fig-width: 3\n%| echo: false\n%| set: 'n=2'\n{source}```\n"),
        "```{eukleides} a b.euk\n:width: 288px\n:set: n=2\n```\n".into(),
    ] {
        assert_eq!(address(block.clone()), expected, "{block}");
    }
}
