//! Colours in the language's three models. Nothing converts one model to another.

use crate::figure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Rgb,
    Cmyk,
    /// One level, of which 0 is black.
    Gray,
}

impl Model {
    /// The operators that read its parts.
    pub fn part_names(self) -> &'static [&'static str] {
        match self {
            Self::Rgb => &["red_part", "green_part", "blue_part"],
            Self::Cmyk => &["cyan_part", "magenta_part", "yellow_part", "black_part"],
            Self::Gray => &["grey_part"],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub model: Model,
    /// Each is from 0 to 1. Those that the model lacks are 0.
    parts: [f64; 4],
}

impl Color {
    pub const BLACK: Self = Self { model: Model::Rgb, parts: [0.0; 4] };
    pub const WHITE: Self = Self { model: Model::Rgb, parts: [1.0, 1.0, 1.0, 0.0] };

    /// Brings each of `numbers` into range. Missing ones are 0, and extra ones are dropped.
    pub fn new(model: Model, numbers: &[f64]) -> Self {
        let mut parts = [0.0; 4];
        for (part, &number) in parts.iter_mut().zip(numbers).take(model.part_names().len()) {
            *part = if number > 0.0 { number.min(1.0) } else { 0.0 };
        }
        Self { model, parts }
    }

    pub fn parts(&self) -> &[f64] {
        &self.parts[..self.model.part_names().len()]
    }

    /// 0 if the colour has another model.
    pub fn part(&self, model: Model, index: usize) -> f64 {
        if self.model == model { self.parts[index] } else { 0.0 }
    }

    pub fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        Self::new(self.model, &self.parts.map(change))
    }

    /// Part by part, in this colour's model.
    pub fn combine(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        let part = |index| combine(self.parts[index], other.part(self.model, index));
        Self::new(self.model, &[0, 1, 2, 3].map(part))
    }

    /// So far on the way to `other`. Colours of two models are mixed as RGB.
    pub fn mix(&self, other: &Self, fraction: f64) -> Self {
        if self.model != other.model {
            let as_rgb = |color: &Self| Self::new(Model::Rgb, &color.to_figure().to_rgb());
            return as_rgb(self).mix(&as_rgb(other), fraction);
        }
        self.combine(other, |from, to| from + fraction * (to - from))
    }

    pub fn to_figure(self) -> figure::Color {
        let [first, second, third, _] = self.parts;
        match self.model {
            Model::Rgb => figure::Color::Rgb([first, second, third]),
            Model::Cmyk => figure::Color::Cmyk(self.parts),
            Model::Gray => figure::Color::gray(first),
        }
    }
}
