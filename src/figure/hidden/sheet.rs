//! Open quadric surfaces. They are not convex, so a fine mesh of flat faces stands for each.

use std::f64::consts::TAU;

use super::contour::Field;
use super::view::{Plane, View, project};
use super::{Curve, Spend, Transform3, Vec3, cyclic_pairs, fit};
use crate::figure::Point;
use crate::source::Result;

/// The faces of a bowl from its vertex to its rim and round it, and of a saddle each way.
const BOWL_MESH: [usize; 2] = [18, 96];
const SADDLE_MESH: [usize; 2] = [36, 36];
/// The outline is traced on a unit shape of this many centimetres, for the sake of tolerances.
const TRACING_SCALE: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    /// y = x² + z², up to y = 1.
    Bowl,
    /// y = x² − z², for x and z from −1 to 1.
    Saddle,
}

impl Sheet {
    fn bend(self) -> f64 {
        if self == Self::Bowl { 1.0 } else { -1.0 }
    }

    fn over(self, at: Point) -> Vec3 {
        Vec3::new(at.x, at.x * at.x + self.bend() * at.y * at.y, at.y)
    }

    fn mesh(self) -> [usize; 2] {
        if self == Self::Bowl { BOWL_MESH } else { SADDLE_MESH }
    }

    /// The x and z of a corner of the mesh.
    fn corner(self, row: f64, column: f64) -> Point {
        let [rows, columns] = self.mesh().map(|count| count as f64);
        match self {
            Self::Bowl => {
                let (sin, cos) = (TAU * column / columns).sin_cos();
                Point::new(cos, sin) * (row / rows)
            }
            Self::Saddle => Point::new(2.0 * row / rows - 1.0, 2.0 * column / columns - 1.0),
        }
    }

    /// The corners of each face, where `placement` puts them in space.
    pub fn faces(self, placement: &Transform3) -> impl Iterator<Item = [Vec3; 4]> {
        let [rows, columns] = self.mesh();
        (0..rows * columns).map(move |index| {
            let (row, column) = ((index / columns) as f64, (index % columns) as f64);
            [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
                .map(|(down, along)| self.corner(row + down, column + along))
                .map(|corner| project(placement, self.over(corner)))
        })
    }

    /// How far from the planes of the faces a curve on the true surface may be, on the screen.
    pub fn thickness(self, placement: &Transform3, view: &View) -> f64 {
        let to_screen = placement.then(&view.to_screen);
        let [rows, columns] = self.mesh();
        let sag = |index: usize| {
            let (row, column) = ((index / columns) as f64, (index % columns) as f64);
            let at = |down, along| {
                project(&to_screen, self.over(self.corner(row + down, column + along)))
            };
            let plane = Plane::through(&[at(0.0, 0.0), at(1.0, 0.0), at(1.0, 1.0)])?;
            Some(plane.height(at(0.5, 0.0)).abs() + plane.height(at(1.0, 0.5)).abs())
        };
        3.0 * (0..rows * columns).filter_map(sag).fold(0.0, f64::max)
    }

    /// The curves along which it turns away from the eye.
    pub fn outline(self, placement: &Transform3, view: &View, spend: Spend) -> Result<Vec<Curve>> {
        let to_screen = placement.then(&view.to_screen);
        let Some([_, _, [x, y, z, w], _]) = to_screen.inverse().map(|back| back.to_arrays()) else {
            return Ok(Vec::new());
        };
        let facing = |at: Point| {
            let point = self.over(at / TRACING_SCALE);
            Some(2.0 * (x * point.x + self.bend() * z * point.z) - y - w * point.y)
        };
        let [rows, columns] = self.mesh().map(|count| count as f64);
        let border: Vec<Point> = match self {
            Self::Bowl => {
                (0..columns as usize).map(|column| self.corner(rows, column as f64)).collect()
            }
            Self::Saddle => {
                [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(Point::from).into()
            }
        };
        let border: Vec<Point> = border.into_iter().map(|corner| corner * TRACING_SCALE).collect();
        let Some(field) = Field::new(&border, view, &facing, spend)? else {
            return Ok(Vec::new());
        };
        let excess = |at: Point| match self {
            Self::Bowl => at.to_vector().length() - TRACING_SCALE,
            Self::Saddle => at.x.abs().max(at.y.abs()) - TRACING_SCALE,
        };
        let mut curves = Vec::new();
        for mut contour in field.above(0.0, spend)? {
            let outside = contour.iter().position(|&at| excess(at) > 0.0);
            contour.rotate_left(outside.unwrap_or(0));
            let mut run = Vec::new();
            for (from, to) in cyclic_pairs(&contour) {
                let (before, after) = (excess(from), excess(to));
                run.extend((before <= 0.0).then_some(from));
                if (before > 0.0) != (after > 0.0) {
                    run.push(from.lerp(to, before / (before - after)));
                }
                if run.len() > 1 && (after > 0.0 || to == contour[0]) {
                    let on_screen = |at| project(&to_screen, self.over(at / TRACING_SCALE));
                    let points: Vec<Vec3> = run.drain(..).map(on_screen).collect();
                    curves.push(fit::smoothed(&points, outside.is_none(), 2.0 * view.flatness()));
                }
            }
        }
        Ok(curves)
    }
}
