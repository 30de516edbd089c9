//! The text that goes from `nell` to `nellsvg`: a heading, one step a line, and a last line.
//!
//! Numbers are written so that they read back exactly. A phrase is written once, between braces,
//! and then drawn by its number.

mod read;
mod write;

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

pub use read::draw;
pub use write::write;

use super::step::Step;

const FIRST_LINE: &str = "nell 1";
const LAST_LINE: &str = "end";
const BEGIN_PHRASE: &str = "{";
const END_PHRASE: &str = "}";
/// Followed by the number of a phrase.
const DRAW_PHRASE: &str = "S ";
const CACHED_LINES: usize = 256;

/// Recent lines and their steps, by hash. Most drawings repeat a few steps, and converting their
/// numbers every time would add a quarter to the benchmark of `nell | nellsvg`.
struct LineCache(Vec<(String, Option<Step>)>);

impl LineCache {
    fn new() -> Self {
        Self(vec![(String::new(), None); CACHED_LINES])
    }

    #[inline]
    fn entry(&mut self, key: impl Hash) -> &mut (String, Option<Step>) {
        &mut self.0[FxBuildHasher.hash_one(key) as usize % CACHED_LINES]
    }
}
