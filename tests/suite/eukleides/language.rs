//! What scripts compute. Values come from Eukleides 1.5.4, its manual, or geometry.

use super::{assert_prints, printed, run_with};
use crate::support::{Scratch, assert_same_text, files_in, project};

#[test]
fn prints_what_the_original_prints() {
    let mut compared = 0;
    for path in files_in(&project("tests/data/eukleides")) {
        if path.extension().is_some_and(|extension| extension == "out") {
            let (_, run) = run_with(&[], std::fs::read(path.with_extension("euk")).unwrap());
            assert_same_text(
                &run.succeeds_quietly().text(),
                &std::fs::read_to_string(path).unwrap(),
            );
            compared += 1;
        }
    }
    assert_eq!(compared, 13);
}

#[test]
fn operators_bind_as_documented() {
    assert_prints(&[
        (
            "print -2^2; print 2^3^2; print 2^-1; print 2*7 mod 4; print 12/6 mod 4",
            "-4 512 0.5 6 6",
        ),
        ("print -7 mod 3; print 5 mod -3; print 5.5 mod 2; print 8 - 2 - 1", "2 -1 1.5 5"),
        ("print false ? 1 | 2 + 10; print false ? 1 | true ? 2 | 3", "12 2"),
        ("print not 1 == 2 and 1 > 2 or true ? 1 | 0", "1"),
        ("A = point(1, 1); print A in A.A and A.A == A.A ? 1 | 0", "1"),
        (
            "print point(2, 45 + 45 deg); print point(2, pi/2 rad); print point(2, 90:)",
            "0 2 0 2 0 2",
        ),
    ]);
}

#[test]
fn words_and_lines() {
    assert_prints(&[
        ("print 1 + \\\n 2", "3"),
        ("print 1 + \\ \n 2, \"a\" \t\n \"b\"", "3ab"),
        ("print \"one \"\n  \"string\"", "one string"),
        ("print \"%65%%%\"%t|\", $%$\"$", "A%\" |$\""),
        ("if true print 1 else print 2 end; for i = 1 to 2 print i end", "1 1 2"),
        ("x = 1\rprint x\r\n# a note\nprint 2 % a comment; print 3", "1 2"),
        ("e = 1; A'_1 = 2; print e + A'_1", "3"),
    ]);
}

#[test]
fn scope_is_dynamic() {
    assert_prints(&[
        ("x = 1; g() print x; x = 7 end; f() local x; x = 2; g; print x end; f; print x", "2 7 1"),
        ("x = 1; f() print x; local x; x = 2 end; f; print x", "1 1"),
        ("x = point(5, 5); f(number x) x = point(1, 1); print x end; f 2; print x", "1 1 5 5"),
        ("x = 1; number f() x = 10; return 1 end; print x + f(); print x", "2 10"),
        (
            "s = set(point(1, 1)); f(set t) t[0] = point(2, 2) end; f s; t = s; t[] = s[0]; print s",
            "1 1",
        ),
    ]);
}

#[test]
fn a_function_of_one_expression_is_like_any_other() {
    assert_prints(&[
        (
            "number f(number a, number b) return a - 2*b end; a = 1; b = 9; print f(b, a); print f(f(a, b), f(b, b))",
            "7 1",
        ),
        (
            "x = 1; number g() return 10*x end; number f(number x) return g() + 1 end; print f(5); print g()",
            "51 10",
        ),
        (
            "point at(number t) return point(2, t deg) end; t = 0; P = at(90); print P.at(t)",
            "0 2 2 0",
        ),
        (
            "set both(set s, point P) return P.s.P end; s = empty; s = both(s, point(1, 2)); s = both(s, s[0]); print card(s)",
            "4",
        ),
        (
            "number f(number x) return x end; number g(number x) return x > 0 ? x | -x end; x = 3; x = g(f(-x - 1)); print x",
            "4",
        ),
    ]);
}

#[test]
fn recursion_keeps_the_state_of_loops_and_sums() {
    let script = "
        number leaves(set s, number depth)
          local P, total
          if depth == 0 return 1 end
          total = 0
          for P in s.s[0]
            total = total + 2*card(s) - card(s) - card(s) + leaves(s, depth - 1)
          end
          return total
        end
        print leaves(point(0, 0).point(1, 1), 4)";
    assert_eq!(printed(script), "81");
}

#[test]
fn loops_and_loci() {
    assert_prints(&[
        ("for i = 0 to .3 step .1 print i end; print i", "0 0.1 0.2 0.3"),
        ("s = 1; for i = 1 to 10 step s print i; s = s + 1 end", "1 2 4 7"),
        ("s = point(1, 1).point(2, 2); for P in s s[] = P end; print card(s)", "4"),
        (
            "locus s(t = 0 to 1 step 2) print t; put point(t, 0) end; print s; print t",
            "1 0.5 0 0 0 0.5 0 1 0 -0.5",
        ),
        ("locus s(t = 0 to 1 step 4) if t > .6 put point(t, 0) end end; print s", "0.75 0 1 0"),
    ]);
}

#[test]
fn forms_that_only_the_manual_had() {
    assert_prints(&[
        (
            "number square(number x) return x*x end; A B C D square square(3); print C, \" \", square(A, B, C, D) ? 1 | 0",
            "9 9 1",
        ),
        ("print length(rectangle(3, 2)); print area(rectangle(3, 2))", "10 6"),
        ("A B C right 8; print C", "8 6"),
        ("A B C isosceles 2; print angle(B, A, C); print B", "39 2 0"),
        ("A = point(0, 0); B = point(0, 4); A B C right; print C", "-3 4"),
        ("A = point(0, 0); B = point(10, 0); A B C D parallelogram; print distance(A, D)", "8"),
        ("A B C D parallelogram vector(2, 0), vector(1, 1), 90 deg; print B.C.D", "0 2 -1 3 -1 1"),
        ("c = conic(point(-3, 0), point(3, 0), .6); print major(c); print minor(c)", "5 4"),
        ("print point(parabola(point(0, 0), 2, 0 deg), 270 deg)", "1 2"),
        ("# a 30\nmobile A(0, 0, 9, 2, .25) = point(1, 1); print A", "8.5 1"),
        ("# p 5\nmobile point_1 = point(0, 0); print point_1", "0.5 0"),
    ]);
}

#[test]
fn vectors_take_every_transformation() {
    let script = "
        u = vector(2, 1); O = point(7, 9); Z = point(0, 0)
        print translation(Z, translation(u, u)).translation(Z, symmetric(u, O))
        print translation(Z, rotation(u, O, 90 deg)).translation(Z, homothecy(u, O, 3))
        print translation(Z, reflection(u, line(O, 0 deg)))";
    assert_prints(&[(script, "2 1 -2 -1 -1 2 6 3 2 -1")]);
}

#[test]
fn intersections_come_in_order_whichever_is_named_first() {
    let given = "O = point(0, 0); l = line(point(0, 3), 180 deg); c = circle(O, 5); s = point(-9, 4).point(9, 4).point(9, 0)\n";
    let cases = [
        ("print intersection(l, c); print intersection(c, l)", "4 3 -4 3 4 3 -4 3"),
        ("print intersection(c, s); print intersection(s, c)", "-3 4 3 4 -3 4 3 4"),
        ("print intersection(s, l)", "9 3"),
        ("print intersection(ellipse(O, 10, 5, 0 deg), l)", "8 3 -8 3"),
        ("print intersection(l, hyperbola(O, 4, 4, 0 deg))", "5 3 -5 3"),
        ("print intersection(line(point(5, 0), 90 deg), hyperbola(O, 4, 4, 0 deg))", "5 3 5 -3"),
        ("h = hyperbola(O, 4, 3, 10 deg); print card(intersection(line(h, 0 deg), h))", "0"),
        ("print intersection(c, circle(point(8, 0), 5))", "4 3 4 -3"),
        ("print intersection(s, point(0, 9).O.point(2, 8))", "1 4 0 4"),
        ("print intersection(s, point(1, 4).point(3, 4))", "1 4"),
    ];
    for (script, expected) in cases {
        assert_prints(&[(&format!("{given}{script}"), expected)]);
    }
}

#[test]
fn files_are_read_written_and_included() {
    let scratch = Scratch::new();
    scratch
        .write("data.txt", "3 -4.5e1\nsecond line\n")
        .write("lib/half.euk", "number halved(number x) return x/2 end\n");
    let script = "
@lib/half.euk
        read \"data.txt\"
        x = number(); y = number(\"unused\"); rest = string(); words = string()
        close
        write \"out.txt\"; print halved(x), \"[\", rest, \"]\"; release
        print \"between\"
        append \"out.txt\"; print y, \" \", words";
    let run = scratch.write("f.euk", script).run(&["eukleides", "f.euk"]).succeeds_quietly();
    assert_eq!(run.text(), "between\n");
    assert_eq!(scratch.read("out.txt"), "1.5[]\n-45 second line\n");
    assert!(!scratch.has("f.eps"));
}

#[test]
fn a_locale_replaces_the_english_keywords() {
    let french = "@droite.euk\nline = droite(point(0, 0), 45 deg) % si\npour end = 1 à 2 affiche ordonnée(abscisse(line, end)), \" si\" fin";
    let scratch = Scratch::new();
    scratch.write("droite.euk", "affiche racine(4)").write("f.euk", french);
    assert_eq!(
        scratch.run(&["eukleides", "-lfr_FR.utf8", "f.euk"]).succeeds_quietly().text(),
        "2\n1 si\n2 si\n"
    );

    let german = "Punkt mitte(Punkt A) return A end\nzeichne mitte(Punkt(1, 1)) Punkt, rot\nprint Durchmesser(Kreis(Punkt(0, 0), .5))";
    let mut command = scratch.write("g.euk", german).command("eukleides");
    assert_eq!(
        command.args(["--locale", "g.euk"]).env("LANG", "de_AT.UTF-8").output().unwrap().stdout,
        b"3.14159\n"
    );

    run_with(&["--locale=fr"], "affiche longueur(vide), élément(3)").1.fails().says("f.euk:1:25");
}

/// These are what Eukleides 1.5.4 prints.
#[test]
fn bisectors_and_rounded_numbers_are_as_in_the_original() {
    let bisector = |first: &str, second: &str| {
        format!("l = bisector(line(point(1, 0), {first} deg), line(point(3, 0), {second} deg))")
    };
    assert_prints(&[
        (&(bisector("200", "240") + "; print arg(l)"), "220"),
        (&(bisector("160", "300") + "; print arg(l)"), "-40"),
        (&(bisector("0", "180") + "; print arg(l); print point(l, 0)"), "180 3 0"),
    ]);
    assert_eq!(printed("print 999999.7; print 0.000099999999"), "1e+06 0.0001");
}
