//! The solver's warnings. Each names its box, is given once, and points at the author's own text.

use std::fmt::Display;

use super::scope::Missing;
use super::system::Unknown;
use super::{InstanceId, Solver, Task};
use crate::lang::ideal::arithmetic::Complex;
use crate::lang::ideal::library;
use crate::lang::ideal::names::Name;
use crate::lang::ideal::syntax::{Block, Expression, Path};
use crate::lang::messages::{MAX_LISTED, listed};
use crate::source::{Diagnostic, Result, Span, number};

/// How many warnings are counted.
const MAX_WARNINGS: usize = 100_000;
/// How many characters of an equation a message quotes.
const MAX_QUOTE_LENGTH: usize = 60;

impl Solver<'_, '_> {
    /// Gives the `warning` about the statement at `span`,
    /// unless this placing of its box has had it.
    pub fn warn(
        &mut self,
        id: InstanceId,
        span: Span,
        warning: impl FnOnce(&mut Self) -> Diagnostic,
    ) {
        if let Some(site) = self.first_warning_at(id, span) {
            let warning = warning(self);
            self.report(warning, site);
        }
    }

    /// Such as "box `rect` labelled `A`".
    pub fn describe(&self, id: InstanceId) -> String {
        let instance = self.instance(id);
        let label = instance.label.map(|label| format!(" labelled `{label}`"));
        format!("box `{}`{}", instance.parameters.name, label.unwrap_or_default())
    }

    pub(super) fn is_built_in(&self, span: Span) -> bool {
        self.library.iter().any(|source| source.holds(span))
    }

    /// The nearest instance that the author placed, as opposed to the library.
    fn site(&self, mut id: InstanceId) -> InstanceId {
        while let Some(parent) = self.instance(id).parent
            && self.is_built_in(self.instance(id).parameters.span)
        {
            id = parent;
        }
        id
    }

    /// The instance that a warning about `span` points at, unless that has had the warning.
    fn first_warning_at(&mut self, id: InstanceId, span: Span) -> Option<InstanceId> {
        let site = self.site(id);
        let key = (span, self.instance(site).parameters.span);
        if self.warned.len() >= MAX_WARNINGS || !self.warned.insert(key) {
            return None;
        }
        if self.context.is_flooded() {
            // Further warnings are only counted, so this one needs no text.
            self.context.report(Diagnostic::warning(span, ""));
            return None;
        }
        Some(site)
    }

    fn report(&mut self, warning: Diagnostic, site: InstanceId) {
        let instance = self.instance(site);
        let placing = instance.parameters.span;
        let warning = if self.is_built_in(warning.span) {
            library::blame(&warning, placing)
        } else if instance.definition.is_some_and(|block| block.holds(warning.span)) {
            warning.label(placing, "the box is placed here")
        } else {
            warning
        };
        self.context.report(warning);
    }

    pub(super) fn undefined_box(&self, block: &Block) -> Diagnostic {
        let name = block.name.as_str();
        let message = format!("there is no box `{name}`; it is taken as empty");
        let warning = Diagnostic::warning(block.span, message);
        if library::file_names().any(|file| file == name) {
            warning.hint(format!("the library has one: add the line `...libfile {name}`"))
        } else {
            warning.suggest(name, self.definitions.keys().map(Name::as_str))
        }
    }

    pub(super) fn missing_name(&self, id: InstanceId, path: &Path, missing: Missing) -> Diagnostic {
        let (kind, name, from) = match missing {
            Missing::Label(label, from) => ("label", label, from),
            Missing::Variable(from) => ("variable", &path.name, from),
        };
        let blocks = self.scope.outward(from).flat_map(|instance| instance.blocks());
        let tables =
            blocks.map(|block| if kind == "label" { &block.labels } else { &block.variables });
        let known = tables.flat_map(|table| table.in_order());
        let place = self.describe(if from == id { self.site(id) } else { from });
        let message = format!("there is no {kind} `{name}` in {place}; `{path}` is taken as 0");
        Diagnostic::warning(path.span, message).suggest(name.as_str(), known.map(Name::as_str))
    }

    /// `misses` are those of the real and the imaginary part.
    pub(super) fn warn_of_inconsistency(
        &mut self,
        id: InstanceId,
        link: &[Expression],
        misses: [Option<f64>; 2],
    ) {
        if self.site(id) != id {
            return self.warn_of_impossible_shape(id);
        }
        let span = link[0].span.to(link[link.len() - 1].span);
        self.warn(id, span, |solver| {
            let (subject, miss) = match misses {
                [Some(re), None] => ("its real part", re.abs()),
                [None, Some(im)] => ("its imaginary part", im.abs()),
                [re, im] => ("it", re.unwrap_or(0.0).hypot(im.unwrap_or(0.0))),
            };
            let kind = if link.len() == 1 { "pen end" } else { "equation" };
            let message = format!(
                "inconsistent {kind} `{}` in {}: {subject} is out by {} and is ignored",
                solver.quote(span),
                solver.describe(solver.site(id)),
                number::general(miss),
            );
            let values = solver.known_values(id, link);
            let warning = Diagnostic::warning(span, message);
            if values.is_empty() {
                return warning;
            }
            warning.hint(format!("the values that stand: {}", values.join(", ")))
        });
    }

    /// For the library's helper boxes, whose equations would mean nothing to the author.
    fn warn_of_impossible_shape(&mut self, id: InstanceId) {
        let span = self.instance(id).parameters.span;
        self.warn(id, span, |solver| {
            let site = solver.site(id);
            let instance = solver.instance(site);
            let values = instance
                .variable_names()
                .filter_map(|name| solver.known_value(name, instance.variable(name)?));
            let message = format!(
                "inconsistent values in {}: no such shape has {}",
                solver.describe(site),
                listed(values, "and")
            );
            Diagnostic::warning(span, message)
        });
    }

    pub(super) fn warn_of_nonlinearity(&mut self, task: &Task) -> Result<()> {
        let (id, span) = (task.instance, task.span());
        let Some(site) = self.first_warning_at(id, span) else {
            return Ok(());
        };
        let message = format!(
            "cannot solve `{}` in {}: it is not linear in {}",
            self.quote(span),
            self.describe(id),
            self.unknown_paths(id, task.sides)?,
        );
        self.report(
            Diagnostic::warning(span, message).hint("each part that is not linear is taken as 1"),
            site,
        );
        Ok(())
    }

    pub(super) fn warn_of_unknown_point(
        &mut self,
        id: InstanceId,
        point: &Expression,
        what: &str,
    ) -> Result<()> {
        if self.is_built_in(point.span) {
            return self.warn_of_unknown_shape(id);
        }
        let Some(site) = self.first_warning_at(id, point.span) else {
            return Ok(());
        };
        let names = self.unknown_paths(id, std::slice::from_ref(point))?;
        let message = format!(
            "{what} in {} is left out: the equations do not fix {names}",
            self.describe(id)
        );
        self.report(Diagnostic::warning(point.span, message), site);
        Ok(())
    }

    /// Warns that a library box, circle or arc lacks values, and lists the variables without one.
    pub fn warn_of_unknown_shape(&mut self, id: InstanceId) -> Result<()> {
        let span = self.instance(self.site(id)).parameters.span;
        let Some(site) = self.first_warning_at(id, span) else {
            return Ok(());
        };
        let (instance, mut names) = (self.instance(site), Vec::new());
        for name in instance.variable_names() {
            if let Some(unknown) = instance.variable(name)
                && self.value(unknown, span)?.is_none()
            {
                names.push(name.to_string());
            }
        }
        let message = format!(
            "{} cannot be drawn in full: the equations do not fix {}",
            self.describe(site),
            list(&names)
        );
        self.report(Diagnostic::warning(span, message), site);
        Ok(())
    }

    fn unknown_paths(&mut self, id: InstanceId, expressions: &[Expression]) -> Result<String> {
        let mut names = Vec::new();
        for path in expressions.iter().flat_map(Expression::paths) {
            if let Ok(unknown) = self.scope.resolve(id, path)
                && names.len() <= MAX_LISTED
                && self.value(unknown, path.span)?.is_none()
                && !names.contains(&path.to_string())
            {
                names.push(path.to_string());
            }
        }
        Ok(list(&names))
    }

    fn known_values(&mut self, id: InstanceId, expressions: &[Expression]) -> Vec<String> {
        let mut values = Vec::new();
        for path in expressions.iter().flat_map(Expression::paths).take(MAX_LISTED) {
            if let Ok(real) = self.scope.resolve(id, path)
                && let Some(value) = self.known_value(path, real)
                && !values.contains(&value)
            {
                values.push(value);
            }
        }
        values
    }

    /// Such as "a = (1,2)", for the variable whose real part is `real`.
    fn known_value(&self, name: impl Display, real: Unknown) -> Option<String> {
        let value = Complex::new(self.system.value(real)?, self.system.value(real + 1)?);
        Some(format!("{name} = {}", show(value)))
    }

    fn quote(&self, span: Span) -> String {
        let text = self.context.source_of(span).map_or("", |source| &source.text[span.range()]);
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        match text.char_indices().nth(MAX_QUOTE_LENGTH) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text,
        }
    }
}

fn show(value: Complex) -> String {
    let [re, im] = [value.re, value.im].map(|part| number::general(part + 0.0));
    if value.im == 0.0 { re.to_string() } else { format!("({re},{im})") }
}

/// Such as "`a`, `b` and `c`".
fn list(names: &[String]) -> String {
    if names.is_empty() {
        return "its variables".into();
    }
    listed(names.iter().map(|name| format!("`{name}`")), "and")
}
