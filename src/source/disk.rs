//! The real file system and terminal, behind the file policy.

use std::collections::BTreeSet;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Read, Stdout, Write};
use std::path::{Path, PathBuf};

use super::{FileError, LoadedFile, World, decode, replace_file};

/// Which files a picture may use.
#[derive(Clone, Debug, Default)]
pub struct Access {
    /// The document's folder; empty for the working directory.
    pub folder: PathBuf,
    pub include_path: Vec<PathBuf>,
    /// Lets it read and write any file. Otherwise it only reads, below the folders above.
    pub trusted: bool,
}

impl Access {
    /// The same access, for the document at `path`.
    pub fn beside(&self, path: &Path) -> Self {
        Self { folder: path.parent().unwrap_or(Path::new("")).into(), ..self.clone() }
    }

    fn folders(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&self.folder).chain(&self.include_path).map(PathBuf::as_path)
    }

    /// Whether `real`, a path with its links resolved, lies below a readable folder.
    fn encloses(&self, real: &Path) -> bool {
        let mut roots =
            self.folders().filter_map(|folder| Path::new(".").join(folder).canonicalize().ok());
        roots.any(|root| real.starts_with(root))
    }

    /// The working directory comes first, as in all the original programs.
    /// Each place where the file was sought in vain is added to `missed`.
    fn find(
        &self,
        name: &str,
        from: Option<&Path>,
        missed: &mut BTreeSet<PathBuf>,
    ) -> Result<PathBuf, FileError> {
        let nearby = [Some(Path::new("")), from.and_then(Path::parent)];
        let mut failure = FileError::Io(io::Error::new(io::ErrorKind::NotFound, "no such file"));
        for folder in nearby.into_iter().flatten().chain(self.folders()) {
            let path = folder.join(name);
            if self.trusted && path.exists() {
                return Ok(path);
            }
            match path.canonicalize() {
                Ok(real) if !self.encloses(&real) => failure = FileError::Forbidden,
                // Reading a pipe or a device could block for ever.
                Ok(real) if !real.is_file() => {
                    failure = io::Error::other("not a regular file").into()
                }
                Ok(_) => return Ok(path),
                Err(_) => _ = missed.insert(path),
            }
        }
        Err(failure)
    }
}

/// Where a script's printed text goes.
pub enum Printer {
    Stdout(BufWriter<Stdout>),
    /// For when standard output carries the document or the picture.
    Stderr(BufWriter<io::Stderr>),
    /// For the caller to show later.
    Kept(String),
}

impl Printer {
    pub fn stdout() -> Self {
        Self::Stdout(BufWriter::new(io::stdout()))
    }

    pub fn stderr() -> Self {
        Self::Stderr(BufWriter::new(io::stderr()))
    }

    /// Standard output, unless that is `taken` by the result.
    pub fn avoiding_stdout(taken: bool) -> Self {
        if taken { Self::stderr() } else { Self::stdout() }
    }
}

/// The world of a real run.
pub struct Disk {
    /// `None` keeps every file out of reach.
    access: Option<Access>,
    printer: Printer,
    print_failure: Option<io::Error>,
    /// Whether prompts may read standard input.
    pub interactive: bool,
    /// Whether files that scripts may write are dropped instead, as a mere check demands.
    pub discards_writes: bool,
    /// Every file that was read, once each, in order.
    pub files_read: Vec<PathBuf>,
    /// Where a file was sought and not found. One that is made there may change the picture.
    pub files_missed: BTreeSet<PathBuf>,
}

impl Disk {
    pub fn new(access: impl Into<Option<Access>>, printer: Printer) -> Self {
        Self {
            access: access.into(),
            printer,
            print_failure: None,
            interactive: false,
            discards_writes: false,
            files_read: Vec::new(),
            files_missed: BTreeSet::new(),
        }
    }

    /// The world of a drop-in command run on a picture file,
    /// which keeps its language's file commands.
    pub fn trusted(printer: Printer) -> Self {
        Self {
            interactive: true,
            ..Self::new(Access { trusted: true, ..Access::default() }, printer)
        }
    }

    /// Moves on to the document at `path`, or to standard input.
    pub fn enter(&mut self, path: Option<&Path>) {
        self.access = self.access.take().map(|access| access.beside(path.unwrap_or(Path::new(""))));
    }

    /// Sends out what has been printed, and tells whether any of it was lost.
    pub fn flush(&mut self) -> io::Result<()> {
        let flushed = match &mut self.printer {
            Printer::Stdout(stream) => stream.flush(),
            Printer::Stderr(stream) => stream.flush(),
            Printer::Kept(_) => Ok(()),
        };
        self.print_failure.take().map_or(flushed, Err)
    }

    /// What a `Printer::Kept` has gathered.
    pub fn take_printed(&mut self) -> String {
        match &mut self.printer {
            Printer::Kept(text) => std::mem::take(text),
            _ => String::new(),
        }
    }
}

impl World for Disk {
    fn read(
        &mut self,
        name: &str,
        from: Option<&Path>,
        most: u64,
    ) -> Result<LoadedFile, FileError> {
        let access = self.access.as_ref().ok_or(FileError::Forbidden)?;
        let path = access.find(name, from, &mut self.files_missed)?;
        let mut bytes = Vec::new();
        File::open(&path)?.take(most.saturating_add(1)).read_to_end(&mut bytes)?;
        if !self.files_read.contains(&path) {
            self.files_read.push(path.clone());
        }
        Ok(LoadedFile { path, bytes })
    }

    fn write(&mut self, name: &str, bytes: &[u8], append: bool) -> Result<(), FileError> {
        if !self.access.as_ref().is_some_and(|access| access.trusted) {
            return Err(FileError::Forbidden);
        }
        if self.discards_writes {
            return Ok(());
        }
        if append && fs::exists(name)? {
            return Ok(OpenOptions::new().append(true).open(name)?.write_all(bytes)?);
        }
        Ok(replace_file(Path::new(name), bytes)?)
    }

    fn print(&mut self, text: &str) {
        let written = match &mut self.printer {
            Printer::Stdout(stream) => stream.write_all(text.as_bytes()),
            Printer::Stderr(stream) => stream.write_all(text.as_bytes()),
            Printer::Kept(kept) => return kept.push_str(text),
        };
        self.print_failure = self.print_failure.take().or(written.err());
    }

    fn print_error(&mut self, text: &str) {
        if !matches!(self.printer, Printer::Stdout(_)) {
            return self.print(text);
        }
        self.print_failure = self.flush().and(io::stderr().write_all(text.as_bytes())).err();
    }

    fn prompt(&mut self, question: &str) -> Option<String> {
        if !self.interactive {
            return None;
        }
        self.print(question);
        self.print_failure = self.flush().err();
        let mut line = Vec::new();
        let length = io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut line).ok()?;
        (length > 0).then(|| decode(line).0.trim_end_matches('\n').to_owned())
    }
}
