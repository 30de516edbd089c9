//! The text that goes from `nell` to `nellsvg`: a heading, one step a line, and a last line.
//!
//! Numbers are written so that they read back exactly. Most drawings repeat a few steps millions
//! of times, so a phrase is written only once, and both sides remember recent lines instead of
//! converting their numbers again.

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
const RECENT_LINES: usize = 256;

/// Recent lines and their steps. Each has one place where it can be kept.
struct Recent(Vec<(String, Option<Step>)>);

impl Recent {
    fn new() -> Self {
        Self(vec![(String::new(), None); RECENT_LINES])
    }

    #[inline]
    fn place_for(&mut self, key: impl Hash) -> &mut (String, Option<Step>) {
        &mut self.0[FxBuildHasher.hash_one(key) as usize % RECENT_LINES]
    }
}
