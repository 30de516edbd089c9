//! What the fuzz targets share. A panic, a time-out or running out of memory is a finding.

#[path = "../../tests/suite/safety/grammar.rs"]
pub mod grammar;
#[path = "../../tests/suite/safety/trial.rs"]
pub mod trial;

use grammar::Grammar;

/// Changes the `size` bytes at the start of `data`: mostly as libFuzzer does, and sometimes by
/// putting in a generated statement, or a whole generated program. Gives the new size.
pub fn mutate(
    grammar: &Grammar,
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
) -> usize {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let mut text = data[..size].to_vec();
    match random.u8(..8) {
        0 => text = grammar.generate("program", random.u64(..)).into(),
        1 | 2 => {
            let line_end = text[..random.usize(..=size)].iter().rposition(|&byte| byte == b'\n');
            let at = line_end.map_or(size, |end| end + 1);
            text.splice(at..at, grammar.generate("insertion", random.u64(..)).bytes());
        }
        _ => return libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
    text.truncate(max_size);
    data[..text.len()].copy_from_slice(&text);
    text.len()
}

/// Defines the fuzz target of a `Language` or a `Host`, which `$trial` tries.
#[macro_export]
macro_rules! target {
    ($trial:ident, $subject:expr) => {
        static GRAMMAR: std::sync::LazyLock<$crate::grammar::Grammar> =
            std::sync::LazyLock::new(|| $crate::grammar::Grammar::named($subject.name()));

        libfuzzer_sys::fuzz_target!(|input: &[u8]| {
            $crate::trial::$trial(input, $subject);
        });
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            $crate::mutate(&GRAMMAR, data, size, max_size, seed)
        });
    };
}
