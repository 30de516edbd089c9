//! A string that is indexed by character, and can grow in place at either end.

use std::cell::Cell;
use std::ops::{Deref, Range};

#[derive(Clone, Debug, Default)]
pub struct Text {
    /// The text begins at byte `start`. What comes before is spare room.
    buffer: String,
    start: usize,
    characters: usize,
    /// The character that was sought last, and its byte. Scripts mostly go through a string in order.
    cursor: Cell<(usize, usize)>,
}

impl Text {
    pub fn characters(&self) -> usize {
        self.characters
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        2 + self.len() / 16
    }

    pub fn surround(&mut self, before: &str, after: &str) {
        if self.start < before.len() {
            let room = before.len() + self.buffer.len() / 2;
            self.buffer.insert_str(0, &" ".repeat(room));
            self.start += room;
        }
        self.buffer.replace_range(self.start - before.len()..self.start, before);
        self.start -= before.len();
        self.buffer.push_str(after);
        let (index, byte) = self.cursor.get();
        self.cursor.set((index + before.chars().count(), byte + before.len()));
        self.characters += before.chars().count() + after.chars().count();
    }

    /// The characters in `range`. Adds the number that had to be stepped over to `work`.
    pub fn slice(&self, range: Range<usize>, work: &mut usize) -> &str {
        let start = self.byte_of(range.start, work);
        &self[start..self.byte_of(range.end, work)]
    }

    fn byte_of(&self, index: usize, work: &mut usize) -> usize {
        if self.characters == self.len() {
            return index;
        }
        let (known, byte) = self.cursor.get();
        let (before, after) = self.split_at(byte);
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

impl From<String> for Text {
    fn from(string: String) -> Self {
        Self { characters: string.chars().count(), buffer: string, ..Self::default() }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.buffer[self.start..]
    }
}
