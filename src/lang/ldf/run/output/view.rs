//! The options of `output` and `endfig`.

use crate::lang::ldf::drawing::MAX_COORDINATE;
use crate::lang::ldf::run::machine::{Hiding, Machine};
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::space::view::{Camera, Focus, Projection};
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
    pub hiding: Option<Hiding>,
    /// The unit vector towards the light.
    pub light: Option<Vec3>,
}

impl View {
    pub fn camera(&self) -> Camera {
        Camera::new(self.projection, &self.focus, self.factor)
    }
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
            hiding: self.setup.hiding,
            light: None,
        }
    }

    pub fn view(&mut self) -> Result<View> {
        let mut view = self.default_view();
        let mut is_dashed = false;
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
                Tok::With(With::SurfaceHiding) if is_dashed => {}
                Tok::With(With::SurfaceHiding) => view.hiding = Some(Hiding::Remove),
                Tok::With(With::HiddenDashed) => {
                    view.hiding = Some(Hiding::Dashed);
                    is_dashed = true;
                }
                Tok::With(With::Light) => view.light = Some(self.light()?),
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

    fn light(&mut self) -> Result<Vec3> {
        let start = self.at;
        let direction = self.point()?.try_normalize().filter(|direction| direction.is_finite());
        direction.ok_or_else(|| {
            self.error_from(start, "this is no direction for a light")
                .hint("give a vector that points towards it, such as `(-1, 2, -2)`")
        })
    }

    /// What follows `max_x_proj` and its kin. The sign before the number is optional.
    fn bound(&mut self) -> Result<f64> {
        if matches!(self.peek(), Tok::Equals | Tok::Assign(None) | Tok::Operator(Operator::Equal)) {
            self.advance();
        }
        Ok(self.number()?.clamp(-MAX_COORDINATE, MAX_COORDINATE))
    }
}
