//! Walks LaTeX text to its next live command, past comments, `\iffalse` and all that is typeset
//! verbatim.

use std::collections::HashSet;

use memchr::memmem;

use super::code::{ends_in_command, is_percentage};

const ENVIRONMENTS: &[&str] = &[
    "verbatim",
    "Verbatim",
    "BVerbatim",
    "LVerbatim",
    "SaveVerbatim",
    "VerbatimOut",
    "alltt",
    "boxedverbatim",
    "comment",
    "filecontents",
    "lstlisting",
    "luacode",
    "minted",
    "pycode",
    "pyverbatim",
    "semiverbatim",
    "spverbatim",
    "tcblisting",
    "verbatimtab",
    "verbatimwrite",
];

/// Commands whose first argument names a new verbatim environment.
const DECLARATIONS: &[&str] = &[
    "lstnewenvironment",
    "DefineVerbatimEnvironment",
    "CustomVerbatimEnvironment",
    "excludecomment",
    "newtcblisting",
    "NewTCBListing",
    "DeclareTCBListing",
];

/// A position in some text, and the pieces of LaTeX syntax that may come next.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let length = rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn skip_blanks(&mut self) {
        self.take_while(|byte| matches!(byte, b' ' | b'\t'));
    }

    fn skip(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    /// Takes what lies between `open`, if that comes next, and the next `close` on the line.
    fn enclosed(&mut self, open: u8, close: u8) -> Option<&'a [u8]> {
        let mut ahead = *self;
        ahead.skip_blanks();
        ahead.skip(open).then_some(())?;
        let inside = ahead.take_while(|byte| ![open, close, b'\n', b'\r'].contains(&byte));
        ahead.skip(close).then(|| *self = ahead)?;
        Some(inside)
    }

    /// Takes `{name}`.
    pub fn name(&mut self) -> Option<&'a [u8]> {
        self.enclosed(b'{', b'}')
    }

    /// Takes `[options]` of one line.
    pub fn options(&mut self) -> Option<&'a [u8]> {
        self.enclosed(b'[', b']')
    }

    /// Takes verbatim text between two of one character, or, if `may_nest`, between braces.
    fn delimited(&mut self, may_nest: bool) {
        let Some(delimiter) = self.peek() else { return };
        self.at += 1;
        let (open, close) =
            if may_nest && delimiter == b'{' { (Some(b'{'), b'}') } else { (None, delimiter) };
        let mut depth = 1;
        while let Some(byte) = self.peek().filter(|byte| depth > 0 && !b"\r\n".contains(byte)) {
            depth += i64::from(Some(byte) == open) - i64::from(byte == close);
            self.at += 1;
        }
    }
}

/// How deep the walk is in groups.
#[derive(Default)]
pub struct Groups {
    depth: isize,
    /// How many of them are braces.
    braces: isize,
    /// The least depth since it was last asked for.
    lowest: isize,
}

impl Groups {
    pub fn depth(&self) -> isize {
        self.depth
    }

    pub fn is_in_braces(&self) -> bool {
        self.braces > 0
    }

    pub fn enter(&mut self) {
        self.depth += 1;
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
        self.lowest = self.lowest.min(self.depth);
    }

    pub fn take_lowest(&mut self) -> isize {
        std::mem::replace(&mut self.lowest, self.depth)
    }

    fn follow(&mut self, brace: u8) {
        if brace == b'{' {
            self.braces += 1;
            self.enter();
        } else {
            self.braces -= 1;
            self.leave();
        }
    }
}

/// What a document has made verbatim, and whether the walk is inside such a thing.
#[derive(Default)]
pub struct Verbatim {
    declared: HashSet<Vec<u8>>,
    /// The characters that stand for `\verb`.
    short_forms: Vec<u8>,
    /// The text that will end the environment that is open.
    closer: Option<Vec<u8>>,
    /// The open conditionals of the text that `\iffalse` is skipping.
    skipped_conditionals: usize,
    pub groups: Groups,
}

impl Verbatim {
    /// Moves past the name of the next live command, and gives it with the offset of its backslash.
    pub fn next_command<'a>(&mut self, cursor: &mut Cursor<'a>) -> Option<(usize, &'a [u8])> {
        loop {
            if let Some(closer) = &self.closer {
                let found = memmem::find(&cursor.text[cursor.at..], closer)?;
                cursor.at += found + closer.len();
                self.closer = None;
            }
            let is_live = self.skipped_conditionals == 0;
            cursor.take_while(|byte| match byte {
                b'\\' | b'%' => false,
                b'{' | b'}' => !is_live,
                _ => !(is_live && self.short_forms.contains(&byte)),
            });
            let start = cursor.at;
            match cursor.peek()? {
                b'%' if ends_percentage(cursor) => cursor.at += 1,
                b'%' => {
                    cursor.take_while(|byte| !b"\r\n".contains(&byte));
                }
                brace @ (b'{' | b'}') => {
                    self.groups.follow(brace);
                    cursor.at += 1;
                }
                b'\\' if ends_double_byte(cursor) => cursor.at += 1,
                b'\\' => {
                    let name = command_name(cursor);
                    if !is_live {
                        self.skip_command(name, cursor);
                    } else if name == b"iffalse" && !is_operand(&cursor.text[..start]) {
                        self.skipped_conditionals = 1;
                    } else if !self.passes_over(name, cursor) {
                        return Some((start, name));
                    }
                }
                _ => cursor.delimited(false),
            }
        }
    }

    /// Follows the conditionals in skipped text. `\ifthenelse{` and its kin have no `\fi`.
    fn skip_command(&mut self, command: &[u8], cursor: &Cursor) {
        match command {
            b"fi" => self.skipped_conditionals -= 1,
            b"else" if self.skipped_conditionals == 1 => self.skipped_conditionals = 0,
            b"iff" => {}
            [b'i', b'f', ..] if cursor.peek() != Some(b'{') => self.skipped_conditionals += 1,
            _ => {}
        }
    }

    /// Takes the rest of a command that has to do with verbatim text, and tells whether it has.
    fn passes_over(&mut self, command: &[u8], cursor: &mut Cursor) -> bool {
        match command {
            b"begin" => return self.opens_environment(cursor),
            b"verb" | b"spverb" => {
                cursor.skip(b'*');
                cursor.delimited(false);
            }
            b"Verb" | b"lstinline" | b"mintinline" | b"mint" | b"url" | b"href" | b"nolinkurl" => {
                cursor.skip(b'*');
                cursor.options();
                if command.starts_with(b"mint") {
                    cursor.name();
                }
                cursor.delimited(true);
            }
            b"string" | b"meaning" if cursor.peek() == Some(b'\\') => {
                command_name(cursor);
            }
            b"MakeShortVerb" | b"DefineShortVerb" | b"lstMakeShortInline" => {
                let added = short_form(cursor).filter(|form| !self.short_forms.contains(form));
                self.short_forms.extend(added);
            }
            b"DeleteShortVerb" | b"UndefineShortVerb" | b"lstDeleteShortInline" => {
                let deleted = short_form(cursor);
                self.short_forms.retain(|&form| Some(form) != deleted);
            }
            b"newminted" => {
                let (chosen, language) = (cursor.options(), cursor.name());
                let usual = language.map(|language| [language, b"code"].concat());
                self.declared.extend(chosen.map(<[u8]>::to_vec).or(usual));
            }
            _ if is_among(command, DECLARATIONS) => {
                cursor.options();
                self.declared.extend(cursor.name().map(<[u8]>::to_vec));
            }
            _ => return false,
        }
        true
    }

    /// A `filecontents` environment is verbatim too, but the scanner has to see it begin.
    fn opens_environment(&mut self, cursor: &mut Cursor) -> bool {
        let mut ahead = *cursor;
        let Some(name) = ahead.name() else { return false };
        let stem = name.strip_suffix(b"*").unwrap_or(name);
        if is_among(stem, ENVIRONMENTS)
            || self.declared.contains(stem)
            || self.declared.contains(name)
        {
            self.closer = Some([br"\end{", name, b"}"].concat());
            if stem != b"filecontents" {
                *cursor = ahead;
                return true;
            }
        }
        false
    }
}

/// Whether what comes after `text` may be given to a command, as in `\let\ifdraft\iffalse`.
fn is_operand(text: &[u8]) -> bool {
    let end = text.iter().rposition(|byte| !b" \t".contains(byte)).map_or(0, |last| last + 1);
    matches!(text[..end].last(), Some(b'=' | b'{' | b'@')) || ends_in_command(&text[..end])
}

/// Whether the backslash at `cursor` is the second byte of a character in Shift-JIS, Big5 or GBK
/// that comes just before a figure. In any other encoding this would be `\\` and a bare word.
fn ends_double_byte(cursor: &Cursor) -> bool {
    let (before, rest) = cursor.text.split_at(cursor.at);
    before.last().is_some_and(|byte| !byte.is_ascii())
        && [r"\\begin{", r"\\figinput"].iter().any(|start| rest.starts_with(start.as_bytes()))
}

/// Whether the `%` at `cursor` ends an option such as `width=80%`.
fn ends_percentage(cursor: &Cursor) -> bool {
    let (before, rest) = cursor.text.split_at(cursor.at);
    is_percentage(before)
        && matches!(rest[1..].trim_ascii_start().first(), Some(b',' | b'}' | b']'))
}

fn is_among(name: &[u8], known: &[&str]) -> bool {
    known.iter().any(|known| known.as_bytes() == name)
}

/// Takes a backslash and the letters, or the one other character, after it.
fn command_name<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    cursor.at += 1;
    let name = cursor.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'@');
    cursor.at += usize::from(name.is_empty() && cursor.peek().is_some());
    name
}

/// Takes the character of `{\|}`, `\|` or `|`.
fn short_form(cursor: &mut Cursor) -> Option<u8> {
    cursor.skip(b'*');
    cursor.options();
    cursor.skip(b'{');
    cursor.skip(b'\\');
    let character =
        cursor.peek().filter(|byte| byte.is_ascii_punctuation() && !b"\\{}%#".contains(byte))?;
    cursor.at += 1;
    cursor.skip(b'}');
    Some(character)
}
