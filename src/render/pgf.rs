//! The pgf output: one `\pgfpicture`, for which `pgfcore` is enough.
//!
//! Paths use pgf's quick commands, which do no arithmetic. Each run of shapes in one style has a
//! scope of its own, so whatever a style leaves open is the document's.

use super::tex::{self, Extent, Origin, Placement};
use super::{FormatSpec, Kind, Out, Settings};
use crate::figure::{
    Cap, Capabilities, Color, Figure, Item, Join, Label, Markup, Point, Shape, Stroke, Style,
};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "pgf",
    extensions: &["pgf", "tex"],
    kind: Kind::Code(Markup::Tex),
    capabilities: Capabilities {
        clips: true,
        styled_strokes: true,
        raw: None,
        max_side: tex::MAX_SIDE,
    },
    write,
};

/// What a shape and each of its segments take of TeX's memory.
const WORDS_PER_ITEM: usize = 5;
const WORDS_PER_SEGMENT: usize = 35;
const PATH_COMMANDS: [&str; 4] =
    [r"\pgfpathqmoveto", r"\pgfpathqlineto", r"\pgfpathqcurveto", r"\pgfpathclose"];
/// Makes the picture's box reach the sides that `Extent` has found.
const WIDEN_BOX: &str = r"\csname pgf@relevantforpicturesizetrue\endcsname%
\pgfpathrectanglecorners{\pgfqpoint\figspliceLeft\figspliceBottom}%
{\pgfqpoint\figspliceRight\figspliceTop}\pgfusepath{use as bounding box}%";

fn write(figure: &Figure, _: &Settings, out: &mut Out) {
    tex::check_capacity(figure, WORDS_PER_ITEM, WORDS_PER_SEGMENT, out);
    let (origin, extent) = (Origin::of(figure), Extent::of(figure));
    let bounds = extent.as_ref().map_or(figure.bounds(), Extent::geometry);
    let mut writer = Writer { out, origin, extent, style: None };
    writer.out.line(r"\begingroup\pgfpicture%");
    if let Some(extent) = &writer.extent {
        extent.start(writer.out);
    }
    writer.out.text(r"\pgfpathrectanglecorners");
    writer.point(bounds.min);
    writer.point(bounds.max);
    writer.out.line(r"\pgfusepath{use as bounding box}%");
    for item in figure.items() {
        if writer.out.is_full() {
            break;
        }
        if let Some(extent) = &mut writer.extent {
            extent.follow(item);
        }
        match item {
            Item::Shape(shape, style) => writer.shape(shape, figure.style(*style)),
            Item::Label(label) => writer.label(label),
            Item::BeginClip(outline) => {
                writer.leave_style();
                writer.out.line(r"\pgfscope%");
                writer.path(outline);
                writer.out.line(r"\pgfusepathqclip%");
            }
            Item::EndClip => {
                writer.leave_style();
                writer.out.line(r"\endpgfscope%");
            }
            Item::Raw(_) => {}
        }
    }
    writer.leave_style();
    if writer.extent.is_some() {
        writer.out.line(WIDEN_BOX);
    }
    writer.out.line(r"\endpgfpicture\endgroup%");
}

struct Writer<'a, 'o> {
    out: &'a mut Out<'o>,
    origin: Origin,
    extent: Option<Extent>,
    /// The style whose scope is open.
    style: Option<&'a Style>,
}

impl<'a> Writer<'a, '_> {
    fn shape(&mut self, shape: &Shape, style: &'a Style) {
        let paint = match (&style.fill, &style.stroke) {
            (Some(_), Some(_)) => r"\pgfusepathqfillstroke%",
            (Some(_), None) => r"\pgfusepathqfill%",
            (None, Some(_)) => r"\pgfusepathqstroke%",
            (None, None) => return,
        };
        if self.style != Some(style) {
            self.leave_style();
            self.enter_style(style);
        }
        self.path(shape);
        self.out.line(paint);
    }

    fn enter_style(&mut self, style: &'a Style) {
        self.style = Some(style);
        self.out.text(r"\pgfscope");
        if let Some(color) = style.fill.and_then(|fill| fill.color) {
            self.color(r"\pgfsetfillcolor", color);
        }
        if let Some(stroke) = &style.stroke {
            self.stroke(stroke);
        }
        self.out.line("%");
    }

    fn leave_style(&mut self) {
        if self.style.take().is_some() {
            self.out.line(r"\endpgfscope%");
        }
    }

    fn stroke(&mut self, stroke: &Stroke) {
        if let Some(color) = stroke.color {
            self.color(r"\pgfsetstrokecolor", color);
        }
        if let Some(width) = stroke.width {
            self.out.text(r"\pgfsetlinewidth");
            self.length(width);
        }
        self.out.text(match stroke.cap {
            Cap::Butt => "",
            Cap::Round => r"\pgfsetroundcap",
            Cap::Square => r"\pgfsetrectcap",
        });
        self.out.text(match stroke.join {
            Join::Miter => "",
            Join::Round => r"\pgfsetroundjoin",
            Join::Bevel => r"\pgfsetbeveljoin",
        });
        if let Some(dash) = &stroke.dash {
            self.out.text(r"\pgfsetdash{");
            dash.pattern.iter().for_each(|&length| self.length(length));
            self.out.text("}");
            self.length(dash.offset);
        }
    }

    fn color(&mut self, command: &str, color: Color) {
        if color == Color::BLACK {
            self.out.text(command).text("{black}");
            return;
        }
        if let Color::Cmyk(_) = color {
            // PGF for plain TeX can paint in CMYK, but its `\definecolor` lacks the model.
            self.out.text(r"\ifx\providecolor\undefined");
            self.out.text(r"\expandafter\edef\csname\string\color @figsplice\endcsname");
            self.out.text(r"{\expandafter\noexpand\csname xcolor@\endcsname{}{}{cmyk}{");
            self.out.color(color, ",").text(r"}}\else\definecolor{figsplice}{cmyk}{");
            self.out.color(color, ",").text(r"}\fi");
        } else {
            self.out.text(r"\definecolor{figsplice}{rgb}{").color(color, ",").text("}");
        }
        self.out.text(command).text("{figsplice}");
    }

    fn path(&mut self, shape: &Shape) {
        if let Shape::Circle { center, radius } = *shape {
            self.out.text(r"\pgfpathcircle");
            self.point(center);
            self.length(radius);
            return;
        }
        shape.for_each_segment(&mut |segment| {
            self.out.text(segment.name_in(PATH_COMMANDS));
            segment.points().for_each(|point| self.coordinates(point));
            self.out.line("%");
        });
    }

    fn label(&mut self, label: &Label) {
        let placement = Placement::of(label);
        if placement.is_flat() {
            return;
        }
        self.leave_style();
        self.out.text(r"{\pgftransformshift");
        self.point(label.position());
        self.turn(placement.last_turn);
        if placement.is_stretched() {
            self.out.text(r"\pgftransformxscale{").rounded::<4>(placement.stretch.0);
            self.out.text(r"}\pgftransformyscale{").rounded::<4>(placement.stretch.1).text("}");
        }
        self.turn(placement.first_turn);
        self.out.text(r"\pgftext[base]{");
        if let Some(color) = label.color {
            self.color(r"\color", color);
        }
        tex::write_box(label, self.out);
        if let Some(extent) = &self.extent {
            extent.hold(label, self.out);
        }
        tex::write_anchored(label, self.out);
        self.out.line("}}%");
    }

    fn turn(&mut self, degrees: f64) {
        if degrees.abs() > 1e-3 {
            self.out.text(r"\pgftransformrotate{").number(degrees).text("}");
        }
    }

    fn point(&mut self, point: Point) {
        self.out.text(r"{\pgfqpoint");
        self.coordinates(point);
        self.out.text("}");
    }

    fn coordinates(&mut self, point: Point) {
        self.out.text("{").point(self.origin.place(point), "bp}{").text("bp}");
    }

    fn length(&mut self, points: f64) {
        self.out.text("{").number(tex::length(points)).text("bp}");
    }
}
