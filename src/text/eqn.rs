//! Translates the eqn of a label to TeX, and has that set.

use super::formula::Formula;
use super::row::{Pen, Row};
use super::{Log, MAX_DEPTH, MAX_EMS, symbols, troff};

/// Definitions could use each other without end, so they may add no more than this many bytes.
const MAX_EXPANSION: usize = 10_000;

/// Reads `text`, in a label of `size` points.
pub(super) fn read(text: &str, pen: Pen, size: f64, log: &mut Log) -> Row {
    let mut reader = Reader {
        inputs: vec![text],
        definitions: Vec::new(),
        expanded: 0,
        signs: 0,
        boxes: Formula::default(),
        size: size * pen.scale,
        depth: 0,
        log,
    };
    let mode = Mode { pen: pen.sized(1.0).slanted(true), font: Font::Italic, in_script: false };
    let mut tex = String::new();
    // A stray `}`, `above` or `right` ends a list early.
    while !reader.peek().is_empty() {
        tex += &reader.list(mode);
        if reader.next() == "right" {
            let bracket = reader.next();
            tex += &reader.word(bracket.trim_matches('"'), mode);
        }
    }
    reader.log.extra_bytes += reader.expanded;
    Formula { tex, ..reader.boxes }.set(pen, size, log)
}

#[derive(Clone, Copy)]
struct Mode<'p> {
    /// For text in quotes.
    pen: Pen<'p>,
    font: Font,
    in_script: bool,
}

/// How letters and digits are set.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Font {
    Italic,
    Roman,
    Bold,
    Fat,
    /// In the font of the pen.
    Named,
}

impl<'p> Mode<'p> {
    fn with(self, font: Font, pen: Pen<'p>) -> Self {
        Self { font, pen, ..self }
    }

    fn script(self) -> Self {
        Self { in_script: true, ..self }
    }
}

struct Reader<'a> {
    /// What is left of the equation, and after it of each definition that is being read.
    inputs: Vec<&'a str>,
    definitions: Vec<(&'a str, &'a str)>,
    expanded: usize,
    /// How many characters it has read, which tells whether an accent must be wide.
    signs: usize,
    /// Holds the boxes that the TeX refers to.
    boxes: Formula,
    size: f64,
    depth: usize,
    log: &'a mut Log,
}

/// The first token of `text`, and what follows it.
fn split_token(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let is_delimiter = |character: char| {
        character.is_whitespace() || matches!(character, '{' | '}' | '~' | '^' | '"')
    };
    text.split_at(match text.find(is_delimiter) {
        Some(0) if text.starts_with('"') => text[1..].find('"').map_or(text.len(), |at| at + 2),
        Some(end) => end.max(1),
        None => text.len(),
    })
}

impl<'a> Reader<'a> {
    /// The next token that is not a defined name; empty at the end.
    fn peek(&mut self) -> &'a str {
        while let Some(input) = self.inputs.last_mut() {
            let (token, rest) = split_token(input);
            match self.definitions.iter().rfind(|definition| definition.0 == token) {
                _ if token.is_empty() => self.inputs.truncate(self.inputs.len() - 1),
                Some(&(_, body)) if self.expanded < MAX_EXPANSION => {
                    *input = rest;
                    self.expanded += body.len() + 1;
                    self.inputs.push(body);
                }
                Some(_) => {
                    self.log.endless_macro();
                    self.definitions.clear();
                }
                None => return token,
            }
        }
        ""
    }

    fn next(&mut self) -> &'a str {
        self.peek();
        self.next_as_written()
    }

    fn next_as_written(&mut self) -> &'a str {
        let Some(input) = self.inputs.last_mut() else { return "" };
        let (token, rest) = split_token(input);
        *input = rest;
        token
    }

    fn take(&mut self, words: &[&str]) -> bool {
        let found = words.contains(&self.peek());
        if found {
            self.next();
        }
        found
    }

    /// Reads up to the end, or a word that ends a list.
    fn list(&mut self, mode: Mode) -> String {
        let mut tex = String::new();
        while !matches!(self.peek(), "" | "}" | "above" | "right") {
            tex += &self.with_limits(mode);
        }
        tex
    }

    fn with_limits(&mut self, mode: Mode) -> String {
        let base = self.fraction(mode);
        let below = self.take(&["from"]).then(|| self.fraction(mode.script()));
        let above = self.take(&["to"]).then(|| self.fraction(mode.script()));
        if below.is_none() && above.is_none() {
            return base;
        }
        let name = base.trim_end().trim_start_matches('\\');
        let operator = match matches!(name, "sum" | "prod" | "int") || symbols::is_function(name) {
            true => format!("{base}\\limits"),
            false => format!("\\mathop{{{base}}}\\limits"),
        };
        with_scripts(operator, above, below)
    }

    fn fraction(&mut self, mode: Mode) -> String {
        let mut tex = self.scripted(mode);
        for _ in 0..MAX_DEPTH {
            // Unlike TeX, eqn keeps the parts of a fraction at full size in a line of text.
            let command = match self.peek() {
                "over" if !mode.in_script => "dfrac",
                "over" | "smallover" => "frac",
                _ => break,
            };
            self.next();
            tex = format!("\\{command}{{{tex}}}{{{}}}", self.scripted(mode));
        }
        tex
    }

    /// A box with its scripts. As in eqn, `a sub i sup 2` has both on `a`.
    fn scripted(&mut self, mode: Mode) -> String {
        self.nested(mode, |reader| {
            let base = reader.accented(mode);
            let below = reader.take(&["sub"]).then(|| reader.subscript(mode.script()));
            let above = reader.take(&["sup"]).then(|| reader.scripted(mode.script()));
            with_scripts(base, above, below)
        })
    }

    fn subscript(&mut self, mode: Mode) -> String {
        self.nested(mode, |reader| {
            let base = reader.accented(mode);
            with_scripts(base, None, reader.take(&["sub"]).then(|| reader.subscript(mode)))
        })
    }

    fn nested(&mut self, mode: Mode, read: impl FnOnce(&mut Self) -> String) -> String {
        if self.depth == MAX_DEPTH {
            self.log.deep_nesting();
            let rest: String = self.inputs.drain(..).rev().collect();
            return self.boxed(Row::of(&rest, mode.pen));
        }
        self.depth += 1;
        let tex = read(self);
        self.depth -= 1;
        tex
    }

    fn boxed(&mut self, row: Row) -> String {
        self.boxes.add_box(row).into()
    }

    fn accented(&mut self, mode: Mode) -> String {
        let signs_before = self.signs;
        let mut tex = self.primary(mode);
        let is_wide = self.signs - signs_before > 1;
        for _ in 0..MAX_DEPTH {
            let command = match (self.peek(), is_wide) {
                ("prime", _) => {
                    self.next();
                    tex = if tex.is_empty() { "{}'".into() } else { tex + "'" };
                    continue;
                }
                ("bar", _) => "overline",
                ("under", _) => "underline",
                ("dot", _) => "dot",
                ("dotdot", _) => "ddot",
                ("dyad", _) => "overleftrightarrow",
                ("hat", false) => "hat",
                ("hat", true) => "widehat",
                ("tilde", false) => "tilde",
                ("tilde", true) => "widetilde",
                ("vec", false) => "vec",
                ("vec", true) => "overrightarrow",
                _ => break,
            };
            self.next();
            tex = format!("\\{command}{{{tex}}}");
        }
        tex
    }

    /// The box after a word that changes its style or its place.
    fn operand(&mut self, mode: Mode) -> String {
        self.nested(mode, |reader| reader.primary(mode))
    }

    fn primary(&mut self, mode: Mode) -> String {
        let pen = mode.pen;
        if matches!(self.peek(), "}" | "sub" | "sup" | "from" | "to" | "above" | "right") {
            return String::new();
        }
        match self.next() {
            "{" => {
                let tex = self.list(mode);
                self.take(&["}"]);
                format!("{{{tex}}}")
            }
            "~" => "\\;".into(),
            "^" => "\\,".into(),
            "nothing" | "mark" | "lineup" => String::new(),
            "left" => self.bracketed(mode),
            "sqrt" => format!("\\sqrt{{{}}}", self.scripted(mode)),
            "roman" => self.operand(mode.with(Font::Roman, pen.slanted(false).bold(false))),
            "italic" => self.operand(mode.with(Font::Italic, pen.slanted(true).bold(false))),
            "bold" => self.operand(mode.with(Font::Bold, pen.slanted(false).bold(true))),
            "fat" => self.operand(mode.with(Font::Fat, pen.bold(true))),
            "define" | "tdefine" => self.define(),
            word @ ("font" | "size" | "up" | "down" | "fwd" | "back") => self.adjusted(word, mode),
            word @ ("pile" | "lpile" | "cpile" | "rpile") => {
                let column = self.column(word, mode);
                self.array(word, &[column], mode)
            }
            "matrix" => self.matrix(mode),
            word @ ("lcol" | "ccol" | "rcol" | "over" | "smallover" | "gsize" | "gfont"
            | "delim" | "type" | "special" | "accent" | "uaccent" | "utilde"
            | "vcenter") => {
                self.log.unknown(word);
                "\\;".into()
            }
            token => match token.strip_prefix('"') {
                Some(quoted) => {
                    let quoted = quoted.strip_suffix('"').unwrap_or(quoted);
                    self.signs += quoted.chars().count();
                    let row = troff::read(quoted, pen, self.size, self.log);
                    self.boxed(row)
                }
                None => self.word(token, mode),
            },
        }
    }

    /// Reads `name X body X`, where `X` is any character.
    fn define(&mut self) -> String {
        let name = self.next_as_written();
        if let Some(input) = self.inputs.last_mut()
            && let Some(quote) = input.trim_start().chars().next()
        {
            let inside = &input.trim_start()[quote.len_utf8()..];
            let (body, rest) = inside.split_once(quote).unwrap_or((inside, ""));
            *input = rest;
            if self.definitions.len() < MAX_DEPTH {
                self.definitions.push((name, body));
            } else {
                self.log.note("so many definitions".into());
            }
        }
        String::new()
    }

    /// Reads what follows `left`. The `right` may be missing.
    fn bracketed(&mut self, mode: Mode) -> String {
        let left = self.bracket(["\\lfloor ", "\\lceil ", "\\langle "]);
        let inside = self.list(mode);
        let right = match self.take(&["right"]) {
            true => self.bracket(["\\rfloor ", "\\rceil ", "\\rangle "]),
            false => ".",
        };
        format!("\\left{left}{inside}\\right{right}")
    }

    fn bracket(&mut self, [floor, ceiling, angle]: [&'static str; 3]) -> &'a str {
        match self.next().trim_matches('"') {
            bracket @ ("(" | ")" | "[" | "]" | "|" | "/") => bracket,
            "{" => "\\{",
            "}" => "\\}",
            "||" => "\\|",
            "floor" => floor,
            "ceiling" => ceiling,
            "<" | ">" => angle,
            "" | "nothing" => ".",
            other => {
                self.log.unknown(other);
                "."
            }
        }
    }

    /// Reads `{ a above b }` after `word`, and gives its alignment and its cells.
    fn column(&mut self, word: &str, mode: Mode) -> (char, Vec<String>) {
        // A number here would set the space between the rows.
        if self.peek().parse::<u32>().is_ok() {
            self.next();
        }
        self.take(&["{"]);
        let mut cells = vec![self.list(mode)];
        while self.take(&["above"]) {
            cells.push(self.list(mode));
        }
        self.take(&["}"]);
        (word.chars().next().filter(|letter| "lr".contains(*letter)).unwrap_or('c'), cells)
    }

    fn matrix(&mut self, mode: Mode) -> String {
        let mut columns = Vec::new();
        self.take(&["{"]);
        while matches!(self.peek(), "lcol" | "ccol" | "rcol" | "col") && columns.len() < MAX_DEPTH {
            let word = self.next();
            columns.push(self.column(word, mode));
        }
        self.take(&["}"]);
        self.array("matrix", &columns, mode)
    }

    fn array(&mut self, word: &str, columns: &[(char, Vec<String>)], mode: Mode) -> String {
        let height = columns.iter().map(|column| column.1.len()).max().unwrap_or(0);
        let rows = (0..height).map(|row| {
            let cells = columns.iter().map(|column| column.1.get(row).map_or("", String::as_str));
            cells.map(|cell| format!("{{{cell}}}")).collect::<Vec<_>>()
        });
        if mode.pen.backend.is_none() || columns.is_empty() {
            self.log.unknown(word);
            return rows.flatten().collect::<Vec<_>>().join("\\;");
        }
        let alignments: String = columns.iter().map(|column| column.0).collect();
        let body = rows.map(|cells| cells.join("&")).collect::<Vec<_>>().join("\\\\");
        // The kerns take away most of the margin that TeX gives an array.
        format!("{{\\kern-.4em\\begin{{array}}{{{alignments}}}{body}\\end{{array}}\\kern-.4em}}")
    }

    /// A box after a word that takes an argument, such as `size 8` or `up 20`.
    fn adjusted(&mut self, word: &str, mode: Mode) -> String {
        let (argument, pen) = (self.next(), mode.pen);
        let number = argument.parse::<f64>().ok().filter(|number| number.abs() <= MAX_EMS);
        let sign = if matches!(word, "down" | "back") { -1.0 } else { 1.0 };
        let ems = |hundredths: f64| sign * hundredths / 100.0;
        match (word, number, troff::face_named(argument, pen.face.family)) {
            ("font", _, Some(face)) => self.operand(mode.with(Font::Named, Pen { face, ..pen })),
            ("size", Some(points), _) => {
                let from = if argument.starts_with(['+', '-']) { 1.0 } else { 0.0 };
                let row =
                    self.operand_as_row(mode).scaled(pen.sized(from + points / self.size).scale);
                self.boxed(row)
            }
            ("up" | "down", Some(distance), _) => {
                let row = self.operand_as_row(mode).raised(ems(distance));
                self.boxed(row)
            }
            ("fwd" | "back", Some(distance), _) => format!("\\kern{:.3}em ", ems(distance)),
            _ => {
                self.log.unknown(&format!("{word} {argument}"));
                String::new()
            }
        }
    }

    /// Sets the next box as a formula of its own.
    fn operand_as_row(&mut self, mode: Mode) -> Row {
        let outer = std::mem::take(&mut self.boxes);
        let tex = self.operand(mode);
        let inner = std::mem::replace(&mut self.boxes, outer);
        Formula { tex, ..inner }.set(mode.pen, self.size, self.log)
    }

    fn word(&mut self, word: &str, mode: Mode) -> String {
        if let Some(character) = symbols::eqn_character(word) {
            return self.character(character, mode);
        }
        match word {
            "mod" | "bmod" => return format!("\\operatorname{{{word}}}"),
            _ if symbols::is_function(word) => return format!("\\{word} "),
            _ => {}
        }
        // A prime needs something to stand on.
        let mut tex = String::from(if word.starts_with('\'') { "{}" } else { "" });
        let mut rest = word;
        while let Some(first) = rest.chars().next() {
            let may_pair = first.is_ascii_punctuation();
            if let Some(pair) = rest.get(..2).filter(|_| may_pair).and_then(symbols::eqn_pair) {
                tex += &self.character(pair, mode);
                rest = &rest[2..];
                continue;
            }
            rest = &rest[first.len_utf8()..];
            if first == '\\' && rest.starts_with(['(', '[']) {
                let name = troff::name(&mut rest);
                let text = symbols::troff_text(name).unwrap_or_else(|| {
                    self.log.unknown(&format!("\\[{name}]"));
                    name.into()
                });
                tex.extend(text.chars().map(|character| self.character(character, mode)));
            } else {
                if first == '\\' {
                    self.log.unknown(word);
                }
                tex += &self.character(first, mode);
            }
        }
        tex
    }

    fn character(&mut self, character: char, mode: Mode) -> String {
        self.signs += 1;
        let tex = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
            '\\' => "\\backslash ".into(),
            '^' | '~' => {
                return self.boxed(Row::of(&character.to_string(), mode.pen.slanted(false)));
            }
            _ if character.is_ascii() => character.into(),
            _ => {
                symbols::tex_symbol(character).map_or(character.into(), |name| format!("\\{name} "))
            }
        };
        match (mode.font, character.is_ascii_alphanumeric()) {
            (Font::Named, true) => self.boxed(Row::of(&tex, mode.pen)),
            (Font::Roman, true) => format!("\\mathrm{{{tex}}}"),
            (Font::Bold, true) => format!("\\mathbf{{{tex}}}"),
            (Font::Bold | Font::Fat, _) if character.is_alphanumeric() => {
                format!("\\boldsymbol{{{tex}}}")
            }
            _ => tex,
        }
    }
}

/// The superscript comes first, since only there may it follow a prime.
fn with_scripts(mut base: String, above: Option<String>, below: Option<String>) -> String {
    for (mark, script) in [('^', above), ('_', below)] {
        if let Some(script) = script {
            let empty_base = if base.is_empty() { "{}" } else { "" };
            base += &format!("{empty_base}{mark}{{{script}}}");
        }
    }
    base
}
