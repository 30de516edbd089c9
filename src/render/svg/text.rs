//! Labels as editable SVG text. The viewer has the fonts, so it is left to align the text by its width.

use super::{Corner, attribute, style};
use crate::figure::{Font, Label, Point, Transform};
use crate::render::Out;
use crate::text::{self, Face, Family, Measure, Piece, Run, Typeset};

/// Writes the attributes by which all labels inherit `font`.
pub(super) fn write_shared(font: &Font, out: &mut Out) {
    write_family(&font.name, out);
    attribute("font-size", font.size, out);
    // Our metrics, by which the text is placed, have neither kerning nor ligatures.
    out.text(" style=\"font-kerning:none;font-variant-ligatures:none\"");
}

pub(super) fn write(label: &Label, inherited: Option<&Font>, corner: Corner, out: &mut Out) {
    let set = text::typeset(label);
    let size = label.font.size;
    let at = corner.place(label.position());
    let has_bars = set.pieces.iter().any(|piece| matches!(piece, Piece::Rule(_)));
    let is_turned = label.transform != Transform::identity();
    let whole = Measure::of(&set.pieces);
    let offset = whole.origin(label.anchor) * size;
    let origin =
        Point::new(offset.x, -offset.y) + if is_turned { Point::zero() } else { at }.to_vector();

    out.text(if has_bars { "<g" } else { "<text" });
    style::color("fill", label.color, out);
    out.text(" stroke=\"none\"");
    if is_turned {
        let Transform { m11, m12, m21, m22, .. } = label.transform;
        out.text(" transform=\"matrix(").list::<6>(&[m11, -m12, -m21, m22], " ").text(" ");
        out.point(at, " ").text(")\"");
    }
    if has_bars {
        write_bars(&set.pieces, origin, size, out.text(">"));
        out.text("<text");
    }
    // What is stacked only fits together by our metrics, so then each run gets its own position.
    let goes_back = |piece: &Piece| matches!(piece, Piece::Move(distance) if *distance < 0.0);
    let pinned = (has_bars || set.pieces.iter().any(goes_back)).then_some(origin.x);
    // SVG has only three alignments.
    let across = (label.anchor.across().clamp(0.0, 1.0) * 2.0).round() / 2.0;
    let across = if pinned.is_some() { 0.0 } else { across };
    write_position(&set.pieces, whole.advance, origin, size, across, out);
    if inherited.is_none_or(|font| font.name != label.font.name) {
        write_family(&label.font.name, out);
    }
    if inherited.is_none_or(|font| font.size != size) {
        attribute("font-size", size, out);
    }
    write_content(&set, pinned, size, out);
    out.line(if has_bars { "</text></g>" } else { "</text>" });
    out.warn_of(set.warning(label));
}

fn write_bars(pieces: &[Piece], origin: Point, size: f64, out: &mut Out) {
    let mut x = 0.0;
    for piece in pieces {
        if let Piece::Rule(rule) = piece {
            let area = rule.area(x, size);
            attribute("x", origin.x + area.min.x, out.text("<rect"));
            attribute("y", origin.y - area.max.y, out);
            attribute("width", area.width(), out);
            attribute("height", area.height(), out);
            out.text("/>");
        }
        x += Measure::of(std::slice::from_ref(piece)).advance * size;
    }
}

/// A viewer aligns from the first character to the last, and knows nothing of moves outside them.
fn write_position(
    pieces: &[Piece],
    width: f64,
    origin: Point,
    size: f64,
    across: f64,
    out: &mut Out,
) {
    let is_text = |piece: &Piece| matches!(piece, Piece::Text(_));
    let first = pieces.iter().position(is_text).unwrap_or(0);
    let end = pieces.iter().rposition(is_text).map_or(0, |last| last + 1);
    let [before, after] = [&pieces[..first], &pieces[end..]].map(|part| Measure::of(part).advance);
    attribute("x", origin.x + (before + across * (width - before - after)) * size, out);
    attribute("y", origin.y, out);
    if across > 0.0 {
        out.text(if across < 1.0 { " text-anchor=\"middle\"" } else { " text-anchor=\"end\"" });
    }
}

/// Ends the start tag, and writes the runs. If they are `pinned`, that is where the label starts.
fn write_content(set: &Typeset, pinned: Option<f64>, size: f64, out: &mut Out) {
    let loses_spaces = |piece: &Piece| match piece {
        Piece::Text(Run { text, .. }) => {
            text.starts_with(' ') || text.ends_with(' ') || text.contains("  ")
        }
        _ => false,
    };
    write_emphasis(set.face, Face::regular(set.face.family), out);
    out.text(if set.pieces.iter().any(loses_spaces) { " xml:space=\"preserve\">" } else { ">" });
    let (mut x, mut gap, mut rise, mut is_first) = (pinned, 0.0, 0.0, true);
    for piece in &set.pieces {
        match piece {
            Piece::Text(run) => {
                let sideways = x.map_or(("dx", gap), |x| ("x", x));
                let moves = [
                    (!is_first && (x.is_some() || gap != 0.0)).then_some(sideways),
                    (run.rise != rise).then_some(("dy", (rise - run.rise) * size)),
                ];
                write_run(run, set.face, moves, size, out);
                gap = 0.0;
                rise = run.rise;
                is_first = false;
            }
            Piece::Move(distance) => gap += distance * size,
            Piece::Rule(_) => {}
        }
        x = x.map(|x| x + Measure::of(std::slice::from_ref(piece)).advance * size);
    }
}

fn write_run(run: &Run, outer: Face, moves: [Option<(&str, f64)>; 2], size: f64, out: &mut Out) {
    if run.face == outer && run.scale == 1.0 && moves == [None; 2] {
        return escape(&run.text, out);
    }
    out.text("<tspan");
    moves.into_iter().flatten().for_each(|(name, length)| attribute(name, length, out));
    if run.face.family != outer.family {
        write_family(run.face.name(), out);
    }
    if run.scale != 1.0 {
        attribute("font-size", run.scale * size, out);
    }
    write_emphasis(run.face, outer, out);
    escape(&run.text, out.text(">"));
    out.text("</tspan>");
}

fn write_emphasis(face: Face, outer: Face, out: &mut Out) {
    if face.bold != outer.bold {
        out.text(if face.bold { " font-weight=\"bold\"" } else { " font-weight=\"normal\"" });
    }
    if face.italic != outer.italic {
        out.text(if face.italic { " font-style=\"italic\"" } else { " font-style=\"normal\"" });
    }
}

/// Names the family of a PostScript font, and then the fonts with the same widths.
fn write_family(font: &str, out: &mut Out) {
    out.text(" font-family=\"");
    if Face::standard(font).is_none() {
        let family = font.split('-').next().unwrap_or(font);
        // Nothing that could end a string of CSS.
        let is_plain =
            |character: &char| character.is_alphanumeric() || " _.+".contains(*character);
        escape(&format!("'{}',", String::from_iter(family.chars().filter(is_plain))), out);
    }
    let family = Face::of(font).family;
    for name in family.names() {
        out.text("'").text(name).text("',");
    }
    out.text(match family {
        Family::Courier => "monospace",
        _ if family.is_sans_serif() => "sans-serif",
        _ => "serif",
    });
    out.text("\"");
}

/// Writes `text` as ASCII that is safe in an element or between double quotes.
pub(super) fn escape(text: &str, out: &mut Out) {
    for character in text.chars() {
        match character {
            '&' => out.text("&amp;"),
            '<' => out.text("&lt;"),
            '>' => out.text("&gt;"),
            '"' => out.text("&quot;"),
            ' '..='~' => out.bytes(&[character as u8]),
            // XML has no way to write most of these.
            _ if character.is_control() => out.text(" "),
            '\u{fffe}' | '\u{ffff}' => out.text("&#xfffd;"),
            _ => out.text(&format!("&#x{:x};", u32::from(character))),
        };
    }
}
