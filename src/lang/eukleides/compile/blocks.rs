//! Conditions, loops and loci: everything that ends with `end`.

use super::super::builtins::internal::{LOCUS_INTERVALS, REVERSED};
use super::super::memory::{Address, Type};
use super::super::paint::DrawOptions;
use super::super::program::{Binary, Op};
use super::super::syntax::{Node, Rule};
use super::Compiler;
use super::drawing::Verb;
use super::emit::Operand;
use super::errors::expect;
use super::names::NameId;
use crate::source::{Diagnostic, Limit, Result, Span};

const DEFAULT_LOCUS_INTERVALS: f64 = 120.0;

pub struct Block {
    kind: Kind,
    /// Its header.
    pub span: Span,
    /// How many temporaries stay in use throughout.
    pub live: usize,
    assigned: usize,
}

pub enum Kind {
    If {
        /// The jump past the current branch; after `else` there is none.
        skip: Option<u32>,
        exits: Vec<u32>,
    },
    Loop(Loop),
    Locus {
        turns: Loop,
        puts: Vec<u32>,
        points: Operand,
        name: NameId,
    },
    Definition,
    Objects(Verb, DrawOptions),
    /// Its header had an error.
    Skipped,
}

impl Block {
    pub fn is_skipped(&self) -> bool {
        matches!(self.kind, Kind::Skipped)
    }
}

pub struct Loop {
    start: u32,
    exit: u32,
    /// The sum that moves the counter on.
    advance: Option<Binary>,
}

impl Compiler<'_, '_> {
    pub(super) fn open_block(&mut self, kind: Kind, span: Span) -> Result<()> {
        let assigned = self.names.assigned.mark();
        self.blocks.push(Block { kind, span, live: self.code.live.len(), assigned });
        self.context.limits.check(Limit::Nesting, self.blocks.len(), span)
    }

    /// The header of the `draw` or `label` block that is open, if one is.
    pub(super) fn object_block(&self) -> Option<(Verb, DrawOptions)> {
        match self.blocks.last()?.kind {
            Kind::Objects(verb, options) => Some((verb, options)),
            _ => None,
        }
    }

    /// The jump that is taken unless the assertion in `header` holds.
    fn condition(&mut self, header: &Node) -> Result<u32> {
        let condition = expect(Type::Assertion, self.expression(&header.children[0])?)
            .map_err(|error| error.hint("compare values with `==`, `!=`, `<` or `>`"))?;
        Ok(self.code.jump_unless(condition))
    }

    pub(super) fn open_if(&mut self, header: &Node) -> Result<()> {
        let skip = Some(self.condition(header)?);
        self.open_block(Kind::If { skip, exits: Vec::new() }, header.span)
    }

    pub(super) fn next_branch(&mut self, header: &Node) -> Result<()> {
        let Some(block) = self.blocks.pop_if(|block| matches!(block.kind, Kind::If { .. })) else {
            let stray = Diagnostic::error(header.span, "this branch belongs to no `if`");
            return match self.blocks.last() {
                Some(block) if block.is_skipped() => self.branch_condition(header).map(|_| ()),
                Some(block) => Err(stray.label(block.span, "this block has no `end` yet")),
                None => Err(stray),
            };
        };
        let Block { kind: Kind::If { skip, mut exits }, span, live, assigned } = block else {
            unreachable!("only an `if` was taken");
        };
        let message = "nothing but `end` can follow the `else` branch";
        let skip = skip.ok_or_else(|| Diagnostic::error(header.span, message))?;
        self.names.assigned.rewind(assigned);
        exits.push(self.code.emit(Op::Jump { target: 0 }, header.span));
        self.code.land(skip);
        let skip = self.branch_condition(header)?;
        self.blocks.push(Block { kind: Kind::If { skip, exits }, span, live, assigned });
        Ok(())
    }

    fn branch_condition(&mut self, header: &Node) -> Result<Option<u32>> {
        (header.rule == Rule::elseif_header).then(|| self.condition(header)).transpose()
    }

    pub(super) fn open_while(&mut self, header: &Node) -> Result<()> {
        let start = self.code.here();
        let exit = self.condition(header)?;
        self.open_block(Kind::Loop(Loop { start, exit, advance: None }), header.span)
    }

    /// The number that `expression` gives, or else `default`, safe from what the block assigns.
    fn pinned_number(
        &mut self,
        expression: Option<&Node>,
        default: f64,
        span: Span,
    ) -> Result<Operand> {
        let Some(expression) = expression else { return Ok(self.code.number(default, span)) };
        let number = self.expression_of(Type::Number, expression)?;
        Ok(self.code.pin(number))
    }

    /// The test at the top of a loop that began at `start` and counts by `step` as far as `limit`.
    fn counted(
        &mut self,
        start: u32,
        counter: Address,
        limit: Operand,
        step: Operand,
        span: Span,
    ) -> Loop {
        let exit = self
            .code
            .emit(Op::JumpIfPast { counter, limit: limit.at(), step: step.at(), target: 0 }, span);
        Loop { start, exit, advance: Some(Binary { left: counter, right: step.at(), to: counter }) }
    }

    /// The limit and the step are worked out anew for each turn.
    pub(super) fn open_for(&mut self, header: &Node) -> Result<()> {
        let parts = &header.children;
        let first = self.expression_of(Type::Number, &parts[1])?;
        let counter = self.declare(&parts[0], Type::Number)?;
        self.code.store(first, counter.at);
        let start = self.code.here();
        let limit = self.expression_of(Type::Number, &parts[2])?;
        let step = self.pinned_number(parts.get(3), 1.0, header.span)?;
        let turns = self.counted(start, counter.at, limit, step, header.span);
        self.open_block(Kind::Loop(turns), header.span)
    }

    pub(super) fn open_each(&mut self, header: &Node) -> Result<()> {
        let span = header.span;
        let set = self.expression_of(Type::Set, &header.children[1])?;
        let set = self.code.pin(set);
        let [zero, one] = [0.0, 1.0].map(|value| self.code.number(value, span));
        // The index is made first, so that `card` does not take the set to be used up.
        let index = self.code.duplicate(zero);
        let count = self.builtin("card", &[set], span)?;
        let last = self.builtin("-", &[count, one], span)?;
        let turns = self.counted(self.code.here(), index.at(), last, one, span);
        self.open_block(Kind::Loop(turns), span)?;
        let point = self.builtin("element", &[set, index], span)?;
        let variable = self.declare(&header.children[0], Type::Point)?;
        self.code.store(point, variable.at);
        Ok(())
    }

    /// The body runs from the last value of the parameter to the first, as scripts may rely on.
    pub(super) fn open_locus(&mut self, header: &Node) -> Result<()> {
        let (parts, span) = (&header.children, header.span);
        let name = self.variable_id(&parts[0])?;
        let first = self.pinned_number(parts.get(2), 0.0, span)?;
        let last = self.pinned_number(parts.get(3), 0.0, span)?;
        let wanted = self.pinned_number(parts.get(4), DEFAULT_LOCUS_INTERVALS, span)?;
        let index = self.code.apply(&LOCUS_INTERVALS, &[wanted], wanted.span);
        let stride = self.code.temporary(Type::Number, span).at();
        self.code
            .emit(Op::Subtract(Binary { left: last.at(), right: first.at(), to: stride }), span);
        self.code.emit(Op::Divide(Binary { left: stride, right: index.at(), to: stride }), span);
        let empty = self.code.empty_set(span);
        let points = self.code.duplicate(empty);

        let parameter = self.declare(&parts[1], Type::Number)?.at;
        let start = self
            .code
            .emit(Op::Multiply(Binary { left: index.at(), right: stride, to: parameter }), span);
        self.code.emit(Op::Add(Binary { left: first.at(), right: parameter, to: parameter }), span);
        let [zero, down] = [0.0, -1.0].map(|value| self.code.number(value, span));
        let turns = self.counted(start, index.at(), zero, down, span);
        self.open_block(Kind::Locus { turns, puts: Vec::new(), points, name }, span)
    }

    /// Adds a point to the innermost locus, and ends that turn of it.
    pub(super) fn put(&mut self, point: Operand, span: Span) -> Result<()> {
        for block in self.blocks.iter_mut().rev() {
            match &mut block.kind {
                Kind::Locus { puts, points, .. } => {
                    self.code.emit(Op::Append { set: points.at(), point: point.at() }, span);
                    puts.push(self.code.emit(Op::Jump { target: 0 }, span));
                    return Ok(());
                }
                Kind::Definition => break,
                _ => {}
            }
        }
        Err(Diagnostic::error(span, "`put` belongs inside a `locus`"))
    }

    pub(super) fn close_block(&mut self, end: Span) -> Result<()> {
        let block = self
            .blocks
            .pop()
            .ok_or_else(|| Diagnostic::error(end, "this `end` closes no block"))?;
        if !matches!(block.kind, Kind::Objects(..)) {
            self.names.assigned.rewind(block.assigned);
        }
        match block.kind {
            Kind::If { skip, exits } => {
                exits.into_iter().chain(skip).for_each(|jump| self.code.land(jump))
            }
            Kind::Loop(turns) => self.close_loop(&turns, block.span),
            Kind::Locus { turns, puts, points, name } => {
                // A turn that puts no point ends the whole locus.
                let give_up = self.code.emit(Op::Jump { target: 0 }, end);
                puts.into_iter().for_each(|jump| self.code.land(jump));
                self.close_loop(&turns, block.span);
                self.code.land(give_up);
                let in_order = self.code.apply(&REVERSED, &[points], block.span);
                let variable = self.declare_id(name, Type::Set);
                self.code.store(in_order, variable.at);
            }
            Kind::Definition => self.close_definition(end),
            Kind::Objects(..) | Kind::Skipped => {}
        }
        Ok(())
    }

    fn close_loop(&mut self, turns: &Loop, header: Span) {
        if let Some(sum) = turns.advance {
            self.code.emit(Op::Add(sum), header);
        }
        let steps = self.code.steps_since(turns.start);
        self.code.emit(Op::Repeat { target: turns.start, steps }, header);
        self.code.land(turns.exit);
    }
}
