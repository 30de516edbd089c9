//! Numbers as text: fixed point for outputs, which reject exponents, and `%g` for people.

const POWERS_OF_TEN: [u64; 10] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

/// Appends `value` rounded to `decimals` (at most 9), with no trailing zeros and never as `-0`.
#[inline(always)]
pub fn push_trimmed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    /// Adding this leaves a number rounded to a whole in the low bits, with no conversion.
    const ROUNDER: f64 = (1_u64 << 52) as f64;
    if decimals <= 3 && value.abs() < 999_999.0 {
        let scaled = (value.abs() * POWERS_OF_TEN[decimals] as f64 + ROUNDER).to_bits() as u32;
        push_thousandths(text, value < 0.0, scaled * POWERS_OF_TEN[3 - decimals] as u32);
    } else {
        push_any_trimmed(text, value, decimals);
    }
}

fn push_any_trimmed(text: &mut Vec<u8>, value: f64, decimals: usize) {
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

/// For each number below 1000, in the bytes of a word: three digits, or a point and three decimals.
/// The last byte says how many of those are left once needless zeros are dropped.
static DIGITS: [[u64; 2]; 1000] = {
    let (mut table, mut number) = ([[0; 2]; 1000], 0);
    while number < 1000 {
        let [a, b, c] = [number / 100, number / 10 % 10, number % 10];
        let leading = if a > 0 { 3 } else { 1 + (b > 0) as u8 };
        let trailing = if c > 0 {
            4
        } else if b > 0 {
            3
        } else {
            2 * (a > 0) as u8
        };
        let [a, b, c] = [b'0' + a as u8, b'0' + b as u8, b'0' + c as u8];
        table[number] = [
            u64::from_le_bytes([a, b, c, 0, 0, 0, 0, leading]),
            u64::from_le_bytes([b'.', a, b, c, 0, 0, 0, trailing]),
        ];
        number += 1;
    }
    table
};

/// Nearly every coordinate comes this way, and a large picture is little else. Storing whole words
/// and dropping some bytes is much cheaper than copying a few.
#[inline]
fn push_thousandths(text: &mut Vec<u8>, is_negative: bool, thousandths: u32) {
    let (start, whole) = (text.len(), thousandths as usize / 1000);
    text.extend_from_slice(&[b'-'; 24]);
    let (room, mut length) =
        (&mut text[start..][..24], usize::from(is_negative && thousandths > 0));
    let mut put = |word: u64, count: u64| {
        room[length..][..8].copy_from_slice(&word.to_le_bytes());
        length += count as usize & 7;
    };
    let first = DIGITS[if whole < 1000 { whole } else { whole / 1000 }][0];
    put(first >> (24 - 8 * (first >> 56)), first >> 56);
    if whole >= 1000 {
        put(DIGITS[whole % 1000][0], 3);
    }
    let fraction = DIGITS[thousandths as usize % 1000][1];
    put(fraction, fraction >> 56);
    text.truncate(start + length);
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
        for (step, decimals) in (1..2200).zip((0..6).cycle()) {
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
