//! Seeded property tests of the library.

use std::io::Read;
use std::sync::LazyLock;

use figsplice::{Language, Splice};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{SAMPLES, trial};
use crate::support::{project, seeded};

const HOSTS: [&str; 3] = ["troff", "latex", "markdown"];

/// Text that comes close to opening a block in some host.
const NEAR_MISSES: &[&str] = &[
    "\n",
    "\r\n",
    "\n.ISO ",
    "\n.IE\n",
    "\n.FIGEND\n",
    "\n.FIGURES",
    "\n.lf 9 x\n",
    "\n.de IS\n",
    "x.IS",
    "\\begin{itemize}",
    "\\begin{aspics}",
    "\\end{aspic}",
    "\\verb|",
    "%",
    "\\\\",
    "```",
    "\n~~~c\n",
    "> ",
    "- ",
    "<!--",
    "-->",
    "é",
    " ",
];
const BLOCKS: &[&str] = &[
    "\n.IS\nmain { conn 0 to 1; }\n.IE\n",
    "\n.FIGURE aspic\n",
    "\n.FIGEND\n",
    "\\begin{aspic}\nbox;\n\\end{aspic}",
    "\n```aspic\nbox;\n```\n",
];
const TROUBLE: &[&str] = &[
    "(",
    ")",
    "{",
    "}",
    "\"",
    "\\",
    ";",
    "\n",
    "-",
    "0",
    "1e308",
    "99999999999",
    ".000001",
    "/0",
    "é",
    "$",
    "\0",
    ",",
];

/// Hands out its bytes in pieces of the given sizes.
struct Chunked<'a>(&'a [u8], std::iter::Cycle<std::vec::IntoIter<usize>>);

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let size = self.1.next().unwrap().min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

fn filter(document: &[u8], host: &str, sizes: Vec<usize>) -> Vec<u8> {
    let mut out = Vec::new();
    Splice::new().filter(Chunked(document, sizes.into_iter().cycle()), host, &mut out).unwrap();
    out
}

fn document(words: Vec<&'static str>) -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        40 => select(words).prop_map(|word| word.as_bytes().to_vec()),
        10 => vec(any::<u8>(), 1..6),
        1 => Just(vec![b'x'; 70_000]),
    ];
    // The opening word keeps it from looking like UTF-16.
    vec(piece, 0..40).prop_map(|pieces| [b"text".to_vec(), pieces.concat()].concat())
}

/// The samples and the gallery, each with its language.
static SOURCES: LazyLock<Vec<(&str, String)>> = LazyLock::new(|| {
    let names = ["ideal", "eukleides", "aspic", "nell", "3dldf"];
    let mut sources = Vec::new();
    for ((extension, sample), language) in SAMPLES.into_iter().zip(names) {
        sources.push((language, sample.into()));
        let gallery = std::fs::read_dir(project("examples/gallery"))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let pictures =
            gallery.filter(|path| path.extension().is_some_and(|found| found == extension));
        sources.extend(pictures.map(|path| (language, std::fs::read_to_string(path).unwrap())));
    }
    sources.sort();
    sources
});

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn text_passes_through_however_it_is_chunked(text in document(NEAR_MISSES.into()), sizes in vec(1..5000_usize, 1..4)) {
        for host in HOSTS {
            prop_assert!(filter(&text, host, sizes.clone()) == text, "{host}");
        }
    }

    #[test]
    fn chunking_does_not_change_the_result(text in document([NEAR_MISSES, BLOCKS].concat()), sizes in vec(1..40_usize, 1..4)) {
        for host in HOSTS {
            prop_assert!(filter(&text, host, sizes.clone()) == filter(&text, host, vec![usize::MAX]), "{host}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_mutated_source_is_drawn_or_refused_with_a_place(
        which: Index,
        edits in vec((any::<Index>(), 0..4_usize, select(TROUBLE)), 1..4),
    ) {
        let (language, source) = which.get(&SOURCES);
        let mut source = source.clone().into_bytes();
        for (place, removed, inserted) in edits {
            let at = place.index(source.len());
            source.splice(at..source.len().min(at + removed), inserted.bytes());
        }
        trial::picture(&source, Language::named(language).unwrap());
    }
}
