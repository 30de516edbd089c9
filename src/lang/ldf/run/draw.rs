//! The drawing and labelling commands, which add to a picture in the style now in force.

use std::rc::Rc;

use super::Machine;
use super::mistakes::wrong_type;
use super::picture::{Label, Mark, Picture};
use super::primary::decimal;
use super::value::Value;
use super::variables::Name;
use crate::figure::Color;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::{Transform, Vec3};
use crate::lang::ldf::style::{
    Action, DashPattern, Ink, Lettering, Nib, Paint, Pen, Side, on_page,
};
use crate::lang::ldf::syntax::{Kind, Painter, Symbol, Tok, Type, With};
use crate::source::{Diagnostic, Limit, Result, Span};

/// What `pickup` has set.
#[derive(Default)]
pub struct PickedUp {
    pub pen: Option<Rc<Pen>>,
    pub dash: Option<Rc<DashPattern>>,
    /// Only dots take it.
    pub color: Option<Color>,
}

/// A colour, a vector of colours, or neither.
#[derive(Clone, Default)]
struct Palette(Option<Value>);

impl Palette {
    fn colors(&self) -> &[Value] {
        match &self.0 {
            Some(Value::Vector(_, colors)) => colors,
            lone => lone.as_slice(),
        }
    }

    /// It starts again when it runs out.
    fn color(&self, index: usize) -> Option<Color> {
        match self.colors().get(index.checked_rem(self.colors().len())?) {
            Some(Value::Color(color)) => Some(*color),
            _ => None,
        }
    }
}

/// The options of one command.
#[derive(Default)]
struct Options {
    /// For a label, these are of its text and its dot.
    line: Palette,
    area: Palette,
    pen: Option<Rc<Pen>>,
    dash: Option<Rc<DashPattern>>,
    lettering: Transform,
    target: Option<(Name, Span)>,
}

/// One drawing command at work.
struct Brush {
    painter: Painter,
    options: Options,
    foreground: Color,
    background: Color,
    span: Span,
}

impl Machine<'_, '_> {
    pub(super) fn pickup(&mut self, start: usize) -> Result<()> {
        match self.expression()? {
            Value::Pen(pen) => self.picked_up.pen = Some(pen),
            Value::Dash(dash) => self.picked_up.dash = Some(dash),
            Value::Color(color) => self.picked_up.color = Some(color),
            Value::Unknown(_) => {}
            other => return Err(self.wrong_operand(&other, start)),
        }
        Ok(())
    }

    /// After the keyword at token `start`.
    pub(super) fn paint(&mut self, painter: Painter, start: usize) -> Result<()> {
        let operand = self.expression()?;
        let span = self.span_from(start);
        let is_dot = matches!(painter, Painter::DrawDot | Painter::UndrawDot);
        let mut options = self.options(false)?;
        options.pen = options.pen.or_else(|| self.picked_up.pen.clone());
        options.dash = options.dash.or_else(|| self.picked_up.dash.clone());
        if is_dot && options.line.0.is_none() {
            options.line.0 = self.picked_up.color.map(Value::from);
        }
        let [foreground, background] =
            [(Symbol::DEFAULT_COLOR, Color::BLACK), (Symbol::BACKGROUND_COLOR, Color::WHITE)].map(
                |(word, usual)| match self.variables.get(&self.variables.name(word)) {
                    Some(Value::Color(color)) => color,
                    _ => usual,
                },
            );
        // Dots and coloured edges make a mark of each point.
        let copies = if is_dot || options.line.colors().len() > 1 { 12 } else { 2 };
        self.hold((operand.weight() + 5) * copies)?;
        let target = options.target.take();
        let brush = Brush { painter, options, foreground, background, span };
        match self.on_picture(target, start, |picture| brush.paint_value(&operand, 0, picture))? {
            true => Ok(()),
            false => Err(Diagnostic::error(span, format!("cannot draw {}", operand.describe()))),
        }
    }

    /// Lets `work` add to the `target` picture, or to the current one.
    fn on_picture<T>(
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

    pub(super) fn check_picture(&self, picture: &Picture, start: usize) -> Result<()> {
        self.context.limits.check(Limit::Shapes, picture.count(), self.code[start].span)
    }

    fn options(&mut self, of_label: bool) -> Result<Options> {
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
            _ => {
                return Err(self.misplaced_option(if of_label {
                    "a label"
                } else {
                    "a drawing command"
                }));
            }
        }
        Ok(())
    }

    /// For the option that has just been read.
    pub(super) fn misplaced_option(&self, command: &str) -> Diagnostic {
        let message = format!("`{}` is not an option of {command}", self.word_at(self.at - 1));
        Diagnostic::error(self.code[self.at - 1].span, message)
    }

    fn palette(&mut self) -> Result<Palette> {
        let start = self.at;
        let value = self.expression()?;
        let wanted = Type { kind: Kind::Color, vector: value.type_of().vector };
        Ok(Palette(Some(self.convert(value, wanted, start)?)))
    }

    /// After `label` or `dotlabel` at token `start`.
    pub(super) fn label(&mut self, dotted: bool, start: usize) -> Result<()> {
        let side =
            Side::ALL.into_iter().find(|side| self.eat_word(side.suffix)).unwrap_or(Side::CENTRE);
        if let Tok::Word(word) = self.peek() {
            let error = Diagnostic::error(self.token().span, "a label has no such side");
            return Err(error.suggest(self.symbols.name(word), Side::ALL.map(|side| side.suffix)));
        }
        let arguments = self.list()?;
        let span = self.span_from(start);
        let texts = self.label_texts(&arguments, span)?;
        let options = self.options(true)?;
        let (transform, color) = (on_page(&options.lettering), options.line.color(0));
        let dot = dotted.then(|| options.area.color(0).into());
        self.on_picture(options.target, start, |picture| {
            for (text, at) in texts {
                picture.add_label(Label {
                    at,
                    lettering: Rc::new(Lettering { text, side, transform, color, dot }),
                    span,
                });
            }
        })
    }

    fn label_texts(&mut self, arguments: &[Value], span: Span) -> Result<Vec<(Rc<str>, Vec3)>> {
        let path = arguments.last().and_then(Value::as_path);
        let points = path.map_or(&[][..], |path| &path.points);
        let length = arguments.first().map_or(0, Value::weight) * 2;
        self.hold(points.len().max(1).saturating_mul(length + 40))?;
        let numbered = |first: f64, text: &dyn Fn(String) -> String| {
            let numbers = (0..points.len()).map(|index| decimal(first + index as f64));
            numbers.map(|number| text(number).into()).zip(points.iter().copied()).collect()
        };
        Ok(match (arguments, arguments.last().and_then(Value::as_point)) {
            ([.., Value::Unknown(_)] | [Value::Unknown(_), ..], _) => Vec::new(),
            ([Value::Text(text), _], Some(at)) if text.is_empty() => vec![("Pt.".into(), at)],
            ([Value::Text(text), _], Some(at)) => vec![(text.clone(), at)],
            ([Value::Number(number), _], Some(at)) => vec![(decimal(*number).into(), at)],
            ([Value::Number(first), _], _) if path.is_some() => numbered(*first, &|number| number),
            ([Value::Text(name), Value::Number(first), _], _) if path.is_some() => {
                numbered(*first, &|number| format!("${name}_{{{number}}}$"))
            }
            _ => {
                return Err(Diagnostic::error(span, "a label needs a text and a point").hint(
                    "write `(\"text\", point)`, `(number, path)` or `(\"name\", number, path)`",
                ));
            }
        })
    }
}

impl Brush {
    /// Paints shape number `index` of the command. Tells whether it is something to paint.
    fn paint_value(&self, value: &Value, index: usize, picture: &mut Picture) -> bool {
        match value {
            Value::Unknown(_) => {}
            Value::Point(point) | Value::BoolPoint(_, point) => {
                self.paint_path(&Path::straight(vec![*point]).into(), index, false, picture);
            }
            Value::Path(path) => self.paint_path(path, index, false, picture),
            Value::Flat(flat) => {
                let edge_by_edge =
                    flat.is_polygonal() && index == 0 && self.options.line.colors().len() > 1;
                for path in [&flat.path].into_iter().chain(&flat.mirror) {
                    self.paint_path(path, index, edge_by_edge, picture);
                }
            }
            Value::Solid(solid) => {
                for (index, face) in solid.faces.iter().enumerate() {
                    self.paint_path(&face.path, index, false, picture);
                }
            }
            Value::Vector(_, items) => {
                return items.iter().enumerate().all(|(index, item)| match item {
                    Value::Flat(flat) if flat.mirror.is_none() => {
                        self.paint_value(&Value::Path(flat.path.clone()), index, picture)
                    }
                    _ => self.paint_value(item, index, picture),
                });
            }
            Value::Picture(more) if self.painter == Painter::Draw => picture.append(more),
            _ => return false,
        }
        true
    }

    fn paint_path(&self, path: &Rc<Path>, index: usize, edge_by_edge: bool, picture: &mut Picture) {
        use Painter::*;
        let Options { line, area, pen, dash, .. } = &self.options;
        let mut add = |path, paint| picture.add_mark(Mark { path, paint, span: self.span });
        let fill = match self.painter {
            Fill => Some(Ink::Colored(area.color(index).unwrap_or(self.foreground))),
            FillDraw => Some(Ink::Colored(area.color(index).unwrap_or(self.background))),
            Unfill | UnfillDraw => Some(Ink::Eraser),
            _ => None,
        };
        if let Some(ink) = fill {
            add(path.clone(), Paint { action: Action::Fill, ink, pen: None, dash: None });
        }
        let action = match self.painter {
            _ if pen.as_ref().is_some_and(|pen| pen.nib == Nib::Null) => return,
            Fill | Unfill => return,
            DrawArrow => Action::Arrow,
            DrawDoubleArrow => Action::DoubleArrow,
            DrawDot | UndrawDot => Action::Dot,
            Draw | FillDraw | Undraw | UnfillDraw => Action::Draw,
        };
        let stroke = |index| {
            let ink = match self.painter {
                Undraw | UndrawDot => Ink::Eraser,
                DrawDot => line.color(index).into(),
                _ => Ink::Colored(line.color(index).unwrap_or(self.foreground)),
            };
            Paint {
                action,
                ink,
                pen: pen.clone(),
                dash: dash.clone().filter(|_| action != Action::Dot),
            }
        };
        if action == Action::Dot {
            for &point in &path.points {
                add(Path::straight(vec![point]).into(), stroke(index));
            }
        } else if edge_by_edge {
            for (edge, (from, to)) in path.edges().enumerate() {
                add(Path::straight(vec![from, to]).into(), stroke(edge));
            }
        } else {
            add(path.clone(), stroke(index));
        }
    }
}
