//! Turns a script into a `Program`, in one pass and before anything runs.
//!
//! A name has the type of its latest assignment in the text, so every overload and drawing form is
//! known here. Open blocks are kept on a stack, and nothing recurses deeper than one expression.

mod blocks;
mod calls;
mod drawing;
mod emit;
mod errors;
mod expression;
mod inline;
mod names;
mod polygons;
mod presets;
mod recovery;
mod routines;
mod statements;

use std::sync::Arc;

use super::Settings;
use super::keys::Keys;
use super::program::{Op, Program};
use super::syntax::{Node, Rule, Script};
use crate::lang::Presets;
use crate::source::{Context, Diagnostic, Limit, Result, Source, with_stack};
use blocks::Block;
use emit::Emitter;
use names::Names;
use recovery::{Recovery, SkippedLine};
use routines::Routines;

/// What reading one byte of a script costs.
const BYTE_STEPS: u64 = 16;
/// What an error costs, with its search for a likely name.
const ERROR_STEPS: u64 = 10_000;

struct Compiler<'c, 'w> {
    settings: &'c Settings,
    context: &'c mut Context<'w>,
    code: Emitter,
    names: Names,
    /// Those of the settings, with a record of which have been read so far.
    presets: Presets,
    routines: Routines,
    blocks: Vec<Block>,
    /// Where in this clause the last call of one of the script's own functions starts.
    last_call: u32,
    /// How many operators are waiting for the expression that is being read.
    depth: usize,
    recovery: Recovery,
}

pub fn compile(
    source: &Arc<Source>,
    settings: &Settings,
    context: &mut Context,
) -> Result<Program> {
    let mut compiler = Compiler {
        code: Emitter::new(settings.target.notation()),
        settings,
        context,
        names: Names::default(),
        presets: Presets::default(),
        routines: Routines::default(),
        blocks: Vec::new(),
        last_call: 0,
        depth: 0,
        recovery: Recovery::default(),
    };
    compiler.assign_presets()?;
    let last_error = compiler.module(source.clone(), 0).err().or_else(|| compiler.missing_end());
    let mut errors = std::mem::take(&mut compiler.recovery.errors);
    if let Some(last) = last_error.or_else(|| errors.pop()) {
        errors.into_iter().for_each(|earlier| compiler.context.report(earlier));
        return Err(last);
    }
    compiler.presets.warn_of_unused(compiler.names.in_use(), compiler.context);
    compiler.code.emit(Op::Stop, source.span(0..0));
    let mut program = compiler.code.program;
    compiler.routines.link(&compiler.names, &mut program, compiler.context)?;
    Ok(program)
}

impl Compiler<'_, '_> {
    /// Reads one file, which is included at `depth`.
    fn module(&mut self, source: Arc<Source>, depth: usize) -> Result<()> {
        let script = Script::new(source, self.settings.locale, self.context.limits);
        let mut position = 0;
        loop {
            let rule =
                if self.object_block().is_some() { Rule::object_clause } else { Rule::clause };
            let start = position;
            let open_blocks = self.blocks.len();
            let parsed = script.clause(rule, &mut position);
            let has_syntax_error = parsed.is_err();
            let result = match parsed {
                Ok(None) => return Ok(()),
                Ok(Some(clause)) => {
                    self.context.spend(BYTE_STEPS * clause.text.len() as u64, clause.span)?;
                    let result = self.clause(&clause, depth);
                    // After an error in either of these, too much is in doubt to read on.
                    if result.is_err() && matches!(clause.rule, Rule::include | Rule::definition) {
                        return result;
                    }
                    self.context.limits.check(Limit::Points, self.code.size(), clause.span)?;
                    result
                }
                Err(error) => Err(error),
            };
            if let Err(error) = result {
                position = start;
                let text = script.skip_line(&mut position);
                let next = script.skip_line(&mut position.clone());
                let steps = ERROR_STEPS + BYTE_STEPS * (text.len() + next.len()) as u64;
                if self.context.spend(steps, error.span).is_err() {
                    return Err(error);
                }
                self.recover(error, &SkippedLine { text, next, has_syntax_error, open_blocks })?;
            }
        }
    }

    fn missing_end(&self) -> Option<Diagnostic> {
        let block = self.blocks.last().filter(|_| !self.recovery.has_guessed_blocks)?;
        Some(Diagnostic::error(block.span, "this block has no `end`"))
    }

    fn include(&mut self, directive: &Node, depth: usize) -> Result<()> {
        let name = directive.text[1..].trim();
        if name.is_empty() {
            let message = "`@` needs the name of a file to include";
            return Err(Diagnostic::error(directive.span, message));
        }
        let source = self.context.include(name, depth, directive.span)?;
        with_stack(|| self.module(source, depth))
    }

    fn clause(&mut self, clause: &Node, depth: usize) -> Result<()> {
        self.last_call = self.find_last_call(clause);
        match clause.rule {
            Rule::include => self.include(clause, depth + 1)?,
            Rule::keys => self.keys_directive(clause),
            Rule::if_header => self.open_if(clause)?,
            Rule::elseif_header | Rule::else_header => self.next_branch(clause)?,
            Rule::while_header => self.open_while(clause)?,
            Rule::for_header => self.open_for(clause)?,
            Rule::each_header => self.open_each(clause)?,
            Rule::locus_header => self.open_locus(clause)?,
            Rule::definition => self.open_definition(clause)?,
            Rule::block_end => self.close_block(clause.span)?,
            Rule::assignment => self.assignment(clause)?,
            Rule::polygon_assignment => self.polygon_assignment(clause)?,
            Rule::interactive => self.interactive(clause)?,
            Rule::order => self.order(clause)?,
            Rule::drawing => self.drawing(clause)?,
            Rule::terms => self.object_in_block(clause)?,
            _ => self.command_call(clause)?,
        }
        self.code.live.truncate(self.blocks.last().map_or(0, |block| block.live));
        Ok(())
    }

    fn keys_directive(&mut self, directive: &Node) {
        let keys = Keys::parse(directive.text);
        match self.code.program.keys {
            None => self.code.program.keys = Some(keys),
            Some(_) if keys == Keys::default() => {}
            Some(_) => self.context.report(Diagnostic::warning(
                directive.span,
                "only the first `#` line of a script counts",
            )),
        }
    }
}
