//! The pic output: source for GNU pic, in inches from the bottom left.
//!
//! Outlines are pic's own objects. It has no filled polygons and few ways to place text, so fills
//! and labels are strings of troff set at a point.

use std::f64::consts::PI;

use super::{FormatSpec, Kind, Out, Settings, troff};
use crate::figure::{Ellipse, Figure, Fill, Item, Markup, POINTS_PER_INCH, Point, Shape, Stroke};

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
const POINTS_IN_A_LINE: usize = 6;

struct Writer<'a, 'o> {
    origin: Point,
    out: &'a mut Out<'o>,
}

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    let bounds = figure.bounds();
    let size = bounds.size() / POINTS_PER_INCH;
    let is_large = size.width > DEFAULT_PAGE.0 || size.height > DEFAULT_PAGE.1;
    if is_large {
        out.line(".PS").line("maxpswid = 100; maxpsht = 100").line(".PE");
    }
    // Giving the width undoes any `scale` that an earlier picture of the author's has set.
    out.text(".PS ").rounded::<4>(size.width).newline();
    out.line(r".nr 0C \n(.C").line(".cp 0").line(r".if \n(0C .color 1");
    out.text(troff::SAVE_FONTS).line(r".ds 0S \n[.ps]u");
    out.text("box invis wid ")
        .rounded::<4>(size.width)
        .text(" ht ")
        .rounded::<4>(size.height)
        .line(" with .sw at 0,0");
    let mut writer = Writer { origin: bounds.min, out };
    for item in figure.items() {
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
                let color = label.color.map(|color| troff::define_color(color, writer.out));
                let content = troff::prepare_label(label, settings, writer.out);
                writer.string(label.position(), |out| {
                    troff::write_label(label, &content, color.as_deref(), settings, out)
                });
                troff::restore_type(label, writer.out);
            }
            Item::BeginClip(_) | Item::EndClip | Item::Raw(_) => {}
        }
    }
    out.text(troff::RESTORE_FONTS).line(r".cp \n(0C").line(".PE");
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
        self.string(start, |out| troff::write_fill(shape, start, &name, out));
    }

    fn string(&mut self, at: Point, write: impl FnOnce(&mut Out)) {
        let mut troff = Out::default();
        write(&mut troff);
        let text = String::from_utf8_lossy(&troff.take_bytes()).replace('"', "\\\"");
        self.out.text("\"").text(UNDO_CENTRING).text(&text).text("\" ljust");
        self.place(" at ", at).newline();
    }

    fn stroke(&mut self, shape: &Shape, stroke: &Stroke) {
        let color = stroke
            .color
            .map(|color| format!(" outlined \"{}\"", troff::define_color(color, self.out)));
        let width = stroke
            .width
            .map(|width| format!(" thickness {}", crate::source::number::trimmed(width, 3)));
        let attributes = color.unwrap_or_default() + &width.unwrap_or_default();
        match shape {
            Shape::Circle { center, radius } => self.oval(&Ellipse::circle(*center, *radius)),
            Shape::Ellipse(ellipse) if ellipse.rotation == 0.0 => self.oval(ellipse),
            // pic finds an arc's centre from its ends and radius,
            // which is steady only below a half turn.
            Shape::Arc(arc)
                if arc.ellipse.is_circle()
                    && (0.1..0.75 * PI).contains(&arc.sweep.abs())
                    && arc.ellipse.radii.x > 2.0 =>
            {
                self.out.text(if arc.sweep < 0.0 { "arc cw" } else { "arc" });
                self.place(" from ", arc.from());
                self.place(" to ", arc.to())
                    .text(" rad ")
                    .rounded::<4>(arc.ellipse.radii.x / POINTS_PER_INCH);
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
        let radii = ellipse.radii.abs() / POINTS_PER_INCH;
        if ellipse.is_circle() {
            self.out.text("circle rad ").rounded::<4>(radii.x);
        } else {
            self.out
                .text("ellipse wid ")
                .rounded::<4>(2.0 * radii.x)
                .text(" ht ")
                .rounded::<4>(2.0 * radii.y);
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
        let inches = (point - self.origin) / POINTS_PER_INCH;
        self.out.text(before).rounded::<4>(inches.x).text(",").rounded::<4>(inches.y)
    }
}
