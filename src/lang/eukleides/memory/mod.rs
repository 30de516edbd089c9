//! A running script's values: numbers and small shapes in cells, sets and strings as objects.

pub mod format;
mod slot;
pub mod value;

use std::rc::Rc;

pub use crate::lang::text::Text;
pub use slot::{Address, Addresses, Slot, Type};

use super::geometry::{Point, Set};
use crate::source::{Context, Limit, Result, Span};
use format::Notation;
use value::Fixed;

/// Fills a cell that has not been assigned: a NaN that no arithmetic produces.
const UNSET: f64 = f64::from_bits(0x7ffc_0000_0000_0001);
/// Strings count against the limit on points by their size.
pub const BYTES_PER_POINT: usize = size_of::<Point>();

#[derive(Clone, Debug, Default)]
pub enum Object {
    #[default]
    Unset,
    Set(Set),
    String(Rc<Text>),
}

impl Object {
    /// Its share, in points, of the memory that it holds.
    fn weight(&self) -> usize {
        match self {
            Self::Unset | Self::Set(Set::Few(..)) => 0,
            Self::Set(set) => set.len() / set.holders(),
            Self::String(text) => text.weight() / Rc::strong_count(text),
        }
    }
}

/// How much had been saved when a call began.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    cells: usize,
    objects: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Memory {
    pub cells: Vec<f64>,
    pub objects: Vec<Object>,
    pub notation: Notation,
    hidden_cells: Vec<(Address, f64)>,
    hidden_objects: Vec<(Address, Object)>,
    /// Points allocated since all were last counted.
    uncounted: usize,
}

impl Memory {
    /// A new slot with no value.
    pub fn allocate(&mut self, kind: Type) -> Slot {
        let at = if kind.is_object() { self.objects.len() } else { self.cells.len() };
        if kind.is_object() {
            self.objects.push(Object::Unset);
        }
        self.cells.extend((0..kind.cells()).map(|_| UNSET));
        Slot { kind, at: at as Address }
    }

    #[inline]
    pub fn is_set(&self, slot: Slot) -> bool {
        if slot.kind.is_object() {
            !matches!(self.objects[slot.at as usize], Object::Unset)
        } else {
            self.cells[slot.at as usize].to_bits() != UNSET.to_bits()
        }
    }

    #[inline]
    pub fn points(&self, at: Address) -> &[Point] {
        match &self.objects[at as usize] {
            Object::Set(set) => set,
            _ => &[],
        }
    }

    pub fn string(&self, at: Address) -> &str {
        match &self.objects[at as usize] {
            Object::String(text) => text,
            _ => "",
        }
    }

    #[inline]
    pub fn copy(&mut self, from: Slot, to: Address) {
        let (start, to) = (from.at as usize, to as usize);
        match from.kind.cells() as usize {
            0 => self.objects[to] = self.objects[start].clone(),
            2 => self.cells.copy_within(start..start + 2, to),
            count => self.cells.copy_within(start..start + count, to),
        }
    }

    /// Gives each of the `variables` the next point of the set at `at`, while there is one.
    /// Gives the number of points.
    #[inline]
    pub fn unpack(&mut self, at: Address, variables: &[Slot]) -> usize {
        let Object::Set(set) = &self.objects[at as usize] else { return 0 };
        for (point, variable) in set.iter().zip(variables) {
            point.write(&mut self.cells, variable.at);
        }
        set.len()
    }

    #[inline]
    pub fn transfer(&mut self, from: Address, to: Address) {
        self.objects[to as usize] = std::mem::take(&mut self.objects[from as usize]);
    }

    /// The set at `at`, about to be changed in place and to grow by `more` points.
    #[inline]
    pub fn set_to_change(
        &mut self,
        at: Address,
        more: usize,
        context: &mut Context,
    ) -> Result<&mut Set> {
        let copied = match &self.objects[at as usize] {
            Object::Set(set) if set.holders() > 1 => set.len(),
            _ => 0,
        };
        context.limits.check(Limit::Points, self.points(at).len() + more, Span::default())?;
        self.charge(copied + more, context)?;
        let object = &mut self.objects[at as usize];
        if !matches!(object, Object::Set(_)) {
            *object = Object::Set(Set::EMPTY);
        }
        let Object::Set(set) = object else { unreachable!("it has just been made a set") };
        Ok(set)
    }

    /// Adds to both ends of the string at `at`, which is copied only if another variable shares it.
    pub fn surround_string(
        &mut self,
        at: Address,
        [before, after]: [&str; 2],
        context: &mut Context,
    ) -> Result<()> {
        let length = self.string(at).len();
        let more = before.len() + after.len();
        context.limits.check(Limit::StringSize, length + more, Span::default())?;
        let mut copied = 0;
        if let Object::String(text) = &mut self.objects[at as usize] {
            if Rc::strong_count(text) > 1 {
                copied = length;
            }
            Rc::make_mut(text).surround(before, after);
        }
        self.charge(1 + (copied + more) / BYTES_PER_POINT, context)
    }

    /// Pays for making `points` more. Every so often, all live values are counted against the limit.
    pub fn charge(&mut self, points: usize, context: &mut Context) -> Result<()> {
        context.spend(points as u64, Span::default())?;
        self.uncounted += points;
        if self.uncounted as u64 > context.limits.get(Limit::Points) / 4 {
            return self.count(points, context);
        }
        Ok(())
    }

    #[cold]
    fn count(&mut self, coming: usize, context: &mut Context) -> Result<()> {
        self.uncounted = 0;
        let hidden = self.hidden_objects.iter().map(|(_, object)| object);
        let held: usize = self.objects.iter().chain(hidden).map(Object::weight).sum();
        context.limits.check(Limit::Points, held + coming, Span::default())
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { cells: self.hidden_cells.len(), objects: self.hidden_objects.len() }
    }

    /// Saves what is at `addresses`, and leaves them without values.
    #[inline]
    pub fn hide(&mut self, addresses: &Addresses, context: &mut Context) -> Result<()> {
        let cells = &mut self.cells[..];
        let save = |&at: &Address| (at, std::mem::replace(&mut cells[at as usize], UNSET));
        self.hidden_cells.extend(addresses.cells.iter().map(save));
        for &at in &addresses.objects {
            self.hidden_objects.push((at, std::mem::take(&mut self.objects[at as usize])));
        }
        context
            .spend((addresses.cells.len() / 4 + addresses.objects.len()) as u64, Span::default())?;
        context.limits.check(Limit::Points, self.hidden_size(), Span::default())
    }

    /// The memory, in points, that calls under way have saved.
    #[inline]
    pub fn hidden_size(&self) -> usize {
        self.hidden_cells.len() + 3 * self.hidden_objects.len()
    }

    /// Gives a parameter's cell a new value until the call returns.
    #[inline]
    pub fn bind_cell(&mut self, at: Address, from: Address) {
        let value = self.cells[from as usize];
        self.hidden_cells.push((at, std::mem::replace(&mut self.cells[at as usize], value)));
    }

    #[inline(never)]
    pub fn bind_object(&mut self, at: Address, from: Address) {
        let value = self.objects[from as usize].clone();
        self.hidden_objects.push((at, std::mem::replace(&mut self.objects[at as usize], value)));
    }

    /// Restores all that has been saved since `checkpoint`.
    #[inline(always)]
    pub fn restore(&mut self, checkpoint: Checkpoint) {
        let cells = &mut self.cells[..];
        for &(at, value) in self.hidden_cells[checkpoint.cells..].iter().rev() {
            cells[at as usize] = value;
        }
        self.hidden_cells.truncate(checkpoint.cells);
        if self.hidden_objects.len() > checkpoint.objects {
            self.restore_objects(checkpoint.objects);
        }
    }

    #[inline(never)]
    fn restore_objects(&mut self, kept: usize) {
        while self.hidden_objects.len() > kept
            && let Some((at, object)) = self.hidden_objects.pop()
        {
            self.objects[at as usize] = object;
        }
    }
}
