//! The string of a program, which grows in place at both ends and knows its length.

use std::ops::Deref;

#[derive(Clone, Debug)]
pub struct Text {
    /// What comes before `start` is spaces, as room to grow into.
    buffer: String,
    start: usize,
    characters: usize,
}

impl Text {
    pub fn characters(&self) -> usize {
        self.characters
    }

    pub fn append(&mut self, tail: &Self) {
        self.buffer.push_str(tail);
        self.characters += tail.characters;
    }

    pub fn prepend(&mut self, head: &Self) {
        if head.len() > self.start {
            let room = head.len() + self.len();
            self.buffer.insert_str(0, &" ".repeat(room));
            self.start += room;
        }
        self.start -= head.len();
        self.buffer.replace_range(self.start..self.start + head.len(), head);
        self.characters += head.characters;
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        2 + self.len() / 16
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        Self { characters: string.chars().count(), buffer: string, start: 0 }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.buffer[self.start..]
    }
}
