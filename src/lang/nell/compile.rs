//! Turns the tree of each definition into the operations of a program.

use pest::iterators::Pair;
use rustc_hash::FxHashSet;

use super::functions::{FUNCTIONS, Function, OPERATORS};
use super::program::{Code, Operation, Program, Slot};
use super::step::Verb;
use super::syntax::{Line, Rule, for_each_definition};
use crate::lang::Presets;
use crate::source::{Context, Diagnostic, Result, Source, Span, with_stack};

type Tree<'s> = Pair<'s, Rule>;

impl<'s> Program<'s> {
    /// Reads all of `source`. `None` if it has errors, which `context` has then been told of.
    pub fn parse(
        source: &'s Source,
        mut presets: Presets,
        context: &mut Context,
    ) -> Result<Option<Self>> {
        let (mut program, mut defined) = (Self::new(), FxHashSet::default());
        let mut read_by_strings = Vec::new();
        for_each_definition(source, context, |line, tree, context| {
            program.commented.extend(line.commented_definitions());
            let is_variable = tree.as_rule() == Rule::variable;
            let (name, rest) = name_and_rest(tree);
            let code = Code { span: line.span_of(&name), ..Code::default() };
            let mut compiler = Compiler {
                program: &mut program,
                defined: &defined,
                reads: Vec::new(),
                line,
                code,
            };
            if is_variable {
                compiler.assignment(&name, rest)?;
                compiler.reads.iter().for_each(|variable| presets.note_read(variable));
                if presets.overrides(name.as_str()).is_none() {
                    compiler.program.definitions.push(compiler.code);
                }
                defined.insert(name.as_str());
            } else {
                rest.into_iter().try_for_each(|command| compiler.command(command))?;
                read_by_strings.append(&mut compiler.reads);
                compiler.program.define_string(name.as_str(), compiler.code, context);
            }
            Ok(())
        })?;
        // Wherever they stand in the file, strings run after all the variables are defined.
        read_by_strings.iter().for_each(|variable| presets.note_read(variable));
        program.preset(&presets)?;
        presets.warn_of_unused(program.variable_names(), context);
        Ok((!context.has_errors()).then_some(program))
    }

    fn define_string(&mut self, name: &'s str, code: Code, context: &mut Context) {
        let (number, span) = (self.string_number(name), code.span);
        if let Some(earlier) = self.strings[number].1.replace(code) {
            let warning = Diagnostic::warning(span, format!("`{name}` is defined again"));
            context.report(warning.label(earlier.span, "this definition is not used"));
        }
    }
}

struct Compiler<'p, 's> {
    program: &'p mut Program<'s>,
    /// The variables that earlier lines define, which are sure to have values.
    defined: &'p FxHashSet<&'s str>,
    /// The variables that this line reads.
    reads: Vec<&'s str>,
    line: Line<'s>,
    code: Code,
}

/// The first part of `tree`, which is a name, and those after it that are not punctuation.
fn name_and_rest(tree: Tree<'_>) -> (Tree<'_>, Vec<Tree<'_>>) {
    let is_punctuation =
        |rule| matches!(rule, Rule::open | Rule::close | Rule::comma | Rule::equals | Rule::colon);
    let mut parts = tree.into_inner().filter(|part| !is_punctuation(part.as_rule()));
    (parts.next().expect("the grammar puts a name first"), parts.collect())
}

impl<'s> Compiler<'_, 's> {
    fn assignment(&mut self, name: &Tree<'s>, value: Vec<Tree<'s>>) -> Result<()> {
        let span = self.line.span_of(name);
        if name.as_str().bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Diagnostic::error(span, "a number cannot be the name of a variable"));
        }
        let [from] = self.values(value)?;
        let to = self.program.variable(name.as_str());
        self.code.push(Operation::Copy { from, to }, span);
        Ok(())
    }

    fn command(&mut self, tree: Tree<'s>) -> Result<()> {
        let (rule, span) = (tree.as_rule(), self.line.span_of(&tree));
        let (name, arguments) =
            if rule == Rule::mark { (tree, Vec::new()) } else { name_and_rest(tree) };
        match (rule, name.as_str()) {
            (Rule::assignment, _) => {
                self.program.assigns = true;
                self.assignment(&name, arguments)?;
            }
            (Rule::substitution, string) => {
                let [count] = self.values(arguments)?;
                let string = self.program.string_number(string);
                self.code.push(Operation::Substitute { string, count }, self.line.span_of(&name));
            }
            (_, word) => {
                let verb = Verb::named(word).ok_or_else(|| self.unknown_command(&name))?;
                check_count(word, verb.parameters(), arguments.len(), span)?;
                let values = self.values(arguments)?;
                self.code.push(Operation::Step(verb, values), span);
            }
        }
        Ok(())
    }

    fn unknown_command(&self, name: &Tree) -> Diagnostic {
        let (word, span) = (name.as_str(), self.line.span_of(name));
        let error = Diagnostic::error(span, format!("unknown command `{word}`"));
        match self.program.string(word) {
            Some(_) => error.hint(format!("to run that string, write `S({word},1)`")),
            None => error.suggest(word, Verb::names().chain(["S", "A"])),
        }
    }

    /// The slots of `trees`, followed by the default slot if there are fewer than are asked for.
    fn values<const COUNT: usize>(
        &mut self,
        trees: impl IntoIterator<Item = Tree<'s>>,
    ) -> Result<[Slot; COUNT]> {
        let mut slots = [Slot::default(); COUNT];
        for (slot, tree) in slots.iter_mut().zip(trees) {
            *slot = self.value(tree)?;
        }
        Ok(slots)
    }

    /// Adds the operations that work out `tree`, and says where they leave its value.
    fn value(&mut self, tree: Tree<'s>) -> Result<Slot> {
        with_stack(|| match tree.as_rule() {
            Rule::number => match tree.as_str().parse::<f64>() {
                Ok(number) if number.is_finite() => Ok(self.program.new_slot(number)),
                _ => Err(Diagnostic::error(self.line.span_of(&tree), "this number is too large")),
            },
            Rule::reference => self.reference(tree),
            Rule::power => self.power(tree),
            _ => self.chain(tree),
        })
    }

    /// Values with operators between them, grouped to the left.
    fn chain(&mut self, tree: Tree<'s>) -> Result<Slot> {
        let mut parts = tree.into_inner();
        let [mut left] = self.values(parts.next())?;
        while let Some(operator) = parts.next() {
            let [right] = self.values(parts.next())?;
            left = self.operator(&operator, left, right);
        }
        Ok(left)
    }

    /// All the values are worked out, and then the powers and signs are taken from the right.
    fn power(&mut self, tree: Tree<'s>) -> Result<Slot> {
        let (mut waiting, mut value) = (Vec::new(), Slot::default());
        for part in tree.into_inner() {
            match part.as_rule() {
                Rule::sign | Rule::raise => waiting.push((value, part)),
                Rule::open | Rule::close => {}
                _ => value = self.value(part)?,
            }
        }
        for (base, symbol) in waiting.iter().rev() {
            if symbol.as_rule() == Rule::raise {
                value = self.operator(symbol, *base, value);
            } else if symbol.as_str() == "-" {
                let from = std::mem::replace(&mut value, self.program.new_slot(0.0));
                self.code.push(Operation::Negate { from, to: value }, self.line.span_of(symbol));
            }
        }
        Ok(value)
    }

    fn operator(&mut self, symbol: &Tree, left: Slot, right: Slot) -> Slot {
        let function =
            find(&OPERATORS, symbol.as_str()).expect("the grammar has no other operators");
        let (from, to) = ([left, right, Slot::default()], self.program.new_slot(0.0));
        self.code.push(Operation::Call { function, from, to }, self.line.span_of(symbol));
        to
    }

    fn reference(&mut self, tree: Tree<'s>) -> Result<Slot> {
        let (span, is_call) = (self.line.span_of(&tree), tree.as_str().contains('('));
        let (name, arguments) = name_and_rest(tree);
        match name.as_str() {
            variable if !is_call => {
                let slot = self.program.variable(variable);
                self.reads.push(variable);
                if !self.defined.contains(variable) {
                    self.code.push(Operation::Check(slot), span);
                }
                Ok(slot)
            }
            "if" => self.choice(arguments, span),
            word => {
                let function = find(&FUNCTIONS, word).ok_or_else(|| {
                    let message = format!("unknown function `{word}`");
                    Diagnostic::error(self.line.span_of(&name), message)
                        .suggest(word, FUNCTIONS.iter().map(|known| known.name).chain(["if"]))
                })?;
                check_count(word, function.parameters, arguments.len(), span)?;
                let (from, to) = (self.values(arguments)?, self.program.new_slot(0.0));
                self.code.push(Operation::Call { function, from, to }, span);
                Ok(to)
            }
        }
    }

    /// `if(test,then,else)`, which leaves the other branch alone.
    fn choice(&mut self, arguments: Vec<Tree<'s>>, span: Span) -> Result<Slot> {
        check_count("if", &["test", "then", "else"], arguments.len(), span)?;
        let (mut arguments, to) = (arguments.into_iter(), self.program.new_slot(0.0));
        let [test] = self.values(arguments.next())?;
        // Each branch starts with a skip over it, whose target is known only afterwards.
        let mut starts = [0; 2];
        for start in &mut starts {
            *start = self.code.operations.len();
            self.code.push(Operation::Skip { unless: test, target: 0 }, span);
            let [from] = self.values(arguments.next())?;
            self.code.push(Operation::Copy { from, to }, span);
        }
        let ([first, second], operations) = (starts, &mut self.code.operations);
        operations[first].0 = Operation::Skip { unless: test, target: second + 1 };
        operations[second].0 =
            Operation::Skip { unless: Slot::default(), target: operations.len() };
        Ok(to)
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
