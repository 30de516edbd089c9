//! The statements that print, read, and set up the picture.

use super::super::memory::value::Store;
use super::super::memory::{Address, Slot, format};
use super::super::program::Effect;
use super::super::syntax::string::MATH_SHIFT;
use super::Machine;
use crate::source::{Limit, Result, Span};

impl Machine<'_, '_, '_> {
    #[inline(never)]
    pub(super) fn effect(
        &mut self,
        effect: Effect,
        arguments: &[Slot],
        to: Address,
        span: Span,
    ) -> Result<()> {
        if let Effect::Frame | Effect::Control(_) = effect {
            const STEPS: u64 = 20;
            self.context.spend(STEPS, span)?;
            let numbers: Vec<f64> = arguments.iter().map(|slot| self.memory.get(slot.at)).collect();
            return match effect {
                Effect::Control(control) => self.control(control as usize, &numbers, to),
                _ => self
                    .painter
                    .set_up(&numbers, span)?
                    .map_or(Ok(()), |warning| self.warn(warning)),
            };
        }
        // A printed set may be far longer than any one string.
        let notation = self.memory.notation;
        let text =
            format::join(&self.memory, arguments, notation, Limit::SourceSize, self.context)?;
        self.context.spend(text.len() as u64, span)?;
        let text = if text.contains(MATH_SHIFT) { text.replace(MATH_SHIFT, "$") } else { text };
        match effect {
            Effect::Print => self.print(text + "\n", span),
            Effect::Error => self.context.print_error(&(text + "\n"), span),
            Effect::Output => self.painter.output(&text, span, self.context),
            Effect::Read => self.read(&text, span),
            Effect::Write | Effect::Append => {
                self.open_results(text, effect == Effect::Append, span)
            }
            Effect::InputNumber => {
                self.input_number(&text, span)?.store(&mut self.memory, to, self.context)
            }
            Effect::InputString => {
                self.input_string(&text, span)?.store(&mut self.memory, to, self.context)
            }
            Effect::Close => self.close(span),
            _ => self.release_statement(span),
        }
    }
}
