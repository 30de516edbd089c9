//! Every shape with empty, one-point, coincident and zero-size operands, through every output.

use figsplice::{Config, Engine, Error, Format, Language, NoFiles, Picture};

/// Each text that `pattern` stands for, in which `«a|b»` is a choice.
fn expand(pattern: &str) -> Vec<String> {
    let Some((before, rest)) = pattern.split_once('«') else { return vec![pattern.into()] };
    let (choices, after) = rest.split_once('»').unwrap();
    let ends = expand(after);
    let texts = choices.split('|').flat_map(|choice| ends.iter().map(move |end| (choice, end)));
    texts.map(|(choice, end)| format!("{before}{choice}{end}")).collect()
}

/// Asserts that each picture is drawn with finite numbers, or refused at a place in its source.
fn assert_drawn_or_refused(language: Language, prelude: &str, patterns: &[&str]) {
    let mut engine = Engine::new(Config::default(), NoFiles::default());
    let mut drawn = 0;
    for text in patterns.iter().flat_map(|pattern| expand(pattern)) {
        let picture = Picture::new(language, format!("{prelude}\n{text}\n")).option("width", "1in");
        for &format in Format::ALL {
            match engine.render(&picture, format) {
                Ok(drawing) => {
                    drawn += drawing.images.len();
                    let mut codes =
                        drawing.images.iter().flat_map(|image| str::from_utf8(&image.bytes));
                    assert!(!codes.any(|code| code.contains("NaN")), "{text} as {format:?}");
                    let mut sizes = drawing.images.iter().map(|image| image.width + image.height);
                    assert!(sizes.all(f64::is_finite), "{text} as {format:?}");
                }
                Err(Error::Input(messages)) => {
                    let error = messages.iter().find(|message| message.is_error()).unwrap();
                    let line = error.position().map(|(line, _)| line);
                    assert!(line > Some(1), "{text} as {format:?}: {}", error.text());
                    break;
                }
                Err(error) => panic!("{text} as {format:?}: {error}"),
            }
        }
    }
    assert!(drawn > patterns.len() * Format::ALL.len());
}

#[test]
fn eukleides() {
    let prelude = "box -1, -1, 1, 1; O = point(0, 0); P = point(1, 0); tiny = circle(O, 10^-300)";
    assert_drawn_or_refused(
        Language::Eukleides,
        prelude,
        &[
            "s = «empty|set(O)|O.O|O.O.O|O.P.O»; draw «s arrows, dashed|(s) arrow|[s]|[s] 0 deg»",
            "s = «empty|set(O)|O.O»; «label s triple|label s cross|draw \"a\" s 0 deg»",
            "draw «vector(0, 0) O|line(P, 90 deg) half|line(point(1, 1), -45 deg)|\"\" O 0 deg»",
            "draw «tiny dotted|[tiny]|[tiny] 0 deg|tiny 0 deg 9 deg arrows|circle(O, 1) 5 deg 5 deg arrows»",
            "label «O, O, O|P, O, P|O, O, P» «right|forth|triple, dashed|dotted»",
            "draw «ellipse|hyperbola»(O, «1, 1|10^-300, 10^-300», 0 deg) «|0 deg 0 deg arrows|999 deg»",
            "draw parabola(O, «1|10^-300», 0 deg) «|180 deg 180 deg arrows»",
        ],
    );
}

#[test]
fn ideal() {
    assert_drawn_or_refused(
        Language::Ideal,
        "...libfile rect arc circle arrow wavy dash hole sector segment",
        &[
            "main { «conn|spline» «0|0 to 0|0 to 0 to 0|0 to 1 to 0»; }",
            "main { conn -1 to 1; put «circle|hole» { «|opaque;» center = 0; radius = 0; } }",
            "main { conn -1 to 1; put rect { «opaque;|opaque exterior;» sw = 0; wd = «0|1»; ht = 0; } }",
            "main { put arc { «start = 0; midway = 0; end = 0|start = 0; midway = 1; end = 2»; } }",
            "main { put «arc|sector|segment» { center = 0; radius = «0|1»; startang = 0; endang = 0; } }",
            "main { put «arrow { tl = 0; hd = 0; }|wavy { start = 0; end = 0; ht = 0; }» }",
            "main { conn 0 to «0|1» using «0|1|-1» arrow {} <tl, hd>; }",
            "main { conn -1 to 1; put b { opaque; boundary = «0|0, 0|0, ^0, 0|0, ^1, 2»; } } b {}",
        ],
    );
}

#[test]
fn aspic() {
    assert_drawn_or_refused(
        Language::Aspic,
        "",
        &[
            "«box|ellipse» width 0 depth «0|9» «dashed thickness 2|filled 0 \"\"»; line;",
            "circle radius 0 «|dashed thickness 2|filled 0»; «arc|circle join top»;",
            "«line|arrow both|curve|arc|arcarrow both» from (0,0) to (0,0) «dashed thickness 2|\"a\"»; box;",
            "«arc|arcarrow» «radius 0|angle 0|angle 360|to (9,0) depth 0|to (9,0) via (0,0)|to (9,0) radius 0»;",
            "«arrowlength 0|arrowwidth 0|magnify 0|linedash 0 0|resolution 999»; «arrow dashed|arcarrow»;",
            "boundingbox 0; «|ibox;|text \"\";»",
        ],
    );
}

#[test]
fn nell() {
    assert_drawn_or_refused(
        Language::Nell,
        "",
        &[
            "START : «|L(0)|C(0)|E(0,0)|E(0,1)|Q(0,0,0)|B(0,0,0,0,0)|R(0,0,0,1)|R(1,0,0,9)|R(1,1,0,0)»;",
            "START : <«|M(1)|L(0)|Q(0,0,0)|R(0,0,0,0)|R(1,1,0,0)|L(1)L(-1)» «|Z()|Z()Z()L(0)»>;",
        ],
    );
}
