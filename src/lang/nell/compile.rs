//! Turns the tree of each definition into operations on a stack of values.

use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::functions::{FUNCTIONS, Function, OPERATORS};
use super::program::{Code, Operation, Program};
use super::step::Verb;
use super::syntax::{Line, Rule, for_each_definition};
use crate::source::{Context, Diagnostic, Result, Source, Span, with_stack};

/// Numbers the names of one kind in the order in which they are met.
#[derive(Default)]
pub struct Names<'s> {
    pub in_order: Vec<&'s str>,
    numbers: FxHashMap<&'s str, usize>,
}

impl<'s> Names<'s> {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    fn number(&mut self, name: &'s str) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.in_order.push(name);
            self.in_order.len() - 1
        })
    }
}

impl<'s> Program<'s> {
    /// Reads all of `source`. `None` if it has mistakes, which `context` has then been told of.
    pub fn parse(source: &'s Source, context: &mut Context) -> Result<Option<Self>> {
        let mut program = Self::default();
        for_each_definition(source, context, |line, tree, context| {
            let is_string = tree.as_rule() == Rule::string;
            let mut compiler = Compiler { program: &mut program, line, code: Code::default() };
            let name = compiler.definition(tree)?;
            let code = compiler.code;
            if is_string {
                program.define_string(name.as_str(), line.span_of(&name), code, context);
            } else {
                program.definitions.push(code);
            }
            Ok(())
        })?;
        Ok((!context.has_errors()).then_some(program))
    }

    fn define_string(&mut self, name: &'s str, span: Span, code: Code, context: &mut Context) {
        let number = self.string_names.number(name);
        self.strings.resize_with(self.string_names.in_order.len(), || None);
        if let Some(earlier) = self.strings[number].replace(Code { span, ..code }) {
            let warning = Diagnostic::warning(span, format!("`{name}` is defined again"));
            context.report(warning.label(earlier.span, "this definition is not used"));
        }
    }
}

struct Compiler<'p, 's> {
    program: &'p mut Program<'s>,
    line: Line<'s>,
    code: Code,
}

type Tree<'s> = Pair<'s, Rule>;

/// The first part of `tree`, which is a name, and those after it that are not punctuation.
fn name_and_rest(tree: Tree<'_>) -> (Tree<'_>, Vec<Tree<'_>>) {
    let is_punctuation =
        |rule| matches!(rule, Rule::open | Rule::close | Rule::comma | Rule::equals | Rule::colon);
    let mut parts = tree.into_inner().filter(|part| !is_punctuation(part.as_rule()));
    (parts.next().expect("the grammar puts a name first"), parts.collect())
}

impl<'s> Compiler<'_, 's> {
    /// Gives the name that is defined.
    fn definition(&mut self, tree: Tree<'s>) -> Result<Tree<'s>> {
        let is_variable = tree.as_rule() == Rule::variable;
        let (name, rest) = name_and_rest(tree);
        if is_variable {
            self.assignment(&name, rest)?;
        } else {
            rest.into_iter().try_for_each(|command| self.command(command))?;
        }
        Ok(name)
    }

    fn assignment(&mut self, name: &Tree<'s>, value: Vec<Tree<'s>>) -> Result<()> {
        let span = self.line.span_of(name);
        if name.as_str().bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Diagnostic::error(span, "a number cannot be the name of a variable"));
        }
        self.values(value)?;
        let variable = self.program.variable_names.number(name.as_str());
        self.code.push(Operation::Store(variable), span);
        Ok(())
    }

    fn command(&mut self, tree: Tree<'s>) -> Result<()> {
        let (rule, span) = (tree.as_rule(), self.line.span_of(&tree));
        let (name, arguments) =
            if rule == Rule::mark { (tree, Vec::new()) } else { name_and_rest(tree) };
        match (rule, name.as_str()) {
            (Rule::assignment, _) => self.assignment(&name, arguments)?,
            (Rule::substitution, string) => {
                self.values(arguments)?;
                let string = self.program.string_names.number(string);
                self.code.push(Operation::Substitute(string), self.line.span_of(&name));
            }
            (_, word) => {
                let verb = Verb::named(word).ok_or_else(|| self.unknown_command(&name))?;
                check_count(word, verb.parameters(), arguments.len(), span)?;
                self.values(arguments)?;
                self.code.push(Operation::Step(verb), span);
            }
        }
        Ok(())
    }

    fn unknown_command(&self, name: &Tree) -> Diagnostic {
        let (word, span) = (name.as_str(), self.line.span_of(name));
        let error = Diagnostic::error(span, format!("unknown command `{word}`"));
        match self.program.string_names.find(word) {
            Some(_) => error.hint(format!("to run that string, write `S({word},1)`")),
            None => error.suggest(word, Verb::names().chain(["S", "A"])),
        }
    }

    fn values(&mut self, trees: impl IntoIterator<Item = Tree<'s>>) -> Result<()> {
        trees.into_iter().try_for_each(|tree| self.value(tree))
    }

    /// Adds the operations that leave the value of `tree` on the stack.
    fn value(&mut self, tree: Tree<'s>) -> Result<()> {
        with_stack(|| match tree.as_rule() {
            Rule::number => {
                let span = self.line.span_of(&tree);
                let number = tree.as_str().parse().ok().filter(|number: &f64| number.is_finite());
                let too_large = || Diagnostic::error(span, "this number is too large");
                self.code.push(Operation::Number(number.ok_or_else(too_large)?), span);
                Ok(())
            }
            Rule::reference => self.reference(tree),
            Rule::power => self.power(tree),
            _ => self.chain(tree),
        })
    }

    /// Values with operators between them, grouped to the left.
    fn chain(&mut self, tree: Tree<'s>) -> Result<()> {
        let mut parts = tree.into_inner();
        self.values(parts.next())?;
        while let Some(operator) = parts.next() {
            self.values(parts.next())?;
            self.operator(&operator);
        }
        Ok(())
    }

    /// All the values go on the stack, and then the powers and signs are taken from the right.
    fn power(&mut self, tree: Tree<'s>) -> Result<()> {
        let mut waiting = Vec::new();
        for part in tree.into_inner() {
            match part.as_rule() {
                Rule::sign | Rule::raise => waiting.push(part),
                Rule::open | Rule::close => {}
                _ => self.value(part)?,
            }
        }
        for symbol in waiting.iter().rev() {
            match symbol.as_str() {
                "^" => self.operator(symbol),
                "-" => self.code.push(Operation::Negate, self.line.span_of(symbol)),
                _ => {}
            }
        }
        Ok(())
    }

    fn operator(&mut self, symbol: &Tree) {
        let operator =
            find(&OPERATORS, symbol.as_str()).expect("the grammar has no other operators");
        self.code.push(Operation::Call(operator), self.line.span_of(symbol));
    }

    fn reference(&mut self, tree: Tree<'s>) -> Result<()> {
        let (span, is_call) = (self.line.span_of(&tree), tree.as_str().contains('('));
        let (name, arguments) = name_and_rest(tree);
        let operation = match name.as_str() {
            variable if !is_call => Operation::Load(self.program.variable_names.number(variable)),
            "if" => return self.choice(arguments, span),
            word => {
                let function = find(&FUNCTIONS, word).ok_or_else(|| {
                    Diagnostic::error(
                        self.line.span_of(&name),
                        format!("unknown function `{word}`"),
                    )
                    .suggest(word, FUNCTIONS.iter().map(|known| known.name).chain(["if"]))
                })?;
                check_count(word, function.parameters, arguments.len(), span)?;
                self.values(arguments)?;
                Operation::Call(function)
            }
        };
        self.code.push(operation, span);
        Ok(())
    }

    /// `if(test,then,else)`, which leaves the other branch alone.
    fn choice(&mut self, arguments: Vec<Tree<'s>>, span: Span) -> Result<()> {
        check_count("if", &["test", "then", "else"], arguments.len(), span)?;
        let mut jumps = Vec::new();
        for argument in arguments {
            self.value(argument)?;
            jumps.push(self.code.operations.len());
            if jumps.len() < 3 {
                self.code.push(Operation::Jump(0), span);
            }
        }
        self.code.operations[jumps[0]].0 = Operation::JumpIfZero(jumps[1] + 1);
        self.code.operations[jumps[1]].0 = Operation::Jump(jumps[2]);
        Ok(())
    }
}

fn find(table: &'static [Function], name: &str) -> Option<&'static Function> {
    table.iter().find(|function| function.name == name)
}

fn check_count(name: &str, parameters: &[&str], given: usize, span: Span) -> Result<()> {
    let wanted = match parameters.len() {
        count if count == given => return Ok(()),
        0 => "no values".into(),
        1 => "1 value".into(),
        count => format!("{count} values"),
    };
    let error = Diagnostic::error(span, format!("`{name}` takes {wanted}, not {given}"));
    Err(error.hint(format!("write `{name}({})`", parameters.join(","))))
}
