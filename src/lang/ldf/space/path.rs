//! Points and the connectors between them. Curves are fitted only after projection.

use std::rc::Rc;

use super::transform::apply;
use super::{Transform, Vec3};

#[derive(Clone, Debug, PartialEq)]
pub struct Path<P = Vec3> {
    pub points: Vec<P>,
    /// Join `i` follows point `i`. The last one repeats, and with none the path is straight.
    pub joins: Vec<Join>,
    pub cyclic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connector {
    /// `--`
    Straight,
    /// `..`
    Curved,
    /// `...`, which keeps inside the triangle of its tangents.
    Bounded,
    /// `---`, which is straight but meets its neighbours smoothly.
    Tense,
}

impl Connector {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Straight => "--",
            Self::Curved => "..",
            Self::Bounded => "...",
            Self::Tense => "---",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Join {
    pub connector: Connector,
    /// What the author said about the start and the end, if anything.
    pub ends: Option<Rc<[End; 2]>>,
}

/// One end of a join.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct End {
    pub heading: Option<Heading>,
    pub tension: Option<Tension>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Heading {
    /// Degrees on the page.
    Direction(f64),
    Curl(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tension {
    pub amount: f64,
    pub at_least: bool,
}

impl From<Connector> for Join {
    fn from(connector: Connector) -> Self {
        Self { connector, ends: None }
    }
}

impl Join {
    pub fn ends(&self) -> [End; 2] {
        self.ends.as_deref().copied().unwrap_or_default()
    }

    fn reversed(&self) -> Self {
        let turned = |end: End| match end.heading {
            Some(Heading::Direction(degrees)) => {
                End { heading: Some(Heading::Direction(degrees + 180.0)), ..end }
            }
            _ => end,
        };
        let ends = self.ends.as_deref().map(|&[start, end]| Rc::new([turned(end), turned(start)]));
        Self { connector: self.connector, ends }
    }
}

impl<P> Default for Path<P> {
    fn default() -> Self {
        Self { points: Vec::new(), joins: Vec::new(), cyclic: false }
    }
}

impl<P: Copy> Path<P> {
    pub fn straight(points: Vec<P>) -> Self {
        Self { points, ..Self::default() }
    }

    pub fn curved(points: Vec<P>) -> Self {
        Self { points, joins: vec![Connector::Curved.into()], cyclic: false }
    }

    pub fn closed(self) -> Self {
        Self { cyclic: true, ..self }
    }

    /// The join that follows point `index`.
    pub fn join(&self, index: usize) -> &Join {
        const STRAIGHT: &Join = &Join { connector: Connector::Straight, ends: None };
        self.joins.get(index).or(self.joins.last()).unwrap_or(STRAIGHT)
    }

    /// The ends of each piece, the closing one included.
    pub fn edges(&self) -> impl Iterator<Item = (P, P)> {
        let closing = self.points.first().filter(|_| self.cyclic);
        self.points.iter().copied().zip(self.points.iter().skip(1).chain(closing).copied())
    }

    pub fn map<Q>(&self, convert: impl FnMut(&P) -> Q) -> Path<Q> {
        let points = self.points.iter().map(convert).collect();
        Path { points, joins: self.joins.clone(), cyclic: self.cyclic }
    }

    /// Makes `join` the one that follows the last point, and leaves the earlier ones as they are.
    pub fn end_with(&mut self, join: Join) {
        let Some(last) = self.points.len().checked_sub(1) else {
            return;
        };
        if self.joins.len() != last {
            self.joins.resize(last, self.join(last).clone());
        }
        self.joins.push(join);
    }

    /// Adds the points of `tail`, which keep their own joins.
    pub fn append(&mut self, tail: &Self) {
        for (index, &point) in tail.points.iter().enumerate() {
            if index > 0 {
                self.end_with(tail.join(index - 1).clone());
            }
            self.points.push(point);
        }
    }

    /// Points `first` to `last`, backwards if `last` comes first. Both must exist.
    pub fn part(&self, first: usize, last: usize) -> Self {
        if last < first {
            return self.part(last, first).reversed();
        }
        let joins = (first..last.max(first + 1)).map(|index| self.join(index).clone()).collect();
        Self { points: self.points[first..=last].to_vec(), joins, cyclic: false }
    }

    pub fn reversed(&self) -> Self {
        let last = self.points.len().saturating_sub(1);
        let order = (0..last).rev().chain(self.cyclic.then_some(last));
        Self {
            points: self.points.iter().rev().copied().collect(),
            joins: order.map(|index| self.join(index).reversed()).collect(),
            cyclic: self.cyclic,
        }
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        const OVERHEAD: usize = 4;
        let shaped = self.joins.last().is_some_and(|join| join.ends.is_some());
        OVERHEAD + self.points.len() + self.joins.len() * if shaped { 4 } else { 1 }
    }
}

impl Path {
    pub fn transformed(&self, transform: &Transform) -> Self {
        self.map(|&point| apply(transform, point))
    }
}
