//! A block as `figsplice.sty` describes it: lines of fields, an empty line, then the source.

use super::job::{Key, first_word};
use crate::host::Host;
use crate::host::latex::code::blank_opening_comment;
use crate::host::latex::heading;
use crate::host::{Block, Separator, parse_options};
use crate::lang::Language;
use crate::render::Format;
use crate::source::Source;

const FIRST_LINE: &[u8] = b"figsplice block 1";
/// Follows the key in the name that messages give a block's options.
pub const OPTIONS_SUFFIX: &str = "[]";

/// How a figure becomes something that TeX can read: the block's `format` field.
#[derive(Clone, Copy)]
pub enum Route {
    Direct(Format),
    /// PGF, unless the figure holds raw PSTricks.
    Mixed,
    /// That of `eukleides.sty` in PDF mode: PGF where that will do, else what `euktopdf` makes.
    Euktopdf,
}

impl Default for Route {
    fn default() -> Self {
        Self::Direct(Host::Latex.formats()[0])
    }
}

impl Route {
    fn named(name: &str) -> Self {
        match name {
            "mixed" => Self::Mixed,
            "euktopdf" => Self::Euktopdf,
            _ => {
                let format =
                    Format::named(name).filter(|format| Host::Latex.formats().contains(format));
                format.map(Self::Direct).unwrap_or_default()
            }
        }
    }

    /// The format that the picture is told it is drawn for.
    pub fn format(self) -> Format {
        match self {
            Self::Direct(format) => format,
            Self::Mixed | Self::Euktopdf => Format::Pstricks,
        }
    }
}

#[derive(Default)]
pub struct Description {
    language: String,
    pub route: Route,
    options: Vec<u8>,
    file: Option<String>,
    /// The block whose definitions it starts from.
    pub after: Option<Key>,
    /// The body of the `packages` environment.
    pub preamble: Vec<u8>,
    source: Vec<u8>,
}

impl Description {
    /// Reads `text`, which is in TeX's notation.
    pub fn parse(text: &[u8]) -> Option<Self> {
        let text = unescape(text);
        let end = memchr::memmem::find(&text, b"\n\n")?;
        let mut lines = text[..end].split(|&byte| byte == b'\n');
        (lines.next()? == FIRST_LINE).then_some(())?;
        let mut block = Self { source: text[end + 2..].into(), ..Self::default() };
        blank_opening_comment(&mut block.source);
        for (name, value) in lines.map(first_word) {
            let text = || String::from_utf8_lossy(value).into_owned();
            match name {
                b"language" => block.language = text(),
                b"format" => block.route = Route::named(&text()),
                b"options" => block.options = value.into(),
                b"file" => block.file = Some(text()),
                b"after" => block.after = Some(text().parse().ok()?),
                b"preamble" => block.preamble = unescape(value),
                _ => return None,
            }
        }
        Some(block)
    }

    /// Its language, if later blocks may build on it. The package decides this by the same field.
    pub fn chained_language(&self) -> Option<Language> {
        Language::named(&self.language).filter(|language| language.spec().keeps_definitions)
    }

    /// The block to draw. Its messages name `key` for a file, and count lines from its start.
    pub fn to_block(&self, key: &Key) -> Block {
        let opening = Source::shared(format!("{key}{OPTIONS_SUFFIX}"), &self.options[..]);
        let file = self.file.as_deref().map(|name| (name, opening.span(0..0)));
        let heading = parse_options(&opening, 0..opening.text.len(), Separator::Comma)
            .and_then(|options| heading::complete(Language::named(&self.language), options, file));
        Block { body: Source::shared(key.to_string(), &self.source[..]), opening, heading }
    }
}

/// Undoes TeX's notation: `^^5e` for a byte by its number, and `^^I` for a control character.
pub fn unescape(mut text: &[u8]) -> Vec<u8> {
    let digit = |byte: u8| b"0123456789abcdef".iter().position(|&known| known == byte);
    let mut bytes = Vec::with_capacity(text.len());
    loop {
        let number = |high, low| Some((digit(high)? * 16 + digit(low)?) as u8);
        let (byte, length) = match *text {
            [] => return bytes,
            [b'^', b'^', code, ..] => match text.get(3).and_then(|&low| number(code, low)) {
                Some(byte) => (byte, 4),
                None => (code ^ 0x40, 3),
            },
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        text = &text[length..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carets_are_read_as_tex_reads_them() {
        assert_eq!(unescape(b"a^^5e^^5e41^^I^^c3^^a9^^Jb^^?"), "a^^41\té\nb\x7f".as_bytes());
    }

    #[test]
    fn a_field_from_a_later_release_is_not_ignored() {
        assert!(Description::parse(b"figsplice block 1^^Jlanguage nell^^J^^Jx").is_some());
        assert!(Description::parse(b"figsplice block 1^^Jcolour red^^J^^Jx").is_none());
    }
}
