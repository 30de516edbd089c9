//! The job file, in which a run of TeX lists the entries that it uses and those it wants drawn.

use std::path::{Component, Path, PathBuf};
use std::str::FromStr;
use std::time::{Duration, Instant};
use std::{fmt, fs, thread};

use super::block::unescape;
use super::messages::for_latex;
use crate::lang::Options;
use crate::source::{LoadedFile, Report};
use crate::tools::files::{self, children};

/// Holds flags for the runs that TeX and latexmk start, since a document may not give any.
pub const FLAGS_VARIABLE: &str = "FIGSPLICE_TEX_FLAGS";

const FIRST_LINE: &[u8] = b"figsplice job 1";
const EXTENSION: &str = "fsjob";
/// How far below the working folder an output directory that nobody named is looked for.
const SEARCH_DEPTH: usize = 3;
const MAX_FOLDERS_SEARCHED: usize = 500;
/// How long a process waits for another figure. This halves the time of a first build.
const PATIENCE: Duration = Duration::from_millis(100);
const MIN_PAUSE: Duration = Duration::from_micros(400);

/// The name of an entry: 32 hexadecimal digits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key(String);

impl FromStr for Key {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_key =
            text.len() == 32 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'));
        is_key.then(|| Self(text.into())).ok_or("a key is 32 hexadecimal digits, in capitals")
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Key {
    pub(super) fn entry_in(&self, cache: &Path) -> PathBuf {
        cache.join(format!("{self}.tex"))
    }
}

/// One figure that TeX wants drawn.
#[derive(Debug)]
pub(super) struct Request {
    pub key: Key,
    /// Still in TeX's notation.
    pub block: Vec<u8>,
    /// The width and the height in big points, or `-` for each that is not given.
    pub size: String,
    /// The folders in which TeX did not find its file.
    pub sought: String,
    /// Files as they were when TeX came to the figure.
    pub copies: Vec<LoadedFile>,
}

impl Request {
    fn new(key: Key, block: &[u8]) -> Self {
        Self { key, block: block.into(), size: "- -".into(), sought: String::new(), copies: vec![] }
    }

    pub fn size_options(&self) -> Options {
        let mut options = Options::default();
        for (key, length) in ["width", "height"].into_iter().zip(self.size.split(' ')) {
            if length != "-" {
                options.set(key, format!("{length}bp"));
            }
        }
        options
    }
}

#[derive(Debug, Default)]
pub struct Job {
    pub path: PathBuf,
    /// The cache folder, as the document names it.
    pub(super) cache: PathBuf,
    pub(super) used: Vec<Key>,
    pub(super) wanted: Vec<Request>,
    /// Whether TeX reached the end of the document.
    pub(super) is_complete: bool,
    /// The number of the request that a running TeX waits for, if it will take further answers.
    serial: Option<u64>,
    /// How many figures of the same run of TeX have run away, as earlier answers told it.
    pub(super) runaways: usize,
}

impl Job {
    /// Reads the job file of `name`, which is that file, the document, or their common stem.
    pub fn of_document(name: &Path) -> Result<Self, Report> {
        let is_replaced = name.extension().is_some_and(|extension| {
            ["tex", "ltx", EXTENSION].iter().any(|known| extension == *known)
        });
        let stem = if is_replaced { &name.with_extension("") } else { name };
        Self::read(&stem.with_added_extension(EXTENSION))
    }

    pub(super) fn read(path: &Path) -> Result<Self, Report> {
        let bytes = fs::read(path).map_err(|error| {
            files::unreadable(path, &error)
                .hint("LaTeX writes it, in its output directory, for a document that has figures")
        })?;
        let job = Self::parse(&bytes).ok_or_else(|| {
            let name = path.display();
            Report::error(format!("`{name}` is not a job file that this release can read"))
                .hint("use the figsplice.sty that came with this program")
        })?;
        Ok(Self { path: path.into(), ..job })
    }

    fn parse(bytes: &[u8]) -> Option<Self> {
        let mut lines =
            bytes.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
        (lines.next()? == FIRST_LINE).then_some(())?;
        let mut job = Self::default();
        let text = |bytes| String::from_utf8_lossy(&unescape(bytes)).into_owned();
        for (name, rest) in lines.map(first_word) {
            let (word, rest_after) = first_word(rest);
            let key = || str::from_utf8(word).ok()?.parse().ok();
            match name {
                b"cache" => job.cache = str::from_utf8(&unescape(rest)).ok()?.into(),
                b"uses" => job.used.push(key()?),
                // The word before the block is only there to make the file change.
                b"draw" => job.wanted.push(Request::new(key()?, first_word(rest_after).1)),
                b"size" => job.wanted.last_mut()?.size = text(rest),
                b"sought" => job.wanted.last_mut()?.sought = text(rest),
                b"copy" => {
                    let bytes = from_hexadecimal(word)?;
                    let copy = LoadedFile { path: text(rest_after).into(), bytes };
                    job.wanted.last_mut()?.copies.push(copy);
                }
                b"runaways" => job.runaways = text(word).parse().unwrap_or(0),
                // The last word shows that the number has been written whole.
                b"request" if rest_after == b"waits" => job.serial = text(word).parse().ok(),
                b"end" => job.is_complete = true,
                _ => {}
            }
        }
        Some(job)
    }

    /// The next request of the same run of TeX, if one comes soon.
    ///
    /// TeX can wait on a pipe but cannot flush one, so this has to watch the file.
    pub fn next_request(&self) -> Option<Self> {
        let serial = self.serial?;
        let start = Instant::now();
        while start.elapsed() < PATIENCE {
            thread::sleep((start.elapsed() / 8).max(MIN_PAUSE));
            match Self::read(&self.path) {
                Ok(job) if job.is_complete => return None,
                Ok(job) if job.serial == Some(serial + 1) => return Some(job),
                // TeX has not come to another figure, or is in the middle of writing.
                _ => {}
            }
        }
        None
    }

    /// The job files in `folder`, by name.
    pub(super) fn files_in(folder: &Path) -> Vec<PathBuf> {
        let mut files = children(folder);
        files.retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
        files
    }

    /// The jobs in `folder` whose TeX is waiting for `key` now.
    pub fn waiting_in(folder: &Path, key: &Key) -> Vec<Self> {
        let jobs = Self::files_in(folder).into_iter().filter_map(|path| Self::read(&path).ok());
        jobs.filter(|job| !job.is_complete && job.wanted.iter().any(|wanted| wanted.key == *key))
            .collect()
    }

    /// The same, in the working folder or else in those nearest below it.
    pub fn waiting_nearby(key: &Key) -> Vec<Self> {
        let mut folders = vec![PathBuf::new()];
        for _ in 0..SEARCH_DEPTH {
            let jobs: Vec<Self> =
                folders.iter().flat_map(|folder| Self::waiting_in(folder, key)).collect();
            if !jobs.is_empty() {
                return jobs;
            }
            let below =
                folders.iter().flat_map(|folder| children(folder)).filter(|path| path.is_dir());
            folders = below.take(MAX_FOLDERS_SEARCHED).collect();
        }
        Vec::new()
    }

    /// Counts the updates that drew something, in a file whose change makes latexmk typeset again.
    pub fn mark_done(&self) -> Result<(), Report> {
        let path = self.path.with_extension("fsdone");
        let count = fs::read_to_string(&path).ok().and_then(|text| text.trim().parse::<u64>().ok());
        if count.is_some() && self.wanted.is_empty() {
            return Ok(());
        }
        files::update(&path, format!("{}\n", count.unwrap_or(0).wrapping_add(1)).as_bytes())
    }

    /// The cache folder, which lies beside the job file.
    /// Only a trusted document may put it elsewhere.
    pub(super) fn cache_folder(&self, trusted: bool) -> Result<PathBuf, Report> {
        let home = files::folder_of(&self.path);
        let folder = home.join(&self.cache);
        let is_step_down = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        let existing = folder.ancestors().find(|path| path.exists()).unwrap_or(home);
        if trusted || self.cache.components().all(is_step_down) && files::is_below(existing, home) {
            return Ok(folder);
        }
        let name = self.cache.display();
        Err(Report::error(format!("the cache `{name}` is outside the document's folder"))
            .hint(for_latex("name a folder below it, or trust the document with `-U`")))
    }
}

pub fn from_hexadecimal(digits: &[u8]) -> Option<Vec<u8>> {
    let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
    digits.chunks(2).map(|pair| byte(pair).filter(|_| pair.len() == 2)).collect()
}

pub(super) fn first_word(line: &[u8]) -> (&[u8], &[u8]) {
    memchr::memchr(b' ', line).map_or((line, b""), |space| (&line[..space], &line[space + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY: &str = "0123456789ABCDEF0123456789ABCDEF";

    #[test]
    fn records_are_read_and_unknown_ones_passed_over() {
        let text = format!(
            "figsplice job 1\r\ncache a b\nuses {KEY}\nnew thing\ndraw {KEY} stale x y \n\
             size - 7.5\ncopy 410A a b.euk\nend\n"
        );
        let job = Job::parse(text.as_bytes()).unwrap();
        assert_eq!((job.cache.to_str(), job.used.len(), job.is_complete), (Some("a b"), 1, true));
        let [request] = &job.wanted[..] else { panic!("{job:?}") };
        assert_eq!((request.key.to_string(), &request.block[..]), (KEY.into(), &b"x y "[..]));
        assert_eq!(request.size_options().get("height").unwrap().value, "7.5bp");
        assert_eq!(request.copies[0].bytes, b"A\n");
    }

    #[test]
    fn a_key_cannot_be_a_path() {
        assert!(Job::parse(b"figsplice job 1\ndraw ../../paper absent x\n").is_none());
    }
}
