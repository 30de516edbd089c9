//! Works out where an item lies, from its options, the environment and the previous item.

use super::SceneBuilder;
use super::names::{Kind, Length};
use super::options::Options;
use super::positions::no_previous_item;
use crate::figure::{Point, Vector};
use crate::lang::aspic::geometry::{Arc, Bend, Closed, Curve, Direction, Form, Steering, angle_of};
use crate::lang::aspic::input::{CommandError, CommandResult};
use crate::source::{Diagnostic, Span};

/// The sweep of an arc that is given none.
const RIGHT_ANGLE: f64 = 90.0;

fn hinted_error(span: Span, message: &str, hint: &str) -> CommandError {
    Diagnostic::error(span, message).hint(hint).into()
}

impl SceneBuilder<'_, '_> {
    pub(super) fn place(
        &mut self,
        kind: Kind,
        options: &Options,
        span: Span,
    ) -> CommandResult<Form> {
        if options.to.is_some() && options.angle.is_some_and(|angle| angle >= 360.0) {
            let hint = "an arc between two points has an angle of less than 360";
            self.input.warn(span, "this arc is drawn as a semicircle", hint);
        }
        // If the previous item failed nothing will be drawn, but this one is still checked.
        let previous = self.form_of(self.previous).unwrap_or(Some(&STAND_IN));
        let environment = &self.environment;
        let size = |width, depth| {
            let (width, depth) = (environment[width], environment[depth]);
            Vector::new(options.width.unwrap_or(width), options.depth.unwrap_or(depth))
        };
        let size = match kind {
            Kind::Box | Kind::Border => size(Length::BoxWidth, Length::BoxDepth),
            Kind::Ellipse => size(Length::EllipseWidth, Length::EllipseDepth),
            Kind::Circle => {
                Vector::splat(2.0 * options.radius.unwrap_or(environment[Length::CircleRadius]))
            }
            Kind::Line | Kind::Arrow => return self.line(options, previous, span),
            Kind::Arc | Kind::ArcArrow => return self.arc(options, previous, span),
            Kind::Curve => return self.curve(options, previous, span),
            Kind::Text => {
                let spot = options.at.or(previous.map(Form::center));
                return Ok(Form::Spot(spot.unwrap_or_default()));
            }
        };
        let shape = Closed { center: Point::zero(), size, is_round: kind != Kind::Box };
        let center =
            self.center(&shape, options, previous).ok_or_else(|| no_previous_item(span))?;
        Ok(Form::Closed(Closed { center, ..shape }))
    }

    /// A line of `length`, or of the default length, in `direction`.
    pub(super) fn step(&self, direction: Direction, length: Option<f64>) -> Vector {
        let across = length.unwrap_or(self.environment[Length::HorizontalLine]);
        let along = length.unwrap_or(self.environment[Length::VerticalLine]);
        match direction {
            Direction::Up => Vector::new(0.0, along),
            Direction::Down => Vector::new(0.0, -along),
            Direction::Left => Vector::new(-across, 0.0),
            Direction::Right => Vector::new(across, 0.0),
        }
    }

    /// `None` if the shape is to be joined to the previous item and there is none.
    fn center(&self, shape: &Closed, options: &Options, previous: Option<&Form>) -> Option<Point> {
        let direction = match (options.at, options.join, previous) {
            (Some(center), ..) => return Some(center),
            (_, Some(joint), _) => {
                return Some(match (options.join_to, previous) {
                    // Here a round shape has always been joined as if by a corner, so overlaps.
                    (Some(point), Some(Form::Closed(_))) => point - shape.corner_reach(joint),
                    (Some(point), _) => point - shape.reach(joint),
                    (_, Some(Form::Closed(other))) => {
                        other.point(joint.opposite()) - shape.reach(joint)
                    }
                    (_, open) => open?.exit(self.environment.direction) - shape.reach(joint),
                });
            }
            (.., None) => return Some(Point::zero()),
            (.., Some(Form::Curve(curve))) => return Some(curve.end()),
            (.., Some(Form::Line(start, end))) => Direction::of(*end - *start),
            (.., Some(Form::Arc(arc))) => arc.last_direction(),
            (.., Some(Form::Closed(_) | Form::Spot(_))) => self.environment.direction,
        };
        Some(previous?.exit(direction) + shape.reach(direction.side()))
    }

    fn line(&self, options: &Options, previous: Option<&Form>, span: Span) -> CommandResult<Form> {
        let direction = self.environment.direction;
        let (start, mut end) = match (options.to, options.travel) {
            (Some(_), Some(_)) => {
                let message = "this line has both an end point and a direction";
                return Err(hinted_error(span, message, "leave out either `to` or the direction"));
            }
            (Some(end), None) => (start_of(options, previous, direction), end),
            (None, travel) => {
                let travel = travel.unwrap_or_else(|| self.step(direction, None));
                // A line of no length leaves downward, though what follows it goes up.
                let has_no_length = travel == Vector::zero();
                let leaving = if has_no_length { Direction::Down } else { Direction::of(travel) };
                let start = start_of(options, previous, leaving);
                (start, start + travel)
            }
        };
        match options.align {
            None => {}
            Some(mark) if start.x == end.x => end.y = mark.y,
            Some(mark) if start.y == end.y => end.x = mark.x,
            Some(_) => {
                let message = "a sloping line cannot be aligned";
                return Err(hinted_error(
                    span,
                    message,
                    "`align` is for horizontal and vertical lines",
                ));
            }
        }
        Ok(Form::Line(start, end))
    }

    fn curve(&self, options: &Options, previous: Option<&Form>, span: Span) -> CommandResult<Form> {
        let end = options.to.ok_or_else(|| {
            let hint = "give one, as in `to (50,0)` or `to end of A`";
            hinted_error(span, "this curve has no end point", hint)
        })?;
        let start = start_of(options, previous, self.environment.direction);
        let [first, second, both] = options.shifts;
        let Options { is_clockwise, is_wavy, .. } = *options;
        let steering = Steering { shifts: [first + both, second + both], is_clockwise, is_wavy };
        let curve = Curve::new(start, end, steering).ok_or_else(|| {
            hinted_error(span, "this curve ends where it starts", "make a loop from two curves")
        })?;
        Ok(Form::Curve(Box::new(curve)))
    }

    fn arc(&self, options: &Options, previous: Option<&Form>, span: Span) -> CommandResult<Form> {
        let direction = options.heading.unwrap_or(self.environment.direction);
        let start = start_of(options, previous, direction);
        let arc = match options.to {
            Some(end) => arc_between([start, end], options, span)?,
            None if options.depth.is_some() || options.via.is_some() => {
                let message = "`depth` and `via` are for an arc that has an end point";
                return Err(hinted_error(span, message, "add `to`, or use `radius` and `angle`"));
            }
            None => Arc::sweeping(
                (options.from.is_some() || previous.is_some()).then_some(start),
                options.radius.unwrap_or(self.environment[Length::ArcRadius]),
                self.start_angle(options, previous),
                options.angle.unwrap_or(RIGHT_ANGLE),
                options.is_clockwise,
            ),
        };
        let arc =
            arc.with_heads(options.style.has_head, options.style.head.length).ok_or_else(|| {
                let message = "the arrowhead is longer than this arc's circle is wide";
                hinted_error(
                    span,
                    message,
                    "make the arc larger, or shorten heads with `arrowlength`",
                )
            })?;
        Ok(Form::Arc(Box::new(arc)))
    }

    /// Where on its circle an arc without an end point starts.
    fn start_angle(&self, options: &Options, previous: Option<&Form>) -> f64 {
        let current = self.environment.direction;
        let heading = match (options.heading, options.from, previous) {
            (given, None, Some(Form::Closed(_))) => match given.unwrap_or(current) {
                // Not -90: the original places an arc's strings by its unreduced angle.
                Direction::Down if !options.is_clockwise => 270.0,
                direction => direction.degrees(),
            },
            (Some(direction), ..) => direction.degrees(),
            (None, Some(_), _) | (.., Some(Form::Spot(_))) => current.degrees(),
            (.., None) => Direction::Up.degrees(),
            (.., Some(Form::Line(start, end))) => angle_of(*end - *start),
            (.., Some(Form::Curve(curve))) => curve.last_heading(),
            (.., Some(Form::Arc(arc))) => return arc.angle_to_follow(options.is_clockwise),
        };
        Arc::angle_for_heading(heading, options.is_clockwise)
    }
}

/// Takes the place of a previous item that had an error. No item is likely to end here.
const STAND_IN: Form = Form::Spot(Point::new(0.5, 0.5));

/// Where a line, arc or curve that sets out in `direction` starts.
fn start_of(options: &Options, previous: Option<&Form>, direction: Direction) -> Point {
    options.from.or_else(|| previous.map(|form| form.exit(direction))).unwrap_or_default()
}

fn arc_between(ends: [Point; 2], options: &Options, span: Span) -> CommandResult<Arc> {
    let bends = [
        options.angle.map(Bend::Angle),
        options.radius.map(Bend::Radius),
        options.depth.map(Bend::Depth),
        options.via.map(Bend::Via),
    ];
    let mut bends = bends.into_iter().flatten();
    let bend = bends.next().unwrap_or(Bend::Angle(RIGHT_ANGLE));
    if bends.next().is_some() {
        let hint = "with `to`, give only one of `angle`, `radius`, `depth` and `via`";
        return Err(hinted_error(span, "the size of this arc is given more than once", hint));
    }
    let draw = |is_clockwise| Arc::between(ends, bend, is_clockwise);
    draw(options.is_clockwise).ok_or_else(|| match draw(!options.is_clockwise) {
        Some(_) => {
            let hint =
                if options.is_clockwise { "leave out `clockwise`" } else { "add `clockwise`" };
            hinted_error(span, "the `via` point is on the wrong side of this arc", hint)
        }
        None => {
            hinted_error(span, "this arc would be straight", "use `line`, or give it some bend")
        }
    })
}
