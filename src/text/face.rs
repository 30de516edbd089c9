//! The 35 standard PostScript fonts as families and styles, and the nearest of them to any name.

use super::COMPUTER_MODERN;
use super::names::TEXT_FONTS;

/// The text families are in the order of `TEXT_FONTS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    Times,
    Helvetica,
    Courier,
    NewCentury,
    Palatino,
    Bookman,
    AvantGarde,
    HelveticaNarrow,
    Chancery,
    Symbol,
    Dingbats,
}

const TEXT_FAMILIES: [Family; TEXT_FONTS.len()] = [
    Family::Times,
    Family::Helvetica,
    Family::Courier,
    Family::NewCentury,
    Family::Palatino,
    Family::Bookman,
    Family::AvantGarde,
    Family::HelveticaNarrow,
    Family::Chancery,
];

/// Parts of a font's name that tell its kind. The first that fits decides.
const CLUES: [(Family, &[&str]); 8] = [
    (Family::Courier, &["cour", "mono", "typewriter", "consol", "cmtt", "ttfamily"]),
    (Family::HelveticaNarrow, &["narrow"]),
    (Family::AvantGarde, &["avant", "gothic", "futura"]),
    (Family::Helvetica, &["helvet", "arial", "sans", "verdana", "univers", "cmss", "sffamily"]),
    (Family::NewCentury, &["century", "schoolbook", "c059"]),
    (Family::Palatino, &["palatino", "palladio", "pagella", "p052"]),
    (Family::Bookman, &["bookman"]),
    (Family::Chancery, &["chancery", "z003"]),
];

impl Family {
    /// Whether its codes stand for signs instead of letters.
    pub fn is_symbolic(self) -> bool {
        matches!(self, Self::Symbol | Self::Dingbats)
    }

    /// What systems that look fonts up by family call it, and then the fonts with the same widths.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Times | Self::Symbol => &["Times", "Times New Roman", "Nimbus Roman"],
            Self::Helvetica => &["Helvetica", "Arial", "Nimbus Sans"],
            Self::Courier => &["Courier", "Courier New", "Nimbus Mono PS"],
            Self::NewCentury => &["New Century Schoolbook", "Century Schoolbook", "C059"],
            Self::Palatino => &["Palatino", "Palatino Linotype", "P052"],
            Self::Bookman => &["ITC Bookman", "Bookman Old Style", "URW Bookman"],
            Self::AvantGarde => &["ITC Avant Garde Gothic", "Century Gothic", "URW Gothic"],
            Self::HelveticaNarrow => &["Helvetica Narrow", "Arial Narrow", "Nimbus Sans Narrow"],
            Self::Chancery => &["ITC Zapf Chancery", "Monotype Corsiva", "Z003"],
            Self::Dingbats => &["Zapf Dingbats"],
        }
    }

    pub fn is_sans_serif(self) -> bool {
        matches!(self, Self::Helvetica | Self::HelveticaNarrow | Self::AvantGarde)
    }

    /// Whether every PDF reader has it.
    pub fn is_core(self) -> bool {
        matches!(self, Self::Times | Self::Helvetica | Self::Courier) || self.is_symbolic()
    }
}

/// One of the standard fonts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Face {
    pub family: Family,
    pub bold: bool,
    pub italic: bool,
}

impl Face {
    pub const fn regular(family: Family) -> Self {
        Self { family, bold: false, italic: false }
    }

    /// The standard font of exactly this name.
    pub fn standard(name: &str) -> Option<Self> {
        match name {
            "Symbol" => Some(Self::regular(Family::Symbol)),
            "ZapfDingbats" => Some(Self::regular(Family::Dingbats)),
            _ => {
                let at = TEXT_FONTS.as_flattened().iter().position(|&known| known == name)?;
                let family = TEXT_FAMILIES[at / 4];
                let italic = at & 2 != 0 || family == Family::Chancery;
                Some(Self { family, bold: at & 1 != 0, italic })
            }
        }
    }

    /// The standard font most like the one named.
    pub fn of(name: &str) -> Self {
        // Every label of 3DLDF has this font. Seeking clues in its name took a tenth of their time.
        if name == COMPUTER_MODERN {
            return Self::regular(Family::Times);
        }
        Self::standard(name).unwrap_or_else(|| {
            let name = name.to_ascii_lowercase();
            let has = |clues: &[&str]| clues.iter().any(|clue| name.contains(clue));
            Self {
                family: CLUES.iter().find(|row| has(row.1)).map_or(Family::Times, |row| row.0),
                bold: has(&["bold", "demi", "black", "heavy"]),
                italic: has(&["ital", "obli", "slant"]),
            }
        })
    }

    /// Its PostScript name.
    pub fn name(self) -> &'static str {
        match self.family {
            Family::Symbol => "Symbol",
            Family::Dingbats => "ZapfDingbats",
            _ => TEXT_FONTS.as_flattened()[self.index()],
        }
    }

    /// The place of a text font in `TEXT_FONTS`.
    pub(super) fn index(self) -> usize {
        4 * self.family as usize + self.style()
    }

    /// 0 to 3 for regular, bold, italic and bold italic.
    pub fn style(self) -> usize {
        usize::from(self.bold) + 2 * usize::from(self.italic)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_standard_name_comes_back() {
        for &name in TEXT_FONTS.as_flattened().iter().chain(&["Symbol", "ZapfDingbats"]) {
            assert_eq!(Face::standard(name).map(Face::name), Some(name));
        }
    }

    #[test]
    fn other_names_get_their_nearest() {
        assert_eq!(Face::standard("Arial-BoldMT"), None);
        assert_eq!(Face::of("Arial-BoldMT").name(), "Helvetica-Bold");
        assert_eq!(Face::of("DejaVuSansMono-Oblique").name(), "Courier-Oblique");
        assert_eq!(Face::of("Garamond").name(), "Times-Roman");
    }
}
