//! Calls the rows of the table of builtins: reads operands and options, and picks the row.

use smallvec::SmallVec;

use crate::lang::ldf::builtins::{self, Builtin, Call, Given, Syntax};
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::syntax::{
    BuiltinId, Kind, OPTIONS, Takes, Tok, Type, With, spelling_of, spells,
};
use crate::lang::ldf::value::Value;
use crate::source::Result;

impl Machine<'_, '_> {
    /// After the word at token `start`.
    pub fn call_prefix(&mut self, id: BuiltinId, start: usize) -> Result<Value> {
        let rows = builtins::rows(id);
        let syntax = rows[0].syntax;
        if let Syntax::Of(_) = syntax {
            let row = self.row_for_solid(rows)?;
            return self.call_row(row, &[], start);
        }
        let mut operands: SmallVec<[Value; 2]> = SmallVec::new();
        while self.needs_operand(rows, &operands) {
            if let (Syntax::Separated(separator), [_]) = (syntax, &operands[..]) {
                self.eat(separator);
            }
            operands.push(self.primary()?);
            if syntax == Syntax::Indexed
                && operands.len() == 1
                && !rows.iter().any(|row| row.starts_with(&operands))
            {
                operands.insert(0, 0.0.into());
            }
        }
        let result = self.call_any(rows.iter(), &operands, start)?;
        result.ok_or_else(|| self.wrong_operand(&operands[operands.len() - 1], start))
    }

    /// The operation was read from token `start` on.
    pub fn call_infix(
        &mut self,
        id: BuiltinId,
        operands: [Value; 2],
        start: usize,
    ) -> Result<Value> {
        let rows = builtins::rows(id);
        self.call_any(rows.iter(), &operands, start)?.ok_or_else(|| {
            let [left, right] = operands.each_ref().map(Value::describe);
            let message = format!("`{}` does not work on {left} and {right}", rows[0].name);
            self.error_from(start, message)
        })
    }

    fn needs_operand(&self, rows: &[Builtin], operands: &[Value]) -> bool {
        let is_longer = |row: &Builtin| row.operands.len() > operands.len();
        let is_complete = |row: &Builtin| !is_longer(row) && row.may_start_with(operands);
        if !rows.iter().any(|row| is_longer(row) && row.may_start_with(operands)) {
            return false;
        }
        // `arc_length a` is complete before an option, and so is `get_point c` for an unknown c.
        let may_end = matches!(self.peek(), Tok::With(_)) || operands.iter().any(Value::is_unknown);
        !(may_end && rows.iter().any(is_complete))
    }

    fn row_for_solid(&mut self, rows: &'static [Builtin]) -> Result<&'static Builtin> {
        let solid = |row: &Builtin| if let Syntax::Of(solid) = row.syntax { solid } else { "" };
        let written = match self.peek() {
            Tok::Type(Type { kind, vector: false }) => kind.name(),
            Tok::Word(word) => self.symbols.name(word),
            _ => "",
        };
        let Some(row) = rows.iter().find(|row| spells(written, solid(row))) else {
            return Err(self.unexpected(&one_of(rows.iter().map(solid))));
        };
        self.advance();
        Ok(row)
    }

    /// Calls the first of `rows` that takes `operands`. `None` if none does.
    pub fn call_any(
        &mut self,
        rows: impl Iterator<Item = &'static Builtin> + Clone,
        operands: &[Value],
        start: usize,
    ) -> Result<Option<Value>> {
        let mut rows = rows.filter(|row| row.operands.len() == operands.len());
        if let Some(row) = rows.clone().find(|row| row.starts_with(operands)) {
            return self.call_row(row, operands, start).map(Some);
        }
        // An unknown operand has had its warning when it was read.
        let Some(row) = rows.find(|row| row.may_start_with(operands)) else {
            return Ok(None);
        };
        self.options_of(row)?;
        Ok(Some(row.result_for_unknown()))
    }

    /// Reads the options of `row`, and runs it on `operands`, which fit it.
    pub fn call_row(
        &mut self,
        row: &'static Builtin,
        operands: &[Value],
        start: usize,
    ) -> Result<Value> {
        let given = if row.options.is_empty() { Vec::new() } else { self.options_of(row)? };
        if !row.is_cheap {
            self.spend(operands.iter().map(Value::weight).sum())?;
        }
        let span = self.span_from(start);
        let last_operand = operands.last().map_or(Type::NUMERIC, Value::type_of);
        let mut call = Call { row, last_operand, given, span, caller: self, has_warned: false };
        let result = (row.call)(operands, &mut call)?;
        let has_warned = call.has_warned;
        match result {
            Value::Number(number) if !number.is_finite() && last_operand == Type::NUMERIC => {
                self.warn(span, "this has no real value, and counts as 0")?;
                Ok(0.0.into())
            }
            Value::Number(number) => self.finite(number, start),
            Value::Unknown(_) if matches!(row.syntax, Syntax::Infix(_) | Syntax::Set) => Ok(result),
            Value::Unknown(_) => {
                if !has_warned {
                    self.warn(
                        span,
                        format!("`{}` has no result for this {last_operand}", row.name),
                    )?;
                }
                Ok(Value::Unknown(row.gives.unwrap_or(Kind::Point.into())))
            }
            _ => {
                self.hold(result.weight())?;
                Ok(result)
            }
        }
    }

    /// The options that follow, up to the first that `row` does not take. Only `set` has nothing
    /// round it that might take that one.
    fn options_of(&mut self, row: &Builtin) -> Result<Vec<Given>> {
        let mut given = Vec::new();
        while let Tok::With(option) = self.peek() {
            let start = self.at;
            if !row.options.iter().any(|accepted| accepted.0 == option) {
                let Some(shape) = row.gives.filter(|_| row.syntax == Syntax::Set) else {
                    break;
                };
                self.advance();
                return Err(self.misplaced_option(&shape.with_article()));
            }
            self.advance();
            let takes = OPTIONS[option as usize].takes;
            let index = if takes == Takes::NumberedPoint { self.option_index()? } else { 0 };
            let value = self.nested(|machine| machine.option_value(option, row))?;
            given.push(Given { option, index, value, span: self.span_from(start) });
        }
        Ok(given)
    }

    /// The k of `with_focus (k) p`, which is 0 if it is left out.
    fn option_index(&mut self) -> Result<usize> {
        let start = self.at;
        match self.nested(Self::primary)? {
            Value::Number(index @ (0.0 | 1.0)) => Ok(index as usize),
            Value::Number(_) => Err(self.error_from(start, "a focus is number 0 or 1")),
            _ => {
                self.at = start;
                Ok(0)
            }
        }
    }

    fn option_value(&mut self, option: With, row: &Builtin) -> Result<Value> {
        let start = self.at - 1;
        let takes = OPTIONS[option as usize].takes;
        let number = match takes {
            Takes::Nothing => return Ok(true.into()),
            Takes::Point | Takes::NumberedPoint => return Ok(self.point()?.into()),
            Takes::TypeWord => return self.type_word(row),
            Takes::Other(_) => return self.expression(),
            Takes::Number | Takes::Positive | Takes::Count(_) => {
                self.number_from(Self::tertiary)?
            }
        };
        let wanted = match takes {
            Takes::Positive if number <= 0.0 => "more than 0".into(),
            Takes::Count(min) if number.round() < min.into() => format!("at least {min}"),
            _ => return Ok(number.into()),
        };
        let message = format!("`{}` must be {wanted}", spelling_of(Tok::With(option)));
        Err(self.error_from(start, message))
    }

    /// These words are not reserved, and mean something only after `with_type`.
    fn type_word(&mut self, row: &Builtin) -> Result<Value> {
        let written = if let Tok::Word(word) = self.peek() { self.symbols.name(word) } else { "" };
        let Some(word) = row.types.iter().find(|word| spells(written, word)) else {
            return Err(self.unexpected(&one_of(row.types.iter().copied())));
        };
        self.advance();
        Ok(word.to_string().into())
    }
}

/// Such as "`a`, `b` or `c`".
fn one_of<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut words: Vec<String> = words.map(|word| format!("`{word}`")).collect();
    let last = words.pop().unwrap_or_default();
    format!("{} or {last}", words.join(", "))
}
