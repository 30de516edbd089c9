//! Splits the surface of an item into facets, each of which is convex on the page.

use smallvec::SmallVec;

use super::convex::{self, Edge};
use super::view::{Plane, View};
use super::{Body, Item, Shape, Spend, Surface, Vec3, cyclic_pairs, on_page};
use crate::figure::{Point, Rect};
use crate::source::Result;

/// These two pay for memory as well as for time.
const FACET_STEPS: usize = 80;
const CORNER_STEPS: usize = 16;
/// For each side that the sweep sorts.
const SIDE_STEPS: usize = 8;

type Corners = SmallVec<[Vec3; 4]>;

pub struct Facet<'a> {
    pub item: usize,
    /// Of two things in one plane, that of the higher rank is on top. A blank has rank 0.
    pub rank: usize,
    pub support: Support<'a>,
    /// Anticlockwise. Those of a body have no depth.
    pub corners: Corners,
    pub edges: SmallVec<[Edge; 4]>,
    pub bounds: Rect,
    /// The greatest and the least z.
    pub near: f64,
    pub far: f64,
    /// How far its edges may be from where they should be.
    pub margin: f64,
    pub thickness: f64,
}

/// What gives a facet its depth.
#[derive(Clone, Copy)]
pub enum Support<'a> {
    /// It faces the eye.
    Plane(Plane),
    Body(&'a Body),
}

impl Facet<'_> {
    pub fn is_painted(&self) -> bool {
        self.rank > 0
    }

    #[inline]
    pub fn outline(&self) -> impl Iterator<Item = Point> + Clone {
        self.corners.iter().map(|&corner| on_page(corner))
    }

    /// Its outline, moved out by `margin`.
    pub fn grown(&self, margin: f64) -> Vec<Point> {
        convex::grown(&self.outline().collect::<Vec<_>>(), margin)
    }
}

/// The rank of item number `index`, or of its stroke.
pub fn rank(index: usize) -> usize {
    index + 1
}

/// Adds the facets of item number `index`. A face that is seen edge-on has none.
pub fn split<'a>(
    index: usize,
    item: &'a Item,
    view: &View,
    facets: &mut Vec<Facet<'a>>,
    spend: Spend,
) -> Result<()> {
    let mut splitter = Splitter {
        item: index,
        rank: if item.surface == Surface::Painted { rank(index) } else { 0 },
        margin: view.margin(true),
        thickness: item.thickness,
        view,
        facets,
        spend,
    };
    match &item.shape {
        Shape::Body(body) => {
            let corners = body.silhouette().iter().map(|corner| corner.to_vector().extend(0.0));
            splitter.add(corners.collect(), Support::Body(body))
        }
        Shape::Curve(curve) if curve.is_curved() => {
            splitter.face(&curve.flattened(view.flatness()))
        }
        Shape::Curve(curve) => {
            splitter.margin = view.margin(false);
            splitter.face(&curve.points)
        }
    }
}

struct Splitter<'a, 'b> {
    item: usize,
    rank: usize,
    margin: f64,
    thickness: f64,
    view: &'b View,
    facets: &'b mut Vec<Facet<'a>>,
    spend: &'b mut dyn FnMut(usize) -> Result<()>,
}

impl<'a> Splitter<'a, '_> {
    fn face(&mut self, outline: &[Vec3]) -> Result<()> {
        (self.spend)(outline.len() * CORNER_STEPS)?;
        let Some(plane) = Plane::through(outline) else {
            return Ok(());
        };
        let plane = plane.holds(outline, self.view.tolerance / 2.0).then_some(plane);
        if plane.is_some_and(|plane| plane.normal.z < 1e-9) {
            return Ok(());
        }
        let mut corners = self.distinct(outline);
        match convex_turn(&corners) {
            Some(turn) => {
                if turn < 0.0 {
                    corners[1..].reverse();
                }
                self.convex(corners, plane)
            }
            None => self.trapezoids(outline, plane),
        }
    }

    /// Without the corners that are seen at the same place as the one before.
    fn distinct(&self, outline: &[Vec3]) -> Corners {
        let spacing = self.view.tolerance * 1e-3;
        let is_apart = |&(from, to): &(Vec3, Vec3)| {
            (on_page(to) - on_page(from)).square_length() > spacing * spacing
        };
        cyclic_pairs(outline).filter(is_apart).map(|(from, _)| from).collect()
    }

    /// If the corners are in no one `plane`, they make a fan of triangles.
    fn convex(&mut self, corners: Corners, plane: Option<Plane>) -> Result<()> {
        if let Some(plane) = plane {
            return self.add(corners, Support::Plane(plane));
        }
        for pair in corners.get(1..).unwrap_or_default().windows(2) {
            let triangle = [corners[0], pair[0], pair[1]];
            if let Some(plane) = Plane::through(&triangle).filter(|plane| plane.normal.z > 1e-9)
                && convex_turn(&triangle).is_some_and(|turn| turn > 0.0)
            {
                self.add(Corners::from_slice(&triangle), Support::Plane(plane))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, corners: Corners, support: Support<'a>) -> Result<()> {
        if corners.len() < 3 {
            return Ok(());
        }
        let [left, right] = convex::range(corners.iter().map(|corner| corner.x));
        let [bottom, top] = convex::range(corners.iter().map(|corner| corner.y));
        let [far, near] = match support {
            Support::Plane(_) => convex::range(corners.iter().map(|corner| corner.z)),
            Support::Body(body) => body.depths(),
        };
        let edge = |(from, to)| Edge::through(on_page(from), on_page(to));
        self.facets.push(Facet {
            item: self.item,
            rank: self.rank,
            support,
            edges: cyclic_pairs(&corners).map(edge).collect(),
            corners,
            bounds: Rect::new(Point::new(left, bottom), Point::new(right, top)),
            near,
            far,
            margin: self.margin,
            thickness: self.thickness,
        });
        (self.spend)(FACET_STEPS)
    }

    /// Sweeps a level line up the page. A trapezoid lasts for as long as the same two sides of
    /// the outline have the inside between them. The outline may cross itself.
    fn trapezoids(&mut self, outline: &[Vec3], plane: Option<Plane>) -> Result<()> {
        let mut sides: Vec<Side> = cyclic_pairs(outline).filter_map(Side::new).collect();
        sides.sort_by(|a, b| a.low.y.total_cmp(&b.low.y));
        let mut levels: Vec<f64> = outline.iter().map(|corner| corner.y).collect();
        levels.sort_by(f64::total_cmp);

        let (mut active, mut entered): (Vec<usize>, usize) = (Vec::new(), 0);
        // The two sides of each unfinished trapezoid, in order, with the level of its base.
        let mut open: Vec<([usize; 2], f64)> = Vec::new();
        let mut level = levels[0];
        for &next in &levels {
            while level < next {
                let arrivals = sides[entered..].partition_point(|side| side.low.y <= level);
                active.extend(entered..entered + arrivals);
                entered += arrivals;
                active.retain(|&side| sides[side].high.y > level);
                let top = self.sort_slab(&sides, &mut active, level, next)?;

                let base = |pair: [usize; 2]| {
                    let known = open.binary_search_by_key(&pair, |trapezoid| trapezoid.0);
                    (pair, known.map_or(level, |index| open[index].1))
                };
                let still_open: Vec<_> = spans(&sides, &active).into_iter().map(base).collect();
                for (pair, base) in std::mem::replace(&mut open, still_open) {
                    if open.binary_search_by_key(&pair, |trapezoid| trapezoid.0).is_err() {
                        self.trapezoid(pair.map(|side| sides[side]), [base, level], plane)?;
                    }
                }
                level = top;
            }
        }
        open.into_iter().try_for_each(|(pair, base)| {
            self.trapezoid(pair.map(|side| sides[side]), [base, level], plane)
        })
    }

    /// Sorts the `active` sides from left to right, and gives the level up to which that holds.
    fn sort_slab(
        &mut self,
        sides: &[Side],
        active: &mut [usize],
        base: f64,
        mut top: f64,
    ) -> Result<f64> {
        let thinnest = self.view.tolerance * 1e-3;
        loop {
            (self.spend)(SIDE_STEPS * (active.len() + 4))?;
            let middle = (base + top) / 2.0;
            active.sort_by(|&a, &b| sides[a].at(middle).x.total_cmp(&sides[b].at(middle).x));
            let crossing = |pair: &[usize]| {
                let gap = |level: f64| sides[pair[1]].at(level).x - sides[pair[0]].at(level).x;
                let (below, above) = (gap(base), gap(top));
                let level = base + (top - base) * below / (below - above);
                (below.min(above) < -thinnest && level > base + thinnest && level < top - thinnest)
                    .then_some(level)
            };
            match active.windows(2).filter_map(crossing).min_by(f64::total_cmp) {
                Some(level) => top = level,
                None => return Ok(top),
            }
        }
    }

    fn trapezoid(
        &mut self,
        [left, right]: [Side; 2],
        [base, top]: [f64; 2],
        plane: Option<Plane>,
    ) -> Result<()> {
        let corners = self.distinct(&[left.at(base), right.at(base), right.at(top), left.at(top)]);
        if convex_turn(&corners).is_some_and(|turn| turn > 0.0) {
            return self.convex(corners, plane);
        }
        // Its sides cross within a hair of the base or the top, so it is a triangle.
        let is_wider_at_base =
            right.at(base).x - left.at(base).x > right.at(top).x - left.at(top).x;
        let apex = if is_wider_at_base { right.at(base) } else { right.at(top) };
        let corners = self.distinct(&[left.at(base), apex, left.at(top)]);
        match convex_turn(&corners) {
            Some(turn) if turn > 0.0 => self.convex(corners, plane),
            _ => Ok(()),
        }
    }
}

/// A side of an outline that is not level.
#[derive(Clone, Copy)]
struct Side {
    low: Vec3,
    high: Vec3,
    winding: i32,
}

impl Side {
    fn new((from, to): (Vec3, Vec3)) -> Option<Self> {
        let (low, high, winding) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
        (low.y < high.y).then_some(Self { low, high, winding })
    }

    fn at(&self, level: f64) -> Vec3 {
        let point = self.low.lerp(self.high, (level - self.low.y) / (self.high.y - self.low.y));
        Vec3::new(point.x, level, point.z)
    }
}

/// The pairs of `active` sides that have the inside between them, sorted by their numbers.
fn spans(sides: &[Side], active: &[usize]) -> Vec<[usize; 2]> {
    let (mut spans, mut winding, mut left) = (Vec::new(), 0, 0);
    for &side in active {
        if winding == 0 {
            left = side;
        }
        winding += sides[side].winding;
        if winding == 0 {
            spans.push([left, side]);
        }
    }
    spans.sort_unstable();
    spans
}

/// If the corners are convex on the page, a number that is positive if they go anticlockwise.
fn convex_turn(corners: &[Vec3]) -> Option<f64> {
    let [.., before, last] = *corners else {
        return None;
    };
    let (mut turn, mut reversals) = (0.0, 0);
    let (mut from, mut previous) = (on_page(last), on_page(last) - on_page(before));
    let goes_right = |step: crate::figure::Vector| (step.x, step.y) > (0.0, 0.0);
    for to in corners.iter().map(|&corner| on_page(corner)) {
        let step = to - from;
        let (sine, cosine) = (previous.cross(step), previous.dot(step));
        if sine.abs() > 1e-9 * cosine.abs() {
            if sine * turn < 0.0 {
                return None;
            }
            turn = sine;
        } else if cosine <= 0.0 {
            return None;
        }
        reversals += usize::from(goes_right(step) != goes_right(previous));
        from = to;
        previous = step;
    }
    // A star turns one way too, but goes round more than once.
    (turn != 0.0 && reversals == 2).then_some(turn)
}
