//! The fonts that figsplice carries. The build script takes them from crates; see NOTICE.

use ratex_font::FontId;

use crate::text::{Face, Family};

/// A PostScript name, and the font file.
pub(super) type Bundled = (&'static str, &'static [u8]);

macro_rules! font {
    ($($name:literal),+) => {
        (concat!($($name),+), include_bytes!(concat!(env!("OUT_DIR"), "/", $($name),+)))
    };
}

macro_rules! family {
    ($name:literal) => {
        [
            font!($name, "-Regular"),
            font!($name, "-Bold"),
            font!($name, "-Italic"),
            font!($name, "-BoldItalic"),
        ]
    };
}

static SERIF: [Bundled; 4] = family!("LiberationSerif");
static SANS: [Bundled; 4] = family!("LiberationSans");
static MONO: [Bundled; 4] = family!("LiberationMono");
static COMPUTER_MODERN: [Bundled; 4] = [
    font!("NewCMMath-Book"),
    font!("NewCM10-Bold"),
    font!("NewCM10-Italic"),
    font!("NewCM10-BoldItalic"),
];
pub(super) static SYMBOL: Bundled = font!("FoxitSymbol");
pub(super) static DINGBATS: Bundled = font!("FoxitDingbats");

/// The text font most like `face`. Times, Helvetica and Courier have twins of the same widths.
pub(super) fn nearest(face: Face) -> Bundled {
    match face.family {
        Family::Courier => MONO[face.style()],
        family if family.is_sans_serif() => SANS[face.style()],
        _ => SERIF[face.style()],
    }
}

/// What TeX has for `face`.
pub(super) fn computer_modern(face: Face) -> Option<Bundled> {
    match face.family {
        Family::Times => Some(COMPUTER_MODERN[face.style()]),
        Family::Courier => formula_font(FontId::TypewriterRegular),
        Family::Helvetica if face.bold => formula_font(FontId::SansSerifBold),
        Family::Helvetica if face.italic => formula_font(FontId::SansSerifItalic),
        Family::Helvetica => formula_font(FontId::SansSerifRegular),
        Family::Chancery => formula_font(FontId::CaligraphicRegular),
        _ => None,
    }
}

/// Has nearly every mathematical sign of Unicode.
pub(super) fn mathematical_signs() -> Bundled {
    COMPUTER_MODERN[0]
}

/// The fonts whose metrics the formula engine has.
pub(super) fn formula_font(font: FontId) -> Option<Bundled> {
    static FONTS: [(FontId, Bundled); 19] = [
        (FontId::AmsRegular, font!("KaTeX_AMS-Regular")),
        (FontId::CaligraphicRegular, font!("KaTeX_Caligraphic-Regular")),
        (FontId::FrakturRegular, font!("KaTeX_Fraktur-Regular")),
        (FontId::FrakturBold, font!("KaTeX_Fraktur-Bold")),
        (FontId::MainRegular, font!("KaTeX_Main-Regular")),
        (FontId::MainBold, font!("KaTeX_Main-Bold")),
        (FontId::MainItalic, font!("KaTeX_Main-Italic")),
        (FontId::MainBoldItalic, font!("KaTeX_Main-BoldItalic")),
        (FontId::MathItalic, font!("KaTeX_Math-Italic")),
        (FontId::MathBoldItalic, font!("KaTeX_Math-BoldItalic")),
        (FontId::SansSerifRegular, font!("KaTeX_SansSerif-Regular")),
        (FontId::SansSerifBold, font!("KaTeX_SansSerif-Bold")),
        (FontId::SansSerifItalic, font!("KaTeX_SansSerif-Italic")),
        (FontId::ScriptRegular, font!("KaTeX_Script-Regular")),
        (FontId::TypewriterRegular, font!("KaTeX_Typewriter-Regular")),
        (FontId::Size1Regular, font!("KaTeX_Size1-Regular")),
        (FontId::Size2Regular, font!("KaTeX_Size2-Regular")),
        (FontId::Size3Regular, font!("KaTeX_Size3-Regular")),
        (FontId::Size4Regular, font!("KaTeX_Size4-Regular")),
    ];
    FONTS.iter().find(|row| row.0 == font).map(|row| row.1)
}

#[cfg(test)]
mod tests {
    use read_fonts::model::Font;
    use read_fonts::types::NameId;

    use super::*;

    #[test]
    fn each_file_is_the_font_that_it_is_named_for() {
        for &(name, data) in [SERIF, SANS, MONO, COMPUTER_MODERN].as_flattened() {
            let font = Font::new(data, 0).unwrap();
            let own =
                font.names().get(NameId::POSTSCRIPT_NAME).unwrap().english_or_first().unwrap();
            assert_eq!(
                own.name().to_string().replace("-Regular", ""),
                name.replace("-Regular", "")
            );
        }
    }
}
