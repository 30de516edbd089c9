//! Sizes and places a picture in troff's own arithmetic, since only troff knows the line and page.
//!
//! troff evaluates from left to right. Its `>?` and `<?` are avoided, as are `!`, `#`, `%` and `|`,
//! since any of them could be eqn's delimiter. The results are left in registers:
//!
//! | Register | Holds |
//! |---|---|
//! | `0R`, `0P` | the room on the line and on the page |
//! | `0Z` | the length that ten points of the picture come to |
//! | `0W`, `0H` | the width and height of the picture |
//! | `0I`, `0Y` | its origin, from the indent and from the last baseline |
//! | `0E` | where each of its lines ends |

use super::extent::{Extent, MAX_SCALE, MIN_SCALE, Reach};
use super::guard::warning;
use super::points;
use crate::figure::POINTS_PER_INCH;
use crate::render::Settings;
use crate::source::number::trimmed;

/// The length, in points of the picture, that register `0Z` stands for.
pub const UNIT: f64 = 10.0;
/// The column that IDEAL has always assumed.
const IDEAL_COLUMN: f64 = 6.0 * POINTS_PER_INCH;

/// From the last baseline to the top of a figure: past the descenders, and then some air.
const SPACE_ABOVE: &str = "0.22m+0.75v";
/// From its bottom to the next baseline: as much air, and then the ascenders.
const SPACE_BELOW: &str = "0.75v+0.7m";

/// No page is longer, and the limit keeps troff's products within 32 bits.
const LIMIT_ROOM: &str = r".if \n(0R>200i .nr 0R 200i
.if \n(0P>200i .nr 0P 200i
";
/// mom shortens the line of a quotation, and later moves it right by as much.
/// Environment 0 still has the whole line.
const BALANCE_QUOTATION: &str = r".if '\n(.z'P_QUOTE' \{\
.ev 0
.nr 0T \n(.l
.ev
.if \n(0T>\n(.l .if \n(0T<(2*\n(.l) .nr 0R -(\n(0T-\n(.l)
.\}
";
/// A near trap may not be the foot of the page: mom keeps one at the top.
const IF_TRAP_IS_FOOT: &str = r".if '\n(.z'' .if \n(.t>(\n(.p/3)";
/// The displays of ms, mm and me that are aligned as a block, or line by line, once they are whole.
const FIND_ALIGNED_DISPLAY: &str = r".nr 0T 0
.if '\n(.z'ds*div' .if r\n[.ev]:ds-type .nr 0T \n[\n[.ev]:ds-type]
.nr 0T (\n(0T=2):(\n(0T=4)
.if rds*lvl .if rdf*float .if \n[ds*lvl]+\n[df*float] .nr 0T \n[ds*format]>1
.if '\*[figsplice-in]'c..' .nr 0T 1
.if \n(0T .nr 0I 0
.if \n(0T .nr 0E 0
";

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Sizing {
    /// The picture keeps its size.
    #[default]
    Fixed,
    /// It shrinks if the line or the page is too small.
    Fit,
    /// It takes the width that this troff expression gives, but no more than `max_height` points.
    Width { expression: String, max_height: Option<f64> },
}

impl Sizing {
    /// The room on the line, for `Width`.
    pub const LINE: &str = r"\n(0R";
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Position {
    Left,
    Center,
    Right,
    /// Centred, unless the display that holds it aligns its lines otherwise.
    #[default]
    Default,
    /// Centred in a column so many points wide.
    Column(f64),
}

#[derive(Clone, Debug, Default)]
pub struct Placement {
    pub sizing: Sizing,
    pub position: Position,
    /// Whether it is spaced as IDEAL spaces its pictures, and may stick out on the left.
    pub is_ideal: bool,
    /// Whether the text that follows starts level with its top.
    pub flies_back: bool,
}

impl Placement {
    pub fn is_scaled(&self) -> bool {
        self.sizing != Sizing::Fixed
    }

    /// The requests that set `0Z`, `0W` and `0H`.
    /// Once room has been made for the picture, the next trap tells how long the page really is.
    pub(super) fn size(&self, extent: &Extent, has_room: bool, settings: &Settings) -> String {
        let mut requests = String::from(".nr 0R \\n(.l-\\n(.i\n");
        if !settings.classic {
            requests += BALANCE_QUOTATION;
        }
        if self.is_scaled() {
            requests += ".nr 0P \\n(.p-2.5i-1v\n.if \\n(.p<5i .nr 0P \\n(.p/2\n";
            if has_room {
                requests += &format!("{IF_TRAP_IS_FOOT} .if \\n(.t-2v<\\n(0P .nr 0P \\n(.t-2v\n");
            }
            requests += LIMIT_ROOM;
            requests += &self.scale(extent);
        }
        requests + &self.greatest("0W", &extent.width) + &self.greatest("0H", &extent.height)
    }

    fn scale(&self, extent: &Extent) -> String {
        let (largest, width) = match &self.sizing {
            Sizing::Width { expression, .. } => (MAX_SCALE, expression.as_str()),
            _ => (1.0, Sizing::LINE),
        };
        let mut requests = format!(".nr 0Z {}\n", points(largest * UNIT));
        let mut limit = |room: &str, reaches: &[Reach]| {
            for reach in reaches.iter().filter(|reach| reach.points >= 1.0) {
                let (labels, tenths) = (ems(-reach.ems), (reach.points * 10.0).ceil());
                requests += &format!(".nr 0T (({room}){labels}*100/{tenths})\n");
                requests += ".if \\n(0T<\\n(0Z .nr 0Z (\\n(0T)\n";
            }
        };
        limit(width, &extent.width);
        limit(r"\n(0P", &extent.height);
        if let Sizing::Width { max_height: Some(height), .. } = self.sizing {
            limit(&points(height), &extent.height);
        }
        let least = points(MIN_SCALE * UNIT);
        requests + &format!(".if \\n(0Z<{least} .nr 0Z {least}\n")
    }

    /// Sets `register` to the greatest of `reaches`.
    fn greatest(&self, register: &str, reaches: &[Reach]) -> String {
        let mut lengths = reaches.iter().map(|reach| {
            if self.is_scaled() {
                format!(r"(\n(0Z*({})/100{})", (reach.points * 10.0).round() + 0.0, ems(reach.ems))
            } else {
                points(reach.points)
            }
        });
        let mut requests = format!(".nr {register} {}\n", lengths.next().unwrap_or("0".into()));
        for length in lengths {
            requests += &format!(".if \\n({register}<{length} .nr {register} {length}\n");
        }
        requests
    }

    /// The room that must be left on the page.
    pub(super) fn need(&self) -> &'static str {
        if self.is_ideal { r"\n(0H+1v+\n(.V" } else { r"\n(0H+2v" }
    }

    /// The requests that set `0I`, `0Y` and `0E`, and `0D`, the space to leave afterwards.
    ///
    /// Lines run to the end of the room, so that a macro which centres them moves nothing.
    pub(super) fn place(&self, extent: &Extent, settings: &Settings) -> String {
        let (indent, end) = match self.position {
            Position::Left => ("0".into(), "0"),
            Position::Center | Position::Default => (r"\n(0R-\n(0W/2".into(), r"\n(0R"),
            Position::Right => (r"\n(0R-\n(0W".into(), "0"),
            Position::Column(width) => (format!(r"{}-\n(0W/2", points(width)), "0"),
        };
        let mut requests = format!(".nr 0I ({indent})\n.nr 0E {end}\n");
        if self.position == Position::Default && !settings.classic {
            requests += ".if \\n[.rj] .nr 0I (\\n(0R-\\n(0W)\n";
        }
        if matches!(self.position, Position::Default | Position::Column(_)) && !settings.classic {
            requests += FIND_ALIGNED_DISPLAY;
        }
        if !settings.classic {
            // An image for HTML would take in the empty end of the line.
            requests += ".if rps4html .nr 0E 0\n";
        }
        let least = points(self.least_indent(extent));
        requests += &format!(".if \\n(0I<({least}) .nr 0I ({least})\n");
        requests += ".if \\n(0E<(\\n(0I+\\n(0W) .nr 0E (\\n(0I+\\n(0W)\n";
        requests += &check_width(settings);
        requests += &format!(".nr 0P \\n(.p-2i\n{IF_TRAP_IS_FOOT} .nr 0P \\n(.t\n");
        requests += &check_height(settings);
        requests += &self.spacing(settings);
        for (register, reaches) in [("0I", &extent.left), ("0Y", &extent.above)] {
            if !reaches.is_empty() {
                requests += &self.greatest("0T", reaches);
                requests += &format!(".nr {register} +(\\n(0T)\n");
            }
        }
        requests
    }

    /// IDEAL lets a picture that is wider than its column stick out on both sides.
    fn least_indent(&self, extent: &Extent) -> f64 {
        let column = match self.position {
            _ if !self.is_ideal => return 0.0,
            Position::Column(width) => width,
            _ => IDEAL_COLUMN,
        };
        extent.width.iter().fold(0.0, |least, width| least.min((column - width.points) / 2.0))
    }

    /// Unless it flies back, a picture ends with an empty line, and `0D` is measured from there.
    fn spacing(&self, settings: &Settings) -> String {
        let (top, below) = if self.is_ideal { ("1v", "2v") } else { (SPACE_ABOVE, SPACE_BELOW) };
        let mut requests = format!(".nr 0Y {top}\n");
        let past_picture = format!(r"\n(0Y+\n(0H+{below}-1v");
        requests += &match (self.flies_back, self.is_ideal) {
            (false, _) => format!(".nr 0D {past_picture}-1v\n"),
            (true, false) => ".nr 0D \\n(0Y+0.7m-1v\n".into(),
            (true, true) => ".nr 0D 0\n".into(),
        };
        if self.flies_back && !settings.classic {
            requests += ".nr figsplice-width \\n(0W\n";
            requests += &format!(".nr figsplice-bottom \\n(.d+{past_picture}\n");
        }
        requests
    }
}

/// Warns of a picture `0W` wide and indented by `0I` that leaves its column or the paper.
///
/// troff does not know how wide the paper is. A long line on a long page is taken to lie on A4 or
/// letter paper, and may be overrun into the margin. A column of tbl grows to hold the picture.
pub(super) fn check_width(settings: &Settings) -> String {
    let in_table = if settings.classic { "" } else { ".if '\\*[figsplice-in]'tbd' .nr 0T 8.25i\n" };
    let warning = warning("the picture is too wide for the line", settings);
    format!(
        r".nr 0T 0
.if \n(.l>4.5i .if \n(.p>10i .nr 0T 8.25i
{in_table}.if \n(0T<(\n(.o+\n(.l+2p) .nr 0T \n(.o+\n(.l+2p
.if t .if (\n(.o+\n(.i+\n(0I+\n(0W>\n(0T):(\n(.o+\n(.i+\n(0I<0) {warning}
"
    )
}

/// Warns of a picture `0H` high that is taller than `0P`.
pub(super) fn check_height(settings: &Settings) -> String {
    let warning = warning("the picture is too tall for the page", settings);
    format!(".if t .if \\n(0H>\\n(0P {warning}\n")
}

/// A term that adds so many ems.
fn ems(count: f64) -> String {
    match trimmed(count.abs(), 2).as_str() {
        "0" => String::new(),
        size => format!("{}{size}m", if count < 0.0 { '-' } else { '+' }),
    }
}
