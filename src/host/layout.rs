//! The options that mean the same for every language: size, alignment and description.

use super::image::{IMAGE_OPTIONS, ImageOptions};
use super::{Host, latex};
use crate::figure::{Figure, POINTS_PER_CM, POINTS_PER_INCH};
use crate::lang::{Language, Options, Setting};
use crate::source::{Context, Diagnostic, Result, Span};

const COMMON_OPTIONS: [&str; 7] = ["width", "height", "scale", "align", "file", "alt", "set"];

/// Each unit's names in TeX or CSS and in troff, and its length in points.
const UNITS: [(&[&str], f64); 6] = [
    (&["in", "i"], POINTS_PER_INCH),
    (&["cm", "c"], POINTS_PER_CM),
    (&["mm"], POINTS_PER_CM / 10.0),
    (&["pt", "bp", "p"], 1.0),
    (&["pc", "P"], 12.0),
    (&["px"], 0.75),
];

/// A picture may span two columns, or reach into the margins.
const MAX_PERCENT: f64 = 300.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Center,
    Right,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub align: Option<Align>,
    /// Plain text.
    pub alt: Option<String>,
    /// Whether a typesetter fits the picture again round the true labels, and warns if it cannot.
    pub is_refitted: bool,
    pub image: ImageOptions,
    /// In points. For a share, that of a typical line.
    width: Option<f64>,
    share: Option<f64>,
    height: Option<f64>,
    scale: Option<f64>,
    /// The option that is blamed if the size cannot be had.
    span: Span,
}

impl Layout {
    /// A number without a unit is in inches, but one larger than this surely was not meant so.
    pub const MAX_BARE_INCHES: f64 = 40.0;
    /// The line, in points, of which a picture takes its share until a typesetter knows better.
    pub const TYPICAL_LINE: f64 = 6.0 * POINTS_PER_INCH;

    /// Reads the common options, and refuses any that neither they nor `language` know.
    pub fn read(options: &Options, language: Language, host: Option<Host>) -> Result<Self> {
        let mut layout = Self::default();
        for setting in &options.0 {
            match setting.key.as_str() {
                "width" => {
                    layout.share = share(setting)?;
                    layout.width = Some(match layout.share {
                        Some(share) => share * Self::TYPICAL_LINE,
                        None => length(setting)?,
                    });
                }
                "height" => layout.height = Some(length(setting)?),
                "scale" => layout.scale = Some(setting.positive_number()?),
                "align" => layout.align = Some(alignment(setting)?),
                "alt" => layout.alt = Some(setting.value.clone()),
                key if IMAGE_OPTIONS.contains(&key) => layout.image.read(setting)?,
                "file" | "set" => {}
                key if language.spec().options.contains(&key) => {}
                _ => return Err(unknown_option(setting, language, host)),
            }
            if ["width", "height", "scale"].contains(&&*setting.key) {
                layout.span = setting.span;
            }
        }
        Ok(layout)
    }

    /// How much of the line the picture is to take, if its width was given so: 1 for all of it.
    pub fn share(&self) -> Option<f64> {
        self.share.map(|share| share * self.scale.unwrap_or(1.0))
    }

    /// In points.
    pub fn max_height(&self) -> Option<f64> {
        self.height.map(|height| height * self.scale.unwrap_or(1.0))
    }

    /// Whether the author has chosen the size.
    pub fn has_size(&self) -> bool {
        self.width.is_some() || self.height.is_some() || self.scale.is_some()
    }

    /// Fits `figure` within the width and height, then scales it, and gives it the description.
    pub fn apply(&self, mut figure: Figure, context: &mut Context) -> Result<Figure> {
        if self.width.is_some() || self.height.is_some() {
            figure = figure.fitted(self.width, self.height, self.span)?;
            let warning = figure.overflow_warning(self.width, self.height, self.span);
            if let Some(warning) = warning.filter(|_| !self.is_refitted) {
                context.report(warning);
            }
        }
        if let Some(factor) = self.scale {
            figure = figure.scaled(factor, self.span)?;
        }
        figure.title = self.alt.clone().or(figure.title);
        Ok(figure)
    }
}

/// Reads `80%`, or `80\%` as it must be written in LaTeX. `None` for anything without the sign.
fn share(setting: &Setting) -> Result<Option<f64>> {
    let Some(digits) = setting.value.strip_suffix('%') else { return Ok(None) };
    match digits.trim_end_matches('\\').trim_end().parse::<f64>() {
        Ok(percent) if (1.0..=MAX_PERCENT).contains(&percent) => Ok(Some(percent / 100.0)),
        _ => Err(setting.invalid(&format!("a length, or from 1% to {MAX_PERCENT}% of the line"))),
    }
}

fn length(setting: &Setting) -> Result<f64> {
    let digits = setting.value.trim_end_matches(char::is_alphabetic);
    let unit = &setting.value[digits.len()..];
    let number =
        digits.trim_end().parse().ok().filter(|number: &f64| *number > 0.0 && number.is_finite());
    let points = number.and_then(|number| match unit {
        "" => (number <= Layout::MAX_BARE_INCHES).then_some(number * POINTS_PER_INCH),
        _ => UNITS.iter().find(|(names, _)| names.contains(&unit)).map(|(_, size)| number * size),
    });
    points.ok_or_else(|| setting.invalid("a positive length such as `3in`, `7.5cm` or `200pt`"))
}

fn alignment(setting: &Setting) -> Result<Align> {
    match setting.value.as_str() {
        "left" => Ok(Align::Left),
        "center" | "centre" => Ok(Align::Center),
        "right" => Ok(Align::Right),
        _ => Err(setting.invalid("`left`, `center` or `right`")),
    }
}

fn unknown_option(setting: &Setting, language: Language, host: Option<Host>) -> Diagnostic {
    // A LaTeX figure has had these taken out already.
    let placing = if host == Some(Host::Latex) { &latex::OPTIONS[..] } else { &[] };
    let known = [&COMMON_OPTIONS[..], placing, &IMAGE_OPTIONS, language.spec().options].concat();
    Diagnostic::error(setting.span, format!("{language} pictures have no option `{}`", setting.key))
        .suggest(&setting.key, known.iter().copied())
        .hint(format!("the options are {}", known.join(", ")))
}
