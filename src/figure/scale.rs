//! Resizes a figure about the origin.
//!
//! What the picture itself sets (line widths, dashes, type sizes) is scaled with the geometry.
//! What it takes from the document stays, so that labels still match the text,
//! and they stay as far from their points as they were.

use super::{
    Canvas, Ellipse, Figure, Frame, Item, Label, MIN_LINE_WIDTH, PathBuilder, Point, Raw, Shape,
    Style,
};
use crate::source::{Result, Span};

impl Figure {
    /// `factor` times as large. If that is too large, the error points at `span`.
    pub fn scaled(&self, factor: f64, span: Span) -> Result<Self> {
        self.redrawn(factor, span, |label| label.scaled(factor))
    }

    /// The same picture with each label as `change` gives it, and bounds to match.
    pub fn with_labels(&self, change: impl Fn(&Label) -> Label) -> Result<Self> {
        self.redrawn(1.0, Span::default(), change)
    }

    fn redrawn(&self, factor: f64, span: Span, change: impl Fn(&Label) -> Label) -> Result<Self> {
        let mut canvas = Canvas::new(self.limits);
        let frame = match self.frame {
            Frame::Ink => Frame::Ink,
            Frame::Cut(area) => Frame::Cut(area * factor),
            Frame::Reserved { area, column } => Frame::Reserved { area: area * factor, column },
        };
        canvas.set_frame(frame, span)?;
        let styles = self.styles.iter().map(|style| canvas.style(&style.scaled(factor), span));
        let styles = styles.collect::<Result<Vec<_>>>()?;
        for item in &self.items {
            match item {
                Item::Shape(shape, style) => {
                    canvas.draw(shape.scaled(factor), styles[style.0 as usize], span)?
                }
                Item::Label(label) => canvas.label(change(label))?,
                Item::BeginClip(outline) => canvas.begin_clip(outline.scaled(factor), span)?,
                Item::EndClip => canvas.end_clip(),
                Item::Raw(raw) => {
                    canvas.raw(Raw { unit: raw.unit * factor, ..Raw::clone(raw) }, span)?
                }
            }
        }
        let Self { title, creator, date, .. } = self;
        Ok(Self {
            number: self.number,
            title: title.clone(),
            creator: creator.clone(),
            date: date.clone(),
            ..canvas.finish()
        })
    }
}

impl Shape {
    fn scaled(&self, factor: f64) -> Self {
        let all = |points: &[Point]| points.iter().map(|&point| point * factor).collect();
        let ellipse = |old: Ellipse| Ellipse {
            center: old.center * factor,
            radii: old.radii * factor,
            ..old
        };
        match self {
            Self::Line(from, to) => Self::Line(*from * factor, *to * factor),
            Self::Polyline { points, closed } => {
                Self::Polyline { points: all(points), closed: *closed }
            }
            Self::Circle { center, radius } => {
                Self::Circle { center: *center * factor, radius: radius * factor }
            }
            Self::Ellipse(old) => Self::ellipse(ellipse(**old)),
            Self::Arc(arc) => {
                Self::Arc(Box::new(super::Arc { ellipse: ellipse(arc.ellipse), ..**arc }))
            }
            Self::Spline(points) => Self::Spline(all(points)),
            Self::Path(_) => {
                let mut builder = PathBuilder::default();
                self.for_each_segment(&mut |segment| builder.push(segment.map(|at| at * factor)));
                builder.finish()
            }
        }
    }
}

impl Style {
    fn scaled(&self, factor: f64) -> Self {
        let mut style = self.clone();
        if let Some(stroke) = &mut style.stroke {
            stroke.width =
                stroke.width.map(|width| (width * factor).max(width.min(MIN_LINE_WIDTH)));
            if let Some(dash) = &mut stroke.dash {
                dash.pattern.iter_mut().for_each(|length| *length *= factor);
                dash.offset *= factor;
            }
        }
        style
    }
}

impl Label {
    fn scaled(&self, factor: f64) -> Self {
        let mut label = Self { at: self.at * factor, ..self.clone() };
        if label.font.size_is_fixed {
            label.font.size *= factor;
            label.gap *= factor;
        }
        label
    }
}
