//! Expands the macros that a label defines, before anything else reads it.
//!
//! A few macros of plain TeX and LaTeX are defined here too, in terms that the readers know.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::text::Log;

/// Expansion may make no more than this many tokens.
const MAX_EXPANSION: usize = 100_000;
/// So many tokens are expanded in the time that it takes to read one byte of a formula.
const TOKENS_A_BYTE: usize = 8;

const DEFINING_COMMANDS: [&str; 10] = [
    "\\def",
    "\\gdef",
    "\\edef",
    "\\xdef",
    "\\let",
    "\\newcommand",
    "\\renewcommand",
    "\\providecommand",
    "\\DeclareRobustCommand",
    "\\DeclareMathOperator",
];

/// The name, the parameters and the body of each built-in macro.
const BUILT_IN: [(&str, &str, &str); 8] = [
    ("\\matrix", "#1", r"\begin{matrix}#1\end{matrix}"),
    ("\\pmatrix", "#1", r"\begin{pmatrix}#1\end{pmatrix}"),
    ("\\cases", "#1", r"\begin{cases}#1\end{cases}"),
    ("\\eqalign", "#1", r"\begin{aligned}#1\end{aligned}"),
    ("\\root", r"#1\of#2", r"\sqrt[#1]{#2}"),
    ("\\buildrel", r"#1\over#2", r"\stackrel{#1}{#2}"),
    ("\\nicefrac", "#1#2", r"\ensuremath{{}^{#1}\!/\!_{#2}}"),
    ("\\sfrac", "#1#2", r"\nicefrac{#1}{#2}"),
];

/// A command with its backslash, a parameter such as `#1` or `##1`, or one character.
type Token<'a> = &'a str;

#[derive(Default)]
struct Macro<'a> {
    /// As in `\def`: the parameters, and the tokens that delimit them.
    pattern: Vec<Token<'a>>,
    /// The first argument is in brackets, and is this if they are left out.
    default: Option<Vec<Token<'a>>>,
    body: Vec<Token<'a>>,
    /// Made by `\let` from a command that is no macro, which keeps its meaning if it is redefined.
    is_alias: bool,
}

/// `text` without its definitions and macros. `None` if they would expand without end.
pub(super) fn expand<'t>(text: &'t str, log: &mut Log) -> Option<Cow<'t, str>> {
    let is_special = |token: Token| {
        DEFINING_COMMANDS.contains(&token) || BUILT_IN.iter().any(|row| row.0 == token)
    };
    if !text.match_indices('\\').any(|(at, _)| is_special(first_token(&text[at..]))) {
        return Some(text.into());
    }
    let mut expander = Expander::new(text, &BUILT_IN);
    let expanded = expander.run();
    let growth = expanded.as_ref().map_or(0, |expanded| expanded.len().saturating_sub(text.len()));
    log.extra_bytes += expander.work / TOKENS_A_BYTE + growth;
    expanded.map(Cow::Owned)
}

/// The same for the author's macros alone, so that the result suits any TeX.
/// Also gives how many tokens and bytes that read and made.
pub fn expand_definitions(text: &str) -> (Option<String>, usize) {
    let mut expander = Expander::new(text, &[]);
    let expanded = expander.run();
    let work = text.len() + expander.work + expanded.as_ref().map_or(0, String::len);
    (expanded, work)
}

fn is_word(token: Token) -> bool {
    token.starts_with('\\') && token.ends_with(|last: char| last.is_ascii_alphabetic())
}

fn first_token(text: &str) -> Token<'_> {
    let mut characters = text.chars();
    let length = match (characters.next(), characters.next()) {
        (Some('\\'), Some(letter)) if letter.is_ascii_alphabetic() => {
            1 + text.bytes().skip(1).take_while(u8::is_ascii_alphabetic).count()
        }
        (Some('\\'), Some(other)) => 1 + other.len_utf8(),
        (Some('#'), Some('1'..='9')) => 2,
        (Some('#'), Some('#')) if matches!(characters.next(), Some('1'..='9')) => 3,
        (first, _) => first.map_or(0, char::len_utf8),
    };
    &text[..length]
}

fn tokens(mut text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    while !text.is_empty() {
        let token = first_token(text);
        text = &text[token.len()..];
        if is_word(token) {
            text = text.trim_ascii_start();
        }
        tokens.push(token);
    }
    tokens
}

/// Which argument `token` stands for, from 0.
fn parameter(token: Token) -> Option<usize> {
    token.strip_prefix('#')?.parse::<usize>().ok().map(|number| number - 1)
}

#[derive(Default)]
struct Expander<'a> {
    /// The next token is the last.
    input: Vec<Token<'a>>,
    macros: FxHashMap<Token<'a>, Rc<Macro<'a>>>,
    /// What to restore when a group ends: its depth, a name, and the name's earlier meaning.
    saved: Vec<(usize, Token<'a>, Option<Rc<Macro<'a>>>)>,
    depth: usize,
    /// The tokens that expansion has read or made.
    work: usize,
    max_bytes: usize,
}

impl<'a> Expander<'a> {
    fn new(text: &'a str, built_in: &[(&'a str, &'a str, &'a str)]) -> Self {
        let define = |&(name, pattern, body): &(&'a str, &'a str, &'a str)| {
            (
                name,
                Rc::new(Macro { pattern: tokens(pattern), body: tokens(body), ..Macro::default() }),
            )
        };
        let input = tokens(text).into_iter().rev().collect();
        let max_bytes = 2 * text.len() + 10 * MAX_EXPANSION;
        Self { input, max_bytes, macros: built_in.iter().map(define).collect(), ..Self::default() }
    }

    fn run(&mut self) -> Option<String> {
        let mut output = String::new();
        let mut is_global = false;
        while let Some(mut token) = self.input.pop() {
            match self.macros.get(token).cloned() {
                Some(alias) if alias.is_alias => token = alias.body[0],
                Some(definition) => {
                    self.call(&definition)?;
                    continue;
                }
                None => {}
            }
            match token {
                "\\global" => is_global = true,
                "\\long" => {}
                _ if DEFINING_COMMANDS.contains(&token) => {
                    self.define(token, is_global || matches!(token, "\\gdef" | "\\xdef"));
                    is_global = false;
                }
                _ => {
                    self.track_groups(token);
                    // A token may be a very long name, so counting tokens would not bound the text.
                    if output.len() > self.max_bytes {
                        self.work = self.work.max(MAX_EXPANSION);
                        return None;
                    }
                    output.push_str(token);
                    output.push_str(if is_word(token) { " " } else { "" });
                }
            }
        }
        Some(output)
    }

    fn track_groups(&mut self, token: Token) {
        if token == "{" {
            self.depth += 1;
        } else if token == "}" && self.depth > 0 {
            while let Some((_, name, earlier)) = self.saved.pop_if(|saved| saved.0 == self.depth) {
                match earlier {
                    Some(earlier) => self.macros.insert(name, earlier),
                    None => self.macros.remove(name),
                };
            }
            self.depth -= 1;
        }
    }

    fn take(&mut self, token: Token) -> bool {
        self.input.pop_if(|next| *next == token).is_some()
    }

    fn skip_spaces(&mut self) {
        while self.take(" ") {}
    }

    /// One token, or what is inside a group.
    fn argument(&mut self) -> Vec<Token<'a>> {
        self.skip_spaces();
        match self.take("{") {
            true => self.up_to(&["}"]),
            false => Vec::from_iter(self.input.pop_if(|next| !matches!(*next, "}" | "$"))),
        }
    }

    fn optional_argument(&mut self) -> Option<Vec<Token<'a>>> {
        self.take("[").then(|| self.up_to(&["]"]))
    }

    /// The tokens before the first `end` that is outside all braces. It takes `end` too.
    fn up_to(&mut self, end: &[Token]) -> Vec<Token<'a>> {
        let (mut taken, mut depth) = (Vec::new(), 0_usize);
        loop {
            if depth == 0 && self.input.iter().rev().take(end.len()).eq(end) {
                self.input.truncate(self.input.len() - end.len());
                return taken;
            }
            let Some(token) = self.input.pop() else { return taken };
            depth = (depth + usize::from(token == "{")).saturating_sub(usize::from(token == "}"));
            self.work += end.len();
            taken.push(token);
        }
    }

    fn call(&mut self, definition: &Macro<'a>) -> Option<()> {
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default {
            arguments.push(self.optional_argument().unwrap_or_else(|| default.clone()));
        }
        let mut delimiters = definition.pattern.split(|token| parameter(token).is_some());
        for token in delimiters.next().unwrap_or_default() {
            self.take(token);
        }
        for delimiter in delimiters {
            arguments.push(if delimiter.is_empty() {
                self.argument()
            } else {
                self.up_to(delimiter)
            });
        }
        self.work += 1 + definition.pattern.len();
        for &token in definition.body.iter().rev() {
            let before = self.input.len();
            match parameter(token).and_then(|number| arguments.get(number)) {
                Some(argument) => self.input.extend(argument.iter().rev()),
                None if token.starts_with("##") => self.input.push(&token[1..]),
                None => self.input.push(token),
            }
            self.work += 1 + self.input.len() - before;
            if self.work > MAX_EXPANSION {
                return None;
            }
        }
        (self.work <= MAX_EXPANSION).then_some(())
    }

    fn define(&mut self, command: Token, is_global: bool) {
        let is_starred = self.take("*");
        let Some(&name) = self.argument().first() else { return };
        let definition = match command {
            "\\let" => self.meaning_after_let(),
            "\\DeclareMathOperator" => {
                let start = tokens(if is_starred { "\\operatorname*{" } else { "\\operatorname{" });
                Rc::new(Macro {
                    body: [start, self.argument(), vec!["}"]].concat(),
                    ..Macro::default()
                })
            }
            _ if command.ends_with("def") => {
                let pattern = self.up_to(&["{"]);
                Rc::new(Macro { pattern, body: self.up_to(&["}"]), ..Macro::default() })
            }
            _ => Rc::new(self.latex_definition()),
        };
        if command == "\\providecommand" && self.macros.contains_key(name) {
            return;
        }
        let earlier = self.macros.insert(name, definition);
        if !is_global {
            self.saved.push((self.depth, name, earlier));
        }
    }

    fn meaning_after_let(&mut self) -> Rc<Macro<'a>> {
        self.take("=");
        self.skip_spaces();
        let other = self.input.pop().unwrap_or("\\relax");
        let alias = || Rc::new(Macro { body: vec![other], is_alias: true, ..Macro::default() });
        self.macros.get(other).cloned().unwrap_or_else(alias)
    }

    /// Reads `[count][default]{body}`.
    fn latex_definition(&mut self) -> Macro<'a> {
        self.skip_spaces();
        let count = self.optional_argument().and_then(|count| count.first()?.parse::<usize>().ok());
        let default = self.optional_argument();
        let required = count.unwrap_or(0).saturating_sub(usize::from(default.is_some()));
        Macro { pattern: vec!["#1"; required], default, body: self.argument(), is_alias: false }
    }
}

#[cfg(test)]
mod tests {
    use super::{Log, expand};

    #[test]
    fn macros_expand_as_in_tex() {
        let cases = [
            (r"\def\v#1{\vec{#1}}$\v a+\v{bc}$", r"$\vec {a}+\vec {bc}$"),
            (r"\def\p(#1,#2){#2;#1}\p(a,{b,c})", "{b,c};a"),
            (r"\newcommand{\n}[2][x]{#1_#2}\n1\n[y]2", "x_1y_2"),
            (r"\def\a{1}{\def\a{2}\a\gdef\b{3}}\a\b", "{2}13"),
            (r"\let\old=\vec\def\vec#1{\old{\bf#1}}\vec u", r"\vec {\bf u}"),
            (r"\def\o#1{\def\i##1{#1##1}}\o a\i b", "ab"),
            (r"\DeclareMathOperator{\tr}{tr}\tr A", r"\operatorname {tr}A"),
            (r"\root 3\of x", r"\sqrt [3]{x}"),
            (r"\alpha  b", r"\alpha  b"),
        ];
        for (text, expected) in cases {
            assert_eq!(expand(text, &mut Log::default()).as_deref(), Some(expected));
        }
    }

    #[test]
    fn a_macro_without_end_is_refused() {
        for text in [r"\def\a{\a}\a", r"\def\a#1{\a{#1#1}}\a x", r"\def\a{\a\a}\a"] {
            assert_eq!(expand(text, &mut Log::default()), None);
        }
    }
}
