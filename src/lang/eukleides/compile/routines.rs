//! The script's own functions and commands: definitions, calls, `local` and `return`.

use std::mem::take;

use super::super::builtins;
use super::super::memory::{Addresses, Slot, Type};
use super::super::program::{CallSite, Op, Program};
use super::super::syntax::{Node, Rule, keywords};
use super::Compiler;
use super::blocks::Kind;
use super::emit::Operand;
use super::inline::InlineBody;
use super::names::{Assigned, Meaning, NameId, Names};
use crate::source::{Context, Diagnostic, Limit, Result, Span};

pub struct Routine {
    pub signature: String,
    /// Where a function leaves its value. A number goes straight to the caller instead.
    pub result: Option<Slot>,
    parameters: Vec<(NameId, Slot)>,
    span: Span,
    entry: u32,
    steps: u32,
    inline_body: Option<InlineBody>,
}

impl Routine {
    pub fn accepts(&self, operands: &[Operand]) -> bool {
        self.parameters
            .iter()
            .map(|(_, slot)| slot.kind)
            .eq(operands.iter().map(|operand| operand.kind()))
    }
}

/// The routine whose body is being read, and what to go back to after it.
struct Definition {
    routine: usize,
    skip: u32,
    hidden_meanings: Vec<(NameId, Meaning)>,
    outer_assigned: Assigned,
    outer_live: Vec<Slot>,
}

struct Call {
    routine: usize,
    arguments: Vec<Slot>,
    /// The caller's temporaries, if the callee uses the same ones.
    kept: Vec<Slot>,
}

#[derive(Default)]
pub struct Routines {
    all: Vec<Routine>,
    open: Option<Definition>,
    calls: Vec<Call>,
    locals: Vec<Vec<NameId>>,
}

impl Routines {
    pub fn get(&self, index: usize) -> &Routine {
        &self.all[index]
    }

    pub fn is_in_definition(&self) -> bool {
        self.open.is_some()
    }

    /// Whether `name` is a parameter or local variable of the definition that is being read.
    pub fn is_local(&self, name: NameId) -> bool {
        self.open.iter().flat_map(|open| &open.hidden_meanings).any(|&(id, _)| id == name)
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Fills in the program's calls.
    /// Hiding a name hides it in all its types, which are known only now.
    pub fn link(self, names: &Names, program: &mut Program, context: &Context) -> Result<()> {
        let slots_of = |&id: &NameId| names.all[id].slots.iter().copied();
        program.hidden =
            self.locals.iter().map(|ids| ids.iter().flat_map(slots_of).collect()).collect();
        let mut size = 0;
        for Call { routine, arguments, kept } in self.calls {
            let routine = &self.all[routine];
            let parameters: Addresses = routine.parameters.iter().map(|&(_, slot)| slot).collect();
            let arguments: Addresses = arguments.into_iter().collect();
            let other_types = routine
                .parameters
                .iter()
                .flat_map(|(id, own)| slots_of(id).filter(move |slot| slot != own));
            let hidden: Addresses = other_types.chain(kept).collect();
            let hidden_size = hidden.cells.len() + hidden.objects.len();
            size += hidden_size + parameters.cells.len();
            context.limits.check(Limit::Points, size, routine.span)?;
            program.sites.push(CallSite {
                entry: routine.entry,
                steps: routine.steps
                    + (parameters.cells.len() / 4 + parameters.objects.len()) as u32,
                cells: parameters.cells.into_iter().zip(arguments.cells).collect(),
                objects: parameters.objects.into_iter().zip(arguments.objects).collect(),
                hidden: (hidden_size > 0).then(|| Box::new(hidden)),
            });
        }
        Ok(())
    }
}

impl Compiler<'_, '_> {
    pub(super) fn open_definition(&mut self, header: &Node) -> Result<()> {
        let result = header.children.first().filter(|first| first.rule == Rule::type_name);
        let rest = &header.children[usize::from(result.is_some())..];
        let (name, parameters) = (&rest[0], &rest[1..]);
        self.check_routine_name(name, result.is_some(), parameters.is_empty())?;
        let (routine, id) = (self.routines.all.len(), self.names.id(name.text));
        self.names.all[id].meaning = Meaning::Routine(routine);
        let mut definition = Definition {
            routine,
            skip: self.code.emit(Op::Jump { target: 0 }, header.span),
            hidden_meanings: Vec::new(),
            outer_assigned: take(&mut self.names.assigned),
            outer_live: take(&mut self.code.live),
        };
        let declared = parameters
            .iter()
            .map(|parameter| self.parameter(parameter, &mut definition))
            .collect::<Result<_>>()?;
        let result = result
            .and_then(|word| Type::named(word.text))
            .map(|kind| self.code.program.memory.allocate(kind));
        self.routines.all.push(Routine {
            signature: self.written(name.span.to(header.span)).into(),
            result,
            parameters: declared,
            span: name.span,
            entry: self.code.here(),
            steps: 0,
            inline_body: None,
        });
        self.routines.open = Some(definition);
        self.open_block(Kind::Definition, header.span)
    }

    fn check_routine_name(
        &self,
        name: &Node,
        is_function: bool,
        has_no_parameters: bool,
    ) -> Result<()> {
        let written = self.written(name.span);
        let error = |problem: &str| Diagnostic::error(name.span, format!("`{written}` {problem}"));
        // A function may add to the overloads of a builtin, since both are called alike.
        let overloads_builtin = is_function && builtins::named(name.text).next().is_some();
        Err(match self.names.meaning(name.text) {
            Meaning::Routine(routine) => {
                let error =
                    error("is already defined").label(self.routines.get(routine).span, "here");
                if has_no_parameters && !is_function {
                    error.hint("a command is called without brackets")
                } else {
                    error
                }
            }
            Meaning::Variable(_) => error("is a variable, so it cannot name a function or command"),
            _ if keywords::is_keyword(name.text) && !overloads_builtin => {
                error("is a keyword, so it cannot name a function or command")
            }
            _ => match &self.routines.open {
                Some(outer) => error("cannot be defined inside another definition")
                    .label(self.routines.get(outer.routine).span, "this one has no `end` yet"),
                None => return Ok(()),
            },
        })
    }

    fn parameter(
        &mut self,
        parameter: &Node,
        definition: &mut Definition,
    ) -> Result<(NameId, Slot)> {
        let kind = Type::named(parameter.children[0].text).unwrap_or(Type::Number);
        let name = &parameter.children[1];
        let id = self.variable_id(name)?;
        self.context.spend(definition.hidden_meanings.len() as u64 / 8, name.span)?;
        if definition.hidden_meanings.iter().any(|&(earlier, _)| earlier == id) {
            let message = format!("there are two parameters called `{}`", name.spelling());
            return Err(Diagnostic::error(name.span, message));
        }
        definition.hidden_meanings.push((id, self.names.all[id].meaning));
        Ok((id, self.declare_id(id, kind)))
    }

    pub(super) fn close_definition(&mut self, end: Span) {
        let Some(definition) = self.routines.open.take() else { return };
        let routine = &mut self.routines.all[definition.routine];
        self.code.emit(if routine.result.is_some() { Op::MissingReturn } else { Op::Return }, end);
        routine.steps = self.code.steps_since(routine.entry);
        self.code.land(definition.skip);
        for (id, meaning) in definition.hidden_meanings.into_iter().rev() {
            self.names.all[id].meaning = meaning;
        }
        self.names.assigned = definition.outer_assigned;
        self.code.live = definition.outer_live;
    }

    pub(super) fn local(&mut self, names: &[&Node], span: Span) -> Result<()> {
        let ids: Vec<NameId> =
            names.iter().map(|name| self.variable_id(name)).collect::<Result<_>>()?;
        let definition =
            self.routines.open.as_mut().ok_or_else(|| outside_definition("local", span))?;
        for &id in &ids {
            let name = &mut self.names.all[id];
            definition.hidden_meanings.push((id, take(&mut name.meaning)));
            name.slots.iter().for_each(|&slot| self.names.assigned.remove(slot));
        }
        self.code.emit(Op::Hide { slots: self.routines.locals.len() as u32 }, span);
        self.routines.locals.push(ids);
        Ok(())
    }

    pub(super) fn return_from_routine(&mut self, values: &[Node], span: Span) -> Result<()> {
        let definition =
            self.routines.open.as_ref().ok_or_else(|| outside_definition("return", span))?;
        let (routine, start) = (definition.routine, self.code.here());
        match (self.routines.get(routine).result, values) {
            (None, []) => {}
            (Some(result), [value]) => {
                let value = self.expression_of(result.kind, value)?;
                if start == self.routines.get(routine).entry {
                    self.routines.all[routine].inline_body = self.code.inline_body(start, value);
                }
                if result.kind == Type::Number {
                    self.code.emit(Op::ReturnNumber { from: value.at() }, span);
                    return Ok(());
                }
                self.code.store(value, result.at);
            }
            (None, _) => {
                return Err(Diagnostic::error(span, "a command returns no value")
                    .hint("to make it a function, put a type before its name"));
            }
            (Some(result), _) => {
                let message = format!("this function must return {}", result.kind.with_article());
                return Err(Diagnostic::error(span, message));
            }
        }
        self.code.emit(Op::Return, span);
        Ok(())
    }

    pub(super) fn call_routine(
        &mut self,
        routine: usize,
        operands: &[Operand],
        span: Span,
    ) -> Result<()> {
        // Parameters are bound in order, and an argument must not see those before it change.
        let mut arguments = Vec::new();
        let live = self.code.live.len();
        for (index, &operand) in operands.iter().enumerate() {
            self.context.spend(index as u64 / 8, span)?;
            let is_bound_earlier = self.routines.get(routine).parameters[..index]
                .iter()
                .any(|&(_, slot)| slot == operand.slot);
            arguments
                .push(if is_bound_earlier { self.code.duplicate(operand) } else { operand }.slot);
        }
        self.code.live.truncate(live);
        self.code.consume(operands);
        let is_recursive =
            self.routines.open.as_ref().is_some_and(|definition| definition.routine == routine);
        let kept = if is_recursive { self.code.live.clone() } else { Vec::new() };
        self.context.spend(8 * kept.len() as u64, span)?;
        self.code.emit(Op::Call { to: 0, site: self.routines.calls.len() as u32 }, span);
        self.routines.calls.push(Call { routine, arguments, kept });
        Ok(())
    }

    /// Calls a function, which leaves its value in `result`.
    pub(super) fn call_function(
        &mut self,
        routine: usize,
        result: Slot,
        operands: &[Operand],
        span: Span,
    ) -> Result<Operand> {
        let Routine { inline_body, parameters, .. } = self.routines.get(routine);
        if let Some(inline_body) = inline_body.clone() {
            let parameters: Vec<Slot> = parameters.iter().map(|&(_, slot)| slot).collect();
            return Ok(self.code.expand(inline_body, &parameters, operands, span));
        }
        self.call_routine(routine, operands, span)?;
        let value = self.code.temporary(result.kind, span);
        if result.kind == Type::Number
            && let Some(to) = self.code.program.code.last_mut().and_then(Op::destination)
        {
            *to = value.at();
        } else if result.kind.is_object() {
            self.code.emit(Op::Move { from: result.at, to: value.at() }, span);
        } else {
            self.code.copy(result, value.at(), span);
        }
        Ok(value)
    }
}

fn outside_definition(word: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{word}` belongs inside a function or command"))
}
