//! Our own drawing against what `mpost` draws from our `.mp`.

use super::{assert_numbers, numbers};
use crate::support::{Scratch, assert_near};

/// Makes `NAME.1` and so on with MetaPost, and `ours-1.eps` and so on without.
fn draw_both_ways(scratch: &Scratch, name: &str) {
    scratch.run(&["3dldf", name]).succeeds_quietly();
    scratch.run(&["mpost", "-interaction=nonstopmode", "-s", "prologues=3", name]).succeeds();
    scratch
        .run(&["figsplice", "render", &format!("{name}.ldf"), "-o", "ours.eps"])
        .succeeds_quietly();
}

/// For each path in MetaPost's PostScript, the middle and the end of each piece, from its start.
///
/// These fix a curve whether or not it is written as a line.
fn landmarks(postscript: &str) -> Vec<Vec<f64>> {
    let of_path = |path: &str| {
        let mut steps = path.lines().filter(|line| line.contains("to")).map(numbers);
        let start = steps.next().unwrap();
        let (mut marks, mut from) = (Vec::new(), start.clone());
        for step in steps {
            let to = step[step.len() - 2..].to_vec();
            let controls = if step.len() == 6 { step } else { [&from[..], &to].concat() };
            if (to[0] - from[0]).hypot(to[1] - from[1]) > 0.01 {
                for axis in 0..2 {
                    let middle =
                        (from[axis] + 3.0 * (controls[axis] + controls[axis + 2]) + to[axis]) / 8.0;
                    marks.extend([middle - start[axis], to[axis] - start[axis]]);
                }
            }
            from = to;
        }
        marks
    };
    postscript.split("%%Page:").nth(1).unwrap().split("newpath").skip(1).map(of_path).collect()
}

#[test]
#[ignore = "needs mpost"]
fn curves_are_those_of_metapost_to_a_twentieth_of_a_point() {
    let scratch = Scratch::new();
    draw_both_ways(scratch.copy("tests/data/ldf/curves.ldf"), "curves");
    for (number, paths) in [(1, 24), (2, 3)] {
        // The `metapost` output spells out our own control points.
        scratch
            .shell(&format!(
                "figsplice render curves.ldf figure={number} -o fitted.mp
                 grep -q controls fitted.mp
                 mpost -interaction=nonstopmode fitted.mp
                 mv fitted.[0-9] fitted.ps"
            ))
            .succeeds();
        let [ours, theirs] =
            ["fitted.ps", &format!("curves.{number}")].map(|name| landmarks(&scratch.read(name)));
        assert_eq!([ours.len(), theirs.len()], [paths; 2]);
        for (index, (ours, theirs)) in ours.iter().zip(&theirs).enumerate() {
            assert_numbers(ours, theirs, 0.05, &format!("figure {number}, path {index}"));
        }
    }
}

#[test]
#[ignore = "needs mpost and Ghostscript"]
fn pens_dashes_arrows_and_clips_leave_the_ink_of_metapost() {
    let scratch = Scratch::new();
    draw_both_ways(scratch.copy("tests/data/ldf/pens.ldf"), "pens");
    for number in 1..=8 {
        let (ours, theirs) =
            (scratch.page(&format!("ours-{number}.eps")), scratch.page(&format!("pens.{number}")));
        let difference = ours.difference(&theirs, 0.5);
        assert!(difference < 0.002, "figure {number}: {difference} of the ink differs");
    }
}

#[test]
#[ignore = "needs mpost, TeX and Ghostscript"]
fn labels_keep_the_distance_from_their_points_that_metapost_gives() {
    let scratch = Scratch::new();
    let program = r#"
        verbatim_metapost "verbatimtex \magnification=2000 etex";
        n := 0;
        for_suffixes side = top, bot, lft, rt, ulft, urt, llft, lrt:
          for turn = 0 step 90 until 90:
            n += 1; beginfig(n);
            dotlabel.side("H", origin) rotated (0, 0, turn) with_text_color blue with_dot_color red;
            endfig;
          endfor;
        endfor;"#;
    draw_both_ways(scratch.write("labels.ldf", program), "labels");
    for number in 1..=16 {
        let [ours, theirs] =
            [format!("ours-{number}.eps"), format!("labels.{number}")].map(|name| {
                let page = scratch.page(&name);
                let [text, dot] =
                    [[0, 0, 255], [255, 0, 0]].map(|color| page.ink_of(color).expect(&name));
                [text.left + text.width / 2.0 - dot.left, text.top + text.height / 2.0 - dot.top]
            });

        assert_near(ours[0], theirs[0], 1.0);
        assert_near(ours[1], theirs[1], 1.0);
    }
}

#[test]
#[ignore = "needs mpost"]
fn verbatim_text_without_a_semicolon_does_not_swallow_the_next_shape() {
    let scratch = Scratch::new();
    let program = r#"beginfig(1); verbatim_metapost "pickup pencircle scaled 2mm"; draw origin -- (1, 1); endfig;"#;
    draw_both_ways(scratch.write("thick.ldf", program), "thick");
    scratch
        .page("ours.eps")
        .assert_same_ink(&scratch.page("thick.1"), "a pen picked up in MetaPost");
}

#[test]
#[ignore = "needs mpost, TeX and Ghostscript"]
fn a_verbatim_rotation_turns_shapes_clips_and_labels_as_metapost_does() {
    let scratch = Scratch::new();
    let program = r#"input "plainldf.lmc";
        beginfig(1);
        fill unit_circle rotated 90 with_color rose_madder;
        output current_picture clear;
        clip_to (-3, -3) -- (3, -3) -- (0, 1) -- cycle;
        drawarrow origin -- (2, 1) dashed evenly;
        label.rt("\Small Turned", (2, 1));
        output current_picture clear;
        verbatim_metapost "currentpicture := currentpicture rotated 90 scaled 1.5 shifted (1cm, 0);";
        draw origin -- (1, 0);
        endfig;
        bye;"#;
    draw_both_ways(scratch.write("turned.ldf", program), "turned");
    let difference = scratch.page("ours.eps").difference(&scratch.page("turned.1"), 0.7);
    assert!(difference < 0.002, "{difference} of the ink differs");
}
