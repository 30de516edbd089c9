//! Applies a program's TeX set-up to its labels, so that each label stands alone in any output.
//!
//! It knows `\magnification`, `\font`, `\def` and `\setbox`,
//! and passes over the rest.

use std::collections::BTreeMap;

use crate::figure::Font;
use crate::source::{Context, Limit, Result, Span};
use crate::text::{COMPUTER_MODERN, expand_definitions};

/// The size of plain TeX's text.
const DEFAULT_SIZE: f64 = 10.0;
/// How deeply definitions may use each other.
const MAX_ROUNDS: usize = 8;
/// What each byte costs that a macro reads or makes.
const MACRO_BYTE_STEPS: u64 = 5;
/// The fonts of plain TeX that LaTeX has no names for.
const PLAIN_FONTS: [(&str, &str, f64); 3] =
    [("tenrm", "\\rm ", 10.0), ("sevenrm", "\\rm ", 7.0), ("fiverm", "\\rm ", 5.0)];
/// The switch for a Computer Modern font whose name starts so.
const STYLES: [(&str, &str); 6] = [
    ("cmbx", "\\bf "),
    ("cmb", "\\bf "),
    ("cmti", "\\it "),
    ("cmsl", "\\sl "),
    ("cmtt", "\\tt "),
    ("cmss", "\\sf "),
];

#[derive(Default)]
pub struct TexSetup {
    magnification: Option<f64>,
    /// The text that each name stands for, and for a font its size.
    definitions: BTreeMap<String, (String, Option<f64>)>,
    /// The whole definition of each macro that has parameters.
    macros: BTreeMap<String, String>,
    /// The whole command that fills each box.
    boxes: BTreeMap<u8, String>,
}

impl TexSetup {
    pub fn read(&mut self, mut tex: &str) {
        while let Some((_, name, rest)) = next_command(tex) {
            let read = match name {
                "magnification" | "mag" => factor(rest).map(|(factor, rest)| {
                    self.magnification = Some(factor);
                    rest
                }),
                "font" => self.read_font(rest),
                "def" => self.read_definition(rest),
                "setbox" => self.read_box(rest),
                _ => None,
            };
            tex = read.unwrap_or(rest);
        }
    }

    fn read_font<'a>(&mut self, tex: &'a str) -> Option<&'a str> {
        let (_, name, rest) = next_command(tex)?;
        let (family, rest) =
            leading(without_equals(rest), |letter| letter.is_ascii_alphabetic() || letter == '-');
        let (design_size, rest) = number(rest).unwrap_or((DEFAULT_SIZE, rest));
        let scaled = || {
            factor(rest.trim_start().strip_prefix("scaled")?)
                .map(|(factor, _)| factor * design_size)
        };
        let at =
            || number(rest.trim_start().strip_prefix("at")?.trim_start()).map(|(size, _)| size);
        let style = STYLES
            .iter()
            .find(|(start, _)| family.starts_with(start))
            .map_or("\\rm ", |style| style.1);
        self.definitions
            .insert(name.into(), (style.into(), scaled().or_else(at).or(Some(design_size))));
        Some(rest)
    }

    fn read_definition<'a>(&mut self, tex: &'a str) -> Option<&'a str> {
        let (_, name, rest) = next_command(tex)?;
        let (parameters, rest) = leading(rest, |character| character != '{');
        let (body, rest) = group(rest).unwrap_or_default();
        if parameters.trim().is_empty() {
            self.definitions.insert(name.into(), (body.into(), None));
        } else {
            self.definitions.remove(name);
            self.macros.insert(name.into(), format!("\\def\\{name}{parameters}{{{body}}}"));
        }
        Some(rest)
    }

    fn read_box<'a>(&mut self, tex: &'a str) -> Option<&'a str> {
        let (register, rest) = leading(tex, |digit| digit.is_ascii_digit());
        let number = register.parse().ok()?;
        let (_, kind, rest) = next_command(rest)?;
        let (contents, rest) = group(rest.trim_start())?;
        self.boxes.insert(number, format!("\\setbox{register}=\\{kind}{{{contents}}}"));
        Some(rest)
    }

    /// The text of a label, and its font. A label has one size: that of the first font it names.
    pub fn prepare(&self, text: &str, span: Span, context: &mut Context) -> Result<(String, Font)> {
        context.spend((self.boxes.len() * text.len()) as u64, span)?;
        let is_used = |register: u8| {
            ["wd", "ht", "dp", "copy"]
                .iter()
                .any(|part| text.contains(&format!("\\{part}{register}")))
        };
        let boxes = self.boxes.iter().filter(|&(&register, _)| is_used(register));
        let mut text: String =
            boxes.map(|(_, command)| command.as_str()).chain([text.trim()]).collect();
        let mut size = None;
        for _ in 0..MAX_ROUNDS {
            context.spend(text.len() as u64, span)?;
            let expanded = self.expanded(&text, &mut size, span, context)?;
            match self.with_macros_applied(expanded, span, context)? {
                expanded if expanded == text => break,
                expanded => text = expanded,
            }
        }
        let points = size.unwrap_or(DEFAULT_SIZE) * self.magnification.unwrap_or(1.0);
        let font = Font {
            size_is_fixed: points != DEFAULT_SIZE,
            ..Font::fallback(COMPUTER_MODERN, points)
        };
        Ok((text, font))
    }

    /// A macro that never ends is left as it stands, for whoever sets the label to report.
    fn with_macros_applied(
        &self,
        text: String,
        span: Span,
        context: &mut Context,
    ) -> Result<String> {
        let names = std::iter::successors(next_command(&text), |command| next_command(command.2));
        let used: BTreeMap<&String, &String> =
            names.filter_map(|command| self.macros.get_key_value(command.1)).collect();
        if used.is_empty() {
            return Ok(text);
        }
        let whole: String = used.into_values().chain([&text]).map(String::as_str).collect();
        let (applied, work) = expand_definitions(&whole);
        context.spend(MACRO_BYTE_STEPS * work as u64, span)?;
        Ok(applied.unwrap_or(text))
    }

    fn expanded(
        &self,
        mut text: &str,
        size: &mut Option<f64>,
        span: Span,
        context: &Context,
    ) -> Result<String> {
        let mut expanded = String::new();
        while let Some((before, name, rest)) = next_command(text) {
            let own = self.definitions.get(name).map(|(text, size)| (text.as_str(), *size));
            let plain = || {
                PLAIN_FONTS.iter().find(|font| font.0 == name).map(|font| (font.1, Some(font.2)))
            };
            match own.or_else(plain) {
                Some((meaning, font_size)) => {
                    *size = size.or(font_size);
                    expanded.extend([before, meaning]);
                    text = rest.trim_start();
                }
                None => {
                    expanded.extend([before, "\\", name]);
                    text = rest;
                }
            }
            context.limits.check(Limit::StringSize, expanded.len(), span)?;
        }
        Ok(expanded + text)
    }
}

/// The text before the next control sequence, its name, and the text after it.
fn next_command(tex: &str) -> Option<(&str, &str, &str)> {
    let (before, after) = tex.split_once('\\')?;
    let (name, rest) = match leading(after, |letter| letter.is_ascii_alphabetic()) {
        ("", _) => after.split_at(after.chars().next().map_or(0, char::len_utf8)),
        word => word,
    };
    Some((before, name, rest))
}

fn leading(tex: &str, fits: impl Fn(char) -> bool) -> (&str, &str) {
    tex.split_at(tex.find(|character| !fits(character)).unwrap_or(tex.len()))
}

fn without_equals(tex: &str) -> &str {
    tex.trim_start_matches([' ', '='])
}

fn number(tex: &str) -> Option<(f64, &str)> {
    let (digits, rest) = leading(tex, |digit| digit.is_ascii_digit() || digit == '.');
    Some((digits.parse().ok().filter(|&number| number > 0.0 && number <= 32768.0)?, rest))
}

/// A magnification: thousandths, or `\magstep` and a number.
fn factor(tex: &str) -> Option<(f64, &str)> {
    let tex = without_equals(tex);
    let Some(step) = tex.strip_prefix("\\magstep").map(str::trim_start) else {
        return number(tex).map(|(thousandths, rest)| (thousandths / 1000.0, rest));
    };
    let (steps, rest) = match step.strip_prefix("half") {
        Some(rest) => (0.5, rest),
        None => (f64::from(step.chars().next()?.to_digit(10)?), &step[1..]),
    };
    Some((1.2f64.powf(steps), rest))
}

/// What is in the braces at the start of `tex`, and what follows.
/// An unclosed group takes all the rest.
fn group(tex: &str) -> Option<(&str, &str)> {
    let inside = tex.strip_prefix('{')?;
    let mut depth = 1;
    let mut escaped = false;
    let closes = |character: char| {
        depth +=
            if escaped { 0 } else { i32::from(character == '{') - i32::from(character == '}') };
        escaped = !escaped && character == '\\';
        depth == 0
    };
    Some(inside.split_once(closes).unwrap_or((inside, "")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{Limits, NoFiles, Source};

    fn prepared(setup: &str, label: &str) -> (String, f64) {
        let (mut tex, mut world) = (TexSetup::default(), NoFiles::default());
        tex.read(setup);
        let mut context = Context::new(&Source::shared("label", ""), Limits::default(), &mut world);
        let (text, font) = tex.prepare(label, Span::default(), &mut context).unwrap();
        (text, (font.size * 100.0).round() / 100.0)
    }

    #[test]
    fn fonts_become_a_style_and_a_size() {
        let setup = r"\magnification=\magstep2 \font\note=cmti8 \font\head = cmbx12 scaled 2000 \font\odd=cmr10 at 7pt";
        assert_eq!(prepared(setup, "plain"), ("plain".into(), 14.4));
        assert_eq!(prepared(setup, r"{\note a} \notes"), (r"{\it a} \notes".into(), 11.52));
        assert_eq!(prepared(setup, r"\head b"), (r"\bf b".into(), 34.56));
        assert_eq!(prepared(setup, r"\odd c").1, 10.08);
    }

    #[test]
    fn definitions_and_boxes_come_along_only_where_they_are_used() {
        let setup = r"\def\mark{{\inner}\}} \def\inner{x} \setbox1=\hbox{00} \def\loop{\loop}";
        assert_eq!(prepared(setup, r"\mark").0, r"{x}\}");
        assert_eq!(prepared(setup, r"\hbox to \wd1{1}").0, r"\setbox1=\hbox{00}\hbox to \wd1{1}");
        let with_parameters = r"\def\v#1{\b{#1}_\n} \def\b#1{{\bf #1}} \def\n{1}";
        assert_eq!(prepared(with_parameters, r"$\v a$").0, r"${\bf a}_1$");
        assert_eq!(prepared(setup, r"\loop").0, r"\loop");
    }
}
