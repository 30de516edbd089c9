//! MetaPost's arrowhead, whose sides follow the last stretch of the path.

use lyon_geom::Angle;

use super::spline::{Curve, Spline, line};
use crate::figure::{Point, Transform};

/// The head at the end of `shaft`. A shaft that never gets `length` away from its end has none.
pub fn head(shaft: &Spline, length: f64, degrees: f64) -> Option<Spline> {
    let tip = shaft.end();
    let last_stretch = stretch_within(shaft, tip, length)?;
    let side = |turn: f64| {
        let about_tip = Transform::translation(-tip.x, -tip.y).then_rotate(Angle::degrees(turn));
        let about_tip = about_tip.then_translate(tip.to_vector());
        last_stretch.iter().map(move |curve| curve.transformed(&about_tip))
    };
    let mut curves: Vec<Curve> = side(degrees / 2.0).collect();
    curves.extend(side(-degrees / 2.0).rev().map(|curve| curve.flip()));
    let (start, end) = (curves.first()?.from, curves.last()?.to);
    curves.push(line(end, start));
    Some(Spline { start, curves, closed: true })
}

/// From where the shaft last comes within `radius` of its `tip`.
fn stretch_within(shaft: &Spline, tip: Point, radius: f64) -> Option<Vec<Curve>> {
    const PROBES: u8 = 16;
    const HALVINGS: usize = 30;
    let is_outside = |curve: &Curve, time: f64| curve.sample(time).distance_to(tip) >= radius;
    let (index, mut outside) =
        shaft.curves.iter().enumerate().rev().find_map(|(index, curve)| {
            let mut times = (0..PROBES).rev().map(|probe| f64::from(probe) / f64::from(PROBES));
            Some((index, times.find(|&time| is_outside(curve, time))?))
        })?;
    let curve = &shaft.curves[index];
    let mut inside = outside + 1.0 / f64::from(PROBES);
    for _ in 0..HALVINGS {
        let middle = (outside + inside) / 2.0;
        if is_outside(curve, middle) {
            outside = middle;
        } else {
            inside = middle;
        }
    }
    Some([&[curve.after_split(outside)], &shaft.curves[index + 1..]].concat())
}
