//! Places a label beside its point as MetaPost does.

use super::settings::Settings;
use crate::figure::{Anchor, Label, Markup, Point, Transform, Vector};
use crate::lang::ldf::color::Color;
use crate::lang::ldf::style::{Lettering, Side};
use crate::source::{Context, Result, Span};
use crate::text;

/// The share of the offset that a label at a corner takes in each direction.
const DIAGONAL: f64 = 0.7;

pub fn place(
    point: Point,
    lettering: &Lettering,
    settings: &Settings,
    span: Span,
    context: &mut Context,
) -> Result<Label> {
    let Side { right, up, .. } = lettering.side;
    let away = Vector::new(right, up);
    let gap = settings.label_offset * if right * up == 0.0 { 1.0 } else { DIAGONAL };
    let (text, font) = settings.tex.prepare(&lettering.text, span, context)?;
    let mut label = Label {
        gap: away * gap,
        anchor: Anchor::Within((1.0 - right) / 2.0, (1.0 - up) / 2.0),
        // The text is placed by its box, so shifting it changes nothing.
        transform: Transform { m31: 0.0, m32: 0.0, ..lettering.transform },
        font,
        color: lettering.color.map(Color::to_figure),
        ..Label::new(text, Markup::Tex, point, span)
    };
    if label.transform != Transform::identity() {
        // What touches the point is the upright box round the transformed text. Each half side of
        // the text pushes its middle away. As much of that as can be is left to the anchor, since
        // the size here is an estimate; for a turn by right angles, that is all of it.
        let measure = text::measure(&label);
        let half =
            measure.origin(Anchor::Within(0.0, 0.0)) - measure.origin(Anchor::Within(0.5, 0.5));
        let sides = [(Vector::new(1.0, 0.0), half.x), (Vector::new(0.0, 1.0), half.y)];
        let [across, up] = sides.map(|(axis, half)| {
            let side = label.transform.transform_vector(axis);
            let push = away.component_mul(side.abs());
            let share =
                (push.dot(side) / side.square_length().max(f64::MIN_POSITIVE)).clamp(-1.0, 1.0);
            label.gap += (push - side * share) * half;
            (1.0 - share) / 2.0
        });
        label.anchor = Anchor::Within(across, up);
    }
    Ok(label)
}
