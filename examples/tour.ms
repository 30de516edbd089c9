.\" figsplice tour.ms | eqn -Tpdf | groff -ms -Tpdf > tour.pdf
.EQ
delim $$
.EN
.TL
A tour of figsplice
.LP
Every picture on these pages is a few lines of text in this file.
.SH
IDEAL: state the constraints
.LP
Only the first box is given a position.
The rest follow from equations, and the disc erases the line under it.
.IS
...libfile rect circle arrow
...width 4.5
main {
	put In: rect { c = 0; wd = 1.6; ht = 0.9; '$x sub n$' at c - (0,0.07); };
	put Gain: rect { w = In.e + 1; wd = 2; ht = 0.9; '$a sub 0 + a sub 1 z sup -1$' at c - (0,0.07); };
	put Out: rect { w = Gain.e + 1.8; wd = 1.6; ht = 0.9; '$y sub n$' at c - (0,0.07); };
	put arrow { tl = In.e; hd = Gain.w; head = 0.15; };
	put arrow { tl = Gain.e; hd = Out.w; head = 0.15; };
	spline Out.s to Out.s - (0,0.9) to Sum.center - (0,1.35) to Sum.center - (0,0.25);
	put Sum: circle { center = 0.45[Gain.e, Out.w]; radius = 0.25; opaque; };
	'$+$' at Sum.center - (0,0.07);
}
.IE
.SH
Eukleides: construct
.LP
The centroid, the orthocentre and the centre of the circumcircle lie on one line.
.FIGURE eukleides height=2.4in
box -1.2, -2.2, 7.2, 5.4
A B C triangle 6, 5.8, 4.6
c = circle(A, B, C)
O = center(c); H = orthocenter(A, B, C); G = isobarycenter(A.B.C)
draw [A.B.C] lightgray
draw (A.B.C)
draw c blue
draw line(O, H) red, dashed
draw
  O; G; H
end
label
  A 200 deg; B -20 deg; C 100 deg
  O -100 deg; G -100 deg; H 80 deg
end
.FIGEND
.SH
Aspic: one shape after another
.LP
Each shape starts where the last one ended.
.FIGURE aspic
boxwidth 64; boxdepth 30; hlinelength 36;
A: box "document"; arrow;
ellipse width 80 depth 36 filled 0.85,0.92,1 "figsplice"; arrow;
box "groff"; arrow;
box filled 1,0.95,0.8 "pages";
.FIGEND
.bp
.SH
Nell: a turtle that recurs
.LP
One rule, which names itself four times, gives Koch's curve.
.FIGURE nell level=5 width=4.5in stroke=0.01
EDGE : S(EDGE,1) L(0.03) T(pi/3) S(EDGE,1) L(0.03) T(-2*pi/3) S(EDGE,1) L(0.03) T(pi/3) S(EDGE,1);
START : <S(EDGE,1)>;
.FIGEND
.SH
3DLDF: solids in perspective
.LP
A dodecahedron on a disc, seen from a little above.
.FIGURE 3dldf height=2.2in
focus f;
set f with_position (2, 5, -12) with_direction (0, 0, 0) with_distance 18;
circle ground;
ground := unit_circle scaled (2.6, 2.6, 2.6) shifted (0, -1.309);
fill ground with_color light_gray;
polyhedron solid;
solid := unit_dodecahedron rotated (0, 12);
draw solid with_color blue;
endfig with_focus f;
.FIGEND
