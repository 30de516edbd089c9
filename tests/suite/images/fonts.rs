//! Fonts and characters.

use std::fmt::Write;

use super::{FORMATS, lines_of_text, render, with_aspic};
use crate::support::{Scratch, assert_near, project};

const CORE_FONTS: &str = "Times-Roman Times-Bold Times-Italic Times-BoldItalic Helvetica \
    Helvetica-Bold Helvetica-Oblique Helvetica-BoldOblique Courier Courier-Bold Courier-Oblique \
    Courier-BoldOblique Symbol ZapfDingbats";

/// The rows of the table of widths. The first names the fonts.
fn widths() -> Vec<Vec<String>> {
    let table = std::fs::read_to_string(project("src/text/widths.tsv")).unwrap();
    let rows = table.lines().filter(|line| !line.starts_with('#'));
    rows.map(|row| row.split('\t').map(String::from).collect()).collect()
}

#[test]
#[ignore = "needs Ghostscript"]
fn our_widths_are_what_postscript_measures() {
    let table = widths();
    let glyphs = || table[1..].iter().filter(|row| !row[0].contains(':'));
    let (mut program, mut ours) = (String::new(), Vec::<f64>::new());
    for (column, font) in table[0].iter().enumerate().skip(1) {
        writeln!(program, "/{font} 1000 selectfont").unwrap();
        for row in glyphs() {
            writeln!(program, "0 0 moveto /{} glyphshow currentpoint pop =", row[0]).unwrap();
            ours.push(row[column].parse().unwrap());
        }
    }
    let gs = ["gs", "-q", "-dSAFER", "-dBATCH", "-sDEVICE=nullpage", "-"];
    let measured = Scratch::new().feed(&gs, program).succeeds().text();
    assert_eq!(measured.lines().count(), ours.len());
    // Releases of Ghostscript's fonts disagree about a few rare signs.
    let differs = |(line, ours): &(&str, &f64)| (line.parse::<f64>().unwrap() - *ours).abs() > 1.0;
    assert!(measured.lines().zip(&ours).filter(differs).count() < ours.len() / 100);
}

/// PostScript aligns the EPS by the real fonts, and the PDF is aligned by our tables.
#[test]
#[ignore = "needs Ghostscript"]
fn pdf_text_lands_where_postscript_puts_it_in_all_35_fonts() {
    let table = widths();
    let fonts: Vec<&str> =
        CORE_FONTS.split(' ').chain(table[0][1..].iter().map(|font| &**font)).collect();
    assert_eq!(fonts.len(), 35);
    let mut source = String::new();
    for (number, font) in (1..).zip(fonts) {
        writeln!(source, "bindfont {number} \"{font}\" 14;").unwrap();
        writeln!(source, "text at (0,{}) \"Wavy fjörd, 1984\"/{number}/r;", 20 * number).unwrap();
    }
    let scratch = with_aspic(&source);
    let [eps, pdf] = ["eps", "pdf"].map(|format| {
        render(&scratch, "in.aspic", format).succeeds_quietly();
        scratch.page(&format!("out.{format}"))
    });
    let difference = pdf.difference(&eps, 0.5);
    assert!(difference < 0.001, "{difference}");
}

#[test]
#[ignore = "needs Ghostscript and librsvg"]
fn a_point_name_is_centered_on_its_ink() {
    for font in ["NewCenturySchlbk-Roman", "Helvetica-Bold", "AvantGarde-Book", "Bookman-Demi"] {
        let scratch = Scratch::new();
        scratch.write(
            "in.euk",
            format!("box -2, -2, 2, 2\nH = point(0, -0.3)\nlabel H 90 deg font(\"{font}-20\")\n"),
        );
        for format in FORMATS {
            render(&scratch, "in.euk", format).succeeds_quietly();
            let page = scratch.page(&format!("out.{format}"));
            let ink = page.ink();
            // Only the right edge counts, so the letter's left bearing moves it a little.
            assert_near(ink.left + ink.width / 2.0, page.size().0 / 2.0 + 0.5, 0.8);
            assert_near(ink.top + ink.height / 2.0, page.size().1 / 2.0, 0.8);
        }
    }
}

#[test]
#[ignore = "needs Ghostscript, librsvg and Poppler"]
fn accented_letters_greek_and_dingbats_can_be_read_back() {
    let words = ["Ångström", "Dvořák", "Łódź", "Erdős", "Çağrı", "Kļaviņš", "αβ≤γ", "“œuvre”–5€"];
    let scratch = with_aspic(&format!("text \"{}\";\n", words.join("\"\n\"")));
    for format in FORMATS {
        render(&scratch, "in.aspic", format).succeeds_quietly();
        assert_eq!(lines_of_text(&scratch, format), words, "{format}");
    }
}

#[test]
fn a_character_that_the_fonts_lack_is_a_located_warning() {
    let scratch = with_aspic("line;\nbox \"Жук\";\n");
    for format in ["eps", "pdf"] {
        render(&scratch, "in.aspic", format).succeeds().says("`Ж` (U+0416)").says("in.aspic:2:");
    }
    render(&scratch, "in.aspic", "svg").succeeds_quietly();
    assert!(scratch.read("out.svg").contains(">&#x416;&#x443;&#x43a;<"));
}

#[test]
fn another_font_is_named_where_that_is_possible() {
    let scratch = with_aspic("bindfont 1 \"Optima-BoldItalic\" 9;\ntext \"x\"/1;\n");
    render(&scratch, "in.aspic", "eps").succeeds_quietly();
    assert!(
        scratch.read("out.eps").contains("%%DocumentNeededResources: font Optima-BoldItalic\n")
    );
    render(&scratch, "in.aspic", "svg").succeeds_quietly();
    let svg = scratch.read("out.svg");
    assert!(
        svg.contains("font-family=\"'Optima',")
            && svg.contains("font-weight=\"bold\" font-style=\"italic\"")
    );
    render(&scratch, "in.aspic", "pdf")
        .succeeds()
        .says("`Optima-BoldItalic` is replaced by Times-BoldItalic");
}

#[test]
fn markup_beyond_the_subset_is_a_warning_and_its_text_is_shown() {
    let scratch = Scratch::new();
    scratch.write("in.ideal", "box main {\n  \"\\m[red]warm\" at 0;\n}\n");
    for format in FORMATS {
        render(&scratch, "in.ideal", format)
            .succeeds()
            .says("cannot set `\\m[red]`")
            .says("in.ideal:2:");
        assert!(scratch.read(&format!("out.{format}")).contains("warm"));
    }
}
