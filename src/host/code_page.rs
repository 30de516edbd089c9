//! Notices labels that were saved in some other code page than the one we take single bytes for.
//!
//! Such a file does not say what it is in, but its words make no sense in Windows-1252.

use crate::figure::{Figure, Item};
use crate::source::{Context, Diagnostic, Encoding};

/// The accented letters of each group of languages that Windows-1252 serves, in lower case.
const ALPHABETS: [&str; 8] = [
    "àâæçéèêëîïôœùûüÿ",
    "äöüßé",
    "áéíñóúüàèòïç",
    "áàâãçéêíóôõú",
    "àèéìíîòóù",
    "åäæöøéüšž",
    "áðéíóúýþæöø",
    "áéèëíïóöúü",
];
/// Signs that stand next to a letter in Western text.
const SIGNS: &str = "°²³µ×÷·´‘’“”„«»–—…€ºª™®";
/// Western words have no more accented letters in a row than this; Greek and Cyrillic ones do.
const MAX_RUN: usize = 3;

/// Warns of the first label of `figure` that seems to have been misread.
pub fn check_code_page(figure: &Figure, context: &mut Context) {
    if !context.sources().any(|source| source.encoding == Encoding::Windows1252) {
        return;
    }
    let suspect = figure.items().iter().find_map(|item| {
        let Item::Label(label) = item else { return None };
        context.source_of(label.span).filter(|source| source.encoding == Encoding::Windows1252)?;
        let character = odd_character(&label.text)?;
        Some((label.span, character, Encoding::windows_byte(character)?))
    });
    if let Some((span, character, byte)) = suspect {
        let message = format!(
            "this label is not UTF-8, so byte {byte:#04X} was read as Windows-1252's `{character}`"
        );
        let hint =
            "if the file is in another code page, convert it, as by `iconv -f ISO-8859-2 -t UTF-8`";
        context.report(Diagnostic::warning(span, message).hint(hint));
    }
}

/// The first character of `text` that no Western writer would have put there.
fn odd_character(text: &str) -> Option<char> {
    let characters: Vec<char> = text.chars().collect();
    let is_letter = |at: usize| characters.get(at).is_some_and(|it| it.is_alphabetic());
    let mut alphabets = ALPHABETS.to_vec();
    let mut run = 0;
    for (at, &character) in characters.iter().enumerate() {
        run = if character.is_ascii() { 0 } else { run + 1 };
        let follows_letter = at > 0 && is_letter(at - 1);
        let is_odd = match character {
            _ if character.is_ascii() || Encoding::windows_byte(character).is_none() => false,
            '¡' | '¿' => follows_letter,
            '²' | '³' => is_letter(at + 1),
            _ if SIGNS.contains(character) => false,
            _ if character.is_alphabetic() => {
                alphabets.retain(|letters| character.to_lowercase().all(|it| letters.contains(it)));
                alphabets.is_empty() || run > MAX_RUN
            }
            _ => character.is_control() || follows_letter || is_letter(at + 1),
        };
        if is_odd {
            return Some(character);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::odd_character;

    #[test]
    fn western_text_passes() {
        for text in [
            "créée à Noël",
            "Größe",
            "¿Qué año?",
            "ações",
            "blåbær",
            "45° ± 2, £5, m², 3 µm",
            "l’œil",
        ] {
            assert_eq!(odd_character(text), None, "{text}");
        }
    }

    #[test]
    fn other_code_pages_do_not() {
        // Łódź, koło, červený, Привет in KOI8-R and Windows-1251, and γωνία.
        for text in ["£ód¼", "ko³o", "èervený", "ðÒÉ×ÅÔ", "Ïðèâåò", "ãùíßá"]
        {
            assert!(odd_character(text).is_some(), "{text}");
        }
    }
}
