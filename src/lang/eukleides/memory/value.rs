//! How Rust values go in and out of the machine's memory, so that builtins can be ordinary Rust.

use super::super::geometry::{
    Circle, Conic, ConicKind, Heading, Line, Point, Segment, Set, Vector, domain_error,
};
use super::{Address, BYTES_PER_POINT, Memory, Object, Text, Type};
use crate::source::{Context, Limit, Result, Span};

/// An angle in degrees.
#[derive(Clone, Copy, Debug)]
pub struct Angle(pub f64);

/// A set of which a builtin looks at only a point or two, so that its size costs nothing.
pub struct UnchargedSet<'m>(pub &'m [Point]);

/// A Rust type that stands for one of the language.
pub trait Typed {
    const TYPE: Type;
}

pub trait Load<'m>: Sized {
    /// Pays for looking through it.
    fn load(memory: &'m Memory, at: Address, context: &mut Context) -> Result<Self>;
}

pub trait Store {
    fn store(self, memory: &mut Memory, at: Address, context: &mut Context) -> Result<()>;
}

/// A value that fills a fixed number of cells.
pub trait Fixed {
    fn read(cells: &[f64], at: Address) -> Self;

    fn write(self, cells: &mut [f64], at: Address);
}

impl Memory {
    #[inline]
    pub fn get<T: Fixed>(&self, at: Address) -> T {
        T::read(&self.cells, at)
    }
}

impl<T: Fixed> Load<'_> for T {
    #[inline]
    fn load(memory: &Memory, at: Address, _: &mut Context) -> Result<Self> {
        Ok(memory.get(at))
    }
}

impl<T: Fixed> Store for T {
    #[inline]
    fn store(self, memory: &mut Memory, at: Address, _: &mut Context) -> Result<()> {
        self.write(&mut memory.cells, at);
        Ok(())
    }
}

/// Lays a type out in cells:
/// `[the cells] => the value made of them, its pattern => the cells of it`.
macro_rules! layout {
    ($rust:ty: $kind:ident, [$($cell:ident),+] => $joined:expr, $value:pat => $split:expr) => {
        impl Typed for $rust {
            const TYPE: Type = Type::$kind;
        }

        impl Fixed for $rust {
            #[inline]
            fn read(cells: &[f64], at: Address) -> Self {
                let mut own = [0.0; Type::$kind.cells() as usize];
                own.copy_from_slice(&cells[at as usize..at as usize + Type::$kind.cells() as usize]);
                let [$($cell),+] = own;
                $joined
            }

            #[inline]
            fn write(self, cells: &mut [f64], at: Address) {
                let $value = self;
                let own: [f64; Type::$kind.cells() as usize] = $split;
                cells[at as usize..at as usize + own.len()].copy_from_slice(&own);
            }
        }
    };
}

const CONIC_KINDS: [ConicKind; 3] = [ConicKind::Ellipse, ConicKind::Hyperbola, ConicKind::Parabola];

#[inline]
fn line(x: f64, y: f64, cos: f64, sin: f64, stated: f64) -> Line {
    Line::new(Point::new(x, y), Heading { unit: Vector::new(cos, sin), stated })
}

layout!(f64: Number, [number] => number, number => [number]);
layout!(Angle: Angle, [degrees] => Angle(degrees), Angle(degrees) => [degrees]);
layout!(bool: Assertion, [truth] => truth != 0.0, truth => [f64::from(truth)]);
layout!(Point: Point, [x, y] => Point::new(x, y), point => point.to_array());
layout!(Vector: Vector, [x, y] => Vector::new(x, y), vector => vector.to_array());
layout!(
    Circle: Circle,
    [x, y, radius] => Circle { center: Point::new(x, y), radius },
    Circle { center, radius } => [center.x, center.y, radius]
);
layout!(
    Line: Line,
    [x, y, cos, sin, stated] => line(x, y, cos, sin, stated),
    Line { origin, heading } => [origin.x, origin.y, heading.unit.x, heading.unit.y, heading.stated]
);
layout!(
    Conic: Conic,
    [x, y, cos, sin, stated, major, minor, kind] =>
        Conic { kind: CONIC_KINDS[kind as usize], axis: line(x, y, cos, sin, stated), major, minor },
    Conic { kind, axis: Line { origin, heading: Heading { unit, stated } }, major, minor } =>
        [origin.x, origin.y, unit.x, unit.y, stated, major, minor, f64::from(kind as u8)]
);

impl Typed for &[Point] {
    const TYPE: Type = Type::Set;
}

impl<'m> Load<'m> for &'m [Point] {
    #[inline]
    fn load(memory: &'m Memory, at: Address, context: &mut Context) -> Result<Self> {
        let points = memory.points(at);
        context.spend(points.len() as u64, Span::default())?;
        Ok(points)
    }
}

impl Typed for UnchargedSet<'_> {
    const TYPE: Type = Type::Set;
}

impl<'m> Load<'m> for UnchargedSet<'m> {
    #[inline]
    fn load(memory: &'m Memory, at: Address, _: &mut Context) -> Result<Self> {
        Ok(Self(memory.points(at)))
    }
}

impl Typed for Segment {
    const TYPE: Type = Type::Set;
}

impl Load<'_> for Segment {
    #[inline]
    fn load(memory: &Memory, at: Address, _: &mut Context) -> Result<Self> {
        Self::of(memory.points(at))
    }
}

impl Typed for Set {
    const TYPE: Type = Type::Set;
}

impl Store for Set {
    #[inline(always)]
    fn store(self, memory: &mut Memory, at: Address, context: &mut Context) -> Result<()> {
        if let Self::Many(_) = self {
            memory.charge(self.len(), context)?;
        }
        memory.objects[at as usize] = Object::Set(self);
        Ok(())
    }
}

impl Typed for &str {
    const TYPE: Type = Type::String;
}

impl<'m> Load<'m> for &'m str {
    fn load(memory: &'m Memory, at: Address, context: &mut Context) -> Result<Self> {
        let text = memory.string(at);
        context.spend(text.len() as u64 / 4, Span::default())?;
        Ok(text)
    }
}

/// Unlike `&str`, it costs nothing to load: a builtin pays for what it looks at.
impl Typed for &Text {
    const TYPE: Type = Type::String;
}

impl<'m> Load<'m> for &'m Text {
    fn load(memory: &'m Memory, at: Address, _: &mut Context) -> Result<Self> {
        match &memory.objects[at as usize] {
            Object::String(text) => Ok(text),
            _ => domain_error("this string has no value"),
        }
    }
}

impl Typed for String {
    const TYPE: Type = Type::String;
}

impl Store for String {
    fn store(self, memory: &mut Memory, at: Address, context: &mut Context) -> Result<()> {
        const ALLOCATION_POINTS: usize = 4;
        context.limits.check(Limit::StringSize, self.len(), Span::default())?;
        memory.charge(ALLOCATION_POINTS + self.len() / BYTES_PER_POINT, context)?;
        memory.objects[at as usize] = Object::String(Text::from(self).into());
        Ok(())
    }
}
