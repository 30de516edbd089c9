//! The real file system and terminal, behind the file policy.

use std::collections::BTreeSet;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Read, Stdout, Write};
use std::path::{Path, PathBuf};

use super::files::{folder_of, is_below, replace_file};
use crate::source::{FileError, LoadedFile, World, decode};

/// Which files a picture may use.
#[derive(Clone, Debug, Default)]
pub struct Access {
    /// The document's folder; empty for the working directory.
    pub folder: PathBuf,
    pub include_path: Vec<PathBuf>,
    /// Lets it read and write any file. Otherwise it only reads, below the folders above.
    pub trusted: bool,
    /// Drops the files that it writes, as a mere check or a preview must.
    pub discards_writes: bool,
}

impl Access {
    /// The same access, for the document at `path`.
    pub fn beside(&self, path: &Path) -> Self {
        Self { folder: folder_of(path).into(), ..self.clone() }
    }

    /// The folders in which a source at `from` seeks a file, in order.
    fn search_path<'a>(&'a self, from: Option<&'a Path>) -> Vec<&'a Path> {
        let working = Path::new("");
        let mut folders = Vec::from_iter(from.and_then(Path::parent));
        folders.push(&self.folder);
        // If the working directory needs a permission, it must not hide the include path.
        if is_below(working, &self.folder) {
            folders.push(working);
        }
        folders.extend(self.include_path.iter().map(PathBuf::as_path));
        folders.push(working);
        folders
    }

    /// The first of `folders` that has `name` decides, whether or not it may be read, so that a
    /// permission never changes which file is drawn. Each place tried in vain is added to `missed`.
    fn find(
        &self,
        name: &str,
        folders: &[&Path],
        missed: &mut BTreeSet<PathBuf>,
    ) -> Result<PathBuf, FileError> {
        let mut failure = io::Error::new(io::ErrorKind::NotFound, "no such file");
        for path in folders.iter().map(|folder| folder.join(name)) {
            match path.metadata() {
                Ok(found) if found.is_dir() => failure = io::Error::other("not a regular file"),
                Ok(_) => return self.check_readable(&path).map(|()| path),
                Err(_) => {
                    missed.insert(path);
                }
            }
        }
        Err(failure.into())
    }

    fn check_readable(&self, path: &Path) -> Result<(), FileError> {
        if self.trusted {
            return Ok(());
        }
        if !std::iter::once(&self.folder).chain(&self.include_path).any(|root| is_below(path, root))
        {
            return Err(FileError::Forbidden {
                reason: "it is outside the document's folder and the include path".into(),
                hint: Some("add its folder with `-I`, or trust the document with `-U`".into()),
            });
        }
        // Reading a pipe or a device could block for ever.
        if path.is_file() { Ok(()) } else { Err(io::Error::other("not a regular file").into()) }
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
    access: Access,
    printer: Printer,
    print_failure: Option<io::Error>,
    /// A drop-in command on a picture file does as its original: it may prompt, and it seeks files
    /// in the working directory first.
    is_drop_in: bool,
    /// Every file that was read, once each, in order.
    pub files_read: Vec<PathBuf>,
    /// Where a file was sought and not found. One that is made there may change the picture.
    pub files_missed: BTreeSet<PathBuf>,
}

impl Disk {
    pub fn new(access: Access, printer: Printer) -> Self {
        Self {
            access,
            printer,
            print_failure: None,
            is_drop_in: false,
            files_read: Vec::new(),
            files_missed: BTreeSet::new(),
        }
    }

    /// The world of a drop-in command run on a picture file,
    /// which keeps its language's file commands.
    pub fn for_drop_in(printer: Printer) -> Self {
        Self {
            is_drop_in: true,
            ..Self::new(Access { trusted: true, ..Access::default() }, printer)
        }
    }

    /// Moves on to the document at `path`, or to standard input.
    pub fn enter(&mut self, path: Option<&Path>) {
        self.access = self.access.beside(path.unwrap_or(Path::new("")));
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
        max_size: u64,
    ) -> Result<LoadedFile, FileError> {
        let mut folders = self.access.search_path(from);
        if self.is_drop_in {
            folders.insert(0, Path::new(""));
        }
        let path = self.access.find(name, &folders, &mut self.files_missed)?;
        let mut bytes = Vec::new();
        File::open(&path)?.take(max_size.saturating_add(1)).read_to_end(&mut bytes)?;
        if !self.files_read.contains(&path) {
            self.files_read.push(path.clone());
        }
        Ok(LoadedFile { path, bytes })
    }

    fn write(&mut self, name: &str, bytes: &[u8], append: bool) -> Result<(), FileError> {
        if !self.access.trusted {
            return Err(FileError::Forbidden {
                reason: "a picture in a document may not write files".into(),
                hint: Some("trust the document with `-U`".into()),
            });
        }
        if self.access.discards_writes {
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
            Printer::Kept(kept) => {
                kept.push_str(text);
                Ok(())
            }
        };
        self.print_failure = self.print_failure.take().or(written.err());
    }

    fn print_error(&mut self, text: &str) {
        if matches!(self.printer, Printer::Stdout(_)) {
            self.print_failure = self.flush().and(io::stderr().write_all(text.as_bytes())).err();
        } else {
            self.print(text);
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = match &mut self.printer {
            Printer::Stdout(stream) => stream.flush(),
            Printer::Stderr(stream) => stream.flush(),
            Printer::Kept(_) => Ok(()),
        };
        self.print_failure.take().map_or(flushed, Err)
    }

    fn prompt(&mut self, question: &str) -> Option<String> {
        if !self.is_drop_in {
            return None;
        }
        self.print(question);
        self.print_failure = self.flush().err();
        let mut line = Vec::new();
        let length = io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut line).ok()?;
        (length > 0).then(|| decode(line).0.trim_end_matches('\n').to_owned())
    }
}
