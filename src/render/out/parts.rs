//! Writes a long list on several cores, and gives the bytes that one core would.

use std::sync::mpsc::{self, Receiver};
use std::thread::{self, Scope};

use super::{CHUNK, Out};
use crate::source::Diagnostic;

const ITEMS_IN_A_PART: usize = 8192;
/// Up to this many parts are written sooner than threads are started.
const FEW_PARTS: usize = 4;
/// So many keep up with any disk.
const MAX_CORES: usize = 4;

/// A part as another core has written it.
struct Written<R> {
    bytes: Vec<u8>,
    warnings: Vec<Diagnostic>,
    result: R,
}

impl Out<'_> {
    /// Writes `items` by the part, on several cores if there are many.
    /// Gives what `write` returned for each part.
    ///
    /// `write` must end each part's last line, and may warn but not fail. The parts are the same
    /// however many cores there are, so the bytes are too.
    pub fn in_parts<'i, T: Sync, R: Send>(
        &mut self,
        items: &'i [T],
        write: impl Fn(&'i [T], &mut Out) -> R + Sync,
    ) -> Vec<R> {
        let parts = items.chunks(ITEMS_IN_A_PART);
        let cores = if parts.len() > FEW_PARTS { usable_cores() } else { 1 };
        if cores == 1 {
            return parts.map(|part| write(part, self)).collect();
        }
        thread::scope(|scope| {
            let share = |core| parts.clone().skip(core).step_by(cores);
            let workers: Vec<_> =
                (0..cores).map(|core| start(scope, share(core), &write)).collect();
            let take = |(part, worker): (_, &Receiver<_>)| match worker.recv() {
                Ok(Written { bytes, warnings, result }) => {
                    self.pass_on(bytes);
                    warnings.into_iter().for_each(|warning| self.warn(warning));
                    result
                }
                Err(_) => write(part, self),
            };
            parts.clone().zip(workers.iter().cycle()).map(take).collect()
        })
    }

    /// Adds `bytes`, and copies them only if the buffer has something that cannot be sent.
    fn pass_on(&mut self, bytes: Vec<u8>) {
        self.send();
        if self.buffer.is_empty() {
            self.buffer = bytes;
        } else {
            self.bytes(&bytes);
        }
        self.send();
    }
}

fn usable_cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from).min(MAX_CORES)
}

/// Has a thread write `parts`, each to a buffer. If no thread can be had, the channel is closed.
fn start<'scope, Part, R: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    mut parts: impl Iterator<Item = Part> + Send + 'scope,
    write: &'scope (impl Fn(Part, &mut Out) -> R + Sync),
) -> Receiver<Written<R>> {
    let (sender, receiver) = mpsc::sync_channel(2);
    let work = move || {
        parts.try_for_each(|part| {
            let mut out = Out { buffer: Vec::with_capacity(4 * CHUNK), ..Out::default() };
            let result = write(part, &mut out);
            sender.send(Written { bytes: out.buffer, warnings: out.diagnostics, result }).ok()
        })
    };
    let _ = thread::Builder::new().spawn_scoped(scope, work);
    receiver
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_part_arrives_once_and_in_order() {
        for count in [0, 1, FEW_PARTS * ITEMS_IN_A_PART, (FEW_PARTS + 2) * ITEMS_IN_A_PART + 1] {
            let lines: Vec<String> = (0..count).map(|number| format!("{number}\n")).collect();
            let mut out = Out::default();
            let firsts = out.in_parts(&lines, |part, out| {
                out.text(&part.concat()).warn(Diagnostic::warning(Default::default(), &*part[0]));
                &part[0]
            });
            let warnings = out.take_diagnostics();
            assert!(firsts.into_iter().eq(lines.iter().step_by(ITEMS_IN_A_PART)));
            assert!(
                warnings.iter().map(|it| &it.message).eq(lines.iter().step_by(ITEMS_IN_A_PART))
            );
            assert!(out.take_bytes() == lines.concat().as_bytes(), "{count} items");
        }
    }
}
