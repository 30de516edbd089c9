//! The raw format of `ideal -n`: one record a line, in the author's coordinates, newest first.

use std::f64::consts::TAU;
use std::rc::Rc;

use super::arithmetic::Complex;
use super::draw::{Arc, Bounds, Curve, Mark, bounds};
use super::session::Entry;
use super::syntax::{Alignment, Caption};
use crate::source::{Span, number};

const CAPTIONS: [(Alignment, &str); 3] = [
    (Alignment::Left, "...left"),
    (Alignment::Center, "...center"),
    (Alignment::Right, "...right"),
];

pub fn write(entries: &[Entry]) -> String {
    let mut text = Vec::new();
    for entry in entries {
        match entry {
            Entry::Copied(line, _) => text.extend(line.bytes().chain([b'\n'])),
            Entry::Drawing(marks, _) => {
                let Bounds { min, max } = bounds(marks);
                record(&mut text, "...maxx", &[max.re]);
                record(&mut text, "...maxy", &[max.im]);
                record(&mut text, "...minx", &[min.re]);
                record(&mut text, "...miny", &[min.im]);
                marks.iter().rev().for_each(|mark| write_mark(&mut text, mark));
            }
        }
    }
    String::from_utf8(text).expect("only strings and numbers were written")
}

fn write_mark(text: &mut Vec<u8>, mark: &Mark) {
    match mark {
        Mark::Curve(Curve::Line(from, to)) => {
            record(text, "...line", &[from.re, from.im, to.re, to.im])
        }
        Mark::Curve(Curve::Arc(arc)) => {
            let (center, end) = (arc.center, arc.start + arc.sweep);
            let [from, to] = [arc.start, end].map(|angle| arc.point_at_angle(angle));
            record(
                text,
                "...arc",
                &[center.re, center.im, from.re, from.im, to.re, to.im, arc.start, end, arc.radius],
            );
        }
        Mark::Circle(center, radius) => record(text, "...circle", &[center.re, center.im, *radius]),
        Mark::Caption(at, caption) => {
            record(text, CAPTIONS[caption.alignment as usize].1, &[at.re, at.im]);
            text.pop();
            text.extend(" '".bytes().chain(caption.text.bytes()).chain([b'\n']));
        }
        Mark::Spline(points) => {
            for (number, point) in points.iter().rev().enumerate() {
                let name = if number == 0 { "...spline" } else { "...knot" };
                record(text, name, &[point.re, point.im]);
            }
            record(text, "...endspline", &[]);
        }
    }
}

#[inline]
fn record(text: &mut Vec<u8>, name: &str, numbers: &[f64]) {
    text.extend_from_slice(name.as_bytes());
    for &number in numbers {
        text.push(b' ');
        push_general(text, number);
    }
    text.push(b'\n');
}

/// Appends `value` as `%g` does. Numbers that need no exponent are written as fixed point, without
/// which the benchmark of deep pens takes three times as long.
#[inline]
fn push_general(text: &mut Vec<u8>, value: f64) {
    /// A number below the first n of these has n decimals among its six digits.
    const POWERS: [f64; 10] = [1e5, 1e4, 1e3, 1e2, 1e1, 1.0, 1e-1, 1e-2, 1e-3, 1e-4];
    let decimals = POWERS.iter().filter(|&&power| value.abs() < power).count();
    if value == 0.0 {
        text.push(b'0');
    } else if decimals < POWERS.len() && value.abs() < 999_999.0 {
        number::push_trimmed(text, value, decimals);
    } else {
        text.extend(number::general(value).to_string().bytes());
    }
}

/// Adds the record on `line` to `marks`, and tells whether it is one. Authors may write them too.
pub fn read(line: &str, span: Span, marks: &mut Vec<Mark>) -> bool {
    let (fields, text) = line.split_once('\'').unwrap_or((line, ""));
    let mut words = fields.split_whitespace();
    let name = words.next().unwrap_or_default();
    let numbers = words.map(|word| word.parse().ok().filter(|number: &f64| number.is_finite()));
    let Some(numbers) = numbers.collect::<Option<Vec<f64>>>() else {
        return false;
    };
    let alignment = CAPTIONS.iter().find(|row| row.1 == name).map(|row| row.0);
    marks.push(match (name, &numbers[..], alignment) {
        ("...line", &[x, y, to_x, to_y], _) => {
            Mark::Curve(Curve::Line(Complex::new(x, y), Complex::new(to_x, to_y)))
        }
        ("...circle", &[x, y, radius], _) => Mark::Circle(Complex::new(x, y), radius.abs()),
        ("...arc", &[x, y, _, _, _, _, start, end, radius], _) => {
            let (start, sweep) = (start.rem_euclid(TAU), (end - start).clamp(0.0, TAU));
            let center = Complex::new(x, y);
            Mark::Curve(Curve::Arc(Arc { center, radius: radius.abs(), start, sweep }))
        }
        (_, &[x, y], Some(alignment)) => Mark::Caption(
            Complex::new(x, y),
            Rc::new(Caption { text: text.into(), alignment, span }),
        ),
        ("...spline", &[x, y], _) => Mark::Spline(vec![Complex::new(x, y)]),
        ("...knot", &[x, y], _) => {
            let Some(Mark::Spline(points)) = marks.last_mut() else { return false };
            points.push(Complex::new(x, y));
            return true;
        }
        _ => return name == "...endspline",
    });
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_writes_numbers_as_printf_does() {
        for mantissa in [1.0, -1.5, 2.345_678_9, 9.999_994, 9.999_996] {
            for exponent in -7..8 {
                let (value, mut text) = (mantissa * 10f64.powi(exponent), Vec::new());
                push_general(&mut text, value);
                assert_eq!(String::from_utf8(text).unwrap(), number::general(value).to_string());
            }
        }
    }
}
