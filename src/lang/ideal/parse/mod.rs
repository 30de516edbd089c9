//! The text of one picture in; its definitions and dot lines out, in order.
//!
//! Each syntax error is reported and its statement left out, so that one run finds them all and
//! later pictures still have the boxes that this one defines.

mod errors;
mod expression;
mod scan;

use std::ops::Range;
use std::rc::Rc;

use pest::Parser as _;

use super::names::{Name, NameTable, Names};
use super::syntax::{
    Action, Alignment, Block, Caption, Equation, Expression, Pen, Placement, Side, Vertex,
};
use crate::source::{Context, Diagnostic, Limit, Result, Source, Span, with_stack};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "lang/ideal/parse/ideal.pest"]
    pub struct Grammar;
}

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// What parsing one byte costs.
const STEPS_PER_BYTE: u64 = 16;
/// The most memory that parsing one byte needs, counted in points.
const POINTS_PER_BYTE: usize = 4;

pub enum Item {
    Definition(Box<Block>),
    DotLine(Span),
}

struct Parser<'a, 'w> {
    source: &'a Source,
    /// What the grammar reads, and where in the source it starts.
    text: &'a str,
    start: usize,
    names: &'a mut Names,
    context: &'a mut Context<'w>,
}

pub fn parse(
    source: &Source,
    range: Range<usize>,
    names: &mut Names,
    context: &mut Context,
) -> Result<Vec<Item>> {
    let (start, span) = (range.start, source.span(range.clone()));
    let scanned = scan::scan(source, range, context)?;
    let token_bytes = scanned.text.bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
    context.spend(STEPS_PER_BYTE * token_bytes as u64, span)?;
    context.limits.check(Limit::Points, POINTS_PER_BYTE * token_bytes, span)?;
    // The grammar skips what it cannot parse, so only its guard on the stack can make it fail.
    let pairs = Grammar::parse(Rule::program, &scanned.text)
        .map_err(|_| Diagnostic::error(span, "this picture is nested too deeply to be read"))?;

    let mut parser = Parser { source, text: &scanned.text, start, names, context };
    let mut dot_lines = scanned.dot_lines.into_iter().peekable();
    let mut items = Vec::new();
    for pair in pairs {
        // A definition takes effect at its closing brace, after any directive inside it.
        let end = parser.span(&pair).end;
        items.extend(
            std::iter::from_fn(|| dot_lines.next_if(|line| line.start < end)).map(Item::DotLine),
        );
        match pair.as_rule() {
            Rule::block => items.push(Item::Definition(Box::new(parser.block(pair)))),
            Rule::skipped | Rule::stray_brace => parser.explain(&pair, Rule::lone_definition),
            _ => {}
        }
    }
    items.extend(dot_lines.map(Item::DotLine));
    Ok(items)
}

/// The first part of `pair` that is a `rule`, which the grammar guarantees.
fn part<'t>(pair: &Pair<'t>, rule: Rule) -> Pair<'t> {
    parts(pair, rule).next().expect("the grammar requires this part")
}

fn parts<'t>(pair: &Pair<'t>, rule: Rule) -> impl Iterator<Item = Pair<'t>> + use<'t> {
    pair.clone().into_inner().filter(move |part| part.as_rule() == rule)
}

fn has(pair: &Pair, rule: Rule) -> bool {
    parts(pair, rule).next().is_some()
}

impl Parser<'_, '_> {
    fn span(&self, pair: &Pair) -> Span {
        let start = self.start + pair.as_span().start();
        self.source.span(start..start + pair.as_str().trim_ascii_end().len())
    }

    fn name(&mut self, pair: &Pair) -> Name {
        self.names.get(pair.as_str())
    }

    fn block(&mut self, pair: Pair) -> Block {
        let name = part(&pair, Rule::name);
        let mut block = Block {
            name: self.name(&name),
            span: self.span(&name),
            end: self.span(&pair).end,
            variables: NameTable::default(),
            variable_count: 0,
            equations: Vec::new(),
            children: Vec::new(),
            labels: NameTable::default(),
            actions: Vec::new(),
            opaque: None,
            boundary: None,
        };
        let mut variables = Vec::new();
        for statement in pair.into_inner() {
            if statement.as_rule() == Rule::declaration {
                variables.extend(parts(&statement, Rule::name).map(|name| self.name(&name)));
            } else {
                self.statement(&statement, &mut block);
            }
        }
        block.variable_count = variables.len() as u32;
        block.variables = NameTable::new(variables.into_iter().zip(0..).collect());
        let labels = block.children.iter().zip(0..);
        let labels = labels.filter_map(|(child, number)| Some((child.label.clone()?, number)));
        block.labels = NameTable::new(labels.collect());
        block
    }

    fn statement(&mut self, pair: &Pair, block: &mut Block) {
        match pair.as_rule() {
            Rule::equation => {
                let is_quiet = pair.as_str().contains('~');
                block.equations.push(Equation { sides: self.expressions(pair), is_quiet });
            }
            Rule::placement => {
                block.actions.push(Action::Place(block.children.len()));
                block.children.push(Placement {
                    label: parts(pair, Rule::label).next().map(|label| self.name(&label)),
                    is_constructed: has(pair, Rule::construct),
                    block: with_stack(|| self.block(part(pair, Rule::block))),
                });
            }
            Rule::conn => block.actions.push(self.conn(pair)),
            Rule::spline => block.actions.push(Action::Spline(self.expressions(pair))),
            Rule::caption => block.actions.push(self.caption(pair)),
            Rule::draw => {
                let label = part(pair, Rule::name);
                block.actions.push(Action::Draw(self.name(&label), self.span(&label)));
            }
            Rule::opaque => {
                let side = if has(pair, Rule::exterior) { Side::Exterior } else { Side::Interior };
                block.opaque.get_or_insert((side, self.span(pair)));
            }
            Rule::boundary => {
                block.boundary.get_or_insert(self.boundary(pair));
            }
            Rule::skipped => self.explain(pair, Rule::lone_statement),
            Rule::unclosed => {
                let message = format!("the block of `{}` is never closed", block.name);
                self.context
                    .report(Diagnostic::error(block.span, message).hint("a `}` is missing"));
            }
            _ => {}
        }
    }

    fn expressions(&mut self, pair: &Pair) -> Vec<Expression> {
        let mut expressions = Vec::with_capacity(2);
        expressions.extend(parts(pair, Rule::expression).map(|part| self.expression(part)));
        expressions
    }

    fn conn(&mut self, pair: &Pair) -> Action {
        let path = self.expressions(pair);
        let Some(pen) = parts(pair, Rule::pen).next() else {
            return Action::Conn(path);
        };
        let [count, start, end] =
            self.expressions(&pen).try_into().expect("a pen has three expressions");
        let block = with_stack(|| self.block(part(&pen, Rule::block)));
        Action::Pen(Box::new(Pen { path, count, block, ends: [start, end] }))
    }

    fn caption(&mut self, pair: &Pair) -> Action {
        let string = part(pair, Rule::string);
        let alignment = match (has(pair, Rule::left), has(pair, Rule::right)) {
            (true, _) => Alignment::Left,
            (_, true) => Alignment::Right,
            _ => Alignment::Center,
        };
        let caption =
            Caption { text: unquote(string.as_str()), alignment, span: self.span(&string) };
        Action::Caption(Rc::new(caption), self.expression(part(pair, Rule::expression)))
    }

    fn boundary(&mut self, pair: &Pair) -> Vec<Vertex> {
        let (mut vertices, mut is_through) = (Vec::new(), false);
        for part in pair.clone().into_inner() {
            let rule = part.as_rule();
            if rule == Rule::expression {
                vertices.push(Vertex { point: self.expression(part), is_through });
            }
            is_through = rule == Rule::through;
        }
        vertices
    }
}

/// The text of a string, on one line.
fn unquote(string: &str) -> String {
    let mut characters = string.chars();
    let (opening, _) = (characters.next(), characters.next_back());
    let text = characters.as_str().replace('\n', " ");
    match opening {
        Some('"') => text.replace("\\\"", "\""),
        Some('\'') => text.replace("\\'", "'"),
        _ => text,
    }
}
