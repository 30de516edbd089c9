//! Makes up programs and documents that get past the parsers, for the tests and the fuzzers.
//!
//! The rules are in `tests/data/grammars`. The builtins of Eukleides and 3DLDF are read from their
//! reference pages, which come from the interpreters' tables, so a new builtin is tried at once.

use std::collections::BTreeMap;

/// Below this many rules, each takes its first choice, so that the text ends.
const MAX_DEPTH: usize = 7;

macro_rules! rules {
    ($name:literal) => {
        include_str!(concat!("../../data/grammars/", $name, ".txt"))
    };
}

/// The name of each language and host, its rules and its reference page.
const GRAMMARS: [(&str, &str, &str); 8] = [
    ("ideal", rules!("ideal"), ""),
    ("eukleides", rules!("eukleides"), include_str!("../../../docs/eukleides-functions.md")),
    ("aspic", rules!("aspic"), ""),
    ("nell", rules!("nell"), ""),
    ("3dldf", rules!("3dldf"), include_str!("../../../docs/3dldf-reference.md")),
    ("troff", rules!("troff"), ""),
    ("latex", rules!("latex"), ""),
    ("markdown", rules!("markdown"), ""),
];

/// The choices of each rule.
pub struct Grammar(BTreeMap<String, Vec<String>>);

impl Grammar {
    /// That of a language or a host.
    pub fn named(name: &str) -> Self {
        let (_, own, reference) = GRAMMARS.into_iter().find(|row| row.0 == name).unwrap();
        let mut grammar = Self(BTreeMap::new());
        let lines = rules!("common").lines().chain(own.lines());
        for (rule, choices) in
            lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "))
        {
            choices.split(" | ").for_each(|choice| grammar.add(rule, choice.replace("\\n", "\n")));
        }
        let rows = reference.lines().filter(|line| line.starts_with("| `"));
        for row in rows.map(|line| Vec::from_iter(line.split('|').map(str::trim))) {
            grammar.add_builtin(row[1].trim_matches('`'), row[2], row[3]);
        }
        grammar
    }

    fn add(&mut self, rule: &str, choice: String) {
        self.0.entry(rule.into()).or_default().push(choice);
    }

    /// Takes one row of a reference page, such as `sqrt numeric x`, which `gives` a numeric.
    fn add_builtin(&mut self, form: &str, gives: &str, meaning: &str) {
        if form.starts_with("with_") {
            let value = gives.split(' ').next().filter(|kind| self.0.contains_key(*kind));
            let word = form.split('`').next().unwrap();
            self.add(word, String::new());
            return self.add(
                word,
                format!("{word} {}", value.map_or(String::new(), |kind| format!("<{kind}>"))),
            );
        }
        let listed = meaning.split_once("Options:").map_or("", |(_, list)| list);
        let words = listed.split('`').filter(|word| word.starts_with("with_"));
        let options: String = words.map(|word| format!(" <{word}>")).collect();
        if let Some(statement) = form.strip_suffix(';') {
            self.add("statement", format!("{}{options};", self.with_operands(statement, true)));
        } else if self.0.contains_key(gives) || self.0.contains_key("any") {
            let rule = if self.0.contains_key(gives) { gives } else { "any" };
            let call = self.with_operands(form, false) + &options;
            // A Eukleides call needs no brackets, and after `draw` they would mean a polygon.
            self.add(rule, if call.ends_with(')') { call } else { format!("({call})") });
        }
    }

    /// `form` with each `type name` made a rule, or the first made the variable `my_type`.
    fn with_operands(&self, form: &str, mut changes_first: bool) -> String {
        let mut parts = form.split_inclusive([' ', '(']).peekable();
        let mut text = String::new();
        while let Some(part) = parts.next() {
            let Some(kind) = part.strip_suffix(' ').filter(|kind| self.0.contains_key(*kind))
            else {
                text += part;
                continue;
            };
            // Of `point or set p`, the first type will do.
            while parts.next_if_eq(&"or ").is_some() {
                parts.next();
            }
            text += &if std::mem::take(&mut changes_first) {
                format!("my_{kind}")
            } else {
                format!("<{kind}>")
            };
            text += parts.next().unwrap_or("").trim_start_matches(char::is_alphanumeric);
        }
        text
    }

    /// A text of the kind that `rule` names, such as `program`. One `seed` always gives the same.
    pub fn generate(&self, rule: &str, seed: u64) -> String {
        let mut text = String::new();
        self.expand(&format!("<{rule}>"), 0, &mut fastrand::Rng::with_seed(seed), &mut text);
        text
    }

    fn expand(
        &self,
        mut pattern: &str,
        depth: usize,
        random: &mut fastrand::Rng,
        text: &mut String,
    ) {
        while let Some((before, after)) = pattern.split_once('<') {
            text.push_str(before);
            let named =
                after.split_once('>').and_then(|(name, rest)| Some((self.0.get(name)?, rest)));
            let Some((choices, rest)) = named else {
                text.push('<');
                pattern = after;
                continue;
            };
            // Simple operands leave more programs free of mistakes, so that they run to their end.
            let is_simple = depth >= MAX_DEPTH || depth > 3 && choices.len() > 20 && random.bool();
            let choice = if is_simple { 0 } else { random.usize(..choices.len()) };
            self.expand(&choices[choice], depth + 1, random, text);
            pattern = rest;
        }
        text.push_str(pattern);
    }
}
