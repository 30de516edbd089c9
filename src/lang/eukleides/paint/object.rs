//! The canvas together with one object's options: strokes, fills and arrowheads in page space.

use super::super::geometry::{Point, Vector, turned, unit};
use super::Viewport;
use super::options::{DrawOptions, Pattern};
use crate::figure::{Canvas, Cap, Color, Dash, Join, POINTS_PER_MM, Shape, Stroke, Style, StyleId};
use crate::source::{Context, Result, Span};

/// In page points, at size 1.
const LINE_WIDTH: f64 = 0.5;

/// A stroke: its colour, width and pattern.
type StrokeKey = (Option<Color>, f64, Pattern);

/// The last stroke, which is most often the next one too.
#[derive(Default)]
pub struct StyleCache(Option<(StrokeKey, StyleId)>);

pub struct ObjectPainter<'a, 'w> {
    pub canvas: &'a mut Canvas,
    pub styles: &'a mut StyleCache,
    pub context: &'a mut Context<'w>,
    pub(super) viewport: Viewport,
    pub options: &'a DrawOptions,
    pub size: f64,
    pub span: Span,
}

impl ObjectPainter<'_, '_> {
    #[inline]
    pub fn on_page(&self, point: Point) -> Point {
        point * self.viewport.unit
    }

    /// A millimetre times the size option, in page points.
    pub fn measure(&self) -> f64 {
        POINTS_PER_MM * self.size
    }

    pub fn color(&self) -> Option<Color> {
        self.options.color
    }

    pub fn line_width(&self) -> f64 {
        LINE_WIDTH * self.size
    }

    /// Dashes are measured in the script's unit, and so grow with the scale.
    pub fn stroke_of(&self, width: f64, pattern: Pattern) -> Stroke {
        let dash =
            |on: f64, off: f64| Some(Dash::new(on * self.viewport.unit, off * self.viewport.unit));
        let dash = match pattern {
            Pattern::Full => None,
            Pattern::Dashed => dash(0.3, 0.2),
            Pattern::Dotted => dash(0.0, 0.2),
        };
        Stroke { cap: Cap::Round, join: Join::Round, dash, ..Stroke::solid(self.color(), width) }
    }

    #[inline]
    pub fn stroke_style(&mut self, width: f64, pattern: Pattern) -> Result<StyleId> {
        let key = (self.color(), width, pattern);
        if let Some((_, style)) = self.styles.0.filter(|&(last, _)| last == key) {
            return Ok(style);
        }
        let style =
            self.canvas.style(&Style::stroked(self.stroke_of(width, pattern)), self.span)?;
        self.styles.0 = Some((key, style));
        Ok(style)
    }

    /// In the object's own width and pattern.
    #[inline]
    pub fn stroke(&mut self, shape: Shape) -> Result<()> {
        let style = self.stroke_style(self.line_width(), self.options.pattern)?;
        self.canvas.draw(shape, style, self.span)
    }

    pub fn stroke_solid(&mut self, shape: Shape, width: f64) -> Result<()> {
        let style = self.stroke_style(width, Pattern::Full)?;
        self.canvas.draw(shape, style, self.span)
    }

    pub fn fill(&mut self, shape: Shape) -> Result<()> {
        self.canvas.paint(shape, &Style::filled(self.color()), self.span)
    }

    /// A dart at the page point `end`, whose rounded tip covers the line's cap. Its barbs are
    /// `half_width` from the shaft, and twice that behind `end`.
    pub fn arrowhead(&mut self, end: Point, direction: Vector, half_width: f64) -> Result<()> {
        const TIP_RADIUS: f64 = LINE_WIDTH / 2.0 / POINTS_PER_MM;
        /// Where a tangent from a barb touches the tip.
        const SHOULDER_DEGREES: f64 = 65.7;
        let tip =
            [1.0, 0.5, 0.0, -0.5, -1.0].map(|part| unit(SHOULDER_DEGREES * part) * TIP_RADIUS);
        let tail = [Vector::new(-2.0, -1.0), Vector::new(-1.0, 0.0), Vector::new(-2.0, 1.0)];
        let corners =
            tail.into_iter().chain(tip).map(|corner| end + turned(corner, direction * half_width));
        self.fill(Shape::polygon(corners.collect::<Vec<_>>()))
    }
}
