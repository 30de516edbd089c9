//! The string of a program, which grows in place and knows its length.

use std::ops::Deref;

#[derive(Clone, Debug)]
pub struct Text {
    string: String,
    characters: usize,
}

impl Text {
    pub fn characters(&self) -> usize {
        self.characters
    }

    pub fn push(&mut self, more: &str) {
        self.string.push_str(more);
        self.characters += more.chars().count();
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        2 + self.len() / 16
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        Self { characters: string.chars().count(), string }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.string
    }
}
