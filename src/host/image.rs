//! The options of a block that only the image outputs use.

use crate::figure::Color;
use crate::lang::Setting;
use crate::render::{Background, Format};
use crate::source::Result;

pub(super) const IMAGE_OPTIONS: [&str; 4] = ["lettering", "language", "dpi", "background"];

const DPI_RANGE: std::ops::RangeInclusive<f64> = 1.0..=100_000.0;

#[derive(Clone, Debug, Default)]
pub struct ImageOptions {
    /// Whether labels stay text in fonts that are only named, where the format can do that.
    pub keeps_text: bool,
    /// The language of the labels, as a tag such as `zh-TW`.
    pub language: Option<String>,
    pub dpi: Option<f64>,
    pub background: Background,
}

impl ImageOptions {
    /// Takes one of `IMAGE_OPTIONS`.
    pub(super) fn read(&mut self, setting: &Setting) -> Result<()> {
        let value = setting.value.as_str();
        match (setting.key.as_str(), value) {
            ("lettering", "text" | "outlines") => self.keeps_text = value == "text",
            ("lettering", _) => return Err(setting.invalid("`outlines` or `text`")),
            ("language", _) => self.language = Some(language(setting)?),
            ("dpi", _) => {
                let dpi = value.parse().ok().filter(|dpi| DPI_RANGE.contains(dpi));
                let wanted = "a number from 1 to 100000, such as `300`";
                self.dpi = Some(dpi.ok_or_else(|| setting.invalid(wanted))?);
            }
            _ => self.background = background(setting)?,
        }
        Ok(())
    }

    /// Whether we draw the glyphs of the labels in `format`.
    pub fn draws_glyphs(&self, format: Format) -> bool {
        format.is_image() && !(self.keeps_text && matches!(format, Format::Svg | Format::Eps))
    }
}

fn language(setting: &Setting) -> Result<String> {
    let tag = setting.value.replace('_', "-");
    let is_subtag = |part: &str| {
        (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let first = tag.split('-').next().unwrap_or_default();
    let is_language =
        (2..=3).contains(&first.len()) && first.bytes().all(|byte| byte.is_ascii_alphabetic());
    if is_language && tag.split('-').all(is_subtag) {
        Ok(tag)
    } else {
        Err(setting
            .invalid("the language of the labels as a tag, such as `ja`, `ko`, `zh` or `zh-TW`"))
    }
}

fn background(setting: &Setting) -> Result<Background> {
    if matches!(&*setting.value, "none" | "transparent") {
        return Ok(Background::Transparent);
    }
    // LaTeX doubles a `#`, or wants it escaped.
    let name = setting.value.trim_start_matches(['#', '\\']);
    let color = ratex_types::color::Color::parse(name).filter(|color| color.a == 1.0);
    let wanted = "`transparent`, a colour such as `white`, or hexadecimal such as `#ffffee`";
    let color = color.ok_or_else(|| setting.invalid(wanted))?;
    let parts = [color.r, color.g, color.b].map(|part| part.clamp(0.0, 1.0).into());
    Ok(Background::Color(Color::Rgb(parts)))
}
