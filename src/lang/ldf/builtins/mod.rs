//! What the language knows by name.

pub mod predefined;
