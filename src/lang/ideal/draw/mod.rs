//! Carries out the drawing statements of a solved picture.
//! Marks come out in the author's coordinates.

mod curve;
mod index;
mod layer;
mod region;
mod round;

use rustc_hash::FxHashMap;

use super::arithmetic::{Complex, between, snap_to_whole};
use super::names::{Name, Names};
use super::solve::{Instance, InstanceId, MAIN, Solver, drawable};
use super::syntax::{Action, Expression, Pen, Side, Vertex};
use crate::source::{Diagnostic, Limit, Result, Span, with_stack};
pub use curve::{Arc, Bounds, Curve};
use layer::Layer;
pub use layer::Mark;
use region::Region;
use round::RoundNames;

/// What making a mark and later writing it cost.
const MARK_STEPS: u64 = 10;
/// The least that one copy of a pen costs.
const COPY_STEPS: u64 = 10;

struct MarkBuilder<'s, 'd, 'w> {
    solver: &'s mut Solver<'d, 'w>,
    round: RoundNames,
    shapes: usize,
    points: usize,
}

/// The layers of an instance's constructed children so far; `None` once one has been drawn.
type Constructed = FxHashMap<InstanceId, Option<Vec<Mark>>>;

/// The marks of `main`, oldest first.
pub fn draw(solver: &mut Solver, names: &mut Names) -> Result<Vec<Mark>> {
    let mut layer = Layer::default();
    MarkBuilder { solver, round: RoundNames::new(names), shapes: 0, points: 0 }
        .instance(MAIN, &mut layer)?;
    Ok(layer.finish())
}

/// The bounds of `marks`, of which there must be at least one.
pub fn bounds(marks: &[Mark]) -> Bounds {
    marks.iter().map(Mark::bounds).fold(Bounds::EMPTY, Bounds::union)
}

impl<'d> MarkBuilder<'_, 'd, '_> {
    fn instance(&mut self, id: InstanceId, layer: &mut Layer) -> Result<()> {
        let instance = self.solver.instance(id);
        if let Some((side, span)) = instance.blocks().find_map(|block| block.opaque) {
            self.erase(id, side, span, layer)?;
        }
        if let Some(mark) = self.round.mark(id, self.solver)? {
            self.add(mark, instance.parameters.span, layer)?;
        }
        let (mut first_child, mut constructed) = (instance.first_child, Constructed::default());
        for block in instance.blocks() {
            for action in &block.actions {
                match action {
                    Action::Conn(path) => self.conn(id, path, layer)?,
                    Action::Pen(pen) => with_stack(|| self.pen(id, pen, layer))?,
                    Action::Spline(path) => self.spline(id, path, layer)?,
                    Action::Caption(caption, at) => {
                        if let Some(point) = self.solver.point(id, at, "a caption")? {
                            self.points += caption.text.len() / 4;
                            self.add(Mark::Caption(point, caption.clone()), at.span, layer)?;
                        }
                    }
                    Action::Place(number) if block.children[*number].is_constructed => {
                        let mut own = Layer::default();
                        with_stack(|| self.instance(first_child + number, &mut own))?;
                        constructed.insert(first_child + number, Some(own.finish()));
                    }
                    Action::Place(number) => {
                        with_stack(|| self.instance(first_child + number, layer))?
                    }
                    Action::Draw(label, span) => {
                        self.transfer(id, label, *span, &mut constructed, layer)?
                    }
                }
            }
            first_child += block.children.len();
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, mark: Mark, span: Span, layer: &mut Layer) -> Result<()> {
        self.count(1, span)?;
        layer.marks.push(mark);
        Ok(())
    }

    #[inline]
    fn count(&mut self, shapes: usize, span: Span) -> Result<()> {
        self.shapes += shapes;
        self.points += 2 * shapes;
        let context = &mut self.solver.context;
        context.limits.check(Limit::Shapes, self.shapes, span)?;
        context.limits.check(Limit::Points, self.points, span)?;
        context.spend(MARK_STEPS * shapes as u64, span)
    }

    fn warn(&mut self, id: InstanceId, span: Span, message: &str, hint: &str) {
        self.solver.warn(id, span, |_| Diagnostic::warning(span, message).hint(hint));
    }

    /// The segments are stored last first, so that `ideal -n`, which lists the newest mark first,
    /// gives them in the order of the path.
    fn conn(&mut self, id: InstanceId, path: &[Expression], layer: &mut Layer) -> Result<()> {
        if let [only] = path {
            let message = "a `conn` with one point draws nothing";
            self.warn(id, only.span, message, "add `to` and a second point");
        }
        let (first_segment, mut previous) = (layer.marks.len(), None);
        for stop in path {
            let point = self.solver.point(id, stop, "a line")?;
            if let (Some(from), Some(to)) = (previous, point) {
                self.add(Mark::Curve(Curve::Line(to, from)), stop.span, layer)?;
            }
            previous = point;
        }
        layer.marks[first_segment..].reverse();
        Ok(())
    }

    fn spline(&mut self, id: InstanceId, path: &[Expression], layer: &mut Layer) -> Result<()> {
        let Some(points) = self.points(id, path.iter(), "a spline")? else {
            return Ok(());
        };
        self.points += points.len();
        self.add(Mark::Spline(points), path[0].span, layer)
    }

    /// The values of all the `expressions`, if all are known.
    fn points<'e>(
        &mut self,
        id: InstanceId,
        expressions: impl Iterator<Item = &'e Expression>,
        what: &str,
    ) -> Result<Option<Vec<Complex>>> {
        expressions.map(|expression| self.solver.point(id, expression, what)).collect()
    }

    fn pen(&mut self, id: InstanceId, pen: &'d Pen, layer: &mut Layer) -> Result<()> {
        if pen.path.len() != 2 {
            let message = "a pen goes from one point to one other; this one is left out";
            self.warn(id, pen.path[0].span, message, "write one `conn` for each stretch");
            return Ok(());
        }
        let values = self.points(id, pen.path.iter().chain([&pen.count]), "a pen")?;
        let Some(&[from, to, count]) = values.as_deref() else {
            return Ok(());
        };
        let count = snap_to_whole(count.re);
        let copies = count.ceil() as u64;
        // Paid in advance, so that an absurd count fails at once.
        self.solver.context.spend(copies.saturating_mul(COPY_STEPS), pen.count.span)?;
        let stop = |number: u64| {
            drawable(between((number as f64 / count).into(), from, to), pen.count.span)
        };
        for number in 0..copies {
            let copy = self.solver.add_pen_copy(id, pen, [stop(number)?, stop(number + 1)?])?;
            self.instance(copy.id, layer)?;
            self.solver.remove_pen_copy(copy);
        }
        Ok(())
    }

    /// `draw label`: moves the marks of a constructed child onto `layer`.
    fn transfer(
        &mut self,
        id: InstanceId,
        label: &Name,
        span: Span,
        constructed: &mut Constructed,
        layer: &mut Layer,
    ) -> Result<()> {
        let child = self.solver.instance(id).child(label);
        let reason = match child.map(|child| constructed.get_mut(&child).map(Option::take)) {
            Some(Some(Some(mut marks))) => {
                self.solver.context.spend(marks.len() as u64, span)?;
                layer.marks.append(&mut marks);
                return Ok(());
            }
            Some(Some(None)) => "it has been drawn already",
            Some(None) => "it is not an earlier `construct`",
            None => "nothing has that label",
        };
        self.solver.warn(id, span, |solver| {
            let message = format!("cannot draw `{label}` in {}: {reason}", solver.describe(id));
            Diagnostic::warning(span, message)
        });
        Ok(())
    }

    fn erase(&mut self, id: InstanceId, side: Side, span: Span, layer: &mut Layer) -> Result<()> {
        let Some(boundary) = boundary(&self.solver.instance(id)) else {
            self.solver.warn(id, span, |solver| {
                let message =
                    format!("{} has no boundary, so it erases nothing", solver.describe(id));
                Diagnostic::warning(span, message).hint("list its corners: `boundary = a, b, c;`")
            });
            return Ok(());
        };
        let Some(points) =
            self.points(id, boundary.iter().map(|vertex| &vertex.point), "an erasure")?
        else {
            return Ok(());
        };
        let mut corners = Vec::new();
        // The list is a ring, so a `^` point at either end lies between the last
        // corner and the first.
        for (number, vertex) in boundary.iter().enumerate() {
            let next = (number + 1) % boundary.len();
            if !vertex.is_through {
                corners.push((points[number], boundary[next].is_through.then_some(points[next])));
            } else if boundary[next].is_through {
                let message = "two `^` points follow each other, so this boundary erases nothing";
                let hint = "a curved edge is `corner, ^point, corner`";
                self.warn(id, vertex.point.span, message, hint);
                return Ok(());
            }
        }
        let new_pieces = layer.erase(&Region::new(&corners, side), self.solver.context, span)?;
        self.count(new_pieces, span)
    }
}

fn boundary<'d>(instance: &Instance<'d>) -> Option<&'d [Vertex]> {
    instance.blocks().find_map(|block| block.boundary.as_deref())
}
