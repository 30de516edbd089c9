//! Figures for readers who do not see the page: HTML from make4ht and lwarp, and tagged PDF.

use super::*;

const BODY: &str = r#"Before \begin{eukleides}[alt={A root & "é" <b>}]
box 0, 0, 2, 2
A B C D square 1
draw [A.B.C.D] red
draw $\sqrt{x^2}$ point(1.5, 1.5) 0 deg
\end{eukleides}
after."#;
const ALT: &str = "alt=\"A root &amp; &quot;é&quot; &lt;b&gt;\"";

/// Checks the one image of the page `html`.
#[track_caller]
fn check_page(scratch: &Scratch, html: &str) -> String {
    let html = scratch.read(html);
    assert_eq!(html.matches("<img").count(), 1, "{html}");
    assert!(html.replace('\'', "\"").contains(ALT), "{html}");
    let source = html.split("<img").nth(1).and_then(|tag| tag.split("src=").nth(1)).unwrap();
    source[1..].split(['"', '\'']).next().unwrap().into()
}

#[test]
#[ignore = "needs tex4ht"]
fn make4ht_gives_an_image_with_its_description() {
    for packages in ["figsplice", "figsplice,tikz"] {
        let scratch = with_styles();
        scratch.write("paper.tex", article(&format!("\\usepackage{{{packages}}}"), BODY));
        scratch.run(&["make4ht", "-s", "-m", "draft", "paper"]).succeeds();
        let image = check_page(&scratch, "paper.html");
        assert!(scratch.page(&image).ink_of(RED).is_some());
    }
}

#[test]
#[ignore = "needs TeX"]
fn lwarp_gives_an_image_with_its_description() {
    let scratch = with_styles();
    scratch.write("paper.tex", article("\\usepackage{lwarp}\\usepackage{figsplice}", BODY));
    // lwarp only asks this whether the engine is pTeX. Debian has it with all of Japanese TeX.
    scratch.write("ifptex.sty", "\\RequirePackage{iftex}\\let\\ifpTeX\\ifptex");
    tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).succeeds();
    scratch.shell("lwarpmk html").succeeds();
    check_page(&scratch, "paper.html");
    // The pages from which lwarp cuts its images.
    let pages = scratch.pages("paper_html.pdf");
    assert_square(pages.iter().find(|page| page.ink_of(RED).is_some()).unwrap(), RED, 1.0);
}

#[test]
#[ignore = "needs TeX"]
fn a_tagged_document_has_a_figure_with_its_description() {
    let scratch = with_styles();
    let document = article("\\usepackage{figsplice}", &BODY.replace("& \"é\" <b>", "of 5\\%"));
    scratch.write(
        "paper.tex",
        format!("\\DocumentMetadata{{testphase=phase-II,uncompress}}{document}"),
    );
    scratch.run(&["figsplice", "paper.tex", "-o", "ready.tex"]).succeeds_quietly();
    let alt: String = "A root of 5%".bytes().map(|byte| format!("00{byte:02X}")).collect();
    for (engine, job) in [("pdflatex", "paper"), ("lualatex", "paper"), ("pdflatex", "ready")] {
        tex(&scratch, engine, &["-shell-escape", job]).succeeds();
        let pdf = scratch.read(&format!("{job}.pdf"));
        assert_eq!(pdf.matches("/S /Figure").count(), 1, "{engine} {job}");
        assert!(pdf.contains(&alt), "{engine} {job}");
    }
}
