//! Triangle and quadrilateral assignments, such as `A B C triangle 6, 5, 4`.

use super::super::builtins::internal::{FOURTH_VERTEX, PLACE};
use super::super::builtins::{Builtin, shapes};
use super::super::geometry::Point;
use super::super::memory::Type;
use super::super::memory::value::Angle;
use super::super::syntax::{Node, Rule};
use super::Compiler;
use super::emit::Operand;
use super::errors::{in_words, with_forms};
use crate::source::{Diagnostic, Result, Span};

impl Compiler<'_, '_> {
    pub(super) fn polygon_assignment(&mut self, statement: &Node) -> Result<()> {
        let count = statement.children.iter().take_while(|part| part.rule == Rule::name).count();
        let (names, shape, span) =
            (&statement.children[..count], &statement.children[count], statement.span);
        let given = self.given_vertices(names, shape)?;
        let mut vertices: Vec<Operand> =
            names[..given].iter().map(|name| self.value_of(name)).collect::<Result<_>>()?;
        let arguments = self.expressions(&statement.children[count + 1..])?;
        if vertices.is_empty() {
            vertices.push(self.code.constant(Point::zero(), span));
        }
        let is_parallelogram = shape.text == "parallelogram";
        let vertices = match vertices[..] {
            [a, b, c] if is_parallelogram && arguments.is_empty() => {
                vec![a, b, c, self.code.apply(&FOURTH_VERTEX, &[a, b, c], span)]
            }
            [_, _, _] => {
                let message = "three given vertices suit only `parallelogram`, with no arguments";
                return Err(Diagnostic::error(span, message));
            }
            [a] if is_parallelogram
                && arguments.first().is_some_and(|first| first.kind() == Type::Vector) =>
            {
                self.by_vectors(a, &arguments, span)?
            }
            _ => self.by_measures(shape.text, &vertices, &arguments, span)?,
        };
        for (name, vertex) in names.iter().zip(vertices).skip(given) {
            let variable = self.declare(name, Type::Point)?;
            self.code.copy(vertex.slot, variable.at, name.span);
        }
        Ok(())
    }

    /// How many of the leading `names` are points already.
    fn given_vertices(&self, names: &[Node], shape: &Node) -> Result<usize> {
        let (wanted, _) = shapes::vertices_and_base(shape.text);
        if names.len() != wanted {
            let message = format!(
                "`{}` takes the names of {wanted} vertices, not {}",
                self.written(shape.span),
                names.len()
            );
            return Err(Diagnostic::error(names[0].span.to(shape.span), message));
        }
        let is_point = |name: &&Node| self.names.holds(name.text, Type::Point);
        let given = names[..wanted - 1].iter().take_while(is_point).count();
        match names[given..].iter().find(is_point) {
            None => Ok(given),
            Some(name) => Err(Diagnostic::error(
                name.span,
                format!("`{}` is a point already, but this vertex is to be found", name.spelling()),
            )
            .hint(format!(
                "only the first vertices may be given; free the name with `clear {}`",
                name.spelling()
            ))),
        }
    }

    /// `parallelogram u, v`, perhaps turned by an angle.
    fn by_vectors(
        &mut self,
        a: Operand,
        arguments: &[Operand],
        span: Span,
    ) -> Result<Vec<Operand>> {
        let kinds: Vec<Type> = arguments.iter().map(|argument| argument.kind()).collect();
        if !matches!(
            kinds[..],
            [Type::Vector, Type::Vector] | [Type::Vector, Type::Vector, Type::Angle]
        ) {
            return Err(no_form("parallelogram", arguments, true, span));
        }
        let mut corner = |side: Operand| {
            let side = arguments
                .get(2)
                .map_or(Ok(side), |&turn| self.builtin("rotation", &[side, turn], span))?;
            self.builtin("translation", &[a, side], span)
        };
        let (b, d) = (corner(arguments[0])?, corner(arguments[1])?);
        Ok(vec![a, b, self.code.apply(&FOURTH_VERTEX, &[b, a, d], span), d])
    }

    /// A form of the table, on a first side that is given by its ends or by its
    /// length and direction.
    fn by_measures(
        &mut self,
        shape: &str,
        given: &[Operand],
        arguments: &[Operand],
        span: Span,
    ) -> Result<Vec<Operand>> {
        let (count, default_base) = shapes::vertices_and_base(shape);
        let (a, unfit) = (given[0], || no_form(shape, arguments, given.len() == 1, span));
        let mut measures = arguments.to_vec();
        let (base, b) = if let [_, b] = *given {
            measures.insert(0, self.builtin("distance", given, span)?);
            (self.builtin("line", given, span)?, b)
        } else {
            if arguments.is_empty() {
                measures.push(self.code.number(default_base, span));
            }
            // A last angle is the direction of AB only if the form has no use for it.
            let is_complete = form(shape, &measures).is_some();
            let direction = measures.pop_if(|last| !is_complete && last.kind() == Type::Angle);
            let direction = direction.unwrap_or_else(|| self.code.constant(Angle(0.0), span));
            // `parallelogram 3, 60 deg` is far more likely to lack a side than to
            // mean the default proportions.
            if form(shape, &measures).is_none()
                || (measures.len() == 1 && !arguments.is_empty() && needs_two_sides(shape))
            {
                return Err(unfit());
            }
            let base = self.builtin("line", &[a, direction], span)?;
            (base, self.builtin("point", &[base, measures[0]], span)?)
        };
        let local = self.code.apply(form(shape, &measures).ok_or_else(unfit)?, &measures, span);
        let last = self.code.apply(&PLACE, &[base, local], span);
        Ok(if count == 3 {
            vec![a, b, last]
        } else {
            vec![a, b, self.code.apply(&FOURTH_VERTEX, &[b, a, last], span), last]
        })
    }
}

fn form(shape: &str, measures: &[Operand]) -> Option<&'static Builtin> {
    shapes::ROWS
        .iter()
        .find(|row| row.name == shape && row.accepts(measures.iter().map(|measure| measure.kind())))
}

fn needs_two_sides(shape: &str) -> bool {
    matches!(shape, "parallelogram" | "rectangle")
}

fn no_form(shape: &str, arguments: &[Operand], needs_base: bool, span: Span) -> Diagnostic {
    let situation = if needs_base { "" } else { "with two vertices given, " };
    let rows = shapes::ROWS
        .iter()
        .filter(|row| row.name == shape)
        .skip(usize::from(needs_base && needs_two_sides(shape)));
    let by_vectors = (needs_base && shape == "parallelogram")
        .then(|| "parallelogram vector u, vector v [, angle turn]".into());
    let message = format!("{situation}`{shape}` cannot take {}", in_words(arguments));
    let error = Diagnostic::error(span, message);
    with_forms(error, rows.map(|row| shapes::signature(row, needs_base)).chain(by_vectors))
}
