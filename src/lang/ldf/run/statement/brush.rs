//! What each drawing command adds to a picture for each kind of shape.

use std::rc::Rc;

use crate::lang::ldf::color::Color;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::style::{Action, DashPattern, Ink, Nib, Paint, Pen};
use crate::lang::ldf::syntax::DrawCommand;
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::picture::{Mark, Picture};
use crate::source::Span;

/// A colour, a vector of colours, or neither.
#[derive(Clone, Default)]
pub struct Palette(pub Option<Value>);

impl Palette {
    pub fn colors(&self) -> &[Value] {
        match &self.0 {
            Some(Value::Vector(_, colors)) => colors,
            lone => lone.as_slice(),
        }
    }

    /// Colour `index`, counting round again past the last.
    pub fn color(&self, index: usize) -> Option<Color> {
        match self.colors().get(index.checked_rem(self.colors().len())?) {
            Some(Value::Color(named)) => Some(named.color),
            _ => None,
        }
    }
}

/// One drawing command, with its style settled.
pub struct Brush {
    pub command: DrawCommand,
    pub line: Palette,
    pub area: Palette,
    pub pen: Option<Rc<Pen>>,
    pub dash: Option<Rc<DashPattern>>,
    pub foreground: Ink,
    pub background: Ink,
    pub span: Span,
}

impl Brush {
    /// Paints shape number `index` of the command. Tells whether it is something to paint.
    pub fn paint_value(&self, value: &Value, index: usize, picture: &mut Picture) -> bool {
        match value {
            Value::Unknown(_) => {}
            Value::Point(point) | Value::BoolPoint(_, point) => {
                self.paint_path(&Path::straight(vec![*point]).into(), index, false, picture);
            }
            Value::Path(path) => self.paint_path(path, index, false, picture),
            Value::Flat(flat) => {
                let edge_by_edge =
                    flat.is_polygonal() && index == 0 && self.line.colors().len() > 1;
                for path in [&flat.path].into_iter().chain(&flat.mirror) {
                    self.paint_path(path, index, edge_by_edge, picture);
                }
            }
            Value::Solid(solid) => self.paint_solid(solid, picture),
            Value::Vector(_, items) => {
                return items.iter().enumerate().all(|(index, item)| match item {
                    Value::Flat(flat) if flat.mirror.is_none() => {
                        self.paint_value(&Value::Path(flat.path.clone()), index, picture)
                    }
                    _ => self.paint_value(item, index, picture),
                });
            }
            Value::Picture(more) if self.command == DrawCommand::Draw => picture.append(more),
            _ => return false,
        }
        true
    }

    fn paint_solid(&self, solid: &Rc<Solid>, picture: &mut Picture) {
        let first = picture.marks.len();
        for (index, path) in solid.paths().enumerate() {
            self.paint_path(path, index, false, picture);
        }
        // A solid that has no paths is still there, so marks with no points stand for it.
        if picture.marks.len() == first {
            self.paint_path(&Rc::default(), 0, false, picture);
        }
        for mark in &mut picture.marks[first..] {
            mark.solid = Some(solid.clone());
        }
    }

    fn paint_path(&self, path: &Rc<Path>, index: usize, edge_by_edge: bool, picture: &mut Picture) {
        use DrawCommand::*;
        let Self { line, area, pen, dash, .. } = self;
        let mut add =
            |path, paint| picture.add_mark(Mark { path, paint, solid: None, span: self.span });
        let fill = match self.command {
            Fill => Some(area.color(index).map_or(self.foreground, Ink::Colored)),
            FillDraw => Some(area.color(index).map_or(self.background, Ink::Colored)),
            Unfill | UnfillDraw => Some(Ink::Eraser),
            _ => None,
        };
        if let Some(ink) = fill {
            add(path.clone(), Paint { action: Action::Fill, ink, pen: None, dash: None });
        }
        let action = match self.command {
            _ if pen.as_ref().is_some_and(|pen| pen.nib == Nib::Null) => return,
            Fill | Unfill => return,
            DrawArrow => Action::Arrow,
            DrawDoubleArrow => Action::DoubleArrow,
            DrawDot | UndrawDot => Action::Dot,
            Draw | FillDraw | Undraw | UnfillDraw => Action::Draw,
        };
        let stroke = |index| {
            let ink = match self.command {
                Undraw | UndrawDot => Ink::Eraser,
                DrawDot => line.color(index).into(),
                _ => line.color(index).map_or(self.foreground, Ink::Colored),
            };
            Paint {
                action,
                ink,
                pen: pen.clone(),
                dash: dash.clone().filter(|_| action != Action::Dot),
            }
        };
        if action == Action::Dot {
            for &point in path.points.iter() {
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
