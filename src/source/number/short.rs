//! Writes numbers of ordinary size from tables of digits.
//!
//! A large picture is little else. Without the tables a million Nell segments take half as long
//! again, and 100,000 Aspic shapes a fifth longer.

/// Larger numbers are left to the general method.
pub const LIMIT: f64 = 9_999.0;

/// Up to seven characters, and in the last byte how many of them there are.
type Entry = [u8; 8];

/// The digits of each whole number up to `LIMIT`.
static WHOLES: [Entry; 10_000] = {
    let mut table = [[0; 8]; 10_000];
    let mut number = 0;
    while number < table.len() {
        let length = if number == 0 { 1 } else { number.ilog10() as usize + 1 };
        let mut place = 0;
        while place < length {
            table[number][length - 1 - place] =
                b'0' + (number / 10_usize.pow(place as u32) % 10) as u8;
            place += 1;
        }
        table[number][7] = length as u8;
        number += 1;
    }
    table
};

/// A point and three decimals. The count leaves out trailing zeros, and a point with none after it.
static FRACTIONS: [Entry; 1000] = {
    let mut table = [[0; 8]; 1000];
    let mut number = 0;
    while number < table.len() {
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

/// Appends `value`, whose size is below `LIMIT`, to a thousandth and with no trailing zeros.
pub fn push(text: &mut Vec<u8>, value: f64) {
    // Floats this large have no fraction, so the sum is rounded, and its low bits are the integer.
    const NO_FRACTION: f64 = (3_u64 << 51) as f64;
    let thousandths = (value * 1000.0 + NO_FRACTION).to_bits() as i32;
    let size = thousandths.unsigned_abs() as usize;
    // Copying whole entries and dropping the excess is much quicker than copying a few bytes.
    let start = text.len();
    text.extend_from_slice(&[b'-'; 16]);
    let digits = &mut text[start..start + 16];
    let mut end = usize::from(thousandths < 0);
    for entry in [&WHOLES[size / 1000], &FRACTIONS[size % 1000]] {
        digits[end..end + 8].copy_from_slice(entry);
        end += usize::from(entry[7] % 8);
    }
    text.truncate(start + end);
}
