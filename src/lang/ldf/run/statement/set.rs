//! The `set` command, which builds a colour, a focus or a shape from options in any order.

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::conic::Conic;
use crate::lang::ldf::space::flat::{CIRCLE_POINTS, Flat, Form};
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::transform::{Axis, placement, scaling};
use crate::lang::ldf::space::view::Focus;
use crate::lang::ldf::space::{NEGLIGIBLE, ORIGIN, Transform, Vec3, Y};
use crate::lang::ldf::syntax::{Kind, Tok, Type, With, spelling_of};
use crate::lang::ldf::value::Value;
use crate::source::{Diagnostic, Result, Span};

const AXES: [Axis; 3] = [Axis::X, Axis::Y, Axis::Z];

/// The options that were given. Each is taken out as it is used.
struct Given(Vec<(With, Value, Span)>);

impl Given {
    fn take(&mut self, wanted: With) -> Option<(Value, Span)> {
        let last = self
            .0
            .iter()
            .rfind(|given| given.0 == wanted)
            .map(|(_, value, span)| (value.clone(), *span));
        self.0.retain(|given| given.0 != wanted);
        last
    }

    fn point(&mut self, option: With, default: Vec3) -> Vec3 {
        self.take(option).and_then(|(value, _)| value.as_point()).unwrap_or(default)
    }

    fn number(&mut self, option: With, default: f64) -> f64 {
        if let Some((Value::Number(number), _)) = self.take(option) { number } else { default }
    }

    /// A number that must pass the `test` which `wanted` describes.
    fn checked(
        &mut self,
        option: With,
        default: f64,
        wanted: &str,
        test: impl Fn(f64) -> bool,
    ) -> Result<f64> {
        match self.take(option) {
            Some((Value::Number(number), _)) if test(number) => Ok(number),
            Some((_, span)) => Err(Diagnostic::error(
                span,
                format!("`{}` must be {wanted}", spelling_of(Tok::With(option))),
            )),
            None => Ok(default),
        }
    }

    fn positive(&mut self, option: With, default: f64) -> Result<f64> {
        self.checked(option, default, "more than 0", |number| number > 0.0)
    }

    fn count(&mut self, option: With, default: usize, min: u8) -> Result<usize> {
        let enough = |number: f64| number.round() >= min.into();
        Ok(self.checked(option, default as f64, &format!("at least {min}"), enough)?.round()
            as usize)
    }

    fn diameter(&mut self, default: f64) -> f64 {
        let doubled_radius = 2.0 * self.number(With::Radius, default / 2.0);
        self.number(With::Diameter, doubled_radius)
    }

    /// From the unit circle to a shape of this width and height, where the options put it.
    fn frame(&mut self, width: f64, height: f64) -> Transform {
        let place = placement(self.point(With::Center, ORIGIN), self.point(With::Normal, Y));
        Transform::scale(width / 2.0, 1.0, height / 2.0).then(&place)
    }
}

impl Machine<'_, '_> {
    /// After the keyword at token `start`.
    pub fn set(&mut self, start: usize) -> Result<()> {
        let name = self.name()?;
        let old = self.stored_value(&name, start + 1)?;
        let Type { kind, vector } = old.type_of();
        let value_start = self.at;
        if vector || !(matches!(self.peek(), Tok::With(_)) || self.at_end_of_statement()) {
            let value = self.expression()?;
            return self.assign(&name, value, value_start);
        }
        let mut given = self.given()?;
        let span = self.span_from(start);
        let Some(value) = self.build(kind, &mut given, span)? else {
            let error = self.wrong_operand(&old, start);
            return Err(if kind == Kind::Numeric {
                error.hint("declare it first, as in `circle c;`")
            } else {
                error
            });
        };
        if let Some(&(option, _, span)) = given.0.first() {
            let (option, shape) = (spelling_of(Tok::With(option)), old.describe());
            return Err(Diagnostic::error(span, format!("`{option}` is not an option of {shape}")));
        }
        self.assign(&name, value, value_start)
    }

    fn given(&mut self) -> Result<Given> {
        let mut given = Vec::new();
        while let Tok::With(option) = self.peek() {
            let start = self.at;
            self.advance();
            let value = match option {
                With::Position | With::Direction | With::Center | With::Normal | With::Vertex => {
                    self.point()?.into()
                }
                With::Points => self.expression()?,
                _ => self.number()?.into(),
            };
            given.push((option, value, self.span_from(start)));
        }
        Ok(Given(given))
    }

    /// `None` for a type that has no options.
    fn build(&mut self, kind: Kind, given: &mut Given, span: Span) -> Result<Option<Value>> {
        let needs = |option: &str| {
            Diagnostic::error(span, format!("{} needs `{option}`", Type::from(kind).with_article()))
        };
        let (shape, frame) = match kind {
            Kind::Focus => return focus(given, span).map(Some),
            Kind::Ellipsoid => return self.ellipsoid(given).map(Some),
            Kind::Triangle | Kind::Rectangle | Kind::Polygon | Kind::Plane => {
                return given
                    .take(With::Points)
                    .map(|(corners, _)| Some(corners))
                    .ok_or_else(|| needs("with_points"));
            }
            Kind::Circle | Kind::Ellipse => {
                let points = given.count(With::PointCount, CIRCLE_POINTS, 3)?;
                self.hold(points.saturating_mul(2))?;
                let (form, [width, height]) = match kind {
                    Kind::Circle => (Form::Circle, [given.diameter(2.0); 2]),
                    _ => (
                        Form::Ellipse,
                        [With::Width, With::Height].map(|axis| given.number(axis, 1.0)),
                    ),
                };
                (Flat::round(form, points), given.frame(width, height))
            }
            Kind::RegularPolygon => {
                let sides = Some(given.count(With::Sides, 0, 3)?).filter(|&sides| sides > 0);
                let (sides, diameter) =
                    (sides.ok_or_else(|| needs("with_sides"))?, given.diameter(1.0));
                self.hold(sides.saturating_mul(2))?;
                (Flat::regular(sides), given.frame(diameter, diameter))
            }
            Kind::Parabola | Kind::Hyperbola => {
                let (conic, anchor) = conic(kind, given)?;
                self.hold(conic.samples().saturating_mul(8))?;
                (
                    conic.shape(),
                    placement(given.point(anchor, ORIGIN), given.point(With::Normal, Y)),
                )
            }
            _ => return Ok(None),
        };
        Ok(Some(shape.transformed(&frame).into()))
    }

    fn ellipsoid(&mut self, given: &mut Given) -> Result<Value> {
        let radii = AXES.map(|axis| given.number(With::Length(axis), 1.0) / 2.0);
        let mut divisions = [8, 8, 2];
        for (axis, count) in AXES.into_iter().zip(&mut divisions) {
            *count = given.count(With::Divisions(axis), *count, 0)?;
        }
        let points = given.count(With::PointCount, 64, 3)?;
        let slices = divisions.iter().fold(3usize, |sum, &count| sum.saturating_add(count));
        self.hold(slices.saturating_mul(points.saturating_add(16)).saturating_mul(2))?;
        let frame = scaling(radii.into()).then_translate(given.point(With::Center, ORIGIN));
        Ok(Solid::unit_ellipsoid(divisions, points).transformed(&frame).into())
    }
}

fn focus(given: &mut Given, span: Span) -> Result<Value> {
    let default = Focus::DEFAULT;
    let focus = Focus {
        position: given.point(With::Position, default.position),
        direction: given.point(With::Direction, default.direction),
        distance: given.number(With::Distance, default.distance),
        angle: given.number(With::Angle, default.angle),
    };
    if (focus.direction - focus.position).length() < NEGLIGIBLE {
        return Err(Diagnostic::error(span, "this focus looks at its own position")
            .hint("`with_direction` takes a point to look at, not a vector"));
    }
    Ok(focus.into())
}

/// The curve, and the option that places it.
fn conic(kind: Kind, given: &mut Given) -> Result<(Conic, With)> {
    let extent = given.positive(With::Extent, 10.0)?;
    if kind == Kind::Parabola {
        let (parameter, increment) =
            (given.positive(With::Parameter, 1.0)?, given.positive(With::Increment, 0.25)?);
        return Ok((Conic::Parabola { parameter, increment, extent }, With::Vertex));
    }
    let (major, minor) =
        (given.positive(With::MajorAxis, 2.0)?, given.positive(With::MinorAxis, 2.0)?);
    Ok((Conic::Hyperbola { a: major / 2.0, b: minor / 2.0, extent }, With::Center))
}
