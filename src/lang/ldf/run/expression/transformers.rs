//! Reads the arguments of transformers, such as `rotated`, and of their commands, such as `rotate`.

use std::rc::Rc;

use super::primary::List;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::plane::Line;
use crate::lang::ldf::space::transform::{rotation, rotation_around, scaling, shearing, shifting};
use crate::lang::ldf::space::{INVALID, Transform, Vec3};
use crate::lang::ldf::syntax::{Kind, Motion, Operator, Tok};
use crate::lang::ldf::value::Value;
use crate::source::Result;

/// What building a matrix costs.
const MOTION_STEPS: usize = 10;

impl Machine<'_, '_> {
    /// `value` was read from token `start` on.
    pub fn transform(&mut self, value: &Value, by: &Transform, start: usize) -> Result<Value> {
        self.hold(value.weight())?;
        let refusal = || self.error_from(start, format!("cannot transform {}", value.describe()));
        value.transformed(by).ok_or_else(refusal)
    }

    /// The same, but a path that nothing else holds is moved where it lies.
    pub fn transform_owned(
        &mut self,
        mut value: Value,
        by: &Transform,
        start: usize,
    ) -> Result<Value> {
        if let Value::Path(path) = &mut value
            && let Some(path) = Rc::get_mut(path)
        {
            path.transform(by);
            self.hold(path.weight())?;
            return Ok(value);
        }
        self.transform(&value, by, start)
    }

    /// A command such as `shift v (1, 2)`, after its keyword.
    pub fn move_variable(&mut self, motion: Motion) -> Result<()> {
        let start = self.at;
        let name = self.name()?;
        let transform = self.motion(motion, true)?;
        self.transform_variable(&name, &transform, start)
    }

    /// The transform that the arguments after a keyword ask for. Those of a `command` may be sums.
    pub fn motion(&mut self, motion: Motion, command: bool) -> Result<Transform> {
        let start = self.at;
        let arguments = self.nested(|machine| machine.motion_arguments(command))?;
        self.spend(MOTION_STEPS)?;
        Ok(match motion {
            Motion::Shift => shifting(self.parts(&arguments, 0.0, start)?),
            Motion::Scale => match arguments[..] {
                [Value::Number(factor)] => scaling(Vec3::splat(factor)),
                _ => scaling(self.parts(&arguments, 1.0, start)?),
            },
            Motion::Rotate => {
                let angles = self.parts(&arguments, 0.0, start)?;
                rotation(angles.x, angles.y, angles.z)
            }
            Motion::ShiftAlong(axis) | Motion::ScaleAlong(axis) => {
                let shifts = motion == Motion::ShiftAlong(axis);
                let mut parts = [if shifts { 0.0 } else { 1.0 }; 3];
                parts[axis as usize] = self.numbers(&arguments, 1..=1, start)?[0];
                if shifts { shifting(parts.into()) } else { scaling(parts.into()) }
            }
            Motion::Shear => {
                let given = self.numbers(&arguments, 1..=6, start)?;
                shearing(std::array::from_fn(|index| given.get(index).copied().unwrap_or(0.0)))
            }
            Motion::RotateAround => {
                let axis = self.axis_of_rotation(&arguments, start)?;
                self.eat(Tok::By);
                rotation_around(axis.from, axis.to, self.optional_number()?.unwrap_or(180.0))
            }
            Motion::Transform | Motion::Reflect => {
                let kind = if motion == Motion::Reflect { Kind::Plane } else { Kind::Transform };
                let argument = self.tuple(arguments, start)?;
                match self.convert(argument, kind.into(), start)? {
                    Value::Transform(transform) => *transform,
                    Value::Plane(mirror) => mirror.reflection(),
                    _ => shifting(INVALID),
                }
            }
        })
    }

    fn motion_arguments(&mut self, command: bool) -> Result<List> {
        let lone = match self.peek() {
            Tok::OpenParen => return self.list(),
            Tok::By => {
                self.advance();
                self.tertiary()?
            }
            _ if command && !matches!(self.peek(), Tok::Word(_)) => self.tertiary()?,
            _ => self.quantity()?,
        };
        Ok(List::from_iter([lone]))
    }

    /// A primary, or a number with a unit or another factor, as in `3pt`.
    pub fn quantity(&mut self) -> Result<Value> {
        let start = self.at;
        let value = self.primary()?;
        let factor_follows = match (self.code[self.at - 1].tok, self.peek()) {
            // A picture may follow the transformer of a label.
            (Tok::Number(_), Tok::Word(word)) => {
                let next = self.variables.plain(word);
                !self.token().spaced || matches!(next, Some(Value::Number(_)))
            }
            _ => false,
        };
        if !(factor_follows && matches!(value, Value::Number(_))) {
            return Ok(value);
        }
        let factor = self.primary()?;
        self.operate(Operator::Times, &value, &factor, start)
    }

    /// A point, or up to three numbers of which the rest are `missing`.
    fn parts(&self, arguments: &[Value], missing: f64, start: usize) -> Result<Vec3> {
        if let [lone] = arguments
            && let Some(point) = lone.as_point()
        {
            return Ok(point);
        }
        let given = self.numbers(arguments, 1..=3, start)?;
        Ok(Vec3::from(std::array::from_fn(|index| given.get(index).copied().unwrap_or(missing))))
    }

    fn axis_of_rotation(&self, arguments: &[Value], start: usize) -> Result<Line> {
        let line = match arguments {
            [Value::Unknown(_)] => Some(Line { from: INVALID, to: INVALID }),
            [path] => path.as_path().and_then(|path| Line::along(path)),
            [from, to] => from.as_point().zip(to.as_point()).map(|(from, to)| Line { from, to }),
            _ => None,
        };
        let odd_one = arguments.iter().find(|argument| argument.as_point().is_none());
        let wanted = "two points on the axis, as in `(p, q)`";
        line.ok_or_else(|| self.wrong_type(start, wanted, odd_one.unwrap_or(&arguments[0])))
    }
}
