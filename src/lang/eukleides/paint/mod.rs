//! Turns drawing statements into shapes on a canvas.
//!
//! Positions are in the script's unit, which `scale` sets. Dots, marks, arrowheads and line widths
//! keep their size on paper.

mod conics;
mod fonts;
mod marks;
mod object;
mod options;
mod procedures;
mod strokes;
mod text;

pub use options::{DrawOption, DrawOptions, Drawing, Ends, Form};

use super::geometry::{Point, Segment, domain_error};
use super::memory::Memory;
use super::{Settings, Strings, Target};
use crate::figure::{Canvas, Figure, Frame, POINTS_PER_CM, Raw, RawFormat, Rect};
use crate::source::number::general;
use crate::source::{Context, Diagnostic, Limit, Limits, Result, Span};
use object::{ObjectPainter, StyleCache};
use procedures::Procedures;

/// What drawing one object costs, apart from its points.
const OBJECT_STEPS: u64 = 8;

/// The part of the plane that shows, and how large.
#[derive(Clone, Copy)]
struct Viewport {
    frame: Rect,
    /// Page points in one unit.
    unit: f64,
}

pub struct Painter {
    canvas: Canvas,
    viewport: Viewport,
    target: Target,
    strings: Strings,
    as_original: bool,
    styles: StyleCache,
    /// The statement that began the picture, and so fixed the viewport.
    first_mark: Option<Span>,
    /// `output` statements in a row make one passage, since each may hold only part of a command.
    raw: Option<(String, Span)>,
    /// Whether there has been such a passage, whose ink is not known.
    has_output: bool,
    procedures: Procedures,
}

impl Painter {
    pub fn new(settings: &Settings, limits: Limits) -> Self {
        Self {
            canvas: Canvas::new(limits),
            viewport: Viewport {
                frame: Rect::new(Point::new(-2.0, -2.0), Point::new(8.0, 6.0)),
                unit: POINTS_PER_CM,
            },
            target: settings.target,
            strings: settings.strings,
            as_original: settings.as_original,
            styles: StyleCache::default(),
            first_mark: None,
            raw: None,
            has_output: false,
            procedures: Procedures::default(),
        }
    }

    /// Page points in one unit of the script.
    pub fn unit(&self) -> f64 {
        self.viewport.unit
    }

    /// Takes the number of `scale`, or those of `frame`. Once the picture has begun it only warns.
    pub fn set_up(&mut self, numbers: &[f64], span: Span) -> Result<Option<Diagnostic>> {
        let (frame, scale) = match *numbers {
            [left, bottom, right, top, ..] => {
                (Rect::new(Point::new(left, bottom), Point::new(right, top)), numbers.get(4))
            }
            _ => (self.viewport.frame, numbers.first()),
        };
        let unit = scale.unwrap_or(&1.0) * POINTS_PER_CM;
        if frame.is_empty() {
            return domain_error(
                "a frame is given by its lower left corner, and then its upper right",
            );
        }
        if !(unit > 0.0 && unit.is_finite()) {
            return domain_error("the scale must be greater than 0");
        }
        if let Some(first) = self.first_mark {
            let message = "the frame and the scale cannot change once drawing has begun";
            let warning = Diagnostic::warning(span, message);
            return Ok((frame != self.viewport.frame || unit != self.viewport.unit)
                .then(|| warning.label(first, "it began here")));
        }
        self.viewport = Viewport { frame, unit };
        self.set_frame(span).map(|()| None)
    }

    fn set_frame(&mut self, span: Span) -> Result<()> {
        self.canvas.set_frame(Frame::Cut(self.viewport.frame * self.viewport.unit), span)
    }

    #[inline]
    fn begin(&mut self, span: Span) -> Result<()> {
        if self.first_mark.is_none() {
            self.first_mark = Some(span);
            self.set_frame(span)?;
        }
        Ok(())
    }

    pub fn output(&mut self, code: &str, span: Span, context: &Context) -> Result<()> {
        self.begin(span)?;
        self.has_output = true;
        let (passage, _) = self.raw.get_or_insert_with(|| (String::new(), span));
        passage.extend([code, "\n"]);
        context.limits.check(Limit::SourceSize, passage.len(), span)
    }

    #[inline]
    fn end_passage(&mut self) -> Result<()> {
        let Some((mut code, span)) = self.raw.take() else { return Ok(()) };
        let format = if self.target.is_tex() { RawFormat::Pstricks } else { RawFormat::PostScript };
        if format == RawFormat::PostScript {
            self.procedures.define_for(&mut code);
        }
        self.canvas.raw(Raw { format, code, unit: self.viewport.unit }, span)
    }

    #[inline(never)]
    pub fn draw(
        &mut self,
        drawing: &Drawing,
        memory: &Memory,
        span: Span,
        context: &mut Context,
    ) -> Result<()> {
        self.begin(span)?;
        self.end_passage()?;
        let Drawing { form, operands: [first, second, third], ref options } = *drawing;
        let size = options.size.map_or(1.0, |size| memory.get(size));
        if size.is_nan() || size <= 0.0 {
            return domain_error("a size must be greater than 0");
        }
        context.spend(OBJECT_STEPS, span)?;
        let Self { target, strings, as_original, .. } = *self;
        let mut painter = ObjectPainter {
            canvas: &mut self.canvas,
            styles: &mut self.styles,
            context,
            viewport: self.viewport,
            options,
            size,
            span,
        };
        let step = || options.step.map(|step| memory.get(step));
        let range = || [memory.get(second), memory.get(third)];
        let spec = || text::TextSpec {
            text: memory.string(first),
            font: options.font.map(|font| memory.string(font)),
            target,
            strings,
            as_original,
        };
        match form {
            Form::Dot => painter.dot(memory.get(first)),
            Form::Vector => painter.vector(memory.get(first), memory.get(second)),
            Form::Path | Form::Polygon => painter.path(memory.points(first), form == Form::Polygon),
            Form::FilledPolygon => painter.polygon_region(memory.points(first), None),
            Form::HatchedPolygon => {
                painter.polygon_region(memory.points(first), Some(memory.get(second)))
            }
            Form::Line => painter.line(memory.get(first)),
            Form::Circle => painter.circle(memory.get(first)),
            Form::Arc => painter.arc(memory.get(first), range()),
            Form::FilledDisc => painter.disc_region(memory.get(first), None),
            Form::HatchedDisc => painter.disc_region(memory.get(first), Some(memory.get(second))),
            Form::Conic => painter.conic(&memory.get(first), None, step()),
            Form::ConicArc => painter.conic(&memory.get(first), Some(range()), step()),
            Form::TextAtPoint => painter.text(&spec(), memory.get(second), memory.get(third)),
            Form::TextAtSegment => painter.text(
                &spec(),
                Segment::of(memory.points(second))?.midpoint(),
                memory.get(third),
            ),
            Form::Name => painter.name(&spec(), memory.get(second), memory.get(third)),
            Form::SegmentMark => painter.segment_mark(Segment::of(memory.points(first))?),
            Form::AngleMark => {
                painter.angle_mark(memory.get(first), memory.get(second), memory.get(third))
            }
        }
    }

    /// The warning for a picture that would be blank because all that it draws is out of view.
    pub fn check_view(&self) -> Option<Diagnostic> {
        let ink = self.canvas.ink().filter(|_| !self.has_output)? / self.viewport.unit;
        let Rect { min, max } = self.viewport.frame;
        if !ink.intersection_unchecked(&self.viewport.frame).is_negative() {
            return None;
        }
        let corners =
            |numbers: [f64; 4]| numbers.map(|it| general(it + 0.0).to_string()).join(", ");
        let frame = corners([min.x, min.y, max.x, max.y]);
        let Rect { min, max } = ink.round_out();
        let message = format!("all that is drawn lies outside the frame, which is {frame}");
        let hint = format!("start with `frame {}`", corners([min.x, min.y, max.x, max.y]));
        Some(Diagnostic::warning(self.first_mark?, message).hint(hint))
    }

    pub fn finish(mut self) -> Result<Figure> {
        self.begin(Span::default())?;
        self.end_passage()?;
        let figure = self.canvas.finish();
        Ok(if self.as_original { figure.without_room_for_labels() } else { figure })
    }
}
