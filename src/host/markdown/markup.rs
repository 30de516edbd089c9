//! Spells the images of a block for the tools that will read them.
//!
//! An image is always Markdown's own, since tools move and embed only those: pandoc drops an `<img>`
//! from a Word file, and MkDocs leaves its address wrong. Where attributes are not known to be read,
//! HTML goes round it, within a paragraph, which is the one place where every tool looks inside.

use std::sync::LazyLock;

use regex::bytes::Regex;

use super::heading::{Attributes, Dialect};
use super::scan::Found;
use crate::figure::{Figure, POINTS_PER_INCH};
use crate::host::{Align, SpliceContext, pattern};
use crate::render::Format;
use crate::source::Result;
use crate::source::number::trimmed;

/// Shows nothing, but makes its line a paragraph.
pub const EMPTY_SPAN: &str = "<span></span>";

/// The lines that show a block's figures.
pub struct Markup {
    pub text: String,
    /// Whether it loses its meaning if it shares a paragraph.
    pub stands_alone: bool,
}

/// A figure that has been written to a file.
struct Image {
    address: String,
    /// In points.
    width: f64,
    /// The author's description.
    alt: Option<String>,
}

pub fn show(figures: Vec<Figure>, found: &Found, context: &mut SpliceContext) -> Result<Markup> {
    let in_paragraph = |text| Markup { text, stands_alone: false };
    if figures.is_empty() {
        return Ok(in_paragraph(if found.is_in_item { EMPTY_SPAN } else { "" }.into()));
    }
    if context.config.inline_svg && context.target.format == Format::Svg {
        return Ok(in_paragraph(inline(figures, found, context)));
    }
    let mut images = Vec::new();
    for figure in figures {
        let alt = figure.title.clone();
        let (name, size) = context.store_image(figure)?;
        images.push(Image { address: encode_address(&name), width: size.x, alt });
    }
    let attributes = &found.attributes;
    let needs_attributes = attributes.id.is_some()
        || attributes.caption.is_some()
        || !attributes.classes.is_empty()
        || context.layout.share().is_some();
    // PNG and PDF are for Word and LaTeX, which are reached through pandoc.
    let is_for_pandoc =
        attributes.dialect == Dialect::Pandoc || context.target.format != Format::Svg;
    Ok(match &images[..] {
        [image] if attributes.dialect == Dialect::Myst => for_myst(image, attributes, context),
        [image] if needs_attributes && is_for_pandoc => for_pandoc(image, attributes, context),
        _ => in_paragraph(for_any_tool(&images, found, context)),
    })
}

fn for_any_tool(images: &[Image], found: &Found, context: &SpliceContext) -> String {
    let links = images.iter().map(|image| {
        let alt = image.alt.clone().unwrap_or_else(|| default_alt(context));
        let link = format!("![{}]({})", escape(&alt), image.address);
        match display_width(image, context) {
            Some(width) => format!("<span {}>{link}</span>", stretching(&width, found.is_mdx)),
            None => link,
        }
    });
    let text = with_attributes(links.collect::<Vec<_>>().join(" "), &found.attributes);
    aligned(text, context.layout.align)
}

/// pandoc passes this tag on as it is, whereas it would rename the attribute of a `<div>`.
/// The inner span keeps it from making a figure, with the alt text for a caption.
fn aligned(text: String, align: Option<Align>) -> String {
    match align {
        Some(align) => {
            [EMPTY_SPAN, "<p align=\"", name_of(align), "\"><span>", &text, "</span></p>"].concat()
        }
        None => text,
    }
}

/// pandoc makes a figure of an image that is alone in its paragraph, with its text as the caption.
fn for_pandoc(image: &Image, attributes: &Attributes, context: &SpliceContext) -> Markup {
    let mut list: Vec<String> = attributes.id.iter().map(|id| format!("#{id}")).collect();
    list.extend(attributes.classes.iter().map(|class| format!(".{class}")));
    list.extend(display_width(image, context).map(|width| format!("width={width}")));
    list.extend(context.layout.align.map(|align| format!("fig-align={}", name_of(align))));
    let text = match (&attributes.caption, &image.alt) {
        (Some(caption), alt) => {
            let quoted = alt.iter().map(|alt| format!("\"{}\"", escape(alt)));
            list.extend(quoted.map(|alt| format!("fig-alt={alt}")));
            if has_paired_brackets(caption) { caption.clone() } else { escape(caption) }
        }
        (None, alt) => escape(alt.as_deref().unwrap_or_default()),
    };
    let list = if list.is_empty() { String::new() } else { format!("{{{}}}", list.join(" ")) };
    let link = format!("![{text}]({}){list}", image.address);
    let stands_alone = attributes.caption.is_some();
    let text = match context.layout.align.map(name_of) {
        Some(side) if stands_alone => {
            format!("<div style=\"text-align:{side}\">\n\n{link}\n\n</div>")
        }
        _ => aligned(link, context.layout.align),
    };
    Markup { text, stands_alone }
}

fn for_myst(image: &Image, attributes: &Attributes, context: &SpliceContext) -> Markup {
    let directive = if attributes.caption.is_some() { "figure" } else { "image" };
    let mut text = format!("```{{{directive}}} {}\n", image.address);
    let alt = image.alt.clone().unwrap_or_else(|| default_alt(context));
    let options = [
        ("name", attributes.id.clone()),
        ("class", Some(attributes.classes.join(" ")).filter(|classes| !classes.is_empty())),
        ("alt", Some(format!("'{}'", alt.replace(char::is_control, " ").replace('\'', "''")))),
        ("width", display_width(image, context)),
        ("align", context.layout.align.map(|align| name_of(align).into())),
    ];
    for (key, value) in options {
        text.extend(value.map(|value| format!(":{key}: {value}\n")));
    }
    text.extend(attributes.caption.iter().map(|caption| format!("\n{caption}\n")));
    Markup { text: text + "```", stands_alone: true }
}

/// The SVG itself, on one line. It may be hundreds of megabytes long, so few copies are kept.
fn inline(figures: Vec<Figure>, found: &Found, context: &mut SpliceContext) -> String {
    static SIZE: LazyLock<Regex> =
        LazyLock::new(|| pattern(r#"(?-u) width="[^"]*" height="[^"]*""#));
    let mut images = Vec::new();
    for mut figure in figures {
        figure.title.get_or_insert_with(|| default_alt(context));
        let mut svg = context.render(figure);
        if let Some(share) = context.layout.share() {
            let width = format!(" width=\"{}\"", percentage(share));
            if let Some(size) = SIZE.find(&svg).map(|size| size.range()) {
                svg.splice(size, width.bytes());
            }
        }
        let svg = String::from_utf8_lossy(&svg);
        images.push(escape_text_of(svg[svg.find("<svg").unwrap_or(0)..].trim_end()));
    }
    let joined = images.join(" ");
    drop(images);
    let text = with_attributes(joined, &found.attributes);
    // A block of HTML would need a blank line after it, and would hide the Markdown of a caption.
    match context.layout.align {
        None if found.is_in_item || found.attributes.caption.is_some() => {
            EMPTY_SPAN.to_owned() + &text
        }
        None => ["<div>", &text, "</div>"].concat(),
        align => aligned(text, align),
    }
}

/// Gives `images` their caption, identifier and classes, in HTML.
fn with_attributes(mut images: String, attributes: &Attributes) -> String {
    images.extend(attributes.caption.iter().map(|caption| format!("<br />{caption}")));
    let mut list: String = attributes.id.iter().map(|id| format!(" id=\"{id}\"")).collect();
    if !attributes.classes.is_empty() {
        list += &format!(" class=\"{}\"", escape(&attributes.classes.join(" ")));
    }
    if list.is_empty() { images } else { ["<span", &list, ">", &images, "</span>"].concat() }
}

/// The width at which `image` must be shown, unless its file tells every reader.
/// Browsers pay no heed to the resolution of a PNG.
fn display_width(image: &Image, context: &SpliceContext) -> Option<String> {
    let inches = || format!("{}in", trimmed(image.width / POINTS_PER_INCH, 3));
    let own_width = (context.target.format != Format::Svg).then(inches);
    context.layout.share().map(percentage).or(own_width)
}

/// The attribute of a span that stretches the image in it to `width`.
fn stretching(width: &str, is_mdx: bool) -> String {
    if is_mdx {
        let style = format!("display:'inline-flex',flexDirection:'column',width:'{width}'");
        format!("style={{{{{style},maxWidth:'100%'}}}}")
    } else {
        format!("style=\"display:inline-flex;flex-direction:column;width:{width};max-width:100%\"")
    }
}

fn percentage(share: f64) -> String {
    format!("{}%", trimmed(100.0 * share, 2))
}

fn default_alt(context: &SpliceContext) -> String {
    format!("{} picture", context.language)
}

fn name_of(align: Align) -> &'static str {
    match align {
        Align::Left => "left",
        Align::Center => "center",
        Align::Right => "right",
    }
}

/// Whether `text` can stand between brackets without closing them or leaving them open.
fn has_paired_brackets(text: &str) -> bool {
    let depth = text.chars().try_fold(0_usize, |depth, character| match character {
        '[' => Some(depth + 1),
        ']' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0) && !text.ends_with('\\')
}

/// Character references are plain text in Markdown, in HTML and in MDX.
pub fn escape(text: &str) -> String {
    let is_markup = |character: char| "\\`*_[]{}<>&\"$~^@|".contains(character);
    let mut escaped = String::new();
    for character in text.chars() {
        push_escaped(character, is_markup(character) || character.is_control(), &mut escaped);
    }
    escaped
}

/// Escapes the text between the tags of `svg`, which pandoc and MDX read as Markdown,
/// curling its quotes and joining its dashes and dots. Line ends become spaces.
fn escape_text_of(svg: &str) -> String {
    let mut escaped = String::with_capacity(svg.len());
    let mut closer = None;
    for character in svg.chars().map(|next| if next == '\n' { ' ' } else { next }) {
        let is_text = closer.is_none() && character != '<' && character != '&';
        closer = match (closer, character) {
            (None, '<') => Some('>'),
            (None, '&') => Some(';'),
            _ => closer.filter(|&closer| closer != character),
        };
        push_escaped(character, is_text && character.is_ascii_punctuation(), &mut escaped);
    }
    escaped
}

fn push_escaped(character: char, is_markup: bool, text: &mut String) {
    if is_markup {
        text.push_str(&format!("&#{};", u32::from(character)));
    } else {
        text.push(character);
    }
}

fn encode_address(path: &str) -> String {
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"/-._".contains(&byte);
    path.bytes()
        .map(|byte| if is_safe(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect()
}
