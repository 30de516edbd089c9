//! PDF 1.4: one page of the picture's size, plain enough for gropdf and pdfTeX to embed.
//!
//! Labels are set in embedded subsets of their fonts.

mod fonts;

use pdf_writer::writers::DocumentInfo;
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use super::embed::Subsets;
use super::lettering::lettering_of;
use super::paint::{self, Painter};
use super::{FormatSpec, Kind, Out, Settings, page_size};
use crate::figure::{Capabilities, Figure, Item};
use crate::source::Result;

pub const FORMAT: FormatSpec = FormatSpec {
    name: "pdf",
    extensions: &["pdf"],
    kind: Kind::Image { media_type: "application/pdf" },
    capabilities: Capabilities { clips: true, styled_strokes: true, raw: None, max_side: 14400.0 },
    write,
};

/// A shorter page would gain less than the compressor takes to start.
const WORTH_COMPRESSING: usize = 4096;
/// Higher levels take several times as long to save a tenth more.
const FASTEST_LEVEL: u8 = 1;

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    let subsets = Subsets::of(std::slice::from_ref(figure));
    let mut content = Out::default();
    if let Err(error) = draw(figure, &subsets, settings, &mut content) {
        return out.fail(error);
    }

    let mut next = Ref::new(1);
    let [catalog, tree, page_id, stream, info] = std::array::from_fn(|_| next.bump());
    let mut pdf = Pdf::new();
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([page_id]).count(1);
    let write_font =
        |(number, subset)| (format!("F{number}"), fonts::write(subset, &mut pdf, &mut next));
    let resources: Vec<(String, Ref)> = subsets.fonts.iter().enumerate().map(write_font).collect();

    let size = (page_size(figure.bounds()) * 1000.0).round().to_f32() / 1000.0;
    let mut page = pdf.page(page_id);
    page.parent(tree).media_box(Rect::new(0.0, 0.0, size.x, size.y)).contents(stream);
    let named = resources.iter().map(|(name, font)| (Name(name.as_bytes()), *font));
    page.resources().fonts().pairs(named);
    page.finish();

    let content = content.take_bytes();
    if content.len() < WORTH_COMPRESSING {
        pdf.stream(stream, &content);
    } else {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(&content, FASTEST_LEVEL);
        pdf.stream(stream, &packed).filter(Filter::FlateDecode);
    }
    describe(figure, pdf.document_info(info));
    out.bytes(&pdf.finish()).newline();
}

fn describe(figure: &Figure, mut info: DocumentInfo) {
    info.producer(TextStr("figsplice"));
    // The author's date is free text, which the standard key for it does not take.
    for (key, text) in
        [("Title", &figure.title), ("Author", &figure.creator), ("Date", &figure.date)]
    {
        if let Some(text) = text {
            info.pair(Name(key.as_bytes()), TextStr(text));
        }
    }
}

fn draw(figure: &Figure, subsets: &Subsets, settings: &Settings, out: &mut Out) -> Result<()> {
    let mut painter = Painter::new(figure.bounds(), settings.background.color(), out);
    for item in figure.items() {
        match item {
            Item::Shape(shape, style) => {
                painter.paint(figure.style(*style), out, |out| paint::trace(shape, out));
            }
            Item::Label(label) => {
                let lettering = lettering_of(label)?;
                painter.label(label, out, |at, out| subsets.show(label, lettering, at, out));
            }
            Item::BeginClip(outline) => painter.begin_clip(outline, out),
            Item::EndClip => painter.end_clip(out),
            Item::Raw(_) => {}
        }
    }
    Ok(())
}
