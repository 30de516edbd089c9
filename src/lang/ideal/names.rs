//! Names that compare as fast as pointers, and are freed when no box uses them any more.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxHashSet;

/// Two names from the same `Names` are equal if they are spelt alike.
#[derive(Clone, Debug)]
pub struct Name(Rc<str>);

impl Name {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    fn address(&self) -> usize {
        self.0.as_ptr().addr()
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.address().hash(hasher);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Every name in use.
#[derive(Default)]
pub struct Names {
    known: FxHashSet<Rc<str>>,
    left_by_last_sweep: usize,
}

impl Names {
    pub fn get(&mut self, spelling: &str) -> Name {
        if let Some(known) = self.known.get(spelling) {
            return Name(known.clone());
        }
        let new = Rc::<str>::from(spelling);
        self.known.insert(new.clone());
        Name(new)
    }

    /// Frees the unused names, once there may be enough of them to pay for the search.
    pub fn sweep(&mut self) {
        if self.known.len() > 2 * self.left_by_last_sweep {
            self.known.retain(|name| Rc::strong_count(name) > 1);
            self.left_by_last_sweep = self.known.len();
        }
    }
}

/// The variables or labels of a block, each with a number.
#[derive(Debug, Default)]
pub struct NameTable(Vec<(Name, u32)>);

impl NameTable {
    /// Where a name is repeated, its first number counts.
    pub fn new(mut entries: Vec<(Name, u32)>) -> Self {
        entries.sort_by_key(|(name, _)| name.address());
        entries.dedup_by(|later, earlier| later.0 == earlier.0);
        Self(entries)
    }

    #[inline]
    pub fn find(&self, name: &Name) -> Option<u32> {
        let place = self.0.binary_search_by_key(&name.address(), |(known, _)| known.address());
        place.ok().map(|place| self.0[place].1)
    }

    /// In the order of their numbers.
    pub fn in_order(&self) -> impl Iterator<Item = &Name> {
        let mut entries: Vec<_> = self.0.iter().collect();
        entries.sort_by_key(|(_, number)| number);
        entries.into_iter().map(|(name, _)| name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unused_names_do_not_pile_up() {
        let mut names = Names::default();
        let kept = names.get("kept");
        for number in 0..1000 {
            names.get(&format!("n{number}"));
            names.sweep();
        }
        assert!(names.known.len() <= 3);
        assert_eq!(names.get("kept"), kept);
    }

    #[test]
    fn the_first_of_two_like_names_counts() {
        let mut names = Names::default();
        let table =
            NameTable::new(["b", "a", "b"].map(|n| names.get(n)).into_iter().zip(0..).collect());
        assert_eq!(table.find(&names.get("b")), Some(0));
        assert_eq!(table.find(&names.get("c")), None);
        assert_eq!(table.in_order().map(Name::as_str).collect::<Vec<_>>(), ["b", "a"]);
    }
}
