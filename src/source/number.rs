//! Numbers as text: fixed point for outputs, which reject exponents, and `%g` for people.

const POWERS_OF_TEN: [u64; 10] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

/// Numbers below this, which nearly all coordinates are, are put together from tables.
const SHORT: f64 = 999_999.0;
/// The length of such a number with one separator, and how many bytes writing them may touch.
const LONGEST_SHORT: usize = 12;
const ROOM: usize = 24;

/// Appends `value` rounded to `decimals` (at most 9), with no trailing zeros and never as `-0`.
#[inline(always)]
pub fn push_trimmed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    if decimals <= 3 && value.abs() < SHORT {
        push_thousandths(text, scaled(value, decimals) * POWERS_OF_TEN[3 - decimals] as i32);
    } else {
        push_any_trimmed(text, value, decimals);
    }
}

/// Appends `values` as `push_trimmed` does with three decimals, with `separator` between them.
///
/// A large picture is little else, and it is much quicker to make room for all of them at once.
#[inline(always)]
pub fn push_list(text: &mut Vec<u8>, values: &[f64], separator: u8) {
    if values.is_empty() || !values.iter().fold(true, |all, value| all & (value.abs() < SHORT)) {
        return push_any_list(text, values, separator);
    }
    let mut end = text.len();
    text.resize(end + ROOM + LONGEST_SHORT * (values.len() - 1), 0);
    let bytes = text.as_mut_slice();
    for &value in values {
        let room = &mut bytes[end..][..ROOM];
        let length = put_thousandths(room, scaled(value, 3));
        room[length] = separator;
        end += length + 1;
    }
    text.truncate(end - 1);
}

#[cold]
fn push_any_list(text: &mut Vec<u8>, values: &[f64], separator: u8) {
    for (index, &value) in values.iter().enumerate() {
        text.extend((index > 0).then_some(separator));
        push_trimmed(text, value, 3);
    }
}

/// A short `value` as a whole number of its last decimal.
#[inline(always)]
fn scaled(value: f64, decimals: usize) -> i32 {
    /// Adding this leaves a number rounded to a whole in the low bits, with no conversion.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    (value * POWERS_OF_TEN[decimals] as f64 + ROUNDER).to_bits() as i32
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

/// Up to seven characters, and in the last byte how many of them there are.
type Word = [u8; 8];

/// The digits of each whole number below this are in a table.
const TABLED: usize = 4000;

static WHOLES: [Word; TABLED] = {
    let (mut table, mut number) = ([[0; 8]; TABLED], 0);
    while number < TABLED {
        let length = if number == 0 { 1 } else { number.ilog10() as usize + 1 };
        let mut place = 0;
        while place < length {
            let digit = number as u64 / POWERS_OF_TEN[length - 1 - place] % 10;
            table[number][place] = b'0' + digit as u8;
            place += 1;
        }
        table[number][7] = length as u8;
        number += 1;
    }
    table
};

/// A point and three decimals, of which the count leaves out what is needless.
static FRACTIONS: [Word; 1000] = {
    let (mut table, mut number) = ([[0; 8]; 1000], 0);
    while number < 1000 {
        let [a, b, c] = [(number / 100) as u8, (number / 10 % 10) as u8, (number % 10) as u8];
        let length = match [a, b, c] {
            [0, 0, 0] => 0,
            [_, 0, 0] => 2,
            [_, _, 0] => 3,
            _ => 4,
        };
        table[number] = [b'.', b'0' + a, b'0' + b, b'0' + c, 0, 0, 0, length];
        number += 1;
    }
    table
};

#[inline]
fn push_thousandths(text: &mut Vec<u8>, thousandths: i32) {
    let start = text.len();
    text.extend_from_slice(&[0; ROOM]);
    let length = put_thousandths(&mut text[start..][..ROOM], thousandths);
    text.truncate(start + length);
}

/// Writes at the start of `room`, and gives the length. Storing whole words and then writing over
/// some of their bytes is much cheaper than copying a few.
#[inline(always)]
fn put_thousandths(room: &mut [u8], thousandths: i32) -> usize {
    let size = thousandths.unsigned_abs();
    let (whole, fraction) = ((size / 1000) as usize, (size % 1000) as usize);
    room[0] = b'-';
    let mut length = usize::from(thousandths < 0);
    let mut put = |word: &Word| {
        room[length..][..8].copy_from_slice(word);
        length += usize::from(word[7] & 7);
    };
    if let Some(word) = WHOLES.get(whole) {
        put(word);
    } else {
        let [_, a, b, c, ..] = FRACTIONS[whole % 1000];
        put(&WHOLES[whole / 1000]);
        put(&[a, b, c, 0, 0, 0, 0, 3]);
    }
    put(&FRACTIONS[fraction]);
    length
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
    fn a_list_has_the_same_numbers() {
        let values = [0.0, -0.0004, -7.25, 999.9996, 3999.5, -4000.0, 40_007.01, -999_998.125];
        let written = "0,0,-7.25,1000,3999.5,-4000,40007.01,-999998.125";
        let (longest, mut text) = ([-999_998.125; 40], Vec::new());
        push_list(&mut text, &longest, b' ');
        assert_eq!(text, ["-999998.125"; 40].join(" ").as_bytes());
        let with_a_long_one = [&values[..], &[1e7]].concat();
        for (values, expected) in
            [(&values[..], written), (&with_a_long_one, &format!("{written},10000000")), (&[], "")]
        {
            let mut text = b"(".to_vec();
            push_list(&mut text, values, b',');
            assert_eq!(text[1..], *expected.as_bytes());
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
