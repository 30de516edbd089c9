//! The text that goes from `nell` to `nellsvg`: a heading, one step a line, and a last line.
//!
//! Numbers are written so that they read back exactly. Most drawings repeat a few steps millions
//! of times, so both sides remember recent lines instead of converting their numbers again.

use std::fmt::Write;
use std::hash::{BuildHasher, Hash};
use std::io::{ErrorKind, Read};

use rustc_hash::FxBuildHasher;

use super::machine::Rehearsed;
use super::step::{MOST_VALUES, Step, Verb};
use super::{Page, Turtle};
use crate::figure::Figure;
use crate::source::{Context, Diagnostic, Result, Source, Span, describe_io_error};

const FIRST_LINE: &str = "nell 1";
const LAST_LINE: &str = "end";
/// How much is read at once, which is also the longest line.
const CHUNK: usize = 64 << 10;
const RECENT_LINES: usize = 256;
const USAGE: &str = "nellsvg draws what nell writes: `nell FILE START LEVEL | nellsvg ...`";

/// Recent lines and their steps. Each has one place where it can be kept.
struct Recent(Vec<(String, Option<Step>)>);

impl Recent {
    fn new() -> Self {
        Self(vec![(String::new(), None); RECENT_LINES])
    }

    #[inline]
    fn place_for(&mut self, key: impl Hash) -> &mut (String, Option<Step>) {
        &mut self.0[FxBuildHasher.hash_one(key) as usize % RECENT_LINES]
    }
}

/// Gives `emit` each line of the listing, without its line end.
pub fn write(run: &Rehearsed, mut emit: impl FnMut(&str)) {
    let mut recent = Recent::new();
    emit(FIRST_LINE);
    run.perform(|step| {
        // The sign and the exponent are in the top bits, to which the hash pays little heed.
        let (line, known) =
            recent.place_for((step.values[0].to_bits().swap_bytes(), step.verb as u8));
        if known.as_ref() != Some(step) {
            *known = Some(*step);
            describe(step, line);
        }
        emit(line);
    });
    emit(LAST_LINE);
}

fn describe(step: &Step, line: &mut String) {
    step.verb.name().clone_into(line);
    for value in &step.values[..step.verb.parameters().len()] {
        // This form turns to an exponent before it would need a long run of zeros.
        write!(line, " {value:?}").expect("writing to a string cannot fail");
    }
}

fn parse(line: &str) -> Option<Step> {
    let mut words = line.split_ascii_whitespace();
    let mut step = Step { verb: Verb::named(words.next()?)?, values: [0.0; MOST_VALUES] };
    for value in &mut step.values[..step.verb.parameters().len()] {
        *value = words.next()?.parse().ok().filter(|value: &f64| value.is_finite())?;
    }
    words.next().is_none().then_some(step)
}

/// Draws the listing in `input`, which messages call `name`, as it arrives.
pub fn draw(input: impl Read, name: &str, page: &Page, context: &mut Context) -> Result<Figure> {
    let mut reader = Reader {
        turtle: Turtle::new(page, context.limits)?,
        recent: Recent::new(),
        lines_read: 0,
        has_ended: false,
    };
    for_each_line(input, |line| {
        reader.take(line, context).map_err(|error| {
            let mut source = Source::new(name, line);
            source.first_line = reader.lines_read;
            let span = source.span(0..source.text.len());
            context.register(&source.into());
            error.or_at(span)
        })
    })?;
    match (reader.lines_read, reader.has_ended) {
        (0, _) => Err(Diagnostic::placeless("there are no steps to draw").hint(USAGE)),
        (_, false) => Err(Diagnostic::placeless(format!("the steps stop without `{LAST_LINE}`"))),
        (_, true) => reader.turtle.finish(),
    }
}

struct Reader {
    turtle: Turtle,
    recent: Recent,
    lines_read: usize,
    has_ended: bool,
}

impl Reader {
    #[inline]
    fn take(&mut self, line: &[u8], context: &mut Context) -> Result<()> {
        self.lines_read += 1;
        context.spend(2, Span::default())?;
        let is_in_body = self.lines_read > 1 && !self.has_ended;
        match self.recent.place_for(line) {
            (known, Some(step)) if is_in_body && known.as_bytes() == line => {
                self.turtle.take(step, Span::default())
            }
            _ => self.take_unknown(line),
        }
    }

    fn take_unknown(&mut self, line: &[u8]) -> Result<()> {
        let mistake = |message: &str| Diagnostic::error(Span::default(), message);
        let text = String::from_utf8_lossy(line);
        match text.trim() {
            FIRST_LINE if self.lines_read == 1 => Ok(()),
            _ if self.lines_read == 1 => Err(mistake("this is not a list of steps").hint(USAGE)),
            "" => Ok(()),
            _ if self.has_ended => Err(mistake("the list of steps has already ended")),
            LAST_LINE => {
                self.has_ended = true;
                self.turtle.check_end()
            }
            _ => {
                let step =
                    parse(&text).ok_or_else(|| mistake("expected a step such as `L 1.5`"))?;
                let (known, known_step) = self.recent.place_for(line);
                text.as_ref().clone_into(known);
                self.turtle.take(known_step.insert(step), Span::default())
            }
        }
    }
}

/// A line that is longer than a chunk is given in pieces.
fn for_each_line(mut input: impl Read, mut visit: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let (mut buffer, mut filled) = (vec![0; CHUNK], 0);
    loop {
        let added = match input.read(&mut buffer[filled..]) {
            Ok(added) => added,
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => {
                let cause = describe_io_error(&error);
                return Err(Diagnostic::placeless(format!("cannot read the steps: {cause}")));
            }
        };
        filled += added;
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', &buffer[..filled]) {
            visit(&buffer[start..end])?;
            start = end + 1;
        }
        if start < filled && (added == 0 || filled - start == CHUNK) {
            visit(&buffer[start..filled])?;
            start = filled;
        }
        if added == 0 {
            return Ok(());
        }
        buffer.copy_within(start..filled, 0);
        filled -= start;
    }
}
