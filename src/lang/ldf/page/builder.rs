//! One figure being drawn: paints each statement as MetaPost would.

use super::pen::Tip;
use super::settings::Settings;
use super::spline::Spline;
use super::turn::Turn;
use super::{arrow, dash, in_points, label};
use crate::figure::{Canvas, Cap, Color, Figure, Item, Join, Raw, RawFormat, Shape, Stroke, Style};
use crate::lang::ldf::drawing::PagePath;
use crate::lang::ldf::style::{Action, Ink, Lettering, Paint};
use crate::source::{Context, Limit, Result, Span};

/// What fitting a curve through a point, and setting a label, cost in steps.
const POINT_STEPS: u64 = 25;
const LABEL_STEPS: u64 = 1000;
/// Each figure may become a file.
const FIGURE_STEPS: u64 = 50_000;
/// A canvas counts only its own points, so those that a broad pen adds are paid for in steps.
const OUTLINE_STEPS: u64 = 20;

pub struct FigureBuilder {
    canvas: Canvas,
}

impl FigureBuilder {
    pub fn new(settings: &Settings, span: Span, context: &mut Context) -> Result<Self> {
        context.spend(FIGURE_STEPS, span)?;
        let mut builder = Self { canvas: Canvas::new(context.limits) };
        for (code, span) in &settings.preamble {
            builder.raw(code, *span, context)?;
        }
        Ok(builder)
    }

    pub fn finish(self, number: u32) -> Figure {
        let mut figure = self.canvas.finish();
        figure.number = Some(number as usize);
        figure
    }

    pub fn raw(&mut self, code: &str, span: Span, context: &mut Context) -> Result<()> {
        context.spend(100 + code.len() as u64, span)?;
        self.canvas.raw(Raw { format: RawFormat::MetaPost, code: code.into(), unit: 1.0 }, span)
    }

    /// Moves all that has been drawn so far.
    pub fn turn(&mut self, turn: &Turn, span: Span, context: &mut Context) -> Result<()> {
        let figure = std::mem::replace(&mut self.canvas, Canvas::new(context.limits)).finish();
        let mut steps = 0;
        for item in figure.items() {
            match item {
                Item::Shape(shape, _) => shape.for_each_segment(&mut |_| steps += POINT_STEPS),
                Item::BeginClip(shape) => shape.for_each_segment(&mut |_| steps += POINT_STEPS),
                Item::Label(label) => steps += label_steps(&label.text),
                Item::EndClip | Item::Raw(_) => {}
            }
        }
        context.spend(steps, span)?;
        turn.redraw(&figure, &mut self.canvas, span)
    }

    pub fn clip(&mut self, path: &PagePath, span: Span, context: &mut Context) -> Result<()> {
        context.spend(path.points.len() as u64 * POINT_STEPS, span)?;
        self.canvas.clip_all(Spline::through(path, in_points).shape(), span)
    }

    pub fn mark(
        &mut self,
        path: &PagePath,
        paint: &Paint,
        settings: &Settings,
        span: Span,
        context: &mut Context,
    ) -> Result<()> {
        context.spend(path.points.len() as u64 * POINT_STEPS, span)?;
        let color = color_of(paint.ink);
        if paint.action == Action::Fill {
            let spread = |pen| Stroke {
                color,
                width: Some(Tip::of(pen).width),
                join: Join::Round,
                ..Stroke::default()
            };
            let style = Style { stroke: paint.pen.as_deref().map(spread), ..Style::filled(color) };
            return self.canvas.paint(Spline::through(path, in_points).shape(), &style, span);
        }
        let tip = paint.pen.as_deref().map_or(Tip::round(settings.pen_width), Tip::of);
        let spline = Spline::through(path, |at| in_points(at) + tip.offset);
        let stroke =
            Stroke { cap: settings.cap, join: settings.join, ..Stroke::solid(color, tip.width) };
        // Like MetaPost, a pen with corners ignores dashes.
        let dash = paint.dash.as_deref().filter(|_| tip.is_elliptical).and_then(dash::of);
        self.stroke(&spline, &tip, Stroke { dash, ..stroke.clone() }, span, context)?;
        let tail = (paint.action == Action::DoubleArrow).then(|| spline.reversed());
        let head = matches!(paint.action, Action::Arrow | Action::DoubleArrow).then_some(spline);
        for shaft in head.iter().chain(&tail) {
            if let Some(head) = arrow::head(shaft, settings.arrow_length, settings.arrow_angle) {
                self.canvas.paint(head.shape(), &Style::filled(color), span)?;
                self.stroke(&head, &tip, stroke.clone(), span, context)?;
            }
        }
        Ok(())
    }

    /// A round pen is the outputs' own; any other is shown by filling the area that it sweeps.
    fn stroke(
        &mut self,
        spline: &Spline,
        tip: &Tip,
        stroke: Stroke,
        span: Span,
        context: &mut Context,
    ) -> Result<()> {
        let color = stroke.color;
        let Some(corners) = tip.corners.as_ref().filter(|_| stroke.dash.is_none()) else {
            let (shape, style) = match spline.lone_point() {
                Some(center) if tip.width > 0.0 => {
                    (Shape::Circle { center, radius: tip.width / 2.0 }, Style::filled(color))
                }
                Some(at) => {
                    (Shape::Line(at, at), Style::stroked(Stroke { cap: Cap::Round, ..stroke }))
                }
                None => (spline.shape(), Style::stroked(stroke)),
            };
            return self.canvas.paint(shape, &style, span);
        };
        let mut outline = Vec::new();
        corners.sweep(
            &spline.flattened(&mut |count| context.spend(count as u64 * OUTLINE_STEPS, span))?,
            &mut |point| {
                outline.push(point);
                context.limits.check(Limit::Points, outline.len(), span)?;
                context.spend(OUTLINE_STEPS, span)
            },
        )?;
        // A pen of no breadth sweeps no area along its own direction, but must still show.
        let hairline = corners.is_flat().then_some(Stroke { width: Some(0.0), ..stroke });
        let style = Style { stroke: hairline, ..Style::filled(color) };
        self.canvas.paint(Shape::polygon(outline), &style, span)
    }

    pub fn label(
        &mut self,
        at: [f64; 2],
        lettering: &Lettering,
        settings: &Settings,
        span: Span,
        context: &mut Context,
    ) -> Result<()> {
        let label = label::place(in_points(at), lettering, settings, span, context)?;
        context.spend(label_steps(&label.text), span)?;
        self.canvas.label(label)?;
        let Some(ink) = lettering.dot else {
            return Ok(());
        };
        let dot = Shape::Circle { center: in_points(at), radius: settings.dot_diameter / 2.0 };
        self.canvas.paint(dot, &Style::filled(color_of(ink)), span)
    }
}

fn label_steps(text: &str) -> u64 {
    LABEL_STEPS + 20 * text.len() as u64
}

/// `None` is the colour of the document's text.
fn color_of(ink: Ink) -> Option<Color> {
    match ink {
        Ink::Unstated | Ink::Default => None,
        Ink::Colored(color) => Some(color.to_figure()),
        Ink::Eraser => Some(Color::WHITE),
    }
}
