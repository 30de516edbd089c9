//! Reads pictures one after another: keeps their boxes, obeys their directives and draws `main`.

use std::ops::Range;
use std::sync::Arc;

use super::arithmetic::AngleUnit;
use super::document::{self, Part};
use super::draw::{Mark, draw};
use super::names::{Name, Names};
use super::parse::{Item, parse};
use super::solve::{MAIN, Solver};
use super::syntax::{Definition, Definitions};
use super::{Setup, library};
use crate::lang::Presets;
use crate::source::{Context, Diagnostic, Limit, Result, Source, Span, number, with_stack};

/// The directives that are obeyed here. The rest concern layout.
pub const DIRECTIVES: [&str; 5] =
    ["...libfile", "...include", "...forget", "...radians", "...degrees"];

/// What keeping one copied line costs, beyond its bytes.
const LINE_STEPS: u64 = 50;

/// What a picture gives, in order.
pub enum Entry {
    /// A line that is not for IDEAL itself, without its line end.
    Copied(String, Span),
    /// The marks of one `main`, oldest first. There is at least one.
    Drawing(Vec<Mark>, Span),
}

pub struct Session {
    setup: Setup,
    names: Names,
    definitions: Definitions,
    angle_unit: AngleUnit,
    entries: Vec<Entry>,
    /// Whether `main` is to be skipped, and whether one has been.
    pub definitions_only: bool,
    pub has_skipped: bool,
    /// The values that this block gives the variables of `main`.
    pub presets: Presets,
    /// For spelling suggestions, if there are presets.
    pub variables_of_main: Vec<Name>,
}

/// How a file came to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Author,
    LibraryFolder,
    BuiltIn,
}

impl Session {
    pub fn new(setup: Setup) -> Self {
        let angle_unit = if setup.radians { AngleUnit::Radians } else { AngleUnit::Degrees };
        Self {
            setup,
            names: Names::default(),
            definitions: Definitions::default(),
            angle_unit,
            entries: Vec::new(),
            definitions_only: false,
            has_skipped: false,
            presets: Presets::default(),
            variables_of_main: Vec::new(),
        }
    }

    pub fn picture(
        &mut self,
        source: &Arc<Source>,
        range: Range<usize>,
        context: &mut Context,
    ) -> Result<Vec<Entry>> {
        let result = std::mem::take(&mut self.setup.libraries)
            .iter()
            .try_for_each(|name| self.read_library(name, Span::default(), 1, context))
            .and_then(|()| self.read_program(source, range, Origin::Author, 0, context))
            .and_then(|()| self.draw_main(context));
        // Nothing of a picture that failed may affect the next.
        self.definitions.remove(&self.names.get("main"));
        self.names.sweep();
        let entries = std::mem::take(&mut self.entries);
        result.map(|()| entries)
    }

    fn read_program(
        &mut self,
        source: &Arc<Source>,
        range: Range<usize>,
        origin: Origin,
        depth: usize,
        context: &mut Context,
    ) -> Result<()> {
        let items = parse(source, range, &mut self.names, context)?;
        warn_of_misspelt_main(&items, context);
        for item in items {
            match item {
                Item::Definition(block) => {
                    let is_built_in = origin == Origin::BuiltIn;
                    let definition =
                        Definition { block: *block, source: source.clone(), is_built_in };
                    self.definitions.insert(definition.block.name.clone(), definition);
                }
                Item::DotLine(span) => self.dot_line(source, span, depth, context)?,
            }
        }
        Ok(())
    }

    fn dot_line(
        &mut self,
        source: &Source,
        span: Span,
        depth: usize,
        context: &mut Context,
    ) -> Result<()> {
        let mut words = words(source, span);
        match words.next().unwrap_or_default().0 {
            "...libfile" => {
                for (name, span) in words {
                    self.read_library(name, span, depth + 1, context)?;
                }
            }
            "...include" => {
                for (name, span) in words {
                    let file = context.include(name, depth + 1, span)?;
                    self.read_file(&file, Origin::Author, depth + 1, context)?;
                }
            }
            "...forget" => {
                for (name, _) in words {
                    self.definitions.remove(&self.names.get(name));
                }
            }
            "...radians" => self.angle_unit = AngleUnit::Radians,
            "...degrees" => self.angle_unit = AngleUnit::Degrees,
            _ => self.copy(source, span, context)?,
        }
        Ok(())
    }

    fn copy(&mut self, source: &Source, span: Span, context: &mut Context) -> Result<()> {
        self.entries.push(Entry::Copied(source.text[span.range()].into(), span));
        context.spend(LINE_STEPS, span)
    }

    fn read_library(
        &mut self,
        name: &str,
        span: Span,
        depth: usize,
        context: &mut Context,
    ) -> Result<()> {
        context.limits.check(Limit::IncludeDepth, depth, span)?;
        let path = self.setup.library_folder.as_ref().map(|folder| folder.join(name));
        match (path.map(|path| context.read(&path.to_string_lossy(), span)), library::source(name))
        {
            (Some(Ok(file)), _) => self.read_file(&file, Origin::LibraryFolder, depth, context),
            (_, Some(file)) => self
                .read_file(&file, Origin::BuiltIn, depth, context)
                .map_err(|error| library::blame(&error, span)),
            (Some(Err(error)), None) => Err(error.suggest(name, library::file_names())),
            (None, None) => {
                Err(Diagnostic::error(span, format!("there is no library file `{name}`"))
                    .suggest(name, library::file_names())
                    .hint("a file of your own is read with `...include`"))
            }
        }
    }

    /// The `.IE` of an included file draws `main`, like any other. That of a library does not.
    fn read_file(
        &mut self,
        file: &Arc<Source>,
        origin: Origin,
        depth: usize,
        context: &mut Context,
    ) -> Result<()> {
        for part in document::parts(&file.text) {
            match part {
                Part::Text(line) => self.copy(file, file.span(line), context)?,
                Part::Picture(range) => {
                    let is_closed = range.end < file.text.len();
                    with_stack(|| self.read_program(file, range, origin, depth, context))?;
                    if is_closed && origin == Origin::Author {
                        self.draw_main(context)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn draw_main(&mut self, context: &mut Context) -> Result<()> {
        let name = self.names.get("main");
        if self.definitions_only {
            self.has_skipped |= self.definitions.remove(&name).is_some();
        }
        // After a syntax error, the solver's warnings would be about statements that were skipped.
        if let Some(main) = self.definitions.get(&name).filter(|_| !context.has_errors()) {
            let span = main.block.span;
            if self.presets.iter().next().is_some() {
                self.variables_of_main.extend(main.block.variables.in_order().cloned());
            }
            let marks =
                Solver::solve(main, &self.definitions, self.angle_unit, &mut self.presets, context)
                    .and_then(|mut solver| {
                        if self.setup.lists_variables {
                            list_variables(&mut solver, span)?;
                        }
                        draw(&mut solver, &mut self.names)
                    });
            let marks = marks.map_err(|error| {
                if self.is_built_in(error.span) { library::blame(&error, span) } else { error }
            })?;
            if !marks.is_empty() {
                self.entries.push(Entry::Drawing(marks, span));
            }
        }
        self.definitions.remove(&name);
        Ok(())
    }

    fn is_built_in(&self, span: Span) -> bool {
        self.definitions
            .values()
            .any(|definition| definition.is_built_in && definition.source.holds(span))
    }
}

/// A picture without `main` may only define boxes, but one with `Main` was meant to draw.
fn warn_of_misspelt_main(items: &[Item], context: &mut Context) {
    let blocks = items.iter().filter_map(|item| match item {
        Item::Definition(block) => Some(block),
        Item::DotLine(_) => None,
    });
    let is_like_main = |name: &str| name.eq_ignore_ascii_case("main") || name == "mian";
    let candidates: Vec<_> = blocks.filter(|block| is_like_main(block.name.as_str())).collect();
    if let [block] = candidates[..]
        && block.name.as_str() != "main"
    {
        let warning = Diagnostic::warning(block.span, format!("box `{}` is not drawn", block.name));
        context.report(warning.hint("the box that is drawn is called `main`"));
    }
}

/// The words of a dot line, up to any comment.
fn words(source: &Source, line: Span) -> impl Iterator<Item = (&str, Span)> {
    let is_comment = |word: &str| ["#", "/*", "\\\""].iter().any(|start| word.starts_with(start));
    let words =
        source.text[line.range()].split_whitespace().take_while(move |word| !is_comment(word));
    words.map(|word| {
        let start = word.as_ptr().addr() - source.text.as_ptr().addr();
        (word, source.span(start..start + word.len()))
    })
}

/// Prints `label.name re im` for each known variable of the labelled children of `main`.
fn list_variables(solver: &mut Solver, span: Span) -> Result<()> {
    for child in solver.instance(MAIN).children() {
        let (instance, mut lines) = (solver.instance(child), String::new());
        for name in instance.variable_names() {
            if let (Some(label), Some(variable)) = (instance.label, instance.variable(name))
                && let Some(value) = solver.value(variable, span)?
            {
                let [re, im] = [value.re, value.im].map(|part| number::general(part + 0.0));
                lines += &format!("{label}.{name} {re} {im}\n");
            }
        }
        solver.context.print(&lines, span)?;
    }
    Ok(())
}
