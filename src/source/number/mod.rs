//! Numbers as text: fixed point for outputs, which reject exponents, and `%g` for people.

mod short;

/// Appends `value` with exactly `decimals` (at most 9) decimals, and never as `-0`.
pub fn push_fixed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    let unit = 10_u64.pow(decimals as u32);
    let scaled = (value.abs() * unit as f64).round_ties_even();
    if scaled >= 1e18 {
        text.extend(format!("{value:.decimals$}").bytes());
        return;
    }
    let scaled = scaled as u64;
    if value < 0.0 && scaled > 0 {
        text.push(b'-');
    }
    let mut digits = itoa::Buffer::new();
    text.extend(digits.format(scaled / unit).bytes());
    if decimals > 0 {
        text.push(b'.');
        // The leading 1 of `unit` keeps the zeros at the start of the fraction.
        text.extend(digits.format(unit + scaled % unit).bytes().skip(1));
    }
}

/// The same, with no trailing zeros.
#[inline]
pub fn push_trimmed(text: &mut Vec<u8>, value: f64, decimals: usize) {
    if decimals == 3 && value.abs() < short::LIMIT {
        short::push(text, value);
    } else {
        push_without_tables(text, value, decimals);
    }
}

fn push_without_tables(text: &mut Vec<u8>, value: f64, decimals: usize) {
    push_fixed(text, value, decimals);
    if decimals > 0 {
        while text.pop_if(|last| *last == b'0').is_some() {}
        text.pop_if(|last| *last == b'.');
    }
}

/// `value` as `push_trimmed` writes it.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let mut text = Vec::new();
    push_trimmed(&mut text, value, decimals);
    text.into_iter().map(char::from).collect()
}

/// `value` as C's `%g` prints it.
pub fn general(value: f64) -> impl std::fmt::Display {
    // The crate chooses the notation before it rounds, and so would write 999999.7 as 1000000.
    gpoint::GPoint(format!("{value:.5e}").parse().unwrap_or(value))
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
    fn the_tables_agree_with_the_general_method() {
        for value in (-20_000..20_000)
            .flat_map(|step| [0.0005, 0.0625, 0.50007].map(|size| f64::from(step) * size))
        {
            let mut fixed = Vec::new();
            push_fixed(&mut fixed, value, 3);
            let fixed = String::from_utf8(fixed).unwrap();
            assert_eq!(trimmed(value, 3), fixed.trim_end_matches('0').trim_end_matches('.'));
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
