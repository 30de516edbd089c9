//! Pictures with their hidden parts removed or dashed. The expected lengths come from geometry.

use std::f64::consts::{PI, SQRT_2};

use lyon_geom::CubicBezierSegment;

use super::run;
use crate::figure::{Item, POINTS_PER_CM, Point, Segment, Style};
use crate::lang::{BlockOutput, Request, ldf};
use crate::source::{Context, Limit, Limits, NoFiles, Source};

/// A shape of the figure.
struct Painted {
    /// In centimetres. A closed shape ends with its first point.
    points: Vec<Point>,
    cubics: usize,
    style: Style,
}

impl Painted {
    fn length(&self) -> f64 {
        self.points.windows(2).map(|pair| pair[0].distance_to(pair[1])).sum()
    }

    fn area(&self) -> f64 {
        let parts =
            self.points.windows(2).map(|pair| pair[0].to_vector().cross(pair[1].to_vector()));
        parts.sum::<f64>().abs() / 2.0
    }

    fn holds(&self, at: Point) -> bool {
        let crosses = |pair: &&[Point]| {
            let share = (at.y - pair[0].y) / (pair[1].y - pair[0].y);
            (pair[0].y <= at.y) != (pair[1].y <= at.y) && pair[0].lerp(pair[1], share).x > at.x
        };
        self.points.windows(2).filter(crosses).count() % 2 == 1
    }

    fn color(&self) -> Option<[f64; 3]> {
        Some(self.style.fill?.color?.to_rgb())
    }
}

struct Page {
    fills: Vec<Painted>,
    solid: Vec<Painted>,
    dashed: Vec<Painted>,
    labels: usize,
}

impl Page {
    fn color_at(&self, x: f64, y: f64) -> Option<[f64; 3]> {
        self.fills.iter().rfind(|fill| fill.holds(Point::new(x, y)))?.color()
    }
}

const RED: Option<[f64; 3]> = Some([1.0, 0.0, 0.0]);
const GREEN: Option<[f64; 3]> = Some([0.0, 1.0, 0.0]);
const BLUE: Option<[f64; 3]> = Some([0.0, 0.0, 1.0]);
/// A square of side 2 that faces the viewer, and a sphere with no circles.
const SHAPES: &str = "rectangle card; card := unit_square scaled 2 rotated 90;
    sphere ball; set ball with_divisions 0;";

/// `options` follow those of a parallel view along z.
#[track_caller]
fn page(drawing: &str, options: &str) -> Page {
    page_of(&format!("{SHAPES} {drawing} endfig with_projection parallel_x_y {options};"))
}

#[track_caller]
fn page_of(program: &str) -> Page {
    let outcome = run(program);
    assert_eq!(outcome.messages, [""; 0], "{program}");
    let figure = &outcome.figures[0];
    let mut page = Page { fills: Vec::new(), solid: Vec::new(), dashed: Vec::new(), labels: 0 };
    for item in figure.items() {
        let Item::Shape(shape, style) = item else {
            page.labels += 1;
            continue;
        };
        let (mut points, mut cubics) = (Vec::<Point>::new(), 0);
        shape.for_each_segment(&mut |segment| match segment {
            Segment::Move(to) | Segment::Line(to) => points.push(to),
            Segment::Cubic(ctrl1, ctrl2, to) => {
                let curve = CubicBezierSegment { from: points[points.len() - 1], ctrl1, ctrl2, to };
                points.extend((1..=32).map(|step| curve.sample(f64::from(step) / 32.0)));
                cubics += 1;
            }
            Segment::Close => points.push(points[0]),
        });
        let style = figure.style(*style).clone();
        let list = match &style.stroke {
            _ if style.fill.is_some() => &mut page.fills,
            Some(stroke) if stroke.dash.is_some() => &mut page.dashed,
            _ => &mut page.solid,
        };
        list.push(Painted {
            points: points.iter().map(|&at| at / POINTS_PER_CM).collect(),
            cubics,
            style,
        });
    }
    page
}

#[track_caller]
fn removed(drawing: &str) -> Page {
    page(drawing, "with_surface_hiding")
}

#[track_caller]
fn dashed(drawing: &str) -> Page {
    page(drawing, "with_hidden_dashed")
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.012, "{found} is not {expected}");
}

fn length(lines: &[Painted]) -> f64 {
    lines.iter().map(Painted::length).sum()
}

#[test]
fn the_textbook_cube_has_three_dashed_edges_each_once() {
    let page = dashed("draw unit_cuboid sheared (0, .4, 0, .3);");
    assert_near(length(&page.dashed), 2.5);
    // Each of the other edges is drawn by both its faces.
    assert_near(length(&page.solid), 2.0 * 7.5);
    let width = |line: &Painted| line.style.stroke.as_ref().unwrap().points_wide();
    assert!(width(&page.dashed[0]) < width(&page.solid[0]));
    assert!(removed("draw unit_cuboid sheared (0, .4, 0, .3);").dashed.is_empty());
}

#[test]
fn a_hidden_line_under_a_visible_one_is_left_out() {
    assert!(dashed("draw unit_cuboid;").dashed.is_empty());
    assert!(dashed("draw ball; draw unit_circle;").dashed.is_empty());
}

#[test]
fn a_sphere_has_its_outline_and_hides_half_of_its_equator() {
    let page = dashed("draw ball; draw unit_circle rotated 30;");
    // Half the perimeter of the ellipse with the radii 1 and 1/2.
    let half = 2.42211;
    assert_near(length(&page.dashed), half);
    assert_near(length(&page.solid), half + 2.0 * PI);
    assert_eq!((page.dashed.len(), page.solid.len()), (1, 2));
    assert!(page.dashed[0].cubics >= 16);
}

#[test]
fn under_perspective_the_outline_is_where_the_rays_touch() {
    // From 10 away, on a page at 20, the cone of rays has the half angle asin 0.6.
    let page = page_of(
        "sphere s; set s with_radius 6 with_divisions 0; draw s; endfig with_surface_hiding;",
    );
    assert_near(length(&page.solid), 2.0 * PI * 15.0);
}

#[test]
fn lines_end_where_they_enter_solids() {
    let cases = [
        ("draw ball;", 2.0),
        ("draw unit_cuboid scaled 2;", 2.0),
        ("cylinder c; set c with_axis_y 2 with_center origin; fill c;", 2.0),
        ("cone c; set c with_axis_y 2 with_center origin; fill c;", 1.0),
        ("cone c; set c with_type double_napped with_center (0, .25); fill c;", 0.5),
    ];
    for (solid, hidden) in cases {
        let page = dashed(&format!("draw (-3, 0) -- (3, 0); {solid}"));
        assert_near(length(&page.dashed), hidden);
    }
    // It comes from in front, goes in at the near pole, and comes out from behind the outline.
    assert_near(length(&dashed("draw ball; draw (-2, 0, -3) -- (2, 0, 1);").dashed), 1.0);
}

#[test]
fn a_drawn_path_hides_nothing_and_a_filled_one_hides_what_is_behind() {
    let line = "draw (-3, 0, 1) -- (3, 0, 1);";
    assert!(dashed(&format!("{line} draw card;")).dashed.is_empty());
    assert_near(length(&dashed(&format!("fill card; {line}")).dashed), 2.0);
    // The line passes behind both arms of a U, and shows between them.
    let u = "fill (-2, -1) -- (2, -1) -- (2, 1) -- (1, 1) -- (1, -.5) -- (-1, -.5) -- (-1, 1) -- (-2, 1) -- cycle;";
    let page = dashed(&format!("{u} {line}"));
    assert_eq!((page.dashed.len(), page.solid.len()), (2, 3));
    assert_near(length(&page.dashed), 2.0);
}

#[test]
fn a_line_behind_the_seam_of_two_faces_is_hidden() {
    let page = removed(
        "fill card shifted (0, 1); fill card shifted (0, -1); draw (-3, 0, 1) -- (3, 0, 1);",
    );
    assert_near(length(&page.solid), 4.0);
}

#[test]
fn of_things_in_one_plane_the_later_is_on_top() {
    let tilted = |drawing: &str| removed(&format!("{drawing} rotate current_picture (0, 60);"));
    let page = tilted("fill card with_color red; fill card shifted 1 with_color blue;");
    assert_eq!([page.color_at(-0.25, 0.0), page.color_at(0.25, 0.0)], [RED, BLUE]);
    assert_near(length(&tilted("draw (0, -2) -- (0, 2); fill card;").solid), 2.0);
    assert_near(length(&tilted("fill card; draw (0, -2) -- (0, 2);").solid), 4.0);
    assert_near(length(&tilted("draw card; fill card;").solid), 6.0);
    let disc = "unit_circle rotated 90";
    assert_eq!(removed(&format!("draw {disc}; fill {disc};")).solid.len(), 1);
}

#[test]
fn faces_are_cut_only_if_no_order_serves() {
    let page = removed(
        "fill card with_color red; fill card shifted (1, 0, 1) with_color blue;
        fill card scaled .5 shifted (0, 0, 2) with_color green;",
    );
    assert_eq!(page.fills.iter().map(Painted::color).collect::<Vec<_>>(), [BLUE, RED]);
    assert!(page.fills.iter().all(|fill| fill.points.len() == 5 && fill.style.stroke.is_none()));

    let page = removed(
        "fill card rotated (0, 45) with_color red; fill card rotated (0, -45) with_color blue;",
    );
    assert_eq!([page.color_at(-0.3, 0.0), page.color_at(0.3, 0.0)], [RED, BLUE]);
    assert_near(page.fills.iter().map(Painted::area).sum(), 3.0 * SQRT_2);
    // Each is spread a little in its own colour, so that no crack shows where they meet.
    for Painted { style, .. } in &page.fills {
        assert_eq!(style.stroke.as_ref().unwrap().color, style.fill.unwrap().color);
    }
}

#[test]
fn a_cycle_of_overlaps_is_drawn_as_it_is() {
    let page = removed(
        "path slat; slat := (-3, .8, -1) -- (3, .8, 1) -- (3, 1.2, 1) -- (-3, 1.2, -1) -- cycle;
        fill slat with_color red; fill slat rotated (0, 0, 120) with_color green;
        fill slat rotated (0, 0, 240) with_color blue;",
    );
    let root = 3_f64.sqrt();
    let corners = [(-root, 1.0), (0.0, -2.0), (root, 1.0)];
    assert_eq!(corners.map(|(x, y)| page.color_at(x, y)), [RED, GREEN, BLUE]);
}

#[test]
fn a_solid_that_is_only_drawn_cuts_a_smooth_hole() {
    let page = removed("draw ball scaled .5; fill card shifted (0, 0, 1) with_color red;");
    assert_eq!([page.color_at(0.1, 0.1), page.color_at(0.7, 0.1)], [None, RED]);
    assert_near(page.fills[0].area(), 4.0 - PI / 4.0);
    assert!((4..40).contains(&page.fills[0].cubics));
}

#[test]
fn curved_solids_pass_through_each_other() {
    let page =
        removed("fill ball shifted -.5 with_color red; fill ball shifted .5 with_color blue;");
    assert_eq!([page.color_at(-0.01, 0.3), page.color_at(0.01, 0.3)], [RED, BLUE]);
    // A plane 0.6 in front of the centre leaves a cap of radius 0.8.
    let page = removed(
        "fill ball with_color red; fill card scaled 2 shifted (0, 0, -.6) with_color blue;",
    );
    assert_eq!([page.color_at(0.79, 0.0), page.color_at(0.81, 0.0)], [RED, BLUE]);
    // A section, and a sphere that touches a cube from inside, show nowhere.
    assert_eq!(removed("fill ball; fill unit_circle rotated 90;").fills.len(), 1);
    assert_eq!(removed("fill unit_cuboid scaled 2; fill ball;").fills.len(), 1);
}

#[test]
fn the_rim_of_a_cone_is_its_true_rim_however_few_its_points() {
    let page = dashed("cone c; set c with_point_count 3; draw c rotated 30;");
    let curved = page.solid.iter().chain(&page.dashed).filter(|line| line.cubics > 0);
    assert_near(curved.map(Painted::length).sum(), 4.84422);
}

#[test]
fn an_open_bowl_shows_its_inside() {
    let bowl = "paraboloid p; set p with_parameter 1 with_max_extent 1; fill p rotated -90;";
    // The bowl is seen along its axis, so one of these is in it and the other behind it.
    let hidden = ["-.5", ".5"]
        .map(|z| length(&dashed(&format!("{bowl} draw (-.2, 0, {z}) -- (.2, 0, {z});")).dashed));
    assert_near(hidden[0] + hidden[1], 0.4);
}

#[test]
fn dots_and_arrowheads_are_hidden_but_labels_show() {
    let drawing = "fill card with_color red; drawdot (0, 0, 1) with_pen pencircle scaled .2;
        dotlabel(\"a\", (.5, 0, 1)); dotlabel(\"b\", (-.5, 0, -1));";
    let page = removed(drawing);
    assert_eq!((page.fills.len(), page.labels), (2, 2));
    let page = dashed(drawing);
    assert_eq!((page.fills.len(), page.labels), (4, 2));
    assert_near(page.fills[1].length(), 0.6 * 0.2 * PI);

    let heads = |arrow: &str| removed(&format!("fill card; {arrow};")).fills.len() - 1;
    assert_eq!(heads("drawarrow (3, 0, 1) -- (0, 0, 1)"), 0);
    assert_eq!(heads("drawdblarrow (3, 0, 1) -- (0, 0, 1)"), 1);
    assert_eq!(heads("drawdblarrow (3, 0, 1) -- (-3, 0, 1)"), 2);
}

#[test]
fn the_author_may_change_the_hidden_style() {
    let page = dashed(
        "hidden_pen := pencircle scaled 2bp; hidden_color := blue; hidden_dash_pattern := evenly scaled 2;
        fill card; draw (-3, 0, 1) -- (3, 0, 1) with_color red;",
    );
    let stroke = page.dashed[0].style.stroke.as_ref().unwrap();
    assert_near(stroke.points_wide(), 2.0);
    assert_eq!(stroke.color.map(|color| color.to_rgb()), BLUE);
    assert_eq!(stroke.dash.as_ref().unwrap().pattern, [6.0, 6.0]);
}

#[test]
fn a_light_shades_by_slope_whichever_way_a_face_goes_round() {
    for hiding in ["", "with_surface_hiding"] {
        let red = |face: &str| {
            let page = page(
                &format!("fill {face} with_color red;"),
                &format!("with_light (0, 0, -5) {hiding}"),
            );
            page.color_at(0.0, 0.0).unwrap()[0]
        };
        assert_near(red("card"), 1.0);
        assert_near(red("card rotated (0, 180)"), 1.0);
        assert_near(red("card rotated (0, 60)"), 0.3 + 0.7 * 0.75 * 0.75);
    }
    let page = page("fill ball with_color red;", "with_light (1, 0, 0) with_surface_hiding");
    for x in [-0.6, 0.0, 0.6_f64] {
        let expected = 0.3 + 0.7 * ((1.0 + x) / 2.0).powi(2);
        assert!((page.color_at(x, 0.1).unwrap()[0] - expected).abs() < 0.02, "{x}");
    }
}

#[test]
fn what_cannot_be_drawn_gets_a_located_message() {
    let cases = [
        (
            "sphere s; set s with_radius 12 with_divisions 0; draw s; endfig with_surface_hiding;",
            "test.ldf:1:50: warning: the surface of this solid is left out: it is not wholly in front of the focus",
        ),
        (
            "draw unit_cuboid scaled 30; endfig with_surface_hiding;",
            "test.ldf:1:1: warning: this is left out: it is not in front of the focus",
        ),
        ("endfig with_light origin;", "test.ldf:1:19: error: this is no direction for a light"),
    ];
    for (program, message) in cases {
        let found = &run(program).messages[0];
        assert!(found.starts_with(message), "{found}");
    }
}

/// The number of shapes that a block with the option `hidden` draws, or its error.
fn block(program: &str, hidden: &str, limits: Limits) -> Result<usize, String> {
    let (source, mut world) = (Source::shared("test.ldf", program), NoFiles::default());
    let mut context = Context::new(&source, limits, &mut world);
    let mut request = Request::default();
    request.options.set("hidden", hidden);
    let outputs = (ldf::LANGUAGE.start)().run(&source, &request, &mut context);
    match context.ok_or_report(outputs).as_deref() {
        Some([BlockOutput::Figure(figure)]) => Ok(figure.items().len()),
        _ => Err(context.into_reports()[0].one_line()),
    }
}

#[test]
fn the_block_option_holds_where_the_program_says_nothing() {
    let drawing = "fill unit_square rotated 90; draw (-3, 0, 1) -- (3, 0, 1);";
    let shapes =
        |ending: &str, hidden| block(&format!("{drawing} {ending}"), hidden, Limits::default());
    assert_eq!(shapes("", "remove"), Ok(3));
    assert_eq!(shapes("", "dashed"), Ok(4));
    assert_eq!(shapes("endfig with_surface_hiding;", "dashed"), Ok(3));
    assert!(shapes("", "yes").unwrap_err().contains("takes `remove` or `dashed`, not `yes`"));
}

#[test]
fn hiding_counts_against_the_limit_on_steps() {
    let mut limits = Limits::default();
    limits.set(Limit::Steps, 400_000);
    let program = |command| {
        format!("for i = 1 upto 60: {command} unit_square rotated (7i, 11i, 13i); endfor;")
    };
    assert!(block(&program("draw"), "remove", limits).is_ok());
    assert!(block(&program("fill"), "remove", limits).unwrap_err().contains("--max-steps"));
}

#[test]
fn crowded_scenes_take_few_steps() {
    let mut limits = Limits::default();
    limits.set(Limit::Steps, 40_000_000);
    // All these planes meet in one point, and the later ones repeat the earlier.
    let star = "for i = 1 upto 120: fill unit_square rotated (28i, 44i, 52i); endfor;";
    assert!(block(star, "remove", limits).is_ok());
    let copies = "for i = 1 upto 1000: draw unit_cuboid; endfor;";
    assert!(block(copies, "remove", limits).is_ok());
}

#[test]
fn a_curve_is_refused_before_it_becomes_too_many_chords() {
    let mut limits = Limits::default();
    limits.set(Limit::Points, 100_000);
    let program = "path q; for i = 1 upto 300: q += (90 sind (137i), 90 cosd (101i)); endfor;
        q += ..; draw q; endfig with_projection parallel_x_y;";
    assert!(block(program, "remove", limits).unwrap_err().contains("--max-points"));
}
