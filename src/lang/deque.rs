//! A list that grows cheaply at both ends and, unlike a `VecDeque`, is always one slice.

use std::ops::{Deref, DerefMut};

#[derive(Clone, Debug)]
pub struct Deque<T> {
    /// Those before `start` are only room to grow into.
    items: Vec<T>,
    start: usize,
}

impl<T: Clone> Deque<T> {
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn append(&mut self, tail: &[T]) {
        self.items.extend_from_slice(tail);
    }

    pub fn prepend(&mut self, head: &[T]) {
        if head.len() > self.start {
            let room = head.len() + self.len();
            self.items.splice(..0, std::iter::repeat_n(head[0].clone(), room));
            self.start += room;
        }
        self.start -= head.len();
        self[..head.len()].clone_from_slice(head);
    }

    pub fn resize(&mut self, length: usize, filler: T) {
        self.items.resize(self.start + length, filler);
    }
}

impl<T> Default for Deque<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> From<Vec<T>> for Deque<T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, start: 0 }
    }
}

impl<T> FromIterator<T> for Deque<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T> Deref for Deque<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items[self.start..]
    }
}

impl<T> DerefMut for Deque<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[self.start..]
    }
}
