//! Runs a block, and writes its pictures in the chosen format among the author's requests.

use super::Scanner;
use super::eqn::with_dollars;
use super::placement::place;
use crate::figure::Figure;
use crate::host::SpliceContext;
use crate::lang::BlockOutput;
use crate::render::troff::{self, Image, Passage, Placement, Substitute, line_mark};
use crate::render::{Format, Out, Settings, pic};
use crate::source::{Result, Span};

impl Scanner {
    pub(super) fn write_pictures(&self, context: &mut SpliceContext) -> Result<Vec<u8>> {
        context.settings.eqn_delimiters = self.eqn.delimiters;
        let passage = |request: &(String, Span)| Passage {
            offset: request.1.range().start,
            lines: requests_text(std::slice::from_ref(request), &context.settings),
        };
        let mut passages: Vec<Passage> = self.requests.among.iter().map(passage).collect();
        let mut spliced = Vec::new();
        for output in context.run_language()? {
            spliced.extend(match output {
                BlockOutput::Figure(figure) => {
                    self.write_figure(figure, &std::mem::take(&mut passages), context)?
                }
                BlockOutput::Troff(requests) => requests_text(&requests, &context.settings).into(),
            });
        }
        spliced.extend(troff::lines_of(&passages).bytes());
        Ok(spliced)
    }

    fn write_figure(
        &self,
        mut figure: Figure,
        passages: &[Passage],
        context: &mut SpliceContext,
    ) -> Result<Vec<u8>> {
        let image_kind = match context.target.format {
            Format::Eps => Some(&troff::EPS_IMAGE),
            Format::Pdf => Some(&troff::PDF_IMAGE),
            _ => None,
        };
        if image_kind.is_some() && self.eqn.delimiters != troff::EqnDelimiters::default() {
            figure = figure.with_labels(|label| with_dollars(label, self.eqn.delimiters))?;
        }
        let figure = context.resize(figure)?;
        let placement = place(&figure, self.kind(), &self.options, context);
        let Some(kind) = image_kind else {
            return Ok(write_drawing(figure, &placement, passages, context));
        };
        let alt = figure.title.clone();
        let (name, size) = context.store_image(figure)?;
        Ok(context.capture(|settings, out| {
            let substitute = Substitute { alt: alt.as_deref(), requests: "" };
            Image { kind, name: &name, size }.include(&placement, &substitute, settings, out);
            out.text(&troff::lines_of(passages));
        }))
    }
}

fn write_drawing(
    figure: Figure,
    placement: &Placement,
    passages: &[Passage],
    context: &mut SpliceContext,
) -> Vec<u8> {
    let format = context.target.format;
    context.capture(|settings, out: &mut Out| {
        let figure = format.spec().prepare(figure, out);
        if format == Format::Pic {
            pic::write_in_document(&figure, placement.flies_back, passages, settings, out);
        } else {
            troff::write_placed(&figure, placement, passages, settings, out);
        }
    })
}

/// The author's own lines, with marks that tell troff where they stood.
pub fn requests_text(requests: &[(String, Span)], settings: &Settings) -> String {
    let mut text = String::new();
    let mut expected = None;
    for (lines, span) in requests {
        let place = settings.block.map(|block| troff::place_in(block, *span));
        let is_continued = text.ends_with("\\\n");
        if let Some((file, line)) = place.filter(|_| place != expected && !is_continued) {
            text += &line_mark(file, line);
        }
        for line in lines.lines() {
            text += &troff::escape_markup(line, settings);
            text.push('\n');
        }
        expected = place.map(|(file, line)| (file, line + 1));
    }
    text
}
