//! Makes the reference page from the table, and tests that the one in `docs/` is current.

use super::super::syntax::keywords;
use super::{SECTIONS, shapes};

const INTRODUCTION: &str = "\
# Eukleides functions and operators

This page is generated from the interpreter's own table. [eukleides.md](eukleides.md) describes the language.

An `angle` is a number followed by `deg`, `°` or `rad`, and functions that take or give a plain number of an angle
count in degrees. Where a set stands for a segment, its first two points are used. Indices start at 0.
";

const SHAPES_INTRODUCTION: &str = "
## Triangle and quadrilateral assignments

These follow the names of the vertices, `A B C` or `A B C D`. Unless A and B are points already, the length of AB
comes before the arguments shown and its direction may come after them.

| Form | Meaning |
|---|---|
";

/// The page of the manual that lists every builtin, in Markdown.
fn reference_page() -> String {
    let mut page = String::from(INTRODUCTION);
    for (heading, rows) in SECTIONS {
        page += &format!("\n## {heading}\n\n| Form | Gives | Meaning |\n|---|---|---|\n");
        for row in *rows {
            page +=
                &format!("| `{}` | {} | {} |\n", row.signature(), row.result.name(), row.summary);
        }
    }
    page.push_str(SHAPES_INTRODUCTION);
    for shape in shapes::ROWS {
        page += &format!("| `{}` | {} |\n", shapes::signature(shape, false), shape.summary);
    }
    page.push_str("\n## Keywords\n\n| English | French | German |\n|---|---|---|\n");
    for row in keywords::TABLE {
        page += &format!("| `{}` |\n", row.join("` | `"));
    }
    page
}

#[test]
fn the_reference_page_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/eukleides-functions.md");
    if std::env::var_os("FIGSPLICE_REFRESH").is_some() {
        std::fs::write(path, reference_page()).unwrap();
    }
    let (found, expected) = (std::fs::read_to_string(path).unwrap(), reference_page());
    let diff = similar::TextDiff::from_lines(&found, &expected);
    assert!(found == expected, "run this test with FIGSPLICE_REFRESH=1\n{}", diff.unified_diff());
}
