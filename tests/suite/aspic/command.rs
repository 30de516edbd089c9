//! Flags, file names, included files and failures of the `aspic` command.

use crate::support::Scratch;

fn svg(flags: &[&str], picture: &str) -> String {
    Scratch::new().feed(&[&["aspic", "-svg"], flags].concat(), picture).succeeds_quietly().text()
}

#[test]
fn the_output_is_named_after_the_input() {
    let scratch = Scratch::new();
    scratch.write("a.b.aspic", "box;").write("d.x/f", "box;");
    scratch.shell("aspic a.b.aspic; aspic -svg a.b.aspic; aspic -ps d.x/f").succeeds_quietly();
    assert!(scratch.read("a.b.eps").starts_with("%!PS-Adobe"));
    assert!(scratch.read("a.b.svg").starts_with("<svg"));
    assert!(scratch.has("d.x/f.eps") && !scratch.has("d.eps"));
}

#[test]
fn a_hyphen_or_no_name_is_a_standard_stream() {
    let scratch = Scratch::new();
    let eps = scratch.feed(&["aspic"], "box;").succeeds_quietly().text();
    scratch.write("a", "box;").shell("aspic -eps -testing - b < a").succeeds_quietly();
    assert_eq!(scratch.read("b"), eps);
    assert_eq!(scratch.shell("aspic a -; aspic - < a").succeeds_quietly().text(), eps.repeat(2));
}

#[test]
fn an_input_is_never_overwritten() {
    let scratch = Scratch::new();
    scratch.write("k.eps", "box;").write("a.aspic", "include k.eps;");
    for command in ["aspic k.eps", "aspic a.aspic k.eps"] {
        scratch.shell(command).fails().says("would replace the input");
        assert_eq!(scratch.read("k.eps"), "box;");
    }
}

#[test]
fn help_and_version_take_one_dash_and_wrong_usage_is_status_2() {
    let scratch = Scratch::new();
    assert!(scratch.run(&["aspic", "-help"]).succeeds_quietly().text().contains("Examples:"));
    for flag in ["-v", "-version", "--version"] {
        let expected = format!("aspic {}\n", env!("CARGO_PKG_VERSION"));
        assert_eq!(scratch.run(&["aspic", flag]).succeeds_quietly().text(), expected);
    }
    for command in ["aspic -x", "aspic -svg -eps", "aspic a b c"] {
        assert_eq!(scratch.shell(command).status, Some(2), "{command}");
    }
}

#[test]
fn flags_turn_variables_off_and_translation_on() {
    assert!(svg(&["-nv"], r#"box "$5 a--b";"#).contains(">$5 a--b<"));
    assert!(svg(&["-tr"], r#"box "$$5 a--b";"#).contains(">$5 a&#x2013;b<"));
}

#[test]
fn svg_sizes_have_no_unit() {
    assert!(svg(&[], "box;").contains(r#"width="72.5" height="36.5""#));
}

#[test]
fn svg_has_an_escaped_title_and_heads_in_the_color_of_their_line() {
    let drawn = svg(&[], "set title \"a < b & c\"; arrow colour 1,0,0;");
    assert!(drawn.contains("<title>a &lt; b &amp; c</title>"), "{drawn}");
    assert!(drawn.contains(r##"stroke="#f"##) && !drawn.contains(r##"stroke="#0"##), "{drawn}");
}

#[test]
fn title_creator_and_date_reach_the_postscript() {
    let picture = "set title \"Plan\"; set creator \"Drawing office\";\nset date \"$date\"; box;";
    let eps = Scratch::new().feed(&["env", "SOURCE_DATE_EPOCH=86400", "aspic"], picture).text();
    for comment in ["%%Title: ", "Plan", "Drawing office", "Fri, 02 Jan 1970 00:00:00 +0000"] {
        assert!(eps.contains(comment), "{comment}");
    }
}

#[test]
fn included_files_nest_and_may_end_within_a_command() {
    let scratch = Scratch::new();
    scratch.write("lib/a.inc", "set w \"9\"; include \"b c.inc\";").write("lib/b c.inc", "box");
    let drawn = scratch.feed(&["aspic", "-svg"], "include lib/a.inc; depth 5\nwidth $w;");
    assert_eq!(drawn.succeeds_quietly().text(), svg(&[], "box depth 5 width 9;"));
}

#[test]
fn a_file_that_includes_itself_is_stopped() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "include a.aspic; include a.aspic;");
    scratch.shell("aspic a.aspic").fails().says("a.aspic:1:9").says("--max-include-depth");
}

#[test]
fn every_mistake_is_located_and_the_old_output_stays() {
    let scratch = Scratch::new();
    scratch.write("a.eps", "old").write("b.inc", "\npop;");
    scratch.write("a.aspic", "bux;\ninclude b.inc; include none;\nmacro m { include b.inc; };\nm;");
    let run = scratch.shell("aspic a.aspic").fails();
    let places = ["a.aspic:1:1", "b.inc:2:1", "a.aspic:2:24", "a.aspic:3:11", "in this call"];
    places.into_iter().fold(run, |run, place| run.says(place));
    assert_eq!(scratch.read("a.eps"), "old");
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_is_a_failure() {
    Scratch::new().shell("echo 'box;' | aspic > /dev/full").fails().says("No space left");
}

#[test]
fn stray_latin_1_bytes_may_stand_beside_utf_8() {
    let drawn = Scratch::new().feed(&["aspic", "-svg"], b"box \"\xa9 \xc2\xa9\";").text();
    assert!(drawn.contains(">&#xa9; &#xa9;<"), "{drawn}");
}

#[test]
fn strings_are_plain_in_a_document_unless_the_block_asks() {
    let filter = |options: &str| {
        let block = format!("\\begin{{aspic}}[nv{options}]\nbox \"$x_1$\";\n\\end{{aspic}}\n");
        Scratch::new().feed(&["figsplice", "--host", "latex"], block)
    };
    assert!(!filter("").succeeds_quietly().text().contains("$x_1$}"));
    assert!(filter(",markup=host").succeeds_quietly().text().contains("$x_1$"));
    filter(",markup=tex").fails().says("`plain` or `host`");
}
