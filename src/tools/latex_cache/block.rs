//! A block as `figsplice.sty` describes it: lines of fields, an empty line, then the source.

use std::path::Path;
use std::sync::Arc;

use super::job::{Key, first_word};
use crate::host::latex::code::blank_opening_comment;
use crate::host::latex::{heading, one_line};
use crate::host::{Block, Host, Separator, parse_options};
use crate::lang::{Language, Options};
use crate::render::Format;
use crate::source::{Result, Source};

/// Follows the key in the name that messages give a block's options.
pub const OPTIONS_SUFFIX: &str = "[]";

/// A package asks in the format that it reads, and a copy of an old one may lie beside a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Version {
    One,
    #[default]
    Two,
}

/// How a figure becomes something that TeX can read: the block's `format` field.
#[derive(Clone, Copy, Default)]
pub enum Route {
    /// The package's own format.
    #[default]
    Auto,
    Direct(Format),
    /// The package's own, unless the figure holds raw PSTricks.
    Mixed,
    /// That of `eukleides.sty` in PDF mode: the package's own where that will do, else what
    /// `euktopdf` makes.
    Euktopdf,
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
            Self::Auto => Format::Pgf,
            Self::Direct(format) => format,
            Self::Mixed | Self::Euktopdf => Format::Pstricks,
        }
    }
}

#[derive(Default)]
pub struct Description {
    pub version: Version,
    language: String,
    pub route: Route,
    /// The options from `\figsplicesetup`.
    defaults: Vec<u8>,
    options: Vec<u8>,
    pub file: Option<String>,
    /// The folder of the `\import` that it stands in.
    folder: Option<String>,
    /// Whether it stood in the argument of a command, where its line ends became blanks.
    pub is_joined: bool,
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
        let version = match lines.next()? {
            b"figsplice block 1" => Version::One,
            b"figsplice block 2" => Version::Two,
            _ => return None,
        };
        let mut block = Self { version, source: text[end + 2..].into(), ..Self::default() };
        blank_opening_comment(&mut block.source);
        for (name, value) in lines.map(first_word) {
            let text = || String::from_utf8_lossy(value).into_owned();
            match name {
                b"language" => block.language = text(),
                b"format" => block.route = Route::named(&text()),
                b"defaults" => block.defaults = value.into(),
                b"options" => block.options = value.into(),
                b"file" => block.file = Some(text()),
                b"folder" => block.folder = Some(text()),
                b"lines" => block.is_joined = true,
                b"after" => block.after = Some(text().parse().ok()?),
                b"preamble" => block.preamble = unescape(value),
                // These only make the key differ.
                b"size" | b"variant" => {}
                _ => return None,
            }
        }
        Some(block)
    }

    pub fn language(&self) -> Option<Language> {
        Language::named(&self.language)
    }

    /// Whether later blocks may build on it. The package decides this by the same field.
    pub fn is_chained(&self) -> bool {
        self.language().is_some_and(|language| language.spec().keeps_definitions)
    }

    /// The block to draw, with the `size` that TeX has worked out. Its messages name `key` for a
    /// file, and count lines from its start.
    pub fn to_block(&self, key: &Key, size: &Options) -> Block {
        let text = [&self.defaults[..], b"\n", &self.options].concat();
        let opening = Source::shared(format!("{key}{OPTIONS_SUFFIX}"), text);
        let make = |bytes| Source::new(key.to_string(), bytes);
        let mut body = one_line::source(self.language(), &self.source, make, self.is_joined);
        body.path = self.folder.as_ref().map(|folder| Path::new(folder).join(&body.name));
        let heading = self.heading(&opening, size).and_then(|(language, options)| {
            if self.is_joined {
                one_line::refuse_comment(language, &body)?;
            }
            Ok((language, options))
        });
        Block { body: Arc::new(body), opening, heading }
    }

    fn heading(&self, opening: &Source, size: &Options) -> Result<(Language, Options)> {
        let middle = opening.text.find('\n').unwrap_or_default();
        let defaults = parse_options(opening, 0..middle, Separator::Comma)?;
        let options = parse_options(opening, middle..opening.text.len(), Separator::Comma)?;
        let file = self.file.as_deref().map(|name| (name, opening.span(0..0)));
        let (language, options) = heading::complete(self.language(), options, file)?;
        let mut options = heading::after_defaults(defaults, options, language);
        options.0.extend_from_slice(&size.0);
        Ok((language, options))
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
        assert!(Description::parse(b"figsplice block 2^^Jcolour red^^J^^Jx").is_none());
        assert!(Description::parse(b"figsplice block 3^^Jlanguage nell^^J^^Jx").is_none());
    }
}
