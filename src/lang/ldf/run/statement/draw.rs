//! Reads drawing commands and their options, and finds the picture that they add to.

use std::rc::Rc;

use super::brush::{Brush, Palette};
use crate::lang::ldf::color::Color;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::errors::wrong_type;
use crate::lang::ldf::run::machine::variables::Name;
use crate::lang::ldf::space::Transform;
use crate::lang::ldf::style::{DashPattern, Ink, Pen};
use crate::lang::ldf::syntax::{DrawCommand, Kind, Symbol, Tok, Type, With};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::color::ColorName;
use crate::lang::ldf::value::picture::Picture;
use crate::source::{Diagnostic, Limit, Result, Span};

/// The options of one command.
#[derive(Default)]
pub struct Options {
    /// For a label, these are of its text and its dot.
    pub line: Palette,
    pub area: Palette,
    pen: Option<Rc<Pen>>,
    dash: Option<Rc<DashPattern>>,
    pub lettering: Transform,
    pub target: Option<(Name, Span)>,
}

impl Machine<'_, '_> {
    pub fn pickup(&mut self, start: usize) -> Result<()> {
        match self.expression()? {
            Value::Pen(pen) => self.picked_up.pen = Some(pen),
            Value::Dash(dash) => self.picked_up.dash = Some(dash),
            color @ Value::Color(_) => self.picked_up.color = Some(color),
            Value::Unknown(_) => {}
            other => return Err(self.wrong_operand(&other, start)),
        }
        Ok(())
    }

    /// After the keyword at token `start`.
    pub fn paint(&mut self, command: DrawCommand, start: usize) -> Result<()> {
        let operand = self.expression()?;
        self.paint_operand(command, &operand, start)
    }

    /// Reads the options of the command at token `start`, and paints its `operand`.
    pub fn paint_operand(
        &mut self,
        command: DrawCommand,
        operand: &Value,
        start: usize,
    ) -> Result<()> {
        let span = self.span_from(start);
        let is_dot = matches!(command, DrawCommand::DrawDot | DrawCommand::UndrawDot);
        let Options { mut line, area, pen, dash, target, .. } = self.options(false)?;
        let pen = pen.or_else(|| self.picked_up.pen.clone());
        let dash = dash.or_else(|| self.picked_up.dash.clone());
        if is_dot && line.0.is_none() {
            line.0 = self.picked_up.color.clone();
        }
        let foreground = self.ink_of(Symbol::DEFAULT_COLOR).unwrap_or(Ink::Default);
        let background =
            self.ink_of(Symbol::BACKGROUND_COLOR).unwrap_or(Ink::Colored(Color::WHITE));
        // Dots and coloured edges make a mark of each point.
        let copies = if is_dot || line.colors().len() > 1 { 12 } else { 2 };
        self.hold((operand.weight() + 5) * copies)?;
        let brush = Brush { command, line, area, pen, dash, foreground, background, span };
        if !self.on_picture(target, start, |picture| brush.paint_value(operand, 0, picture))? {
            return Err(Diagnostic::error(span, format!("cannot draw {}", operand.describe())));
        }
        Ok(())
    }

    /// The colour that a setting holds. `None` if it is unknown, or is `default_color` and the
    /// program has not changed it.
    fn ink_of(&self, setting: Symbol) -> Option<Ink> {
        match self.variables.plain(setting)? {
            Value::Color(named) if named.name != ColorName::Default => {
                Some(Ink::Colored(named.color))
            }
            _ => None,
        }
    }

    /// Lets `work` add to the `target` picture, or to the current one.
    pub fn on_picture<T>(
        &mut self,
        target: Option<(Name, Span)>,
        start: usize,
        work: impl FnOnce(&mut Picture) -> T,
    ) -> Result<T> {
        let (name, span) =
            target.unwrap_or((self.variables.name(Symbol::CURRENT_PICTURE), self.code[start].span));
        let mut picture = match self.variables.take(&name).or_blank() {
            Value::Picture(picture) => picture,
            other => return Err(wrong_type(span, "a picture to draw on", &other)),
        };
        let result = work(self.unshare(&mut picture, Picture::weight)?);
        self.check_picture(&picture, start)?;
        *self.variables.slot(&name) = Value::Picture(picture);
        Ok(result)
    }

    pub fn check_picture(&self, picture: &Picture, start: usize) -> Result<()> {
        self.context.limits.check(Limit::Shapes, picture.count(), self.code[start].span)
    }

    pub fn options(&mut self, of_label: bool) -> Result<Options> {
        let mut options = Options::default();
        loop {
            let start = self.at;
            match self.peek() {
                Tok::With(option) => {
                    self.advance();
                    self.option(option, of_label, &mut options)?;
                }
                Tok::Transformer(motion) if of_label => {
                    self.advance();
                    options.lettering = options.lettering.then(&self.motion(motion, false)?);
                }
                Tok::Word(word) if of_label && self.variables.is_used(word) => {
                    options.target = Some((self.name()?, self.span_from(start)));
                }
                _ => return Ok(options),
            }
        }
    }

    fn option(&mut self, option: With, of_label: bool, options: &mut Options) -> Result<()> {
        let start = self.at;
        match (option, of_label) {
            (With::OnPicture, _) => options.target = Some((self.name()?, self.span_from(start))),
            (With::Color, _) => {
                options.line = self.palette()?;
                options.area = options.line.clone();
            }
            (With::DrawColor, false) | (With::TextColor, true) => options.line = self.palette()?,
            (With::FillColor, false) | (With::DotColor, true) => options.area = self.palette()?,
            (With::Pen, false) => {
                if let Value::Pen(pen) = self.expression_of(Kind::Pen)? {
                    options.pen = Some(pen);
                }
            }
            (With::Dashed, false) => {
                if let Value::Dash(dash) = self.expression_of(Kind::DashPattern)? {
                    options.dash = Some(dash);
                }
            }
            (_, true) => return Err(self.misplaced_option("a label")),
            (_, false) => return Err(self.misplaced_option("a drawing command")),
        }
        Ok(())
    }

    fn palette(&mut self) -> Result<Palette> {
        let start = self.at;
        let value = self.expression()?;
        let wanted = Type { kind: Kind::Color, vector: value.type_of().vector };
        Ok(Palette(Some(self.convert(value, wanted, start)?)))
    }
}
