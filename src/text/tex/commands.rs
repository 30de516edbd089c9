//! The commands of TeX and LaTeX for fonts, characters, accents and mathematics.

use unicode_normalization::char::compose;

use super::{End, List, Mode, Reader};
use crate::text::face::{Face, Family};
use crate::text::math::{self, Class};
use crate::text::row::{Pen, Piece, Row};
use crate::text::{spacing_accent, symbols};

/// Commands that change nothing that a label shows.
const IGNORED: &str = "relax expandafter protect strut mathstrut noindent leavevmode nobreak \
    displaystyle textstyle limits nolimits selectfont vfil vfill vss \
    big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr mathop mathord mathbin mathrel - @";

/// LaTeX's sizes, and the names by which plain TeX's users load fonts, where 10 is the usual size.
#[rustfmt::skip]
pub(super) const SIZES: [(&str, f64); 18] = [
    ("tiny", 5.0), ("scriptsize", 7.0), ("footnotesize", 8.0), ("small", 9.0), ("normalsize", 10.0),
    ("large", 12.0), ("Large", 14.4), ("LARGE", 17.28), ("huge", 20.74), ("Huge", 24.88),
    ("scriptstyle", 7.0), ("scriptscriptstyle", 5.0),
    ("five", 5.0), ("seven", 7.0), ("eight", 8.0), ("nine", 9.0), ("ten", 10.0), ("twelve", 12.0),
];

pub(super) fn is_ignored(name: &str) -> bool {
    IGNORED.split_ascii_whitespace().any(|ignored| ignored == name)
}

impl Reader<'_> {
    /// Obeys the command `name`.
    pub(super) fn obey(&mut self, name: &str, list: &mut List) {
        let known = self
            .engine_command(name, list)
            .or_else(|| self.font_command(name, list))
            .or_else(|| self.character_command(name, list))
            .or_else(|| self.math_command(name, list))
            .or_else(|| self.box_command(name, list));
        if known.is_none() && !is_ignored(name) {
            self.unknown_command(name, list);
        }
    }

    /// Shows the text that a command is applied to, or else the command itself.
    fn unknown_command(&mut self, name: &str, list: &mut List) {
        let written = format!("\\{name}");
        self.log.unknown(&written);
        if matches!(name, "rotatebox" | "scalebox" | "color" | "textcolor" | "colorbox") {
            self.skip_argument('[', ']');
            self.skip_argument('{', '}');
        } else if !self.rest.starts_with('{')
            && !matches!(name, "leaders" | "hrule" | "vrule" | "rule")
        {
            list.add(Class::Ordinary, Row::of(&written, list.mode.pen.slanted(false)));
            if self.rest.starts_with(char::is_alphanumeric) {
                list.skip(0.25);
            }
        }
    }

    fn font_command(&mut self, name: &str, list: &mut List) -> Option<()> {
        let mode = list.mode;
        let applied = match name {
            "emph" => Some(mode.text().with(mode.pen.slanted(!mode.pen.face.italic))),
            "textsc" => Some(Mode { small_capitals: true, ..mode.text() }),
            "sc" | "scshape" => {
                list.mode.small_capitals = true;
                return Some(());
            }
            "boldsymbol" | "bm" => Some(mode.with(mode.pen.bold(true))),
            "mathbb" => Some(mode.with(mode.pen.bold(true).slanted(false))),
            "uppercase" | "MakeUppercase" | "lowercase" | "MakeLowercase" => {
                Some(mode.with_case(name))
            }
            "ensuremath" if mode.math => Some(mode),
            "ensuremath" => {
                self.add_formula(list, End::Token);
                return Some(());
            }
            "boldmath" | "unboldmath" => {
                list.mode.bold_math = name == "boldmath";
                return Some(());
            }
            _ => match name.split_at_checked(4) {
                Some(("text", style)) => {
                    self.styled(style, mode.text().pen).map(|pen| mode.text().with(pen))
                }
                Some(("math", style)) => self.plain_font(style, mode.pen).map(|pen| mode.with(pen)),
                _ => None,
            },
        };
        match applied {
            Some(mode) => {
                self.take("\\expandafter");
                let row = self.argument(mode);
                list.add(Class::Ordinary, row);
            }
            None => list.mode.pen = self.declared(name, mode.pen)?,
        }
        Some(())
    }

    /// `pen` after a command that lasts to the end of the group, such as `\bf` or `\eightrm`.
    pub(super) fn declared<'p>(&self, name: &str, pen: Pen<'p>) -> Option<Pen<'p>> {
        if name == "em" {
            return Some(pen.slanted(!pen.face.italic));
        }
        if let Some(style) =
            ["family", "series", "shape"].iter().find_map(|end| name.strip_suffix(end))
        {
            return self.styled(style, pen);
        }
        let sized = SIZES.iter().find_map(|&(size, points)| {
            let (style, pen) = (name.strip_prefix(size)?, pen.sized(points / 10.0));
            if style.is_empty() { Some(pen) } else { self.plain_font(style, pen) }
        });
        sized.or_else(|| self.plain_font(name, pen))
    }

    /// As in LaTeX, where a style changes one thing about the font.
    fn styled<'p>(&self, style: &str, pen: Pen<'p>) -> Option<Pen<'p>> {
        let own = self.first.face.family;
        let is_serif = !own.is_sans_serif() && own != Family::Courier;
        Some(match style {
            "rm" => pen.in_family(if is_serif { own } else { Family::Times }),
            "sf" => pen.in_family(Family::Helvetica),
            "tt" => pen.in_family(Family::Courier),
            "bf" | "md" => pen.bold(style == "bf"),
            "it" | "sl" | "up" => pen.slanted(style != "up"),
            _ => return None,
        })
    }

    /// As in plain TeX, where a style is a whole font.
    fn plain_font<'p>(&self, style: &str, pen: Pen<'p>) -> Option<Pen<'p>> {
        let regular = Pen { face: Face::regular(self.first.face.family), ..pen };
        match style {
            "rm" | "normalfont" => Some(regular),
            "cal" | "scr" => Some(regular.in_family(Family::Chancery).slanted(true)),
            "mit" | "normal" => Some(regular.slanted(true)),
            "sf" | "tt" | "bf" | "it" | "sl" => self.styled(style, regular),
            _ => None,
        }
    }

    fn character_command(&mut self, name: &str, list: &mut List) -> Option<()> {
        if let Some(mark) = symbols::combining_mark(name) {
            let letter = self.argument(list.mode);
            list.add(Class::Ordinary, marked(letter, mark, list.mode.pen));
            return Some(());
        }
        let text = match name {
            "$" | "%" | "&" | "#" | "_" | "{" | "}" | "TeX" | "LaTeX" => name.into(),
            "|" => "‖".into(),
            "char" => char::from_u32(self.integer()?)?.into(),
            "number" => self.integer()?.to_string(),
            "romannumeral" => roman(self.integer()?)?,
            _ => symbols::tex_character(name)?.into(),
        };
        text.chars().for_each(|character| list.put(character));
        Some(())
    }

    fn math_command(&mut self, name: &str, list: &mut List) -> Option<()> {
        let (mode, pen) = (list.mode, list.mode.pen);
        let (class, row) = match name {
            "(" | "[" if !mode.math => {
                self.add_formula(list, End::Mark(if name == "(" { "\\)" } else { "\\]" }));
                return Some(());
            }
            "over" if list.numerator.is_none() && list.end != End::Token => {
                list.numerator = Some(list.take_line(None));
                return Some(());
            }
            "left" | "right" => {
                self.take(".");
                return Some(());
            }
            "not" => (Class::Relation, marked(self.argument(mode), '\u{338}', pen)),
            "operatorname" => (Class::Function, self.argument(mode.text())),
            _ if symbols::is_function(name) => (Class::Function, Row::of(name, pen.slanted(false))),
            _ => (Class::Ordinary, self.construction(name, mode)?),
        };
        list.add(class, row);
        Some(())
    }

    fn construction(&mut self, name: &str, mode: Mode) -> Option<Row> {
        let pen = mode.pen;
        Some(match name {
            "frac" | "tfrac" | "dfrac" => {
                math::fraction(self.argument(mode), self.argument(mode), pen)
            }
            "sqrt" => {
                let mut row = Row::default();
                if self.take("[") {
                    let index = self.list(mode.script().script(), End::Mark("]")).finish();
                    row = index.raised(0.5 * pen.scale);
                    row.skip(-0.25 * pen.scale);
                }
                row.append(math::root(self.argument(mode), pen));
                row
            }
            "overline" => math::overline(self.argument(mode), pen),
            "underline" => math::underline(self.argument(mode), pen),
            "textsuperscript" | "up" => {
                self.argument(mode.text().script()).raised(0.38 * pen.scale)
            }
            "textsubscript" => self.argument(mode.text().script()).raised(-0.16 * pen.scale),
            _ => {
                let mark = math_accent(name)?;
                math::accent(self.argument(mode), mark, pen)
            }
        })
    }
}

fn math_accent(name: &str) -> Option<char> {
    Some(match name {
        "vec" | "overrightarrow" => '→',
        "hat" | "widehat" => 'ˆ',
        "tilde" | "widetilde" => '˜',
        "bar" => '¯',
        "dot" => '˙',
        "ddot" => '¨',
        "check" => 'ˇ',
        "breve" => '˘',
        "acute" => '´',
        "grave" => '`',
        _ => return None,
    })
}

/// `row` with the combining `mark` on its last character.
fn marked(mut row: Row, mark: char, pen: Pen) -> Row {
    let Some(Piece::Text(run)) = row.pieces.last_mut() else {
        return Row::of(&String::from_iter(spacing_accent(mark).map(|accent| accent.0)), pen);
    };
    let letter = run.text.pop().unwrap_or(' ');
    match compose(if letter == 'ı' { 'i' } else { letter }, mark) {
        Some(accented) => run.text.push(accented),
        None => run.text.extend([letter, mark]),
    }
    row
}

fn roman(mut number: u32) -> Option<String> {
    const VALUES: [u32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut text = (number < 10_000).then(String::new)?;
    for (value, letters) in VALUES.into_iter().zip("m cm d cd c xc l xl x ix v iv i".split(' ')) {
        text.push_str(&letters.repeat((number / value) as usize));
        number %= value;
    }
    Some(text)
}
