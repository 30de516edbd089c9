//! Breaks a polyline into its dashes, as PostScript would.

use crate::figure::{Dash, Polyline};

/// The dashes of `polyline`. A dot comes out as two equal points.
pub fn dashes(polyline: &Polyline, dash: &Dash) -> Vec<Polyline> {
    // An odd pattern swaps on and off each time round.
    let mut lengths = dash.pattern.iter().copied().cycle().zip([true, false].into_iter().cycle());
    let mut next = || lengths.next().unwrap_or((f64::INFINITY, true));
    let (mut left, mut is_on) = next();
    let mut skipped = dash.phase();
    while skipped > left {
        skipped -= left;
        (left, is_on) = next();
    }
    left -= skipped;
    let (mut pieces, mut current) = (Vec::new(), vec![polyline.points[0]]);
    for (from, to) in polyline.edges(polyline.closed) {
        let (length, mut done) = (from.distance_to(to), 0.0);
        while length > 0.0 && done + left <= length {
            done += left;
            let point = from.lerp(to, done / length);
            current.push(point);
            let piece = std::mem::replace(&mut current, vec![point]);
            if is_on {
                pieces.push(Polyline::open(piece));
            }
            (left, is_on) = next();
        }
        left -= length - done;
        if done < length {
            current.push(to);
        }
    }
    if is_on && current.len() > 1 {
        pieces.push(Polyline::open(current));
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Point;

    fn along_x(dash: &Dash) -> Vec<(f64, f64)> {
        let polyline =
            Polyline::open(vec![Point::zero(), Point::new(4.0, 0.0), Point::new(8.0, 0.0)]);
        dashes(&polyline, dash)
            .iter()
            .map(|piece| (piece.points[0].x, piece.points.last().unwrap().x))
            .collect()
    }

    #[test]
    fn the_pattern_runs_on_across_corners() {
        assert_eq!(along_x(&Dash::new(2.0, 1.0)), [(0.0, 2.0), (3.0, 5.0), (6.0, 8.0)]);
        assert_eq!(along_x(&Dash { pattern: vec![3.0], offset: 4.0 }), [(2.0, 5.0)]);
        assert_eq!(along_x(&Dash::new(0.0, 4.0)), [(0.0, 0.0), (4.0, 4.0), (8.0, 8.0)]);
    }
}
