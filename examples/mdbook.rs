//! An mdBook preprocessor that draws the fenced pictures of a book as inline SVG.
//!
//! Build it with `cargo build --example mdbook`, and name it in `book.toml`:
//!
//! ```toml
//! [preprocessor.figsplice]
//! command = "path/to/mdbook"
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

use figsplice::{Config, Engine, FileError, Format, Host, LoadedFile, World};
use serde_json::Value;

/// Lets pictures include the files of the book's source folder, and no others.
struct Book {
    folder: PathBuf,
}

impl World for Book {
    fn read(&mut self, name: &str, from: Option<&Path>, _: u64) -> Result<LoadedFile, FileError> {
        let path = from.and_then(Path::parent).unwrap_or(Path::new("")).join(name);
        let real = self.folder.join(&path).canonicalize()?;
        if !real.starts_with(&self.folder) {
            return Err(FileError::forbidden("it is outside the book"));
        }
        Ok(LoadedFile { path, bytes: fs::read(real)? })
    }

    fn print(&mut self, text: &str) {
        eprint!("{text}");
    }
}

/// Draws the pictures of `items` and of the chapters below them. Tells whether all were drawn.
fn draw(items: &mut Value, engine: &mut Engine<Book>) -> Result<bool, Box<dyn Error>> {
    let mut all_drawn = true;
    let items = items.as_array_mut().into_iter().flatten();
    for chapter in items.filter_map(|item| item.get_mut("Chapter")) {
        let path = chapter["path"].as_str().map(Path::new);
        let text = chapter["content"].as_str().unwrap_or_default();
        let mut drawn = Vec::new();
        let filtered =
            engine.filter(Host::Markdown, Format::Svg, path, text.as_bytes(), &mut drawn)?;
        for message in &filtered.messages {
            eprintln!("{message}");
            all_drawn &= !message.is_error();
        }
        chapter["content"] = String::from_utf8(drawn)?.into();
        all_drawn &= draw(&mut chapter["sub_items"], engine)?;
    }
    Ok(all_drawn)
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    // mdBook first asks `supports RENDERER`, and inline SVG suits them all.
    if env::args().nth(1).is_some() {
        return Ok(ExitCode::SUCCESS);
    }
    let (context, mut book) = serde_json::from_reader(io::stdin().lock())?;
    let all_drawn = draw_book(&context, &mut book)?;
    serde_json::to_writer(io::stdout().lock(), &book)?;
    Ok(if all_drawn { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn draw_book(context: &Value, book: &mut Value) -> Result<bool, Box<dyn Error>> {
    let root = Path::new(context["root"].as_str().unwrap_or("."));
    let folder = root.join(context["config"]["book"]["src"].as_str().unwrap_or("src"));
    let mut config = Config::default();
    config.inline_svg = true;
    // With one engine for the book, IDEAL's boxes last from chapter to chapter.
    let mut engine = Engine::new(config, Book { folder: folder.canonicalize()? });
    // mdBook 0.5 has `items` where 0.4 has `sections`.
    let key = if book.get("items").is_some() { "items" } else { "sections" };
    draw(&mut book[key], &mut engine)
}

#[test]
fn a_book_is_drawn_from_its_own_files() {
    use serde_json::json;

    let root = tempfile::tempdir().unwrap();
    fs::create_dir_all(root.path().join("src/part")).unwrap();
    fs::write(root.path().join("src/part/a.aspic"), "box \"Beside\";").unwrap();
    fs::write(root.path().join("private.aspic"), "box \"Private\";").unwrap();
    let context = json!({ "root": root.path() });
    let chapter = |path: &str, text: &str, below: Value| json!({ "Chapter": { "path": path, "content": text, "sub_items": below } });

    let uses = "```ideal\nmain { put stroke {} }\n```\n\n```aspic file=a.aspic\n```\n";
    let defines = "```ideal\nstroke { conn 0 to (1, 1); }\n```\n";
    let below = json!([chapter("part/two.md", uses, json!([]))]);
    let mut book = json!({ "items": ["Separator", chapter("one.md", defines, below)] });
    assert!(draw_book(&context, &mut book).unwrap());
    let text = book["items"][1]["Chapter"]["sub_items"][0]["Chapter"]["content"].as_str().unwrap();
    assert!(text.matches("<svg").count() == 2 && text.contains("Beside"), "{text}");

    let strays = chapter("one.md", "```aspic file=../private.aspic\n```\n", json!([]));
    let mut book = json!({ "sections": [strays] });
    assert!(!draw_book(&context, &mut book).unwrap());
    assert!(!book.to_string().contains("Private"));
}
