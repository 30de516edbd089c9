//! Tests of the `3dldf` command, and of our drawing against MetaPost's.

mod colors;
mod command;
mod limits;
mod metapost;
mod original;

/// The numbers in `text`, in order.
fn numbers(text: &str) -> Vec<f64> {
    let words = text.split(|character: char| !matches!(character, '0'..='9' | '.' | '-'));
    words.filter_map(|word| word.parse().ok()).collect()
}

#[track_caller]
fn assert_numbers(found: &[f64], expected: &[f64], tolerance: f64, what: &str) {
    let close =
        found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() <= tolerance);
    assert!(
        close && found.len() == expected.len(),
        "{what}:\n   found {found:?}\nexpected {expected:?}"
    );
}
