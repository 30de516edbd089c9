//! The types of the language, and where a value of one is kept.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Number,
    /// In degrees. No variable can hold one.
    Angle,
    /// 1 or 0. No variable can hold one.
    Assertion,
    Point,
    Vector,
    Line,
    Circle,
    Conic,
    Set,
    String,
}

impl Type {
    const STORABLE: [Self; 8] = [
        Self::Number,
        Self::Point,
        Self::Vector,
        Self::Line,
        Self::Circle,
        Self::Conic,
        Self::Set,
        Self::String,
    ];

    /// The type of a variable, by its keyword.
    pub fn named(word: &str) -> Option<Self> {
        Self::STORABLE.into_iter().find(|kind| kind.name() == word)
    }

    pub fn is_storable(self) -> bool {
        Self::STORABLE.contains(&self)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Angle => "angle",
            Self::Assertion => "assertion",
            Self::Point => "point",
            Self::Vector => "vector",
            Self::Line => "line",
            Self::Circle => "circle",
            Self::Conic => "conic",
            Self::Set => "set",
            Self::String => "string",
        }
    }

    pub fn with_article(self) -> String {
        let article = if matches!(self, Self::Angle | Self::Assertion) { "an" } else { "a" };
        format!("{article} {}", self.name())
    }

    /// How many cells it fills. Sets and strings fill none: they are objects.
    pub const fn cells(self) -> u32 {
        match self {
            Self::Number | Self::Angle | Self::Assertion => 1,
            Self::Point | Self::Vector => 2,
            Self::Circle => 3,
            Self::Line => 5,
            Self::Conic => 8,
            Self::Set | Self::String => 0,
        }
    }

    pub const fn is_object(self) -> bool {
        self.cells() == 0
    }
}

/// The index of a cell or of an object.
pub type Address = u32;

/// Where a value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub kind: Type,
    pub at: Address,
}

/// Cells and objects, one by one.
#[derive(Clone, Debug, Default)]
pub struct Addresses {
    pub cells: Vec<Address>,
    pub objects: Vec<Address>,
}

impl FromIterator<Slot> for Addresses {
    fn from_iter<I: IntoIterator<Item = Slot>>(slots: I) -> Self {
        let mut addresses = Self::default();
        for Slot { kind, at } in slots {
            addresses.cells.extend(at..at + kind.cells());
            if kind.is_object() {
                addresses.objects.push(at);
            }
        }
        addresses
    }
}
