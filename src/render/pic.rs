//! The pic output: source for GNU pic, in inches from the bottom left.
//!
//! Outlines are pic's own objects. It has no filled polygons and few ways to place text, so fills
//! and labels are strings of troff set at a point.

use std::f64::consts::PI;

use super::troff::{Devices, LabelText, Passage, Pen, Substitute};
use super::{FormatSpec, Kind, Out, Settings, troff};
use crate::figure::{Ellipse, Figure, Fill, Item, Markup, POINTS_PER_INCH, Point, Shape, Stroke};
use crate::source::number::trimmed;

pub const FORMAT: FormatSpec = FormatSpec {
    name: "pic",
    extensions: &["pic"],
    kind: Kind::Code(Markup::Troff),
    capabilities: troff::CAPABILITIES,
    write,
};

/// pic shrinks a picture that is larger than this many inches, unless told not to.
const DEFAULT_PAGE: (f64, f64) = (8.5, 11.0);
/// pic lowers a string by this much, to centre it.
const UNDO_CENTRING: &str = r"\v'-0.22m'";
const SAVE_TYPE: &str = ".nr 0S \\n[.ps]\n";
const POINTS_IN_A_LINE: usize = 6;

struct Writer<'a, 'o> {
    origin: Point,
    out: &'a mut Out<'o>,
}

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    write_with_passages(figure, &[], settings, out);
}

/// Writes a prepared figure for whatever device the document is set on,
/// with each of `passages` before the labels that follow it in the block.
pub fn write_in_document(
    figure: &Figure,
    flies_back: bool,
    passages: &[Passage],
    settings: &Settings,
    out: &mut Out,
) {
    let settings = &Settings { classic: false, ..*settings };
    let for_groff = |lines: &str, out: &mut Out| {
        for lines in [troff::LEAVE_COMPATIBILITY_MODE, lines, troff::RESTORE_COMPATIBILITY_MODE] {
            troff::write_requests(lines, settings, out);
        }
    };
    let requests = troff::lines_of(passages);
    let substitute = Substitute { alt: figure.title.as_deref(), requests: &requests };
    troff::guard(Devices::All, &substitute, settings, out, |out| {
        // The mark to come back to, and an image for HTML, must be on the page of the picture.
        let need = format!(".ne {}+3v\n", troff::points(figure.bounds().height()));
        out.line(".br");
        if flies_back {
            out.text(&need).line(".mk 0K");
        }
        for_groff(&format!(".if rps4html {need}{}", troff::BEGIN_HTML_IMAGE), out);
        write_with_passages(figure, passages, settings, out);
        for_groff(troff::END_HTML_IMAGE, out);
        if flies_back {
            for_groff(".nr figsplice-width \\n(0W\n.nr figsplice-bottom \\n(.d\n", out);
            out.line(r".rt \En(0Ku");
        }
    });
}

fn write_with_passages(
    figure: &Figure,
    mut passages: &[Passage],
    settings: &Settings,
    out: &mut Out,
) {
    // GNU pic writes for groff alone.
    let settings = &Settings { classic: false, ..*settings };
    let requests = |lines: &str, out: &mut Out| troff::write_requests(lines, settings, out);
    let bounds = figure.bounds();
    let size = bounds.size() / POINTS_PER_INCH;
    let is_large = size.width > DEFAULT_PAGE.0 || size.height > DEFAULT_PAGE.1;
    if is_large {
        out.line(".PS").line("maxpswid = 100; maxpsht = 100").line(".PE");
    }
    // A width on this line would reach the macro too, and ms of groff 1.23.0 refuses it.
    out.line(".PS");
    requests(troff::LEAVE_COMPATIBILITY_MODE, out);
    troff::check_size(bounds.size().to_vector(), settings, out);
    troff::check_turns(figure, false, settings, out);
    requests(".if \\n(0C .color 1\n", out);
    requests(SAVE_TYPE, out);
    requests(troff::SAVE_FONTS, out);
    let mut writer = Writer { origin: bounds.min, out };
    writer.length("box invis wid ", bounds.width());
    writer.length(" ht ", bounds.height()).line(" with .sw at 0,0");
    for item in figure.items() {
        if writer.out.is_full() {
            break;
        }
        match item {
            Item::Shape(shape, style) => {
                let style = figure.style(*style);
                if let Some(fill) = style.fill {
                    writer.fill(shape, fill);
                }
                if let Some(stroke) = &style.stroke {
                    writer.stroke(shape, stroke);
                }
            }
            Item::Label(label) => {
                let lines = troff::take_passages_before(label.span, &mut passages, settings);
                if !lines.is_empty() {
                    writer.out.text(&lines);
                    requests(SAVE_TYPE, writer.out);
                    requests(troff::SAVE_FONTS, writer.out);
                }
                let color = label.color.map(|color| troff::define_color(color, writer.out));
                let text = LabelText::prepare(label, color, Pen::default(), settings, writer.out);
                writer.string(label.position(), |out| text.write(out));
                text.restore_type(writer.out);
            }
            Item::BeginClip(_) | Item::EndClip | Item::Raw(_) => {}
        }
    }
    for lines in [troff::RESTORE_FONTS, ".ps \\n(0Su\n", troff::RESTORE_COMPATIBILITY_MODE] {
        requests(lines, out);
    }
    out.text(&troff::lines_of(passages)).line(".PE");
    if is_large {
        out.line(".PS").line("reset maxpswid, maxpsht").line(".PE");
    }
}

impl<'o> Writer<'_, 'o> {
    fn fill(&mut self, shape: &Shape, fill: Fill) {
        let name = match fill.color {
            Some(color) => troff::define_color(color, self.out),
            None => troff::define_text_color(self.out),
        };
        let start = shape.fill_start();
        self.string(start, |out| Pen::default().write_fill(shape, start, &name, out));
    }

    fn string(&mut self, at: Point, write: impl FnOnce(&mut Out)) {
        let text = Out::string(write).replace('"', "\\\"");
        self.out.text("\"").text(UNDO_CENTRING).text(&text).text("\" ljust");
        self.place(" at ", at).newline();
    }

    fn stroke(&mut self, shape: &Shape, stroke: &Stroke) {
        let color = stroke
            .color
            .map(|color| format!(" outlined \"{}\"", troff::define_color(color, self.out)));
        let width = stroke.width.map(|width| format!(" thickness {}", trimmed(width, 3)));
        let attributes = color.unwrap_or_default() + &width.unwrap_or_default();
        match (troff::as_oval(shape), shape) {
            (Some(ellipse), _) => self.oval(&ellipse),
            // pic finds an arc's centre from its ends and radius,
            // which is steady only below a half turn.
            (_, Shape::Arc(arc))
                if arc.ellipse.is_circle()
                    && (0.1..0.75 * PI).contains(&arc.sweep.abs())
                    && arc.ellipse.radii.x > 2.0 =>
            {
                self.out.text(if arc.sweep < 0.0 { "arc cw" } else { "arc" });
                self.place(" from ", arc.from());
                self.place(" to ", arc.to());
                self.length(" rad ", arc.ellipse.radii.x);
            }
            _ => {
                for run in shape.flatten() {
                    self.line(run.points.iter().chain(run.points.first().filter(|_| run.closed)));
                    self.out.line(&attributes);
                }
                return;
            }
        }
        self.out.line(&attributes);
    }

    fn oval(&mut self, ellipse: &Ellipse) {
        let radii = ellipse.radii.abs();
        if ellipse.is_circle() {
            self.length("circle rad ", radii.x);
        } else {
            self.length("ellipse wid ", 2.0 * radii.x);
            self.length(" ht ", 2.0 * radii.y);
        }
        self.place(" at ", ellipse.center);
    }

    fn line<'p>(&mut self, points: impl Iterator<Item = &'p Point>) {
        for (index, &point) in points.enumerate() {
            if index > 0 && index % POINTS_IN_A_LINE == 0 {
                self.out.line(" \\");
            }
            self.place(if index == 0 { "line from " } else { " to " }, point);
        }
    }

    fn place(&mut self, before: &str, point: Point) -> &mut Out<'o> {
        self.length(before, point.x - self.origin.x);
        self.length(",", point.y - self.origin.y)
    }

    /// pic divides by `scale`, which an earlier picture of the author's may have set.
    fn length(&mut self, before: &str, points: f64) -> &mut Out<'o> {
        self.out.text(before).rounded::<4>(points / POINTS_PER_INCH).text("*scale")
    }
}
