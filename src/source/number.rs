//! Numbers as text: fixed point for outputs, which reject exponents, and `%g` for people.

const POWERS_OF_TEN: [u64; 10] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

/// Appends `value` rounded to `decimals` (at most 9), with no trailing zeros and never as `-0`.
#[inline]
pub fn push_trimmed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    push_fixed(text, value, decimals);
    if decimals > 0 {
        while text.last() == Some(&b'0') {
            text.pop();
        }
        if text.last() == Some(&b'.') {
            text.pop();
        }
    }
}

/// Appends `value` with exactly `decimals` (at most 9) decimals, and never as `-0`.
#[inline]
pub fn push_fixed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    let unit = POWERS_OF_TEN[decimals];
    let scaled = value.abs() * unit as f64 + 0.5;
    if scaled >= 1e18 {
        return push_huge(text, value, decimals);
    }
    let scaled = scaled as i64 as u64;
    if value < 0.0 && scaled > 0 {
        text.push(b'-');
    }
    push_digits(text, scaled / unit);
    if decimals > 0 {
        text.push(b'.');
        let fraction = scaled % unit;
        for place in (0..decimals).rev() {
            text.push(b'0' + (fraction / POWERS_OF_TEN[place] % 10) as u8);
        }
    }
}

#[inline]
fn push_digits(text: &mut Vec<u8>, whole: u64) {
    // A few pushes are cheaper than a call to copy a short slice.
    for &digit in itoa::Buffer::new().format(whole).as_bytes() {
        text.push(digit);
    }
}

#[cold]
fn push_huge(text: &mut Vec<u8>, value: f64, decimals: usize) {
    text.extend(format!("{value:.decimals$}").bytes());
}

/// `value` as `push_trimmed` writes it.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let mut text = Vec::new();
    push_trimmed(&mut text, value, decimals);
    text.into_iter().map(char::from).collect()
}

/// `value` as C's `%g` prints it.
pub fn general(value: f64) -> impl std::fmt::Display {
    gpoint::GPoint(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fixed_point_has_no_exponent_and_no_negative_zero() {
        let cases = [
            (1e-5, "0"),
            (-1e-5, "0"),
            (-0.25, "-0.25"),
            (100.0, "100"),
            (9.9996, "10"),
            (1.0504, "1.05"),
        ];
        for (value, text) in cases {
            assert_eq!(trimmed(value, 3), text);
        }
        assert_eq!(trimmed(1e20, 3), "100000000000000000000");
        assert_eq!(trimmed(120.0, 0), "120");
    }
}
