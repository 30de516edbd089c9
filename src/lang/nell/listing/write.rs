//! Writes the steps of a run as a listing.

use std::fmt::Write;

use super::{BEGIN_PHRASE, END_PHRASE, FIRST_LINE, LAST_LINE, Recent, TAKE_PHRASE};
use crate::lang::nell::machine::Rehearsed;
use crate::lang::nell::phrase::{Follower, Phrase};
use crate::lang::nell::step::Step;
use crate::source::{Result, Span};

/// Gives `emit` each line of the listing, without its line end.
pub fn write(run: &Rehearsed, emit: impl FnMut(&str)) {
    let mut writer = Writer { emit, recent: Recent::new(), phrases_written: 0 };
    (writer.emit)(FIRST_LINE);
    run.perform(&mut writer);
    (writer.emit)(LAST_LINE);
}

struct Writer<Emit> {
    emit: Emit,
    recent: Recent,
    phrases_written: usize,
}

impl<Emit: FnMut(&str)> Follower for Writer<Emit> {
    #[inline]
    fn take(&mut self, step: &Step, _: Span) -> Result<()> {
        // The sign and the exponent are in the top bits, to which the hash pays little heed.
        let (line, known) =
            self.recent.place_for((step.values[0].to_bits().swap_bytes(), step.verb as u8));
        if known.as_ref() != Some(step) {
            *known = Some(*step);
            describe(step, line);
        }
        (self.emit)(line);
        Ok(())
    }

    fn take_phrase(&mut self, phrase: &Phrase, _: Span) -> Result<()> {
        if phrase.number > self.phrases_written {
            self.phrases_written = phrase.number;
            (self.emit)(BEGIN_PHRASE);
            phrase.spell_out(self)?;
            (self.emit)(END_PHRASE);
        }
        (self.emit)(&format!("{TAKE_PHRASE}{}", phrase.number));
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
