//! Stretches the glyphs of one font to the widths of the standard font that it stands in for,
//! so that a picture keeps its layout whichever font draws it.

use read_fonts::model::Font;

use crate::text::glyphs::standard_size;
use crate::text::{Face, Point};

/// A letter is stretched by no more than this beyond the mean, and then centred in its room.
const MAX_DISTORTION: f64 = 0.15;
/// A smaller difference in size is only rounding.
const TOLERANCE: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Fit {
    standard: Face,
    /// How much wider the standard font's text is.
    pub spread: f64,
    /// How much taller its capitals and its small letters are.
    capitals: f64,
    small_letters: f64,
}

/// What is done to one glyph. Lengths are in ems.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub width: f64,
    across: f64,
    up: f64,
    shift: f64,
}

impl Stretch {
    pub fn none(width: f64) -> Self {
        Self { width, across: 1.0, up: 1.0, shift: 0.0 }
    }

    pub fn apply(self, point: Point) -> Point {
        Point::new(point.x * self.across + self.shift, point.y * self.up)
    }
}

fn unless_slight(ratio: f64) -> f64 {
    if ratio.is_finite() && (ratio - 1.0).abs() > TOLERANCE { ratio.clamp(0.5, 2.0) } else { 1.0 }
}

impl Fit {
    pub fn new(file: &Font, standard: Face) -> Self {
        if standard.family.is_core() {
            return Self { standard, spread: 1.0, capitals: 1.0, small_letters: 1.0 };
        }
        let em = f64::from(file.units_per_em());
        // The standard font's widths and heights of `letters`, each as a multiple of this font's.
        let ratios = |letters: &str| {
            let (mut wanted, mut own) = (Point::zero(), Point::zero());
            for letter in letters.chars() {
                if let Some((width, ink)) = standard_size(letter, standard)
                    && let Some(id) = file.charmap().map_unicode(letter)
                    && let Some(extents) = file.glyph_metrics().extents(id)
                {
                    wanted += lyon_geom::vector(width, ink.max.y);
                    own += lyon_geom::vector(file.glyph_metrics().h_advance(id), extents.y_bearing)
                        .to_f64()
                        / em;
                }
            }
            (unless_slight(wanted.x / own.x), unless_slight(wanted.y / own.y))
        };
        Self {
            standard,
            spread: ratios("Hadenox").0,
            capitals: ratios("H").1,
            small_letters: ratios("dx").1,
        }
    }

    /// For a glyph that is `width` wide, and may be the usual one for a `character`.
    pub fn stretch(self, character: Option<char>, width: f64) -> Stretch {
        let standard = character.and_then(|character| standard_size(character, self.standard));
        let wanted = standard.map_or(width * self.spread, |size| size.0);
        let (least, most) =
            (self.spread * (1.0 - MAX_DISTORTION), self.spread * (1.0 + MAX_DISTORTION));
        let across = if width > 0.0 {
            unless_slight(wanted / width).clamp(least, most)
        } else {
            self.spread
        };
        let is_tall = character
            .is_some_and(|character| character.is_uppercase() || character.is_ascii_digit());
        Stretch {
            width: wanted,
            across,
            up: if is_tall { self.capitals } else { self.small_letters },
            shift: (wanted - width * across) / 2.0,
        }
    }
}
