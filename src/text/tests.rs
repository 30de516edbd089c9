//! What each kind of markup turns into.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::source::Span;

static TIMES: Font = Font::fallback("Times-Roman", 10.0);

fn label(text: &str, markup: Markup) -> Text<'_> {
    Text { text, markup, font: &TIMES, span: Span::default() }
}

/// The runs of a label, with `/` for italic, `*` for bold, `^` or `_` for a rise,
/// and `=` for a bar.
fn sketch(text: &str, markup: Markup) -> String {
    let set = typeset(label(text, markup));
    let words = set.pieces.iter().filter_map(|piece| match piece {
        Piece::Text(run) => {
            let marks = [
                (run.rise > 0.0, '^'),
                (run.rise < 0.0, '_'),
                (run.face.bold, '*'),
                (run.face.italic, '/'),
            ];
            let marks = marks.into_iter().filter(|mark| mark.0).map(|mark| mark.1);
            Some(marks.chain(run.text.chars()).collect())
        }
        Piece::Rule(_) => Some("=".to_owned()),
        Piece::Move(_) => None,
    });
    let warned = set.log.unknown.iter().map(|what| format!("!{what}"));
    words.chain(warned).collect::<Vec<String>>().join(" ")
}

fn check(markup: Markup, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(sketch(text, markup), *expected, "{text}");
    }
}

#[test]
fn plain_text_has_no_markup() {
    check(Markup::Plain, &[(r"$a_1$ \fB{x}", r"$a_1$ \fB{x}"), ("a\nb", "a b"), ("", "")]);
}

#[test]
fn the_subscript_of_a_name_is_under_its_primes() {
    check(Markup::Name, &[("A''_b_c", "A′′ _b_c"), ("B", "B")]);
    let layout = Layout::new(label("A'_1", Markup::Name), Coverage::Core);
    let [letter, prime, subscript] = &layout.runs[..] else { panic!("three runs") };
    assert_eq!(prime.face.family, Family::Symbol);
    assert!((prime.at.x - letter.advance).abs() < 1e-9);
    assert!((subscript.at - prime.at - [0.0, -2.0].into()).length() < 1e-9);
    assert_eq!(subscript.size, 6.0);
}

#[test]
fn tex_text() {
    let cases = [
        (r"a {\bf b \it c} \textbf{\textit{d}}", "a  *b  /c   */d"),
        (r#"``caf\'e'' -- na\"\i ve \c{c} 5\%"#, "“café” – naïve ç 5%"),
        (r"\uppercase\expandafter{\romannumeral 13}", "XIII"),
        (r"\vbox{\hbox{a}\hbox{b}}", "^a b"),
        (r"\setbox0=\hbox{x}\hbox to \wd0{\hss\copy0}\box0", "xx"),
        (r"\char'101 5 $", "A5 $"),
    ];
    check(Markup::Tex, &cases);
}

#[test]
fn tex_mathematics() {
    let cases = [
        (r"$\alpha^2$", "α ^2"),
        (r"$P^0_{12}$", "/P ^0 _12"),
        (r"$a'_1$", "/a ′ _1"),
        (r"$(75^\circ)$", "(75°)"),
        (r"$-x\not=\infty$", "− /x ≠ ∞"),
        (r"$\rm{origin}$", "origin"),
        (r"$\frac12$ ${a\over b}$", "= ^1 _2   = ^/a _/b"),
        (r"$\sin\theta$", "sin θ"),
        (r"$\vec u$", "/u ^→"),
    ];
    check(Markup::Tex, &cases);
}

#[test]
fn relations_and_operators_are_spaced_but_signs_are_not() {
    let width = |text, markup| measure(label(text, markup)).advance;
    let extra = |formula, bare| (width(formula, Markup::Tex) - width(bare, Markup::Plain)) * 1.8;
    assert!((extra("$1=2$", "1=2") - 10.0).abs() < 1e-9);
    assert!((extra("$1+2$", "1+2") - 8.0).abs() < 1e-9);
    assert!(extra("$(+2)$", "(+2)").abs() < 1e-9);
}

#[test]
fn the_columns_of_a_table_line_up() {
    let table = r"\vbox{\halign{#:\quad\hfil&\hfil#\cr a&100\cr long&1\cr}}";
    let layout = Layout::new(label(table, Markup::Tex), Coverage::Core);
    let [a, hundred, long, one] = &layout.runs[..] else { panic!("four cells") };
    assert!(layout.warnings.is_empty() && a.at.y == 12.0 && *long.codes == *b"long:");
    assert!((hundred.at.x - long.advance - 10.0).abs() < 1e-9);
    assert!((one.at.x - hundred.at.x - 10.0).abs() < 1e-9);
}

#[test]
fn a_rule_has_the_size_that_it_is_given() {
    let lifted = measure(label(r"\rule[1em]{2em}{0.5em}", Markup::Tex));
    assert_eq!(lifted.ink, Rect::new(Point::new(0.0, 10.0), Point::new(20.0, 15.0)));
    let size = measure(label(r"\vrule depth 1bp width 2em height 3bp", Markup::Tex));
    assert!((size.ink.min - Point::new(0.0, -1.0)).length() < 1e-9);
    assert!((size.ink.max - Point::new(20.0, 3.0)).length() < 1e-9);
}

#[test]
fn troff_escapes() {
    let cases = [
        (r"a\fBb\f(BIc\fPd\f[R]e", "a *b */c *d e"),
        (r"\(bu \[*a] \[u00E9]\(:u \e\-1", r"• α éü \−1"),
        (r"x\u2\d H\v'.2m'2", "x ^2  H _2"),
        (r#"5$ \" note"#, "5$ "),
    ];
    check(Markup::Troff, &cases);
    let scales = |text| -> Vec<f64> {
        let pieces = typeset(label(text, Markup::Troff)).pieces.into_iter();
        pieces
            .filter_map(|piece| if let Piece::Text(run) = piece { Some(run.scale) } else { None })
            .collect()
    };
    assert_eq!(scales(r"a\s-2b\s0c\s12d\s[20]e\s+(10f\s5g"), [1.0, 0.8, 1.0, 1.2, 2.0, 3.0, 0.5]);
}

#[test]
fn eqn_between_dollars() {
    let cases = [
        ("$x sub i sup 2$", "/x ^2 _/i"),
        ("$e sup {i pi}$ m", "/e ^/i ^π  m"),
        ("$1 over 2 >= OMEGA$", "= ^1 _2 ≥ Ω"),
        (r#"$roman "a b" z bar prime$"#, "a b = /z ′"),
    ];
    check(Markup::Troff, &cases);
}

#[test]
fn unknown_markup_is_named_and_its_text_is_shown() {
    let cases =
        [(r"\fbox{a} \WK", r"a \WK !`\fbox` !`\WK`"), (r"\rotatebox{9}{b}", r"b !`\rotatebox`")];
    check(Markup::Tex, &cases);
    check(Markup::Troff, &[(r"\m[red]a\*(xy", r"a\*(xy !`\m[red]` !`\*(xy`")]);
}

#[test]
fn anchors_follow_the_metrics() {
    // In Times-Roman, `H` is 722 wide with ink to (702, 662), and `p` is 500 wide and 217 deep.
    let origin = |text, anchor| measure(label(text, Markup::Plain)).origin(anchor);
    assert!((origin("Hp", Anchor::Baseline(0.5)) - [-6.11, 0.0].into()).length() < 1e-9);
    assert!((origin("Hp", Anchor::Within(1.0, 0.0)) - [-12.22, 2.17].into()).length() < 1e-9);
    assert!((origin("H ", Anchor::InkCenter) - [-3.51, -3.31].into()).length() < 1e-9);
}

#[test]
fn there_is_room_for_scripts_that_only_other_fonts_have() {
    let (room, _) = extent(label("一二三四", Markup::Plain), Anchor::Baseline(0.5));
    assert!(room.min.x <= -20.0 && room.max.x >= 20.0);
}

#[test]
fn the_symbol_font_takes_codes() {
    let label = Text { font: &Font::fixed("Symbol", 10.0), ..label("abc 1", Markup::Plain) };
    assert!(matches!(&typeset(label).pieces[..], [Piece::Text(run)] if run.text == "αβχ 1"));
    let layout = Layout::new(label, Coverage::Core);
    assert!(matches!(&layout.runs[..], [run] if *run.codes == *b"abc 1"));
}

#[test]
fn accents_are_built_and_other_characters_are_reported() {
    let layout = |text| Layout::new(label(text, Markup::Plain), Coverage::Core);
    let built = layout("Ŵ");
    let [letter, accent] = &built.runs[..] else { panic!("a letter and an accent") };
    assert!(built.warnings.is_empty() && accent.at.y > 1.0);
    assert!((accent.at.x + accent.advance / 2.0 - letter.advance / 2.0).abs() < 1e-9);
    assert_eq!(layout("e\u{301}").runs[0].codes, layout("é").runs[0].codes);
    assert_eq!(layout("一").warnings[0].message, "the standard fonts lack `一` (U+4E00)");
}

#[test]
fn runaway_markup_stays_small() {
    let doubling =
        format!(r"\setbox0=\hbox{{ab}}{}\box0", r"\setbox0=\hbox{\copy0\copy0}".repeat(60));
    let tex = ["{", r"\sqrt", "$a^{", r"\raise1pt"].map(|part| part.repeat(20_000));
    let eqn = ["{", "a sub ", "sqrt ", "bold "].map(|part| format!("${}$", part.repeat(20_000)));
    let tex = tex.iter().chain([&doubling]).map(|text| label(text, Markup::Tex));
    for label in tex.chain(eqn.iter().map(|text| label(text, Markup::Troff))) {
        let set = typeset(label);
        assert!(set.warning(label).is_some() && set.pieces.len() < 1000);
    }
}

const FRAGMENTS: &str = r##"$ $ $ { } { } ^ _ ' \ \\ " ~ ( [ ] 0 1 9 - . é a \s \f \h' \v' m pt \( \[ \o'
    \frac \sqrt \over \hbox to \vbox \setbox0 \copy0 \wd0 \hss \char \not \' \vec \kern \raise
    \halign{ # & \cr \hrule width
    \left \right \begin{matrix} \end{matrix} \def\a \a #1 \text \color{red} \fbox \mathbb \widehat א
    sub sup over sqrt size up bar prime left right font from to pile above matrix lcol define"##;

/// Markup that is mostly wrong.
pub(super) fn fragments() -> impl Strategy<Value = String> {
    let word = prop::sample::select(Vec::from_iter(FRAGMENTS.split_whitespace()));
    let words = prop::collection::vec((word, " ?"), 0..24);
    words.prop_map(|words| words.iter().flat_map(|(word, space)| [*word, space]).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), cases: 500, ..ProptestConfig::default() })]

    #[test]
    fn any_markup_has_a_finite_size(text in fragments()) {
        for markup in [Markup::Tex, Markup::Troff, Markup::Name] {
            for text in [text.clone(), format!("${}$", text.replace('$', ""))] {
                let (room, _) = extent(label(&text, markup), Anchor::InkCenter);
                prop_assert!(room.min.is_finite() && room.max.is_finite());
            }
        }
    }
}
