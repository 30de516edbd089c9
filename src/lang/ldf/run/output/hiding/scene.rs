//! Turns the marks of a picture into faces, bodies and strokes on the screen.

use std::rc::Rc;

use super::Origin;
use super::style::brightness;
use crate::figure::Point;
use crate::figure::hidden::{self, Body, Curve, Item, Profile, Scene, Shape, Sheet, Surface};
use crate::lang::ldf::page::spline::Spline;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::output::project::{Shown, check_paint, check_path, page_path};
use crate::lang::ldf::run::output::view::View;
use crate::lang::ldf::space::path::{Connector, Join, Path};
use crate::lang::ldf::space::quadric::Quadric;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::transform::apply;
use crate::lang::ldf::space::view::Camera;
use crate::lang::ldf::space::{Transform, Vec3, Y};
use crate::lang::ldf::style::Action;
use crate::lang::ldf::value::picture::{Mark, Picture};
use crate::source::{Limit, Result};

/// The memory and the work of a curved piece, of a corner of a flattened curve, and of a face
/// that stands for part of a paraboloid, counted in points.
const CURVE_WEIGHT: usize = 20;
const CORNER_WEIGHT: usize = 10;
const FACE_WEIGHT: usize = 30;

pub struct SceneBuilder<'a, 'm, 'c, 'w> {
    machine: &'m mut Machine<'c, 'w>,
    view: &'a View,
    /// Takes the picture's points to where they are in space.
    pending: &'a Transform,
    /// Includes `pending`, so it projects the picture's own points.
    camera: Camera,
    scene: Scene,
    origins: Vec<Origin<'a>>,
}

impl<'a, 'm, 'c, 'w> SceneBuilder<'a, 'm, 'c, 'w> {
    /// The scene, and the origin of each of its items.
    pub fn build(
        machine: &'m mut Machine<'c, 'w>,
        picture: &'a Picture,
        view: &'a View,
    ) -> Result<(Scene, Vec<Origin<'a>>)> {
        let pending = &picture.pending;
        let screen = view.camera().screen(extent(picture).map(|point| apply(pending, point)));
        let items = Vec::with_capacity(picture.marks.len());
        let mut builder = Self {
            machine,
            view,
            pending,
            camera: view.camera().after(pending),
            scene: Scene { view: screen, items, light: view.light, keeps_hidden_strokes: false },
            origins: Vec::with_capacity(picture.marks.len()),
        };
        let command = |mark: &Mark| (mark.solid.as_ref().map(Rc::as_ptr), mark.span);
        for marks in picture.marks.chunk_by(|one, next| command(one) == command(next)) {
            let mut shows_faces = true;
            if let Some(solid) = &marks[0].solid
                && let Some(quadric) = solid.quadric()
            {
                shows_faces = !builder.add_quadric(solid, quadric, marks)?;
            }
            builder.add_marks(marks, shows_faces)?;
        }
        for (index, label) in picture.shown_labels().iter().enumerate() {
            let at = builder.camera.project(label.at).map(Point::from);
            if label.lettering.dot.is_some() && at.is_some_and(Point::is_finite) {
                let dot = Curve::straight([builder.place(label.at)], false);
                let origin = Origin { label: Some(index), ..Origin::default() };
                builder.add(Item::new(Shape::Curve(dot), Surface::None, true), origin);
            }
        }
        Ok((builder.scene, builder.origins))
    }

    fn add(&mut self, item: Item, origin: Origin<'a>) {
        self.scene.items.push(item);
        self.origins.push(origin);
    }

    /// Where a point of the picture is on the screen.
    #[inline]
    fn place(&self, point: Vec3) -> Vec3 {
        self.scene.view.project(apply(self.pending, point))
    }

    /// A fill and the stroke round it become one item.
    /// The rings of a curved solid are not its faces, so of them only the strokes are wanted.
    fn add_marks(&mut self, marks: &'a [Mark], shows_faces: bool) -> Result<()> {
        let mut marks = marks.iter().peekable();
        while let Some(mark) = marks.next() {
            let is_outline = |next: &&Mark| {
                next.paint.action != Action::Fill && Rc::ptr_eq(&next.path, &mark.path)
            };
            let (fill, stroke) = match mark.paint.action {
                Action::Fill => (Some(mark).filter(|_| shows_faces), marks.next_if(is_outline)),
                _ => (None, Some(mark)),
            };
            if mark.path.points.is_empty() || fill.or(stroke).is_none() {
                continue;
            }
            stroke.map_or(Ok(()), |stroke| check_paint(&stroke.paint, stroke.span))?;
            if let Err(reason) = check_path(&mark.path, &self.camera, self.view) {
                self.machine.warn(mark.span, format!("this is left out: {reason}"))?;
                continue;
            }
            let surface = match fill {
                Some(_) => Surface::Painted,
                None if shows_faces && mark.solid.is_some() && mark.path.cyclic => Surface::Blank,
                None => Surface::None,
            };
            let curve = self.curve(mark)?;
            let chords = curve.chord_count(&self.scene.view);
            self.machine.context.limits.check(Limit::Points, chords * CORNER_WEIGHT, mark.span)?;
            let corners = mark.path.points.iter().map(|&point| apply(self.pending, point));
            let brightness = fill.and_then(|_| brightness(corners, self.view));
            let origin = Origin { fill, stroke, brightness, label: None };
            self.add(Item::new(Shape::Curve(curve), surface, stroke.is_some()), origin);
        }
        Ok(())
    }

    fn curve(&mut self, mark: &Mark) -> Result<Curve> {
        let path = &*mark.path;
        let corners =
            Curve::straight(path.points.iter().map(|&point| self.place(point)), path.cyclic);
        let is = |join: &Join, connector| join.connector == connector && join.ends.is_none();
        if path.joins.iter().all(|join| is(join, Connector::Straight)) {
            return Ok(corners);
        }
        self.machine.hold(path.points.len() * CURVE_WEIGHT)?;
        if path.joins.iter().all(|join| is(join, Connector::Curved)) {
            let points: Vec<Vec3> =
                path.points.iter().map(|&point| apply(self.pending, point)).collect();
            let is_round = mark.solid.as_ref().is_some_and(|solid| solid.quadric().is_some());
            if is_round && path.cyclic && points.len() > 2 {
                return Ok(Curve::ring(&points, &self.scene.view));
            }
            if let Some(conic) = Curve::conic_through(&points, path.cyclic, &self.scene.view) {
                return Ok(conic);
            }
        }
        let on_page = page_path(path, |point| self.camera.project(point).unwrap_or([f64::NAN; 2]));
        let spline = Spline::through(&on_page, Point::from);
        let bend = |(index, piece): (usize, &lyon_geom::CubicBezierSegment<f64>)| {
            (!is(path.join(index), Connector::Straight)).then_some([piece.ctrl1, piece.ctrl2])
        };
        let controls: Vec<_> = spline.curves.iter().enumerate().map(bend).collect();
        let mut curve = corners.bent(&controls, &self.scene.view);
        for (index, controls) in curve.controls.iter_mut().enumerate() {
            if let Some(given) = path.join(index).controls() {
                *controls = Some(given.map(|control| self.place(control)));
            }
        }
        Ok(curve)
    }

    /// Adds the true surface of a curved solid, and its outline. Tells whether it has one.
    fn add_quadric(&mut self, solid: &Solid, quadric: Quadric, marks: &'a [Mark]) -> Result<bool> {
        let placement = solid.frame.then(self.pending);
        if hidden::is_flattened(&placement) {
            return Ok(false);
        }
        let fill = marks.iter().find(|mark| mark.paint.action == Action::Fill);
        let stroke =
            marks.iter().find(|mark| !matches!(mark.paint.action, Action::Fill | Action::Dot));
        let surface = if fill.is_some() { Surface::Painted } else { Surface::Blank };
        let origin = Origin { fill, ..Origin::default() };
        let mirrored = Transform::scale(1.0, -1.0, 1.0).then_translate(Y * 2.0).then(&placement);
        let mut bodies =
            |profile, placements: &[_]| self.add_bodies(profile, placements, surface, origin);
        let outline = match quadric {
            Quadric::Sphere | Quadric::Ellipsoid => bodies(Profile::Sphere, &[placement]),
            Quadric::Cylinder => bodies(Profile::Cylinder, &[placement]),
            Quadric::Cone { double: false } => bodies(Profile::Cone, &[placement]),
            Quadric::Cone { double: true } => bodies(Profile::Cone, &[placement, mirrored]),
            Quadric::Paraboloid => self.add_sheet(Sheet::Bowl, solid, surface, origin),
            Quadric::Saddle => self.add_sheet(Sheet::Saddle, solid, surface, origin),
        };
        match outline? {
            Ok(_) if stroke.is_none() => {}
            Ok(curves) => {
                stroke.map_or(Ok(()), |stroke| check_paint(&stroke.paint, stroke.span))?;
                for curve in curves {
                    let item = Item::new(Shape::Curve(curve), Surface::None, true);
                    self.add(item, Origin { stroke, ..Origin::default() });
                }
            }
            Err(reason) => {
                self.machine.warn(
                    marks[0].span,
                    format!("the surface of this solid is left out: {reason}"),
                )?;
            }
        }
        Ok(true)
    }

    fn add_bodies(
        &mut self,
        profile: Profile,
        placements: &[Transform],
        surface: Surface,
        origin: Origin<'a>,
    ) -> Result<Shown<Vec<Curve>>> {
        let bodies =
            placements.iter().map(|placement| Body::new(profile, placement, &self.scene.view));
        let Some(bodies) = bodies.collect::<Option<Vec<Body>>>() else {
            return Ok(Err("it is not wholly in front of the focus"));
        };
        let [across, up, [nearest, farthest]] = self.view.bounds;
        let is_within =
            |at: &Point| (across[0]..=across[1]).contains(&at.x) && (up[0]..=up[1]).contains(&at.y);
        let mut curves = Vec::new();
        for body in &bodies {
            self.machine.hold(body.silhouette().len() * CORNER_WEIGHT)?;
            if !body.silhouette().iter().all(is_within) {
                return Ok(Err("it lands too far from the origin"));
            }
            let depths = body.depths().map(|z| self.scene.view.distance(z));
            if !depths.iter().all(|depth| (nearest..=farthest).contains(depth)) {
                return Ok(Err("it is too near or too far"));
            }
            curves.extend(body.outline());
        }
        for body in bodies {
            self.add(Item::new(Shape::Body(Box::new(body)), surface, false), origin);
        }
        Ok(Ok(curves))
    }

    fn add_sheet(
        &mut self,
        sheet: Sheet,
        solid: &Solid,
        surface: Surface,
        origin: Origin<'a>,
    ) -> Result<Shown<Vec<Curve>>> {
        let faces: Vec<[Vec3; 4]> = sheet.faces(&solid.frame).collect();
        self.machine.hold(faces.len() * FACE_WEIGHT)?;
        if let Err(reason) = check_path(&Path::straight(faces.concat()), &self.camera, self.view) {
            return Ok(Err(reason));
        }
        let (placement, screen) = (solid.frame.then(self.pending), self.scene.view);
        let thickness = sheet.thickness(&placement, &screen);
        for corners in faces {
            let shape =
                Shape::Curve(Curve::straight(corners.map(|corner| self.place(corner)), true));
            let brightness = brightness(
                corners.into_iter().map(|corner| apply(self.pending, corner)),
                self.view,
            );
            self.add(
                Item { thickness, ..Item::new(shape, surface, false) },
                Origin { brightness, ..origin },
            );
        }
        sheet.outline(&placement, &screen, &mut |steps| self.machine.spend(steps)).map(Ok)
    }
}

/// Enough points to tell the size of a picture.
fn extent(picture: &Picture) -> impl Iterator<Item = Vec3> {
    const SAMPLE_SIZE: usize = 1000;
    let stride = picture.marks.len().div_ceil(SAMPLE_SIZE).max(1);
    picture.marks.iter().step_by(stride).flat_map(|mark| {
        let unseen = mark.solid.iter().filter(|_| mark.path.points.is_empty());
        let corners = unseen
            .flat_map(|solid| solid.out_cuboid().faces)
            .flat_map(|face| face.path.points.to_vec());
        mark.path.points.iter().copied().chain(corners)
    })
}
