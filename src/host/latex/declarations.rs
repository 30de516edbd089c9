//! What a LaTeX document has said that bears on its later figures.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::buffer::Buffer;
use super::code::blank_comments;
use crate::host::{Reader, Separator, parse_options};
use crate::lang::{Language, Options};
use crate::source::{Diagnostic, Source};

/// Keys of `\figsplicesetup` that are not defaults for the filter's figures.
const PACKAGE_KEYS: [&str; 4] = ["cache", "outputdir", "frozen", "format"];
/// How many of each kind of declaration are remembered, so that memory stays bounded.
const MAX_REMEMBERED: usize = 1000;

/// One of the five environments, or one that `\newfigureenv` made.
#[derive(Clone)]
pub struct Environment {
    pub name: String,
    pub language: Language,
    pub options: Options,
    /// Code for before and after each figure, in whole lines.
    pub before: Vec<u8>,
    pub after: Vec<u8>,
}

/// A file that a `filecontents` environment overwrites.
#[derive(Default)]
pub struct WrittenFile {
    /// Its text, if it is a picture.
    pub source: Option<Arc<Source>>,
    pub is_rewritten: bool,
}

/// Something that lasts until the end of the group at whose depth it was declared.
struct Local<T> {
    depth: isize,
    value: T,
}

#[derive(Default)]
pub struct Declarations {
    /// Under `eukleides.sty` every string is TeX.
    pub loads_eukleides: bool,
    pub is_standalone: bool,
    /// The environments that the document uses for something else, as it may `ideal` for theorems.
    taken: Vec<&'static str>,
    environments: HashMap<Vec<u8>, Environment>,
    defaults: Vec<Local<Options>>,
    graphics_paths: Vec<Local<Vec<String>>>,
    pub written: HashMap<String, WrittenFile>,
}

impl Declarations {
    pub fn environment(&self, name: &[u8]) -> Option<Environment> {
        self.environments.get(name).cloned().or_else(|| {
            let language = built_in(name)?;
            let name = language.spec().environment;
            (!self.taken.contains(&name)).then(|| Environment {
                name: name.into(),
                language,
                options: Options::default(),
                before: Vec::new(),
                after: Vec::new(),
            })
        })
    }

    pub fn defaults(&self) -> Options {
        Options(self.defaults.iter().flat_map(|local| local.value.0.clone()).collect())
    }

    pub fn graphics_path(&self) -> Vec<String> {
        self.graphics_paths.last().map(|local| local.value.clone()).unwrap_or_default()
    }

    /// Forgets what was declared in the groups that have ended on the way down to `depth`.
    pub fn leave_groups(&mut self, depth: isize) {
        while self.defaults.pop_if(|local| local.depth > depth).is_some() {}
        while self.graphics_paths.pop_if(|local| local.depth > depth).is_some() {}
    }

    /// Takes note of `command`, whose name ends at `after` and which stands `depth` groups deep.
    pub fn note(
        &mut self,
        command: &[u8],
        after: usize,
        depth: isize,
        buffer: &mut Buffer,
        reader: &mut Reader,
    ) -> Option<()> {
        let mut cursor = buffer.cursor(after);
        match command {
            b"newtheorem" | b"declaretheorem" | b"spnewtheorem" => {
                cursor.at += usize::from(cursor.peek() == Some(b'*'));
                cursor.options();
                let name = built_in(cursor.name()?)?.spec().environment;
                if !self.taken.contains(&name) {
                    self.taken.push(name);
                }
            }
            b"usepackage" | b"RequirePackage" | b"documentclass" => {
                let options = buffer.argument(b"[]", after, reader);
                let next = options.as_ref().map_or(after, |options| options.end + 1);
                let names = buffer.argument(b"{}", next, reader)?;
                let has = |name: &str| {
                    let mut names = buffer.text[names.clone()].split(|&byte| byte == b',');
                    names.any(|known| known.trim_ascii() == name.as_bytes())
                };
                self.loads_eukleides |= has("eukleides");
                self.is_standalone |= has("standalone");
                if has("figsplice") {
                    self.add_defaults(read_options(options?, buffer, reader), depth);
                }
            }
            b"figsplicesetup" => {
                let options = buffer.argument(b"{}", after, reader)?;
                self.add_defaults(read_options(options, buffer, reader), depth);
            }
            b"graphicspath" => {
                let list = buffer.argument(b"{}", after, reader)?;
                let list = String::from_utf8_lossy(&uncommented(&buffer.text[list])).into_owned();
                let folders = list.split(['{', '}']).map(|folder| folder.trim().replace('"', ""));
                let value = folders.filter(|folder| !folder.is_empty()).collect();
                self.graphics_paths.pop_if(|local| local.depth == depth);
                self.graphics_paths.push(Local { depth, value });
            }
            b"newfigureenv" => self.add_environment(after, buffer, reader)?,
            _ => {}
        }
        Some(())
    }

    fn add_defaults(&mut self, mut options: Options, depth: isize) {
        options.0.retain(|setting| !PACKAGE_KEYS.contains(&&*setting.key));
        let earlier = self.defaults.pop_if(|local| local.depth == depth);
        let mut value = earlier.map(|local| local.value).unwrap_or_default();
        value.0.retain(|setting| setting.key == "set" || options.get(&setting.key).is_none());
        value.0.append(&mut options.0);
        self.defaults.push(Local { depth, value });
    }

    fn add_environment(
        &mut self,
        after: usize,
        buffer: &mut Buffer,
        reader: &mut Reader,
    ) -> Option<()> {
        let name = buffer.argument(b"{}", after, reader)?;
        let language = buffer.argument(b"{}", name.end + 1, reader)?;
        let options = buffer.argument(b"{}", language.end + 1, reader)?;
        let before = buffer.argument(b"[]", options.end + 1, reader);
        let after = before.as_ref().and_then(|code| buffer.argument(b"[]", code.end + 1, reader));
        let code = |range: Option<Range<usize>>| {
            range.map(|range| [&buffer.text[range], b"%\n"].concat()).unwrap_or_default()
        };
        let language = String::from_utf8_lossy(&buffer.text[language]);
        let environment = Environment {
            name: String::from_utf8_lossy(&buffer.text[name.clone()]).into(),
            language: Language::named(language.trim())?,
            options: read_options(options, buffer, reader),
            before: code(before),
            after: code(after),
        };
        if self.environments.len() < MAX_REMEMBERED {
            self.environments.insert(buffer.text[name].into(), environment);
        }
        Some(())
    }

    /// Takes note of the `filecontents` environment `name`, whose arguments start at `after`.
    /// One that does not overwrite may leave an older file, so that is left to the disk.
    pub fn note_file(
        &mut self,
        name: &[u8],
        after: usize,
        buffer: &mut Buffer,
        reader: &mut Reader,
    ) -> Option<()> {
        let mut cursor = buffer.cursor(after);
        let mut options = cursor.options()?.split(|&byte| byte == b',');
        options.find(|option| matches!(option.trim_ascii(), b"overwrite" | b"force"))?;
        let path = String::from_utf8_lossy(cursor.name()?).trim().to_owned();
        let start = cursor.at;
        let source = Language::of_file(Path::new(&path)).and_then(|_| {
            let end = buffer.find(&[br"\end{", name, b"}"].concat(), start, reader)?;
            Some(Arc::new(reader.source(&buffer.text[start..end], buffer.line_of(start))))
        });
        let is_rewritten = self.written.contains_key(&path);
        if is_rewritten || self.written.len() < MAX_REMEMBERED {
            self.written.insert(path, WrittenFile { source, is_rewritten });
        }
        Some(())
    }
}

fn built_in(environment: &[u8]) -> Option<Language> {
    Language::ALL.iter().copied().find(|known| known.spec().environment.as_bytes() == environment)
}

fn uncommented(text: &[u8]) -> Vec<u8> {
    let mut text = text.to_vec();
    blank_comments(&mut text);
    text
}

/// The options in `range`, or none and a warning if they cannot be read.
fn read_options(range: Range<usize>, buffer: &Buffer, reader: &mut Reader) -> Options {
    let line = buffer.line_of(range.start);
    let source = reader.source(uncommented(&buffer.text[range]), line);
    parse_options(&source, 0..source.text.len(), Separator::Comma).unwrap_or_else(|error| {
        let message = "the filter cannot read these options, and leaves them out";
        reader.warn(&source, Diagnostic::warning(error.span, message));
        Options::default()
    })
}
