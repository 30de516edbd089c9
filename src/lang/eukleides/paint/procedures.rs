//! PostScript procedures that a script's raw `output` may call, as it could in Eukleides 1.5.
//!
//! Each paints in the current colour and font, and is written only for a script that names it.

/// Two crossed strokes at the origin, from the length of an arm. It closes a `gsave`.
macro_rules! crossed { () => { "dup 5 div setlinewidth newpath 4{0 0 moveto dup 0 lineto 90 rotate}repeat pop stroke grestore" }; }

/// The operands are in the comments. `x y` is the centre, but for `Box` the lower left corner.
const PROCEDURES: &[(&str, &str)] = &[
    // x y radius
    ("Dot", "newpath 0 360 arc fill"),
    // radius x y
    (
        "Disc",
        "gsave translate dup scale .2 setlinewidth newpath \
         0 0 1 0 360 arc closepath gsave 1 setgray fill grestore stroke grestore",
    ),
    // x y side
    ("Box", "dup rectfill"),
    // arm x y
    ("Plus", concat!("gsave translate ", crossed!())),
    // arm angle x y
    ("Cross", concat!("gsave translate rotate ", crossed!())),
    // half-width angle x y
    (
        "Arrow",
        "gsave translate rotate dup scale newpath \
         -2 -1 moveto -1 0 lineto -2 1 lineto 0 0 .088 65.7 -65.7 arcn fill grestore",
    ),
    // (text) x y
    (
        "Print",
        "gsave translate newpath 0 0 moveto dup false charpath flattenpath pathbbox \
         newpath -2 div exch -2 div exch moveto pop pop show grestore",
    ),
];

/// Which procedures the passages so far have been given.
#[derive(Default)]
pub struct Procedures([bool; PROCEDURES.len()]);

impl Procedures {
    /// Puts before `passage` the definitions that it is the first to name. A script's own
    /// definition of the same name therefore comes later, and wins.
    pub fn define_for(&mut self, passage: &mut String) {
        let mut definitions = String::new();
        for word in passage.split(|character: char| !character.is_ascii_alphanumeric()) {
            if let Some(row) = PROCEDURES.iter().position(|&(name, _)| name == word)
                && !std::mem::replace(&mut self.0[row], true)
            {
                definitions.extend(["/", word, "{", PROCEDURES[row].1, "}bind def\n"]);
            }
        }
        passage.insert_str(0, &definitions);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_named_is_defined_and_only_once() {
        let mut procedures = Procedures::default();
        let mut passages = ["2{1 1 .1 Dot}repeat Boxes", "0 0 1 Dot"].map(String::from);
        passages.iter_mut().for_each(|passage| procedures.define_for(passage));
        assert!(passages[0].starts_with("/Dot{") && passages[0].matches("bind def").count() == 1);
        assert_eq!(passages[1], "0 0 1 Dot");
    }
}
