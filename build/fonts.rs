//! Copies the fonts that figsplice carries out of the crates that they come in.
//!
//! Those crates hold much else, which is thus never linked. src/text/typesetter/bundled.rs
//! includes the copies.

use std::path::Path;
use std::{fs, io};

/// In the order in which the crate gives them.
const LIBERATION_STYLES: [&str; 4] = ["Regular", "Bold", "Italic", "BoldItalic"];

/// NewCM10-Regular is under another licence; the mathematics font has the same letters.
const COMPUTER_MODERN: [&str; 4] =
    ["NewCMMath-Book", "NewCM10-Bold", "NewCM10-Italic", "NewCM10-BoldItalic"];

const FORMULA_FONTS: &str = "AMS-Regular Caligraphic-Regular Fraktur-Regular Fraktur-Bold \
    Main-Regular Main-Bold Main-Italic Main-BoldItalic Math-Italic Math-BoldItalic \
    SansSerif-Regular SansSerif-Bold SansSerif-Italic Script-Regular Typewriter-Regular \
    Size1-Regular Size2-Regular Size3-Regular Size4-Regular";

pub fn copy_to(folder: &Path) -> io::Result<()> {
    let write = |name: &str, data: &[u8]| fs::write(folder.join(name), data);
    let office_fonts = oxml_layout::bundled_fonts::bundled_font_data();
    for family in ["Serif", "Sans", "Mono"] {
        let fonts = office_fonts.iter().filter(|font| font.0 == format!("Liberation {family}"));
        for (style, (_, data)) in LIBERATION_STYLES.iter().zip(fonts) {
            write(&format!("Liberation{family}-{style}"), data)?;
        }
    }
    for name in COMPUTER_MODERN {
        let font = typst_assets::fonts().find(|data| has_name(data, name));
        write(name, font.expect("typst-assets has New Computer Modern"))?;
    }
    for name in FORMULA_FONTS.split(' ') {
        let font = ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{name}.ttf"));
        write(&format!("KaTeX_{name}"), &font.expect("the crate has all of KaTeX's fonts"))?;
    }
    write("FoxitSymbol", typst_assets::pdf::SYMBOL)?;
    write("FoxitDingbats", typst_assets::pdf::DING_BATS)
}

/// Whether `font` has the CFF index that holds just `name`.
fn has_name(font: &[u8], name: &str) -> bool {
    let index = [&[0, 1, 1, 1, name.len() as u8 + 1], name.as_bytes()].concat();
    font.windows(index.len()).any(|window| window == index)
}
