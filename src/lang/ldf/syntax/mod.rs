//! From source text to linked tokens, which are what runs.
//!
//! There is no tree. How a statement parses depends on the types of its variables and on the
//! arguments of macros, and real programs keep text that does not parse in branches never taken.

mod keywords;
mod lexer;
mod link;
mod names;
mod options;
mod symbols;
mod token;
mod types;

pub use keywords::{KEYWORDS, spelling_of};
pub use lexer::tokenize;
pub use link::link;
pub use options::{OPTIONS, Takes, With};
pub use symbols::{Symbol, Symbols, spells};
pub use token::*;
pub use types::{Kind, Type};
