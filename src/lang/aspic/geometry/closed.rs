//! Boxes, circles and ellipses, and the nine points by which they are joined.

use std::f64::consts::FRAC_1_SQRT_2;

use super::{cut_vector, times};
use crate::figure::{Point, Rect, Vector};

/// One of the nine points of a closed shape: each part is -1, 0 or 1, from left and from below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Compass {
    pub x: i8,
    pub y: i8,
}

impl Compass {
    pub const CENTER: Self = Self { x: 0, y: 0 };
    pub const TOP: Self = Self { x: 0, y: 1 };
    pub const BOTTOM: Self = Self { x: 0, y: -1 };
    pub const LEFT: Self = Self { x: -1, y: 0 };
    pub const RIGHT: Self = Self { x: 1, y: 0 };

    pub fn opposite(self) -> Self {
        Self { x: -self.x, y: -self.y }
    }
}

/// A box, or the ellipse that fits it.
#[derive(Clone, Copy, Debug)]
pub struct Closed {
    pub center: Point,
    pub size: Vector,
    pub is_round: bool,
}

impl Closed {
    pub fn point(&self, compass: Compass) -> Point {
        self.center + self.reach(compass)
    }

    /// From the centre to a point. The corners of a round shape lie on its outline.
    pub fn reach(&self, compass: Compass) -> Vector {
        match compass {
            Compass { x: 0, .. } | Compass { y: 0, .. } => self.share_of_reach(compass, 1.0),
            _ => self.corner_reach(compass),
        }
    }

    /// The same, but going only as far out as the corners do.
    pub fn corner_reach(&self, compass: Compass) -> Vector {
        self.share_of_reach(compass, if self.is_round { FRAC_1_SQRT_2 } else { 1.0 })
    }

    /// The point `fraction` along a side of the enclosing box, from the left or from below.
    pub fn along_side(&self, side: Compass, fraction: f64) -> Option<Point> {
        let (corner, middle) = (self.rectangle().min, self.point(side));
        match side {
            Compass::TOP | Compass::BOTTOM => {
                Some(Point::new(corner.x + times(self.size.x, fraction), middle.y))
            }
            Compass::LEFT | Compass::RIGHT => {
                Some(Point::new(middle.x, corner.y + times(self.size.y, fraction)))
            }
            _ => None,
        }
    }

    /// The enclosing box. A negative size turns it inside out.
    pub fn rectangle(&self) -> Rect {
        let corner = self.center - cut_vector(self.size / 2.0);
        Rect::new(corner, corner + self.size)
    }

    fn share_of_reach(&self, compass: Compass, share: f64) -> Vector {
        let signs = Vector::new(compass.x.into(), compass.y.into());
        cut_vector(self.size.component_mul(signs) * (share / 2.0))
    }
}
