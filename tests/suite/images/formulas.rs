//! Formulas, beside what pdflatex makes of them.

use std::fmt::Write;

use crate::support::Scratch;

const FORMULAS: [&str; 30] = [
    r"C_1' + x_i^2 - y_{i+1}^{2}",
    r"e^{-x^2/2}",
    r"f'(x_0) = \tan\alpha",
    r"a\frac{a+b}{2}c",
    r"\dfrac{\partial f}{\partial x}",
    r"\frac{1}{1+\frac{1}{x}}",
    r"\sqrt{a^2+b^2}",
    r"\sqrt[3]{x}",
    r"\sqrt{\frac{g}{\ell}}",
    r"\vec{F} = m\vec{a}",
    r"\overrightarrow{AB}",
    r"\widehat{ABC}",
    r"\overline{AB} \parallel \overline{CD}",
    r"\hat{\imath}, \dot{x}, \ddot{\theta}, \tilde{n}",
    r"\mathbb{R}^2 \to \mathbb{C}",
    r"\mathcal{L} \oplus \mathfrak{g}",
    r"\boldsymbol{\omega \times 2} + \mathbf{\hat r}",
    r"\mathrm{m/s + kg} = \mathit{diff}",
    r"\sum_{i=1}^{n} x_i",
    r"\displaystyle\sum_{k=0}^{\infty} \frac{x^k}{k!}",
    r"\int_a^b f(x)\,dx",
    r"\displaystyle\lim_{x\to 0} \frac{\sin x}{x}",
    r"\left(\dfrac{a}{b}\right)^2",
    r"\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}",
    r"\binom{n}{k}",
    r"|x| = \begin{cases} x & x \ge 0 \\ -x & x < 0 \end{cases}",
    r"v_{\text{max}} \neq \hbar\omega",
    r"\underbrace{a+b}_{n}",
    r"\triangle ABC \cong \angle D = 60^\circ",
    r"\def\p#1{\langle #1\rangle}\p{\psi|\epsilon}",
];

/// These may differ twice as much. TeX has wider fonts for the scripts of scripts, where ours are
/// scaled down, and it leaves more room under a brace.
const LOOSER: [&str; 3] = [r"e^{-x^2/2}", r"\frac{1}{1+\frac{1}{x}}", r"\underbrace{a+b}_{n}"];

/// Both are magnified, so that a point on the page is a fortieth of an em.
const SCALE: &str = "4";

#[test]
#[ignore = "needs pdflatex and Ghostscript"]
fn formulas_have_the_ink_that_pdflatex_gives_them() {
    let mut pages = String::new();
    let mut program = format!(r#"verbatim_metapost "verbatimtex \magnification={SCALE}000 etex";"#);
    for (number, formula) in (1..).zip(FORMULAS) {
        writeln!(pages, r"\scalebox{{{SCALE}}}{{${}$}}\newpage", formula).unwrap();
        let string = formula.replace('\\', r"\\");
        writeln!(program, r#"beginfig({number}); label("${string}$", origin); endfig;"#).unwrap();
    }
    let preamble = r"\documentclass{article}\usepackage{amsmath,amssymb,graphicx}\pagestyle{empty}
        \usepackage[paperwidth=7in,paperheight=2.5in,margin=.3in]{geometry}";
    let scratch = Scratch::new();
    scratch
        .write("tex.tex", format!(r"{preamble}\begin{{document}}{pages}\end{{document}}"))
        .write("in.ldf", program);
    scratch.run(&["pdflatex", "-halt-on-error", "tex.tex"]).succeeds();
    scratch
        .shell(
            "figsplice render in.ldf -o f.pdf; qpdf --empty --pages $(ls -v f-*.pdf) -- ours.pdf",
        )
        .succeeds_quietly();
    let (ours, theirs) = (scratch.pages("ours.pdf"), scratch.pages("tex.pdf"));
    assert_eq!([ours.len(), theirs.len()], [FORMULAS.len(); 2]);
    let mut faults = String::new();
    for ((formula, ours), theirs) in FORMULAS.iter().zip(&ours).zip(&theirs) {
        let (ink, wanted) = (ours.ink(), theirs.ink());
        let slack = if LOOSER.contains(formula) { 2.0 } else { 1.0 };
        let is_as_large = (ink.width - wanted.width).abs() < slack * (2.0 + 0.1 * wanted.width)
            && (ink.height - wanted.height).abs() < slack * 4.0;
        let difference = ours.difference(theirs, 4.0);
        if !is_as_large || difference > slack * 0.05 {
            writeln!(faults, "{formula}: {difference:.3} of the ink differs; {ink:?}, {wanted:?}")
                .unwrap();
        }
    }
    assert!(faults.is_empty(), "{faults}");
}
