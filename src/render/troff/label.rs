//! Labels as troff text. troff markup passes through; any other is typeset by us and escaped.

use super::characters::Speller;
use super::frame::write_requests;
use super::pen::Pen;
use super::turn::Turn;
use crate::figure::{Anchor, Color, Label, Markup};
use crate::render::{Out, Settings};
use crate::source::number::trimmed;
use crate::text::{self, Face, Family, Piece, Run};

/// Delimits text that holds an apostrophe. No character has this name, so no label holds it.
const QUOTE: &str = r"\(0Q";
/// No troff sets larger type.
const MAX_SIZE: f64 = 1000.0;

/// Defines a colour, and gives its name. Hexadecimal would need `#`, a common eqn delimiter.
pub fn define_color(color: Color, out: &mut Out) -> String {
    let mut name = String::from("figsplice-");
    let mut parts = String::new();
    for &part in color.parts() {
        let byte = (part * 255.0).round() as u8;
        name += &format!("{byte:02x}");
        // A printer wants the share of ink that was asked for, not the nearest 255th.
        let part = if let Color::Cmyk(_) = color { part } else { f64::from(byte) / 255.0 };
        parts += &format!(" {}f", trimmed(part, 4));
    }
    writeln!(out, ".defcolor {name} {}{parts}", color.model());
    name
}

/// Gives a name for the colour of the text, with which to fill.
pub fn define_text_color(out: &mut Out) -> String {
    // The register is empty for the default colour, but `\M[]` would mean the previous one.
    out.line(r".ds figsplice-ink \En[.m]").line(r".if '\En[.m]'' .ds figsplice-ink default");
    r"\E*[figsplice-ink]".into()
}

/// A label that is ready to be written.
pub struct LabelText<'a> {
    label: &'a Label,
    content: String,
    /// The name of its colour.
    color: Option<String>,
    turn: Option<Turn>,
    settings: &'a Settings<'a>,
}

impl<'a> LabelText<'a> {
    /// Writes the requests that must come before `label`.
    pub fn prepare(
        label: &'a Label,
        color: Option<String>,
        pen: Pen,
        settings: &'a Settings<'a>,
        out: &mut Out,
    ) -> Self {
        let mut speller = Speller::new(settings);
        let content = content(label, settings, &mut speller, out);
        speller.write_stand_ins(out);
        if let Some(size) = own_size(label) {
            let is_scaled = pen.is_scaled && label.font.size_is_fixed;
            write_requests(&size_request(size, is_scaled, settings), settings, out);
        }
        let turn = Turn::new(label.degrees()).filter(|_| !settings.classic);
        if let Some(turn) = turn {
            turn.prepare(out);
        }
        Self { label, content, color, turn, settings }
    }

    /// Tells a turned label how far its anchor is from the picture's origin.
    pub(super) fn find_pivot(&self, across: &str, down: &str, out: &mut Out) {
        if self.turn.is_some() {
            Turn::find_pivot(across, down, out);
        }
    }

    /// Writes the label, with troff standing at its anchor. `restore_type` must follow the line.
    pub fn write(&self, out: &mut Out) {
        if let Some(name) = &self.color {
            write!(out, r"\m[{name}]");
        }
        if let Some(turn) = self.turn {
            turn.begin(out);
        }
        if self.label.font.face_is_fixed {
            out.text(&font_escape(Face::of(&self.label.font.name), self.settings));
        }
        align(self.label, &self.content, self.settings, out);
        out.text(&self.content);
        if self.turn.is_some() {
            out.text(Turn::END);
        }
        if self.color.is_some() {
            out.text(r"\m[]");
        }
    }

    /// Goes back to the document's type after a label that had its own.
    pub fn restore_type(&self, out: &mut Out) {
        if self.label.font.face_is_fixed {
            write_requests(".ft \\n(0F\n", self.settings, out);
        }
        if own_size(self.label).is_some() {
            out.line(if self.settings.classic { r".ps \n(0S" } else { r".ps \En(0Su" });
        }
    }
}

/// The author's own troff, with whatever is not ASCII as escapes that need no preconv.
pub fn escape_markup(markup: &str, settings: &Settings) -> String {
    Speller::new(settings).markup(markup)
}

fn own_size(label: &Label) -> Option<f64> {
    let magnification = label.magnification();
    (label.font.size_is_fixed || (magnification - 1.0).abs() > 0.01)
        .then_some(label.font.size * magnification)
}

/// Moves from the anchor to the start of the baseline.
/// troff measures, since only it knows the font.
fn align(label: &Label, content: &str, settings: &Settings, out: &mut Out) {
    let anchor = label.anchor;
    let (across, up) = match anchor {
        Anchor::Baseline(across) => (across, None),
        Anchor::Within(across, up) => (across, Some(up)),
        Anchor::InkCenter => (0.5, Some(0.5)),
    };
    let percent = |fraction: f64| (fraction * 100.0).round();
    if across != 0.0 || up.is_some() {
        let quote = if content.contains('\'') { QUOTE } else { "'" };
        let share = match percent(across) {
            100.0 => String::new(),
            50.0 => "/2u".into(),
            other => format!("*{other}u/100u"),
        };
        write!(out, r"\h'-\w{quote}{content}{quote}u{share}'");
    }
    // Measuring has left the top and the bottom of the ink in two registers.
    // `\E` keeps eqn from reading them early.
    match up {
        None => {}
        // Classic troff does not measure ink, so Times stands in for the document's font.
        Some(up) if settings.classic => {
            let ink = text::measure(label).ink;
            let drop = (ink.min.y + up * ink.height()) / label.font.size;
            write!(out, r"\v'{}'", ems(drop))
        }
        Some(_) if anchor == Anchor::InkCenter => write!(out, r"\v'\En[rst]u/2u'"),
        Some(up) => write!(out, r"\v'\En[rst]u-\En[rsb]u*{}u/100u+\En[rsb]u'", percent(up)),
    }
}

fn content(label: &Label, settings: &Settings, speller: &mut Speller, out: &mut Out) -> String {
    if label.markup == Markup::Troff {
        let mut content = speller.markup(&label.text.replace(char::is_control, " "));
        // A brace prints nothing, but a lone one would pair with those round the picture.
        if content.matches(r"\{").count() != content.matches(r"\}").count() {
            content = content.replace(r"\{", r"\&").replace(r"\}", r"\&");
        }
        // A last backslash would swallow the line that follows.
        if (content.len() - content.trim_end_matches('\\').len()) % 2 == 1 {
            content.push('e');
        }
        return content;
    }
    let typeset = text::typeset(label);
    out.warn_of(typeset.warning(label));
    let mut content = String::new();
    for piece in &typeset.pieces {
        match piece {
            Piece::Text(run) => {
                let (open, close) = run_style(run, typeset.face, label, settings);
                content.extend([open, speller.plain(&run.text), close]);
            }
            Piece::Move(width) => content += &format!(r"\h'{}'", ems(*width)),
            Piece::Rule(rule) => {
                let [up, along, back, down] =
                    [-rule.rise, rule.width, -rule.width, rule.rise].map(ems);
                content += &format!(r"\v'{up}'\D'l {along} 0'\h'{back}'\v'{down}'");
            }
        }
    }
    content
}

fn ems(length: f64) -> String {
    format!("{}m", trimmed(length, 3))
}

/// The escapes that go before and after the text of `run`.
fn run_style(run: &Run, base: Face, label: &Label, settings: &Settings) -> (String, String) {
    let (mut text, mut undo) = (String::new(), String::new());
    let mut change = |open: String, close: String| {
        text += &open;
        undo.insert_str(0, &close);
    };
    if run.rise != 0.0 {
        change(format!(r"\v'{}'", ems(-run.rise)), format!(r"\v'{}'", ems(run.rise)));
    }
    if run.scale != 1.0 {
        let size = if settings.classic {
            let step = own_size(label).unwrap_or(label.font.size) * (run.scale - 1.0);
            format!(r"\s{:+}", step.abs().round().clamp(1.0, 9.0).copysign(step))
        } else {
            format!(r"\s[\En[.ps]u*{}u/100u]", (run.scale * 100.0).round().clamp(10.0, 500.0))
        };
        change(size, r"\s0".into());
    }
    if run.face != base {
        let in_documents_family = !label.font.face_is_fixed && run.face.family == base.family;
        let font = if in_documents_family {
            style_escape(run.face)
        } else {
            font_escape(run.face, settings)
        };
        change(font, r"\fP".into());
    }
    (text, undo)
}

/// Register `0Q` holds the scale of the picture, in hundredths.
fn size_request(size: f64, is_scaled: bool, settings: &Settings) -> String {
    let size = size.clamp(1.0, MAX_SIZE);
    let whole = size.round().clamp(4.0, 99.0);
    match (settings.classic, is_scaled) {
        (false, false) => format!(".ps {}\n", trimmed(size, 2)),
        (false, true) => format!(".ps {}z*\\n(0Qu/100u\n", trimmed(size, 2)),
        (true, false) => format!(".ps {whole}\n"),
        (true, true) => format!(".nr 0T {whole}*\\n(0Q+50/100\n.ps \\n(0T\n"),
    }
}

fn style_name(face: Face) -> &'static str {
    ["R", "B", "I", "BI"][face.style()]
}

fn style_escape(face: Face) -> String {
    let style = style_name(face);
    format!(r"\f{}{style}", if style.len() == 2 { "(" } else { "" })
}

fn font_escape(face: Face, settings: &Settings) -> String {
    let family = match face.family {
        _ if settings.classic => return style_escape(face),
        // Their characters are named, and troff finds those in its special fonts.
        Family::Symbol | Family::Dingbats => return r"\f[TR]".into(),
        Family::Chancery => return r"\f[ZCMI]".into(),
        Family::Times => "T",
        Family::Helvetica => "H",
        Family::Courier => "C",
        Family::Palatino => "P",
        Family::NewCentury => "N",
        Family::Bookman => "BM",
        Family::AvantGarde => "A",
        Family::HelveticaNarrow => "HN",
    };
    format!(r"\f[{family}{}]", style_name(face))
}
