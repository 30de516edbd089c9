//! Encapsulated PostScript, and a PostScript document of several pictures.
//!
//! The output is printable ASCII and needs language level 2. Its prolog defines the
//! operators of a PDF page, so `paint` writes the shapes. Labels that have been laid out are set in
//! embedded fonts; any others name their fonts, as the original programs do.

mod fonts;
mod labels;

use std::collections::BTreeSet;

use super::embed::Subsets;
use super::paint::{self, Painter};
use super::{FormatSpec, Kind, Out, Settings, page_size};
use crate::figure::{Capabilities, Color, Figure, Item, Point, Raw, RawFormat, Shape};
use crate::text::Face;
use labels::Labels;

pub const FORMAT: FormatSpec = FormatSpec {
    name: "eps",
    extensions: &["eps", "ps"],
    kind: Kind::Image { media_type: "application/postscript" },
    capabilities: Capabilities {
        clips: true,
        styled_strokes: true,
        raw: Some(RawFormat::PostScript),
        max_side: 1e7,
    },
    write,
};

const PROLOG: &str = include_str!("prolog.ps");
/// In characters once it is escaped. PostScript's conventions allow 255 on a line.
const MAX_PROPERTY_LENGTH: usize = 230;

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    out.line("%!PS-Adobe-3.0 EPSF-3.0");
    document(std::slice::from_ref(figure), false, settings.background.color(), out);
}

/// Writes one page for each of `figures`, which `FORMAT.prepare` has returned. All have one size.
pub fn write_pages(figures: &[Figure], out: &mut Out) {
    out.line("%!PS-Adobe-3.0");
    document(figures, true, None, out);
}

fn document(figures: &[Figure], sets_paper: bool, background: Option<Color>, out: &mut Out) {
    let subsets = Subsets::of(figures);
    let sizes = figures.iter().map(|figure| page_size(figure.bounds()));
    let size = sizes.fold(Point::splat(1.0), Point::max);
    // Rounding errors must not add a whole point.
    let whole = (size - lyon_geom::vector(0.0005, 0.0005)).ceil();
    out.text("%%BoundingBox: 0 0 ").point(whole, " ").newline();
    out.text("%%HiResBoundingBox: 0 0 ").point(size, " ").newline();
    if let Some(figure) = figures.first() {
        property("%%Title: ", figure.title.as_deref(), out);
        property("%%For: ", figure.creator.as_deref(), out);
        property("%%CreationDate: ", figure.date.as_deref(), out);
    }
    out.line("%%Creator: figsplice").line("%%LanguageLevel: 2");
    writeln!(out, "%%Pages: {}", figures.len());
    fonts::list(&subsets, out);
    out.line("%%DocumentNeededResources: (atend)").line("%%EndComments");
    out.line("%%BeginProlog").text(PROLOG);
    fonts::define(&subsets, out);
    out.line("%%EndProlog");
    if sets_paper {
        out.line("%%BeginSetup").text("<</PageSize[").point(whole, " ").line("]>>setpagedevice");
        out.line("%%EndSetup");
    }
    let mut needed = BTreeSet::new();
    for (number, figure) in (1..).zip(figures) {
        writeln!(out, "%%Page: {number} {number}");
        out.line("save Figsplice begin 0 G 0 g");
        needed.extend(page(figure, &subsets, background, out));
        out.line("end restore showpage");
    }
    out.line("%%Trailer");
    labels::list_fonts(&needed, out);
    out.line("%%EOF");
}

/// Writes as much of the author's `text` as fits on one line of comment.
fn property(keyword: &str, text: Option<&str>, out: &mut Out) {
    let Some(text) = text else { return };
    let mut length = 0;
    let end = text.find(|character: char| {
        length += if character.is_ascii_alphanumeric() { 1 } else { 4 * character.len_utf8() };
        length > MAX_PROPERTY_LENGTH
    });
    paint::literal(&text.as_bytes()[..end.unwrap_or(text.len())], out.text(keyword));
    out.newline();
}

/// Gives the names of the fonts that it needs and does not embed.
fn page<'f>(
    figure: &'f Figure,
    subsets: &Subsets,
    background: Option<Color>,
    out: &mut Out,
) -> BTreeSet<&'f str> {
    let mut painter = Painter::new(figure.bounds(), background, out);
    let mut labels = Labels::default();
    // The font of the last label, if a subset of it is in force.
    let mut embedded = None;
    for item in figure.items() {
        if out.is_full() {
            break;
        }
        match item {
            Item::Shape(shape, style) => {
                painter.paint(figure.style(*style), out, |out| trace(shape, out));
            }
            Item::Label(label) => {
                let was_restored = painter.label(label, out, |at, out| match &label.lettering {
                    Some(lettering) => subsets.show(label, lettering, at, out),
                    None => labels.set(label, at, out),
                });
                if was_restored {
                    labels.forget_font();
                }
                embedded = label.lettering.as_ref().map(|_| &label.font);
            }
            Item::BeginClip(outline) => painter.begin_clip(outline, out),
            Item::EndClip => {
                painter.end_clip(out);
                labels.forget_font();
            }
            Item::Raw(raw) => {
                // The author's code may show any character, so it needs a whole font.
                if let Some(font) = embedded.take().filter(|_| raw.code.contains("show")) {
                    labels.select(Face::of(&font.name).name(), false, font.size, out);
                    out.newline();
                }
                write_raw(raw, out);
                painter = Painter::default();
                labels.forget_font();
            }
        }
    }
    labels.needed
}

#[inline]
fn trace(shape: &Shape, out: &mut Out) {
    match shape {
        Shape::Circle { center, radius } => {
            out.point(*center, " ").text(" ").number(radius.abs()).text(" O ");
        }
        _ => paint::trace(shape, out),
    }
}

/// The author's code runs in its own unit and without our names, with the pen and font that the
/// last item left. There is no `gsave` round it, since it may open one that a later passage closes.
fn write_raw(raw: &Raw, out: &mut Out) {
    const RESCALE: &str = "/U exch def U U scale currentlinewidth U div w\n\
        currentdash U div exch[exch{U div}forall]exch d currentfont 1 U div scalefont setfont";
    out.rounded::<9>(raw.unit).text(" ").text(RESCALE).line(" end");
    out.line(raw.code.trim_end());
    out.line("Figsplice begin 1 U div dup scale n");
}
