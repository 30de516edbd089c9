//! Font descriptions. Scripts were written either for PostScript (`Helvetica-Bold-12`) or for TeX
//! (`sffamily\bfseries`); here either kind works in every output.

use crate::figure::Font;

pub const DEFAULT_FONT: Font = Font::fallback("NewCenturySchlbk-Roman", 10.0);

/// LaTeX's size commands, in a 10 point document.
const TEX_SIZES: &[(&str, f64)] = &[
    ("tiny", 5.0),
    ("scriptsize", 7.0),
    ("footnotesize", 8.0),
    ("small", 9.0),
    ("normalsize", 10.0),
    ("large", 12.0),
    ("Large", 14.4),
    ("LARGE", 17.28),
    ("huge", 20.74),
    ("Huge", 24.88),
];

/// Regular, bold, slanted, and both.
type Family = [&'static str; 4];

const SERIF: Family = [
    "NewCenturySchlbk-Roman",
    "NewCenturySchlbk-Bold",
    "NewCenturySchlbk-Italic",
    "NewCenturySchlbk-BoldItalic",
];
const SANS: Family = ["Helvetica", "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"];
const TYPEWRITER: Family = ["Courier", "Courier-Bold", "Courier-Oblique", "Courier-BoldOblique"];

pub enum Description<'a> {
    PostScript(Font),
    /// The names of commands without arguments.
    Tex(Vec<&'a str>),
}

impl<'a> Description<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let text = text.trim();
        let is_name = |name: &str| {
            !name.is_empty()
                && name.chars().all(|part| part.is_ascii_alphanumeric() || " -_.+".contains(part))
        };
        if let Some((name, size)) = text.rsplit_once('-')
            && size.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        {
            let digits = size.trim_end_matches(char::is_alphabetic);
            let size = digits.parse().ok().filter(|&size| size > 0.0 && is_name(name))?;
            return Some(Self::PostScript(Font::fixed(name.to_owned(), size)));
        }
        if text.starts_with(char::is_uppercase) && is_name(text) && tex_size(text).is_none() {
            return Some(Self::PostScript(Font {
                size_is_fixed: false,
                ..Font::fixed(text.to_owned(), DEFAULT_FONT.size)
            }));
        }
        let commands: Vec<&str> =
            text.split(['\\', ' ']).filter(|command| !command.is_empty()).collect();
        commands
            .iter()
            .all(|command| command.bytes().all(|byte| byte.is_ascii_alphabetic()))
            .then_some(Self::Tex(commands))
    }
}

fn tex_size(command: &str) -> Option<f64> {
    TEX_SIZES.iter().find(|(name, _)| *name == command).map(|&(_, size)| size)
}

/// The nearest PostScript font to what TeX `commands` select,
/// and the first of them that is not known.
pub fn imitate<'a>(commands: &[&'a str]) -> (Font, Option<&'a str>) {
    let (mut family, mut bold, mut slanted) = (SERIF, false, false);
    let (mut font, mut unknown) = (DEFAULT_FONT, None);
    for &command in commands {
        match command {
            "rm" | "rmfamily" | "normalfont" => family = SERIF,
            "sf" | "sffamily" => family = SANS,
            "tt" | "ttfamily" => family = TYPEWRITER,
            "bf" | "bfseries" | "boldmath" => bold = true,
            "mdseries" => bold = false,
            "it" | "itshape" | "sl" | "slshape" | "em" => slanted = true,
            "upshape" => slanted = false,
            _ => match tex_size(command) {
                Some(size) => font = Font { size, size_is_fixed: true, ..font },
                None => unknown = unknown.or(Some(command)),
            },
        }
    }
    font.name = family[usize::from(bold) + 2 * usize::from(slanted)].into();
    font.face_is_fixed = font.name != DEFAULT_FONT.name;
    (font, unknown)
}
