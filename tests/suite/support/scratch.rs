//! A temporary folder in which our commands and the typesetters are run.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use super::{project, release_commands};

/// Settings of the person who runs the tests that would change what our commands do.
const IGNORED_VARIABLES: [&str; 4] =
    ["CLICOLOR_FORCE", "FIGSPLICE_TEX_FLAGS", "LIBDIR", "TEXMF_OUTPUT_DIRECTORY"];

pub struct Scratch(tempfile::TempDir);

/// What a finished command left.
#[derive(Debug)]
pub struct Run {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and any folder that it needs.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    /// Copies in a file of the project, under its own name.
    pub fn copy(&self, path: &str) -> &Self {
        self.write(path.rsplit('/').next().unwrap(), fs::read(project(path)).unwrap())
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).expect(name)).into()
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    /// `program`, to be run here with our own binaries first on the path.
    pub fn command(&self, program: &str) -> Command {
        let built = Path::new(env!("CARGO_BIN_EXE_figsplice")).parent().unwrap();
        let ours = release_commands().unwrap_or(built.into());
        let others = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([ours].into_iter().chain(env::split_paths(&others))).unwrap();
        let mut command = Command::new(program);
        command.current_dir(&self.0).env("PATH", path).stdin(Stdio::null());
        for name in IGNORED_VARIABLES {
            command.env_remove(name);
        }
        command
    }

    /// Runs a program; the first word names it.
    #[track_caller]
    pub fn run(&self, words: &[&str]) -> Run {
        self.feed(words, b"")
    }

    /// Runs a program with `input` on its standard input.
    #[track_caller]
    pub fn feed(&self, words: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut command = self.command(words[0]);
        command
            .args(&words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().expect(words[0]);
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = thread::scope(|scope| {
            // A program may rightly stop before it has read everything.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        Run {
            status: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    /// Runs a bash command line, which fails if any part of it does.
    #[track_caller]
    pub fn shell(&self, line: &str) -> Run {
        self.run(&["bash", "-e", "-o", "pipefail", "-c", line])
    }
}

impl Run {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into()
    }

    /// The words of standard output, with one blank between them.
    pub fn words(&self) -> String {
        self.text().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Asserts status 0.
    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.status, Some(0), "{}\n{}", self.stderr, self.text());
        self
    }

    /// Asserts status 0 and nothing on standard error.
    #[track_caller]
    pub fn succeeds_quietly(self) -> Self {
        assert_eq!(self.stderr, "");
        self.succeeds()
    }

    /// Asserts status 1.
    #[track_caller]
    pub fn fails(self) -> Self {
        assert_eq!(self.status, Some(1), "{}", self.stderr);
        self
    }

    /// Asserts that standard error holds `words`.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "expected {words:?} in:\n{}", self.stderr);
        self
    }
}
