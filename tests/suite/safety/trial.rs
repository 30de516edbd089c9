//! What must hold for any input at all. The tests and the fuzzers share it.

use figsplice::{Config, Engine, Error, Format, Host, Language, Limit, Message, NoFiles, Picture};

/// Limits so low that any run which honours them is over in a moment.
fn engine() -> Engine<NoFiles> {
    let mut config = Config::default();
    for (limit, value) in [
        (Limit::Steps, 2_000_000),
        (Limit::Shapes, 3_000),
        (Limit::Points, 50_000),
        (Limit::Dashes, 3_000),
        (Limit::HatchLines, 1_000),
        (Limit::StringSize, 10_000),
        (Limit::CallDepth, 300),
        (Limit::Pixels, 1_000_000),
    ] {
        config.limits.set(limit, value);
    }
    Engine::new(config, NoFiles::default())
}

/// The engine makes a message of a panic, and here that is a finding.
fn check(messages: &[Message]) {
    for message in messages {
        assert!(!message.to_string().contains("has met a bug in figsplice"), "{message}");
        assert!(message.position().is_some(), "no place: {message}");
    }
}

/// Draws `source` in a format chosen by its length. Tells whether it was drawn, and not refused.
pub fn picture(source: &[u8], language: Language) -> bool {
    let format = Format::ALL[source.len() % Format::ALL.len()];
    let mut picture = Picture::new(language, source);
    if format.extension() == "png" {
        picture = picture.option("width", "1in").option("height", "1in");
    }
    match engine().render(&picture, format) {
        Ok(drawing) => {
            check(&drawing.warnings);
            let has_nan = |bytes| String::from_utf8_lossy(bytes).contains("NaN");
            let may_have_nan =
                has_nan(source) || ["png", "pdf", "eps"].contains(&format.extension());
            assert!(may_have_nan || !drawing.images.iter().any(|image| has_nan(&image.bytes)));
            true
        }
        Err(Error::Input(messages)) => {
            check(&messages);
            assert!(messages.iter().any(Message::is_error));
            false
        }
        Err(other) => panic!("{other}"),
    }
}

/// Filters `text`, which must come out unchanged unless it has a block.
pub fn document(text: &[u8], host: Host) {
    let (format, mut out) = (host.formats()[text.len() % host.formats().len()], Vec::new());
    let Ok(filtered) = engine().filter(host, format, None, text, &mut out) else { return };
    let is_bug = |message: &Message| message.to_string().contains("has met a bug in figsplice");
    assert!(!filtered.messages.iter().any(is_bug), "{:?}", filtered.messages);
    // Decoding drops a byte order mark wherever it stands, even inside the name of a language.
    let lower = String::from_utf8_lossy(text).to_lowercase().replace('\u{feff}', "");
    let openers = [".is", ".figure", "figinput", "ideal", "eukleides", "aspic", "nell", "ldf"];
    assert!(out == text || openers.iter().any(|word| lower.contains(word)));
}
