//! Figures and `output`: projects pictures and adds them to the `Drawing`.

use std::rc::Rc;

use super::Machine;
use super::picture::{Mark, Picture};
use super::value::Value;
use crate::figure::POINTS_PER_CM;
use crate::lang::ldf::drawing::{Drawing, PagePath, Statement};
use crate::lang::ldf::space::path::{Connector, Path};
use crate::lang::ldf::space::view::{Camera, Focus, Projection};
use crate::lang::ldf::space::{Transform, Vec3, is_valid};
use crate::lang::ldf::style::{Action, Paint, on_page};
use crate::lang::ldf::syntax::{Command, Kind, Operator, Sort, Symbol, Tok, With};
use crate::source::{Diagnostic, Limit, Result, Span};

/// A shape that projects further than this many centimetres from the origin is left out.
const DEFAULT_REACH: f64 = 200.0;
/// MetaPost's numbers end a little beyond these, in centimetres and as literals.
const MAX_COORDINATE: f64 = 1150.0;
const MAX_LITERAL: f64 = 4095.0;

#[derive(Default)]
pub struct Output {
    drawing: Drawing,
    /// The `beginfig` that has not been ended.
    open_figure: Option<Span>,
    has_figures: bool,
    /// The first thing that was output outside every figure.
    first_loose: Option<Span>,
    /// The memory of the drawing, counted in points.
    pub weight: usize,
}

/// The options of one `output` or `endfig`.
struct View {
    projection: Projection,
    focus: Focus,
    factor: f64,
    sort: Sort,
    /// The least and the greatest x, y and depth.
    bounds: [[f64; 2]; 3],
    clear: bool,
}

impl Machine<'_, '_> {
    pub(super) fn emit(&mut self, statement: Statement, span: Span) -> Result<()> {
        let weight = 5 + match &statement {
            Statement::Mark(path, _) | Statement::Clip(path) => path.weight(),
            Statement::Label(_, lettering) => lettering.weight(),
            Statement::Verbatim(text) => text.len() / 8,
            Statement::BeginFigure(_) | Statement::EndFigure => 10,
        };
        self.context.limits.check(Limit::Shapes, self.output.drawing.statements.len() + 1, span)?;
        self.hold(weight)?;

        if matches!(statement, Statement::Mark(..) | Statement::Label(..))
            && self.output.open_figure.is_none()
        {
            self.output.first_loose.get_or_insert(span);
        }
        self.output.weight += weight;
        self.output.drawing.statements.push((statement, span));
        Ok(())
    }

    pub(super) fn begin_figure(&mut self, start: usize) -> Result<()> {
        let number = self.number_from(Self::primary)?.abs().round();
        let span = self.span_from(start);
        if number > u32::MAX.into() {
            return Err(Diagnostic::error(span, "this number is too large for a figure"));
        }
        if let Some(unended) = self.output.open_figure.replace(span) {
            self.warn(unended, "this figure has no `endfig` before the next `beginfig`")?;
        }
        self.output.has_figures = true;
        self.emit(Statement::BeginFigure(number as u32), span)
    }

    pub(super) fn end_figure(&mut self, start: usize) -> Result<()> {
        let view = self.view()?;
        self.close_figure(&view, self.code[start].span)
    }

    fn close_figure(&mut self, view: &View, span: Span) -> Result<()> {
        let picture = self.take_current_picture();
        self.project(&picture, view)?;
        if self.setup.keeps_picture {
            *self.variables.slot(&self.variables.name(Symbol::CURRENT_PICTURE)) =
                Value::Picture(picture);
        }
        // An implied figure ends with the program.
        match self.output.open_figure.take() {
            None if self.setup.implies_figure => Ok(()),
            _ => self.emit(Statement::EndFigure, span),
        }
    }

    fn take_current_picture(&mut self) -> Rc<Picture> {
        match self.variables.take(&self.variables.name(Symbol::CURRENT_PICTURE)) {
            Value::Picture(picture) => picture,
            _ => Rc::default(),
        }
    }

    pub(super) fn output_picture(&mut self, start: usize) -> Result<()> {
        let name = self.variable_in_question()?;
        self.at = start + 1;
        let picture = self.expression_of(Kind::Picture)?;
        let view = self.view()?;
        if let Value::Picture(picture) = picture {
            self.project(&picture, &view)?;
        }
        if let Some(name) = name.filter(|_| view.clear) {
            self.variables.take(&name);
        }
        Ok(())
    }

    /// It takes x and y as they are, and cuts only what has been output.
    pub(super) fn clip(&mut self, start: usize) -> Result<()> {
        let outline = self.expression_of(Kind::Path)?;
        let span = self.span_from(start);
        let Some(path) = outline.as_path().filter(|path| !path.points.is_empty()) else {
            return Ok(());
        };
        if !path
            .points
            .iter()
            .all(|point| point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE)
        {
            return self.warn(span, "this is left out: it has an invalid point, or is too large");
        }
        self.emit(Statement::Clip(closed(path.map(|point| [point.x, point.y]))), span)
    }

    /// Ends the run, and deals with what the program left outside its figures.
    pub(super) fn finish(mut self) -> Result<Drawing> {
        let (view, end) = (self.default_view(), self.span_from(self.at.saturating_sub(1)));
        if let Some(unended) = self.output.open_figure {
            self.warn(unended, "this figure has no `endfig`")?;
            self.close_figure(&view, end)?;
        }
        let waiting = self.take_current_picture();
        let first_waiting = waiting
            .marks
            .first()
            .map(|mark| mark.span)
            .or(waiting.labels.first().map(|label| label.span));
        match (self.output.has_figures, self.output.first_loose.or(first_waiting)) {
            (false, _) if self.setup.implies_figure => {
                if self.output.first_loose.is_none() {
                    self.project(&waiting, &view)?;
                }
                self.output.drawing.statements.insert(0, (Statement::BeginFigure(1), end));
                self.emit(Statement::EndFigure, end)?;
            }
            (has_figures, Some(loose)) if !has_figures || self.output.first_loose.is_some() => {
                let warning = Diagnostic::warning(
                    loose,
                    "this is drawn outside every figure, and will not be seen",
                );
                self.context.report(warning.hint("put it between `beginfig(1);` and `endfig;`"));
            }
            _ => {}
        }
        Ok(self.output.drawing)
    }

    fn default_view(&self) -> View {
        let focus = match self.variables.plain(Symbol::DEFAULT_FOCUS) {
            Some(Value::Focus(focus)) => **focus,
            _ => Focus::DEFAULT,
        };
        let reach = [-DEFAULT_REACH, DEFAULT_REACH];
        let bounds = [reach, reach, [f64::MIN, f64::MAX]];
        View {
            projection: Projection::Perspective,
            focus,
            factor: 1.0,
            sort: Sort::None,
            bounds,
            clear: false,
        }
    }

    fn view(&mut self) -> Result<View> {
        let mut view = self.default_view();
        while let tok @ (Tok::With(_)
        | Tok::Sort(_)
        | Tok::Projection(_)
        | Tok::Command(Command::Clear)) = self.peek()
        {
            self.advance();
            match tok {
                Tok::With(With::Projection) if matches!(self.peek(), Tok::Projection(_)) => {}
                Tok::With(With::Projection) => {
                    return Err(self.unexpected("a projection, such as `parallel_x_y`"));
                }
                Tok::Projection(projection) => view.projection = projection,
                Tok::With(With::Factor) => view.factor = self.number()?,
                Tok::With(With::Focus) => {
                    if let Value::Focus(focus) = self.expression_of(Kind::Focus)? {
                        view.focus = *focus;
                    }
                }
                Tok::With(With::Bound(axis, upper)) => {
                    _ = self.eat(Tok::Equals)
                        || self.eat(Tok::Assign(None))
                        || self.eat(Tok::Operator(Operator::Equal));
                    view.bounds[axis as usize][usize::from(upper)] =
                        self.number()?.clamp(-MAX_COORDINATE, MAX_COORDINATE);
                }
                Tok::With(_) => return Err(self.misplaced_option("`output` or `endfig`")),
                Tok::Sort(sort) => view.sort = sort,
                _ => view.clear = true,
            }
        }
        Ok(view)
    }

    /// All the shapes come first, then all the labels.
    fn project(&mut self, picture: &Picture, view: &View) -> Result<()> {
        self.spend(picture.weight())?;
        let camera = Camera::new(view.projection, &view.focus, view.factor).after(&picture.pending);
        for Mark { path, paint, span } in sorted(&picture.marks, view.sort, &camera) {
            check_paint(paint, *span)?;
            match flattened(path, &camera, view) {
                Ok(path) if path.points.is_empty() => {}
                Ok(path) => {
                    let path = if paint.action == Action::Fill { closed(path) } else { path };
                    self.emit(Statement::Mark(path, paint.clone()), *span)?;
                }
                Err(reason) => self.warn(*span, format!("this is left out: {reason}"))?,
            }
        }
        for label in &picture.labels {
            check_size(label.lettering.transform.to_array(), "label", label.span)?;
            match seen(label.at, &camera, &[[-MAX_COORDINATE, MAX_COORDINATE]; 3]) {
                Ok(at) => self.emit(Statement::Label(at, label.lettering.clone()), label.span)?,
                Err(reason) => self.warn(label.span, format!("this is left out: {reason}"))?,
            }
        }
        Ok(())
    }
}

/// Farthest first. Shapes of equal depth keep their order.
fn sorted<'a>(marks: &'a [Mark], sort: Sort, camera: &Camera) -> Vec<&'a Mark> {
    let depth = |mark: &Mark| {
        let depths = mark.path.points.iter().map(|&point| camera.depth(point));
        let depth = match sort {
            Sort::None => 0.0,
            Sort::Nearest => depths.fold(f64::MAX, f64::min),
            Sort::Farthest => depths.fold(f64::MIN, f64::max),
            Sort::Mean => depths.sum::<f64>() / mark.path.points.len() as f64,
        };
        // Depths that differ only by rounding are equal.
        std::cmp::Reverse((depth * 1e6).round() as i64)
    };
    let mut marks: Vec<&Mark> = marks.iter().collect();
    if sort != Sort::None {
        marks.sort_by_cached_key(|mark| depth(mark));
    }
    marks
}

/// The path on the page, or why it is left out.
fn flattened(
    path: &Path,
    camera: &Camera,
    view: &View,
) -> std::result::Result<PagePath, &'static str> {
    let mut verdict = Ok(());
    let [nearest, farthest] = view.bounds[2];
    let flat = path.map(|&point| {
        let placed = seen(point, camera, &view.bounds).and_then(|at| {
            (nearest..=farthest)
                .contains(&camera.depth(point))
                .then_some(at)
                .ok_or("it is too near or too far")
        });
        placed.inspect_err(|&reason| verdict = Err(reason)).unwrap_or_default()
    });
    verdict.map(|()| flat)
}

#[inline]
fn seen(
    point: Vec3,
    camera: &Camera,
    bounds: &[[f64; 2]; 3],
) -> std::result::Result<[f64; 2], &'static str> {
    let within = |at: &[f64; 2]| {
        at.iter().zip(bounds).all(|(part, [least, most])| (least..=most).contains(&part))
    };
    match camera.project(point) {
        Some(at) if within(&at) => Ok(at),
        _ if !is_valid(point) => Err("it has an invalid point"),
        Some(_) => Err("it lands too far from the origin"),
        None => Err("it is not in front of the focus"),
    }
}

/// MetaPost fills and clips only with cycles.
fn closed(mut path: PagePath) -> PagePath {
    if !path.cyclic {
        path.end_with(Connector::Straight.into());
    }
    path.closed()
}

fn check_paint(paint: &Paint, span: Span) -> Result<()> {
    let parts = |transform: &Transform| on_page(transform).to_array();
    paint.pen.iter().try_for_each(|pen| {
        check_size(parts(&pen.transform).map(|part| part * POINTS_PER_CM), "pen", span)
    })?;
    paint.dash.iter().try_for_each(|dash| check_size(parts(&dash.transform), "dash pattern", span))
}

fn check_size(parts: [f64; 6], what: &str, span: Span) -> Result<()> {
    if parts.iter().all(|part| part.abs() <= MAX_LITERAL) {
        return Ok(());
    }
    Err(Diagnostic::error(
        span,
        format!("the transform of this {what} is invalid or far too large"),
    ))
}
