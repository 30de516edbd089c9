//! EPS, PDF, SVG and PNG, as Ghostscript, librsvg and Poppler read them.

mod escaping;
mod fonts;
mod formulas;
mod png;
mod scripts;

use crate::support::{BLUE, CM, RED, Run, Scratch, assert_near};

const FORMATS: [&str; 3] = ["eps", "pdf", "svg"];
const PICTURES: [&str; 3] = ["shapes.aspic", "geometry.euk", "markup.ideal"];

/// Turns the picture `file` into `out.FORMAT`.
fn render(scratch: &Scratch, file: &str, format: &str) -> Run {
    scratch.run(&["figsplice", "render", file, "-o", &format!("out.{format}")])
}

/// A scratch folder with `source` in `in.aspic`.
fn with_aspic(source: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("in.aspic", source);
    scratch
}

/// An Aspic string that holds exactly `text`.
fn quoted(text: &str) -> String {
    let entities: String = text.chars().map(|each| format!("&#{};", u32::from(each))).collect();
    format!("\"{entities}\"")
}

/// The lines of text in `out.FORMAT`, without their blanks: as Poppler finds them, or in an SVG as
/// an XML parser does.
fn lines_of_text(scratch: &Scratch, format: &str) -> Vec<String> {
    let command = match format {
        "eps" => {
            "gs -q -dSAFER -dEPSCrop -sDEVICE=pdfwrite -o text.pdf out.eps; pdftotext -raw text.pdf -"
        }
        "svg" => "xmllint --xpath 'string(/)' out.svg",
        _ => "pdftotext -raw out.pdf -",
    };
    let text = scratch.shell(command).succeeds_quietly().text();
    let lines = text.lines().map(|line| line.split_whitespace().collect::<String>());
    lines.filter(|line| !line.is_empty()).collect()
}

/// Asserts that the picture `file` is drawn without a word, and alike in all four formats.
fn assert_alike_in_all_formats(scratch: &Scratch, file: &str) {
    let [eps, pdf, svg] = FORMATS.map(|format| {
        render(scratch, file, format).succeeds_quietly();
        scratch.page(&format!("out.{format}"))
    });
    pdf.assert_same_ink(&eps, &format!("{file} as PDF"));
    svg.assert_same_ink(&eps, &format!("{file} as SVG"));
    scratch.run(&["figsplice", "render", file, "dpi=144", "-o", "out.png"]).succeeds_quietly();
    let png = scratch.page("out.png");
    // Only the PNG has soft edges, so its colours are not compared.
    let difference = png.in_black().difference(&eps.in_black(), 1.0);
    assert!(difference < 0.005, "{file} as PNG: {difference}");
}

#[test]
#[ignore = "needs Ghostscript, librsvg and Netpbm"]
fn the_four_formats_show_the_same_ink() {
    for picture in PICTURES {
        let scratch = Scratch::new();
        scratch.copy(&format!("tests/data/images/{picture}"));
        assert_alike_in_all_formats(&scratch, picture);
    }
}

#[test]
#[ignore = "needs Ghostscript and librsvg"]
fn a_picture_has_its_true_size_and_is_the_right_way_up() {
    let source = "box at (0,0) width 100 depth 20 filled 1,0,0 colour 1,0,0;
        box at (40,50) width 20 depth 20 filled 0,0,1 colour 0,0,1;\n";
    let scratch = with_aspic(source);
    for format in FORMATS {
        render(&scratch, "in.aspic", format).succeeds_quietly();
        let page = scratch.page(&format!("out.{format}"));
        let [red, blue] = [RED, BLUE].map(|color| page.ink_of(color).unwrap());
        let found = [page.size().0, page.size().1, red.width, red.top, blue.left, blue.top];
        for (found, expected) in found.into_iter().zip([100.5, 70.5, 100.5, 50.0, 80.0, 0.0]) {
            assert_near(found, expected, 1.0);
        }
    }
}

#[test]
#[ignore = "needs groff and Ghostscript"]
fn groff_embeds_eps_and_pdf() {
    // So many boxes make the PDF's page long enough to be compressed.
    let boxes = "box at (0,0) width 80 depth 40 filled 1,0,0 \"inside\";\n".repeat(100);
    let scratch = Scratch::new();
    scratch.write("paper.ms", format!(".sp 1i\n.FIGURE aspic\n{boxes}.FIGEND\n"));
    for (format, device) in [("eps", "ps"), ("pdf", "pdf")] {
        let line =
            format!("figsplice --to {format} paper.ms | groff -ww -T{device} > paper.{device}");
        scratch.shell(&line).succeeds_quietly();
        let red = scratch.page(&format!("paper.{device}")).ink_of(RED).expect(format);
        assert_near(red.width, 80.0, 1.5);
        assert_near(red.height, 40.0, 1.5);
    }
}

#[test]
#[ignore = "needs Ghostscript"]
fn raw_postscript_has_the_figures_unit_and_cannot_disturb_our_names() {
    let script = r#"box 0, 0, 4, 4
        output "/l {} def /S {} def 1 0 0 setrgbcolor 0 0 1 2 rectfill"
        draw point(2, 1).point(4, 1) blue, 4
    "#;
    let scratch = Scratch::new();
    scratch.write("in.euk", script);
    render(&scratch, "in.euk", "eps").succeeds_quietly();
    let page = scratch.page("out.eps");
    assert_near(page.ink_of(RED).unwrap().height, 2.0 * CM, 1.0);
    let line = page.ink_of(BLUE).unwrap();
    assert_near(line.top + line.height / 2.0, 3.0 * CM, 1.0);
    assert_near(line.height, 2.0, 0.6);
}

#[test]
#[ignore = "needs Ghostscript"]
fn each_page_of_an_animation_stands_alone() {
    let scratch = Scratch::new();
    scratch.write("in.euk", "mobile A(#A, 1) = point(0, 0)\ndraw \"é\" A 0 deg\n");
    scratch.run(&["eukleides", "--animate=a3", "-oout.ps", "in.euk"]).succeeds_quietly();
    let inks: Vec<_> = scratch.pages("out.ps").iter().map(|page| page.ink()).collect();
    assert!(inks.len() >= 3);
    for pair in inks.windows(2) {
        assert_near(pair[1].left - pair[0].left, CM, 1.0);
        assert_near(pair[1].height, pair[0].height, 0.5);
    }
}

#[test]
fn the_same_picture_gives_the_same_bytes() {
    for (picture, format) in
        PICTURES.into_iter().flat_map(|each| ["eps", "pdf", "svg", "png"].map(|to| (each, to)))
    {
        let scratch = Scratch::new();
        scratch.copy(&format!("tests/data/images/{picture}"));
        let run =
            || scratch.run(&["figsplice", "render", picture, "--to", format]).succeeds_quietly();
        let (first, second) = (run().stdout, run().stdout);
        assert!(!first.is_empty() && first == second, "{picture} as {format}");
    }
}

#[test]
fn a_style_is_written_once_for_a_run_of_shapes() {
    let scratch =
        with_aspic(&format!("line;\n{}", "circle thickness 3.25 colour 1,0,0;\n".repeat(50)));
    for (format, width, shape) in [("eps", "3.25 w", " O "), ("svg", "width=\"3.25\"", "<circle")] {
        render(&scratch, "in.aspic", format).succeeds_quietly();
        let text = scratch.read(&format!("out.{format}"));
        assert_eq!([width, shape].map(|part| text.matches(part).count()), [1, 50], "{text}");
    }
}
