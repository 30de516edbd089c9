//! Values as text, in the manual's layouts.

use std::fmt::{self, Display, Formatter};

use super::Value;
use super::color::ColorName;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::{Transform, Vec3, is_valid, snapped};
use crate::source::number;

pub fn decimal(value: f64) -> String {
    number::general(value + 0.0).to_string()
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let title = |out: &mut Formatter| {
            let name = self.type_of().to_string();
            write!(out, "{}{}:", name[..1].to_uppercase(), &name[1..])
        };
        match self {
            Self::Unknown(declared) => return write!(out, "(unknown {declared})"),
            Self::Boolean(truth) => return write!(out, "{truth}"),
            Self::Number(number) => return write!(out, "{}", decimal(*number)),
            Self::Text(text) => return write!(out, "\"{}\"", &text[..]),
            Self::Point(point) => return write!(out, "{}", Point(*point)),
            Self::BoolPoint(within, point) => return write!(out, "({within}, {})", Point(*point)),
            Self::Color(named) => {
                // The manual shows no name for a colour that was only given numbers.
                let is_given = matches!(named.name, ColorName::Given(_));
                write!(out, "name == {}", if is_given { named.name.text() } else { "" })?;
                let mut parts = named.color.model.part_names().iter().zip(named.color.parts());
                return parts.try_for_each(|(name, part)| write!(out, "\n{name} == {part:.6}"));
            }
            _ => title(out)?,
        }
        self.details(out)
    }
}

impl Value {
    /// The lines below the title of a large value.
    fn details(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Pen(pen) => write!(
                out,
                "\nname == {0}\ntype == {0}\ntransform:{1}",
                pen.nib.name(),
                Matrix(&pen.transform)
            ),
            Self::Dash(dash) => {
                write!(out, "\nname == {}\ntransform:{}", dash.name(), Matrix(&dash.transform))
            }
            Self::Transform(transform) => write!(out, "{}", Matrix(transform)),
            Self::Picture(picture) => write!(
                out,
                "\nshapes.size() == {}\nlabels.size() == {}\ntransform:{}",
                picture.marks.len(),
                picture.labels.len(),
                Matrix(&picture.pending)
            ),
            Self::Focus(focus) => write!(
                out,
                "\nposition == {}\ndirection == {}\ndistance == {}\nangle == {}",
                Point(focus.position),
                Point(focus.direction),
                decimal(focus.distance),
                decimal(focus.angle)
            ),
            Self::Macro(called) => {
                write!(
                    out,
                    "\nuntyped.size() == {}\ntyped.size() == {}",
                    called.untyped.len(),
                    called.typed.len()
                )
            }
            Self::Plane(plane) => {
                write!(out, "\npoint == {}\nnormal == {}", Point(plane.point), Point(plane.normal))
            }
            Self::Path(path) => write!(out, "{}{UNPAINTED}", Points(path)),
            Self::Flat(flat) => {
                write!(out, "\ncenter == {}{}{UNPAINTED}", Point(flat.center()), Points(&flat.path))
            }
            Self::Solid(solid) => {
                write!(
                    out,
                    "\ncenter == {}\nfaces.size() == {}",
                    Point(solid.center()),
                    solid.paths().count()
                )?;
                solid.paths().try_for_each(|path| write!(out, "{}", Points(path)))
            }
            Self::Lattice(lattice) => {
                let mut points = ["A", "B", "C", "D", "E", "sixth"].iter().zip(lattice.points);
                points.try_for_each(|(name, point)| write!(out, "\n{name} == {}", Point(point)))
            }
            Self::Vector(_, items) => {
                write!(out, "\nsize == {}", items.len())?;
                items
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, item)| write!(out, "\n({index}) {item}"))
            }
            _ => Ok(()),
        }
    }
}

/// A path in a variable never has a style, but the manual's layout says so.
const UNPAINTED: &str = "
fill_draw_value == 0
draw_color == 0
fill_color == 0
pen == 0
dash_pattern == 0
`arrow' == `Path::NO_ARROW'.
";

struct Point(Vec3);

impl Display for Point {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if !(is_valid(self.0) && self.0.is_finite()) {
            return write!(out, "(invalid point)");
        }
        let Vec3 { x, y, z, .. } = self.0.map(snapped);
        write!(out, "({x:.6}, {y:.6}, {z:.6})")
    }
}

struct Points<'a>(&'a Path);

impl Display for Points<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Path { points, joins, cyclic } = self.0;
        writeln!(out, "\npoints.size() == {}\nconnectors.size() == {}", points.len(), joins.len())?;
        for (index, &point) in points.iter().enumerate() {
            write!(out, "{}", Point(point))?;
            if *cyclic || index + 1 < points.len() {
                let line_end = if index % 2 == 1 { "\n" } else { "" };
                write!(out, " {} {line_end}", self.0.join(index).connector.spelling())?;
            }
        }
        write!(out, "{};", if *cyclic { "cycle" } else { "" })
    }
}

struct Matrix<'a>(&'a Transform);

impl Display for Matrix<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.to_arrays().iter().try_for_each(|row| {
            writeln!(out)?;
            row.iter().try_for_each(|&entry| write!(out, "{:>7} ", decimal(snapped(entry))))
        })
    }
}
