//! Installs and removes our files, and never one that somebody else has written or edited.

mod completions;
mod gideal;
mod man;
mod manifest;
mod places;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use places::Places;

use super::console::Console;
use super::{files, programs};
use crate::source::Report;
use manifest::Manifest;

const TYPESETTERS: [&str; 8] =
    ["groff", "latex", "pdflatex", "xelatex", "lualatex", "latexmk", "mpost", "dvips"];

/// Each file to install, with its contents.
type Files = [(PathBuf, Vec<u8>)];

pub struct Installer<'a> {
    places: &'a Places,
    manifest: Manifest,
    dry_run: bool,
    console: &'a mut Console,
    /// A line for each thing that was done.
    summary: String,
}

impl<'a> Installer<'a> {
    pub fn new(places: &'a Places, dry_run: bool, console: &'a mut Console) -> Self {
        let manifest = Manifest::open(&places.share);
        Self { places, manifest, dry_run, console, summary: String::new() }
    }

    /// Writes `files`, and removes those that only an earlier release had. Tells what was done.
    pub fn install(mut self, files: &Files) -> String {
        for (path, contents) in files {
            self.attempt(|this| this.install_file(path, contents));
        }
        self.remove_recorded_except(files);
        self.attempt(Self::save_manifest);
        self.attempt(|this| this.set_rule_line(true));
        for program in TYPESETTERS.into_iter().chain([programs::ghostscript()]) {
            self.summary += &match programs::find(program) {
                Some(path) => format!("found {program}: {}\n", path.display()),
                None => format!("did not find {program}\n"),
            };
        }
        self.summary + self.places.last_step.as_deref().unwrap_or_default()
    }

    /// Removes `files`, and whatever else the manifest records. Tells what was done.
    pub fn uninstall(mut self, files: &Files) -> String {
        for (path, contents) in files {
            self.attempt(|this| this.remove_file(path, Some(contents)));
        }
        self.remove_recorded_except(files);
        self.attempt(|this| this.set_rule_line(false));
        self.attempt(Self::save_manifest);
        if self.summary.is_empty() { "there is nothing to remove\n".into() } else { self.summary }
    }

    /// One file that fails does not hold up the others.
    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Result<(), Report>) {
        let result = step(self);
        self.console.ok_or_report(result);
    }

    fn install_file(&mut self, path: &Path, contents: &[u8]) -> Result<(), Report> {
        match read_if_present(path)? {
            Some(old) if old == contents => {
                self.summary += &format!("up to date: {}\n", path.display())
            }
            Some(old) if !self.manifest.knows(path, &old) => {
                return Err(Report::error(left_alone(path))
                    .hint("to get ours, move it away and run `figsplice setup` again"));
            }
            _ => self.write(path, contents, "")?,
        }
        self.manifest.record(path, contents);
        Ok(())
    }

    fn remove_recorded_except(&mut self, files: &Files) {
        for path in self.manifest.paths() {
            if !files.iter().any(|(known, _)| *known == path) {
                self.attempt(|this| this.remove_file(&path, None));
            }
        }
    }

    /// `current` is what this release would install there.
    fn remove_file(&mut self, path: &Path, current: Option<&[u8]>) -> Result<(), Report> {
        match read_if_present(path)? {
            Some(old) if current == Some(&old) || self.manifest.knows(path, &old) => {
                self.remove(path)?
            }
            Some(_) => self.console.report(&Report::warning(left_alone(path))),
            None => {}
        }
        self.manifest.forget(path);
        Ok(())
    }

    fn save_manifest(&mut self) -> Result<(), Report> {
        let (path, text) = (self.manifest.path(), self.manifest.to_text());
        match read_if_present(&path)? {
            Some(_) if text.is_empty() => self.remove(&path),
            old if old.as_deref().unwrap_or_default() == text.as_bytes() => Ok(()),
            _ => self.write(&path, text.as_bytes(), ""),
        }
    }

    /// Adds or removes the line of the user's latexmk settings that loads our rule.
    fn set_rule_line(&mut self, is_wanted: bool) -> Result<(), Report> {
        let Some(settings) = &self.places.latexmkrc else { return Ok(()) };
        let mut text = read_if_present(settings)?.unwrap_or_default();
        let quoted =
            self.places.rule().to_string_lossy().replace('\\', "\\\\").replace('\'', "\\'");
        let line = format!("do '{quoted}';\n");
        match memchr::memmem::find(&text, line.as_bytes()) {
            // At the top, the user's own settings win, and an unfinished last statement does no harm.
            None if is_wanted => {
                text.splice(..0, line.bytes());
                self.write(settings, &text, " (one line added, to load the rule)")
            }
            Some(_) if !is_wanted && text == line.as_bytes() && !settings.is_symlink() => {
                self.remove(settings)
            }
            Some(start) if !is_wanted => {
                text.drain(start..start + line.len());
                self.write(settings, &text, " (our line removed)")
            }
            _ => Ok(()),
        }
    }

    fn write(&mut self, path: &Path, contents: &[u8], remark: &str) -> Result<(), Report> {
        if !self.dry_run {
            files::update(path, contents)?;
            #[cfg(unix)]
            if path == self.places.gideal.path {
                gideal::make_executable(path).map_err(|error| files::unwritable(path, &error))?;
            }
        }
        let verb = if self.dry_run { "would write" } else { "wrote" };
        self.summary += &format!("{verb} {}{remark}\n", path.display());
        Ok(())
    }

    fn remove(&mut self, path: &Path) -> Result<(), Report> {
        if !self.dry_run {
            files::remove(path)?;
            // Our own folders go with their last file; until then this fails, as it should.
            if let Some(folder) = path.parent().filter(|folder| folder.ends_with("figsplice")) {
                let _ = fs::remove_dir(folder);
            }
        }
        let verb = if self.dry_run { "would remove" } else { "removed" };
        self.summary += &format!("{verb} {}\n", path.display());
        Ok(())
    }
}

fn left_alone(path: &Path) -> String {
    format!("`{}` has been edited or is not ours, so it was left alone", path.display())
}

fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, Report> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(|error| files::unreadable(path, &error)),
    }
}
