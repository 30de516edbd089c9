//! The crate as an embedder uses it.

use std::io;
use std::path::Path;
use std::time::{Duration, SystemTime};

use figsplice::{
    Config, Engine, Error, FileError, Format, Host, Language, Limit, LoadedFile, NoFiles, Picture,
    Splice, World,
};

use crate::support::{Scratch, assert_near, project};

fn engine() -> Engine<NoFiles> {
    Engine::new(Config::default(), NoFiles::default())
}

/// A LaTeX document whose one picture is far too long for the lines of its block.
fn long_latex() -> String {
    "\\begin{eukleides}\nfor i = 1 to 9000; draw point(0, 0).point(i / 3000, 1); end\n\\end{eukleides}\n".into()
}

#[test]
fn images_have_their_size_title_and_number() {
    let source =
        "beginfig(3); draw origin -- (4, 2); endfig; beginfig(7); draw origin -- (1, 1); endfig;";
    let picture =
        Picture::new(Language::Ldf, source).option("width", "2in").option("alt", "A line");
    let drawing = engine().render(&picture, Format::Pdf).unwrap();
    assert_eq!(Vec::from_iter(drawing.images.iter().map(|image| image.number)), [Some(3), Some(7)]);
    for image in drawing.images {
        assert_near(image.width, 144.0, 0.1);
        assert!(image.bytes.starts_with(b"%PDF") && image.title.unwrap() == "A line");
    }
}

#[test]
fn ideal_boxes_last_between_calls_of_one_engine() {
    let (mut first, mut second) = (engine(), engine());
    let defines = Picture::new(Language::Ideal, "stroke { conn 0 to (1, 1); }");
    let uses = Picture::new(Language::Ideal, "main { put stroke {} }");
    assert!(first.render(&defines, Format::Svg).unwrap().images.is_empty());
    assert!(first.render(&uses, Format::Svg).unwrap().warnings.is_empty());
    assert!(second.render(&uses, Format::Svg).unwrap().warnings[0].text().contains("`stroke`"));
}

#[test]
fn a_message_has_its_file_range_and_hints() {
    let picture = Picture::new(Language::Aspic, "box;\n  cirle;").at("book/one.md", 10);
    let Err(Error::Input(messages)) = engine().render(&picture, Format::Svg) else { panic!() };
    assert_eq!(
        (messages[0].file(), messages[0].range()),
        (Some("book/one.md"), Some((11, 3)..(11, 8)))
    );
    assert!(messages[0].hints()[0].contains("`circle`"));
}

#[test]
fn includes_and_the_date_come_from_the_world() {
    struct OneFile;
    impl World for OneFile {
        fn read(
            &mut self,
            name: &str,
            from: Option<&Path>,
            _: u64,
        ) -> Result<LoadedFile, FileError> {
            assert_eq!(from, Some(Path::new("a.md")));
            match name {
                "part" => Ok(LoadedFile { path: name.into(), bytes: "box \"$date\";".into() }),
                _ => Err(FileError::forbidden("it is secret")),
            }
        }

        fn now(&self) -> SystemTime {
            SystemTime::UNIX_EPOCH + Duration::from_secs(366 * 24 * 60 * 60)
        }
    }
    let mut engine = Engine::new(Config::default(), OneFile);
    let mut render =
        |source| engine.render(&Picture::new(Language::Aspic, source).at("a.md", 1), Format::Pgf);
    assert!(
        String::from_utf8_lossy(&render("include part;").unwrap().images[0].bytes)
            .contains("02 Jan 1971")
    );
    assert!(render("include other;").unwrap_err().to_string().contains("`other`: it is secret"));
}

#[test]
fn a_panic_costs_one_picture() {
    struct Faulty;
    impl World for Faulty {
        fn read(&mut self, name: &str, _: Option<&Path>, _: u64) -> Result<LoadedFile, FileError> {
            panic!("no {name}")
        }
    }
    let document = "```aspic\ninclude x;\n```\n\n```aspic\nbox;\n```\n\nThe end\n";
    let (mut engine, mut out) = (Engine::new(Config::default(), Faulty), Vec::new());
    let filtered =
        engine.filter(Host::Markdown, Format::Svg, None, document.as_bytes(), &mut out).unwrap();
    let text = String::from_utf8(out).unwrap();
    assert!(
        text.contains("error in the picture")
            && text.contains(".svg)")
            && text.ends_with("The end\n")
    );
    assert!(
        filtered.messages[0].is_error()
            && filtered.messages[0].text().ends_with("bug in figsplice: no x")
    );
}

#[test]
fn every_file_that_a_document_includes_is_returned_once() {
    let twice = "```aspic\nbox;\n```\n\n```aspic\nbox;\n```\n";
    for (host, format, document) in [
        (Host::Markdown, Format::Svg, twice.into()),
        (Host::Troff, Format::Eps, ".FIGURE aspic\nbox;\n.FIGEND\n".into()),
        (Host::Latex, Format::Pgf, long_latex()),
    ] {
        let mut out = Vec::new();
        let filtered = engine().filter(host, format, None, document.as_bytes(), &mut out).unwrap();
        let [file] = &filtered.side_files[..] else { panic!("{host}: {:?}", filtered.messages) };
        assert!(String::from_utf8_lossy(&out).contains(file.path.to_str().unwrap()), "{host}");
        assert!(!file.bytes.is_empty() && !file.path.exists());
    }
}

#[test]
fn splice_includes_no_file() {
    let mut out = Vec::new();
    let messages = Splice::new().filter(long_latex().as_bytes(), "latex", &mut out).unwrap();
    let text = String::from_utf8(out).unwrap();
    assert!(!messages.iter().any(|message| message.is_error()));
    assert!(!text.contains("\\input") && text.matches("lineto").count() >= 9000);
}

#[test]
fn splice_takes_names_and_keeps_what_is_printed() {
    let drawn =
        Splice::new().render("print 6 * 7\ndraw point(0, 0)", "EUKLEIDES", "SVG", &[]).unwrap();
    assert_eq!((drawn.images.len(), &*drawn.printed), (1, "42\n"));
    assert!(matches!(Splice::new().render("", "svg", "aspic", &[]), Err(Error::UnknownName(_))));
}

#[test]
fn limits_and_unsuitable_formats_are_errors() {
    let mut config = Config::default();
    config.limits.set(Limit::Shapes, 1);
    let mut engine = Engine::new(config, NoFiles::default());
    let refusal =
        engine.render(&Picture::new(Language::Aspic, "box; box;"), Format::Svg).unwrap_err();
    assert!(refusal.to_string().contains("limit of 1 shapes"));
    let unsuitable = engine.filter(Host::Troff, Format::Pgf, None, io::empty(), io::sink());
    assert!(matches!(unsuitable, Err(Error::UnsupportedFormat(Host::Troff, Format::Pgf))));
}

#[test]
#[ignore = "compiles the library again"]
fn without_default_features_it_builds_and_has_no_clap_or_server() {
    let cargo = |words: &str| {
        let (manifest, target) = (project("Cargo.toml"), env!("CARGO_TARGET_TMPDIR"));
        let flags =
            format!("--locked --no-default-features --manifest-path '{}'", manifest.display());
        Scratch::new()
            .shell(&format!("CARGO_TARGET_DIR='{target}' '{}' {words} {flags}", env!("CARGO")))
            .succeeds()
    };
    let tree = cargo("tree --edges normal --prefix none").text();
    assert!(tree.contains("\npest "));
    for name in ["clap", "hyper", "tokio"] {
        assert!(!tree.contains(&format!("\n{name}")), "{name}");
    }
    cargo("check --lib");
}
