//! Shapes as the operators of a PDF page, for `figsplice.sty` to lay its labels over.
//!
//! Unlike an image, this never sets a colour that the picture leaves open. Such ink has the colour
//! that is in force where the geometry is placed, which is that of the text.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Filter, Finish, Pdf, Ref};

use crate::figure::{Color, Dash, Figure, Item, MITER_LIMIT, Rect, Shape, Stroke, Style, Vector};
use crate::render::{Out, paint};

/// The operators in PostScript. The package has the same definitions.
const PROLOG: &str = include_str!("geometry.ps");
const COMPRESSION_LEVEL: u32 = 3;

/// Writes the shapes among `items`, inside `clips`, with the corner of `area` for their origin.
pub fn operators(
    figure: &Figure,
    clips: &[&Shape],
    items: &[Item],
    area: Rect,
    out: &mut Out<'static>,
) {
    out.text("q ").number(MITER_LIMIT).line(" M q");
    let corner = area.min.to_vector();
    let mut painter = Painter { out, corner, state: State::default(), open_clips: 0 };
    clips.iter().for_each(|outline| painter.begin_clip(outline));
    for item in items {
        if painter.out.is_full() {
            break;
        }
        match item {
            Item::Shape(shape, style) => painter.paint(shape, figure.style(*style)),
            Item::BeginClip(outline) => painter.begin_clip(outline),
            Item::EndClip => painter.end_clip(),
            Item::Label(_) | Item::Raw(_) => {}
        }
    }
    painter.out.text(&"Q ".repeat(painter.open_clips + 1)).line("Q");
}

/// A page of `size` that shows `operators`.
pub fn pdf(operators: &[u8], size: Vector) -> Vec<u8> {
    let [catalog, tree, page_id, stream] = [1, 2, 3, 4].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([page_id]).count(1);
    let mut page = pdf.page(page_id);
    page.media_box(pdf_writer::Rect::new(0.0, 0.0, size.x as f32, size.y as f32));
    page.parent(tree).contents(stream).resources();
    page.finish();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION_LEVEL));
    let packed = encoder
        .write_all(operators)
        .and_then(|()| encoder.finish())
        .expect("memory takes any write");
    pdf.stream(stream, &packed).filter(Filter::FlateDecode);
    pdf.finish()
}

/// The same as Encapsulated PostScript.
pub fn eps(mut operators: Vec<u8>, size: Vector) -> Vec<u8> {
    let mut out = Out::default();
    out.line("%!PS-Adobe-3.0 EPSF-3.0");
    out.text("%%BoundingBox: 0 0 ").point(size.to_point().ceil(), " ").newline();
    out.text("%%HiResBoundingBox: 0 0 ").point(size.to_point(), " ").newline();
    out.line("%%LanguageLevel: 2").line("%%EndComments");
    let (header, trailer) = (out.text(PROLOG).take_bytes(), b"end\n%%EOF\n");
    // The operators may take much of the memory that there is, so they are not copied.
    operators.reserve_exact(header.len() + trailer.len());
    operators.splice(..0, header);
    operators.extend(trailer);
    operators
}

/// What has been set since the innermost `q`.
#[derive(Default)]
struct State<'f> {
    fill: Option<Color>,
    color: Option<Color>,
    pen: Option<&'f Stroke>,
}

/// Keeps one `q` open for styles, inside those of the clips. Closing it restores the text's colour.
struct Painter<'f> {
    out: &'f mut Out<'static>,
    corner: Vector,
    state: State<'f>,
    open_clips: usize,
}

impl<'f> Painter<'f> {
    fn paint(&mut self, shape: &Shape, style: &'f Style) {
        let Some(operator) = paint::operator(style) else { return };
        let Style { fill, stroke } = style;
        let fills_as_text = fill.is_some_and(|fill| fill.color.is_none());
        let strokes_as_text = stroke.as_ref().is_some_and(|stroke| stroke.color.is_none());
        if fills_as_text && self.state.fill.is_some()
            || strokes_as_text && self.state.color.is_some()
        {
            self.reset_style("");
        }
        if let Some(color) = fill.and_then(|fill| fill.color)
            && paint::changes(&mut self.state.fill, color)
        {
            paint::write_fill_color(color, self.out);
        }
        if let Some(stroke) = stroke {
            self.set_pen(stroke);
        }
        paint::trace_from(self.corner, shape, self.out);
        self.out.line(operator);
    }

    fn begin_clip(&mut self, outline: &Shape) {
        self.reset_style("");
        paint::trace_from(self.corner, outline, self.out);
        self.out.line("W n q");
        self.open_clips += 1;
    }

    fn end_clip(&mut self) {
        self.reset_style("Q ");
        self.open_clips -= 1;
    }

    /// Closes the `q` for styles, writes `between`, and opens another.
    fn reset_style(&mut self, between: &str) {
        self.out.text("Q ").text(between).text("q ");
        self.state = State::default();
    }

    fn set_pen(&mut self, stroke: &'f Stroke) {
        if let Some(color) = stroke.color
            && paint::changes(&mut self.state.color, color)
        {
            paint::write_stroke_color(color, self.out);
        }
        let last = self.state.pen.replace(stroke);
        if last.is_none_or(|last| last.width != stroke.width) {
            self.out.number(stroke.points_wide()).text(" w ");
        }
        if last.is_none_or(|last| (last.cap, last.join) != (stroke.cap, stroke.join)) {
            write!(self.out, "{} J {} j ", stroke.cap as u8, stroke.join as u8);
        }
        if last.is_none_or(|last| last.dash != stroke.dash) {
            self.dash(stroke.dash.as_ref());
        }
    }

    fn dash(&mut self, dash: Option<&Dash>) {
        // A pattern of nothing but zeros is an error.
        match dash.filter(|dash| dash.pattern.iter().any(|&length| length >= 0.001)) {
            Some(dash) => {
                self.out.text("[").numbers(&dash.pattern).text("] ").number(dash.phase()).line(" d")
            }
            None => self.out.text("[] 0 d "),
        };
    }
}
