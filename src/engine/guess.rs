//! Finds the language that a block was really written in, when it fails in the one that it names.

use std::sync::Arc;

use crate::lang::{BlockOutput, Language, Request};
use crate::source::{Limit, Limits, NoFiles, Source};

/// A guess must not delay the message, so only short pictures are tried, and only briefly.
const MAX_SOURCE_SIZE: usize = 20_000;
const MAX_STEPS: u64 = 1_000_000;

/// A language other than `named` in which `source` draws something, without any message.
pub fn other_language(source: &Arc<Source>, named: Language) -> Option<Language> {
    let mut limits = Limits::default().lowered();
    limits.set(Limit::Steps, MAX_STEPS);
    let draws = |language: &Language| {
        let result = super::run(source, limits, &mut 0, &mut NoFiles::default(), |context| {
            context.stops_at_first_message = true;
            (language.spec().start)().run(source, &Request::default(), context)
        });
        let mut figures = result.value.into_iter().flatten().filter_map(BlockOutput::into_figure);
        result.reports.is_empty() && figures.any(|figure| !figure.items().is_empty())
    };
    let others = Language::ALL.iter().copied().filter(|&language| language != named);
    others.filter(|_| source.text.len() <= MAX_SOURCE_SIZE).find(draws)
}
