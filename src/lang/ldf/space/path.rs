//! Points and the connectors between them. Curves are fitted only after projection.

use std::rc::Rc;

use super::transform::apply;
use super::{ORIGIN, Transform, Vec3, unit};
use crate::lang::deque::Deque;

#[derive(Clone, Debug)]
pub struct Path<P = Vec3> {
    pub points: Deque<P>,
    /// Join `i` follows point `i`. The last one repeats, and with none the path is straight.
    pub joins: Deque<Join>,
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
    /// A direction in space. Once a path is on the page, z is 0 in this and the next.
    Toward(Vec3),
    /// A control point. If one end of a join has one, so has the other.
    Control(Vec3),
}

impl Heading {
    /// What becomes of the heading at point `at` when `place` moves every point.
    fn under(self, at: Vec3, place: &impl Fn(Vec3) -> Vec3) -> Self {
        /// Short enough that perspective does not bend it, and long enough to outweigh rounding.
        const STEP: f64 = 1e-4;
        match self {
            Self::Toward(direction) => {
                let step = unit(direction) * STEP;
                let image = (place(at + step) - place(at - step)) / (2.0 * STEP);
                // One that is invalid, or is seen end on, becomes zero, which leaves the curve
                // free.
                let moved = image * direction.length();
                let is_usable = image.length() > 1e-7 && moved.length().is_finite();
                Self::Toward(if is_usable { moved } else { ORIGIN })
            }
            Self::Control(control) => Self::Control(place(control)),
            Self::Direction(_) | Self::Curl(_) => self,
        }
    }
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

    pub fn controls(&self) -> Option<[Vec3; 2]> {
        match self.ends.as_deref()?.map(|end| end.heading) {
            [Some(Heading::Control(first)), Some(Heading::Control(second))] => {
                Some([first, second])
            }
            _ => None,
        }
    }

    fn reversed(&self) -> Self {
        let turned = |end: End| match end.heading {
            Some(Heading::Direction(degrees)) => {
                End { heading: Some(Heading::Direction(degrees + 180.0)), ..end }
            }
            Some(Heading::Toward(direction)) => {
                End { heading: Some(Heading::Toward(-direction)), ..end }
            }
            _ => end,
        };
        let ends = self.ends.as_deref().map(|&[start, end]| Rc::new([turned(end), turned(start)]));
        Self { connector: self.connector, ends }
    }
}

impl<P> Default for Path<P> {
    fn default() -> Self {
        Self { points: Deque::default(), joins: Deque::default(), cyclic: false }
    }
}

impl<P: Copy> Path<P> {
    pub fn straight(points: Vec<P>) -> Self {
        Self { points: points.into(), ..Self::default() }
    }

    pub fn curved(points: Vec<P>) -> Self {
        Self { joins: vec![Connector::Curved.into()].into(), ..Self::straight(points) }
    }

    pub fn closed(self) -> Self {
        Self { cyclic: true, ..self }
    }

    /// The join that follows point `index`.
    pub fn join(&self, index: usize) -> &Join {
        const STRAIGHT: &Join = &Join { connector: Connector::Straight, ends: None };
        const CURVED: &Join = &Join { connector: Connector::Curved, ends: None };
        self.joins.get(index).unwrap_or_else(|| match self.joins.last() {
            // Control points belong to one piece, and do not repeat.
            Some(last) if last.controls().is_some() => CURVED,
            Some(last) => last,
            None => STRAIGHT,
        })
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

    /// Becomes the whole path that `sketch` stands for. In `sketch` this path is cut down to its
    /// last piece, which starts at point `at`.
    pub fn grow_into(&mut self, sketch: &Self, at: usize) {
        let kept = self.points.len() - 2;
        self.joins.resize(kept, self.join(kept).clone());
        self.joins.prepend(&sketch.joins[..at]);
        self.joins.append(&sketch.joins[at..]);
        self.points.prepend(&sketch.points[..at]);
        self.points.append(&sketch.points[at + 2..]);
        self.cyclic = sketch.cyclic;
    }

    /// Points `first` to `last`, backwards if `last` comes first. Both must exist.
    pub fn part(&self, first: usize, last: usize) -> Self {
        if last < first {
            return self.part(last, first).reversed();
        }
        let joins = (first..last.max(first + 1)).map(|index| self.join(index).clone()).collect();
        Self { points: self.points[first..=last].to_vec().into(), joins, cyclic: false }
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
        let shaped = [self.joins.first(), self.joins.last()]
            .iter()
            .flatten()
            .any(|join| join.ends.is_some());
        OVERHEAD + self.points.len() + self.joins.len() * if shaped { 6 } else { 1 }
    }
}

impl Path {
    pub fn transformed(&self, transform: &Transform) -> Self {
        self.moved(|point| apply(transform, point))
    }

    pub fn transform(&mut self, transform: &Transform) {
        if self.joins.iter().any(|join| join.ends.is_some()) {
            self.joins = self.joins_under(|point| apply(transform, point));
        }
        self.points.iter_mut().for_each(|point| *point = apply(transform, *point));
    }

    pub fn points_and_controls(&self) -> impl Iterator<Item = Vec3> {
        self.points.iter().copied().chain(self.joins.iter().filter_map(Join::controls).flatten())
    }

    /// Puts each point in its `place`. Directions and control points go along.
    pub fn moved(&self, place: impl Fn(Vec3) -> Vec3) -> Self {
        let points = self.points.iter().map(|&point| place(point)).collect();
        Self { points, joins: self.joins_under(place), cyclic: self.cyclic }
    }

    /// The joins, with directions and control points as they are when `place` moves every point.
    pub fn joins_under(&self, place: impl Fn(Vec3) -> Vec3) -> Deque<Join> {
        if self.points.is_empty() || self.joins.iter().all(|join| join.ends.is_none()) {
            return self.joins.clone();
        }
        let moved = |index: usize| {
            let join = self.join(index);
            let ends = join.ends.as_deref().map(|ends| {
                Rc::new(std::array::from_fn(|side| {
                    let at = self.points[(index + side) % self.points.len()];
                    let heading = ends[side].heading.map(|heading| heading.under(at, &place));
                    End { heading, ..ends[side] }
                }))
            });
            Join { connector: join.connector, ends }
        };
        (0..self.joins.len().max(self.edges().count())).map(moved).collect()
    }
}
