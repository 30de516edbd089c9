//! What the typesetter makes of labels, in the bundled fonts.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::source::{Limits, NoFiles, Source, Span};
use crate::text::names::TEXT_FONTS;
use crate::text::tests::fragments;
use crate::text::{COMPUTER_MODERN, Font, Glyph, measure, symbols};

thread_local! {
    /// Opening fonts is slow in a debug build.
    static TYPESETTER: RefCell<Typesetter> = RefCell::new(Typesetter::new(Vec::new()));
}

/// The label, or the error, and the text of the warnings.
fn attempt(
    text: &str,
    markup: Markup,
    font: &str,
    limits: Limits,
) -> (Result<Arc<Lettering>>, String) {
    let mut world = NoFiles::default();
    let mut context = Context::new(&Source::shared("label", ""), limits, &mut world);
    let label =
        Text { text, markup, font: &Font::fixed(font.to_owned(), 10.0), span: Span::default() };
    let result =
        TYPESETTER.with_borrow_mut(|typesetter| typesetter.batch(None).set(label, &mut context));
    (result, context.into_reports().iter().map(|report| &*report.message).collect())
}

#[track_caller]
fn set_in(text: &str, markup: Markup, font: &str) -> Arc<Lettering> {
    let (result, warnings) = attempt(text, markup, font, Limits::default());
    assert_eq!(warnings, "", "{text}");
    result.unwrap()
}

#[track_caller]
fn plain(text: &str) -> Arc<Lettering> {
    set_in(text, Markup::Plain, "Times-Roman")
}

#[track_caller]
fn tex(text: &str) -> Arc<Lettering> {
    set_in(text, Markup::Tex, "Times-Roman")
}

fn warned(text: &str) -> (Arc<Lettering>, String) {
    let (result, warnings) = attempt(text, Markup::Tex, "Times-Roman", Limits::default());
    (result.unwrap(), warnings)
}

/// The text of each glyph, from left to right.
fn shown(lettering: &Lettering) -> String {
    Vec::from_iter(lettering.glyphs.iter().map(|placed| &*placed.glyph.text)).join("|")
}

fn fonts(lettering: &Lettering) -> Vec<&str> {
    let mut fonts = Vec::from_iter(lettering.glyphs.iter().map(|placed| &*placed.glyph.font));
    fonts.dedup();
    fonts
}

#[test]
fn the_35_standard_fonts_keep_their_widths() {
    for &name in TEXT_FONTS.as_flattened().iter().chain(&["Symbol", "ZapfDingbats"]) {
        for character in
            ('!'..='~').chain("é±÷ßŁ".chars().filter(|_| !Face::of(name).family.is_symbolic()))
        {
            let (text, font) = (&character.to_string(), &Font::fixed(name, 1.0));
            let adobe =
                measure(Text { text, markup: Markup::Plain, font, span: Span::default() }).advance;
            let ours = set_in(text, Markup::Plain, name);
            assert!((ours.advance - adobe).abs() < 1e-9, "{character} in {name}: {}", ours.advance);
            assert!(ours.glyphs[0].glyph.outline.is_some(), "{character} in {name}");
        }
    }
}

#[test]
fn text_is_kerned_and_joined_but_numbers_and_typewriting_are_not() {
    let loose =
        |text: &str| text.chars().map(|letter| plain(&letter.to_string()).advance).sum::<f64>();
    assert!(plain("AVATAR").advance < loose("AVATAR") - 0.3);
    for number in ["1111", "1111 €"] {
        assert!((plain(number).advance - loose(number)).abs() < 1e-9);
    }
    assert_eq!(shown(&plain("fine fly")), "fi|n|e| |fl|y");
    assert_eq!(shown(&set_in("office", Markup::Plain, COMPUTER_MODERN)), "o|ffi|c|e");
    assert_eq!(shown(&set_in("fi", Markup::Plain, "Courier")), "f|i");
}

#[test]
fn simple_text_is_placed_the_same_with_the_shaper_and_without() {
    for font in ["Times-Italic", "Helvetica", "NewCenturySchlbk-Roman", COMPUTER_MODERN] {
        let [quick, shaped] =
            ["To WAVE, 11 Tö.", "To WAVE, 11 Tö.€"].map(|text| set_in(text, Markup::Plain, font));
        assert_eq!(quick.glyphs.len() + 1, shaped.glyphs.len(), "{font}");
        for (quick, shaped) in quick.glyphs.iter().zip(&shaped.glyphs) {
            assert!((quick.at - shaped.at).length() < 1e-9, "{font}");
        }
    }
}

#[test]
fn latin_greek_and_cyrillic_are_in_the_labels_own_font() {
    for (font, twin) in
        [("Times-Bold", "LiberationSerif-Bold"), ("Helvetica", "LiberationSans-Regular")]
    {
        assert_eq!(fonts(&set_in("Đường Γωνία Скорость", Markup::Plain, font)), [twin]);
    }
    assert_eq!(shown(&plain("e\u{301}")), "é");
    // The twin of this font has an empty glyph for the dot.
    assert!(set_in("·", Markup::Plain, "Helvetica-Oblique").glyphs[0].glyph.outline.is_some());
}

#[test]
fn a_sign_is_never_replaced_by_a_look_alike() {
    for sign in "ℓϵℏ△∥∘⩽⟶ℝ𝔤⨂✓".chars() {
        assert_eq!(shown(&plain(&sign.to_string())), sign.to_string());
    }
    assert_eq!(
        shown(&tex(r"$\ell\epsilon\varepsilon\hbar\triangle\mathbb{1}\mathscr{a}$")),
        "ℓ|ϵ|ε|ℏ|△|𝟙|𝒶"
    );
}

#[test]
fn right_to_left_text_is_reordered_across_fonts_and_formulas() {
    let label = tex(r"אב \textbf{גד} (25) $x+y$ ה");
    assert_eq!(shown(&label), "ה| |x|+|y| |)|2|5|(| |ד|ג| |ב|א");
    assert_eq!(label.text, "אב גד (25) x+y ה");
    // The bracket on the left closes, and so is drawn as one that opens.
    assert_eq!(label.glyphs[6].glyph.outline, plain("(").glyphs[0].glyph.outline);
}

#[test]
fn a_font_command_reaches_under_accents_and_keeps_the_spacing() {
    assert!(fonts(&tex(r"$\mathbf{\frac{\hat a}{b}}$")).contains(&"KaTeX_Main-Bold"));
    assert_eq!(
        fonts(&tex(r"$\boldsymbol{\omega+2}$")),
        ["KaTeX_Math-BoldItalic", "KaTeX_Main-Bold"]
    );
    assert_eq!(fonts(&tex(r"\boldmath$x$")), ["KaTeX_Math-BoldItalic"]);
    assert_eq!(tex(r"$\mathrm{1+2}$").advance, tex("$1+2$").advance);
}

#[test]
fn text_and_boxes_in_a_formula_are_in_the_labels_font() {
    for text in
        [r"$S_{\text{круга}}$", r"$S_{круга}$", r"$S_{\hbox{\raise1pt\hbox{a}}}$", r"$S_\euro$"]
    {
        assert_eq!(fonts(&tex(text)), ["KaTeX_Math-Italic", "LiberationSerif-Regular"], "{text}");
    }
    let stack = tex(r"\shortstack{Жж\\i}");
    let [first, _, below] = &stack.glyphs[..] else { panic!("three letters") };
    let middle = below.at.x + below.glyph.width / Glyph::UNITS / 2.0;
    assert!(first.at.x == 0.0 && (middle - plain("Жж").advance / 2.0).abs() < 1e-9);
}

#[test]
fn every_named_symbol_can_stand_in_a_formula_and_in_text() {
    for name in symbols::tex_names() {
        for text in [format!("$a\\{name} b$"), format!("a\\{name} b")] {
            assert!(tex(&text).glyphs.len() + tex(&text).fills.len() >= 3, "{text}");
        }
    }
}

#[test]
fn eqn_is_set_as_the_same_formula_in_tex() {
    let cases = [
        ("x sub i sup 2 + alpha prime", r"x_i^2+\alpha'"),
        ("{a+b} over 2 >= sqrt x", r"\dfrac{{a+b}}2\ge\sqrt x"),
        ("sum from i=0 to inf x hat", r"\sum\limits_{i=0}^\infty\hat x"),
        ("bold v vec + AB vec", r"\vec{\mathbf v}+\overrightarrow{AB}"),
        ("left floor bold v right floor", r"\left\lfloor\mathbf v\right\rfloor"),
        ("define sq % sup 2 % x sq \\(Do", r"x^2\$"),
        (
            "left ( matrix { lcol { 1 above 22 } rcol { a above bb } } right )",
            r"\left({\kern-.4em\begin{array}{lr}1&a\\22&bb\end{array}\kern-.4em}\right)",
        ),
    ];
    for (eqn, expected) in cases {
        assert_eq!(
            set_in(&format!("${eqn}$"), Markup::Troff, "Times-Roman"),
            tex(&format!("${expected}$")),
            "{eqn}"
        );
    }
    let pile = set_in("$rpile { 100 above 1 }$", Markup::Troff, "Times-Roman");
    let [_, _, last, below] = &pile.glyphs[..] else { panic!("four digits") };
    assert!((last.at.x - below.at.x).abs() < 1e-9 && (last.at.y - below.at.y - 1.2).abs() < 1e-6);
}

#[test]
fn definitions_and_plain_texs_macros_are_expanded() {
    assert_eq!(tex(r"\def\v#1{\vec{#1}}$\v a$"), tex(r"$\vec a$"));
    assert_eq!(tex(r"$\pmatrix{1&0\cr0&1\cr}$"), tex(r"$\begin{pmatrix}1&0\\0&1\end{pmatrix}$"));
}

#[test]
fn a_root_holds_a_long_index_and_a_tall_fraction() {
    let root = tex(r"$\sqrt[n+1]{x}$");
    let [n, _, one, sign, _] = &root.glyphs[..] else { panic!("five glyphs") };
    let index_end = one.at.x + one.scale * one.glyph.width / Glyph::UNITS;
    assert!(
        (n.at.x - 5.0 / 18.0).abs() < 1e-6 && (index_end - sign.at.x - 10.0 / 18.0).abs() < 1e-6
    );
    let tall = r"\dfrac{\dfrac12}{\dfrac34}";
    let [bare, rooted] =
        [format!("${tall}$"), format!(r"$\sqrt{{{tall}}}$")].map(|text| tex(&text));
    let sign = rooted.fills[0].outline.bounds();
    assert!(f64::from(sign.height()) > bare.measure().ink.height() && rooted.text == "1234");
}

#[test]
fn tables_stacks_and_small_capitals() {
    let table = tex(r"\begin{tabular}{r} 1 \\ 22 \end{tabular}");
    let places =
        Vec::from_iter(table.glyphs.iter().map(|placed| (placed.at * 10.0).round().to_tuple()));
    assert_eq!(places, [(5.0, 6.0), (0.0, -6.0), (5.0, -6.0)]);
    assert_eq!(tex(r"\shortstack[l]{1\\22}").glyphs[0].at.x, 0.0);
    let name = tex(r"\textsc{Ab}");
    assert!(name.text == "AB" && name.glyphs[1].scale < name.glyphs[0].scale);
}

#[test]
fn colors_reach_only_their_own_text() {
    let colors = |text| Vec::from_iter(tex(text).glyphs.iter().map(|placed| placed.color));
    let expected = [None, Some([0.0, 1.0, 0.0]), None];
    for text in [r"a\textcolor{green}{b}c", r"a{\color{green}b}c", r"$a{\color[rgb]{0,1,0}b}c$"] {
        assert_eq!(colors(text), expected, "{text}");
    }
}

#[test]
fn what_cannot_be_set_is_named_and_the_rest_is_still_shown() {
    let (label, warning) = warned(r"$\left(\dfrac12\right)\nosuch$");
    assert!(warning.contains(r"`\nosuch`") && label.text == r"(12)\nosuch", "{warning}");
    for (text, words) in [
        (r"$x^2^3$", "Double superscript"),
        (r"$\color{sky}x$", "colour"),
        ("\u{10fffd}", "U+10FFFD"),
    ] {
        let (label, warning) = warned(text);
        assert!(warning.contains(words) && !label.glyphs.is_empty(), "{text}: {warning}");
    }
    assert_eq!(shown(&tex("$50%x$")), "5|0|%|x");
}

#[test]
fn the_work_counts_against_the_step_limit() {
    let mut limits = Limits::default();
    limits.set(Limit::Steps, 100_000);
    let copies = format!(r"\setbox0\hbox{{${}$}}{}", "x".repeat(100), r"\copy0 ".repeat(100));
    for text in ["$x$".repeat(1000), "Жук ".repeat(1000), copies] {
        let error = attempt(&text, Markup::Tex, "Times-Roman", limits).0.unwrap_err();
        assert!(error.message.contains("--max-steps"));
    }
    assert!(attempt("$x$", Markup::Tex, "Times-Roman", limits).0.is_ok());
}

#[test]
fn runaway_markup_gets_a_warning() {
    for part in ["${", r"$\sqrt", "$a^{", r"$\hbox{", r"\fbox{", r"\color{red}", r"$\left("] {
        assert_ne!(warned(&format!("{}$", part.repeat(200))).1, "", "{part}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), cases: 200, ..ProptestConfig::default() })]

    #[test]
    fn any_markup_has_finite_ink(text in fragments()) {
        for markup in [Markup::Tex, Markup::Troff] {
            for text in [text.clone(), format!("${}$", text.replace('$', ""))] {
                let ink = attempt(&text, markup, "Times-Roman", Limits::default()).0.unwrap().measure().ink;
                prop_assert!(ink.min.is_finite() && ink.max.is_finite());
            }
        }
    }
}
