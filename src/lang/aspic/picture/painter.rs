//! Paints a scene: the frame, then the levels from the lowest, each in the order of the input.

use super::outline::{Grid, Outliner, shaft};
use super::{Border, Item, ItemStyle, LineStyle, Scene};
use crate::figure::{Canvas, Color, Dash, Figure, Frame, Rect, Stroke, Style, StyleId, Vector};
use crate::lang::aspic::Settings;
use crate::lang::aspic::geometry::{Closed, Form, ONE};
use crate::source::{Limits, Result, Span};

/// The outline of an arrowhead is always this thick.
const HEAD_THICKNESS: f64 = 0.4 * ONE;
/// Ends this near, in thousandths, differ only by rounding and so are the same point.
const SAME_POINT: f64 = 2.5;

/// Makes the figure of a scene that has no errors.
pub fn paint(scene: &Scene, settings: Settings, limits: Limits) -> Result<Figure> {
    let gap = scene.border.as_ref().map_or(0.0, |border| border.gap);
    let mut room = scene.extent(settings.markup).inflate(gap, gap);
    let grid = scene.resolution.map(|step| Grid { origin: room.min / ONE, step: step / ONE });
    let mut painter = ScenePainter {
        scene,
        settings,
        outliner: Outliner { fitted: settings.fitted, grid },
        canvas: Canvas::new(limits),
        styles: vec![[None; 2]; scene.styles.len()],
    };
    if let Some(border) = &scene.border {
        painter.paint_border(border, room)?;
        room.max += Vector::splat(border.style.line.thickness);
    }
    painter.paint_items()?;
    painter.finish(room)
}

struct ScenePainter<'a> {
    scene: &'a Scene,
    settings: Settings,
    outliner: Outliner,
    canvas: Canvas,
    /// For each item style that has been used: the styles of its outline and of its heads.
    styles: Vec<[Option<StyleId>; 2]>,
}

/// What an item paints with a style of its own.
#[derive(Clone, Copy)]
enum Part {
    Outline,
    Head,
}

impl ScenePainter<'_> {
    /// The frame's stroke starts at the corner of the room, so it stands out at the top and right.
    fn paint_border(&mut self, Border { style, span, .. }: &Border, room: Rect) -> Result<()> {
        let center = room.center() + Vector::splat(style.line.thickness / 2.0);
        let frame = Closed { center, size: room.size().to_vector(), is_round: false };
        self.canvas.paint(self.outliner.closed(&frame), &figure_style(style, Part::Outline), *span)
    }

    fn paint_items(&mut self) -> Result<()> {
        let scene = self.scene;
        let mut levels: Vec<_> =
            scene.items.chunk_by(|item, next| item.level == next.level).collect();
        levels.sort_by_key(|items| items[0].level);
        let mut chains = (levels.into_iter())
            .flat_map(|items| items.chunk_by(|item, next| continues(scene, item, next)));
        chains.try_for_each(|chain| self.paint_chain(chain))
    }

    /// Paints items that share one outline, then their strings, then the heads of the last.
    fn paint_chain(&mut self, chain: &[Item]) -> Result<()> {
        let (first, last) = (&chain[0], &chain[chain.len() - 1]);
        let style = self.scene.style_of_item(last);
        if style.is_visible || style.fill.is_some() {
            let shape = match &first.form {
                Form::Closed(closed) => self.outliner.closed(closed),
                _ => self.outliner.chain(self.scene, chain),
            };
            let id = self.style_of(first, Part::Outline)?;
            self.canvas.draw(shape, id, last.span)?;
        }
        let captioned = chain.iter().filter(|item| !item.captions.is_empty());
        for placed in captioned.flat_map(|item| self.scene.placed_captions(item)) {
            let at = self.outliner.place(placed.at + placed.caption.offset);
            self.canvas.label(self.scene.label(&placed, at, self.settings.markup))?;
        }
        for end in (0..2).filter(|&end| style.shown_heads()[end]) {
            let id = self.style_of(last, Part::Head)?;
            self.canvas.draw(self.outliner.head(&last.form, style, end), id, last.span)?;
        }
        Ok(())
    }

    fn style_of(&mut self, item: &Item, part: Part) -> Result<StyleId> {
        match &mut self.styles[item.style as usize][part as usize] {
            Some(known) => Ok(*known),
            unknown => {
                let drawn = figure_style(self.scene.style_of_item(item), part);
                Ok(*unknown.insert(self.canvas.style(&drawn, item.span)?))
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
    let (style, next_style) = (scene.style_of_item(item), scene.style_of_item(next));
    let in_black = |line: LineStyle| LineStyle { color: line.color.or(Some(Color::BLACK)), ..line };
    is_open(item)
        && is_open(next)
        && style.shown_heads() == [false; 2]
        && !next_style.has_head[0]
        && (style.fill, style.is_visible) == (next_style.fill, next_style.is_visible)
        && (!style.is_visible || in_black(style.line) == in_black(next_style.line))
        && shaft(&item.form, style)[1].distance_to(shaft(&next.form, next_style)[0]) <= SAME_POINT
}

fn figure_style(style: &ItemStyle, part: Part) -> Style {
    let (fill, line) = match part {
        Part::Outline => (style.fill, style.line),
        Part::Head => {
            (style.head.fill, LineStyle { thickness: HEAD_THICKNESS, dashes: None, ..style.line })
        }
    };
    let stroke = style.is_visible.then(|| Stroke {
        color: line.color,
        width: Some(line.thickness / ONE),
        dash: line.dashes.map(|[dash, gap]| Dash::new(dash / ONE, gap / ONE)),
        ..Stroke::default()
    });
    Style { stroke, ..fill.map(Style::filled).unwrap_or_default() }
}
