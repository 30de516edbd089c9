//! An IDEAL picture, which is all lines and upright captions, as a TeX box that needs no package.
//!
//! The box hangs from its top left corner. Its paths are written once, with macros for the
//! operators, and go to the page as PDF or as PostScript, whichever the engine makes.

use super::{MAX_SIDE, Origin, write_anchored, write_box};
use crate::figure::{Capabilities, Figure, Item, Label, Markup, Shape, Style, Vector};
use crate::render::{FormatSpec, Kind, Out, Settings};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "tex",
    extensions: &["tex"],
    kind: Kind::Code(Markup::Tex),
    capabilities: Capabilities {
        clips: false,
        styled_strokes: false,
        raw: None,
        max_side: MAX_SIDE,
    },
    write,
};

/// Each operator's macro, and its name in PDF and in PostScript.
const OPERATORS: [(&str, &str, &str); 8] = [
    ("fsM", "m", "moveto"),
    ("fsL", "l", "lineto"),
    ("fsC", "c", "curveto"),
    ("fsH", "h", "closepath"),
    ("fsS", "S", "stroke"),
    ("fsW", "w", "setlinewidth"),
    ("fsK", "J", "setlinecap"),
    ("fsJ", "j", "setlinejoin"),
];

/// Makes `\fsSend` put `\fsPath` on the page, for XeTeX, LuaTeX and pdfTeX in turn.
const PDF_SENDERS: [&str; 3] = [
    r"\ifx\XeTeXversion\undefined\else\def\fsSend{\special{pdf:content \fsPath}}\fi%",
    r"\ifx\outputmode\undefined\else\ifnum\outputmode\string>0 \def\fsSend{\pdfextension literal{q \fsPath Q}}\fi\fi%",
    r"\ifx\pdfliteral\undefined\else\ifnum\pdfoutput\string>0 \def\fsSend{\pdfliteral{q \fsPath Q}}\fi\fi%",
];

fn write(figure: &Figure, _: &Settings, out: &mut Out) {
    let area = figure.room();
    let origin = Origin(Vector::new(area.min.x, area.max.y));
    out.line(r"\vtop{\kern0pt\hbox{\let\fsSend\relax%");
    choose_driver(out);
    for item in figure.items() {
        if out.is_full() {
            break;
        }
        match item {
            Item::Shape(shape, style) => paint(shape, figure.style(*style), origin, out),
            Item::Label(text) => label(text, origin, out),
            _ => {}
        }
    }
    out.text(r"\kern").number(area.width()).text(r"bp}\kern").number(area.height()).line("bp}%");
}

fn choose_driver(out: &mut Out) {
    for sender in PDF_SENDERS {
        out.line(sender);
    }
    out.line(r#"\ifx\fsSend\relax\def\fsSend{\special{\string" \fsPath}}%"#);
    OPERATORS.iter().for_each(|(name, _, postscript)| write!(out, r"\def\{name}{{{postscript} }}"));
    out.line("%").text(r"\else");
    OPERATORS.iter().for_each(|(name, pdf, _)| write!(out, r"\def\{name}{{{pdf} }}"));
    out.line(r"\fi%");
}

fn paint(shape: &Shape, style: &Style, origin: Origin, out: &mut Out) {
    let Some(stroke) = &style.stroke else { return };
    out.text(r"\def\fsPath{").number(stroke.points_wide());
    write!(out, r" \fsW {} \fsK {} \fsJ ", stroke.cap as u8, stroke.join as u8);
    shape.for_each_segment(&mut |segment| {
        for point in segment.points() {
            out.point(origin.place(point), " ").text(" ");
        }
        out.line(segment.name_in([r"\fsM%", r"\fsL%", r"\fsC%", r"\fsH%"]));
    });
    out.line(r"\fsS}\fsSend%");
}

fn label(label: &Label, origin: Origin, out: &mut Out) {
    let at = origin.place(label.position());
    out.text(r"\setbox2\hbox to0pt{\kern").number(at.x).text(r"bp\raise").number(at.y);
    out.text(r"bp\hbox{");
    write_box(label, out);
    write_anchored(label, out);
    out.line(r"}\hss}\ht2 0pt\dp2 0pt\box2\relax%");
}
