//! Turns the flat list of operands and operators that the grammar gives into postfix code.

use super::{Pair, Parser, Rule, parts};
use crate::lang::ideal::arithmetic::FUNCTIONS;
use crate::lang::ideal::syntax::{Expression, Operation, Path};
use crate::source::{Diagnostic, with_stack};

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self, pair: Pair) -> Expression {
        // Most expressions are one name or number.
        let (span, mut code) = (self.span(&pair), Vec::with_capacity(1));
        self.compile(pair, &mut code);
        Expression { code, span }
    }

    fn compile(&mut self, pair: Pair, code: &mut Vec<Operation>) {
        // With two levels of left-grouping operators, at most one of each is waiting.
        let (mut sum, mut product, mut is_negated) = (None, None, false);
        let mut items = pair.into_inner().peekable();
        while let Some(item) = items.next() {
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
                    let arguments = items.next_if(|next| next.as_rule() == Rule::arguments);
                    self.operand(&item, arguments, code);
                    if std::mem::take(&mut is_negated) {
                        code.push(Operation::Negate);
                    }
                }
            }
        }
        code.extend(product);
        code.extend(sum);
    }

    fn operand(&mut self, pair: &Pair, arguments: Option<Pair>, code: &mut Vec<Operation>) {
        let operation = match (pair.as_rule(), arguments) {
            (_, Some(arguments)) => {
                let count = self.compile_each(&arguments, code);
                self.call(pair, count)
            }
            (Rule::number, _) => self.number(pair),
            (Rule::path, _) => Operation::Variable(self.path(pair)),
            (rule, _) => match (rule, self.compile_each(pair, code)) {
                (Rule::between, _) => Operation::Between,
                (_, 2) => Operation::Pair,
                _ => return,
            },
        };
        code.push(operation);
    }

    /// Compiles the expressions within some brackets, and counts them.
    fn compile_each(&mut self, brackets: &Pair, code: &mut Vec<Operation>) -> usize {
        let mut count = 0;
        for expression in parts(brackets, Rule::expression) {
            with_stack(|| self.compile(expression, code));
            count += 1;
        }
        count
    }

    fn number(&mut self, pair: &Pair) -> Operation {
        let value = pair.as_str().parse().ok().filter(|value: &f64| value.is_finite());
        if value.is_none() {
            self.context.report(Diagnostic::error(self.span(pair), "this number is too large"));
        }
        Operation::Number(value.unwrap_or_default())
    }

    fn path(&mut self, pair: &Pair) -> Path {
        let mut names = pair.as_str().split('.').map(|name| self.names.get(name.trim_ascii()));
        let name = names.next_back().expect("a path has a name");
        Path { labels: names.collect(), name, span: self.span(pair) }
    }

    fn call(&mut self, name: &Pair, arguments: usize) -> Operation {
        let span = self.span(name);
        match FUNCTIONS.iter().find(|function| function.name == name.as_str()) {
            Some(function) if arguments == 1 => return Operation::Call(function),
            Some(function) => {
                let name = function.name;
                let message = format!("`{name}` takes one argument, not {arguments}");
                let hint = format!("a point needs brackets of its own: `{name}((x,y))`");
                self.context.report(Diagnostic::error(span, message).hint(hint));
            }
            None => {}
        }
        Operation::UnknownFunction { name: self.name(name), arguments, span }
    }
}
