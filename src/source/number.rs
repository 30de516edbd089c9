//! Numbers as text: fixed point for outputs, which reject exponents, and `%g` for people.

const POWERS_OF_TEN: [u64; 10] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

/// Appends `value` rounded to `decimals` (at most 9), with no trailing zeros and never as `-0`.
#[inline]
pub fn push_trimmed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    if decimals <= 3 && value.abs() < 999_999.0 {
        let scaled = (value.abs() * POWERS_OF_TEN[decimals] as f64 + 0.5) as u32;
        return push_thousandths(text, value < 0.0, scaled * POWERS_OF_TEN[3 - decimals] as u32);
    }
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

/// The three digits of each number below 1000, one in each byte, the first lowest.
static DIGITS: [u32; 1000] = {
    let (mut table, mut number) = ([0; 1000], 0);
    while number < 1000 {
        table[number as usize] = number / 100 + ((number / 10 % 10) << 8) + ((number % 10) << 16);
        number += 1;
    }
    table
};

/// Nearly every coordinate comes this way, and a large picture is little else.
#[inline]
fn push_thousandths(text: &mut Vec<u8>, is_negative: bool, thousandths: u32) {
    push_word(text, b'-'.into(), u32::from(is_negative && thousandths > 0));
    let (whole, fraction) = (thousandths as usize / 1000, DIGITS[thousandths as usize % 1000]);
    let digits = u64::from(DIGITS[whole / 1000]) | u64::from(DIGITS[whole % 1000]) << 24;
    let leading_zeros = (digits | 1 << 40).trailing_zeros() / 8;
    let ascii = digits | u64::from_le_bytes(*b"00000000");
    push_word(text, ascii >> (8 * leading_zeros), 6 - leading_zeros);
    let length = if fraction == 0 { 0 } else { 5 - fraction.leading_zeros() / 8 };
    push_word(text, u64::from(fraction << 8 | u32::from_le_bytes(*b".000")), length);
}

/// Storing all eight bytes and dropping some is much cheaper than copying a few.
#[inline]
fn push_word(text: &mut Vec<u8>, bytes: u64, length: u32) {
    let end = text.len() + length as usize;
    text.extend_from_slice(&bytes.to_le_bytes());
    text.truncate(end);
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
    fn agrees_with_the_standard_library() {
        for (step, decimals) in (1..3000).zip((0..6).cycle()) {
            let value = (-1.007_f64).powi(step) + 0.123_456_7;
            let standard = format!("{value:.decimals$}");
            let expected = if decimals == 0 {
                &standard
            } else {
                standard.trim_end_matches('0').trim_end_matches('.')
            };
            assert_eq!(trimmed(value, decimals), expected);
        }
    }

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
