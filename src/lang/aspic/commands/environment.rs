//! The defaults that items take, the commands that change them, and the syntax of colours.

use std::ops::Index;

use super::names::{Family, Length, Property, Setting};
use crate::figure::{Color, Vector};
use crate::lang::aspic::geometry::{Direction, ONE, times};
use crate::lang::aspic::input::{CommandResult, Input, Number};
use crate::source::Diagnostic;

/// Beyond this, later lengths would be too large to hold exactly.
const MAX_MAGNIFICATION: f64 = 1e9 * ONE;

/// All that `push` saves. Lengths are in thousandths, and already magnified.
#[derive(Clone)]
pub struct Environment {
    lengths: [f64; 12],
    outlines: [Outline; 4],
    magnification: f64,
    pub direction: Direction,
    pub level: i64,
    pub font: i64,
    pub arrow_fill: Option<Color>,
    pub text_color: Option<Color>,
}

/// The defaults of one family of items.
#[derive(Clone, Copy)]
pub struct Outline {
    pub thickness: f64,
    pub dashes: [f64; 2],
    pub color: Option<Color>,
    pub fill: Option<Color>,
}

impl Default for Environment {
    fn default() -> Self {
        let outline = |thickness| Outline {
            thickness,
            dashes: [7.0 * ONE, 5.0 * ONE],
            color: None,
            fill: None,
        };
        // Both arrays are in the order of their enums.
        let points = [36.0, 10.0, 10.0, 72.0, 36.0, 36.0, 72.0, 36.0, 72.0, 36.0, 12.0, 6.0];
        Self {
            lengths: points.map(|points| points * ONE),
            outlines: [500.0, 400.0, 400.0, 400.0].map(outline),
            magnification: ONE,
            direction: Direction::Right,
            level: 0,
            font: 0,
            arrow_fill: None,
            text_color: None,
        }
    }
}

impl Index<Length> for Environment {
    type Output = f64;

    fn index(&self, length: Length) -> &f64 {
        &self.lengths[length as usize]
    }
}

impl Index<Family> for Environment {
    type Output = Outline;

    fn index(&self, family: Family) -> &Outline {
        &self.outlines[family as usize]
    }
}

impl Environment {
    /// Reads the value that follows the command for `setting`, and stores it.
    pub fn change(&mut self, setting: Setting, input: &mut Input) -> CommandResult<()> {
        match setting {
            Setting::Length(length) => {
                self.lengths[length as usize] = self.magnified(input.number("a length")?);
            }
            Setting::Outline(family, property) => self.change_outline(family, property, input)?,
            Setting::Direction(direction) => self.direction = direction,
            Setting::ArrowFill => self.arrow_fill = input.fill()?,
            Setting::Font => self.font = input.integer("a font number")?.0,
            Setting::Level => self.level = input.integer("a level")?.0,
            Setting::Magnification => self.magnify(input.number("a magnification")?)?,
            Setting::TextColor => self.text_color = Some(input.default_color()?),
        }
        Ok(())
    }

    /// Reads a length that is not negative.
    pub fn read_length(&self, input: &mut Input) -> CommandResult<f64> {
        Ok(self.magnified(input.unsigned("a length")?))
    }

    /// Reads `(x,y)`.
    pub fn read_vector(&self, input: &mut Input) -> CommandResult<Vector> {
        let Vector { x, y, .. } = input.vector()?;
        Ok(Vector::new(times(x, self.magnification), times(y, self.magnification)))
    }

    fn magnified(&self, number: Number) -> f64 {
        times(number.thousandths, self.magnification)
    }

    fn change_outline(
        &mut self,
        family: Family,
        property: Property,
        input: &mut Input,
    ) -> CommandResult<()> {
        let mut outline = self[family];
        match property {
            Property::Color => outline.color = Some(input.default_color()?),
            Property::Gray => outline.color = Some(input.gray()?),
            Property::Fill => outline.fill = input.fill()?,
            Property::Thickness => outline.thickness = self.magnified(input.number("a thickness")?),
            // Unlike other lengths, these are not magnified as they are read.
            Property::Dash => {
                let dash = input.unsigned("the length of a dash")?;
                let gap = input.next_in_list()?.map(|gap| gap.thousandths);
                if gap.is_none() && dash.thousandths > 0.0 {
                    let hint = "give the lengths of the dash and of the gap";
                    input.warn(dash.span, "with no gap, dashed lines are solid", hint);
                }
                outline.dashes = [dash.thousandths, gap.unwrap_or(0.0)];
            }
        }
        self.outlines[family as usize] = outline;
        Ok(())
    }

    fn magnify(&mut self, Number { thousandths: factor, span, .. }: Number) -> CommandResult<()> {
        if times(self.magnification, factor).abs() > MAX_MAGNIFICATION {
            return Err(Diagnostic::error(span, "the magnification is too large").into());
        }
        let font_depth = self[Length::FontDepth];
        let outlines = (self.outlines.iter_mut())
            .flat_map(|outline| outline.dashes.iter_mut().chain([&mut outline.thickness]));
        for length in self.lengths.iter_mut().chain(outlines).chain([&mut self.magnification]) {
            *length = times(*length, factor);
        }
        self.lengths[Length::FontDepth as usize] = font_depth;
        Ok(())
    }
}

impl Input<'_, '_> {
    pub(super) fn gray(&mut self) -> CommandResult<Color> {
        Ok(Color::gray(intensity(self.number("a grey level")?)?))
    }

    /// Reads red, green and blue.
    pub(super) fn color(&mut self) -> CommandResult<Color> {
        let red = intensity(self.number("a colour such as `1,0.5,0`")?)?;
        self.take(b',');
        let green = intensity(self.number("the colour's green and blue parts")?)?;
        self.blue_after(red, green)
    }

    /// Reads a grey level or a colour, or one negative number, which means no fill.
    pub(super) fn fill(&mut self) -> CommandResult<Option<Color>> {
        let first = self.number("a grey level or a colour")?;
        match self.next_in_list()? {
            Some(green) => self.blue_after(intensity(first)?, intensity(green)?).map(Some),
            None if first.thousandths < 0.0 => Ok(None),
            None => Ok(Some(Color::gray(intensity(first)?))),
        }
    }

    /// Reads the colour of a `...colour` command, in which parts left out have always been 0.
    fn default_color(&mut self) -> CommandResult<Color> {
        let red = self.number("a colour such as `1,0.5,0`")?;
        let (green, blue) = (self.next_in_list()?, self.next_in_list()?);
        if blue.is_none() && red.thousandths > 0.0 {
            let hint = "a colour is three numbers: red, green and blue";
            self.warn(red.span, "the missing parts of this colour are taken as 0", hint);
        }
        let part = |number: Option<Number>| number.map_or(Ok(0.0), intensity);
        Ok(Color::Rgb([intensity(red)?, part(green)?, part(blue)?]))
    }

    fn blue_after(&mut self, red: f64, green: f64) -> CommandResult<Color> {
        self.take(b',');
        Ok(Color::Rgb([red, green, intensity(self.number("the colour's blue part")?)?]))
    }

    /// Reads a further number, if there is one, after a comma or a space.
    fn next_in_list(&mut self) -> CommandResult<Option<Number>> {
        self.take(b',');
        self.sees_number().then(|| self.number("a number")).transpose()
    }
}

/// A grey level or one part of a colour.
pub fn intensity(number: Number) -> CommandResult<f64> {
    if !(0.0..=ONE).contains(&number.thousandths) {
        let message = "a grey level, or a part of a colour, lies between 0 and 1";
        return Err(Diagnostic::error(number.span, message).into());
    }
    Ok(number.thousandths / ONE)
}
