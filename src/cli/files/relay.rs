//! Writes a long output on another core, while the next part of it is being made.

use std::fs::File;
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

/// The system copies whole, aligned pages much faster than ragged ones.
const BLOCK: usize = 256 << 10;

/// A buffered file. A failure shows at a later write, or at the latest in `flush`.
pub struct Relay {
    file: File,
    block: Vec<u8>,
    /// Started when the first block is full, so that a short output needs no thread.
    scribe: Option<Scribe>,
}

struct Scribe {
    full: SyncSender<Vec<u8>>,
    written: Receiver<Vec<u8>>,
    thread: JoinHandle<io::Result<()>>,
}

impl Scribe {
    fn start(file: &File) -> io::Result<Self> {
        let (full, blocks) = mpsc::sync_channel::<Vec<u8>>(2);
        let (emptied, written) = mpsc::channel();
        let mut file = file.try_clone()?;
        let thread = thread::Builder::new().spawn(move || {
            blocks.into_iter().try_for_each(|mut block| {
                file.write_all(&block)?;
                block.clear();
                // Nobody wants the last blocks back.
                let _ = emptied.send(block);
                Ok(())
            })
        })?;
        Ok(Self { full, written, thread })
    }

    fn finish(self) -> io::Result<()> {
        drop(self.full);
        self.thread.join().unwrap_or_else(|_| Err(io::Error::other("the writing thread failed")))
    }
}

impl Relay {
    pub fn new(file: File) -> Self {
        Self { file, block: Vec::new(), scribe: None }
    }

    fn pass_on(&mut self) -> io::Result<()> {
        // Without a thread the block is written here.
        let Some(scribe) = self.scribe.take().or_else(|| Scribe::start(&self.file).ok()) else {
            return self.flush();
        };
        let spare = scribe.written.try_recv().unwrap_or_else(|_| Vec::with_capacity(BLOCK));
        if scribe.full.send(std::mem::replace(&mut self.block, spare)).is_err() {
            return scribe.finish();
        }
        self.scribe = Some(scribe);
        Ok(())
    }
}

impl Write for Relay {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.block.len() == BLOCK {
            self.pass_on()?;
        }
        let taken = bytes.len().min(BLOCK - self.block.len());
        self.block.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.scribe.take().map_or(Ok(()), Scribe::finish)?;
        self.file.write_all(&std::mem::take(&mut self.block))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_arrive_in_order() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let bytes: Vec<u8> = (0..BLOCK as u32 * 2).flat_map(u32::to_le_bytes).collect();
        let mut relay = Relay::new(file.reopen().unwrap());
        bytes
            .chunks(100_001)
            .try_for_each(|part| relay.write_all(part))
            .and_then(|()| relay.flush())
            .unwrap();
        assert!(std::fs::read(&file).unwrap() == bytes);
    }

    #[test]
    fn a_failure_on_the_other_core_is_not_lost() {
        for size in [1, BLOCK + 1, 20 * BLOCK] {
            let mut relay = Relay::new(File::create("/dev/full").unwrap());
            let error = relay.write_all(&vec![0; size]).and_then(|()| relay.flush()).unwrap_err();
            assert_eq!(error.kind(), io::ErrorKind::StorageFull);
        }
    }
}
