//! Defaults, lengths, `valign`, `draft`, `format` and `set`, with the package and in the filter.

use super::*;

#[test]
#[ignore = "needs TeX"]
fn options_size_and_place_the_box() {
    let line = 345.0 * 72.0 / 72.27;
    // The capitals of 10-point Computer Modern are 6.83pt high, and its minus sign is at 2.5pt.
    let cases = [
        ("", "width=50%", [line / 2.0, line / 2.0, 0.0]),
        ("", "width = 25\\%, alt={a, b}", [line / 4.0, line / 4.0, 0.0]),
        ("", "width=\\widthof{\\rule{30bp}{1bp}}", [30.0, 30.0, 0.0]),
        ("", "height=10bp+20bp, scale=2", [60.0, 60.0, 0.0]),
        ("", "width=\\linewidth, height=\\linewidth-300bp", [line - 300.0, line - 300.0, 0.0]),
        ("", "width=40bp, valign=top", [40.0, 6.8, 33.2]),
        ("", "width=40bp, valign=center", [40.0, 22.5, 17.5]),
        ("", "width=40bp, format=pdf, alt=\"a, b\"", [40.0, 40.0, 0.0]),
        ("", "width=40bp, format=png", [40.0, 40.0, 0.0]),
        ("", "width=40bp, draft, valign=top", [40.0, 6.8, 33.2]),
        ("width=50bp, valign=center, level=3", "", [50.0, 27.5, 22.5]),
        ("width=50bp, valign=center", "width=20bp, valign=bottom", [20.0, 20.0, 0.0]),
        ("alt={a]}, width=25%", "", [line / 4.0, line / 4.0, 0.0]),
        ("width=50bp, scale=2", "width=", [6.0 * CM, 6.0 * CM, 0.0]),
        ("", "", [3.0 * CM, 3.0 * CM, 0.0]),
    ];
    let measure = |(index, (defaults, options, _)): (usize, &(&str, &str, _))| {
        format!(
            "{{\\figsplicesetup{{{defaults}}}\\setbox0\\hbox{{\\figinput[{options}]{{a.euk}}}}\\report{{{index}}}}}\n"
        )
    };
    let body: String = cases.iter().enumerate().map(measure).collect();
    let body = body + "\\figinput[draft]{a.euk}";
    let scratch = with_styles();
    scratch.write("a.euk", square(3.0, "red"));
    scratch.write("paper.tex", article(&format!("\\usepackage{{calc,figsplice}}{REPORT}"), &body));
    scratch.run(&["figsplice", "paper.tex", "-o", "ready.tex"]).succeeds_quietly();
    for job in ["paper", "ready"] {
        let run = build_quietly(&scratch, "pdflatex", "-shell-escape", job);
        for (index, (.., size)) in cases.iter().enumerate() {
            assert_box(&run, &index.to_string(), *size, 0.5);
        }
        let draft = scratch.page(&format!("{job}.pdf"));
        assert_eq!(draft.ink_of(RED), None);
        assert_size(&draft, [0; 3], 3.0 * CM, 3.0 * CM);
    }
    assert_eq!(cached(&scratch, ".pdf").len(), 1);
}

#[test]
#[ignore = "needs TeX"]
fn a_loop_makes_a_class_set() {
    let scratch = with_styles();
    let body = "\\figsplicesetup{set={unit=0.5}}\\foreach\\n in {1, 2, 3} {\\stepcounter{section}\n\
        \\begin{eukleides}[set={a=\\arabic{section}, b=\\value{section}, c=\\n}]\n\
        box 0, 0, 5, 5; A B C D square (a + b + c) * unit; draw [A.B.C.D] red\n\\end{eukleides}\\newpage}";
    scratch.write("paper.tex", article("\\usepackage{pgffor,figsplice}", body));
    tex(&scratch, "latexmk", &[&LATEXMK[..], &["paper"]].concat()).succeeds();
    let pages = scratch.pages("paper.pdf");
    assert_eq!(pages.len(), 3);
    for (page, side) in pages.iter().zip([1.5, 3.0, 4.5]) {
        assert_square(page, RED, side);
    }
}

#[test]
#[ignore = "needs TeX"]
fn the_class_option_draft_leaves_figures_alone_and_bad_values_are_named() {
    let scratch = with_styles();
    let body = "\\figinput[valign=middle]{a.euk}\n\\figinput[format=pstricks]{a.euk}\\figinput[vailgn=top]{a.euk}";
    let document =
        article("\\usepackage{figsplice}", body).replace("{article}", "[draft]{article}");
    scratch.write("a.euk", square(1.0, "red")).write("paper.tex", document);
    tex(&scratch, "pdflatex", &["-shell-escape", "paper"])
        .fails()
        .says("paper.tex:3: `valign' takes `top', `center' or `bottom', not `middle'")
        .says("did you mean `valign`")
        .says("paper.tex:4: format=pstricks needs \\usepackage{pstricks}");
    assert!(scratch.page("paper.pdf").ink_of(RED).is_some());
}
