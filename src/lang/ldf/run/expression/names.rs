//! Reads the names of variables: in declarations, as targets and as operands.

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::variables::Name;
use crate::lang::ldf::syntax::{Tok, Type};
use crate::lang::ldf::value::Value;
use crate::source::Result;

impl Machine<'_, '_> {
    /// A name that something may follow, as `i` in `get_point i q`.
    ///
    /// White space ends it if it is a variable already and no longer name is.
    #[inline]
    pub fn name(&mut self) -> Result<Name> {
        let name = self.target_name()?;
        self.read_preset(&name)?;
        Ok(name)
    }

    /// The same, for a variable that is about to be given a value and not read.
    #[inline]
    pub fn target_name(&mut self) -> Result<Name> {
        self.name_with_suffixes(true)
    }

    /// A name with every suffix that follows.
    pub fn whole_name(&mut self) -> Result<Name> {
        self.name_with_suffixes(false)
    }

    #[inline]
    fn name_with_suffixes(&mut self, may_stop: bool) -> Result<Name> {
        let word = self.word()?;
        let mut name = self.variables.name(word);
        loop {
            let token = self.token();
            let stops = |word| may_stop && token.spaced && self.variables.is_complete(&name, word);
            match self.peek() {
                Tok::Word(word) if !stops(Some(word)) => {
                    self.advance();
                    self.variables.push_word(&mut name, word);
                }
                Tok::Number(subscript) if !stops(None) => {
                    self.advance();
                    self.variables.push_subscript(&mut name, subscript);
                }
                Tok::OpenBracket if token.partner.is_none() => {
                    self.advance();
                    let subscript = self.subscript()?;
                    self.variables.push_subscript(&mut name, subscript);
                }
                _ => return Ok(name),
            }
        }
    }

    /// The names after a type.
    pub fn declaration(&mut self, declared: Type) -> Result<()> {
        self.each_item(|machine| {
            let word = machine.word()?;
            let mut name = machine.variables.name(word);
            let mut has_subscripts = false;
            loop {
                match machine.peek() {
                    Tok::Word(word) => machine.variables.push_word(&mut name, word),
                    Tok::OpenBracket if machine.peek_ahead(1) == Tok::CloseBracket => {
                        machine.advance();
                        let is_last = !matches!(
                            machine.peek_ahead(1),
                            Tok::Word(_) | Tok::Number(_) | Tok::OpenBracket
                        );
                        if declared.vector && is_last && !has_subscripts {
                            machine.advance();
                            machine.variables.declare_bracketed_vector(&name, declared);
                            return Ok(());
                        }
                        has_subscripts = true;
                        machine.variables.push_subscript(&mut name, 0.0);
                    }
                    Tok::Number(_) | Tok::OpenBracket => {
                        let hint = "declare the whole array, as in `point p[];`";
                        return Err(machine.unexpected("`[]`, `,` or `;`").hint(hint));
                    }
                    _ => break,
                }
                machine.advance();
            }
            machine.variables.declare(&name, declared);
            Ok(())
        })
    }

    /// The value of the variable that is next, just as it is stored.
    pub fn stored_value(&mut self, name: &Name, start: usize) -> Result<Value> {
        if let Some(value) = self.variables.get(name) {
            return Ok(value);
        }
        self.check_undefined_name(start)?;
        Ok(Value::Unknown(Type::NUMERIC))
    }

    /// A variable as an operand.
    #[inline]
    pub fn variable(&mut self) -> Result<Value> {
        match self.plain_variable().cloned() {
            Some(value) => {
                self.advance();
                Ok(value)
            }
            None => self.suffixed_variable(),
        }
    }

    /// The value of the next token, if it is a whole name and is known.
    #[inline]
    fn plain_variable(&self) -> Option<&Value> {
        match (self.peek(), self.peek_ahead(1)) {
            (_, Tok::Word(_) | Tok::Number(_) | Tok::OpenBracket) => None,
            (Tok::Word(word), _) => self.variables.plain(word).filter(|value| !value.is_unknown()),
            _ => None,
        }
    }

    /// The number in square brackets, and the closing one.
    #[inline]
    fn subscript(&mut self) -> Result<f64> {
        if let (Some(&Value::Number(subscript)), Tok::CloseBracket) =
            (self.plain_variable(), self.peek_ahead(1))
        {
            self.advance();
            self.advance();
            return Ok(subscript);
        }
        let subscript = self.nested(Self::number)?;
        self.expect(Tok::CloseBracket)?;
        Ok(subscript)
    }

    fn suffixed_variable(&mut self) -> Result<Value> {
        let start = self.at;
        let name = self.name()?;
        match self.variables.get(&name) {
            Some(Value::Unknown(_)) | None => self.unset_variable(&name, start),
            Some(value) => Ok(value),
        }
    }

    #[cold]
    fn unset_variable(&mut self, name: &Name, start: usize) -> Result<Value> {
        let value = self.stored_value(name, start)?.or_blank();
        if value.is_unknown() {
            self.warn(self.span_from(start), format!("this {} has no value", value.type_of()))?;
        }
        Ok(value)
    }

    /// A variable, perhaps in brackets, whose type or state is asked for; it may have no value.
    pub fn variable_in_question(&mut self) -> Result<Option<Name>> {
        let start = self.at;
        let bracketed = self.eat(Tok::OpenParen);
        if matches!(self.peek(), Tok::Word(_)) {
            let name = self.name()?;
            if !bracketed || self.eat(Tok::CloseParen) {
                return Ok(Some(name));
            }
        }
        self.rewind(start)?;
        Ok(None)
    }
}
