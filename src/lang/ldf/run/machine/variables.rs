//! The store of variables, with dynamic scope.
//!
//! A name is a pattern, such as `p[]q`, and the values of its subscripts. Each pattern has a stack
//! of bindings, the innermost on top, so a look-up does not depend on the depth of calls.

use std::cell::Cell;
use std::iter::successors;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::lang::ldf::syntax::{Symbol, Symbols, Type};
use crate::lang::ldf::value::{Value, decimal, single};

/// The memory of a pattern, a binding or an element of an array, counted in points.
const RECORD_WEIGHT: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PatternId(u32);

/// The bits of each number.
type Subscripts = SmallVec<[u64; 2]>;

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pattern: PatternId,
    subscripts: Subscripts,
}

#[derive(Default)]
struct Pattern {
    bindings: Vec<Binding>,
    /// This without its last suffix.
    parent: Option<PatternId>,
    /// Its last suffix, or `None` for a subscript.
    word: Option<Symbol>,
    /// This followed by `[]`.
    indexed: Option<PatternId>,
    /// Whether this, or a longer pattern that starts with it, has ever been bound.
    used: bool,
    has_warned: bool,
}

struct Binding {
    scope: usize,
    /// `None` if assignment made it. It then covers only the subscripts that were assigned to.
    declared: Option<Type>,
    /// Whether its elements are those of the vector that the parent pattern has in this scope.
    of_vector: bool,
    /// Whether that vector was declared with `[]`, and so may have been meant as an array of
    /// vectors.
    is_ambiguous: bool,
    alone: Value,
    array: FxHashMap<Subscripts, Value>,
}

impl Binding {
    fn new(scope: usize, declared: Option<Type>) -> Self {
        let alone = Value::Unknown(declared.unwrap_or(Type::NUMERIC));
        Self {
            scope,
            declared,
            of_vector: false,
            is_ambiguous: false,
            alone,
            array: FxHashMap::default(),
        }
    }

    #[inline]
    fn covers(&self, subscripts: &[u64]) -> bool {
        self.declared.is_some() || subscripts.is_empty() || self.array.contains_key(subscripts)
    }

    #[inline]
    fn get(&self, subscripts: &[u64]) -> Option<&Value> {
        if subscripts.is_empty() { Some(&self.alone) } else { self.array.get(subscripts) }
    }
}

#[derive(Default)]
pub struct Variables {
    patterns: Vec<Pattern>,
    /// The pattern of each symbol alone.
    roots: Vec<PatternId>,
    word_suffixes: FxHashMap<(PatternId, Symbol), PatternId>,
    /// The patterns bound in open scopes, and where each scope starts among them.
    locals: Vec<PatternId>,
    scope_starts: Vec<usize>,
    /// Memory taken since the interpreter last asked.
    pub growth: usize,
    /// Bindings that look-ups have passed over since it last asked. Each costs a step.
    pub skipped_bindings: Cell<usize>,
}

impl Variables {
    pub fn word_count(&self) -> usize {
        self.roots.len()
    }

    /// Makes room for the next symbol, which is global if it is `predefined`.
    pub fn add_word(&mut self, predefined: Option<Value>) {
        let root = self.add_pattern(None, Some(Symbol(self.roots.len() as u32)));
        self.roots.push(root);
        if let Some(alone) = predefined {
            let binding = Binding::new(0, Some(alone.type_of()));
            self.pattern_mut(root).bindings.push(Binding { alone, ..binding });
            self.pattern_mut(root).used = true;
        }
    }

    #[inline]
    pub fn name(&self, word: Symbol) -> Name {
        Name { pattern: self.roots[word.0 as usize], subscripts: Subscripts::new() }
    }

    pub fn name_of(&mut self, words: &[Symbol]) -> Name {
        let mut name = self.name(words[0]);
        words[1..].iter().for_each(|&word| self.push_word(&mut name, word));
        name
    }

    /// Such as `arm.tip[2]`.
    pub fn spelling(&self, name: &Name, symbols: &Symbols) -> String {
        let patterns = successors(Some(name.pattern), |&pattern| self.pattern(pattern).parent);
        let suffixes: Vec<_> = patterns.map(|pattern| self.pattern(pattern).word).collect();
        let mut subscripts = name.subscripts.iter().map(|bits| f64::from_bits(bits.swap_bytes()));
        let mut text = String::new();
        for suffix in suffixes.into_iter().rev() {
            let Some(word) = suffix.map(|word| symbols.name(word)) else {
                text += &format!("[{}]", decimal(subscripts.next().unwrap_or_default()));
                continue;
            };
            let is_letter = |character: char| character.is_alphabetic() || character == '_';
            if text.ends_with(is_letter) && word.starts_with(is_letter) {
                text.push('.');
            }
            text += word;
        }
        text
    }

    pub fn push_word(&mut self, name: &mut Name, word: Symbol) {
        let key = (name.pattern, word);
        name.pattern = self.word_suffixes.get(&key).copied().unwrap_or_else(|| {
            let longer = self.add_pattern(Some(key.0), Some(word));
            self.word_suffixes.insert(key, longer);
            longer
        });
    }

    #[inline]
    pub fn push_subscript(&mut self, name: &mut Name, subscript: f64) {
        name.pattern = self.indexed(name.pattern);
        // Adding zero makes -0 and 0 one subscript. Whole numbers differ only in their high bytes,
        // which hash badly, so the bytes are swapped.
        name.subscripts.push((single(subscript) + 0.0).to_bits().swap_bytes());
    }

    /// Whether `name` is a variable, and none starts with it and then `word`, or a subscript.
    pub fn is_complete(&self, name: &Name, word: Option<Symbol>) -> bool {
        let longer = match word {
            Some(word) => self.word_suffixes.get(&(name.pattern, word)).copied(),
            None => self.pattern(name.pattern).indexed,
        };
        !longer.is_some_and(|longer| self.pattern(longer).used) && self.binding(name).is_some()
    }

    /// Whether any variable has ever started with `word`.
    pub fn is_used(&self, word: Symbol) -> bool {
        self.was_used(&self.name(word))
    }

    pub fn was_used(&self, name: &Name) -> bool {
        self.pattern(name.pattern).used
    }

    /// True only the first time that it is asked about `word`.
    pub fn should_warn_once(&mut self, word: Symbol) -> bool {
        !std::mem::replace(&mut self.pattern_mut(self.roots[word.0 as usize]).has_warned, true)
    }

    /// How many scopes are open.
    pub fn depth(&self) -> usize {
        self.scope_starts.len()
    }

    pub fn open_scope(&mut self) {
        self.scope_starts.push(self.locals.len());
    }

    pub fn close_scope(&mut self) {
        let start = self.scope_starts.pop().unwrap_or(self.locals.len());
        for pattern in self.locals.drain(start..) {
            self.patterns[pattern.0 as usize].bindings.pop();
        }
    }

    /// Makes every name of this pattern an unknown local of type `declared`.
    pub fn declare(&mut self, name: &Name, declared: Type) {
        self.bind(name.pattern, Some(declared));
        if declared.vector {
            let elements = self.indexed(name.pattern);
            self.bind(elements, Some(declared.kind.into())).of_vector = true;
        }
    }

    /// For `point_vector v[]`, given `v`. That is one vector, as in the original, unless
    /// `expect_vector` shows that an array of them was meant.
    pub fn declare_bracketed_vector(&mut self, name: &Name, declared: Type) {
        let elements = self.indexed(name.pattern);
        self.declare(&Name { pattern: elements, ..name.clone() }, declared);
        self.declare(name, declared);
        if let Some(binding) = self.pattern_mut(elements).bindings.last_mut() {
            binding.is_ambiguous = true;
        }
    }

    /// Notes that `name` is about to be appended to, or given a vector. If it is an element of a
    /// bracketed vector that is still empty, that becomes an array of vectors.
    #[inline]
    pub fn expect_vector(&mut self, name: &Name) {
        let Some(binding) =
            self.pattern(name.pattern).bindings.last().filter(|top| top.is_ambiguous)
        else {
            return;
        };
        let vector = Type { vector: true, ..binding.alone.type_of() };
        let scope = binding.scope;
        let has_items = self.element(name, scope).is_some_and(|(items, _)| !items.is_empty());
        if !has_items && binding.array.is_empty() {
            let bindings = &mut self.pattern_mut(name.pattern).bindings;
            bindings.pop();
            bindings.push(Binding::new(scope, Some(vector)));
        }
    }

    /// Declares a name that has no subscripts, and gives it `value`.
    pub fn define(&mut self, name: &Name, declared: Type, value: Value) {
        if declared.vector {
            self.declare(name, declared);
            *self.slot(name) = value;
        } else {
            self.bind(name.pattern, Some(declared)).alone = value;
        }
    }

    pub fn is_global(&self, name: &Name) -> bool {
        self.binding(name).is_some_and(|binding| binding.scope == 0)
    }

    pub fn declared_type(&self, name: &Name) -> Option<Type> {
        self.binding(name)?.declared
    }

    /// The value of a name that is one word, which is the commonest kind by far.
    #[inline]
    pub fn plain(&self, word: Symbol) -> Option<&Value> {
        Some(&self.pattern(self.roots[word.0 as usize]).bindings.last()?.alone)
    }

    /// `None` if no binding covers `name`.
    #[inline]
    pub fn get(&self, name: &Name) -> Option<Value> {
        let binding = self.binding(name)?;
        let element = binding.of_vector.then(|| self.element(name, binding.scope)).flatten();
        let in_vector = element.and_then(|(items, index)| items.get(index));
        Some(in_vector.or_else(|| binding.get(&name.subscripts)).unwrap_or(&binding.alone).clone())
    }

    /// Where the value of `name` is kept. A name found nowhere is made in the innermost scope.
    #[inline]
    pub fn slot(&mut self, name: &Name) -> &mut Value {
        let position = self.position(name).unwrap_or_else(|| self.innermost(name.pattern));
        let binding = &self.pattern(name.pattern).bindings[position];
        if binding.of_vector
            && let Some((items, index)) = self.element(name, binding.scope)
            && index <= items.len()
        {
            return self.element_slot(name, binding.scope, index, binding.alone.clone());
        }
        self.own_slot(name.pattern, position, &name.subscripts)
    }

    /// Takes the value out to change it,
    /// so that it is not copied for being shared with its variable.
    pub fn take(&mut self, name: &Name) -> Value {
        let slot = self.slot(name);
        std::mem::replace(slot, Value::Unknown(slot.type_of()))
    }

    /// The memory of each thing kept, counted in points.
    pub fn weights(&self) -> impl Iterator<Item = usize> {
        let bindings = self.patterns.iter().flat_map(|pattern| &pattern.bindings);
        let values = bindings.flat_map(|binding| {
            let elements =
                binding.array.iter().map(|(subscripts, value)| (subscripts.len(), value));
            elements.chain([(0, &binding.alone)])
        });
        let values =
            values.map(|(subscripts, value)| RECORD_WEIGHT + subscripts / 2 + value.weight());
        values.chain([self.patterns.len() * RECORD_WEIGHT])
    }

    #[inline]
    fn binding(&self, name: &Name) -> Option<&Binding> {
        self.pattern(name.pattern).bindings.get(self.position(name)?)
    }

    /// Where the innermost binding that covers `name` is in its stack.
    #[inline]
    fn position(&self, name: &Name) -> Option<usize> {
        self.pattern(name.pattern).bindings.iter().rposition(|binding| {
            let covers = binding.covers(&name.subscripts);
            if !covers {
                self.skipped_bindings.set(self.skipped_bindings.get() + 1);
            }
            covers
        })
    }

    /// The vector that `name` indexes in `scope`, and the index if it could be one.
    fn element(&self, name: &Name, scope: usize) -> Option<(&[Value], usize)> {
        let (last, earlier) = name.subscripts.split_last()?;
        let subscript = f64::from_bits(last.swap_bytes());
        let (parent, position) = self.holder(name, scope)?;
        let items = match self.pattern(parent).bindings[position].get(earlier) {
            Some(Value::Vector(_, items)) => items.as_slice(),
            _ => &[],
        };
        (subscript as usize as f64 == subscript).then_some((items, subscript as usize))
    }

    fn holder(&self, name: &Name, scope: usize) -> Option<(PatternId, usize)> {
        let parent = self.pattern(name.pattern).parent?;
        let bindings = &self.pattern(parent).bindings;
        let position = bindings.binary_search_by_key(&scope, |binding| binding.scope).ok()?;
        bindings[position].declared?.vector.then_some((parent, position))
    }

    /// The element just past the end lengthens the vector.
    fn element_slot(
        &mut self,
        name: &Name,
        scope: usize,
        index: usize,
        unknown: Value,
    ) -> &mut Value {
        let (parent, position) = self.holder(name, scope).unwrap_or((name.pattern, 0));
        let shared = self.pattern(parent).bindings[position]
            .get(&name.subscripts[..name.subscripts.len() - 1]);
        self.growth += Value::ITEM_WEIGHT
            * match shared {
                Some(Value::Vector(_, items)) if Rc::strong_count(items) > 1 => items.len() + 1,
                _ => 1,
            };
        let vector = self.own_slot(parent, position, &name.subscripts[..name.subscripts.len() - 1]);
        *vector = std::mem::replace(vector, Value::Boolean(false)).or_blank();
        match vector {
            Value::Vector(_, items) => {
                let items = Rc::make_mut(items);
                items.resize(items.len().max(index + 1), unknown);
                &mut items[index]
            }
            other => other,
        }
    }

    #[inline]
    fn own_slot(&mut self, pattern: PatternId, position: usize, subscripts: &[u64]) -> &mut Value {
        let binding = &mut self.patterns[pattern.0 as usize].bindings[position];
        if subscripts.is_empty() {
            return &mut binding.alone;
        }
        binding.array.entry(subscripts.into()).or_insert_with(|| {
            self.growth += RECORD_WEIGHT + subscripts.len() / 2;
            binding.alone.clone()
        })
    }

    /// The position of the pattern's binding in the innermost scope, which is made if need be.
    fn innermost(&mut self, pattern: PatternId) -> usize {
        if self
            .pattern(pattern)
            .bindings
            .last()
            .is_none_or(|top| top.scope != self.scope_starts.len())
        {
            self.bind(pattern, None);
        }
        self.pattern(pattern).bindings.len() - 1
    }

    fn bind(&mut self, pattern: PatternId, declared: Option<Type>) -> &mut Binding {
        let mut unmarked = Some(pattern);
        while let Some(prefix) =
            unmarked.map(|prefix| self.pattern_mut(prefix)).filter(|prefix| !prefix.used)
        {
            prefix.used = true;
            unmarked = prefix.parent;
        }
        let scope = self.scope_starts.len();
        let bindings = &mut self.patterns[pattern.0 as usize].bindings;
        if bindings.pop_if(|top| top.scope == scope).is_none() {
            self.locals.push(pattern);
            self.growth += RECORD_WEIGHT;
        }
        let position = bindings.len();
        bindings.push(Binding::new(scope, declared));
        &mut bindings[position]
    }

    #[inline]
    fn indexed(&mut self, pattern: PatternId) -> PatternId {
        self.pattern(pattern).indexed.unwrap_or_else(|| {
            let longer = self.add_pattern(Some(pattern), None);
            *self.pattern_mut(pattern).indexed.insert(longer)
        })
    }

    fn add_pattern(&mut self, parent: Option<PatternId>, word: Option<Symbol>) -> PatternId {
        self.growth += RECORD_WEIGHT;
        self.patterns.push(Pattern { parent, word, ..Pattern::default() });
        PatternId(self.patterns.len() as u32 - 1)
    }

    #[inline]
    fn pattern(&self, id: PatternId) -> &Pattern {
        &self.patterns[id.0 as usize]
    }

    fn pattern_mut(&mut self, id: PatternId) -> &mut Pattern {
        &mut self.patterns[id.0 as usize]
    }
}
