//! Ordered lists of points that are cheap to copy.

use std::rc::Rc;

use super::{Point, domain_error};
use crate::lang::deque::Deque;
use crate::source::Result;
use crate::source::number::general;

/// Most sets are segments or intersections, which need no allocation. Longer ones are shared
/// until one of their holders changes them.
#[derive(Clone, Debug)]
pub enum Set {
    Few(u8, [Point; 2]),
    Many(Rc<Deque<Point>>),
}

impl Set {
    pub const EMPTY: Self = Self::Few(0, [Point::new(0.0, 0.0); 2]);

    fn many(points: Vec<Point>) -> Self {
        Self::Many(Rc::new(points.into()))
    }

    #[inline]
    pub fn one(point: Point) -> Self {
        Self::Few(1, [point; 2])
    }

    #[inline]
    pub fn two(first: Point, second: Point) -> Self {
        Self::Few(2, [first, second])
    }

    #[inline]
    pub fn push(&mut self, point: Point) {
        match self {
            Self::Few(count @ (0 | 1), points) => {
                points[usize::from(*count)] = point;
                *count += 1;
            }
            _ => self.push_beyond_two(point),
        }
    }

    #[inline(never)]
    fn push_beyond_two(&mut self, point: Point) {
        match self {
            Self::Few(_, [first, second]) => *self = Self::many(vec![*first, *second, point]),
            Self::Many(buffer) => Rc::make_mut(buffer).push(point),
        }
    }

    pub fn extend(&mut self, more: &[Point]) {
        match self {
            Self::Many(buffer) => Rc::make_mut(buffer).append(more),
            _ if self.len() + more.len() > 2 => *self = Self::many([&**self, more].concat()),
            _ => more.iter().for_each(|&point| self.push(point)),
        }
    }

    pub fn prepend(&mut self, more: &[Point]) {
        match self {
            Self::Many(buffer) => Rc::make_mut(buffer).prepend(more),
            Self::Few(..) => *self = more.iter().chain(self.iter()).copied().collect(),
        }
    }

    pub fn points_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Few(count, points) => &mut points[..usize::from(*count)],
            Self::Many(buffer) => &mut Rc::make_mut(buffer)[..],
        }
    }

    /// How many sets hold these very points.
    pub fn holders(&self) -> usize {
        match self {
            Self::Few(..) => 1,
            Self::Many(buffer) => Rc::strong_count(buffer),
        }
    }
}

/// `index` without its fraction, if that is an index of something so long.
#[inline]
pub fn index_into(length: usize, index: f64) -> Result<usize> {
    if index >= 0.0 && (index as usize) < length {
        return Ok(index as usize);
    }
    let valid = match length {
        0 => "there is nothing to index".into(),
        _ => format!("indices go from 0 to {}", length - 1),
    };
    domain_error(format!("the index {} is out of range: {valid}", general(index)))
}

impl std::ops::Deref for Set {
    type Target = [Point];

    #[inline]
    fn deref(&self) -> &[Point] {
        match self {
            Self::Few(count, points) => &points[..usize::from(*count)],
            Self::Many(buffer) => buffer,
        }
    }
}

impl FromIterator<Point> for Set {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        let points = points.into_iter();
        if points.size_hint().0 > 2 {
            return Self::many(points.collect());
        }
        let mut set = Self::EMPTY;
        points.for_each(|point| set.push(point));
        set
    }
}

impl From<Vec<Point>> for Set {
    fn from(points: Vec<Point>) -> Self {
        if points.len() > 2 { Self::many(points) } else { points.into_iter().collect() }
    }
}
