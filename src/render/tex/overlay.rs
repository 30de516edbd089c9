//! The package's own format: labels for TeX to set, over geometry that it only hands on.
//!
//! The code uses the commands of `figsplice.sty`. A small picture has its geometry in that code.
//! A large one has it in files, so that none of it takes TeX's memory.

use super::extent::geometry_of;
use super::geometry;
use super::label::{Placement, anchor_shares, latex_text};
use crate::figure::{Color, Figure, Item, Label, Rect, Shape, Transform, Vector};
use crate::render::Out;
use crate::source::Result;

/// The segments of a picture whose geometry stays in the code: about 50 kB.
const MAX_INLINE_SEGMENTS: usize = 2000;
/// Each layer of a large picture takes two files. After so many, labels are painted last.
const MAX_FILE_LAYERS: usize = 16;
/// How many of the latest labels a shape is compared with, so that the work stays linear.
const MAX_LABELS_COMPARED: usize = 64;
/// What TeX's memory takes of a label: the words of each character, and those of its boxes.
const WORDS_PER_BYTE: usize = 3;
const WORDS_PER_LABEL: usize = 110;
const WORDS_PER_TURN: usize = 130;

/// Stores a PDF file and an EPS file, and gives their names.
pub type Store<'a> = &'a mut dyn FnMut(Vec<u8>, Vec<u8>) -> Result<[String; 2]>;

/// Geometry, and the labels that are painted over it.
#[derive(Default)]
struct Layer<'f> {
    /// The clips that are open where its items start.
    clips: Vec<&'f Shape>,
    items: &'f [Item],
    labels: Vec<&'f Label>,
}

/// Whether TeX has the memory to set all the labels of `figure`.
pub fn labels_fit_in_memory(figure: &Figure) -> bool {
    let words = figure.labels().map(|label| {
        let turn = if turn_of(label).is_some() { WORDS_PER_TURN } else { 0 };
        WORDS_PER_LABEL + WORDS_PER_BYTE * label.text.len() + turn
    });
    words.sum::<usize>() <= super::FREE_MEMORY
}

/// Whether `figure` is better left to PGF, which can cut a label by a clip. Here it would be whole.
pub fn needs_pgf(figure: &Figure) -> bool {
    let mut clips = Vec::new();
    is_small(figure)
        && figure.items().iter().any(|item| {
            follow_clips(item, &mut clips);
            matches!(item, Item::Label(label) if !clips.is_empty() && may_show(label, &clips))
        })
}

/// Writes `figure`, which `pgf::FORMAT` has prepared.
pub fn write(figure: &Figure, store: Store, out: &mut Out) -> Result<()> {
    let is_inline = is_small(figure);
    let mut area = geometry_of(figure);
    if !is_inline {
        // Readers refuse a page with no area.
        area.max = area.max.max(area.min + Vector::splat(1.0));
    }
    let size = area.size().to_vector();
    let mut painted = Out::default();
    painted.limit_to(figure.limits());
    begin(size, out);
    for layer in layers(figure, is_inline) {
        if let Some(last) = layer.items.iter().rposition(|item| matches!(item, Item::Shape(..))) {
            geometry::operators(figure, &layer.clips, &layer.items[..=last], area, &mut painted);
            painted.check()?;
            let operators = painted.take_bytes();
            if is_inline {
                out.text(r"\figsplicePaint{").bytes(operators.trim_ascii_end()).line("}%");
            } else {
                let pdf = geometry::pdf(&operators, size);
                paint_file(&store(pdf, geometry::eps(operators, size))?, out);
            }
        }
        layer.labels.iter().for_each(|label| write_label(label, area, out));
    }
    out.line("}%");
    Ok(())
}

/// Writes a picture of `size` that is all in a PDF file and an EPS file of these `names`.
pub fn write_image(size: Vector, names: &[String; 2], out: &mut Out) {
    begin(size, out);
    paint_file(names, out);
    out.line("}%");
}

fn begin(size: Vector, out: &mut Out) {
    out.text(r"\figspliceFigure{").point(size.to_point(), "}{").line("}{%");
}

fn paint_file([pdf, eps]: &[String; 2], out: &mut Out) {
    writeln!(out, r"\figsplicePaintFile{{{pdf}}}{{{eps}}}%");
}

fn is_small(figure: &Figure) -> bool {
    let mut segments = 0;
    figure.items().iter().all(|item| {
        match item {
            Item::Shape(shape, _) => shape.for_each_segment(&mut |_| segments += 1),
            Item::BeginClip(outline) => outline.for_each_segment(&mut |_| segments += 1),
            _ => {}
        }
        segments <= MAX_INLINE_SEGMENTS
    })
}

/// The clips that are open, each with its bounds.
type Clips<'f> = Vec<(&'f Shape, Option<Rect>)>;

fn follow_clips<'f>(item: &'f Item, clips: &mut Clips<'f>) {
    match item {
        Item::BeginClip(outline) => clips.push((outline, outline.bounds())),
        Item::EndClip => clips.truncate(clips.len().saturating_sub(1)),
        _ => {}
    }
}

fn may_show(label: &Label, clips: &Clips) -> bool {
    clips.is_empty() || {
        let ink = label.bounds();
        clips.iter().all(|(_, window)| window.is_some_and(|window| window.intersects(&ink)))
    }
}

/// A small picture keeps its exact order. A large one starts a layer only where a fill would
/// cover a label.
fn layers(figure: &Figure, is_inline: bool) -> Vec<Layer<'_>> {
    let items = figure.items();
    let (mut layers, mut layer) = (Vec::new(), Layer::default());
    let (mut start, mut clips, mut label_bounds) = (0, Vec::new(), Vec::<Rect>::new());
    for (index, item) in items.iter().enumerate() {
        follow_clips(item, &mut clips);
        match item {
            Item::Label(label) if may_show(label, &clips) => {
                layer.labels.push(label);
                label_bounds.extend((!is_inline).then(|| label.bounds()));
            }
            Item::Shape(shape, style) if !layer.labels.is_empty() => {
                let covers = |ink: Rect| {
                    let mut latest = label_bounds.iter().rev().take(MAX_LABELS_COMPARED);
                    latest.any(|label| label.intersects(&ink))
                };
                let is_filled = figure.style(*style).fill.is_some();
                let has_room = layers.len() + 1 < MAX_FILE_LAYERS;
                if is_inline || is_filled && has_room && shape.bounds().is_some_and(covers) {
                    layers.push(Layer { items: &items[start..index], ..layer });
                    layer = Layer {
                        clips: clips.iter().map(|clip| clip.0).collect(),
                        ..Layer::default()
                    };
                    start = index;
                    label_bounds.clear();
                }
            }
            _ => {}
        }
    }
    layers.push(Layer { items: &items[start..], ..layer });
    layers
}

/// `None` for a label that stands as TeX sets it.
fn turn_of(label: &Label) -> Option<Transform> {
    let turn = Placement::of(label).to_transform();
    let is_upright = turn.approx_eq_eps(&Transform::identity(), &5e-4);
    (!is_upright).then_some(turn)
}

fn write_label(label: &Label, area: Rect, out: &mut Out) {
    if Placement::of(label).is_flat() {
        return;
    }
    out.text(if label.font.size_is_fixed { r"\figspliceSizedLabel{" } else { r"\figspliceLabel{" });
    out.numbers(&(label.at - area.min).to_array().map(super::length)).text("}{");
    out.numbers(&label.gap.to_array().map(super::length)).text("}{");
    out.numbers(&anchor_shares(label)).text("}{");
    if let Some(turn) = turn_of(label) {
        out.list::<5>(&turn.to_array()[..4], " ");
    }
    out.text("}{");
    match label.color {
        Some(Color::BLACK) => out.text(r"\color{black}"),
        Some(color) => {
            out.text(r"\color[").text(color.model()).text("]{").color(color, ",").text("}")
        }
        None => out,
    };
    let text = latex_text(label, out);
    out.text(&text).line("}%");
}
