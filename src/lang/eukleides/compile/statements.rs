//! Assignments, interactive variables, and the commands that start with a verb.

use super::super::builtins::strings::PRINTABLE;
use super::super::keys::Axis;
use super::super::memory::Type;
use super::super::program::{Control, Effect, Op};
use super::super::syntax::{Node, Rule};
use super::Compiler;
use super::emit::{Operand, Origin};
use super::errors::{expect, in_words};
use super::names::Meaning;
use crate::source::{Diagnostic, Result, Span};

impl Compiler<'_, '_> {
    pub(super) fn assignment(&mut self, assignment: &Node) -> Result<()> {
        let (targets, value) = assignment.children.split_at(assignment.children.len() - 1);
        match targets {
            [name] if self.override_default(name, &value[0])? => Ok(()),
            [name] => {
                let value = self.expression(&value[0])?;
                self.assign(name, value)
            }
            [name, index] if index.rule == Rule::index => {
                self.assign_element(name, index, &value[0])
            }
            names => self.assign_points(names, &value[0]),
        }
    }

    pub(super) fn assign(&mut self, name: &Node, value: Operand) -> Result<()> {
        if !value.kind().is_storable() {
            let way_out = match value.kind() {
                Type::Angle => "keep the number, and add its unit where it is used",
                _ => "keep a number instead: `x < 0 ? 1 | 0`",
            };
            let message = format!("a variable cannot hold {}", value.kind().with_article());
            return Err(Diagnostic::error(value.span, message).hint(way_out));
        }
        let variable = self.declare(name, value.kind())?;
        self.code.store(value, variable.at);
        Ok(())
    }

    /// `s[i] = P` and `s[] = P`
    fn assign_element(&mut self, name: &Node, index: &Node, value: &Node) -> Result<()> {
        let set = expect(Type::Set, self.variable(name)?)?.at();
        let position = index
            .children
            .first()
            .map(|position| self.expression_of(Type::Number, position))
            .transpose()?;
        let point = self.expression_of(Type::Point, value)?.at();
        let op = position.map_or(Op::Append { set, point }, |index| Op::Replace {
            set,
            index: index.at(),
            point,
        });
        self.code.emit(op, name.span.to(index.span));
        Ok(())
    }

    /// `A.B.C = s`
    fn assign_points(&mut self, names: &[Node], value: &Node) -> Result<()> {
        let set = self.expression_of(Type::Set, value)?.at();
        let mut variables = Vec::new();
        for name in names {
            let slot = self.declare(name, Type::Point)?;
            variables.push(Operand { slot, origin: Origin::Variable, span: name.span });
        }
        let variables = self.code.arguments(&variables);
        self.code.emit(Op::Unpack { set, variables }, value.span);
        Ok(())
    }

    pub(super) fn order(&mut self, order: &Node) -> Result<()> {
        let (verb, arguments, span) = (&order.children[0], &order.children[1..], order.span);
        match verb.text {
            "return" => self.return_from_routine(arguments, span),
            "local" => self.local(&bare_names(arguments, span)?, span),
            "clear" => {
                bare_names(arguments, span)?.into_iter().try_for_each(|name| self.clear(name))
            }
            "print" => self.printing(Effect::Print, arguments, span),
            "error" => self.printing(Effect::Error, arguments, span),
            "output" => self.printing(Effect::Output, arguments, span),
            _ => {
                let operands = self.expressions(arguments)?;
                self.simple_order(verb, &operands, span)
            }
        }
    }

    fn simple_order(&mut self, verb: &Node, operands: &[Operand], span: Span) -> Result<()> {
        use Type::{Number, Point, String};
        let kinds: Vec<Type> = operands.iter().map(|operand| operand.kind()).collect();
        let effect = match (verb.text, &kinds[..]) {
            ("put", [Point]) => return self.put(operands[0], span),
            ("stop", []) => {
                self.code.emit(Op::Stop, span);
                return Ok(());
            }
            ("read", [String]) => Effect::Read,
            ("write", [String]) => Effect::Write,
            ("append", [String]) => Effect::Append,
            ("close", []) => Effect::Close,
            ("release", []) => Effect::Release,
            ("scale", [Number])
            | (
                "box" | "frame",
                [Number, Number, Number, Number] | [Number, Number, Number, Number, Number],
            ) => Effect::Frame,
            (name, _) => {
                let wanted = match name {
                    "put" => "one point",
                    "read" | "write" | "append" => "the name of a file as a string",
                    "scale" => "one number",
                    "box" | "frame" => {
                        "four numbers (left, bottom, right, top) and perhaps a scale"
                    }
                    _ => "no arguments",
                };
                let message = format!(
                    "`{}` takes {wanted}, but is given {}",
                    self.written(verb.span),
                    in_words(operands)
                );
                return Err(Diagnostic::error(span, message));
            }
        };
        self.code.effect(effect, operands, 0, span);
        Ok(())
    }

    fn printing(&mut self, effect: Effect, arguments: &[Node], span: Span) -> Result<()> {
        let items = self.expressions(arguments)?;
        if let Some(odd) = items.iter().find(|item| !PRINTABLE.contains(&item.kind())) {
            let message = format!("{} cannot be printed", odd.kind().with_article());
            return Err(
                Diagnostic::error(odd.span, message).hint("strings, numbers, points and sets can")
            );
        }
        self.code.program.has_picture |= effect == Effect::Output;
        self.code.effect(effect, &items, 0, span);
        Ok(())
    }

    fn clear(&mut self, name: &Node) -> Result<()> {
        if !matches!(self.names.meaning(name.text), Meaning::Variable(_)) {
            return Err(self.not_a_value(name));
        }
        let id = self.names.id(name.text);
        self.names.all[id].meaning = Meaning::Nothing;
        Ok(())
    }

    /// `mobile`, `horizontal` and `vertical`
    pub(super) fn interactive(&mut self, statement: &Node) -> Result<()> {
        let (mobility, name) = (&statement.children[0], &statement.children[1]);
        let part = |rule| statement.children.iter().find(|part| part.rule == rule);
        let axis = match mobility.text {
            "horizontal" => Some(Axis::Horizontal),
            "vertical" => Some(Axis::Vertical),
            _ => None,
        };
        let (kind, counts, forms) = match axis {
            None => (Type::Point, [0, 1, 4, 5], "a step, four bounds, or a step and four bounds"),
            Some(_) => (Type::Number, [0, 1, 2, 3], "a step, two bounds, or two bounds and a step"),
        };
        let controls = part(Rule::controls).map_or(&[][..], |controls| &controls.children);
        let stated = controls.first().filter(|first| first.rule == Rule::state);
        let numbers = &controls[usize::from(stated.is_some())..];
        if !counts.contains(&numbers.len()) {
            let message = format!("after the state may come {forms}");
            return Err(Diagnostic::error(statement.span, message));
        }
        let numbers: Vec<Operand> = numbers
            .iter()
            .map(|number| self.expression_of(Type::Number, number))
            .collect::<Result<_>>()?;
        let letter = stated.map_or(name.spelling(), |state| &state.text[1..]).chars().next();
        let state = letter
            .filter(char::is_ascii_alphabetic)
            .map(|letter| letter.to_ascii_uppercase())
            .ok_or_else(|| {
                Diagnostic::error(name.span, "this name does not start with a letter from A to Z")
                    .hint("give it a state, such as `(#A)`")
            })?;
        if let Some(start) = part(Rule::expression)
            && !self.override_default(name, start)?
        {
            let start = self.expression_of(kind, start)?;
            self.assign(name, start)?;
        }
        let variable = expect(kind, self.variable(name)?)?;
        let index = self.code.program.controls.len() as u32;
        self.code.program.controls.push(Control { name: name.spelling().into(), state, axis });
        self.code.effect(Effect::Control(index), &numbers, variable.at(), statement.span);
        Ok(())
    }
}

fn bare_names<'n>(arguments: &'n [Node], statement: Span) -> Result<Vec<&'n Node<'n>>> {
    if arguments.is_empty() {
        return Err(Diagnostic::error(statement, "the name of a variable is missing"));
    }
    let bare = |argument: &'n Node| match &argument.children[..] {
        [name] if name.rule == Rule::name => Ok(name),
        _ => Err(Diagnostic::error(argument.span, "expected the name of a variable")),
    };
    arguments.iter().map(bare).collect()
}
