//! One file of the cache: records in comment lines, then the code that TeX is to read.
//!
//! Nothing in it depends on where in the document the block stands.

use std::path::Path;

use super::block::Version;
use super::world::{JobWorld, explicit};
use crate::host::SideFile;

/// Without any suffix, since the package compares the three numbers with its own.
const RELEASE: &str = concat!(
    env!("CARGO_PKG_VERSION_MAJOR"),
    ".",
    env!("CARGO_PKG_VERSION_MINOR"),
    ".",
    env!("CARGO_PKG_VERSION_PATCH")
);
/// Starts each line of the copy of its block that an entry keeps for the blocks that build on it.
const KEPT_BLOCK: &[u8] = b"% block ";
/// TeX reads that copy in order to count its lines, so they must fit its buffer.
const KEPT_BYTES_PER_LINE: usize = 1000;

pub struct Entry<'a> {
    pub version: Version,
    /// The width and height that it was drawn for, as TeX wrote them.
    pub size: &'a str,
    pub world: &'a JobWorld,
    pub images: &'a [SideFile],
    /// Where those are, if that is in an output directory, where not every engine looks.
    pub image_folder: Option<&'a Path>,
    /// The records of its errors and warnings.
    pub messages: Vec<String>,
    /// In whole lines.
    pub code: &'a [u8],
    /// In TeX's notation, and so on one line.
    pub kept_block: Option<&'a [u8]>,
}

impl Entry<'_> {
    pub fn to_bytes(&self) -> Vec<u8> {
        let line = |record: &String| format!("% {}\n", record.replace(char::is_control, " "));
        let mut bytes = self.records().iter().map(line).collect::<String>().into_bytes();
        bytes.extend(self.code);
        match (self.version, self.kept_block) {
            (Version::One, None) => {}
            (Version::One, Some(block)) => {
                bytes.extend([b"\\endinput\n", KEPT_BLOCK, block, b"\n"].concat());
            }
            (Version::Two, block) => {
                for part in in_ascii(block.unwrap_or_default()).chunks(KEPT_BYTES_PER_LINE) {
                    bytes.extend([KEPT_BLOCK, part, b"\n"].concat());
                }
                let lines = memchr::memchr_iter(b'\n', &bytes).count();
                bytes.extend(format!("% end {lines}\n").bytes());
            }
        }
        bytes
    }

    fn records(&self) -> Vec<String> {
        let mut records = match self.version {
            Version::One => vec!["figsplice cache 1".into()],
            Version::Two => vec![
                "figsplice cache 2".into(),
                format!("release {RELEASE} drew this"),
                format!("fitted {}", self.size),
            ],
        };
        records.extend(self.world.needs.iter().map(|(name, sum)| format!("needs {sum} {name}")));
        let missed = self.world.disk.files_missed.iter();
        records.extend(missed.map(|path| format!("lacks - {}", explicit(path))));
        records.extend(self.image_folder.map(|folder| format!("images - {}", explicit(folder))));
        if self.version == Version::Two {
            records.extend(self.images.iter().map(|image| self.image_record(image)));
        }
        records.extend_from_slice(&self.messages);
        records.push(format!("size {} bytes", self.code.len()));
        records.push("picture follows here".into());
        records
    }

    /// An image that has a twin in the other format is needed only by the engines that take it.
    fn image_record(&self, SideFile { path, bytes }: &SideFile) -> String {
        let has_twin = self.images.iter().any(|other| other.path.extension() != path.extension());
        let kind = path.extension().filter(|_| has_twin).unwrap_or("image".as_ref());
        format!("{} {} {}", kind.display(), bytes.len(), path.display())
    }
}

/// `text` with TeX's notation for each byte that an engine might refuse or an editor drop.
fn in_ascii(text: &[u8]) -> Vec<u8> {
    let mut ascii = Vec::with_capacity(text.len());
    for &byte in text {
        match byte {
            b' '..=b'~' => ascii.push(byte),
            _ => ascii.extend(format!("^^{byte:02x}").bytes()),
        }
    }
    ascii
}

/// The copy of its block that the entry `bytes` keeps.
pub fn kept_block(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split(|byte| b"\r\n".contains(byte));
    lines.filter_map(|line| line.strip_prefix(KEPT_BLOCK)).flatten().copied().collect()
}
