//! Turns the bytes of a picture source into text, however an editor saved them.
//!
//! The text has no byte order mark, and every line ends in one `\n`. It has no-break spaces only
//! if they group the thousands of numbers.

/// How a source was saved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf16,
    /// Also stands for Latin-1, which it contains.
    Windows1252,
}

/// Bytes 0x80 to 0x9F. The five unassigned ones keep their number, so decoding can be undone.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

impl Encoding {
    /// Whether `start`, the first bytes of a file, are UTF-16.
    pub fn is_utf16(start: &[u8]) -> bool {
        utf16_unit_reader(start).is_some()
    }

    /// `text` for a document in this encoding. What a single byte cannot hold stays UTF-8.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let single_bytes =
            (self == Self::Windows1252).then(|| text.chars().map(Self::windows_byte).collect());
        single_bytes.flatten().unwrap_or_else(|| text.into())
    }

    /// The byte that stands for `character` in Windows-1252.
    pub fn windows_byte(character: char) -> Option<u8> {
        match WINDOWS_1252.iter().position(|&known| known == character) {
            Some(index) => Some(0x80 + index as u8),
            None => u8::try_from(character).ok(),
        }
    }
}

/// Decodes `bytes` as UTF-16 if they look like it, else as UTF-8 with stray bytes in Windows-1252.
pub fn decode(bytes: Vec<u8>) -> (String, Encoding) {
    let (text, encoding) = if let Some(read_unit) = utf16_unit_reader(&bytes) {
        let units = bytes.chunks_exact(2).map(|pair| read_unit([pair[0], pair[1]]));
        let characters = char::decode_utf16(units).map(|unit| unit.unwrap_or('\u{fffd}'));
        (characters.collect(), Encoding::Utf16)
    } else {
        match String::from_utf8(bytes) {
            Ok(text) => (text, Encoding::Utf8),
            Err(error) => decode_mixed(error.as_bytes()),
        }
    };
    (normalize(text), encoding)
}

/// Without a byte order mark, two opening ASCII characters give UTF-16 away.
fn utf16_unit_reader(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// Files that have been edited for decades hold both encodings.
fn decode_mixed(bytes: &[u8]) -> (String, Encoding) {
    let character = |&byte: &u8| match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    let mut text = String::with_capacity(bytes.len());
    let mut has_utf8 = false;
    for chunk in bytes.utf8_chunks() {
        has_utf8 |= !chunk.valid().is_ascii();
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(character));
    }
    (text, if has_utf8 { Encoding::Utf8 } else { Encoding::Windows1252 })
}

/// Turns no-break spaces into plain ones, unless they all group thousands: as plain spaces those
/// would silently make two numbers of one.
fn with_plain_spaces(text: &str) -> String {
    const NO_BREAK: [char; 2] = ['\u{a0}', '\u{202f}'];
    let is_grouping = |(at, space): (usize, &str)| {
        let before = text[..at].bytes().rev().take_while(u8::is_ascii_digit).count();
        let after = text[at + space.len()..].bytes().take_while(u8::is_ascii_digit).count();
        (1..=3).contains(&before) && after == 3 && !text[..at - before].ends_with('.')
    };
    let all_group = text.match_indices(NO_BREAK).all(is_grouping);
    text.replace(NO_BREAK, if all_group { "\u{a0}" } else { " " })
}

fn normalize(mut text: String) -> String {
    if !text.is_ascii() {
        text = with_plain_spaces(&text.replace('\u{feff}', ""));
    }
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS editors end a file with Ctrl-Z.
    if text.ends_with('\u{1a}') {
        text.pop();
    }
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a “é”\nb\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let saved: [Vec<u8>; 9] = [
            b"a \x93\xc3\xa9\x94\nb\n".to_vec(),
            marked.clone().into_bytes(),
            little(&marked),
            big(&marked),
            little(TEXT),
            big(TEXT),
            b"a\xa0\x93\xe9\x94\r\nb\r\n".to_vec(),
            "a “é”\rb".into(),
            "a\u{a0}“é”\nb\n\u{1a}".into(),
        ];
        for bytes in saved {
            assert_eq!(decode(bytes.clone()).0, TEXT, "{bytes:?}");
        }
    }

    #[test]
    fn single_bytes_can_be_encoded_again() {
        for byte in 0..=255 {
            let character = decode_mixed(&[byte]).0.chars().next().unwrap();
            assert_eq!(Encoding::windows_byte(character), Some(byte));
        }
    }
}
