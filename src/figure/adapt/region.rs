//! The inside of a clip, and what is left of lines and polygons when they are cut to it.

use i_overlay::core::overlay_rule::OverlayRule;
use lyon_geom::LineSegment;

use crate::figure::bounds::{encloses, overlap};
use crate::figure::overlay::combine;
use crate::figure::{EdgeIndex, Point, Polyline, Rect};

/// A point this near the edge, in points, counts as inside,
/// so that a clip's own outline survives it.
const EDGE_SLACK: f64 = 0.06;
/// Corners are snapped finely at first, so that a cut fill meets its own outline.
const FIRST_SNAP: usize = 4;
/// Stands for the memory of one more piece of a line.
const PIECE_STEPS: usize = 100;

pub struct Region {
    pub bounds: Rect,
    /// Empty if the region is all of its bounds.
    polygons: Vec<Vec<Point>>,
    edges: Vec<LineSegment<f64>>,
    index: EdgeIndex,
}

impl Region {
    pub fn rectangle(bounds: Rect) -> Self {
        Self { bounds, polygons: Vec::new(), edges: Vec::new(), index: EdgeIndex::new([]) }
    }

    /// The part of the inside of `polygons` that lies in `window`; `None` if there is none.
    pub fn new(polygons: Vec<Polyline>, window: Rect) -> Option<Self> {
        let polygons = Self::rectangle(window).cut_polygons(polygons);
        if polygons.is_empty() {
            return None;
        }
        let bounds = Rect::from_points(polygons.iter().flat_map(|polygon| &polygon.points));
        let edges = polygons.iter().flat_map(|polygon| polygon.edges(true));
        let edges: Vec<_> = edges.map(|(from, to)| LineSegment { from, to }).collect();
        let is_level_or_upright =
            |edge: &LineSegment<f64>| (edge.from.x == edge.to.x) != (edge.from.y == edge.to.y);
        if edges.len() == 4 && edges.iter().all(is_level_or_upright) {
            return Some(Self::rectangle(bounds));
        }
        let reach = |edge: &LineSegment<f64>| edge.bounding_box().inflate(EDGE_SLACK, EDGE_SLACK);
        let polygons = polygons.into_iter().map(|polygon| polygon.points).collect();
        Some(Self { bounds, polygons, index: EdgeIndex::new(edges.iter().map(reach)), edges })
    }

    /// Whether all of `area` is inside, or none of it; `None` if it may be both.
    pub fn holds(&self, area: Rect, work: &mut usize) -> Option<bool> {
        *work += 1;
        if overlap(self.bounds, area).is_none() {
            return Some(false);
        }
        if self.polygons.is_empty() {
            return encloses(self.bounds, area).then_some(true);
        }
        let is_crossed =
            self.edges_near(area, work).any(|edge| overlap(edge.bounding_box(), area).is_some());
        (!is_crossed).then(|| self.contains(area.center(), work))
    }

    pub fn contains(&self, point: Point, work: &mut usize) -> bool {
        *work += 1;
        if self.polygons.is_empty() {
            return self.bounds.inflate(EDGE_SLACK, EDGE_SLACK).contains(point);
        }
        let mut winding = 0;
        for edge in self.edges_near(Rect::new(point, Point::new(f64::INFINITY, point.y)), work) {
            if edge.from != edge.to && edge.distance_to_point(point) < EDGE_SLACK {
                return true;
            }
            let side = edge.to_vector().cross(point - edge.from);
            match (edge.from.y <= point.y, edge.to.y <= point.y) {
                (true, false) if side > 0.0 => winding += 1,
                (false, true) if side < 0.0 => winding -= 1,
                _ => {}
            }
        }
        winding != 0
    }

    /// Adds the parts of `polyline` that are inside to `pieces`.
    /// Gives up once `work` passes `max_work`.
    pub fn cut_polyline(
        &self,
        polyline: Polyline,
        pieces: &mut Vec<Polyline>,
        work: &mut usize,
        max_work: usize,
    ) {
        let earlier = pieces.len();
        let mut current = Vec::new();
        let mut is_whole = true;
        for (from, to) in polyline.edges(polyline.closed) {
            for (start, end) in self.parts_inside(LineSegment { from, to }, work, max_work) {
                if current.last().is_some_and(|&last| last != start) {
                    *work += PIECE_STEPS;
                    pieces.push(Polyline::open(std::mem::take(&mut current)));
                }
                if current.is_empty() {
                    current.push(start);
                }
                current.push(end);
            }
            is_whole &= pieces.len() == earlier
                && current.first() == polyline.points.first()
                && current.last() == Some(&to);
        }
        if is_whole {
            pieces.push(polyline);
        } else if !current.is_empty() {
            pieces.push(Polyline::open(current));
        }
    }

    fn parts_inside(
        &self,
        line: LineSegment<f64>,
        work: &mut usize,
        max_work: usize,
    ) -> Vec<(Point, Point)> {
        let Some(line) =
            cut_line(line, self.bounds.inflate(1e-6, 1e-6)).filter(|_| *work <= max_work)
        else {
            return Vec::new();
        };
        let crossings =
            self.edges_near(line.bounding_box(), work).filter_map(|edge| crossing(&line, edge));
        let mut stops: Vec<f64> = crossings.chain([0.0, 1.0]).collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup();
        let at = |along: f64| if along == 1.0 { line.to } else { line.sample(along) };
        let is_inside = |ends: &&[f64]| {
            *work <= max_work && self.contains(line.sample(ends[0].midpoint(ends[1])), work)
        };
        stops.windows(2).filter(is_inside).map(|ends| (at(ends[0]), at(ends[1]))).collect()
    }

    /// What is inside of the area that `polygons` fill.
    pub fn cut_polygons(&self, polygons: Vec<Polyline>) -> Vec<Polyline> {
        let near = polygons.into_iter().map(|polygon| cut_polygon(polygon.points, self.bounds));
        let mut inside: Vec<Vec<Point>> = near.filter(|points| points.len() > 2).collect();
        if !self.polygons.is_empty() && !inside.is_empty() {
            inside = combine(&inside, &self.polygons, OverlayRule::Intersect, FIRST_SNAP).concat();
        }
        inside.into_iter().map(|points| Polyline { points, closed: true }).collect()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    fn edges_near(
        &self,
        area: Rect,
        work: &mut usize,
    ) -> impl Iterator<Item = &LineSegment<f64>> + use<'_> {
        self.index.near(area, work).into_iter().map(|number| &self.edges[number])
    }
}

/// How far along `line` it meets `edge`, the ends of the edge included.
fn crossing(line: &LineSegment<f64>, edge: &LineSegment<f64>) -> Option<f64> {
    let (apart, slant) = (edge.from - line.from, line.to_vector().cross(edge.to_vector()));
    let (along_line, along_edge) =
        (apart.cross(edge.to_vector()) / slant, apart.cross(line.to_vector()) / slant);
    ((1e-9..1.0 - 1e-9).contains(&along_line) && (-1e-9..=1.0 + 1e-9).contains(&along_edge))
        .then_some(along_line)
}

fn cut_line(line: LineSegment<f64>, area: Rect) -> Option<LineSegment<f64>> {
    if area.contains_inclusive(line.from) && area.contains_inclusive(line.to) {
        Some(line)
    } else {
        line.clipped(&area)
    }
}

/// Sutherland and Hodgman's method: cuts by each side of `area` in turn.
fn cut_polygon(mut points: Vec<Point>, area: Rect) -> Vec<Point> {
    for (axis, limit, sign) in
        [(0, area.min.x, 1.0), (0, area.max.x, -1.0), (1, area.min.y, 1.0), (1, area.max.y, -1.0)]
    {
        let depth = |point: Point| (point.to_array()[axis] - limit) * sign;
        let polygon = Polyline::open(std::mem::take(&mut points));
        for (from, to) in polygon.edges(true) {
            if depth(from) >= 0.0 {
                points.push(from);
            }
            if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                let mut crossing =
                    from.lerp(to, depth(from) / (depth(from) - depth(to))).to_array();
                crossing[axis] = limit;
                points.push(crossing.into());
            }
        }
    }
    points
}
