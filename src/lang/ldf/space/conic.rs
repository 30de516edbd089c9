//! Parabolas and hyperbolas:
//! their equations in their own x and z, and the points that stand for them.

use std::iter::successors;
use std::rc::Rc;

use super::flat::{Flat, Form};
use super::path::Path;
use super::{Transform, Vec3, unit};

/// The steps in x along a hyperbola: up to x = 1, up to x = 3, and beyond.
const HYPERBOLA_STEPS: [f32; 3] = [0.05, 0.1, 0.25];

/// Each is drawn as far as x = `extent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Conic {
    /// z² = `parameter` x, with a point every `increment` in z.
    Parabola { parameter: f64, increment: f64, extent: f64 },
    /// x²/a² − z²/b² = 1.
    Hyperbola { a: f64, b: f64, extent: f64 },
}

impl Conic {
    /// An upper bound on the number of points on one side of the axis.
    pub fn samples(self) -> usize {
        match self {
            Self::Parabola { parameter, increment, extent } => {
                ((parameter * extent).sqrt() / increment + 1e-6) as usize
            }
            Self::Hyperbola { a, extent, .. } => ((extent - a).max(0.0) * 4.0 + 44.0) as usize,
        }
    }

    /// Its points run from the far +z end to the far −z end.
    pub fn shape(self) -> Flat {
        let upper = self.upper_arm();
        // A parabola holds its vertex once, a hyperbola twice.
        let shared = usize::from(matches!(self, Self::Parabola { .. }));
        let lower = upper.iter().skip(shared).map(|point| Vec3::new(point.x, 0.0, -point.z));
        let points: Vec<Vec3> = upper.iter().rev().copied().chain(lower).collect();
        let mirror = matches!(self, Self::Hyperbola { .. }).then(|| {
            let mirrored = points.iter().map(|point| Vec3::new(-point.x, 0.0, point.z));
            Rc::new(Path::straight(mirrored.collect()))
        });
        Flat { mirror, ..Flat::new(Form::Conic(self), Path::curved(points), Transform::identity()) }
    }

    /// From the vertex outwards.
    fn upper_arm(self) -> Vec<Vec3> {
        match self {
            Self::Parabola { parameter, increment, .. } => (0..=self.samples())
                .map(|index| index as f64 * increment)
                .map(|z| Vec3::new(z * z / parameter, 0.0, z))
                .collect(),
            Self::Hyperbola { a, b, extent } => {
                // Single precision decides whether the last point is within the extent.
                let step = |x: f32| HYPERBOLA_STEPS[usize::from(x > 1.0) + usize::from(x > 3.0)];
                let beyond = successors(Some(a as f32), |&x| Some(x + step(x))).skip(1);
                let within = beyond.take(self.samples()).take_while(|&x| x <= extent as f32);
                let point = |x: f64| Vec3::new(x, 0.0, hyperbola_height(a, b, x));
                [a].into_iter().chain(within.map(f64::from)).map(point).collect()
            }
        }
    }

    pub fn extent(self) -> f64 {
        let (Self::Parabola { extent, .. } | Self::Hyperbola { extent, .. }) = self;
        extent
    }

    /// The x of a vertex.
    pub fn vertex(self, index: usize) -> Option<f64> {
        match self {
            Self::Parabola { .. } => (index == 0).then_some(0.0),
            Self::Hyperbola { a, .. } => [a, -a].get(index).copied(),
        }
    }
}

/// The positive z at `x`.
pub fn hyperbola_height(a: f64, b: f64, x: f64) -> f64 {
    b * ((x / a).powi(2) - 1.0).max(0.0).sqrt()
}

/// The focus within the branch `along` cosh t + `across` sinh t, from the centre.
/// A transform that is not rigid does not take a focus to a focus.
pub fn hyperbola_focus(along: Vec3, across: Vec3) -> Vec3 {
    // At the vertex, the radius and the tangent are at right angles.
    let size = along.square_length() + across.square_length();
    let at = (-2.0 * along.dot(across) / size).atanh() / 2.0;
    if !at.is_finite() {
        return along;
    }
    let vertex = along * at.cosh() + across * at.sinh();
    let tangent = along * at.sinh() + across * at.cosh();
    unit(vertex) * vertex.length().hypot(tangent.length())
}
