//! The commands that draw and label the construction of a lattice's point.

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::space::lattice::{Lattice, Pascal};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::syntax::{DrawCommand, Kind, Tok};
use crate::lang::ldf::value::Value;
use crate::source::Result;

const DEFAULT_TIME: f64 = 0.1;

impl Machine<'_, '_> {
    /// After the `draw_lattice` at token `start`.
    pub fn draw_lattice(&mut self, start: usize) -> Result<()> {
        let mut lines = Vec::new();
        if let Some((lattice, time)) = self.lattice_and_time()? {
            let [a, b, c, d, e, _] = lattice.points;
            let pascal = lattice.pascal(time);
            let f = pascal.point;
            let line = pascal.line();
            // The original draws BE twice, and labels E twice.
            lines =
                vec![[line.from, line.to], [c, f], [d, f], [a, c], [a, e], [b, d], [b, e], [b, e]];
        }
        let paths = lines.into_iter().map(|ends| Path::straight(ends.into()));
        self.paint_operand(DrawCommand::Draw, &Value::vector(Kind::Path, paths), start)
    }

    /// After the `label_lattice` or `dotlabel_lattice` at token `start`.
    pub fn label_lattice(&mut self, dotted: bool, start: usize) -> Result<()> {
        let side = self.side()?;
        self.expect(Tok::OpenParen)?;
        let points = self
            .lattice_and_time()?
            .map_or(Vec::new(), |(lattice, time)| named_points(&lattice, time));
        self.expect(Tok::CloseParen)?;
        self.hold(40 * points.len())?;
        let texts = points.into_iter().map(|(name, at)| (format!("${name}$").into(), at));
        self.add_labels(texts.collect(), side, dotted, start)
    }

    /// `c, t` or `c` alone. `None` if the lattice is unknown.
    fn lattice_and_time(&mut self) -> Result<Option<(Lattice, f64)>> {
        let lattice = self.expression_of(Kind::Lattice)?;
        let time = if self.eat(Tok::Comma) { self.number()? } else { DEFAULT_TIME };
        Ok(if let Value::Lattice(lattice) = lattice { Some((*lattice, time)) } else { None })
    }
}

fn named_points(lattice: &Lattice, time: f64) -> Vec<(char, Vec3)> {
    let [a, b, c, d, e, _] = lattice.points;
    let Pascal { crossings: [x, y, z], point: f } = lattice.pascal(time);
    let named = "FABCDEEXYZ".chars().zip([f, a, b, c, d, e, e, x, y, z]);
    // At the start F and Z lie on A.
    named.filter(|(name, _)| time != 0.0 || !matches!(name, 'F' | 'Z')).collect()
}
