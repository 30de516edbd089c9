//! The pstricks output: one `\pspicture`, which needs no macros but those of PSTricks itself.
//!
//! Solid lines, polygons, circles, ellipses and arcs use their own commands. The rest is traced in
//! `\pscustom`, where dashes can be exact: PSTricks' own are stretched to fit and have no offset.

use super::tex::{self, Extent, Origin, Placement};
use super::{FormatSpec, Kind, Out, Settings};
use crate::figure::{
    Capabilities, Color, Dash, Figure, Frame, Item, Label, Markup, Point, Raw, RawFormat, Shape,
    Stroke, Style,
};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "pstricks",
    extensions: &["pst"],
    kind: Kind::Code(Markup::Tex),
    capabilities: Capabilities {
        clips: true,
        styled_strokes: true,
        raw: Some(RawFormat::Pstricks),
        max_side: tex::MAX_SIDE,
    },
    write,
};

/// Undoes what the document may have set. `figsplice.sty` knows filtered documents by its start.
const DEFAULTS: &str = concat!(
    r"\psset{unit=1bp,linestyle=solid,fillstyle=none,dimen=middle,arrows=-,linearc=0,",
    r"showpoints=false,doubleline=false,shadow=false}\degrees%"
);
/// Calls the colour of the text `figspliceink`: in plain TeX, with the color package, or with xcolor.
const NAME_TEXT_COLOR: &str = concat!(
    r"\ifx\providecolor\undefined\expandafter\let\csname\string\color @figspliceink\expandafter",
    r"\endcsname\csname\ifx\usefont\undefined pst@currentcolor\else current@color\fi\endcsname",
    r"\else\colorlet{figspliceink}{.}\fi%"
);
/// What a shape and each of its segments take of TeX's memory.
const WORDS_PER_ITEM: usize = 200;
const WORDS_PER_SEGMENT: usize = 10;
/// PSTricks takes time by the square of a path's length, so long lines are drawn in stretches.
const MAX_POINTS_PER_COMMAND: usize = 100;
const POINTS_PER_LINE: usize = 5;

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    tex::check_capacity(figure, WORDS_PER_ITEM, WORDS_PER_SEGMENT, out);
    // Where the ink of a raw passage falls is not known, so the frame has to cut it.
    let is_cut = figure.has_raw() && matches!(figure.frame, Frame::Cut(_));
    // Outside a document the box stays the size that the page made from it will have.
    let extent = Extent::of(figure).filter(|_| settings.block.is_some() && !is_cut);
    let bounds = extent.as_ref().map_or(figure.bounds(), Extent::geometry);
    let mut writer = Writer { out, origin: Origin::of(figure), extent, pen: None };
    writer.out.text(r"\begingroup").line(DEFAULTS);
    if takes_text_color(figure) {
        writer.out.line(NAME_TEXT_COLOR);
    }
    if let Some(extent) = &writer.extent {
        extent.start(writer.out);
        writer.out.text(r"\setbox0\hbox{");
    }
    writer.out.text(if is_cut { r"\pspicture*" } else { r"\pspicture" });
    writer.points([bounds.min, bounds.max]);
    writer.out.line("%");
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
            Item::BeginClip(outline) => writer.begin_clip(outline),
            Item::EndClip => {
                writer.out.line(r"\endpsclip%");
                writer.pen = None;
            }
            Item::Raw(raw) => writer.raw(raw),
        }
    }
    writer.out.text(r"\endpspicture");
    if let Some(extent) = &writer.extent {
        writer.out.line("}%");
        extent.pad_box(writer.out);
    }
    writer.out.line(r"\endgroup%");
}

fn takes_text_color(figure: &Figure) -> bool {
    figure.shapes().any(|(_, Style { fill, stroke })| {
        fill.is_some_and(|fill| fill.color.is_none())
            || stroke.as_ref().is_some_and(|stroke| stroke.color.is_none())
    })
}

struct Writer<'a, 'o> {
    out: &'a mut Out<'o>,
    origin: Origin,
    extent: Option<Extent>,
    /// The stroke that was last set, if it is known to hold still.
    pen: Option<&'a Stroke>,
}

impl<'a> Writer<'a, '_> {
    fn shape(&mut self, shape: &Shape, style: &'a Style) {
        if let Some(color) = style.fill.and_then(|fill| fill.color) {
            self.define_color("figsplicefill", color);
        }
        if let Some(stroke) = &style.stroke {
            self.set_pen(stroke);
        }
        let options = &match (style.fill, &style.stroke) {
            (None, None) => return,
            (None, Some(_)) => String::new(),
            (Some(fill), stroke) => {
                let color = if fill.color.is_some() { "figsplicefill" } else { "figspliceink" };
                let outline = if stroke.is_some() { "" } else { ",linestyle=none" };
                format!("[fillstyle=solid,fillcolor={color}{outline}]")
            }
        };
        let dash = style.stroke.as_ref().and_then(|stroke| stroke.dash.as_ref());
        if dash.is_some() || !self.primitive(shape, options) {
            self.out.text(r"\pscustom").text(options).text("{");
            self.trace(shape);
            if let Some(dash) = dash {
                self.dash(dash);
            }
            self.out.text("}");
        }
        self.out.line("%");
    }

    /// Draws a shape that has a command of its own, and tells whether it has.
    fn primitive(&mut self, shape: &Shape, options: &str) -> bool {
        match shape {
            Shape::Line(from, to) => self.command(r"\psline", options, &[*from, *to]),
            Shape::Polyline { points, closed }
                if points.len() > MAX_POINTS_PER_COMMAND && options.is_empty() =>
            {
                let wrapped = if *closed { &points[..2] } else { &[] };
                self.stretches(&[points, wrapped].concat());
            }
            Shape::Polyline { points, closed } if points.len() > 2 => {
                self.command(if *closed { r"\pspolygon" } else { r"\psline" }, options, points);
            }
            Shape::Circle { center, radius } => {
                self.command(r"\pscircle", options, &[*center]);
                self.argument(tex::length(radius.abs()));
            }
            Shape::Ellipse(ellipse)
                if ellipse.rotation == 0.0 && ellipse.radii.x.min(ellipse.radii.y) > 0.01 =>
            {
                self.command(r"\psellipse", options, &[ellipse.center]);
                let radii = Point::new(tex::length(ellipse.radii.x), tex::length(ellipse.radii.y));
                self.out.text("(").point(radii, ",").text(")");
            }
            Shape::Arc(arc)
                if arc.ellipse.is_circle() && (0.01..6.2).contains(&arc.sweep.abs()) =>
            {
                let command = if arc.sweep > 0.0 { r"\psarc" } else { r"\psarcn" };
                self.command(command, options, &[arc.ellipse.center]);
                self.argument(tex::length(arc.ellipse.radii.x));
                let start = (arc.start + arc.ellipse.rotation).to_degrees().rem_euclid(360.0);
                self.argument(start);
                self.argument(start + arc.sweep.to_degrees());
            }
            _ => return false,
        }
        true
    }

    /// Each stretch repeats the last leg of the one before, so every corner has its join.
    fn stretches(&mut self, points: &[Point]) {
        for start in (0..points.len() - 2).step_by(MAX_POINTS_PER_COMMAND - 2) {
            let end = points.len().min(start + MAX_POINTS_PER_COMMAND);
            self.command(r"\psline", "", &points[start..end]);
            self.out.line("%");
        }
    }

    fn trace(&mut self, shape: &Shape) {
        shape.for_each_segment(&mut |segment| {
            self.out.text(segment.name_in([r"\moveto", r"\lineto", r"\curveto", r"\closepath"]));
            self.points(segment.points());
            self.out.line("%");
        });
    }

    /// PostScript inside a picture measures in TeX's points.
    fn dash(&mut self, dash: &Dash) {
        let in_tex_points = |length: f64| length * 72.27 / 72.0;
        self.out.text(r"\code{[");
        for &length in &dash.pattern {
            self.out.number(in_tex_points(length)).text(" ");
        }
        self.out.text("] ").number(in_tex_points(dash.offset)).text(" setdash}");
    }

    fn set_pen(&mut self, stroke: &'a Stroke) {
        if self.pen == Some(stroke) {
            return;
        }
        if let Some(color) = stroke.color
            && self.pen.is_none_or(|pen| pen.color != stroke.color)
        {
            self.define_color("figspliceline", color);
        }
        let color = if stroke.color.is_some() { "figspliceline" } else { "figspliceink" };
        let (cap, join) = (stroke.cap as u8, stroke.join as u8);
        self.out.text(r"\psset{linewidth=").number(tex::length(stroke.points_wide()));
        write!(self.out, "bp,linecolor={color},linecap={cap},linejoin={join}}}");
        self.out.line("%");
        self.pen = Some(stroke);
    }

    /// Also makes `name` a command that colours text.
    fn define_color(&mut self, name: &str, color: Color) {
        self.out.text(r"\new").text(color.model()).text("color{").text(name);
        self.out.text("}{").color(color, " ").text("}");
    }

    fn begin_clip(&mut self, outline: &Shape) {
        // Without this, the end of a clip would also end those round it. XeTeX has its own way.
        self.out.text(r"\ifx\XeTeXversion\undefined\AltClipMode\fi");
        self.out.text(r"\psclip{\pscustom[linestyle=none]{");
        self.trace(outline);
        self.out.line("}}%");
    }

    fn label(&mut self, label: &Label) {
        let placement = Placement::of(label);
        if placement.is_flat() {
            return;
        }
        self.begin_put(placement.last_turn, label.position());
        let mut groups = 1;
        if placement.is_stretched() {
            self.out.text(r"\psscalebox{").rounded::<4>(placement.stretch.0).text(" ");
            self.out.rounded::<4>(placement.stretch.1).text("}{");
            groups += 1;
        }
        if placement.first_turn.abs() > 1e-3 {
            self.begin_put(placement.first_turn, self.origin.0.to_point());
            groups += 1;
        }
        if let Some(color) = label.color {
            self.define_color("figsplicetext", color);
            self.out.text(r"\figsplicetext");
        }
        tex::write_box(label, self.out);
        if let Some(extent) = &self.extent {
            extent.hold(label, self.out);
        }
        tex::write_anchored(label, self.out);
        self.out.text(&"}".repeat(groups)).line("%");
    }

    fn begin_put(&mut self, degrees: f64, at: Point) {
        self.out.text(r"\rput");
        if degrees.abs() > 1e-3 {
            self.argument(degrees);
        }
        self.points([at]);
        self.out.text("{");
    }

    /// A passage gets no group, since one may open what a later one closes.
    fn raw(&mut self, raw: &Raw) {
        self.out.text(r"\psset{unit=").rounded::<5>(tex::length(raw.unit)).line("bp}%");
        self.out.line(raw.code.trim_end_matches('\n')).line(r"\psset{unit=1bp}%");
        self.pen = None;
    }

    fn command(&mut self, name: &str, options: &str, points: &[Point]) {
        self.out.text(name).text(options);
        self.points(points.iter().copied());
    }

    fn points(&mut self, points: impl IntoIterator<Item = Point>) {
        for (index, point) in points.into_iter().enumerate() {
            if index > 0 && index % POINTS_PER_LINE == 0 {
                self.out.line("%");
            }
            self.out.text("(").point(self.origin.place(point), ",").text(")");
        }
    }

    fn argument(&mut self, value: f64) {
        self.out.text("{").number(value).text("}");
    }
}
