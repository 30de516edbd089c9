//! Where a language draws. What it accepts is finite, within the limits, and added to the bounds.

use super::bounds::{include, overlap, union};
use super::{
    Ellipse, Figure, Frame, Item, Label, Point, Raw, Rect, Segment, Shape, Style, StyleId,
};
use crate::source::{Diagnostic, Limit, Limits, Result, Span};

/// No coordinate or size is larger, so that no later arithmetic overflows,
/// even in single precision.
const MAX_COORDINATE: f64 = 1e15;
/// The memory of a label or a style, counted in points.
const RECORD_POINTS: usize = 12;

/// A figure being drawn.
pub struct Canvas {
    figure: Figure,
    pub(super) limits: Limits,
    /// For each open clip: its bounds, and the ink from before it.
    open_clips: Vec<(Option<Rect>, Option<Rect>)>,
    /// The clips that `clip_all` laid over the figure so far, innermost first.
    outer_clips: Vec<Item>,
    /// The point and the ink of each label that no clip cuts. A later frame may yet hide it.
    labels: Vec<(Point, Rect)>,
    points: usize,
    dashes: f64,
    label_steps: usize,
    pub(super) hatch_lines: usize,
}

impl Canvas {
    pub fn new(limits: Limits) -> Self {
        Self {
            figure: Figure { limits, ..Figure::default() },
            limits,
            open_clips: Vec::new(),
            outer_clips: Vec::new(),
            labels: Vec::new(),
            points: 0,
            dashes: 0.0,
            label_steps: 0,
            hatch_lines: 0,
        }
    }

    /// Registers a style, to be used for any number of shapes.
    /// A dash pattern of no length is solid.
    pub fn style(&mut self, style: &Style, span: Span) -> Result<StyleId> {
        if let Some(known) = self.figure.recent_style(style) {
            return Ok(known);
        }
        let mut style = style.clone();
        if let Some(stroke) = &mut style.stroke {
            stroke.width = stroke.width.map(f64::abs);
            check_numbers(stroke.width, span)?;
            if let Some(dash) = &mut stroke.dash {
                dash.pattern.iter_mut().for_each(|length| *length = length.abs());
                check_numbers(dash.pattern.iter().copied().chain([dash.offset]), span)?;
            }
            stroke.dash.take_if(|dash| dash.period() == 0.0);
        }
        self.count_points(RECORD_POINTS, span)?;
        Ok(self.figure.add_style(style))
    }

    /// Paints `shape`; one with no points is ignored. Any error points at `span`.
    #[inline]
    pub fn draw(&mut self, shape: Shape, style: StyleId, span: Span) -> Result<()> {
        check_shape(&shape, span)?;
        let Some(mut ink) = shape.bounds() else {
            return Ok(());
        };
        self.count_points(shape.point_count(), span)?;
        if let Some(stroke) = &self.figure.style(style).stroke {
            ink = shape.stroked_bounds(ink, stroke, self.figure.ink);
            if let Some(dash) = &stroke.dash {
                self.dashes +=
                    rough_length(&shape) / dash.period() * dash.pattern.len().div_ceil(2) as f64;
                self.limits.check(Limit::Dashes, self.dashes as usize, span)?;
            }
        }
        include(&mut self.figure.ink, ink);
        self.push(Item::Shape(shape, style), span)
    }

    /// Paints `shape` in a style that is used once.
    pub fn paint(&mut self, shape: Shape, style: &Style, span: Span) -> Result<()> {
        let style = self.style(style, span)?;
        self.draw(shape, style, span)
    }

    /// Writes `label`; an empty one is ignored.
    pub fn label(&mut self, label: Label) -> Result<()> {
        let span = label.span;
        check_points(&[label.at, label.position()], span)?;
        check_numbers(label.transform.to_array().into_iter().chain([label.font.size]), span)?;
        self.limits.check(Limit::StringSize, label.text.len(), span)?;
        if label.text.is_empty() || label.font.size <= 0.0 || label.magnification() == 0.0 {
            return Ok(());
        }
        self.count_points(RECORD_POINTS + (label.text.len() + label.font.name.len()) / 4, span)?;
        let (ink, steps) = label.bounds_and_steps();
        self.label_steps += steps;
        self.limits.check(Limit::Steps, self.label_steps, span)?;
        check_points(&[ink.min, ink.max], span)?;
        if self.open_clips.is_empty() {
            self.labels.push((label.at, ink));
        } else {
            include(&mut self.figure.ink, ink);
        }
        self.push(Item::Label(Box::new(label)), span)
    }

    pub fn raw(&mut self, raw: Raw, span: Span) -> Result<()> {
        check_numbers([raw.unit], span)?;
        self.count_points(RECORD_POINTS + raw.code.len() / 4, span)?;
        self.push(Item::Raw(Box::new(raw)), span)
    }

    /// Until `end_clip`, only what is inside `outline` shows.
    pub fn begin_clip(&mut self, outline: Shape, span: Span) -> Result<()> {
        self.check_clip(&outline, span)?;
        self.open_clips.push((outline.bounds(), self.figure.ink.take()));
        self.push(Item::BeginClip(Box::new(outline)), span)
    }

    pub fn end_clip(&mut self) {
        let Some((window, earlier_ink)) = self.open_clips.pop() else {
            return;
        };
        self.cut_ink(window);
        if let Some(ink) = earlier_ink {
            include(&mut self.figure.ink, ink);
        }
        self.figure.items.push(Item::EndClip);
    }

    /// Cuts all that has been drawn so far to `outline`. Later drawing is not affected.
    pub fn clip_all(&mut self, outline: Shape, span: Span) -> Result<()> {
        self.check_clip(&outline, span)?;
        self.end_all_clips();
        self.figure.ink = self.ink();
        self.labels.clear();
        self.cut_ink(outline.bounds());
        self.outer_clips.push(Item::BeginClip(Box::new(outline)));
        self.push(Item::EndClip, span)
    }

    pub fn set_frame(&mut self, frame: Frame, span: Span) -> Result<()> {
        if let Frame::Reserved { column, .. } = frame {
            check_numbers(column, span)?;
        }
        if let Frame::Cut(area) | Frame::Reserved { area, .. } = frame {
            check_points(&[area.min, area.max], span)?;
            if area.is_negative() {
                return Err(Diagnostic::error(span, "the picture's frame has a negative size"));
            }
        }
        self.figure.frame = frame;
        Ok(())
    }

    pub(super) fn cutting_frame(&self) -> Option<Rect> {
        match self.figure.frame {
            Frame::Cut(area) => Some(area),
            _ => None,
        }
    }

    pub(super) fn dash_period(&self, style: StyleId) -> Option<f64> {
        Some(self.figure.style(style).stroke.as_ref()?.dash.as_ref()?.period())
    }

    /// The bounds of what has been drawn so far.
    pub fn ink(&self) -> Option<Rect> {
        self.labels.iter().map(|&(_, ink)| ink).chain(self.figure.ink).reduce(union)
    }

    pub fn finish(mut self) -> Figure {
        self.end_all_clips();
        let Figure { frame, ink, label_ink, .. } = &mut self.figure;
        for (point, label) in self.labels {
            include(if frame.shows(point) { label_ink } else { ink }, label);
        }
        self.figure.items.splice(..0, self.outer_clips.into_iter().rev());
        self.figure.items.shrink_to_fit();
        self.figure
    }

    fn end_all_clips(&mut self) {
        while !self.open_clips.is_empty() {
            self.end_clip();
        }
    }

    fn cut_ink(&mut self, window: Option<Rect>) {
        self.figure.ink =
            self.figure.ink.zip(window).and_then(|(ink, window)| overlap(ink, window));
    }

    fn check_clip(&mut self, outline: &Shape, span: Span) -> Result<()> {
        check_shape(outline, span)?;
        let depth = self.open_clips.len() + self.outer_clips.len() + 1;
        self.limits.check(Limit::Nesting, depth, span)?;
        self.count_points(outline.point_count(), span)
    }

    #[inline]
    fn count_points(&mut self, more: usize, span: Span) -> Result<()> {
        self.points += more;
        self.limits.check(Limit::Points, self.points, span)
    }

    #[inline]
    fn push(&mut self, item: Item, span: Span) -> Result<()> {
        self.limits.check(Limit::Shapes, self.figure.items.len() + 1, span)?;
        self.figure.items.push(item);
        Ok(())
    }
}

#[inline]
fn check_numbers(numbers: impl IntoIterator<Item = f64>, span: Span) -> Result<()> {
    let is_allowed = |number: &f64| number.abs() <= MAX_COORDINATE;
    let problem = match numbers.into_iter().find(|number| !is_allowed(number)) {
        None => return Ok(()),
        Some(number) if number.is_nan() => "not a number",
        Some(_) => "infinite or far too large",
    };
    Err(Diagnostic::error(span, format!("cannot draw this: a position or size is {problem}")))
}

#[inline]
fn check_points(points: &[Point], span: Span) -> Result<()> {
    // `&` has no early exit, so that a long list is checked several numbers at a time.
    let is_near =
        |point: &Point| (point.x.abs() <= MAX_COORDINATE) & (point.y.abs() <= MAX_COORDINATE);
    if points.iter().fold(true, |all, point| all & is_near(point)) {
        return Ok(());
    }
    check_numbers(points.iter().flat_map(|point| [point.x, point.y]), span)
}

#[inline]
fn check_shape(shape: &Shape, span: Span) -> Result<()> {
    match shape {
        Shape::Line(from, to) => check_numbers([from.x, from.y, to.x, to.y], span),
        Shape::Polyline { points, .. } | Shape::Spline(points) => check_points(points, span),
        Shape::Circle { center, radius } => check_numbers([center.x, center.y, *radius], span),
        Shape::Arc(arc) => {
            let Ellipse { center, radii, rotation } = arc.ellipse;
            check_numbers(
                [center.x, center.y, radii.x, radii.y, rotation, arc.start, arc.sweep],
                span,
            )
        }
        _ => {
            let mut result = Ok(());
            shape.for_each_segment(&mut |segment| {
                if result.is_ok() {
                    result = segment.points().try_for_each(|point| check_points(&[point], span));
                }
            });
            result
        }
    }
}

/// The length along the control points, which is never less than that of the curve.
fn rough_length(shape: &Shape) -> f64 {
    let (mut length, mut start, mut position) = (0.0, Point::zero(), Point::zero());
    shape.for_each_segment(&mut |segment| {
        let stops = match segment {
            Segment::Move(to) => {
                start = to;
                position = to;
                return;
            }
            Segment::Line(to) => [to; 3],
            Segment::Cubic(first, second, to) => [first, second, to],
            Segment::Close => [start; 3],
        };
        for stop in stops {
            length += position.distance_to(stop);
            position = stop;
        }
    });
    length
}
