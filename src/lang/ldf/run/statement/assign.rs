//! Assignments: `:=`, the signs that combine, and chains of them.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::variables::Name;
use crate::lang::ldf::space::Transform;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::syntax::{Kind, Operator, Tok, Type};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::color::ColorName;
use crate::lang::ldf::value::decimal;
use crate::lang::ldf::value::picture::Picture;
use crate::source::Result;

impl Machine<'_, '_> {
    /// From the sign after `target`, whose name began at token `start`.
    pub fn assignment(&mut self, mut target: Name, start: usize) -> Result<()> {
        let mut earlier: SmallVec<[(Name, Option<Operator>); 2]> = SmallVec::new();
        let operator = loop {
            let Tok::Assign(operator) = self.peek() else {
                return Err(self.unexpected("`:=`"));
            };
            let chained = self.token().partner.is_some();
            self.advance();
            if !chained {
                break operator;
            }
            match self.next_target()? {
                Some(next) => earlier.push((std::mem::replace(&mut target, next), operator)),
                None => break operator,
            }
        };
        if matches!(self.peek(), Tok::Connector(_) | Tok::Cycle) && operator.is_some() {
            return self.edit_path(&target, operator, start);
        }
        let value_start = self.at;
        self.assigning = (operator.is_none() && earlier.is_empty()).then(|| target.clone());
        let value = self.expression();
        self.assigning = None;
        let value = value?;
        for (name, operator) in &earlier {
            self.store(name, *operator, value.clone(), start, value_start)?;
        }
        self.store(&target, operator, value, start, value_start)
    }

    /// The next name in a chain such as `a := b := 1`. `None` if the later sign belongs to another
    /// statement, as it does when a semicolon has been forgotten.
    fn next_target(&mut self) -> Result<Option<Name>> {
        let start = self.at;
        let name = matches!(self.peek(), Tok::Word(_)).then(|| self.target_name()).transpose()?;
        if !matches!(self.peek(), Tok::Assign(_)) {
            self.at = start;
            return Ok(None);
        }
        Ok(name)
    }

    #[inline]
    pub fn store(
        &mut self,
        name: &Name,
        operator: Option<Operator>,
        value: Value,
        start: usize,
        value_start: usize,
    ) -> Result<()> {
        if operator == Some(Operator::Plus) || matches!(value, Value::Vector(..)) {
            self.variables.expect_vector(name);
        }
        let value = match operator {
            Some(operator) => {
                self.read_preset(name)?;
                let old = self.variables.take(name);
                self.combine(old, operator, &value, start, value_start)?
            }
            None => value,
        };
        self.assign(name, value, value_start)
    }

    /// A name that was never declared takes any type.
    #[inline]
    pub fn assign(&mut self, name: &Name, value: Value, start: usize) -> Result<()> {
        if self.is_overridden(name, &value)? {
            return Ok(());
        }
        let slot = self.variables.slot(name);
        let given = value.type_of();
        if slot.type_of() == given && given != Kind::Color.into() {
            *slot = value;
            return Ok(());
        }
        let mut value = match self.variables.declared_type(name) {
            Some(declared) => self.convert(value, declared, start)?,
            None if given.vector => {
                self.variables.declare(name, given);
                value
            }
            None => value,
        };
        if let Value::Color(named) = &mut value
            && named.name == ColorName::Pending
        {
            let spelling = self.variables.spelling(name, &self.symbols);
            Rc::make_mut(named).name = ColorName::Variable(spelling.into());
            self.hold(value.weight())?;
        }
        *self.variables.slot(name) = value;
        Ok(())
    }

    fn combine(
        &mut self,
        old: Value,
        operator: Operator,
        value: &Value,
        start: usize,
        value_start: usize,
    ) -> Result<Value> {
        let old = match old {
            Value::Unknown(unset) if unset == Kind::Path.into() && operator == Operator::Plus => {
                Path::default().into()
            }
            _ => old.or_blank(),
        };
        Ok(match (old, operator, value) {
            (Value::Picture(mut picture), Operator::Times, Value::Transform(by)) => {
                self.unshare(&mut picture, Picture::weight)?.transform(by);
                Value::Picture(picture)
            }
            (Value::Picture(mut picture), Operator::Plus, Value::Picture(more)) => {
                self.hold(more.weight())?;
                self.unshare(&mut picture, Picture::weight)?.append(more);
                self.check_picture(&picture, start)?;
                Value::Picture(picture)
            }
            (Value::Path(mut path), Operator::Plus, _) => {
                self.hold(1)?;
                let growing = self.unshare(&mut path, Path::weight)?;
                if value.as_path().is_some() {
                    growing.end_with(growing.join(growing.points.len().saturating_sub(1)).clone());
                }
                self.extend(growing, value, value_start)?;
                Value::Path(path)
            }
            (Value::Vector(kind, mut items), Operator::Plus, _) => {
                let added = self.convert(
                    value.clone(),
                    Type { kind, vector: value.type_of().vector },
                    value_start,
                )?;
                self.hold(Value::ITEM_WEIGHT + added.weight())?;
                let items_mut =
                    self.unshare(&mut items, |items| items.len() * Value::ITEM_WEIGHT)?;
                match added {
                    Value::Vector(_, more) => items_mut.extend(more.iter().cloned()),
                    item => items_mut.push(item),
                }
                Value::Vector(kind, items)
            }
            (Value::Text(text), Operator::Plus, Value::Text(more)) => {
                self.surrounded(text, &[], std::slice::from_ref(more), start)?
            }
            (Value::Text(text), Operator::Plus, Value::Number(more)) => {
                self.surrounded(text, &[], &[Rc::new(decimal(*more).into())], start)?
            }
            (old, ..) => self.operate(operator, &old, value, start)?,
        })
    }

    /// `q += ..`, `q += cycle` and `q -= cycle`. An unknown path stays so, and loses the connector.
    fn edit_path(&mut self, name: &Name, operator: Option<Operator>, start: usize) -> Result<()> {
        let part = self.peek();
        if !matches!(
            (operator, part),
            (Some(Operator::Plus), _) | (Some(Operator::Minus), Tok::Cycle)
        ) {
            return Err(self.unexpected("a value"));
        }
        self.advance();
        self.change_path(name, start, |path| match part {
            Tok::Connector(connector) => path.joins.push(connector.into()),
            _ => path.cyclic = operator == Some(Operator::Plus),
        })
    }

    pub fn change_path(
        &mut self,
        name: &Name,
        start: usize,
        change: impl FnOnce(&mut Path),
    ) -> Result<()> {
        let mut value = self.variables.take(name);
        self.hold(1)?;
        match &mut value {
            Value::Path(path) => change(self.unshare(path, Path::weight)?),
            Value::Flat(flat) => change(self.unshare(&mut Rc::make_mut(flat).path, Path::weight)?),
            Value::Unknown(unset) if *unset != Type::NUMERIC => {}
            other => {
                let message = format!("this works on a path, not on {}", other.describe());
                return Err(self.error_from(start, message));
            }
        }
        *self.variables.slot(name) = value;
        Ok(())
    }

    pub fn transform_variable(&mut self, name: &Name, by: &Transform, start: usize) -> Result<()> {
        self.store(name, Some(Operator::Times), (*by).into(), start, start)
    }
}
