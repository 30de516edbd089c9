//! The promises that hold for every language: ordinary files work, and no document can do harm.

mod files;
mod generated;
mod grammar;
mod limits;
mod properties;
mod trial;
mod trust;

/// A small picture in each language, by its extension. Those that can have text have an accent.
pub const SAMPLES: [(&str, &str); 5] = [
    ("ideal", "main {\n  conn 0 to (2, 1);\n  'é' at 1;\n}\n"),
    ("euk", "A = point(1, 1)\ndraw circle(A, 2) dashed\ndraw \"é\" A 0 deg\n"),
    ("aspic", "box \"é\";\narrow right 20;\n"),
    ("nll", "a = 1;\nSTART : L(a) T(1) C(a);\n"),
    ("ldf", "draw origin -- (1, 2);\nlabel(\"é\", origin);\n"),
];

/// Each language's name, and the line that includes `FILE` in it.
const INCLUDES: [(&str, &str); 4] = [
    ("ideal", "...include FILE"),
    ("eukleides", "@FILE"),
    ("aspic", "include FILE;"),
    ("3dldf", "input \"FILE\";"),
];
