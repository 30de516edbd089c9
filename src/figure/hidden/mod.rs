//! Hidden-line and hidden-surface removal: items in space in, flat shapes to paint in order out.
//!
//! A `View` takes space to the *screen*, where x and y are centimetres on the page and z grows
//! towards the eye. Lines, planes and quadrics stay what they are, so from there on every
//! projection is a parallel one.
//!
//! 1. `occluders` splits surfaces into convex facets, and indexes them from near to far. What
//!    those already in the index cover is dropped at once.
//! 2. `fills` paints the rest from far to near. It cuts a surface only where no order serves.
//! 3. `strokes` cuts each line where it passes out of sight. Strokes go on top of all fills.
//!
//! Whether things touch, or lie in one plane, is decided within the view's tolerance and not by
//! exact predicates, since such scenes come from rounded arithmetic.

mod body;
mod contour;
mod convex;
mod curve;
mod duplicates;
mod facet;
mod fills;
mod fit;
mod grid;
mod mask;
mod occluders;
mod overlap;
mod region;
mod sheet;
mod strokes;
#[cfg(test)]
mod tests;
mod view;

pub use body::{Body, Profile, is_flattened};
pub use curve::Curve;
pub use sheet::Sheet;
pub use view::View;

use self::occluders::Occluders;
use crate::source::Result;

pub type Vec3 = lyon_geom::euclid::default::Vector3D<f64>;
/// Acts on row vectors.
pub type Transform3 = lyon_geom::euclid::default::Transform3D<f64>;

/// Pays for so many steps of work, and fails when there have been too many.
pub type Spend<'a> = &'a mut dyn FnMut(usize) -> Result<()>;

/// The brightness of a surface that is turned right away from the light.
const AMBIENT: f64 = 0.3;

pub struct Scene {
    pub view: View,
    /// Of things in one plane, the later is on top.
    pub items: Vec<Item>,
    /// The unit vector towards the light that shades bodies.
    pub light: Option<Vec3>,
    /// Whether the hidden parts of strokes are wanted too.
    pub keeps_hidden_strokes: bool,
}

pub struct Item {
    pub shape: Shape,
    pub surface: Surface,
    /// Whether a curve is drawn as a line. `Body::outline` gives the curves to draw for a body.
    pub is_stroked: bool,
    /// For a face that stands for a curved surface: how far behind it a stroke is still on it.
    pub thickness: f64,
}

impl Item {
    pub fn new(shape: Shape, surface: Surface, is_stroked: bool) -> Self {
        Self { shape, surface, is_stroked, thickness: 0.0 }
    }
}

pub enum Shape {
    /// Its inside is that of the non-zero rule, as if a straight line closed it.
    Curve(Curve),
    Body(Box<Body>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// Hides nothing.
    None,
    /// Hides what is behind it, but has no paint to cover what lies in it.
    Blank,
    Painted,
}

/// What to paint: the fills in order, then the strokes in order.
pub struct Visible {
    pub fills: Vec<Fill>,
    pub strokes: Vec<Stroke>,
}

pub struct Fill {
    pub item: usize,
    /// `None` if it is the item's whole curve.
    pub part: Option<Box<Curve>>,
    /// Whether it ends where another fill begins, so that a crack would show between the two
    /// unless they are spread a little.
    pub has_seam: bool,
    /// Set if it is one band of a shaded body.
    pub brightness: Option<f64>,
}

pub struct Stroke {
    pub item: usize,
    /// `None` if it is the item's whole curve.
    pub part: Option<Box<Curve>>,
    pub is_hidden: bool,
    /// Whether it holds the start of the item's curve, and whether the end.
    pub has_ends: [bool; 2],
}

impl Stroke {
    fn whole(item: usize, is_hidden: bool) -> Self {
        Self { item, part: None, is_hidden, has_ends: [true; 2] }
    }
}

impl Scene {
    pub fn resolve(&self, spend: Spend) -> Result<Visible> {
        let mut occluders = Occluders::new(self, spend)?;
        let fills = fills::visible(self, &mut occluders, spend)?;
        Ok(Visible { fills, strokes: strokes::visible(self, &occluders, spend)? })
    }
}

/// The share of its colour that a surface keeps. Both vectors have unit length.
///
/// It goes on falling past a right angle, so that faces in the shade still differ.
pub fn brightness(normal: Vec3, light: Vec3) -> f64 {
    let facing = (1.0 + normal.dot(light)) / 2.0;
    AMBIENT + (1.0 - AMBIENT) * facing * facing
}

fn on_page(point: Vec3) -> super::Point {
    super::Point::new(point.x, point.y)
}

/// The members of a closed sequence, each with the one after it.
fn cyclic_pairs<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    let next = |index: usize| if index + 1 == ring.len() { 0 } else { index + 1 };
    (0..ring.len()).map(move |index| (ring[index], ring[next(index)]))
}
