//! The two boxes that draw because of their names: `circle` and `arc`.

use std::f64::consts::{PI, TAU};

use super::{Arc, Curve, Mark};
use crate::lang::ideal::arithmetic::{Complex, TOLERANCE, ZERO};
use crate::lang::ideal::names::{Name, Names};
use crate::lang::ideal::solve::{InstanceId, Solver, drawable};
use crate::source::{Diagnostic, Result};

/// Angles this close, in radians, differ only by rounding.
const ROUNDING: f64 = 1e-9;

pub struct RoundNames {
    circle: Name,
    circle_variables: [Name; 2],
    arc: Name,
    arc_variables: [Name; 7],
}

impl RoundNames {
    pub fn new(names: &mut Names) -> Self {
        Self {
            circle: names.get("circle"),
            circle_variables: ["center", "radius"].map(|name| names.get(name)),
            arc: names.get("arc"),
            arc_variables: ["center", "radius", "startang", "midang", "endang", "start", "end"]
                .map(|name| names.get(name)),
        }
    }

    /// The circle or arc that an instance draws, if it does.
    pub fn mark(&self, id: InstanceId, solver: &mut Solver) -> Result<Option<Mark>> {
        let name = &solver.instance(id).parameters.name;
        if *name == self.circle {
            let found = values(id, &self.circle_variables, solver)?;
            return Ok(found.map(|[center, radius]| Mark::Circle(center, radius.re.abs())));
        }
        if *name == self.arc
            && let Some([center, radius, start, middle, end, ..]) =
                values(id, &self.arc_variables, solver)?
        {
            let angles = [start, middle, end].map(|angle| solver.angle_unit.to_radians(angle.re));
            let (start, sweep) = sweep(angles);
            let arc = Arc { center, radius: radius.re.abs(), start, sweep };
            return Ok(Some(Mark::Curve(Curve::Arc(arc))));
        }
        Ok(None)
    }
}

fn values<const N: usize>(
    id: InstanceId,
    names: &[Name; N],
    solver: &mut Solver,
) -> Result<Option<[Complex; N]>> {
    let (span, mut values) = (solver.instance(id).parameters.span, [ZERO; N]);
    for (name, value) in names.iter().zip(&mut values) {
        let Some(variable) = solver.find_variable(id, name) else {
            solver.warn(id, span, |solver| {
                let message =
                    format!("{} has no variable `{name}`; it is taken as 0", solver.describe(id));
                Diagnostic::warning(span, message)
            });
            continue;
        };
        match solver.value(variable, span)? {
            Some(known) => *value = drawable(known, span)?,
            None => return solver.warn_of_unknown_shape(id).map(|()| None),
        }
    }
    Ok(Some(values))
}

/// Where an arc starts and how far it turns: from `start` to `end`, unless that misses `middle`.
fn sweep([start, middle, end]: [f64; 3]) -> (f64, f64) {
    let within_turn = |angle: f64| {
        Some(angle.rem_euclid(TAU)).filter(|&angle| angle < TAU - ROUNDING).unwrap_or(0.0)
    };
    let turn = (end - start).rem_euclid(TAU);
    // A whole turn in radians is never written exactly.
    let slack = if (end - start).abs() > PI { TOLERANCE } else { ROUNDING };
    if turn.min(TAU - turn) <= slack {
        return (within_turn(start), TAU);
    }
    let (gap, past_end) = (TAU - turn, (middle - end).rem_euclid(TAU));
    if past_end > TOLERANCE * gap && past_end < (1.0 - TOLERANCE) * gap {
        (within_turn(end), gap)
    } else {
        (within_turn(start), turn)
    }
}

#[cfg(test)]
mod tests {
    use super::sweep;

    #[test]
    fn the_middle_angle_chooses_the_way_round() {
        let cases = [
            ([300, 300, 30], (300, 90)),
            ([-45, 45, 45], (315, 90)),
            ([80, 45, 10], (10, 70)),
            ([10, 200, 80], (80, 290)),
            ([0, 360, 90], (0, 90)),
            ([20, 100, 20], (20, 360)),
            ([0, 0, 360], (0, 360)),
        ];
        for (angles, expected) in cases {
            let (start, turn) = sweep(angles.map(|angle| f64::from(angle).to_radians()));
            assert_eq!(
                (start.to_degrees().round() as i32, turn.to_degrees().round() as i32),
                expected
            );
        }
    }
}
