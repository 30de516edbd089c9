//! The intersection operators: which geometry goes with which operands, in either order.

use std::rc::Rc;

use super::*;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::intersect::{self, Hit, flats, solids};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::plane::{Line, Plane};
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::{INVALID, Vec3};

/// What testing one edge costs, and what a search round a curve does.
const EDGE_STEPS: usize = 6;
const SEARCH_STEPS: usize = 10_000;

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!(Infix(Level::Tertiary), "intersection_points", [call] (s: shape, t: shape) -> [BoolPoint], "Where they meet; see [the table of operands](3dldf.md#intersections).",
        meeting(s, t, call)?.into_points()),
    row!(Infix(Level::Tertiary), "intersection_point", [call] (s: shape, t: shape) -> BoolPoint, "The first of their `intersection_points`.", meeting(s, t, call)?.into_first()),
    row!(Infix(Level::Tertiary), "intersection", [call] (s: shape, t: shape) -> _, "The line or the cut that they have in common, or else their points.",
        meeting(s, t, call)?.into_shape()),
];

enum Operand<'a> {
    Line(Line),
    Plane(&'a Plane),
    Flat(Rc<Flat>),
    Solid(&'a Solid),
}

impl<'a> Operand<'a> {
    fn of(value: &'a Value) -> Option<Self> {
        Some(match value {
            Value::Path(path) if path.cyclic && path.points.len() > 2 => {
                Self::Flat(Flat::polygon(Form::Polygon, path.points.to_vec()).into())
            }
            Value::Path(path) => {
                Self::Line(Line::along(path).unwrap_or(Line { from: INVALID, to: INVALID }))
            }
            Value::Plane(plane) => Self::Plane(plane),
            Value::Flat(flat) if flat.form != Form::Helix => Self::Flat(flat.clone()),
            Value::Solid(solid) => Self::Solid(solid),
            _ => return None,
        })
    }

    /// Of two operands, the one of lower rank is taken first.
    fn rank(&self) -> u8 {
        match self {
            Self::Line(_) => 0,
            Self::Plane(_) => 1,
            Self::Flat(flat) => 2 + u8::from(!flat.is_polygonal()),
            Self::Solid(_) => 4,
        }
    }
}

enum Meeting {
    One(Hit),
    Several(Vec<Hit>),
    /// The cut through a solid.
    Section(Option<Flat>),
    Crossings(Vec<Vec3>),
    Line(Option<Line>),
}

fn meeting(left: &Value, right: &Value, call: &mut Call) -> Result<Meeting> {
    let mut meeting = None;
    if let (Some(mut first), Some(mut second)) = (Operand::of(left), Operand::of(right)) {
        if first.rank() > second.rank() {
            std::mem::swap(&mut first, &mut second);
        }
        call.caller.pay_steps((left.weight() + right.weight()) * EDGE_STEPS)?;
        pay_for_pair(&first, &second, call)?;
        meeting = meet(first, second);
    }
    meeting.ok_or_else(|| {
        let [left, right] = [left, right].map(Value::describe);
        call.error(format!("the intersection of {left} and {right} is not supported"))
    })
}

/// Pays for work that is more than in proportion to the size of the operands.
fn pay_for_pair(first: &Operand, second: &Operand, call: &mut Call) -> Result<()> {
    let Operand::Flat(second) = second else {
        return Ok(());
    };
    let is_superellipse = matches!(second.form, Form::Superellipse { .. });
    let searches = match first {
        // Each edge of one may cross each edge of the other.
        Operand::Flat(first) if second.is_polygonal() => {
            let pairs = first.weight().saturating_mul(second.weight());
            return call.caller.pay_memory(pairs.saturating_mul(EDGE_STEPS));
        }
        Operand::Flat(first) if first.is_polygonal() => {
            first.path.points.len() * usize::from(is_superellipse)
        }
        Operand::Flat(first) => usize::from(!(first.is_circular() && second.is_circular())),
        _ => usize::from(is_superellipse),
    };
    call.caller.pay_steps(searches.saturating_mul(SEARCH_STEPS))
}

fn meet(first: Operand, second: Operand) -> Option<Meeting> {
    use Operand::*;
    Some(match (first, second) {
        (Line(line), Line(other)) => Meeting::One(intersect::lines(line, other)),
        (Line(line), Plane(plane)) => Meeting::One(intersect::line_and_plane(line, plane)),
        (Line(line), Flat(flat)) => Meeting::Several(flats::line_and_flat(line, &flat)),
        (Line(line), Solid(solid)) => Meeting::Several(solids::line_and_solid(line, solid)),
        (Plane(plane), Plane(other)) => Meeting::Line(plane.meet(other)),
        (Plane(plane), Flat(flat)) => Meeting::Several(flats::plane_and_flat(plane, &flat)),
        (Plane(plane), Solid(solid)) => Meeting::Section(section(plane, solid)),
        (Flat(flat), Solid(solid)) if flat.is_polygonal() => {
            Meeting::Section(flat.plane().and_then(|plane| section(&plane, solid)))
        }
        (Flat(flat), Flat(other)) if other.is_polygonal() => {
            Meeting::Crossings(flats::polygons(&flat, &other))
        }
        (Flat(flat), Flat(curve)) if flat.is_polygonal() => {
            Meeting::Several(flats::polygon_and_curve(&flat, &curve))
        }
        (Flat(curve), Flat(other)) => Meeting::Several(flats::curves(&curve, &other)?),
        _ => return None,
    })
}

fn section(plane: &Plane, solid: &Solid) -> Option<Flat> {
    match solid.quadric() {
        Some(quadric) => solids::conic_section(plane, quadric, solid),
        None => Some(Flat::polygon(Form::Polygon, solids::section(plane, solid))),
    }
}

impl Meeting {
    fn into_shape(self) -> Value {
        match self {
            Self::Line(line) => {
                Path::straight(line.map_or(Vec::new(), |line| vec![line.from, line.to])).into()
            }
            Self::Section(Some(cut)) => cut.into(),
            Self::Section(None) => Value::Unknown(Kind::Ellipse.into()),
            Self::One(hit) => hit.into(),
            _ => Value::vector(Kind::BoolPoint, self.into_hits()),
        }
    }

    fn into_points(self) -> Value {
        match self {
            Self::Line(_) => self.into_shape(),
            Self::Crossings(points) => Value::vector(Kind::Point, points),
            _ => Value::vector(Kind::BoolPoint, self.into_hits()),
        }
    }

    fn into_first(self) -> Value {
        match self {
            Self::Line(_) => self.into_shape(),
            _ => self.into_hits().first().copied().unwrap_or(Hit::MISS).into(),
        }
    }

    fn into_hits(self) -> Vec<Hit> {
        match self {
            Self::One(hit) => vec![hit],
            Self::Several(hits) => hits,
            Self::Section(Some(cut)) => cut.path.points.iter().copied().map(Hit::at).collect(),
            Self::Crossings(points) => points.into_iter().map(Hit::at).collect(),
            Self::Section(None) | Self::Line(_) => Vec::new(),
        }
    }
}
