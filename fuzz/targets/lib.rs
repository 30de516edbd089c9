//! What the fuzz targets share. A panic, a time-out or running out of memory is a finding.

use figsplice::{Format, Splice};

/// Limits so low that any run which honours them is over in a moment.
fn splice() -> Splice {
    let limits = [
        ("max-steps", 500_000),
        ("max-shapes", 3_000),
        ("max-points", 50_000),
        ("max-dashes", 3_000),
        ("max-hatch-lines", 1_000),
        ("max-string-size", 10_000),
        ("max-call-depth", 300),
    ];
    limits
        .into_iter()
        .fold(Splice::new(), |splice, (name, max)| splice.with_limit(name, max).unwrap())
}

/// Draws `input` in a format chosen by its length, so that a picture file is a seed as it stands.
pub fn picture(input: &[u8], language: &str) {
    let format = Format::ALL[input.len() % Format::ALL.len()];
    match splice().render(input, language, format.name(), &[]) {
        Ok(drawn) => drawn.warnings.iter().for_each(|warning| _ = warning.to_string()),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// Filters `input`, which must come out unchanged unless it has a block.
pub fn document(input: &[u8], host: &str) {
    let mut out = Vec::new();
    let Ok(messages) = splice().filter(input, host, &mut out) else { return };
    messages.iter().for_each(|message| _ = message.to_string());
    let text = String::from_utf8_lossy(input).to_lowercase();
    let openers = [".is", ".figure", "figinput", "ideal", "eukleides", "aspic", "nell", "ldf"];
    assert!(out == input || openers.iter().any(|word| text.contains(word)));
}
