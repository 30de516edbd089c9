//! Draws a listing as it arrives. Any program may have written it.

use std::io::{BufRead, Read};

use super::{BEGIN_PHRASE, DRAW_PHRASE, END_PHRASE, FIRST_LINE, LAST_LINE, LineCache};
use crate::figure::Figure;
use crate::lang::nell::phrase::{Phrase, StepSink};
use crate::lang::nell::step::{MAX_VALUES, Step, Verb};
use crate::lang::nell::{Page, Turtle};
use crate::source::{Context, Diagnostic, Limit, Result, Source, Span, describe_io_error};

/// A longer line is read in pieces, so that junk cannot fill the memory.
const MAX_LINE_LENGTH: u64 = 64 << 10;
const USAGE: &str = "nellsvg draws what nell writes: `nell FILE START LEVEL | nellsvg ...`";

fn parse(line: &str) -> Option<Step> {
    let mut words = line.split_ascii_whitespace();
    let mut step = Step { verb: Verb::named(words.next()?)?, values: [0.0; MAX_VALUES] };
    for value in &mut step.values[..step.verb.parameters().len()] {
        *value = words.next()?.parse().ok().filter(|value: &f64| value.is_finite())?;
    }
    words.next().is_none().then_some(step)
}

/// Draws the listing in `input`, which messages call `name`, as it arrives.
pub fn draw(
    mut input: impl BufRead,
    name: &str,
    page: &Page,
    context: &mut Context,
) -> Result<Figure> {
    let mut reader = ListingReader {
        turtle: Turtle::new(page, context.limits)?,
        cache: LineCache::new(),
        phrases: Vec::new(),
        open_phrase: None,
        values_held: 0,
        lines_read: 0,
        has_ended: false,
    };
    let mut line = Vec::new();
    while input.by_ref().take(MAX_LINE_LENGTH).read_until(b'\n', &mut line).map_err(unreadable)? > 0
    {
        if let Err(error) = reader.read_line(&line, context) {
            let mut source = Source::new(name, line.trim_ascii_end());
            source.first_line = reader.lines_read;
            let span = source.span(0..source.text.len());
            context.register(&source.into());
            return Err(error.or_at(span));
        }
        line.clear();
    }
    match (reader.lines_read, reader.has_ended) {
        (0, _) => Err(Diagnostic::placeless("there are no steps to draw").hint(USAGE)),
        (_, false) => Err(Diagnostic::placeless(format!("the steps stop without `{LAST_LINE}`"))),
        (_, true) => reader.turtle.finish(),
    }
}

struct ListingReader {
    turtle: Turtle,
    cache: LineCache,
    phrases: Vec<Phrase>,
    /// The steps so far of the phrase that is being read.
    open_phrase: Option<Vec<(Step, Span)>>,
    values_held: usize,
    lines_read: usize,
    has_ended: bool,
}

impl ListingReader {
    fn read_line(&mut self, line: &[u8], context: &mut Context) -> Result<()> {
        const LINE_STEPS: u64 = 2;
        self.lines_read += 1;
        context.spend(LINE_STEPS, Span::default())?;
        let is_drawing = !self.has_ended && self.open_phrase.is_none();
        if let (known, Some(step)) = self.cache.entry(line)
            && is_drawing
            && known.as_bytes() == line
        {
            return self.turtle.push_step(step, Span::default());
        }
        let text = String::from_utf8_lossy(line);
        match text.trim() {
            FIRST_LINE if self.lines_read == 1 => Ok(()),
            _ if self.lines_read == 1 => {
                Err(unplaced_error("this is not a list of steps").hint(USAGE))
            }
            "" => Ok(()),
            _ if self.has_ended => Err(unplaced_error("the list of steps has already ended")),
            words if self.open_phrase.is_some() => self.add_to_phrase(words, context),
            BEGIN_PHRASE => {
                self.open_phrase = Some(Vec::new());
                Ok(())
            }
            LAST_LINE => {
                self.has_ended = true;
                self.turtle.check_end()
            }
            words if words.starts_with(DRAW_PHRASE) => {
                let number = words[DRAW_PHRASE.len()..].trim_start().parse::<usize>().ok();
                let phrase =
                    number.and_then(|number| self.phrases.get(number.checked_sub(1)?)).ok_or_else(
                        || unplaced_error("expected the number of an earlier phrase after `S`"),
                    )?;
                context.spend(2 * phrase.steps.len() as u64, Span::default())?;
                self.turtle.push_phrase(phrase, Span::default())
            }
            words => {
                let step = parse(words)
                    .ok_or_else(|| unplaced_error("expected a step such as `L 1.5`"))?;
                *self.cache.entry(line) = (text.into_owned(), Some(step));
                self.turtle.push_step(&step, Span::default())
            }
        }
    }

    fn add_to_phrase(&mut self, words: &str, context: &Context) -> Result<()> {
        self.values_held += MAX_VALUES;
        context.limits.check(Limit::Points, self.values_held, Span::default())?;
        let mut steps = self.open_phrase.take().unwrap_or_default();
        if words == END_PHRASE {
            steps.shrink_to_fit();
            self.phrases.push(Phrase::new(self.phrases.len() + 1, steps));
        } else {
            let step = parse(words)
                .ok_or_else(|| unplaced_error("expected a step, or the phrase's `}`"))?;
            steps.push((step, Span::default()));
            self.open_phrase = Some(steps);
        }
        Ok(())
    }
}

/// `draw` gives it the place of the line.
fn unplaced_error(message: &str) -> Diagnostic {
    Diagnostic::error(Span::default(), message)
}

fn unreadable(error: std::io::Error) -> Diagnostic {
    Diagnostic::placeless(format!("cannot read the steps: {}", describe_io_error(&error)))
}
