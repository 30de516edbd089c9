//! PDF 1.4: one page of the picture's size, plain enough for gropdf and pdfTeX to embed.
//!
//! Labels are set in embedded subsets of their fonts.

mod fonts;

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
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

/// The operators of the page. A long page is compressed as it is written, and never held whole.
enum Content {
    Plain(Vec<u8>),
    Packed(ZlibEncoder<Vec<u8>>),
}

impl Write for Content {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Packed(encoder) => encoder.write(bytes),
            Self::Plain(start) => {
                start.extend_from_slice(bytes);
                if start.len() >= WORTH_COMPRESSING {
                    // Higher levels take several times as long to save a tenth more.
                    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
                    encoder.write_all(start)?;
                    *self = Self::Packed(encoder);
                }
                Ok(bytes.len())
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    let subsets = Subsets::of(std::slice::from_ref(figure));
    let mut content = Content::Plain(Vec::new());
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

    match content {
        Content::Plain(operators) => {
            pdf.stream(stream, &operators);
        }
        Content::Packed(encoder) => {
            let packed = encoder.finish().expect("memory takes any write");
            pdf.stream(stream, &packed).filter(Filter::FlateDecode);
        }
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

fn draw(
    figure: &Figure,
    subsets: &Subsets,
    settings: &Settings,
    content: &mut Content,
) -> Result<()> {
    let out = &mut Out::streaming(content);
    out.limit_to(figure.limits());
    let mut painter = Painter::new(figure.bounds(), settings.background.color(), out);
    for item in figure.items() {
        if out.is_full() {
            break;
        }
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
    out.finish().expect("memory takes any write");
    out.check()
}
