//! MetaPost's dash patterns.
//!
//! To MetaPost a pattern is a picture of one dash: the dash's extent in x is where ink goes, and
//! its height is the period. That is why scaling only in x lengthens the dashes but not the period.

use crate::figure::{Dash, Point};
use crate::lang::ldf::style::{DashPattern, on_page};

/// `None` if the dashes run together.
pub fn of(pattern: &DashPattern) -> Option<Dash> {
    let ends = if pattern.dotted { [(2.5, 5.0); 2] } else { [(0.0, 6.0), (3.0, 6.0)] };
    let [from, to] = ends.map(|end| on_page(&pattern.transform).transform_point(Point::from(end)));
    let on = (to.x - from.x).abs();
    let period = from.y.abs();
    let offset = (-from.x.min(to.x)).rem_euclid(period);
    (period > on).then(|| Dash { offset, ..Dash::new(on, period - on) })
}
