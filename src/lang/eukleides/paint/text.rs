//! Strings and the names of points, as labels.

use super::super::geometry::{Point, domain_error, unit};
use super::super::syntax::string::MATH_SHIFT;
use super::super::{Strings, Target};
use super::fonts::{DEFAULT_FONT, Description, imitate};
use super::object::ObjectPainter;
use crate::figure::{Anchor, Label, Markup};
use crate::source::{Diagnostic, Result};

/// What setting one label costs, and each byte of it.
const LABEL_STEPS: u64 = 100;
const BYTE_STEPS: u64 = 10;

/// What is to be written, and for which output.
pub struct TextSpec<'a> {
    pub text: &'a str,
    pub font: Option<&'a str>,
    pub target: Target,
    pub strings: Strings,
    pub as_original: bool,
}

impl ObjectPainter<'_, '_> {
    pub fn text(&mut self, spec: &TextSpec, near: Point, degrees: f64) -> Result<()> {
        // A label is one line.
        let text = spec.text.replace(['\n', '\r', '\t'], " ");
        let (text, markup) = match spec.strings {
            Strings::Tex if is_tex(&text) => (text, Markup::Tex),
            Strings::Mixed if text.contains(MATH_SHIFT) => (mixed_as_tex(&text), Markup::Tex),
            // The original prints the glyphs that PostScript's standard encoding has for the two.
            _ if spec.as_original && spec.target == Target::Image => {
                (text.replace('\'', "’").replace('`', "‘"), Markup::Plain)
            }
            _ => (text, Markup::Plain),
        };
        self.write(text, markup, spec, near, degrees)
    }

    pub fn name(&mut self, spec: &TextSpec, near: Point, degrees: f64) -> Result<()> {
        self.write(spec.text.into(), Markup::Name, spec, near, degrees)
    }

    fn write(
        &mut self,
        text: String,
        markup: Markup,
        spec: &TextSpec,
        near: Point,
        degrees: f64,
    ) -> Result<()> {
        let bytes = text.len() + spec.font.map_or(0, str::len);
        self.context.spend(LABEL_STEPS + BYTE_STEPS * bytes as u64, self.span)?;
        // The original's PostScript leaves out the depth; its TeX does not.
        let is_postscript = spec.as_original && spec.target == Target::Image;
        let mut label = Label {
            gap: unit(degrees) * 3.0 * self.measure(),
            anchor: if is_postscript { Anchor::InkCenter } else { Anchor::Within(0.5, 0.5) },
            font: DEFAULT_FONT,
            color: self.options.color,
            ..Label::new(text, markup, self.on_page(near), self.span)
        };
        if let Some(font) = spec.font {
            self.choose_font(&mut label, font, spec)?;
        }
        self.canvas.label(label)
    }

    fn choose_font(&mut self, label: &mut Label, description: &str, spec: &TextSpec) -> Result<()> {
        let commands = match Description::parse(description) {
            Some(Description::PostScript(font)) => {
                label.font = font;
                return Ok(());
            }
            Some(Description::Tex(commands)) => commands,
            None => {
                return domain_error(format!("`{description}` describes no font"))
                    .map_err(|error| error.hint("write a PostScript font and size (`Helvetica-Bold-12`), or TeX commands (`sffamily\\bfseries`)"));
            }
        };
        let (font, unknown) = imitate(&commands);
        // A command that we do not know may do anything, so it reaches TeX only if strings do too.
        if spec.target.is_tex() && (unknown.is_none() || spec.strings == Strings::Tex) {
            let text = match label.markup {
                Markup::Plain => escaped(&label.text),
                Markup::Name => name_as_tex(&label.text),
                _ => std::mem::take(&mut label.text),
            };
            label.text =
                commands.iter().flat_map(|&command| ["\\", command]).chain([" ", &text]).collect();
            label.markup = Markup::Tex;
            return Ok(());
        }
        label.font = font;
        if let Some(command) = unknown {
            let message =
                format!("the font command `{command}` is not known here, and is left out");
            let warning = Diagnostic::warning(self.span, message);
            self.context.report(warning);
        }
        Ok(())
    }
}

/// Whether `text` can be TeX. One such as `50% off` has special characters and no command, so it
/// was meant as it stands.
fn is_tex(text: &str) -> bool {
    text.contains(['\\', '$']) || !text.contains(['%', '#', '&', '_', '^'])
}

/// Plain text with `$...$` strings in it, as TeX.
fn mixed_as_tex(text: &str) -> String {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 0 {
            escaped(part)
        } else if part.is_empty() {
            String::new()
        } else {
            format!("${part}$")
        }
    };
    text.split(MATH_SHIFT).enumerate().map(part).collect()
}

/// TeX that prints `text` as it stands.
fn escaped(text: &str) -> String {
    let mut tex = String::new();
    for character in text.chars() {
        match character {
            '%' | '#' | '&' | '_' | '$' => tex.extend(['\\', character]),
            '{' | '}' => tex.extend(['$', '\\', character, '$']),
            '<' | '>' | '|' => tex.extend(['$', character, '$']),
            '\\' => tex.push_str("$\\backslash$"),
            '~' | '^' => tex.extend(['\\', character, '{', '}']),
            _ => tex.push(character),
        }
    }
    tex
}

fn name_as_tex(name: &str) -> String {
    match name.split_once('_') {
        Some((base, subscript)) => format!("${base}_{{{}}}$", escaped(subscript)),
        None => format!("${name}$"),
    }
}
