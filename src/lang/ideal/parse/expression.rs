//! Turns the flat list of operands and operators that the grammar gives into postfix code.

use super::{Pair, Parser, Rule, part, parts};
use crate::lang::ideal::arithmetic::FUNCTIONS;
use crate::lang::ideal::syntax::{Expression, Operation, Path};
use crate::source::{Diagnostic, with_stack};

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self, pair: Pair) -> Expression {
        let (span, mut code) = (self.span(&pair), Vec::new());
        self.compile(pair, &mut code);
        Expression { code, span }
    }

    fn compile(&mut self, pair: Pair, code: &mut Vec<Operation>) {
        // With two levels of left-grouping operators, at most one of each is waiting.
        let (mut sum, mut product, mut is_negated) = (None, None, false);
        for item in pair.into_inner() {
            match item.as_rule() {
                Rule::minus => is_negated = !is_negated,
                Rule::operator => {
                    code.extend(product.take());
                    match item.as_str() {
                        "+" => code.extend(sum.replace(Operation::Add)),
                        "-" => code.extend(sum.replace(Operation::Subtract)),
                        "*" => product = Some(Operation::Multiply),
                        "/" => product = Some(Operation::Divide),
                        _ => product = Some(Operation::MultiplyParts),
                    }
                }
                _ => {
                    self.operand(&item, code);
                    code.extend(std::mem::take(&mut is_negated).then_some(Operation::Negate));
                }
            }
        }
        code.extend(product.into_iter().chain(sum));
    }

    fn operand(&mut self, pair: &Pair, code: &mut Vec<Operation>) {
        let mut arguments = 0;
        for argument in parts(pair, Rule::expression) {
            with_stack(|| self.compile(argument, code));
            arguments += 1;
        }
        code.push(match pair.as_rule() {
            Rule::number => self.number(pair),
            Rule::named if arguments == 0 => Operation::Variable(self.path(pair)),
            Rule::named => self.call(pair, arguments),
            Rule::between => Operation::Between,
            _ if arguments == 2 => Operation::Pair,
            _ => return,
        });
    }

    fn number(&mut self, pair: &Pair) -> Operation {
        let value = pair.as_str().parse().ok().filter(|value: &f64| value.is_finite());
        if value.is_none() {
            self.context.report(Diagnostic::error(self.span(pair), "this number is too large"));
        }
        Operation::Number(value.unwrap_or_default())
    }

    fn path(&mut self, pair: &Pair) -> Path {
        let mut names = pair.clone().into_inner();
        let name = self.name(&names.next_back().expect("a path has a name"));
        Path { labels: names.map(|label| self.name(&label)).collect(), name, span: self.span(pair) }
    }

    fn call(&mut self, pair: &Pair, arguments: usize) -> Operation {
        let name = part(pair, Rule::name);
        let function = FUNCTIONS.iter().find(|function| function.name == name.as_str());
        match function {
            Some(function) if arguments == 1 => return Operation::Call(function),
            Some(function) => {
                let name = function.name;
                let message = format!("`{name}` takes one argument, not {arguments}");
                let hint = format!("a point needs brackets of its own: `{name}((x,y))`");
                self.context.report(Diagnostic::error(self.span(pair), message).hint(hint));
            }
            None => {}
        }
        Operation::UnknownFunction { name: self.name(&name), arguments, span: self.span(&name) }
    }
}
