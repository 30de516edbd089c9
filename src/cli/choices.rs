//! Flags whose values are the rows of a table, so that help and completions list them.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::host::{HOSTS, Host};
use crate::lang::{LANGUAGES, Language};
use crate::render::{FORMATS, Format};

pub fn hosts() -> impl TypedValueParser<Value = &'static Host> {
    rows(HOSTS, |host| host.name)
}

pub fn languages() -> impl TypedValueParser<Value = &'static Language> {
    rows(LANGUAGES, |language| language.name)
}

pub fn formats() -> impl TypedValueParser<Value = &'static Format> {
    rows(FORMATS, |format| format.name)
}

fn rows<Row: Sync>(
    table: &'static [&'static Row],
    name_of: fn(&Row) -> &'static str,
) -> impl TypedValueParser<Value = &'static Row> {
    let row_named = move |name: String| {
        table.iter().copied().find(|row| name_of(row) == name).ok_or("unknown name")
    };
    PossibleValuesParser::new(table.iter().map(|row| name_of(row))).try_map(row_named)
}
