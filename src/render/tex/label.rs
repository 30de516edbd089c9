//! A label as a TeX box of no size whose reference point is the label's anchor.
//!
//! TeX does the measuring, so the text may use the document's fonts and macros.

use std::borrow::Cow;

use lyon_geom::Angle;

use super::escape::needs_document_font;
use super::{Dialect, escape};
use crate::figure::{Anchor, Label, Markup, Transform};
use crate::render::Out;
use crate::source::Diagnostic;
use crate::source::number::trimmed;
use crate::text::{self, Face, Family, Piece, Run, Typeset};

/// A size that the author fixed is set at 10pt, which every font has, and then magnified.
const BASE_SIZE: f64 = 10.0 * 72.0 / 72.27;
/// A larger magnification would overflow in the packages' own arithmetic.
const MAX_MAGNIFICATION: f64 = 100.0;

/// A transform in the steps that both packages have: turn, stretch along the axes, turn again.
#[derive(Debug, PartialEq)]
pub struct Placement {
    /// Degrees, anticlockwise.
    pub first_turn: f64,
    pub stretch: (f64, f64),
    pub last_turn: f64,
}

impl Placement {
    pub fn of(label: &Label) -> Self {
        let size = if label.font.size_is_fixed { label.font.size / BASE_SIZE } else { 1.0 };
        Self::decompose(label.transform.then_scale(size, size))
    }

    /// The singular value decomposition: the sum of a turning part and a mirroring part.
    fn decompose(Transform { m11, m12, m21, m22, .. }: Transform) -> Self {
        let polar = |x: f64, y: f64| (x.hypot(y) / 2.0, y.atan2(x).to_degrees());
        let (turning, turn) = polar(m11 + m22, m12 - m21);
        let (mirroring, axis) = polar(m11 - m22, m12 + m21);
        let axis = if mirroring < 1e-9 { turn } else { axis };
        let bounded = |factor: f64| factor.clamp(-MAX_MAGNIFICATION, MAX_MAGNIFICATION);
        Self {
            first_turn: (turn - axis) / 2.0,
            stretch: (bounded(turning + mirroring), bounded(turning - mirroring)),
            last_turn: (turn + axis) / 2.0,
        }
    }

    /// The three steps as one.
    pub fn to_transform(&self) -> Transform {
        Transform::rotation(Angle::degrees(self.first_turn))
            .then_scale(self.stretch.0, self.stretch.1)
            .then_rotate(Angle::degrees(self.last_turn))
    }

    pub fn is_stretched(&self) -> bool {
        (self.stretch.0 - 1.0).abs().max((self.stretch.1 - 1.0).abs()) > 5e-4
    }

    /// Whether it flattens the text to nothing, which would leave PostScript dividing by zero.
    pub fn is_flat(&self) -> bool {
        self.stretch.0.abs().min(self.stretch.1.abs()) < 1e-3
    }
}

/// From the start of the baseline to the anchor, in shares of the width, the height and the depth.
pub fn anchor_shares(label: &Label) -> [f64; 3] {
    match label.anchor {
        Anchor::Baseline(across) => [across, 0.0, 0.0],
        Anchor::Within(across, up) => [across, up, up - 1.0],
        Anchor::InkCenter => [0.5, 0.5, -0.5],
    }
}

/// Writes code that sets the label's text in box 0.
pub fn write_box(label: &Label, out: &mut Out) {
    let text = text_of(label, |code| in_both(code), out);
    write!(out, r"\setbox0\hbox{{{text}}}");
}

/// Writes code for horizontal mode that takes no room and puts the anchor of box 0 at the
/// current point.
pub fn write_anchored(label: &Label, out: &mut Out) {
    let [across, of_height, of_depth] = anchor_shares(label);
    out.text(r"\setbox0\hbox to0pt{");
    if across != 0.0 {
        out.text(r"\kern").number(-across).text(r"\wd0");
    }
    if (of_height, of_depth) != (0.0, 0.0) {
        out.text(r"\dimen0 ").number(of_height).text(r"\ht0\advance\dimen0 by");
        out.number(of_depth).text(r"\dp0\lower\dimen0");
    }
    out.text(r"\box0\hss}\ht0 0pt\dp0 0pt\box0");
}

/// The label's font and text, for LaTeX alone.
pub fn latex_text(label: &Label, out: &mut Out) -> String {
    text_of(label, |code| code(Dialect::Latex), out)
}

/// The label's font and text. `choose` makes one piece of code of those for the two dialects.
fn text_of(
    label: &Label,
    choose: fn(&dyn Fn(Dialect) -> String) -> String,
    out: &mut Out,
) -> String {
    // TeX's copies of the standard fonts have only Latin letters; the document's may have more.
    let mut label = Cow::Borrowed(label);
    if label.font.face_is_fixed && needs_document_font(&label.text) {
        label.to_mut().font.face_is_fixed = false;
    }
    let label = &*label;
    let font = choose(&|dialect| own_font(label, dialect));
    let passes = label.markup == Markup::Tex;
    if passes && let Some(code) = contained(&label.text) {
        return font + &code;
    }
    if label.markup == Markup::Name {
        return font + &choose(&|dialect| point_name(&label.text, dialect));
    }
    let set = if passes {
        let message = "this label's braces or dollars do not pair up, so it is shown as it stands";
        out.warn(Diagnostic::warning(label.span, message));
        text::typeset(&Label { markup: Markup::Plain, ..label.clone() })
    } else {
        text::typeset(label)
    };
    out.warn_of(set.warning(label));
    font + &choose(&|dialect| pieces(label, &set, dialect))
}

fn in_both(code: impl Fn(Dialect) -> String) -> String {
    let (plain, latex) = (code(Dialect::Plain), code(Dialect::Latex));
    if plain == latex {
        plain
    } else {
        format!(r"\ifx\usefont\undefined{{}}{plain}\else{{}}{latex}\fi{{}}")
    }
}

/// The author's TeX on one line, with no way to swallow the picture's own code. `None` if its
/// groups or formulas are left open.
fn contained(markup: &str) -> Option<String> {
    let (mut code, mut depth, mut dollars) = (String::new(), 0_usize, 0);
    let mut characters = markup.chars().map(|next| if next.is_control() { ' ' } else { next });
    while let Some(character) = characters.next() {
        match character {
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1)?,
            '$' => dollars += 1,
            '%' | '#' => code.push('\\'),
            _ => {}
        }
        code.push(character);
        if character == '\\' {
            code.push(characters.next()?);
        }
    }
    (depth == 0 && dollars % 2 == 0).then_some(code)
}

/// `A'_1` as mathematics.
fn point_name(name: &str, dialect: Dialect) -> String {
    let symbols = |part: &str| -> String {
        let symbol = |character: char| match text::tex_symbol(character) {
            _ if character.is_ascii_alphanumeric() || character == '\'' => character.into(),
            Some(name) if character.is_alphabetic() => format!(r"\{name} "),
            _ => format!(r"\hbox{{\it {}}}", escape(&String::from(character), dialect)),
        };
        part.chars().map(symbol).collect()
    };
    let (stem, subscript) = name.split_once('_').unwrap_or((name, ""));
    // The primes of `A_1'` belong to the letter.
    let bare = subscript.trim_end_matches('\'');
    let stem = symbols(&format!("{stem}{}", &subscript[bare.len()..]));
    match (stem.is_empty(), bare.is_empty()) {
        (true, true) => String::new(),
        (false, true) => format!("${stem}$"),
        (_, false) => format!("${stem}_{{{}}}$", symbols(bare)),
    }
}

/// Whatever the label's font fixes; the rest is the document's.
fn own_font(label: &Label, dialect: Dialect) -> String {
    let mut code = String::new();
    if label.font.size_is_fixed && dialect == Dialect::Latex {
        code.push_str(r"\fontsize{10}{12}\selectfont ");
    }
    if label.font.face_is_fixed {
        code.push_str(&postscript_font(Face::of(&label.font.name), dialect));
    }
    code
}

/// One of the standard PostScript fonts, under the name that TeX has for it.
fn postscript_font(face: Face, dialect: Dialect) -> String {
    let (family, slant) = match face.family {
        // The typesetter has turned text in the two symbol fonts into ordinary characters.
        Family::Times | Family::Symbol | Family::Dingbats => ("ptm", "i"),
        Family::Helvetica | Family::HelveticaNarrow => ("phv", "o"),
        Family::Courier => ("pcr", "o"),
        Family::Palatino => ("ppl", "i"),
        Family::NewCentury => ("pnc", "i"),
        Family::Bookman => ("pbk", "i"),
        Family::AvantGarde => ("pag", "o"),
        Family::Chancery => ("pzc", "i"),
    };
    let is_chancery = face.family == Family::Chancery;
    let (bold, italic) = (face.bold && !is_chancery, face.italic || is_chancery);
    let narrow = face.family == Family::HelveticaNarrow;
    if dialect == Dialect::Latex {
        let (weight, width) = (if bold { "b" } else { "m" }, if narrow { "c" } else { "" });
        let shape = match (italic, slant) {
            (false, _) => "n",
            (true, "o") => "sl",
            (true, _) => "it",
        };
        return format!(r"\usefont{{T1}}{{{family}}}{{{weight}{width}}}{{{shape}}}");
    }
    let weight = match (face.family, bold) {
        (Family::Bookman | Family::AvantGarde, true) => "d",
        (Family::Bookman, false) => "l",
        (Family::AvantGarde, false) => "k",
        (Family::Chancery, _) => "m",
        (_, true) => "b",
        (_, false) => "r",
    };
    let (slant, width) = (if italic { slant } else { "" }, if narrow { "n" } else { "" });
    format!(r"\font\figsplicefont {family}{weight}{slant}7t{width}\relax\figsplicefont ")
}

/// The nearest that the document's own fonts have to `face`.
fn document_font(face: Face, own: Face, dialect: Dialect) -> String {
    if dialect == Dialect::Plain {
        let command = match face {
            Face { family: Family::Courier, .. } => r"\tt ",
            Face { bold: true, .. } => r"\bf ",
            Face { italic: true, .. } => r"\it ",
            _ => r"\rm ",
        };
        return command.into();
    }
    let family = match face.family {
        family if family == own.family => "",
        Family::Courier => r"\ttfamily",
        Family::Helvetica | Family::HelveticaNarrow | Family::AvantGarde => r"\sffamily",
        _ => r"\rmfamily",
    };
    let series = if face.bold { r"\bfseries" } else { r"\mdseries" };
    format!("{family}{series}{}", if face.italic { r"\itshape " } else { r"\upshape " })
}

fn pieces(label: &Label, set: &Typeset, dialect: Dialect) -> String {
    let ems = |length: f64| format!("{}em", trimmed(length.clamp(-100.0, 100.0), 3));
    let piece = |piece: &Piece| match piece {
        Piece::Text(run) if run.rise == 0.0 => styled(label, run, set.face, dialect),
        Piece::Text(run) => {
            format!(r"\raise{}\hbox{{{}}}", ems(run.rise), styled(label, run, set.face, dialect))
        }
        Piece::Move(distance) => format!(r"\kern{}\relax ", ems(*distance)),
        Piece::Rule(rule) => format!(
            r"\raise{}\hbox to0pt{{\vrule width{} height{}\hss}}",
            ems(rule.rise - rule.thickness / 2.0),
            ems(rule.width),
            ems(rule.thickness)
        ),
    };
    set.pieces.iter().map(piece).collect()
}

fn styled(label: &Label, run: &Run, own: Face, dialect: Dialect) -> String {
    let mut font = match run.face {
        face if face == own => String::new(),
        face if label.font.face_is_fixed => postscript_font(face, dialect),
        face => document_font(face, own, dialect),
    };
    let scale = run.scale.clamp(0.1, 10.0);
    if scale != 1.0 {
        font += &match dialect {
            Dialect::Latex => {
                let size = trimmed(scale, 3);
                format!(
                    r"\dimen0 \csname f@size\endcsname pt\fontsize{{{size}\dimen0}}{{0}}\selectfont "
                )
            }
            Dialect::Plain => format!(
                r"\font\figsplicefont\fontname\font\space scaled{}\relax\figsplicefont ",
                trimmed(scale * 1000.0, 0)
            ),
        };
    }
    let text = escape(&run.text, dialect);
    if font.is_empty() { text } else { format!("{{{font}{text}}}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_steps_make_up_the_transform() {
        let cases = [
            [1.0, 0.0, 0.5, 1.0],
            [-1.0, 0.0, 0.0, 1.0],
            [0.0, 2.0, -2.0, 0.0],
            [1.0, 2.0, 3.0, 4.0],
        ];
        for [m11, m12, m21, m22] in cases {
            let wanted = Transform::new(m11, m12, m21, m22, 0.0, 0.0);
            let steps = Placement::decompose(wanted);
            assert!(steps.to_transform().approx_eq(&wanted), "{steps:?}");
        }
    }

    #[test]
    fn markup_cannot_reach_past_its_label() {
        assert_eq!(contained(r"$\{x_{1}$ 5% \%").as_deref(), Some(r"$\{x_{1}$ 5\% \%"));
        for open in ["{", "}{", "$x", "x\\"] {
            assert_eq!(contained(open), None, "{open}");
        }
    }

    #[test]
    fn names_are_mathematics() {
        assert_eq!(point_name("A'_12", Dialect::Plain), "$A'_{12}$");
        assert_eq!(point_name("Ω_a'", Dialect::Plain), r"$\Omega '_{a}$");
    }
}
