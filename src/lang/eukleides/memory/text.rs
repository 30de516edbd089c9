//! A string that is indexed by character, and can grow in place.

use std::cell::Cell;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Text {
    string: String,
    characters: usize,
    /// The character that was sought last, and its byte. Scripts mostly go through a string in order.
    cursor: Cell<(usize, usize)>,
}

impl Text {
    pub fn new(string: String) -> Self {
        Self { characters: string.chars().count(), string, cursor: Cell::default() }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub fn character_count(&self) -> usize {
        self.characters
    }

    pub fn push_str(&mut self, more: &str) {
        self.string.push_str(more);
        self.characters += more.chars().count();
    }

    /// The characters in `range`. Adds the number that had to be stepped over to `work`.
    pub fn slice(&self, range: Range<usize>, work: &mut usize) -> &str {
        let start = self.byte_of(range.start, work);
        &self.string[start..self.byte_of(range.end, work)]
    }

    fn byte_of(&self, index: usize, work: &mut usize) -> usize {
        if self.characters == self.string.len() {
            return index;
        }
        let (known, byte) = self.cursor.get();
        let (before, after) = self.string.split_at(byte);
        let distance = index.abs_diff(known);
        let found = if index >= known {
            byte + after.chars().take(distance).map(char::len_utf8).sum::<usize>()
        } else {
            byte - before.chars().rev().take(distance).map(char::len_utf8).sum::<usize>()
        };
        *work += distance;
        self.cursor.set((index, found));
        found
    }
}
