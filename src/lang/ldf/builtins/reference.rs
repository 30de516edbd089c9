//! Makes the reference page from the tables, and tests that the one in `docs/` is current.

use super::{Builtin, SECTIONS, Syntax, all, rows, token_for};
use crate::lang::ldf::syntax::{OPTIONS, Takes, Tok, With, spelling_of};

const INTRODUCTION: &str = "\
# 3DLDF shapes, operators and options

This page is generated from the interpreter's own tables. [3dldf.md](3dldf.md) describes the language.

Each operand is shown after its type, which a program does not write: `size path q` is used as `size q`.
A flat shape is also a `path`, a flat path or shape is also a `plane`, a circle an
`ellipse` and a sphere an `ellipsoid`. Indices start at 0. Options follow the operands in any order; a number after one
is its default. A form that ends in `;` is a statement, and changes its variable.
";

/// As a program would write it.
fn form(row: &Builtin) -> String {
    let declare = |(kind, name): (&str, &str)| {
        format!("{} {}", kind.replace("_or_", " or "), name.trim_start_matches('_'))
    };
    let operands: Vec<_> =
        row.operands.iter().map(|operand| declare(operand.declaration)).collect();
    let name = row.name;
    match row.syntax {
        Syntax::Prefix | Syntax::Indexed => format!("{name} {}", operands.join(" ")).trim().into(),
        Syntax::Separated(Tok::Comma) => format!("{name} {}", operands.join(", ")),
        Syntax::Separated(word) => {
            format!("{name} {}", operands.join(&format!(" {} ", spelling_of(word))))
        }
        Syntax::Of(solid) => format!("{name} {solid}"),
        Syntax::Infix(_) => operands.join(&format!(" {name} ")),
        Syntax::Edit if name == "set_name" => format!("{name} {};", operands.join(" to ")),
        Syntax::Edit => format!("{name} {};", operands.join(", ")),
        Syntax::Set => format!("{} v; {name} v OPTIONS;", row.gives.unwrap()),
    }
}

fn meaning(row: &Builtin) -> String {
    let option = |&(option, default): &(With, Option<f64>)| {
        let word = spelling_of(Tok::With(option));
        match default {
            Some(default) => format!("`{word}` {default}"),
            None if option == With::Type => format!("`{word}` (`{}`)", row.types.join("`, `")),
            None => format!("`{word}`"),
        }
    };
    match row.options.iter().map(option).collect::<Vec<_>>().join(", ") {
        options if options.is_empty() => row.summary.into(),
        options => format!("{} Options: {options}.", row.summary),
    }
}

fn reference_page() -> String {
    let mut page = String::from(INTRODUCTION);
    for (heading, rows) in SECTIONS {
        page += &format!("\n## {heading}\n\n| Form | Gives | Meaning |\n|---|---|---|\n");
        for row in *rows {
            let gives = row.gives.filter(|_| !matches!(row.syntax, Syntax::Edit | Syntax::Set));
            let gives = gives.map_or(String::new(), |gives| gives.to_string());
            page += &format!("| `{}` | {gives} | {} |\n", form(row), meaning(row));
        }
    }
    page += "\n## Option words\n\n| Word | Takes | Meaning |\n|---|---|---|\n";
    for row in OPTIONS {
        let takes = match row.takes {
            Takes::Nothing => "",
            Takes::Number => "numeric",
            Takes::Positive => "numeric above 0",
            Takes::Count(min) => &format!("count from {min}"),
            Takes::Point => "point",
            Takes::NumberedPoint => "`(k)` and a point",
            Takes::TypeWord => "word",
            Takes::Other(what) => what,
        };
        page += &format!("| `{}` | {takes} | {} |\n", row.spellings.join("`, `"), row.summary);
    }
    page
}

#[test]
fn the_reference_page_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/3dldf-reference.md");
    if std::env::var_os("FIGSPLICE_REFRESH").is_some() {
        std::fs::write(path, reference_page()).unwrap();
    }
    let found = std::fs::read_to_string(path).unwrap();
    let expected = reference_page();
    let diff = similar::TextDiff::from_lines(&found, &expected);
    assert!(found == expected, "run this test with FIGSPLICE_REFRESH=1\n{}", diff.unified_diff());
}

#[test]
fn the_rows_of_each_word_stand_together() {
    for row in all().filter(|row| row.syntax != Syntax::Set) {
        let Some(Tok::Prefix(id) | Tok::Infix(id, _) | Tok::Edit(id)) = token_for(row.name) else {
            panic!("`{}` has no token", row.name);
        };
        assert_eq!(
            rows(id).len(),
            all().filter(|other| other.name == row.name).count(),
            "{}",
            row.name
        );
    }
}
