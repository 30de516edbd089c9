//! Paints a scene: the frame, then the levels from the lowest, each in the order of the input.

use super::outline::{Grid, Outliner, shaft};
use super::{Border, Item, Look, Pen, Scene};
use crate::figure::{Canvas, Color, Dash, Figure, Frame, Rect, Stroke, Style, StyleId, Vector};
use crate::lang::aspic::Settings;
use crate::lang::aspic::geometry::{Closed, Form, ONE};
use crate::source::{Limits, Result, Span};

/// The outline of an arrowhead is always this thick.
const HEAD_THICKNESS: f64 = 0.4 * ONE;
/// Ends this near, in thousandths, differ only by rounding and so are the same point.
const SAME_POINT: f64 = 2.5;

/// Makes the figure of a scene that has no mistakes.
pub fn paint(scene: &Scene, settings: Settings, limits: Limits) -> Result<Figure> {
    let gap = scene.border.as_ref().map_or(0.0, |border| border.gap);
    let mut room = scene.extent(settings.markup).inflate(gap, gap);
    let grid = scene.resolution.map(|step| Grid { origin: room.min / ONE, step: step / ONE });
    let mut painter = Painter {
        scene,
        settings,
        outliner: Outliner { fitted: settings.fitted, grid },
        canvas: Canvas::new(limits),
        styles: vec![[None; 2]; scene.looks.len()],
    };
    if let Some(border) = &scene.border {
        painter.paint_border(border, room)?;
        room.max += Vector::splat(border.look.pen.thickness);
    }
    painter.paint_items()?;
    painter.finish(room)
}

struct Painter<'a> {
    scene: &'a Scene,
    settings: Settings,
    outliner: Outliner,
    canvas: Canvas,
    /// For each look that has been used: the styles of its outline and of its heads.
    styles: Vec<[Option<StyleId>; 2]>,
}

/// What an item paints with a style of its own.
#[derive(Clone, Copy)]
enum Part {
    Outline,
    Head,
}

impl Painter<'_> {
    /// The frame's stroke starts at the corner of the room, so it stands out at the top and right.
    fn paint_border(&mut self, Border { look, span, .. }: &Border, room: Rect) -> Result<()> {
        let center = room.center() + Vector::splat(look.pen.thickness / 2.0);
        let frame = Closed { center, size: room.size().to_vector(), is_round: false };
        self.canvas.paint(self.outliner.closed(&frame), &style(look, Part::Outline), *span)
    }

    fn paint_items(&mut self) -> Result<()> {
        let scene = self.scene;
        let mut levels: Vec<_> =
            scene.items.chunk_by(|item, next| item.level == next.level).collect();
        levels.sort_by_key(|items| items[0].level);
        let mut runs = (levels.into_iter())
            .flat_map(|items| items.chunk_by(|item, next| continues(scene, item, next)));
        runs.try_for_each(|run| self.paint_run(run))
    }

    /// Paints items that share one outline, then their strings, then the heads of the last.
    fn paint_run(&mut self, run: &[Item]) -> Result<()> {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let look = self.scene.look_of(last);
        if look.is_visible || look.fill.is_some() {
            let shape = match &first.form {
                Form::Closed(closed) => self.outliner.closed(closed),
                _ => self.outliner.run(self.scene, run),
            };
            let style = self.style_of(first, Part::Outline)?;
            self.canvas.draw(shape, style, last.span)?;
        }
        for placed in run.iter().flat_map(|item| self.scene.lettering(item)) {
            let at = self.outliner.place(placed.at + placed.caption.offset);
            self.canvas.label(self.scene.label(&placed, at, self.settings.markup))?;
        }
        for end in (0..2).filter(|&end| look.shown_heads()[end]) {
            let style = self.style_of(last, Part::Head)?;
            self.canvas.draw(self.outliner.head(&last.form, look, end), style, last.span)?;
        }
        Ok(())
    }

    fn style_of(&mut self, item: &Item, part: Part) -> Result<StyleId> {
        match &mut self.styles[item.look as usize][part as usize] {
            Some(known) => Ok(*known),
            unknown => {
                let style = style(self.scene.look_of(item), part);
                Ok(*unknown.insert(self.canvas.style(&style, item.span)?))
            }
        }
    }

    /// The figure takes the room that Aspic gives it, and more wherever ink falls outside that.
    fn finish(mut self, room: Rect) -> Result<Figure> {
        let ink = self.canvas.ink().into_iter().flat_map(|ink| [ink.min, ink.max]);
        let area = Rect::from_points(ink.chain([room.min / ONE, room.max / ONE]));
        let span = self.scene.items.last().map_or(Span::default(), |item| item.span);
        self.canvas.set_frame(Frame::Reserved { area, column: None }, span)?;
        let mut figure = self.canvas.finish();
        figure.title.clone_from(&self.scene.title);
        figure.creator.clone_from(&self.scene.creator);
        figure.date.clone_from(&self.scene.date);
        Ok(figure)
    }
}

/// Whether `next` is a further piece of the path that `item` is in.
fn continues(scene: &Scene, item: &Item, next: &Item) -> bool {
    let is_open = |item: &Item| !matches!(item.form, Form::Closed(_) | Form::Spot(_));
    let (look, next_look) = (scene.look_of(item), scene.look_of(next));
    let in_black = |pen: Pen| Pen { color: pen.color.or(Some(Color::BLACK)), ..pen };
    is_open(item)
        && is_open(next)
        && look.shown_heads() == [false; 2]
        && !next_look.has_head[0]
        && (look.fill, look.is_visible) == (next_look.fill, next_look.is_visible)
        && (!look.is_visible || in_black(look.pen) == in_black(next_look.pen))
        && shaft(&item.form, look)[1].distance_to(shaft(&next.form, next_look)[0]) <= SAME_POINT
}

fn style(look: &Look, part: Part) -> Style {
    let (fill, pen) = match part {
        Part::Outline => (look.fill, look.pen),
        Part::Head => (look.head.fill, Pen { thickness: HEAD_THICKNESS, dashes: None, ..look.pen }),
    };
    let stroke = look.is_visible.then(|| Stroke {
        color: pen.color,
        width: Some(pen.thickness / ONE),
        dash: pen.dashes.map(|[dash, gap]| Dash::new(dash / ONE, gap / ONE)),
        ..Stroke::default()
    });
    Style { stroke, ..fill.map(Style::filled).unwrap_or_default() }
}
