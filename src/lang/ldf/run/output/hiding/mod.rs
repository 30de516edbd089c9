//! Outputs a picture with its hidden parts removed or dashed.
//!
//! `scene` turns the marks into the items of `figure::hidden`, and what that finds to be seen
//! becomes statements again, in the paints that `style` works out.

mod scene;
mod style;

use std::rc::Rc;

use self::scene::SceneBuilder;
pub use self::style::shaded_mark;
use self::style::{HiddenStyle, seal, shaded};
use super::project::closed;
use super::view::View;
use crate::figure::hidden::{Curve, Fill, Scene, Shape, Stroke, Surface};
use crate::lang::ldf::drawing::{PagePath, Statement};
use crate::lang::ldf::run::machine::{Hiding, Machine};
use crate::lang::ldf::space::path::{Connector, End, Heading, Join};
use crate::lang::ldf::space::plane::Plane;
use crate::lang::ldf::space::{TOUCHING, Vec3};
use crate::lang::ldf::style::{Action, Paint};
use crate::lang::ldf::value::picture::{Mark, Picture};
use crate::source::{Diagnostic, Result};

/// What an item of the scene stands for.
#[derive(Clone, Copy, Default)]
struct Origin<'a> {
    fill: Option<&'a Mark>,
    stroke: Option<&'a Mark>,
    /// The brightness of a flat face under the light.
    brightness: Option<f64>,
    /// The number of the label whose dot it is.
    label: Option<usize>,
}

impl Machine<'_, '_> {
    /// Outputs the shapes. Tells for each label whether the dot at its point is out of sight.
    pub fn project_hiding(&mut self, picture: &Picture, view: &View) -> Result<Vec<bool>> {
        self.hold(picture.weight())?;
        let (mut scene, origins) = SceneBuilder::build(self, picture, view)?;
        if scene.items.iter().all(|item| item.surface == Surface::None) {
            self.warn_of_bare_faces(&picture.marks)?;
        }
        scene.keeps_hidden_strokes = view.hiding == Some(Hiding::Dashed);
        let visible = scene.resolve(&mut |steps| self.spend(steps))?;

        for Fill { item, part, has_seam, brightness } in visible.fills {
            let Origin { fill: Some(mark), stroke, brightness: own_brightness, .. } = origins[item]
            else {
                continue;
            };
            let outline = stroke.map(|mark| &mark.paint);
            let paint = Paint {
                ink: shaded(mark.paint.ink, brightness.or(own_brightness)),
                pen: has_seam.then(|| seal(outline, part.is_some())).flatten(),
                ..mark.paint.clone()
            };
            let path = closed(page_path(&scene, item, part.as_deref()));
            self.emit(Statement::Mark(path, paint), mark.span)?;
        }

        let labels = picture.shown_labels();
        let mut hides_dot = vec![true; labels.len()];
        let style = HiddenStyle::new(&self.variables);
        for Stroke { item, part, is_hidden, has_ends } in visible.strokes {
            let mut path = page_path(&scene, item, part.as_deref());
            let (mut paint, span) = match origins[item] {
                Origin { stroke: Some(mark), .. } => (mark.paint.clone(), mark.span),
                Origin { label: Some(label), .. } if is_hidden => {
                    (style::label_dot(&labels[label].lettering), labels[label].span)
                }
                Origin { label, .. } => {
                    if let Some(label) = label {
                        hides_dot[label] = false;
                    }
                    continue;
                }
            };
            // An arrowhead goes with the end that it is on.
            paint.action = match (paint.action, has_ends) {
                (Action::DoubleArrow, [true, false]) => {
                    path = path.reversed();
                    Action::Arrow
                }
                (Action::DoubleArrow, [false, true]) => Action::Arrow,
                (Action::Arrow | Action::DoubleArrow, [_, false]) => Action::Draw,
                (action, _) => action,
            };
            if is_hidden {
                let Some(hidden) = style.paint(&paint, path.points.len() == 1, span)? else {
                    continue;
                };
                paint = hidden;
            }
            let paint = if view.drops_colors { paint.without_color() } else { paint };
            self.emit(Statement::Mark(path, paint), span)?;
        }
        Ok(hides_dot)
    }

    /// For a picture in which nothing hides anything. Polygons in several planes were most likely
    /// meant as the faces of a solid.
    fn warn_of_bare_faces(&mut self, marks: &[Mark]) -> Result<()> {
        let is_polygon =
            |mark: &&Mark| mark.path.cyclic && mark.path.join(0).connector == Connector::Straight;
        let mut polygons = marks.iter().filter(is_polygon);
        let Some(plane) = polygons.next().and_then(|first| Plane::through(&first.path.points))
        else {
            return Ok(());
        };
        let is_off = |point: &Vec3| plane.height(*point).abs() > TOUCHING;
        let Some(face) = polygons.find(|mark| mark.path.points.iter().any(is_off)) else {
            return Ok(());
        };
        let warning = Diagnostic::warning(face.span, "nothing in this picture hides anything");
        self.report(
            warning.hint("a path that is only drawn is a wire: use `unfilldraw` for a face"),
        )
    }
}

/// The path of the `part`, or else of the whole item.
fn page_path(scene: &Scene, item: usize, part: Option<&Curve>) -> PagePath {
    let curve = match (part, &scene.items[item].shape) {
        (Some(curve), _) | (None, Shape::Curve(curve)) => curve,
        (None, Shape::Body(_)) => unreachable!("a body is painted only in parts"),
    };
    let end = |control: Vec3| End {
        heading: Some(Heading::Control(Vec3::new(control.x, control.y, 0.0))),
        tension: None,
    };
    let join = |controls: &Option<[Vec3; 2]>| match controls {
        Some(controls) => {
            Join { connector: Connector::Curved, ends: Some(Rc::new(controls.map(end))) }
        }
        None => Connector::Straight.into(),
    };
    PagePath {
        points: curve.points.iter().map(|point| [point.x, point.y]).collect(),
        joins: curve.controls.iter().map(join).collect(),
        cyclic: curve.closed,
    }
}
