//! Draws blocks for any host: options, the file policy, lasting definitions and messages.

use std::sync::Arc;

use super::{Block, Images, Layout};
use crate::figure::{Anchor, Canvas, Figure, Label, Markup, Point, Shape, Stroke, Style};
use crate::lang::{BlockOutput, Interpreter, Language, Options, Request};
use crate::render::{Format, Out, Settings};
use crate::source::{Context, Diagnostic, Disk, Limits, Report, Result, Source, Span};

/// Everything that lasts from block to block in one run.
pub struct Studio<'a> {
    pub format: &'static Format,
    /// The markup of the document.
    pub markup: Option<Markup>,
    pub limits: Limits,
    pub disk: Disk,
    pub images: Images,
    /// Keep to what troff could do before groff.
    pub classic: bool,
    /// Put SVG into the document instead of a file.
    pub inline: bool,
    /// The interpreters of the languages that keep definitions. A command may supply its own.
    pub interpreters: Vec<(&'static Language, Box<dyn Interpreter>)>,
    report: &'a mut dyn FnMut(&Report),
}

/// What a host has at hand to splice a block that has run.
pub struct SpliceContext<'a, 'w> {
    pub layout: Layout,
    pub settings: Settings<'a>,
    pub format: &'static Format,
    pub images: &'a mut Images,
    pub context: &'a mut Context<'w>,
}

/// A block that could not be drawn. Its messages have been reported.
#[derive(Debug)]
pub struct Failure {
    /// `file:line` of the block.
    pub place: String,
}

impl<'a> Studio<'a> {
    pub fn new(format: &'static Format, disk: Disk, report: &'a mut dyn FnMut(&Report)) -> Self {
        Self {
            format,
            markup: format.markup,
            limits: Limits::default(),
            disk,
            images: Images::default(),
            classic: false,
            inline: false,
            interpreters: Vec::new(),
            report,
        }
    }

    pub fn report(&mut self, report: &Report) {
        (self.report)(report);
    }

    /// Runs `block`, and if all went well hands its pieces, at their final size, to `splice`.
    pub fn draw<T>(
        &mut self,
        block: &Block,
        splice: impl FnOnce(Vec<BlockOutput>, &mut SpliceContext) -> Result<T>,
    ) -> std::result::Result<T, Failure> {
        let mut context = Context::new(&block.opening, self.limits, &mut self.disk);
        context.register(&block.body);
        let result = block.heading.clone().and_then(|(language, options)| {
            let layout = Layout::read(&options, language)?;
            let source = source_of(block, &options, &mut context)?;
            let request =
                Request { options, markup: self.markup, raw: self.format.capabilities.raw };
            let pieces = run(&mut self.interpreters, language, &source, &request, &mut context)?;
            if context.has_errors() {
                return Ok(None);
            }
            let pieces = pieces.into_iter().map(|piece| match piece {
                BlockOutput::Figure(figure) => {
                    layout.apply(figure, &mut context).map(BlockOutput::Figure)
                }
                troff => Ok(troff),
            });
            let pieces = pieces.collect::<Result<_>>()?;
            let settings = Settings { block: Some(&block.body), classic: self.classic };
            let (format, images) = (self.format, &mut self.images);
            splice(
                pieces,
                &mut SpliceContext { layout, settings, format, images, context: &mut context },
            )
            .map(Some)
        });
        let spliced = context.ok_or_report(result).flatten();
        let reports = context.into_reports();
        // What a script printed comes before the messages. Losing it does not spoil the document.
        let _ = self.disk.flush();
        reports.iter().for_each(|report| self.report(report));
        spliced.ok_or_else(|| Failure {
            place: format!("{}:{}", block.opening.name, block.opening.first_line),
        })
    }
}

impl SpliceContext<'_, '_> {
    /// Gathers what `write` produces, and passes its messages on.
    pub fn capture(&mut self, write: impl FnOnce(&Settings, &mut Out)) -> Vec<u8> {
        let mut out = Out::default();
        write(&self.settings, &mut out);
        out.report_to(self.context);
        out.take_bytes()
    }

    /// `figure` in the run's format.
    pub fn render(&mut self, figure: Figure) -> Vec<u8> {
        let format = self.format;
        self.capture(|settings, out| format.render(figure, settings, out))
    }

    /// Writes `figure` to an image file. Gives its name, and its width and height in points.
    pub fn store(&mut self, figure: Figure) -> Result<(String, f64, f64)> {
        let (format, mut size) = (self.format, figure.bounds().size());
        let bytes = self.capture(|settings, out| {
            let figure = format.prepare(figure, out);
            size = figure.bounds().size();
            (format.write)(&figure, settings, out);
        });
        // After an error the block is dropped, and so must leave no file.
        let name = if self.context.has_errors() {
            String::new()
        } else {
            self.images.store(&bytes, format)?
        };
        Ok((name, size.width, size.height))
    }
}

/// The body of the block, or the file that its `file` option names.
fn source_of(block: &Block, options: &Options, context: &mut Context) -> Result<Arc<Source>> {
    let Some(file) = options.get("file") else { return Ok(block.body.clone()) };
    if !block.body.text.trim().is_empty() {
        return Err(Diagnostic::error(
            file.span,
            "this block has both a `file` and a picture of its own",
        )
        .hint("leave the block empty, or use the language's own include statement"));
    }
    context.read(&file.value, file.span)
}

fn run(
    kept: &mut Vec<(&'static Language, Box<dyn Interpreter>)>,
    language: &'static Language,
    source: &Arc<Source>,
    request: &Request,
    context: &mut Context,
) -> Result<Vec<BlockOutput>> {
    let earlier = kept.iter().position(|(known, _)| known.name == language.name);
    let mut interpreter = earlier.map_or_else(language.start, |index| kept.swap_remove(index).1);
    let pieces = interpreter.run(source, request, context);
    if language.keeps_definitions {
        kept.push((language, interpreter));
    }
    pieces
}

impl Failure {
    /// What the reader of the document sees in place of the picture.
    pub fn notice(&self) -> String {
        format!("figsplice: error in the picture at {}", self.place)
    }
}

/// A framed notice to stand where a picture failed.
pub fn placeholder(failure: &Failure) -> Figure {
    let mut label = Label::new(failure.notice(), Markup::Plain, Point::zero(), Span::default());
    label.anchor = Anchor::Baseline(0.5);
    // Wide enough for a document font that is larger than the one we measure with.
    let frame = Shape::rectangle(label.bounds().scale(1.25, 1.0).inflate(6.0, 10.0));
    let mut canvas = Canvas::new(Limits::default());
    // These fail only for a file name longer than any limit, and then the frame alone will do.
    let _ = canvas.paint(frame, &Style::stroked(Stroke::default()), Span::default());
    let _ = canvas.label(label);
    canvas.finish()
}
