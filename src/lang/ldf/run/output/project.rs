//! Projects a picture onto the page, and adds the result to the `Drawing`.

use std::rc::Rc;

use super::hiding::shaded_mark;
use super::view::View;
use crate::figure::POINTS_PER_CM;
use crate::lang::ldf::drawing::{MAX_COORDINATE, MAX_LITERAL, PagePath, Statement};
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::path::{Connector, Join, Path};
use crate::lang::ldf::space::view::Camera;
use crate::lang::ldf::space::{Transform, Vec3, is_valid};
use crate::lang::ldf::style::{Action, Paint, on_page};
use crate::lang::ldf::syntax::Sort;
use crate::lang::ldf::value::picture::{Mark, Picture};
use crate::source::{Diagnostic, Limit, Result, Span};

/// The error is the reason why something is left out of the picture.
pub type Shown<T> = std::result::Result<T, &'static str>;

impl Machine<'_, '_> {
    pub fn emit(&mut self, statement: Statement, span: Span) -> Result<()> {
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
            self.output.first_outside_figure.get_or_insert(span);
        }
        self.output.weight += weight;
        self.output.drawing.statements.push((statement, span));
        Ok(())
    }

    /// All the shapes come first, then all the labels.
    pub fn project(&mut self, picture: &Picture, view: &View) -> Result<()> {
        self.spend(picture.weight())?;
        let camera = view.camera().after(&picture.pending);
        let hides_dot = match view.hiding {
            Some(_) => self.project_hiding(picture, view)?,
            None => {
                self.project_marks(picture, &camera, view)?;
                Vec::new()
            }
        };
        for (index, label) in picture.shown_labels().iter().enumerate() {
            check_size(label.lettering.transform.to_array(), "label", label.span)?;
            let mut lettering = label.lettering.clone();
            if view.drops_colors {
                lettering = lettering.without_color().into();
            }
            if lettering.dot.is_some() && hides_dot.get(index) == Some(&true) {
                Rc::make_mut(&mut lettering).dot = None;
            }
            match project_point(label.at, &camera, &[[-MAX_COORDINATE, MAX_COORDINATE]; 3]) {
                Ok(at) => self.emit(Statement::Label(at, lettering), label.span)?,
                Err(reason) => self.warn(label.span, format!("this is left out: {reason}"))?,
            }
        }
        Ok(())
    }

    fn project_marks(&mut self, picture: &Picture, camera: &Camera, view: &View) -> Result<()> {
        for mark @ Mark { path, paint, span, .. } in sorted(&picture.marks, view.sort, camera) {
            check_paint(paint, *span)?;
            if let Err(reason) = check_path(path, camera, view) {
                self.warn(*span, format!("this is left out: {reason}"))?;
            } else if !path.points.is_empty() {
                let path = page_path(path, |point| camera.project(point).unwrap_or([f64::NAN; 2]));
                let path = if paint.action == Action::Fill { closed(path) } else { path };
                let paint = shaded_mark(mark, &picture.pending, view);
                let paint = if view.drops_colors { paint.without_color() } else { paint };
                self.emit(Statement::Mark(path, paint), *span)?;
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

pub fn check_path(path: &Path, camera: &Camera, view: &View) -> Shown<()> {
    let [nearest, farthest] = view.bounds[2];
    for &point in path.points.iter() {
        project_point(point, camera, &view.bounds)?;
        if !(nearest..=farthest).contains(&camera.depth(point)) {
            return Err("it is too near or too far");
        }
    }
    for control in path.joins.iter().filter_map(Join::controls).flatten() {
        project_point(control, camera, &[[-MAX_COORDINATE, MAX_COORDINATE]; 3])?;
    }
    Ok(())
}

/// The path when `place` puts each point on the page.
pub fn page_path(path: &Path, place: impl Fn(Vec3) -> [f64; 2]) -> PagePath {
    let points = path.points.iter().map(|&point| place(point)).collect();
    let joins = path.joins_under(|point| {
        let [x, y] = place(point);
        Vec3::new(x, y, 0.0)
    });
    PagePath { points, joins, cyclic: path.cyclic }
}

#[inline]
fn project_point(point: Vec3, camera: &Camera, bounds: &[[f64; 2]; 3]) -> Shown<[f64; 2]> {
    let within =
        |at: &[f64; 2]| at.iter().zip(bounds).all(|(part, [min, max])| (min..=max).contains(&part));
    match camera.project(point) {
        Some(at) if within(&at) => Ok(at),
        _ if !is_valid(point) => Err("it has an invalid point"),
        Some(_) => Err("it lands too far from the origin"),
        None => Err("it is not in front of the focus"),
    }
}

/// MetaPost fills and clips only with cycles.
pub fn closed(mut path: PagePath) -> PagePath {
    if !path.cyclic {
        path.end_with(Connector::Straight.into());
    }
    path.closed()
}

pub fn check_paint(paint: &Paint, span: Span) -> Result<()> {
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
