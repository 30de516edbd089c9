//! The intersection operators: which geometry goes with which operands, in either order.

use std::rc::Rc;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::errors::unsupported;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::intersect::{self, Hit};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::plane::{Line, Plane};
use crate::lang::ldf::space::solid::{Body, Solid};
use crate::lang::ldf::space::{INVALID, Vec3};
use crate::lang::ldf::syntax::{Kind, Operator};
use crate::lang::ldf::value::Value;
use crate::source::Result;

/// Testing one edge costs about this many steps.
const EDGE_STEPS: usize = 6;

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
                Self::Flat(Flat::polygon(Form::Polygon, path.points.clone()).into())
            }
            Value::Path(path) => {
                Self::Line(Line::along(path).unwrap_or(Line { from: INVALID, to: INVALID }))
            }
            Value::Plane(plane) => Self::Plane(plane),
            Value::Flat(flat) => Self::Flat(flat.clone()),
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
    /// The corners of a cut through a solid.
    Section(Vec<Vec3>),
    Crossings(Vec<Vec3>),
    Line(Option<Line>),
}

impl Machine<'_, '_> {
    /// `None` if an operand is not a shape.
    pub fn intersect(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
        start: usize,
    ) -> Result<Option<Value>> {
        let (Some(first), Some(second)) = (Operand::of(left), Operand::of(right)) else {
            return Ok(None);
        };
        self.spend((left.weight() + right.weight()) * EDGE_STEPS)?;
        if [&first, &second]
            .iter()
            .all(|operand| matches!(operand, Operand::Flat(flat) if flat.is_polygonal()))
        {
            // Each edge of one may cross each edge of the other.
            self.hold(left.weight().saturating_mul(right.weight()).saturating_mul(EDGE_STEPS))?;
        }
        let meeting =
            if first.rank() <= second.rank() { meet(first, second) } else { meet(second, first) };
        let Some(meeting) = meeting else {
            let what = format!("the intersection of {} and {}", left.describe(), right.describe());
            let circles =
                [left, right].iter().all(|operand| operand.type_of().kind == Kind::Circle);
            let reason = if circles { " that are not both round and in one plane" } else { "" };
            return Err(unsupported(self.span_from(start), &(what + reason)));
        };
        Ok(Some(meeting.into_value(operator)))
    }
}

fn meet(first: Operand, second: Operand) -> Option<Meeting> {
    let has_faces = |solid: &Solid| solid.body != Body::Ellipsoid;
    Some(match (first, second) {
        (Operand::Line(line), Operand::Line(other)) => Meeting::One(intersect::lines(line, other)),
        (Operand::Line(line), Operand::Plane(plane)) => {
            Meeting::One(intersect::line_and_plane(line, plane))
        }
        (Operand::Line(line), Operand::Flat(flat)) => {
            Meeting::Several(intersect::line_and_flat(line, &flat))
        }
        (Operand::Line(line), Operand::Solid(solid)) => {
            Meeting::Several(intersect::line_and_solid(line, solid))
        }
        (Operand::Plane(plane), Operand::Plane(other)) => Meeting::Line(plane.meet(other)),
        (Operand::Plane(plane), Operand::Flat(flat)) => {
            Meeting::Several(intersect::plane_and_flat(plane, &flat))
        }
        (Operand::Plane(plane), Operand::Solid(solid)) if has_faces(solid) => {
            Meeting::Section(intersect::section(plane, solid))
        }
        (Operand::Flat(flat), Operand::Solid(solid)) if flat.is_polygonal() && has_faces(solid) => {
            Meeting::Section(
                flat.plane().map_or(Vec::new(), |plane| intersect::section(&plane, solid)),
            )
        }
        (Operand::Flat(flat), Operand::Flat(other)) if other.is_polygonal() => {
            Meeting::Crossings(intersect::polygons(&flat, &other))
        }
        (Operand::Flat(flat), Operand::Flat(other)) => {
            Meeting::Several(intersect::circles(&flat, &other)?)
        }
        _ => return None,
    })
}

impl Meeting {
    fn into_value(self, operator: Operator) -> Value {
        match (self, operator) {
            (Self::Line(Some(line)), _) => Path::straight(vec![line.from, line.to]).into(),
            (Self::Line(None), _) => Path::default().into(),
            (Self::One(hit), Operator::IntersectionPoints) => Value::vector(Kind::BoolPoint, [hit]),
            (Self::One(hit), _) => hit.into(),
            (Self::Section(corners), Operator::Intersection) => {
                Flat::polygon(Form::Polygon, corners).into()
            }
            (Self::Crossings(points), Operator::IntersectionPoints) => {
                Value::vector(Kind::Point, points)
            }
            (Self::Section(points) | Self::Crossings(points), _) => {
                Self::Several(points.into_iter().map(Hit::at).collect()).into_value(operator)
            }
            (Self::Several(hits), Operator::IntersectionPoint) => {
                hits.first().copied().unwrap_or(Hit::MISS).into()
            }
            (Self::Several(hits), _) => Value::vector(Kind::BoolPoint, hits),
        }
    }
}
