//! One block on the page: its last good pictures, and the messages of its latest run.

use serde_json::{Value, json};

use super::controls::{self, Controls, Gesture};
use crate::engine::Engine;
use crate::figure::Figure;
use crate::host::{Block, Host, SpliceContext, Target};
use crate::lang::Language;
use crate::lang::eukleides::Keys;
use crate::render::{Format, Settings};
use crate::source::Report;
use crate::tools::disk::Disk;

/// A script that prints more than this would only stall the page.
const MAX_PRINTED_LENGTH: usize = 20_000;

pub struct BlockPreview {
    /// Stays the same while the block is edited or moved.
    pub id: u64,
    /// The version of the preview in which it was last drawn.
    pub version: u64,
    pub block: Block,
    pub pictures: Vec<Picture>,
    pub reports: Vec<Report>,
    printed: String,
    failed: bool,
    /// Of the run that gave the pictures.
    controls: Option<Controls>,
    /// Set once the user has moved something.
    keys: Option<Keys>,
}

pub struct Picture {
    pub figure: Figure,
    /// What its block asks of an image.
    pub settings: Settings<'static>,
    svg: String,
}

impl BlockPreview {
    pub fn new(id: u64, block: Block) -> Self {
        Self {
            id,
            version: 0,
            block,
            pictures: Vec::new(),
            reports: Vec::new(),
            printed: String::new(),
            failed: false,
            controls: None,
            keys: None,
        }
    }

    /// The same preview for a new state of its block.
    /// What was moved stays so, unless a directive changed.
    pub fn edited(self, block: Block) -> Self {
        let directives = |block: &Block| -> Vec<String> {
            let lines = block.body.text.lines().map(str::trim);
            lines.filter(|line| line.starts_with('#')).map(String::from).collect()
        };
        let keys = self.keys.filter(|_| directives(&self.block) == directives(&block));
        Self { block, keys, ..self }
    }

    /// Tells whether it must be drawn again.
    pub fn apply(&mut self, gesture: Gesture) -> bool {
        let Some(controls) = &mut self.controls else { return false };
        let keys = controls.keys_after(gesture);
        // Where a position makes the script fail, the next key must go on from there.
        if let Some(keys) = &keys {
            controls.move_to(keys.clone());
        }
        std::mem::replace(&mut self.keys, keys) != self.keys
    }

    /// Runs the block. If it fails, the pictures stay as they were.
    pub fn draw(&mut self, engine: &mut Engine<Disk>, host: Option<Host>) {
        let drawn = engine.draw(&self.block, Target { format: Format::Svg, host }, |context| {
            // Any picture may be downloaded as PDF or PNG, which need the glyphs.
            context.layout.image.keeps_text = false;
            let (figures, controls) = if context.language == Language::Eukleides {
                let (figure, controls) = controls::interact(self.keys.as_ref(), context)?;
                (Vec::from_iter(figure), controls)
            } else {
                (context.figures()?, None)
            };
            let pictures = figures.into_iter().map(|figure| Picture::new(figure, context));
            Ok((pictures.collect(), controls))
        });
        self.reports = drawn.reports;
        self.printed = engine.world_mut().take_printed();
        if let Some((end, _)) = self.printed.char_indices().nth(MAX_PRINTED_LENGTH) {
            self.printed.replace_range(end.., "\n…");
        }
        self.failed = drawn.value.is_none();
        if let Some((pictures, controls)) = drawn.value {
            self.pictures = pictures;
            self.controls = controls;
        }
    }

    /// A `Card` of page/page.js.
    pub fn describe(&self) -> Value {
        let pictures = self.pictures.iter().map(|Picture { figure, svg, .. }| {
            let size = figure.bounds().size();
            json!({ "svg": svg, "width": size.width.max(1.0), "height": size.height.max(1.0) })
        });
        json!({
            "id": self.id,
            "language": self.block.heading.as_ref().ok().map(|(language, _)| language.name()),
            "line": self.block.opening.first_line,
            "pictures": Vec::from_iter(pictures),
            "failed": self.failed,
            "messages": Vec::from_iter(self.reports.iter().map(describe_report)),
            "printed": self.printed,
            "controls": self.controls.as_ref().map(Controls::describe),
            "moved": self.keys.is_some(),
        })
    }
}

impl Picture {
    fn new(figure: Figure, context: &mut SpliceContext) -> Self {
        let svg = String::from_utf8_lossy(&context.render(figure.clone())).into_owned();
        let Settings { dpi, background, .. } = context.settings;
        Self { figure, settings: Settings { dpi, background, ..Settings::default() }, svg }
    }
}

/// A `Message` of page/page.js.
pub fn describe_report(report: &Report) -> Value {
    json!({ "error": report.is_error(), "text": report.to_string() })
}
