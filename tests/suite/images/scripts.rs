//! Scripts and named fonts that come from the machine, and those that must not.

use super::{assert_alike_in_all_formats, render, with_aspic};
use crate::support::Scratch;

const LABELS: [&str; 6] = [
    "三角形的面积",
    "入力バッファ",
    "삼각형",
    "مثلث قائم الزاوية",
    "משולש ישר זווית",
    "त्रिभुज का क्षेत्रफल",
];

/// The names of the fonts in the PDF of `in.aspic`, without the tags of their subsets.
fn fonts(scratch: &Scratch, arguments: &str) -> Vec<String> {
    let table = scratch
        .shell(&format!("figsplice render in.aspic {arguments} -o out.pdf && pdffonts out.pdf"));
    let name =
        |line: &str| line[7..].split(' ').next()?.rsplit_once('-').map(|name| name.0.to_owned());
    table.succeeds_quietly().text().lines().skip(2).filter_map(name).collect()
}

/// Makes fontconfig's list of folders, which figsplice reads, an empty one.
const NO_FONTS: &str = "echo '<fontconfig><dir>/nowhere</dir></fontconfig>' > none.conf
    export FONTCONFIG_FILE=$PWD/none.conf";

#[test]
#[ignore = "needs the Noto fonts, Ghostscript, librsvg, Netpbm and Poppler"]
fn other_scripts_look_alike_everywhere_and_can_be_copied() {
    let scratch = with_aspic(&format!("textdepth 24;\ntext \"{}\";\n", LABELS.join("\"\n\"")));
    assert_alike_in_all_formats(&scratch, "in.aspic");
    let copied = scratch.run(&["pdftotext", "out.pdf", "-"]).succeeds_quietly().text();
    for label in LABELS {
        assert!(copied.contains(label), "{label} is not in {copied}");
        let escaped = label
            .chars()
            .map(|each| if each == ' ' { " ".into() } else { format!("&#x{:x};", each as u32) });
        assert!(
            scratch.read("out.svg").contains(&format!(">{}</text>", String::from_iter(escaped)))
        );
    }
}

#[test]
#[ignore = "needs the Noto fonts and Poppler"]
fn han_takes_the_forms_of_its_language() {
    let cases = [
        ("骨", "", "sc"),
        ("骨です", "", "jp"),
        ("骨", "language=ja", "jp"),
        ("骨", "language=zh-TW", "tc"),
        ("骨", "language=ko", "kr"),
    ];
    for (label, option, region) in cases {
        let scratch = with_aspic(&format!("text \"{label}\";\n"));
        assert_eq!(fonts(&scratch, option), [format!("NotoSerifCJK{region}-Regular")]);
    }
}

#[test]
#[ignore = "needs the Noto fonts and Poppler"]
fn a_named_font_comes_from_the_machine_or_the_font_path() {
    for name in ["NotoSans-Bold", "Noto Sans Bold"] {
        let scratch = with_aspic(&format!("bindfont 1 \"{name}\" 9;\ntext \"x\"/1;\n"));
        assert_eq!(fonts(&scratch, ""), ["NotoSans-Bold"]);
        let file = "$(fc-list -f '%{file}' :postscriptname=NotoSans-Bold)";
        let render =
            format!("mkdir own; cp {file} own; {NO_FONTS}; figsplice render in.aspic -o own.pdf");
        scratch.shell(&render).succeeds().says("is replaced by");
        let render = format!(
            "{NO_FONTS}; figsplice render in.aspic --font-path own -o own.pdf; cmp own.pdf out.pdf"
        );
        scratch.shell(&render).succeeds_quietly();
    }
}

#[test]
#[cfg(target_os = "linux")]
fn latin_greek_cyrillic_and_formulas_are_the_same_without_the_machines_fonts() {
    let scratch = Scratch::new();
    scratch.write(
        "in.euk",
        "P = point(0,0); label P 0 deg\ndraw \"Đường Γωνία Угол ∮ $x^2$\" P 90 deg\n",
    );
    render(&scratch, "in.euk", "pdf").succeeds_quietly();
    scratch
        .shell(&format!("{NO_FONTS}; figsplice render in.euk -o bare.pdf; cmp bare.pdf out.pdf"))
        .succeeds_quietly();
    scratch.write("han.euk", "draw \"角\" point(0,0) 0 deg\n");
    scratch
        .shell(&format!("{NO_FONTS}; figsplice render han.euk -o han.pdf"))
        .succeeds()
        .says("no font has `角`");
}
