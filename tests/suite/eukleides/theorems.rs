//! Theorems of geometry, on random figures. Each script prints quantities that must be zero.

use proptest::prelude::*;

use super::printed;
use crate::support::seeded;

type Pair = (f64, f64);

fn point() -> impl Strategy<Value = Pair> {
    (-9.0..9.0, -9.0..9.0)
}

/// Three points A, B and C that are not nearly on one line, as statements.
fn triangle() -> impl Strategy<Value = String> {
    let is_plump =
        |[a, b, c]: &[Pair; 3]| ((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).abs() > 4.0;
    [point(), point(), point()].prop_filter("flat", is_plump).prop_map(|corners| {
        corners
            .iter()
            .zip(["A", "B", "C"])
            .map(|((x, y), name)| format!("{name} = point({x:.6}, {y:.6})\n"))
            .collect()
    })
}

/// Asserts that the script gives `zero` exactly `count` numbers, and that they all are.
#[track_caller]
fn assert_zeros(figure: &str, theorem: &str, count: usize) {
    let text = printed(format!("zero(number x) print x end\n{figure}\n{theorem}"));
    let numbers: Vec<f64> = text.split(' ').map(|word| word.parse().unwrap()).collect();
    assert_eq!(numbers.len(), count);
    assert!(numbers.iter().all(|number| number.abs() < 1e-7), "{text}");
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn euler_line_and_nine_point_circle(figure in triangle()) {
        let theorem = "
            O = center(circle(A, B, C)); G = centroid(A.B.C); H = orthocenter(A, B, C)
            zero length(vector(O, H) - 3*vector(O, G))
            zero distance(H, altitude(A, B, C)); zero distance(G, median(B, C, A))
            nine = circle(midpoint(A.B), midpoint(B.C), midpoint(C.A)); inner = incircle(A, B, C)
            zero distance(center(nine), midpoint(O.H))
            zero distance(center(nine), projection(A, line(B, C))) - radius(nine)
            zero distance(center(nine), center(inner)) - radius(nine) + radius(inner)
            zero distance(center(inner), bisector(A, B, C))
            zero area(A.B.C) - height(A, B, C)*distance(B, C)/2
            zero angle(A, B, C) + angle(B, C, A) + angle(C, A, B) - 180";
        assert_zeros(&figure, theorem, 9);
    }

    #[test]
    fn every_triangle_form_rebuilds_the_triangle(figure in triangle()) {
        let theorem = "
            a = distance(B, C); b = distance(C, A); u = angle(B, A, C); v = angle(A, B, C)
            A B P triangle a, b; A B Q triangle u deg, v deg; A B R triangle u deg, b
            A B S triangle b, v deg
            zero distance(P, Q); zero distance(P, R); zero distance(P, B) - a
            zero distance(S, A) - b; zero angle(A, B, S) - v
            zero min(0, angle(vector(A, B), vector(A, P)))";
        assert_zeros(&figure, theorem, 6);
    }

    #[test]
    fn intersections_lie_on_both(figure in triangle(), direction in -180.0..180.0) {
        let theorem = format!("
            G = centroid(A.B.C); l = line(G, {direction:.6} deg); outline = A.B.C.A; c = circle(A, B, C)
            off_outline(point P) zero min(distance(P, line(A, B)), min(distance(P, line(B, C)), distance(P, line(C, A)))) end
            for P in intersection(l, c) zero distance(P, l); zero distance(P, center(c)) - radius(c) end
            for P in intersection(l, outline) zero distance(P, l); off_outline P end
            for P in intersection(circle(A, distance(A, G)), circle(B, distance(B, G)))
              zero distance(P, A) - distance(G, A); zero distance(P, B) - distance(G, B)
            end
            for P in intersection(G.point(l, 99), outline) zero distance(P, l); off_outline P end
            zero card(intersection(incircle(A, B, C), outline)) - 3");
        assert_zeros(&figure, &theorem, 15);
    }

    #[test]
    fn conics_keep_their_ratio(figure in triangle(), eccentricity in prop_oneof![0.2..0.9, Just(1.0), 1.1..3.0], t in 20.0..160.0) {
        let theorem = format!("
            e = {eccentricity:.6}; d = line(B, C); k = conic(A, d, e)
            on_conic(point P) zero distance(P, A) - e*distance(P, d) end
            P = point(k, {t:.6} deg); on_conic P; zero arg(P, k) - {t:.6}; zero eccentricity(k) - e
            for Q in intersection(parallel(d, A), k) on_conic Q end
            touch = intersection(line(k, {t:.6} deg), k); zero card(touch) - 1; zero distance(touch[0], P)");
        assert_zeros(&figure, &theorem, 7);
    }

    #[test]
    fn a_transformation_moves_every_object_alike_and_can_be_undone(figure in triangle(), angle in -360.0..360.0, ratio in prop_oneof![-3.0..-0.3, 0.3..3.0]) {
        let motions = [
            ("translation(#, vector(B, C))".to_owned(), "translation(#, vector(C, B))".to_owned()),
            ("reflection(#, line(B, C))".into(), "reflection(#, line(C, B))".into()),
            ("symmetric(#, C)".into(), "rotation(#, C, 180 deg)".into()),
            (format!("rotation(#, C, {angle:.6} deg)"), format!("rotation(#, C, -({angle:.6}) deg)")),
            (format!("homothecy(#, C, {ratio:.6})"), format!("homothecy(#, C, 1/({ratio:.6}))")),
        ];
        let mut theorem = String::from("l = line(A, B); c = circle(A, 2); p = parabola(A, 2, 25 deg); P = point(p, 50 deg)\n");
        for (motion, inverse) in &motions {
            let image = |object: &str| motion.replace('#', object);
            let [a, b, line, circle, parabola, on_it] = ["A", "B", "l", "c", "p", "P"].map(image);
            theorem += &format!("
                zero distance({}, A)
                zero distance({a}, point({line}, 0)); zero angle(vector({line}), vector({a}, {b}))
                zero radius({circle}) - 2*distance({a}, {b})/distance(A, B)
                zero distance({on_it}, point({parabola}, arg({on_it}, {parabola}) deg))\n", inverse.replace('#', &a));
        }
        assert_zeros(&figure, &theorem, 25);
    }
}
