//! Groups the flat run of operands and operators that the grammar gives, by precedence and type.

use super::super::builtins::internal::DEGREES_OF_RADIANS;
use super::super::memory::{Slot, Type};
use super::super::program::{Binary, Op};
use super::super::syntax::{Node, Rule, string};
use super::Compiler;
use super::emit::{Operand, Origin};
use super::errors::{expect, old_syntax};
use super::names::Meaning;
use crate::source::{Diagnostic, Limit, Result, Span, with_stack};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// The `|` that ends the middle of a choice.
    Bar,
    Choice,
    Or,
    And,
    Not,
    Comparison,
    Join,
    Sum,
    Product,
    Modulo,
    Sign,
    Power,
}

/// How tightly an infix operator binds, and how tightly those in its right operand must.
fn levels(operator: &str) -> (Level, Level) {
    use Level::*;
    match operator {
        "|" => (Bar, Bar),
        "?" => (Choice, Choice),
        "or" => (Or, And),
        "and" => (And, Not),
        "." => (Join, Sum),
        "+" | "-" => (Sum, Product),
        "*" | "/" => (Product, Modulo),
        "mod" => (Modulo, Sign),
        "^" => (Power, Power),
        _ => (Comparison, Join),
    }
}

/// What is left of one `expression` of the grammar.
pub struct Tokens<'n> {
    rest: &'n [Node<'n>],
    /// Whether another term may follow with nothing between, as after `draw`.
    among_terms: bool,
    end: Span,
}

impl<'n> Tokens<'n> {
    pub fn new(expression: &'n Node, among_terms: bool) -> Self {
        Self { rest: &expression.children, among_terms, end: expression.span }
    }

    pub fn rest(&self) -> &'n [Node<'n>] {
        self.rest
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(&Node) -> bool) -> Option<&'n Node<'n>> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        self.rest = rest;
        Some(first)
    }

    pub fn next_of(&mut self, rule: Rule) -> Option<&'n Node<'n>> {
        self.next_if(|token| token.rule == rule)
    }

    fn next_operator(&mut self, text: &str) -> Option<&'n Node<'n>> {
        self.next_if(|token| token.rule == Rule::infix && token.text == text)
    }
}

impl Compiler<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Node) -> Result<Operand> {
        let mut tokens = Tokens::new(expression, false);
        let value = self.term(&mut tokens)?;
        match tokens.rest {
            [] => Ok(value),
            [extra, ..] => Err(Diagnostic::error(extra.span, "this `|` has no `?` before it")),
        }
    }

    pub(super) fn expression_of(&mut self, kind: Type, expression: &Node) -> Result<Operand> {
        expect(kind, self.expression(expression)?)
    }

    pub(super) fn expressions(&mut self, expressions: &[Node]) -> Result<Vec<Operand>> {
        expressions.iter().map(|expression| self.expression(expression)).collect()
    }

    /// One value, with its unit if it is an angle.
    pub(super) fn term(&mut self, tokens: &mut Tokens) -> Result<Operand> {
        let value = self.operation(tokens, Level::Choice)?;
        let Some(unit) = tokens.next_of(Rule::unit) else { return Ok(value) };
        let span = expect(Type::Number, value)?.span.to(unit.span);
        Ok(match unit.text {
            "rad" => self.code.apply(&DEGREES_OF_RADIANS, &[value], span),
            _ => Operand { slot: Slot { kind: Type::Angle, at: value.at() }, span, ..value },
        })
    }

    /// An operand, and the operators after it that bind at least as tightly as `min_level`.
    fn operation(&mut self, tokens: &mut Tokens, min_level: Level) -> Result<Operand> {
        let mut left = self.operand(tokens)?;
        loop {
            let takes_minus =
                !tokens.among_terms || matches!(left.kind(), Type::Number | Type::Vector);
            let applies = |token: &Node| {
                token.rule == Rule::infix
                    && levels(token.text).0 >= min_level
                    && (takes_minus || token.text != "-")
            };
            let Some(operator) = tokens.next_if(applies) else { return Ok(left) };
            left = self.infix(left, operator, tokens)?;
        }
    }

    /// `operation`, where the text can make it recurse without brackets.
    fn nested(&mut self, tokens: &mut Tokens, min_level: Level, operator: Span) -> Result<Operand> {
        self.depth += 1;
        self.context.limits.check(Limit::Nesting, self.depth, operator)?;
        let value = with_stack(|| self.operation(tokens, min_level));
        self.depth -= 1;
        value
    }

    fn infix(&mut self, left: Operand, operator: &Node, tokens: &mut Tokens) -> Result<Operand> {
        let level = levels(operator.text).1;
        let right = match level {
            Level::Choice => return self.choice(left, operator.span, tokens),
            Level::Power => self.nested(tokens, level, operator.span)?,
            _ => self.operation(tokens, level)?,
        };
        let mut span = left.span.to(right.span);
        match operator.text {
            "." => {
                let mut parts = vec![left, right];
                while tokens.next_operator(".").is_some() {
                    let part = self.operation(tokens, level)?;
                    span = span.to(part.span);
                    parts.push(part);
                }
                self.builtin(".", &parts, span)
            }
            "!=" if left.kind() != Type::Number => {
                let equal = self.builtin("==", &[left, right], span)?;
                self.builtin("not", &[equal], span)
            }
            name => self.builtin(name, &[left, right], span),
        }
    }

    /// `condition ? x | y`, of which all three are always worked out.
    fn choice(&mut self, condition: Operand, mark: Span, tokens: &mut Tokens) -> Result<Operand> {
        expect(Type::Assertion, condition)?;
        let first = expect(Type::Number, self.nested(tokens, Level::Choice, mark)?)?;
        if tokens.next_operator("|").is_none() {
            return Err(Diagnostic::error(mark, "this `?` has no `|` after it")
                .hint("a choice is written `x > 0 ? x | -x`"));
        }
        let second = expect(Type::Number, self.nested(tokens, Level::Choice, mark)?)?;
        self.code.consume(&[condition, first, second]);
        let result = self.code.temporary(Type::Number, condition.span.to(second.span));
        let choices = Binary { left: first.at(), right: second.at(), to: result.at() };
        self.code.emit(Op::Select { condition: condition.at(), choices }, result.span);
        Ok(result)
    }

    fn operand(&mut self, tokens: &mut Tokens) -> Result<Operand> {
        let end = tokens.end;
        let token =
            tokens.next_if(|_| true).ok_or_else(|| Diagnostic::error(end, "a value is missing"))?;
        match token.rule {
            Rule::number => {
                Ok(self.code.number(token.text.parse().unwrap_or(f64::NAN), token.span))
            }
            Rule::string => {
                let text =
                    string::value(token.text, self.settings.strings.math_shift(), token.span)?;
                self.context.limits.check(Limit::StringSize, text.len(), token.span)?;
                Ok(self.code.string(&text, token.span))
            }
            Rule::group => Ok(Operand { span: token.span, ..self.bracketed(token)? }),
            Rule::name => self.named_operand(token, tokens),
            _ if token.text == "not" => {
                let assertion = self.nested(tokens, Level::Not, token.span)?;
                self.builtin("not", &[assertion], token.span.to(assertion.span))
            }
            _ if token.text == "-" => self.negation(token.span, tokens),
            _ => Err(Diagnostic::error(
                token.span,
                format!("expected a value, found `{}`", self.written(token.span)),
            )),
        }
    }

    fn negation(&mut self, sign: Span, tokens: &mut Tokens) -> Result<Operand> {
        let value = self.nested(tokens, Level::Sign, sign)?;
        let span = sign.to(value.span);
        if value.origin == Origin::Constant && value.kind() == Type::Number {
            return Ok(self.code.number(-self.code.program.memory.get::<f64>(value.at()), span));
        }
        self.builtin("-", &[value], span)
    }

    /// The one expression inside round or square brackets.
    pub(super) fn bracketed(&mut self, brackets: &Node) -> Result<Operand> {
        match &brackets.children[..] {
            [expression] => with_stack(|| self.expression(expression)),
            [] => Err(Diagnostic::error(brackets.span, "these brackets hold no value")),
            _ => Err(old_syntax(brackets.span, "only a function takes a list in brackets").hint(
                "a command's arguments have no brackets, and a point is written `point(x, y)`",
            )),
        }
    }

    fn named_operand(&mut self, name: &Node, tokens: &mut Tokens) -> Result<Operand> {
        if let Some(index) = tokens.next_of(Rule::index) {
            let set = expect(Type::Set, self.value_of(name)?)?;
            let position = expect(Type::Number, self.bracketed(index)?)?;
            return self.builtin("element", &[set, position], name.span.to(index.span));
        }
        let is_variable = matches!(self.names.meaning(name.text), Meaning::Variable(_));
        if !(is_variable && tokens.among_terms)
            && let Some(arguments) = tokens.next_of(Rule::group)
        {
            return with_stack(|| self.function_call(name, arguments));
        }
        let is_tex = self.settings.target.is_tex();
        let truth = match name.text {
            _ if is_variable => return self.value_of(name),
            "pi" => return Ok(self.code.number(std::f64::consts::PI, name.span)),
            "empty" => return Ok(self.code.empty_set(name.span)),
            "true" => true,
            "false" => false,
            "eps" => !is_tex,
            "pstricks" => is_tex,
            "display" => self.settings.display,
            _ => return Err(self.not_a_value(name)),
        };
        Ok(self.code.constant(truth, name.span))
    }
}
