//! What the copied lines of one picture ask of its layout.

use crate::figure::Font;
use crate::lang::ideal::draw::Mark;
use crate::lang::ideal::{raw, session};
use crate::source::{Context, Diagnostic, Span};

const LENGTHS: [&str; 3] = ["...width", "...height", "...colwid"];
const BOUNDS: [&str; 4] = ["...minx", "...miny", "...maxx", "...maxy"];
const SWITCHES: [&str; 4] = ["...obbox", "...samescale", "...noerase", "...yeserase"];

/// The faces that `.ft` can choose in an image.
const FACES: [(&[&str], &str); 7] = [
    (&["R", "1"], "Times-Roman"),
    (&["I", "2"], "Times-Italic"),
    (&["B", "3"], "Times-Bold"),
    (&["BI", "4"], "Times-BoldItalic"),
    (&["H", "HR"], "Helvetica"),
    (&["HB"], "Helvetica-Bold"),
    (&["C", "CW", "CR"], "Courier"),
];

/// Of each directive, the first value counts.
#[derive(Default)]
pub struct Directives {
    /// Width, height and column width, in inches.
    pub lengths: [Option<f64>; 3],
    /// Least x and y, then greatest x and y.
    pub bounds: [Option<f64>; 4],
    pub keeps_box: bool,
    pub keeps_scale: bool,
    /// The lines for troff.
    pub requests: Vec<(String, Span)>,
    /// What those lines would make of captions, for outputs that have no troff to obey them.
    pub font: Font,
    /// From raw records.
    pub marks: Vec<Mark>,
}

impl Directives {
    pub fn read(&mut self, line: &str, span: Span, context: &mut Context) {
        let mut words = line.split_whitespace();
        let (name, argument) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        let place_in = |names: &[&str]| names.iter().position(|&known| known == name);
        let mut ignore = |wanted: &str| {
            let message = format!("`{name}` needs {wanted}; the line is ignored");
            context.report(Diagnostic::warning(span, message));
        };
        if let Some(place) = place_in(&LENGTHS) {
            match leading_number(argument).filter(|&length| length > 0.0) {
                Some(length) => self.lengths[place] = self.lengths[place].or(Some(length)),
                None => return ignore("a positive number of inches"),
            }
            let unit = argument.trim_start_matches(|part: char| !part.is_alphabetic());
            if unit.chars().all(char::is_alphabetic) && !"inches".starts_with(unit) {
                let message = format!("`{name}` is in inches, so the unit `{unit}` is ignored");
                context.report(Diagnostic::warning(span, message));
            }
        } else if let Some(place) = place_in(&BOUNDS) {
            match leading_number(argument) {
                Some(bound) => self.bounds[place] = self.bounds[place].or(Some(bound)),
                None => ignore("a number"),
            }
        } else if SWITCHES.contains(&name) {
            self.keeps_box |= name == "...obbox";
            self.keeps_scale |= name == "...samescale";
        } else if !line.starts_with("...") {
            self.requests.push((format!("{line}\n"), span));
            self.follow_font(name, argument);
        } else if !raw::read(line, span, &mut self.marks)
            && name[3..].starts_with(char::is_alphabetic)
        {
            // Three dots before anything but a word are an old way to write a comment.
            let known =
                LENGTHS.into_iter().chain(BOUNDS).chain(SWITCHES).chain(session::DIRECTIVES);
            let warning =
                Diagnostic::warning(span, format!("cannot obey this `{name}` line; it is ignored"));
            context.report(warning.suggest(name, known));
        }
    }

    fn follow_font(&mut self, request: &str, argument: &str) {
        if request == ".ft" {
            let face = FACES.iter().find(|(names, _)| names.contains(&argument));
            self.font.name = face.map_or(Font::default().name, |&(_, face)| face.into());
        } else if request == ".ps" {
            let base = if argument.starts_with(['+', '-']) { self.font.size } else { 0.0 };
            let size = leading_number(argument).map(|size| base + size);
            self.font.size =
                size.filter(|size| (1.0..1000.0).contains(size)).unwrap_or(Font::default().size);
        }
    }
}

/// The number that `word` starts with, so that `3i` is 3.
fn leading_number(word: &str) -> Option<f64> {
    let number =
        word.trim_end_matches(|last: char| !last.is_ascii_digit()).replace(['−', '–'], "-");
    number.parse().ok().filter(|number: &f64| number.is_finite())
}
