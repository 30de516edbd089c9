//! Writes the steps of a run as a listing.

use std::fmt::Write;

use super::{BEGIN_PHRASE, DRAW_PHRASE, END_PHRASE, FIRST_LINE, LAST_LINE, LineCache};
use crate::lang::nell::machine::CheckedRun;
use crate::lang::nell::phrase::{Phrase, StepSink};
use crate::lang::nell::step::Step;
use crate::source::{Result, Span};

/// Gives `emit` each line of the listing, without its line end.
pub fn write(program: &CheckedRun, emit: impl FnMut(&str)) {
    let mut writer = ListingWriter { emit, cache: LineCache::new(), phrases_written: 0 };
    (writer.emit)(FIRST_LINE);
    program.run(&mut writer);
    (writer.emit)(LAST_LINE);
}

struct ListingWriter<Emit> {
    emit: Emit,
    cache: LineCache,
    phrases_written: usize,
}

impl<Emit: FnMut(&str)> StepSink for ListingWriter<Emit> {
    #[inline]
    fn push_step(&mut self, step: &Step, _: Span) -> Result<()> {
        // The sign and the exponent are in the top bits, which the hash mixes poorly.
        let (line, known) =
            self.cache.entry((step.values[0].to_bits().swap_bytes(), step.verb as u8));
        if known.as_ref() != Some(step) {
            *known = Some(*step);
            describe(step, line);
        }
        (self.emit)(line);
        Ok(())
    }

    fn push_phrase(&mut self, phrase: &Phrase, _: Span) -> Result<()> {
        if phrase.number > self.phrases_written {
            self.phrases_written = phrase.number;
            (self.emit)(BEGIN_PHRASE);
            phrase.send_steps(self)?;
            (self.emit)(END_PHRASE);
        }
        (self.emit)(&format!("{DRAW_PHRASE}{}", phrase.number));
        Ok(())
    }
}

fn describe(step: &Step, line: &mut String) {
    step.verb.name().clone_into(line);
    for value in &step.values[..step.verb.parameters().len()] {
        // This form turns to an exponent before it would need a long run of zeros.
        write!(line, " {value:?}").expect("writing to a string cannot fail");
    }
}
