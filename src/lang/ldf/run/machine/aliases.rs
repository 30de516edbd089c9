//! Tokens that stand for others: the words that `let` has given the meaning of a keyword, and the
//! keywords that a later file has taken for names.

use rustc_hash::FxHashMap;

use crate::lang::ldf::syntax::{Symbol, Tok};

#[derive(Clone, Copy)]
struct Meaning {
    tok: Tok,
    /// The depth of the scope in which it was given.
    scope: usize,
}

#[derive(Default)]
pub struct Aliases {
    /// False in most programs, which then pay for nothing else here.
    is_used: bool,
    meanings: FxHashMap<Symbol, Meaning>,
    /// What to go back to as scopes close: the scope, the word, and its meaning before.
    hidden: Vec<(usize, Symbol, Option<Meaning>)>,
    reclaimed: Vec<(Tok, Symbol)>,
}

impl Aliases {
    #[inline]
    pub fn resolve(&self, tok: Tok) -> Tok {
        if self.is_used { self.look_up(tok) } else { tok }
    }

    #[cold]
    fn look_up(&self, tok: Tok) -> Tok {
        let name = match tok {
            Tok::Word(word) => Some(word),
            _ => self.reclaimed.iter().find(|(keyword, _)| *keyword == tok).map(|&(_, word)| word),
        };
        name.map_or(tok, |word| {
            self.meanings.get(&word).map_or(Tok::Word(word), |meaning| meaning.tok)
        })
    }

    pub fn define(&mut self, word: Symbol, tok: Tok, scope: usize) {
        self.is_used = true;
        let before = self.meanings.insert(word, Meaning { tok, scope });
        if before.is_none_or(|before| before.scope != scope) {
            self.hidden.push((scope, word, before));
        }
    }

    pub fn reclaim(&mut self, keyword: Tok, word: Symbol) {
        self.is_used = true;
        self.reclaimed.push((keyword, word));
    }

    pub fn close_scope(&mut self, scope: usize) {
        while let Some((_, word, before)) = self.hidden.pop_if(|entry| entry.0 == scope) {
            match before {
                Some(meaning) => self.meanings.insert(word, meaning),
                None => self.meanings.remove(&word),
            };
        }
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        4 * self.hidden.len()
    }
}
