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

/// The `aspic` command leaves it to PostScript to set the labels in the real fonts.
#[test]
#[ignore = "needs Ghostscript"]
fn embedded_text_lands_where_postscript_puts_it_in_all_35_fonts() {
    let table = widths();
    let fonts: Vec<&str> =
        CORE_FONTS.split(' ').chain(table[0][1..].iter().map(|font| &**font)).collect();
    assert_eq!(fonts.len(), 35);
    let mut source = String::new();
    for (number, font) in (1..).zip(fonts) {
        writeln!(source, "bindfont {number} \"{font}\" 14;").unwrap();
        writeln!(source, "text at (0,{}) \"Hamburg(1984)\"/{number}/r;", 20 * number).unwrap();
    }
    let scratch = with_aspic(&source);
    scratch
        .shell("aspic in.aspic named.eps; figsplice render in.aspic -o out.pdf")
        .succeeds_quietly();
    let difference = scratch.page("out.pdf").difference(&scratch.page("named.eps"), 1.0);
    assert!(difference < 0.01, "{difference}");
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
    let words = [
        "Ångström",
        "Dvořák",
        "Łódź",
        "Erdős",
        "Çağrı",
        "Скорость",
        "Kļaviņš",
        "αβ≤γ✓",
        "“œuvre”–5€",
    ];
    let scratch = with_aspic(&format!("text \"{}\";\n", words.join("\"\n\"")));
    for format in FORMATS {
        render(&scratch, "in.aspic", format).succeeds_quietly();
        assert_eq!(lines_of_text(&scratch, format), words, "{format}");
    }
}

#[test]
fn a_character_that_no_font_has_is_a_located_warning() {
    let scratch = with_aspic("line;\nbox \"&#x10fffd;\";\n");
    for format in ["eps", "pdf", "svg", "png"] {
        render(&scratch, "in.aspic", format).succeeds().says("(U+10FFFD)").says("in.aspic:2:");
    }
}

#[test]
fn a_font_that_is_not_installed_is_replaced_or_only_named() {
    let scratch = with_aspic("bindfont 1 \"Nonesuch-BoldItalic\" 9;\ntext \"x\"/1;\n");
    for format in FORMATS {
        render(&scratch, "in.aspic", format)
            .succeeds()
            .says("`Nonesuch-BoldItalic` is replaced by Times-BoldItalic");
    }
    let run = |line: &str| scratch.shell(line).succeeds_quietly().text();
    for line in ["aspic in.aspic -", "figsplice render in.aspic lettering=text --to eps"] {
        assert!(run(line).contains("%%DocumentNeededResources: font Nonesuch-BoldItalic\n"));
    }
    let svg = run("figsplice render in.aspic lettering=text");
    assert!(svg.contains("font-family=\"'Nonesuch',") && !svg.contains("<use"));
    assert!(svg.contains("font-weight=\"bold\" font-style=\"italic\">x</text>"));
}

#[test]
#[ignore = "needs pdflatex, Ghostscript, Poppler and qpdf"]
fn an_archival_article_has_every_font_embedded() {
    let scratch = Scratch::new();
    scratch.write("in.euk", "P = point(1,1); label P 0 deg\ndraw \"Угол $\\\\alpha$\" P 90 deg\n");
    let article = r"\documentclass{article}\usepackage[a-2b]{pdfx}\usepackage{graphicx}\pagestyle{empty}
        \begin{document}\includegraphics{out.pdf}\end{document}";
    scratch.write("article.tex", article);
    for format in ["pdf", "eps"] {
        render(&scratch, "in.euk", format).succeeds_quietly();
    }
    assert!(scratch.read("out.eps").contains("%%DocumentNeededResources:\n"));
    scratch
        .shell("qpdf --check out.pdf && pdflatex -halt-on-error article && ps2pdf out.eps eps.pdf")
        .succeeds_quietly();
    for file in ["article.pdf", "eps.pdf"] {
        let table = scratch.run(&["pdffonts", file]).succeeds_quietly().text();
        let fonts: Vec<&str> = table.lines().skip(2).collect();
        assert!(
            !fonts.is_empty()
                && fonts.iter().all(|font| font.contains("Type 1") && font.contains("yes yes")),
            "{table}"
        );
    }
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
    }
    assert!(scratch.read("out.svg").contains(">warm</text>"));
}
