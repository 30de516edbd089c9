//! Chooses what a call or an operator stands for, from the types of its arguments.

use super::super::builtins;
use super::super::syntax::{Node, Rule};
use super::Compiler;
use super::emit::Operand;
use super::errors::no_overload;
use super::names::Meaning;
use crate::source::{Diagnostic, Result, Span};

impl Compiler<'_, '_> {
    /// The function or operator `name` of the table.
    pub(super) fn builtin(
        &mut self,
        name: &str,
        operands: &[Operand],
        span: Span,
    ) -> Result<Operand> {
        let kinds = || operands.iter().map(|operand| operand.kind());
        match builtins::named(name).find(|builtin| builtin.accepts(kinds())) {
            Some(builtin) => Ok(self.code.apply(builtin, operands, span)),
            None => Err(no_overload(name, operands, None, span)),
        }
    }

    /// A function of the script comes before the builtins of the same name,
    /// if it takes the arguments.
    pub(super) fn function_call(&mut self, name: &Node, arguments: &Node) -> Result<Operand> {
        let span = name.span.to(arguments.span);
        let own = match self.names.meaning(name.text) {
            Meaning::Routine(routine) if self.routines.get(routine).result.is_some() => {
                Some(routine)
            }
            _ if builtins::named(name.text).next().is_some() => None,
            _ => return Err(self.not_a_function(name)),
        };
        let operands = self.expressions(&arguments.children)?;
        let Some(routine) = own else { return self.builtin(name.text, &operands, span) };
        let routine_row = self.routines.get(routine);
        match routine_row.result.filter(|_| routine_row.accepts(&operands)) {
            Some(result) => self.call_function(routine, result, &operands, span),
            None => {
                let signature = routine_row.signature.clone();
                let found = self.builtin(name.text, &operands, span);
                found.map_err(|_| no_overload(name.spelling(), &operands, Some(&signature), span))
            }
        }
    }

    pub(super) fn command_call(&mut self, call: &Node) -> Result<()> {
        let (name, arguments) = (&call.children[0], &call.children[1..]);
        let routine = match self.names.meaning(name.text) {
            Meaning::Routine(routine) if self.routines.get(routine).result.is_none() => routine,
            _ => return Err(self.not_a_command(name, arguments)),
        };
        if let [argument] = arguments
            && let [list] = &argument.children[..]
            && list.rule == Rule::group
            && list.children.len() != 1
        {
            return Err(Diagnostic::error(list.span, "a command is called without brackets"));
        }
        let operands = self.expressions(arguments)?;
        let command = self.routines.get(routine);
        if !command.accepts(&operands) {
            let signature = Some(command.signature.as_str());
            return Err(no_overload(name.spelling(), &operands, signature, call.span));
        }
        self.call_routine(routine, &operands, call.span)
    }

    pub(super) fn find_last_call(&self, clause: &Node) -> u32 {
        if self.routines.is_empty() {
            return 0;
        }
        let is_call = |node: &Node| {
            node.rule == Rule::name && matches!(self.names.meaning(node.text), Meaning::Routine(_))
        };
        clause.rfind(&is_call).map_or(0, |name| name.span.start)
    }
}
