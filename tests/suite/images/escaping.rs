//! Labels, font names and titles stay text, whatever they hold.

use proptest::prelude::*;

use super::{FORMATS, lines_of_text, quoted, render, with_aspic};
use crate::support::{assert_near, seeded};

/// Pieces that mean something in PostScript, PDF, XML or CSS.
const SYNTAX: [&str; 24] = [
    "(",
    ")",
    "\\",
    "\\)",
    "\\051",
    "%",
    "%%EOF",
    "{",
    "}",
    "/",
    "<",
    ">",
    "&",
    "&amp;",
    "\"",
    "'",
    "]]>",
    "<!--",
    "</text>",
    "quit",
    "endstream",
    "ET",
    ";",
    "é",
];

fn hostile(pieces: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    let piece =
        prop_oneof![3 => prop::sample::select(&SYNTAX[..]).prop_map(String::from), 1 => "[!-_a-~]"];
    prop::collection::vec(piece, pieces).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 4, ..seeded(4) })]

    #[test]
    #[ignore = "needs Ghostscript, librsvg and Poppler"]
    fn labels_are_read_back_as_they_were_written(labels in prop::collection::vec(hostile(1..12), 40)) {
        let strings: Vec<String> = labels.iter().map(|label| quoted(label)).collect();
        let scratch = with_aspic(&format!("textdepth 24;\ntext {};\n", strings.join("\n")));
        for format in FORMATS {
            render(&scratch, "in.aspic", format).succeeds_quietly();
            prop_assert_eq!(&lines_of_text(&scratch, format), &labels, "{}", format);
        }
    }

    #[test]
    #[ignore = "needs Ghostscript, librsvg and Poppler"]
    fn font_names_and_titles_change_nothing_else(
        fonts in prop::collection::vec(hostile(1..8), 10),
        title in hostile(20..200),
    ) {
        let label = |(number, font): (u8, &String)| {
            let font = font.replace('"', "\"\"").replace('$', "$$");
            format!("bindfont {number} \"{font}\" 10;\ntext at (0,50) \"x\"/{number};\n")
        };
        let labels: String = (1..).zip(&fonts).map(label).collect();
        let scratch = with_aspic(&format!("{labels}circle at (0,0) radius 20 filled 1,0,0;\n"));
        for format in FORMATS {
            let (alt, out) = (format!("alt={title}\n%%EOF\n{title}"), format!("out.{format}"));
            scratch.run(&["figsplice", "render", "in.aspic", &alt, "-o", &out]).succeeds();
            let disc = scratch.page(&out).ink_of([255, 0, 0]).expect("what follows is drawn");
            assert_near(disc.width, 40.0, 1.5);
        }
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn eps_and_svg_are_short_lines_of_ascii_with_their_structure_intact(
        label in hostile(1..200),
        any in prop::collection::vec(any::<char>(), 0..100),
    ) {
        let text: String = label.chars().chain(any).filter(|&each| each != '\0').collect();
        let scratch = with_aspic(&format!("text {};\n", quoted(&text)));
        let run = |format, lettering| {
            let words = ["figsplice", "render", "in.aspic", &format!("alt={text}"), lettering, "--to", format];
            scratch.run(&words).succeeds().text()
        };
        for lettering in ["lettering=text", "lettering=outlines"] {
            let (eps, svg) = (run("eps", lettering), run("svg", lettering));
            prop_assert!(eps.is_ascii() && eps.lines().all(|line| line.len() <= 255));
            prop_assert_eq!(eps.lines().filter(|line| line.starts_with("%%EOF")).count(), 1);
            let tags = svg.split('<').skip(1).filter_map(|tag| tag.split([' ', '>']).next());
            let tags: Vec<&str> = tags.filter(|tag| !["defs", "/defs", "path", "use", "g", "/g"].contains(tag)).collect();
            prop_assert!(svg.is_ascii());
            prop_assert_eq!(tags, ["svg", "title", "/title", "text", "/text", "/svg"]);
        }
    }
}
