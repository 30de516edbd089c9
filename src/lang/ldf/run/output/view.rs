//! The options of `output` and `endfig`.

use crate::lang::ldf::drawing::MAX_COORDINATE;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::view::{Focus, Projection};
use crate::lang::ldf::syntax::{Command, Kind, Operator, Sort, Symbol, Tok, With};
use crate::lang::ldf::value::Value;
use crate::source::Result;

/// A shape that projects further than this many centimetres from the origin is left out.
const DEFAULT_REACH: f64 = 200.0;

/// The options of one `output` or `endfig`.
pub struct View {
    pub projection: Projection,
    pub focus: Focus,
    pub factor: f64,
    pub sort: Sort,
    /// The least and the greatest x, y and depth.
    pub bounds: [[f64; 2]; 3],
    pub clear: bool,
    /// Whether strokes, dots and labels lose their colours.
    pub drops_colors: bool,
}

impl Machine<'_, '_> {
    pub fn default_view(&self) -> View {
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
            drops_colors: false,
        }
    }

    pub fn view(&mut self) -> Result<View> {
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
                Tok::With(With::NoColors) => view.drops_colors = true,
                Tok::With(With::MinX) => view.bounds[0][0] = self.bound()?,
                Tok::With(With::MaxX) => view.bounds[0][1] = self.bound()?,
                Tok::With(With::MinY) => view.bounds[1][0] = self.bound()?,
                Tok::With(With::MaxY) => view.bounds[1][1] = self.bound()?,
                Tok::With(With::MinZ) => view.bounds[2][0] = self.bound()?,
                Tok::With(With::MaxZ) => view.bounds[2][1] = self.bound()?,
                Tok::With(_) => return Err(self.misplaced_option("`output` or `endfig`")),
                Tok::Sort(sort) => view.sort = sort,
                _ => view.clear = true,
            }
        }
        Ok(view)
    }

    /// What follows `max_x_proj` and its kin. The sign before the number is optional.
    fn bound(&mut self) -> Result<f64> {
        if matches!(self.peek(), Tok::Equals | Tok::Assign(None) | Tok::Operator(Operator::Equal)) {
            self.advance();
        }
        Ok(self.number()?.clamp(-MAX_COORDINATE, MAX_COORDINATE))
    }
}
