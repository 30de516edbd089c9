//! The files that we ship for TeX: the style file and the latexmk rule.

use super::*;

#[test]
fn the_package_is_made_of_its_parts_and_knows_its_release() {
    let parts = files_in(&project("tex/figsplice"));
    let parts: String = parts.iter().map(|part| fs::read_to_string(part).unwrap()).collect();
    let package = fs::read_to_string(project("tex/figsplice.sty")).unwrap();
    assert!(package.ends_with(&parts), "run scripts/package");
    let version = env!("CARGO_PKG_VERSION").split('-').next().unwrap();
    assert!(parts.contains(&format!("}}{{{version}}}")), "the package has another version");
    assert!(parts.contains(&format!("release_str {{ {version} }}")));
}

#[test]
#[ignore = "needs TeX"]
fn the_latexmk_rule_may_be_pasted_before_other_settings() {
    let scratch = with_styles();
    scratch
        .write("latexmkrc", scratch.read("figsplice.latexmkrc") + "$mine = 1; $pdf_mode = $mine;");
    scratch
        .write("paper.tex", article("\\usepackage{figsplice}", &environment(&square(1.0, "red"))));
    tex(&scratch, "latexmk", &["paper"]).succeeds();
    assert_square(&scratch.page("paper.pdf"), RED, 1.0);
}
