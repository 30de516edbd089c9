//! How much room a picture takes at whatever scale troff gives it.
//!
//! Shapes grow with the scale. Labels in the document's type do not, so each reaches a fixed number
//! of ems beyond its point. A side of the picture is the greatest of a few such reaches.

use crate::figure::{Figure, Point, Rect, Vector};

/// The scales that troff may choose.
pub const MIN_SCALE: f64 = 0.05;
pub const MAX_SCALE: f64 = 3.0;
/// The em that decides which reaches matter. troff evaluates them with the true one.
const TYPICAL_EM: f64 = 10.0;
/// Halving the range of scales so often finds all but negligible corners.
const MAX_DEPTH: usize = 3;

/// A distance of so many points, which are scaled, and so many ems, which are not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reach {
    pub points: f64,
    pub ems: f64,
}

impl Reach {
    fn at(self, scale: f64) -> f64 {
        self.points * scale + self.ems * TYPICAL_EM
    }

    fn plus(self, other: Self) -> Self {
        Self { points: self.points + other.points, ems: self.ems + other.ems }
    }
}

/// Each length is the greatest of its reaches.
pub struct Extent {
    /// The point of the figure from which everything is measured and drawn.
    pub origin: Point,
    pub width: Vec<Reach>,
    pub height: Vec<Reach>,
    /// How far the picture goes to the left of the origin, and above it.
    pub left: Vec<Reach>,
    pub above: Vec<Reach>,
}

impl Extent {
    /// Of something that fills `area`, and is scaled as a whole.
    pub fn of_area(area: Rect) -> Self {
        let reach = |points| vec![Reach { points, ems: 0.0 }];
        Self {
            origin: Point::new(area.min.x, area.max.y),
            width: reach(area.width()),
            height: reach(area.height()),
            left: Vec::new(),
            above: Vec::new(),
        }
    }

    pub fn of_image(size: Vector) -> Self {
        Self::of_area(Rect::new(Point::zero(), size.to_point()))
    }

    pub fn of_figure(figure: &Figure) -> Self {
        if figure.labels().all(|label| label.font.size_is_fixed) {
            return Self::of_area(figure.bounds());
        }
        let scaled_labels = figure.labels().filter(|label| label.font.size_is_fixed);
        let areas = scaled_labels.map(|label| label.bounds()).chain(figure.bounds_without_labels());
        let origin = Point::new(figure.bounds().min.x, figure.bounds().max.y);
        let mut sides: [Vec<Reach>; 4] = Default::default();
        let mut add = |scaled: Rect, ems: Rect| {
            let scaled = outward(scaled.translate(-origin.to_vector()));
            for ((side, points), ems) in sides.iter_mut().zip(scaled).zip(outward(ems)) {
                side.push(Reach { points, ems });
            }
        };
        for area in areas {
            add(area, Rect::zero());
        }
        for label in figure.labels().filter(|label| !label.font.size_is_fixed) {
            let around = label.bounds().translate(-label.at.to_vector());
            add(Rect::new(label.at, label.at), around / label.font.size);
        }
        let [left, right, above, below] = &sides;
        Self {
            origin,
            width: envelope(&[left, right]),
            height: envelope(&[above, below]),
            left: envelope(&[left]),
            above: envelope(&[above]),
        }
    }
}

/// How far `area` goes to the left of zero, to its right, above it and below it.
fn outward(area: Rect) -> [f64; 4] {
    [-area.min.x, area.max.x, area.max.y, -area.min.y]
}

/// The reaches that decide, at some scale, how far all of `sides` go together.
fn envelope(sides: &[&Vec<Reach>]) -> Vec<Reach> {
    let deciding = |scale: f64| {
        let farthest = sides.iter().filter_map(|side| {
            side.iter().max_by(|one, other| one.at(scale).total_cmp(&other.at(scale)))
        });
        farthest.fold(Reach::default(), |sum, reach| sum.plus(*reach))
    };
    let mut reaches = vec![deciding(MIN_SCALE), deciding(1.0), deciding(MAX_SCALE)];
    reaches.dedup();
    // Where two reaches are equal, a third may be greater than both.
    for _ in 0..MAX_DEPTH {
        for index in (1..reaches.len()).rev() {
            let (low, high) = (reaches[index - 1], reaches[index]);
            let scale = (low.ems - high.ems) * TYPICAL_EM / (high.points - low.points);
            let between = deciding(scale);
            if between.at(scale) > low.at(scale) + 0.1 {
                reaches.insert(index, between);
            }
        }
    }
    reaches
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_envelope_keeps_the_reaches_that_are_ever_the_greatest() {
        let reach = |points, ems| Reach { points, ems };
        let side = vec![reach(100.0, 0.0), reach(10.0, 1.0), reach(0.0, 5.0), reach(60.0, 3.0)];
        assert_eq!(envelope(&[&side]), [side[2], side[3], side[0]]);
    }
}
