//! The objects that describe an embedded font, and map its codes back to text.

use pdf_writer::types::{FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Finish, Name, Pdf, Rect, Ref, Str};

use crate::render::embed::{Program, Subset};

/// Readers need this only to choose a substitute, which for an embedded font they never do.
const STEM_WIDTH: f32 = 80.0;
/// What readers take for the height and the depth of a line when text is selected.
const ASCENT: f32 = 750.0;
const DESCENT: f32 = -220.0;
/// The text of a glyph that is only a part of what another stands for.
const NO_TEXT: &str = "\u{200b}";

/// Writes `subset` as objects from `next` on, and gives the one that is the font.
pub(super) fn write(subset: &Subset, pdf: &mut Pdf, next: &mut Ref) -> Ref {
    let [id, descriptor, file, map] = std::array::from_fn(|_| next.bump());
    let program = Program::of(subset);
    let name = Name(program.name.as_bytes());
    let names: Vec<(u8, String)> =
        subset.glyphs().map(|(code, _)| (code, subset.glyph_name(code))).collect();
    let [first, last] = [names.first(), names.last()].map(|glyph| glyph.map_or(0, |glyph| glyph.0));
    let mut widths = [0.0; 256];
    subset.glyphs().for_each(|(code, glyph)| widths[usize::from(code)] = glyph.width as f32);

    let mut font = pdf.type1_font(id);
    font.base_font(name).font_descriptor(descriptor).to_unicode(map);
    font.first_char(first)
        .last_char(last)
        .widths((first..=last).map(|code| widths[usize::from(code)]));
    let mut encoding = font.encoding_custom();
    let mut differences = encoding.differences();
    for (code, name) in &names {
        differences.consecutive(*code, [Name(name.as_bytes())]);
    }
    differences.finish();
    encoding.finish();
    font.finish();

    let bounds = subset.bounds().to_f32();
    let character_set: String = names.iter().flat_map(|(_, name)| ["/", name]).collect();
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y))
        .italic_angle(0.0)
        .ascent(ASCENT)
        .descent(DESCENT)
        .cap_height(ASCENT)
        .stem_v(STEM_WIDTH)
        .char_set(Str(character_set.as_bytes()))
        .font_file(file);

    let parts = [&program.clear[..], &program.encrypted, program.trailer.as_bytes()];
    let lengths = [b"Length1", b"Length2", b"Length3"].into_iter().zip(parts);
    pdf.stream(file, &parts.concat())
        .pairs(lengths.map(|(key, part)| (Name(key), part.len() as i32)));
    pdf.cmap(map, &text_map(subset));
    id
}

fn text_map(subset: &Subset) -> Vec<u8> {
    let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let mut map = UnicodeCmap::<u8>::new(Name(b"Text"), system);
    for (code, glyph) in subset.glyphs() {
        let text = if glyph.text.is_empty() { NO_TEXT } else { &glyph.text };
        map.pair_with_multiple(code, text.chars().take(32));
    }
    map.finish().into_vec()
}
