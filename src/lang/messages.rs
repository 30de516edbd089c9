//! Phrasing that the languages' messages share.

use std::fmt::Display;

/// How many items a message lists. A caller need not find more than one beyond that.
pub const MAX_LISTED: usize = 8;

/// Such as "a, b and c", where `conjunction` is "and". A long list ends in "and others".
pub fn listed(items: impl IntoIterator<Item: Display>, conjunction: &str) -> String {
    let mut items = items.into_iter().map(|item| item.to_string());
    let mut shown: Vec<String> = items.by_ref().take(MAX_LISTED).collect();
    shown.extend(items.next().map(|_| "others".into()));
    match &shown[..] {
        [] | [_] => shown.concat(),
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// The word that `text` starts with, or else its first character.
pub fn first_token(text: &str, is_in_word: impl Fn(char) -> bool) -> &str {
    let word = text.find(|character| !is_in_word(character)).unwrap_or(text.len());
    &text[..word.max(text.chars().next().map_or(0, char::len_utf8))]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_prose() {
        assert_eq!(listed(1..1, "and"), "");
        assert_eq!(listed(1..=1, "and"), "1");
        assert_eq!(listed(1..=3, "or"), "1, 2 or 3");
        assert_eq!(listed(1..=8, "and"), "1, 2, 3, 4, 5, 6, 7 and 8");
        assert_eq!(listed(1.., "and"), "1, 2, 3, 4, 5, 6, 7, 8 and others");
    }

    #[test]
    fn a_token_is_a_word_or_one_character() {
        for (text, token) in [("été + 1", "été"), ("−1", "−"), ("ab", "ab"), ("", "")] {
            assert_eq!(first_token(text, char::is_alphanumeric), token);
        }
    }
}
