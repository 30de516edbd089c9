//! What EPS and PDF share: shapes, styles and clips in the operators of a PDF page.
//!
//! EPS defines the same operators in its prolog. A style is written only where it changes.

use super::Out;
use crate::figure::{Color, Dash, Label, Point, Rect, Segment, Shape, Stroke, Style, Vector};

/// Keeps the lines of a long path within the 255 characters that PostScript's conventions allow.
const SEGMENTS_A_LINE: usize = 3;

/// What the reader's graphics state holds; `None` where that is not known.
#[derive(Default)]
pub struct Painter<'f> {
    fill: Option<Color>,
    color: Option<Color>,
    width: Option<f64>,
    cap: Option<u8>,
    join: Option<u8>,
    dash: Option<Option<&'f Dash>>,
}

/// Stores `wanted`, and tells whether that is a change.
#[inline]
pub fn changes<T: PartialEq + Copy>(current: &mut Option<T>, wanted: T) -> bool {
    current.replace(wanted) != Some(wanted)
}

impl<'f> Painter<'f> {
    /// Starts a page that shows `bounds`.
    pub fn new(bounds: Rect, background: Option<Color>, out: &mut Out) -> Self {
        out.text("1 0 0 1 ").point(-bounds.min, " ").line(" cm");
        if let Some(color) = background {
            write_fill_color(color, out);
            trace(&Shape::rectangle(bounds), out);
            out.line("f");
        }
        Self {
            fill: background.or(Some(Color::BLACK)),
            color: Some(Color::BLACK),
            width: Some(1.0),
            cap: Some(0),
            join: Some(0),
            dash: Some(None),
        }
    }

    /// Paints the outline that `trace` writes.
    #[inline]
    pub fn paint(&mut self, style: &'f Style, out: &mut Out, trace: impl FnOnce(&mut Out)) {
        if let Some(fill) = style.fill {
            self.fill_color(fill.color.unwrap_or(Color::BLACK), out);
        }
        if let Some(stroke) = &style.stroke {
            self.stroke(stroke, out);
        }
        trace(out);
        out.line(operator(style).unwrap_or("n"));
    }

    pub fn begin_clip(&self, outline: &Shape, out: &mut Out) {
        out.text("q ");
        if outline.bounds().is_some() {
            trace(outline, out);
        } else {
            out.text("0 0 m h ");
        }
        out.line("W n");
    }

    pub fn end_clip(&mut self, out: &mut Out) {
        out.line("Q");
        *self = Self::default();
    }

    /// Sets the colour and the transform of `label`,
    /// and lets `write` put its text at the point given.
    ///
    /// Tells whether the state, and so the font, went back to what it was before.
    pub fn label(
        &mut self,
        label: &Label,
        out: &mut Out,
        write: impl FnOnce(Point, &mut Out),
    ) -> bool {
        self.fill_color(label.color.unwrap_or(Color::BLACK), out);
        let matrix = &label.transform.to_array()[..4];
        if matrix == [1.0, 0.0, 0.0, 1.0] {
            write(label.position(), out);
            return false;
        }
        // Text squashed to a line shows nothing, and PostScript would stop at it.
        let longest = matrix.iter().fold(0.0, |longest, part| part.abs().max(longest));
        if label.transform.determinant().abs() > 1e-5 * longest * longest.max(1.0) {
            out.text("q ").list::<6>(matrix, " ").text(" ");
            out.point(label.position(), " ").line(" cm");
            write(Point::zero(), out);
            out.line("Q");
        }
        true
    }

    #[inline]
    fn fill_color(&mut self, color: Color, out: &mut Out) {
        if changes(&mut self.fill, color) {
            write_fill_color(color, out);
        }
    }

    #[inline]
    fn stroke(&mut self, stroke: &'f Stroke, out: &mut Out) {
        let color = stroke.color.unwrap_or(Color::BLACK);
        if changes(&mut self.color, color) {
            write_stroke_color(color, out);
        }
        if changes(&mut self.width, stroke.points_wide()) {
            out.number(stroke.points_wide()).text(" w ");
        }
        if changes(&mut self.cap, stroke.cap as u8) {
            out.bytes(&[b'0' + stroke.cap as u8]).text(" J ");
        }
        if changes(&mut self.join, stroke.join as u8) {
            out.bytes(&[b'0' + stroke.join as u8]).text(" j ");
        }
        if changes(&mut self.dash, stroke.dash.as_ref()) {
            write_dash(stroke.dash.as_ref(), out);
        }
    }
}

/// The operator that paints in `style`; `None` if that paints nothing.
#[inline]
pub fn operator(style: &Style) -> Option<&'static str> {
    match (style.fill, &style.stroke) {
        (None, None) => None,
        (None, Some(_)) => Some("S"),
        (Some(_), None) => Some("f"),
        (Some(_), Some(_)) => Some("B"),
    }
}

pub fn write_fill_color(color: Color, out: &mut Out) {
    write_color(color, [" g ", " rg ", " k "], out);
}

pub fn write_stroke_color(color: Color, out: &mut Out) {
    write_color(color, [" G ", " RG ", " K "], out);
}

/// Writes the parts of `color`, and the one of the three operators that suits them.
fn write_color(color: Color, [gray, rgb, cmyk]: [&str; 3], out: &mut Out) {
    match color {
        Color::Rgb([red, green, blue]) if red == green && green == blue => {
            out.number(red).text(gray)
        }
        Color::Rgb(_) => out.color(color, " ").text(rgb),
        Color::Cmyk(_) => out.color(color, " ").text(cmyk),
    };
}

fn write_dash(dash: Option<&Dash>, out: &mut Out) {
    // A pattern that rounds to nothing but zeros is an error in both languages.
    let Some(dash) = dash.filter(|dash| dash.pattern.iter().any(|&length| length >= 0.001)) else {
        out.text("[] 0 d ");
        return;
    };
    out.text("[").list::<4>(&dash.pattern, " ").text(" ] ").number(dash.phase()).line(" d");
}

#[inline]
pub fn trace(shape: &Shape, out: &mut Out) {
    trace_from(Vector::zero(), shape, out);
}

/// Writes the outline of `shape`, measured from `origin`.
#[inline]
pub fn trace_from(origin: Vector, shape: &Shape, out: &mut Out) {
    let mut count = 0;
    shape.for_each_segment(&mut |segment| {
        match segment.map(|point| point - origin) {
            Segment::Move(to) => out.point(to, " ").text(" m"),
            Segment::Line(to) => out.point(to, " ").text(" l"),
            Segment::Cubic(first, second, to) => {
                out.point(first, " ").text(" ").point(second, " ").text(" ");
                out.point(to, " ").text(" c")
            }
            Segment::Close => out.text("h"),
        };
        count += 1;
        if count % SEGMENTS_A_LINE == 0 {
            out.newline();
        } else {
            out.text(" ");
        }
    });
}

/// Writes a string of PostScript or PDF, in printable ASCII.
pub fn literal(bytes: &[u8], out: &mut Out) {
    out.text("(");
    bytes.iter().for_each(|&byte| escape(byte, out));
    out.text(")");
}

/// Writes one byte of such a string.
#[inline]
pub fn escape(byte: u8, out: &mut Out) {
    match byte {
        b'(' | b')' | b'\\' => out.bytes(&[b'\\', byte]),
        b' '..=b'~' => out.bytes(&[byte]),
        _ => out.bytes(&[b'\\', b'0' + (byte >> 6), b'0' + (byte >> 3 & 7), b'0' + (byte & 7)]),
    };
}

/// A font size that does not round to zero, at which PostScript would stop.
pub fn visible(size: f64) -> f64 {
    size.max(0.001)
}
