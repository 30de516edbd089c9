//! Pens, dash patterns and the rest of how a shape is painted, from the program to the page.

use std::rc::Rc;

use super::color::Color;
use super::space::Transform;
use crate::figure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nib {
    Circle,
    Square,
    Razor,
    Speck,
    /// Draws nothing.
    Null,
}

impl Nib {
    pub fn name(self) -> &'static str {
        match self {
            Self::Circle => "pencircle",
            Self::Square => "pensquare",
            Self::Razor => "penrazor",
            Self::Speck => "penspeck",
            Self::Null => "nullpen",
        }
    }
}

/// A pen, which is 1 cm across before its transform.
#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub nib: Nib,
    pub transform: Transform,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DashPattern {
    pub dotted: bool,
    pub transform: Transform,
}

impl DashPattern {
    pub fn name(&self) -> &'static str {
        if self.dotted { "withdots" } else { "evenly" }
    }
}

/// The part of `transform` that acts on the page, for things that are not projected.
pub fn on_page(transform: &Transform) -> figure::Transform {
    transform.to_2d()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Draw,
    Arrow,
    DoubleArrow,
    Fill,
    Dot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    /// These two take the colour of the document's text. In MetaPost they are black, and only for
    /// `Default` is that written out.
    Unstated,
    Default,
    Colored(Color),
    /// The colour of the paper.
    Eraser,
}

impl From<Option<Color>> for Ink {
    fn from(color: Option<Color>) -> Self {
        color.map_or(Self::Unstated, Self::Colored)
    }
}

/// What is done with one path.
#[derive(Clone, Debug, PartialEq)]
pub struct Paint {
    pub action: Action,
    pub ink: Ink,
    /// A fill that has one is spread by it, and it is round.
    pub pen: Option<Rc<Pen>>,
    pub dash: Option<Rc<DashPattern>>,
}

impl Paint {
    /// A fill keeps its colour.
    pub fn without_color(&self) -> Self {
        let keeps_ink = self.action == Action::Fill || self.ink == Ink::Eraser;
        Self { ink: if keeps_ink { self.ink } else { Ink::Unstated }, ..self.clone() }
    }
}

/// Where a label sits beside its point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Side {
    pub suffix: &'static str,
    /// Each is −1, 0 or 1.
    pub right: f64,
    pub up: f64,
}

impl Side {
    pub const CENTER: Self = Self::new("", 0.0, 0.0);
    pub const ALL: [Self; 8] = [
        Self::new("top", 0.0, 1.0),
        Self::new("bot", 0.0, -1.0),
        Self::new("lft", -1.0, 0.0),
        Self::new("rt", 1.0, 0.0),
        Self::new("ulft", -1.0, 1.0),
        Self::new("urt", 1.0, 1.0),
        Self::new("llft", -1.0, -1.0),
        Self::new("lrt", 1.0, -1.0),
    ];

    const fn new(suffix: &'static str, right: f64, up: f64) -> Self {
        Self { suffix, right, up }
    }
}

/// A label, apart from its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Lettering {
    /// TeX.
    pub text: Rc<str>,
    pub side: Side,
    /// Acts on the text.
    pub transform: figure::Transform,
    pub color: Option<Color>,
    /// The ink of the dot at its point, if it has one.
    pub dot: Option<Ink>,
}

impl Lettering {
    pub fn without_color(&self) -> Self {
        Self { color: None, dot: self.dot.map(|_| Ink::Unstated), ..self.clone() }
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        12 + self.text.len() / 8
    }
}
