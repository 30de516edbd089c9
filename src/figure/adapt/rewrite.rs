//! Rewrites items one by one: cuts them to clips and the window, and turns dashes and
//! wide strokes into plain lines and fills.

use super::dash::dashes;
use super::outline::outline;
use super::region::Region;
use super::{Capabilities, is_long_and_flattened, is_plain, is_vast_arc, shows_corners};
use crate::figure::bounds::{encloses, overlap};
use crate::figure::{
    Cap, Figure, Item, PathBuilder, Polyline, Rect, Shape, Stroke, Style, StyleId,
};
use crate::source::{Limit, Result, Span};

/// Geometry may reach this far beyond the bounds, in points, before it is cut for every output.
const MARGIN: f64 = 1500.0;
/// What it costs to find one point of a curve and cut the line to it.
const POINT_STEPS: usize = 30;
/// Stands for the memory of one edge of a clip, with its place in the index.
const EDGE_STEPS: usize = 100;

/// Replaces the items of `figure` by ones that need only `capabilities`.
pub fn rewrite(figure: &mut Figure, capabilities: &Capabilities) -> Result<()> {
    let items = std::mem::take(&mut figure.items);
    let window = figure.bounds().inflate(MARGIN, MARGIN);
    let clips = vec![Some(Region::rectangle(window))];
    let mut adapter = Adapter { figure, capabilities, window, clips, work: 0, points: 0 };
    items.into_iter().try_for_each(|item| adapter.add(item))
}

struct Adapter<'a> {
    figure: &'a mut Figure,
    capabilities: &'a Capabilities,
    /// Nothing reaches the output from beyond this.
    window: Rect,
    /// The window, then the open clips that the output cannot make itself; `None` hides everything.
    clips: Vec<Option<Region>>,
    work: usize,
    points: usize,
}

impl Adapter<'_> {
    fn add(&mut self, item: Item) -> Result<()> {
        match item {
            Item::Shape(shape, style) => self.add_shape(shape, style)?,
            Item::Label(label) => {
                // Text cannot be cut, so without clips it shows whole if its middle does.
                let (middle, work) = (label.bounds().center(), &mut self.work);
                let is_inside = |clip: &Option<Region>| {
                    clip.as_ref().is_some_and(|clip| clip.contains(middle, work))
                };
                if self.window.contains_inclusive(label.position())
                    && self.clips[1..].iter().all(is_inside)
                {
                    self.figure.items.push(Item::Label(label));
                }
            }
            Item::BeginClip(outline) if !self.capabilities.clips => {
                let polygons = self.flatten(&outline)?;
                self.spend(EDGE_STEPS * point_count(&polygons))?;
                self.clips.push(Region::new(polygons, self.window));
            }
            Item::EndClip if !self.capabilities.clips => {
                self.clips.pop();
            }
            Item::BeginClip(mut outline) => {
                if is_vast_arc(&outline)
                    || outline.bounds().is_none_or(|bounds| !encloses(self.window, bounds))
                {
                    let near = self.flatten(&outline)?;
                    let near = Region::rectangle(self.window).cut_polygons(near);
                    let nothing = Shape::rectangle(Rect::new(self.window.min, self.window.min));
                    *outline = if near.is_empty() { nothing } else { join(near) };
                }
                self.figure.items.push(Item::BeginClip(outline));
            }
            Item::EndClip | Item::Raw(_) => self.figure.items.push(item),
        }
        self.check_limits()
    }

    fn check_limits(&self) -> Result<()> {
        let limits = &self.figure.limits;
        limits.check(Limit::Steps, self.work, Span::default())?;
        limits.check(Limit::Points, self.points, Span::default())?;
        limits.check(Limit::Shapes, self.figure.items.len(), Span::default())
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.work = self.work.saturating_add(steps);
        self.check_limits()
    }

    fn max_work(&self) -> usize {
        self.figure.limits.get(Limit::Steps) as usize
    }

    /// A number of points that the steps allowed cannot pay for.
    fn too_many_points(&self) -> usize {
        self.max_work() / POINT_STEPS + 1
    }

    fn flatten(&mut self, shape: &Shape) -> Result<Vec<Polyline>> {
        let polylines = shape.flatten_near(Some(self.window), self.too_many_points());
        self.spend(POINT_STEPS * point_count(&polylines))?;
        Ok(polylines)
    }

    fn add_shape(&mut self, shape: Shape, id: StyleId) -> Result<()> {
        let Some(bounds) = shape.bounds() else { return Ok(()) };
        let style = self.figure.style(id);
        let mut is_cut = !encloses(self.window, bounds) || is_vast_arc(&shape);
        for clip in &self.clips[1..] {
            match clip.as_ref().map_or(Some(false), |clip| clip.holds(bounds, &mut self.work)) {
                Some(false) => return Ok(()),
                held => is_cut |= held.is_none(),
            }
        }
        // A circle has no corners or ends to show, however wide its line.
        let is_round = matches!(shape, Shape::Circle { .. } | Shape::Ellipse(_));
        let is_solid = style.stroke.as_ref().is_none_or(|stroke| stroke.dash.is_none());
        if !is_cut && (self.capabilities.styled_strokes || is_plain(style) || is_round && is_solid)
        {
            if is_long_and_flattened(&shape, self.capabilities) {
                // The output will do this again, and has no way to stop half way.
                self.flatten(&shape)?;
            }
            self.figure.items.push(Item::Shape(shape, id));
        } else if overlap(self.window, bounds).is_some() {
            let Style { fill, stroke } = style.clone();
            let polylines = self.flatten(&shape)?;
            if let Some(fill) = fill {
                let id = self.style(Style::filled(fill.color));
                if is_cut {
                    self.fill(polylines.clone(), id)?;
                } else {
                    self.push(shape, id)?;
                }
            }
            if let Some(stroke) = stroke {
                self.stroke(polylines, stroke)?;
            }
        }
        Ok(())
    }

    fn stroke(&mut self, mut polylines: Vec<Polyline>, mut stroke: Stroke) -> Result<()> {
        // Dashing before cutting keeps each dash where it belongs.
        if let Some(dash) = stroke.dash.take() {
            polylines = polylines.iter().flat_map(|polyline| dashes(polyline, &dash)).collect();
        }
        let (ink, radius) = (Style::filled(stroke.color), stroke.points_wide() / 2.0);
        let line = self.style(Style::stroked(stroke.clone()));
        for polyline in polylines {
            if polyline.points.iter().all(|&point| point == polyline.points[0]) {
                if stroke.cap != Cap::Butt {
                    let dot = self.style(ink.clone());
                    self.add_shape(Shape::Circle { center: polyline.points[0], radius }, dot)?;
                }
            } else if !self.capabilities.styled_strokes && shows_corners(&stroke) {
                let area = self.style(ink.clone());
                let polygon = outline(&polyline, &stroke, self.too_many_points());
                self.spend(POINT_STEPS * polygon.points.len())?;
                self.fill(vec![polygon], area)?;
            } else {
                for piece in self.cut_polyline(polyline) {
                    self.push(piece.into_shape(), line)?;
                }
            }
        }
        Ok(())
    }

    fn cut_polyline(&mut self, polyline: Polyline) -> Vec<Polyline> {
        let max_work = self.max_work();
        let mut polylines = vec![polyline];
        for region in self.clips.iter().flatten() {
            for polyline in std::mem::take(&mut polylines) {
                region.cut_polyline(polyline, &mut polylines, &mut self.work, max_work);
            }
        }
        polylines
    }

    fn fill(&mut self, mut polygons: Vec<Polyline>, style: StyleId) -> Result<()> {
        for region in self.clips.iter().flatten() {
            // At worst every edge crosses every other.
            let edges = region.edge_count() + point_count(&polygons);
            self.work +=
                if region.edge_count() == 0 { edges } else { edges.saturating_mul(edges + 50) };
            self.check_limits()?;
            polygons = region.cut_polygons(polygons);
        }
        if polygons.is_empty() { Ok(()) } else { self.push(join(polygons), style) }
    }

    fn push(&mut self, shape: Shape, style: StyleId) -> Result<()> {
        self.points += shape.point_count();
        self.figure.items.push(Item::Shape(shape, style));
        self.check_limits()
    }

    fn style(&mut self, style: Style) -> StyleId {
        self.figure.recent_style(&style).unwrap_or_else(|| self.figure.add_style(style))
    }
}

fn point_count(polylines: &[Polyline]) -> usize {
    polylines.iter().map(|polyline| polyline.points.len()).sum()
}

/// One shape with a subpath for each polygon.
fn join(polygons: Vec<Polyline>) -> Shape {
    let mut builder = PathBuilder::default();
    for polygon in polygons {
        builder.move_to(polygon.points[0]);
        polygon.points[1..].iter().for_each(|&corner| builder.line_to(corner));
        builder.close();
    }
    builder.finish()
}
