//! The paints of hidden lines, of faces under a light, and of the seams between faces.

use std::rc::Rc;

use crate::figure::{POINTS_PER_CM, hidden};
use crate::lang::ldf::color::{Color, Model};
use crate::lang::ldf::run::machine::variables::Variables;
use crate::lang::ldf::run::output::project::check_paint;
use crate::lang::ldf::run::output::view::View;
use crate::lang::ldf::space::transform::apply;
use crate::lang::ldf::space::{ORIGIN, Transform, Vec3};
use crate::lang::ldf::style::{Action, DashPattern, Ink, Lettering, Nib, Paint, Pen, on_page};
use crate::lang::ldf::syntax::Symbol;
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::picture::Mark;
use crate::source::{Result, Span};

/// MetaPost's own line and dot, in points.
const DEFAULT_WIDTH: f64 = 0.5;
const LABEL_DOT_WIDTH: f64 = 3.0;
/// A hidden line has this share of its width.
const HIDDEN_SHARE: f64 = 0.6;
/// Dashes grow with a line that is wider than this many points, or its caps would close the gaps.
const MAX_PLAIN_DASH_WIDTH: f64 = 0.75;
/// A line of this many points, in their own colour, goes round fills that meet. Smoothed edges
/// would otherwise let the page show between them.
const SEAL_WIDTH: f64 = 0.4;

/// What the author has said about hidden lines. What is not said follows from the visible line.
pub struct HiddenStyle {
    pen: Option<Rc<Pen>>,
    dash: Option<Rc<DashPattern>>,
    color: Option<Color>,
}

impl HiddenStyle {
    pub fn new(variables: &Variables) -> Self {
        let mut style = Self { pen: None, dash: None, color: None };
        for symbol in [Symbol::HIDDEN_PEN, Symbol::HIDDEN_DASH_PATTERN, Symbol::HIDDEN_COLOR] {
            match variables.plain(symbol) {
                Some(Value::Pen(pen)) => style.pen = Some(pen.clone()),
                Some(Value::Dash(dash)) => style.dash = Some(dash.clone()),
                Some(Value::Color(named)) => style.color = Some(named.color),
                _ => {}
            }
        }
        style
    }

    /// `None` if nothing is drawn.
    pub fn paint(&self, visible: &Paint, is_dot: bool, span: Span) -> Result<Option<Paint>> {
        let pen = self.pen.clone().filter(|_| !is_dot);
        let pen = pen.unwrap_or_else(|| round_pen(HIDDEN_SHARE * width(visible.pen.as_deref())));
        if visible.ink == Ink::Eraser || pen.nib == Nib::Null {
            return Ok(None);
        }
        let evenly = || {
            let scale = (width(Some(&pen)) / MAX_PLAIN_DASH_WIDTH).max(1.0);
            Rc::new(DashPattern { dotted: false, transform: Transform::scale(scale, scale, 1.0) })
        };
        let paint = Paint {
            action: visible.action,
            ink: self.color.map_or(visible.ink, Ink::Colored),
            dash: (!is_dot).then(|| self.dash.clone().unwrap_or_else(evenly)),
            pen: Some(pen),
        };
        check_paint(&paint, span)?;
        Ok(Some(paint))
    }
}

/// The dot of a `dotlabel`, as if `drawdot` had made it.
pub fn label_dot(lettering: &Lettering) -> Paint {
    let ink = lettering.dot.unwrap_or(Ink::Unstated);
    Paint { action: Action::Dot, ink, pen: Some(round_pen(LABEL_DOT_WIDTH)), dash: None }
}

/// The pen that goes round a fill with a seam. It must not show beside the fill's own `outline`,
/// and is not needed where that covers every seam.
pub fn seal(outline: Option<&Paint>, is_cut: bool) -> Option<Rc<Pen>> {
    match outline.filter(|outline| outline.dash.is_none()) {
        Some(_) if !is_cut => None,
        Some(outline) => Some(round_pen(width(outline.pen.as_deref()).min(SEAL_WIDTH))),
        None => Some(round_pen(SEAL_WIDTH)),
    }
}

/// In points. For a pen that is not round it is the mean of two breadths.
fn width(pen: Option<&Pen>) -> f64 {
    pen.map_or(DEFAULT_WIDTH, |pen| {
        let shape = on_page(&pen.transform);
        (shape.m11.hypot(shape.m12) + shape.m21.hypot(shape.m22)) / 2.0 * POINTS_PER_CM
    })
}

fn round_pen(points: f64) -> Rc<Pen> {
    let size = points / POINTS_PER_CM;
    Rc::new(Pen { nib: Nib::Circle, transform: Transform::scale(size, size, 1.0) })
}

/// The brightness of the side of a face that is seen, if there is a light and the face has a slope.
pub fn brightness(corners: impl Iterator<Item = Vec3>, view: &View) -> Option<f64> {
    let light = view.light?;
    let corners: Vec<Vec3> = corners.collect();
    let first = *corners.first()?;
    let fan = || corners.windows(2).map(|side| (side[0] - first).cross(side[1] - first));
    // The loops of an outline that crosses itself go round in opposite ways.
    let largest = fan().max_by(|a, b| a.square_length().total_cmp(&b.square_length()))?;
    let area = fan().fold(ORIGIN, |sum, part| sum + part * part.dot(largest).signum());
    let normal = area.try_normalize()?;
    let side = normal.dot(view.camera().towards_eye(first)).signum();
    Some(hidden::brightness(normal * side, light))
}

pub fn shaded(ink: Ink, brightness: Option<f64>) -> Ink {
    let (Ink::Colored(color), Some(brightness)) = (ink, brightness) else {
        return ink;
    };
    Ink::Colored(match *color.parts() {
        [c, m, y, k] => Color::new(Model::Cmyk, &[c, m, y, 1.0 - (1.0 - k) * brightness]),
        _ => color.map(|part| part * brightness),
    })
}

/// The paint of a mark that is output with nothing hidden.
pub fn shaded_mark(mark: &Mark, pending: &Transform, view: &View) -> Paint {
    let corners = mark.path.points.iter().map(|&point| apply(pending, point));
    let brightness =
        (mark.paint.action == Action::Fill).then(|| brightness(corners, view)).flatten();
    Paint { ink: shaded(mark.paint.ink, brightness), ..mark.paint.clone() }
}
