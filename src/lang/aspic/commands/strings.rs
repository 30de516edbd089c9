//! The strings that follow an item's options, each with options of its own.

use std::ops::Range;

use super::SceneBuilder;
use super::environment::intensity;
use super::names::{Command, Length};
use super::options::is_option;
use crate::figure::{Color, Markup, Vector};
use crate::lang::aspic::geometry::ONE;
use crate::lang::aspic::input::{CommandResult, Number, decode_string};
use crate::lang::aspic::picture::Caption;
use crate::source::{Diagnostic, Span};

/// A string's font number, and where it was chosen.
type FontChoice = (i64, Span);

impl SceneBuilder<'_, '_> {
    /// Reads strings for as long as they come, and says which of the scene's captions they are.
    pub(super) fn read_strings(&mut self) -> CommandResult<Range<u32>> {
        let (first, mut degrees) = (self.scene.captions.len(), 0.0);
        while self.input.peek() == Some(b'"') {
            let caption = self.read_string(degrees)?;
            self.input.hold(10 + caption.characters.len() / 16, caption.span)?;
            degrees = caption.degrees;
            self.scene.captions.push(caption);
        }
        let captions = first as u32..self.scene.captions.len() as u32;
        let Some(last) = self.scene.captions[first..].last() else { return Ok(captions) };
        let word = self.input.next_word();
        let is_command = Command::named(word).is_some() || self.macros.is_defined(word);
        if is_command && !is_option(word) {
            let error = Diagnostic::error(last.span, "this command has no `;` after its string");
            return Err(error
                .hint(format!("end it with one, before `{word}` starts the next"))
                .into());
        }
        let hint = match self.input.touching() {
            Some(b'/' | b'(') => "write `(x,y)` and then any `/` options straight after the quote",
            Some(b'a'..=b'z') => "strings come after all of a command's options",
            _ => return Ok(captions),
        };
        Err(self.input.mismatch("`;`").hint(hint).into())
    }

    /// Reads one string, which is turned by `degrees` unless it says otherwise.
    fn read_string(&mut self, degrees: f64) -> CommandResult<Caption> {
        let (characters, span) = self.read_characters()?;
        let environment = &self.environment;
        let mut caption = Caption {
            characters,
            font: 0,
            color: environment.text_color,
            offset: Vector::zero(),
            justification: None,
            degrees,
            min_depths: [environment[Length::TextDepth], environment[Length::FontDepth]],
            span,
        };
        let mut font = (environment.font, span);
        if self.input.touching() == Some(b'(') {
            caption.offset = environment.read_vector(&mut self.input)?;
        }
        while self.input.take_touching(b'/') {
            self.read_string_option(&mut caption, &mut font)?;
        }
        caption.font = self.bound_font(font)?;
        Ok(caption)
    }

    fn read_characters(&mut self) -> CommandResult<(Range<usize>, Span)> {
        let (raw, span) = self.input.raw_string("a string")?;
        let start = self.scene.characters.len();
        let entities = raw.bytes().filter(|&byte| byte == b'&').count();
        let unknown = decode_string(raw, self.settings.translate, &mut self.scene.characters);
        if let Some(entity) = unknown.filter(|_| self.settings.markup == Markup::Plain) {
            let message = format!("`{entity}` is no entity of Aspic's, so it is printed as it is");
            let hint = "type the character itself, or its number as in `&#x3b1;`";
            self.input.warn(span, message, hint);
        }
        // Each name is sought through the whole table.
        let paid = self.input.context.spend(400 * entities as u64, span);
        self.input.fatal(paid)?;
        Ok((start..self.scene.characters.len(), span))
    }

    /// Reads what follows a slash.
    fn read_string_option(
        &mut self,
        caption: &mut Caption,
        font: &mut FontChoice,
    ) -> CommandResult<()> {
        const WANTED: &str = "`l`, `c`, `r`, a font number, a signed angle or a colour after `/`";
        match self.input.touching() {
            Some(b'+' | b'-') => caption.degrees = self.input.number(WANTED)?.thousandths / ONE,
            Some(b'0'..=b'9' | b'.') => {
                let number = self.input.number(WANTED)?;
                if number.has_point || self.input.touching() == Some(b',') {
                    caption.color = Some(self.read_string_color(number)?);
                } else {
                    *font = ((number.thousandths / ONE) as i64, number.span);
                }
            }
            _ => {
                let mut choices = [("l", 0.0), ("c", 0.5), ("r", 1.0)].into_iter();
                let chosen = choices.find(|(letter, _)| self.input.take_word(letter));
                caption.justification = Some(chosen.ok_or_else(|| self.input.expected(WANTED))?.1);
            }
        }
        Ok(())
    }

    /// Reads the rest of a colour. Parts that are left out equal the `first`.
    fn read_string_color(&mut self, first: Number) -> CommandResult<Color> {
        let mut parts = [intensity(first)?; 3];
        for part in &mut parts[1..] {
            if self.input.take_touching(b',') {
                *part = intensity(self.input.number("the next part of the colour")?)?;
            }
        }
        Ok(Color::Rgb(parts))
    }

    fn bound_font(&self, (number, span): FontChoice) -> CommandResult<usize> {
        let index = if number == 0 { Some(0) } else { self.font_numbers.get(&number).copied() };
        index.ok_or_else(|| {
            let hint = format!("bind it first, as in `bindfont {number} \"Times-Italic\" 12;`");
            Diagnostic::error(span, format!("font {number} has not been bound")).hint(hint).into()
        })
    }
}
