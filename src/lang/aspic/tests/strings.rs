//! Where strings go, and their fonts and colours.

use super::*;
use crate::figure::{Anchor, Color, Font};

#[test]
fn each_kind_of_item_has_its_place_for_strings() {
    type Places = &'static [(f64, f64)];
    let cases: [(&str, f64, Places); 12] = [
        (r#"box "a";"#, 0.5, &[(0.0, -3.0)]),
        (r#"circle "a" "b";"#, 0.5, &[(0.0, 3.0), (0.0, -9.0)]),
        (r#"box "a" "" "c";"#, 0.5, &[(0.0, 9.0), (0.0, -15.0)]),
        (r#"arrow "a";"#, 0.5, &[(36.0, 2.0)]),
        (r#"line "a" "b";"#, 0.5, &[(36.0, 3.0), (36.0, -9.0)]),
        (r#"line up "a";"#, 0.0, &[(3.0, 15.0)]),
        (r#"arc "a";"#, 0.0, &[(31.455, 22.455)]),
        (r#"arc angle 180 "a";"#, 0.0, &[(6.0, 38.0)]),
        (r#"curve to (50,0) "a";"#, 0.0, &[(25.0, 0.0)]),
        (r#"line; arc; text "a";"#, 0.5, &[(72.0, 33.0)]),
        (r#"textdepth 20; fontdepth 10; text "a" "b";"#, 0.5, &[(0.0, 5.0), (0.0, -15.0)]),
        (r#"text "a"(5,5)/r "b"/r;"#, 1.0, &[(5.0, 8.0), (0.0, -9.0)]),
    ];
    for (text, justification, places) in cases {
        let drawn = picture(text);
        assert_points(&drawn.label_places(), places);
        assert_eq!(drawn.labels()[0].anchor, Anchor::Baseline(justification), "{text}");
    }
}

#[test]
fn a_turn_passes_to_later_strings_and_bends_the_way_down() {
    let drawn = picture(r#"text "a"/+90 "b" "c"/-0;"#);
    assert_points(&drawn.label_places(), &[(0.0, 9.0), (12.0, 9.0), (12.0, -3.0)]);
    let degrees: Vec<_> = drawn.labels().iter().map(|label| label.degrees().round()).collect();
    assert_eq!(degrees, [90.0, 90.0, 0.0]);
}

#[test]
fn a_font_bound_again_changes_earlier_strings_too() {
    let drawn = picture(r#"bindfont 7 "A" 9; setfont 7; text "a" "b"/0; bindfont 7 "B" 30;"#);
    assert_eq!(drawn.labels()[0].font, Font::fixed("B", 30.0));
    assert_eq!(
        drawn.labels()[1].font,
        Font { size_is_fixed: true, ..Font::fallback("Times-Roman", 12.0) }
    );
    assert_points(&drawn.label_places(), &[(0.0, 7.5), (0.0, -4.5)]);
}

#[test]
fn a_number_is_a_gray_level_if_it_has_a_point() {
    let drawn = picture(r#"text "a"; textcolour 0 0 1; text "b" "c"/1.0 "d"/1,0.5,0/l;"#);
    let colors: Vec<_> = drawn.labels().iter().map(|label| label.color).collect();
    let [blue, white, orange] = [[0.0, 0.0, 1.0], [1.0; 3], [1.0, 0.5, 0.0]].map(Color::Rgb);
    assert_eq!(colors, [None, Some(blue), Some(white), Some(orange)]);
}

#[test]
fn a_string_is_taken_to_be_half_its_size_wide_for_each_character() {
    let frame = picture(r#"boundingbox 0 thickness 0; text "i&eacute;i"/l;"#).points(0);
    assert_points(&[frame[0], frame[2]], &[(0.0, -6.0), (18.0, 6.0)]);
}
