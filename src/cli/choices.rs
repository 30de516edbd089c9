//! Flags whose values are the rows of a table, so that help and completions list them.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::host::Host;
use crate::lang::Language;
use crate::render::Format;

pub fn hosts() -> impl TypedValueParser<Value = Host> {
    parser(Host::names(), Host::named)
}

pub fn languages() -> impl TypedValueParser<Value = Language> {
    parser(Language::names(), Language::named)
}

pub fn formats() -> impl TypedValueParser<Value = Format> {
    parser(Format::names(), Format::named)
}

fn parser<T: Clone + Send + Sync + 'static>(
    names: Vec<&'static str>,
    named: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| named(&name).ok_or("unknown name"))
}
