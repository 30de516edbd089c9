//! A colour as a value, which carries a name.

use std::rc::Rc;

use crate::lang::ldf::color::Color;

#[derive(Clone, Debug)]
pub struct NamedColor {
    pub color: Color,
    pub name: ColorName,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ColorName {
    /// It has just been made from numbers, and will take the name of the variable that gets it.
    Pending,
    Variable(Rc<str>),
    /// By `set_name`.
    Given(Rc<str>),
    Empty,
    /// As `Empty`, for the black that `default_color` starts as.
    Default,
}

impl ColorName {
    pub fn text(&self) -> &str {
        match self {
            Self::Variable(name) | Self::Given(name) => name,
            Self::Pending | Self::Empty | Self::Default => "",
        }
    }
}
