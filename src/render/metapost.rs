//! The MetaPost output: a whole program with one figure, whose labels TeX sets.

use super::lettering::{color_of, outlines, placement, shape_of};
use super::{FormatSpec, Kind, Out, Settings, tex};
use crate::figure::{
    Cap, Capabilities, Color, Figure, Item, Join, Label, Markup, Point, RawFormat, Segment, Shape,
    Stroke, Style, Vector,
};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "metapost",
    extensions: &["mp"],
    kind: Kind::Code(Markup::Tex),
    capabilities: Capabilities {
        clips: true,
        styled_strokes: true,
        raw: Some(RawFormat::MetaPost),
        max_side: 4000.0,
    },
    write,
};

/// MetaPost's numbers stay below 4096, and a prepared figure may reach 1500 beyond its bounds.
const MAX_NUMBER: f64 = 4095.0;
const MAX_COORDINATE: f64 = 2500.0;

/// mpost reads the `%&` line to choose the program that sets labels.
const LATEX_PREAMBLE: &str = r"verbatimtex
%&latex
\documentclass{article}\usepackage{amsmath,amssymb,graphicx}\begin{document}
etex";
/// Commands of plain TeX that LaTeX lacks, or gives another meaning.
const PLAIN_TEX_ONLY: &str = "cases eqalign eqalignno matrix pmatrix line magstep magstephalf mit \
    oldstyle tenrm tenbf teni tenit tensl tentt tensy tenex sevenrm sevenbf seveni fiverm fivebf fivei";
/// The words that begin and end TeX's part of a program, and so must not occur within it.
const TEX_DELIMITERS: [&str; 3] = ["btex", "etex", "verbatimtex"];

struct Writer<'a, 'o> {
    origin: Vector,
    pen: (Cap, Join),
    out: &'a mut Out<'o>,
}

fn write(figure: &Figure, _: &Settings, out: &mut Out) {
    let bounds = figure.bounds();
    let reach = bounds.min.to_vector().abs().max(bounds.max.to_vector().abs());
    let origin = if reach.x.max(reach.y) > MAX_COORDINATE {
        bounds.center().to_vector()
    } else {
        Vector::zero()
    };
    out.line("prologues := 3;");
    if needs_latex(figure) {
        out.line(LATEX_PREAMBLE);
    }
    out.line("beginfig(1);").line("picture under[];");
    let mut writer = Writer { origin, pen: (Cap::Round, Join::Round), out };
    let mut clips = Vec::new();
    for item in figure.items() {
        if writer.out.is_full() {
            break;
        }
        match item {
            Item::Shape(shape, style) => writer.paint(shape, figure.style(*style)),
            Item::Label(label) => writer.label(label),
            Item::Raw(raw) => {
                writer.out.line(&raw.code);
            }
            // `clip` cuts all that has been drawn, so what lies under the clip is put aside.
            Item::BeginClip(outline) => {
                writeln!(writer.out, "under[{}] := currentpicture; clearit;", clips.len());
                clips.push(&**outline);
            }
            Item::EndClip => {
                let Some(outline) = clips.pop() else { continue };
                writer.cycle("clip currentpicture to ", outline);
                let under = format!("under[{}]", clips.len());
                writeln!(
                    writer.out,
                    ";\naddto {under} also currentpicture; currentpicture := {under};"
                );
            }
        }
    }
    writer.cycle("setbounds currentpicture to ", &Shape::rectangle(bounds));
    out.line(";").line("endfig;").line("end");
}

/// Whether `label` is drawn as outlines: beyond ASCII, TeX's own fonts have only look-alikes.
pub fn needs_glyphs(label: &Label) -> bool {
    matches!(label.markup, Markup::Plain | Markup::Troff) && !label.text.is_ascii()
}

/// Whether the author's TeX has commands, which are LaTeX's unless one shows them to be plain TeX's.
fn needs_latex(figure: &Figure) -> bool {
    let commands: Vec<&str> = figure
        .labels()
        .filter(|label| label.markup == Markup::Tex)
        .flat_map(|label| label.text.split('\\').skip(1))
        .filter_map(|rest| rest.split(|next: char| !next.is_ascii_alphabetic()).next())
        .collect();
    !commands.is_empty() && !PLAIN_TEX_ONLY.split(' ').any(|name| commands.contains(&name))
}

/// `code` with an empty group put inside each word that MetaPost would take for its own.
fn without_delimiters(code: &str) -> String {
    let is_boundary = |character: char| !character.is_ascii_alphabetic();
    let hide = |word: &str| match TEX_DELIMITERS.contains(&word.trim_end_matches(is_boundary)) {
        true => word.replace("tex", "{}tex"),
        false => word.into(),
    };
    code.split_inclusive(is_boundary).map(hide).collect()
}

impl Writer<'_, '_> {
    fn paint(&mut self, shape: &Shape, style: &Style) {
        if let Some(fill) = style.fill {
            self.cycle("fill ", shape);
            self.end(fill.color);
        }
        let Some(stroke) = &style.stroke else { return };
        self.choose_pen(stroke);
        let mut is_first = true;
        shape.for_each_segment(&mut |segment| match segment {
            Segment::Move(to) => {
                if !std::mem::take(&mut is_first) {
                    self.end_stroke(stroke);
                }
                self.pair("draw ", to);
            }
            Segment::Close => {
                self.out.text("--cycle");
            }
            _ => self.continue_path(segment),
        });
        if !is_first {
            self.end_stroke(stroke);
        }
    }

    /// A path is one loop, so each further subpath is reached there and back.
    fn cycle(&mut self, command: &str, shape: &Shape) {
        let (mut home, mut start) = (None, Point::zero());
        shape.for_each_segment(&mut |segment| match (segment, home) {
            (Segment::Move(to), None) => {
                self.pair(command, to);
                home = Some(to);
                start = to;
            }
            (Segment::Move(to), Some(home)) => {
                for stop in [start, home, to] {
                    self.continue_path(Segment::Line(stop));
                }
                start = to;
            }
            _ => self.continue_path(segment),
        });
        match home {
            None => self.pair(command, start),
            Some(home) if home != start => self.continue_path(Segment::Line(start)),
            Some(_) => {}
        }
        self.out.text("--cycle");
    }

    fn continue_path(&mut self, segment: Segment) {
        match segment {
            Segment::Line(to) => {
                self.out.newline();
                self.pair("  --", to);
            }
            Segment::Cubic(first, second, to) => {
                self.out.newline();
                self.pair("  ..controls", first);
                self.pair("and", second);
                self.pair("..", to);
            }
            Segment::Move(_) | Segment::Close => {}
        }
    }

    fn choose_pen(&mut self, stroke: &Stroke) {
        if self.pen != (stroke.cap, stroke.join) {
            self.pen = (stroke.cap, stroke.join);
            let cap = ["butt", "rounded", "squared"][stroke.cap as usize];
            let join = ["mitered", "rounded", "beveled"][stroke.join as usize];
            writeln!(self.out, "interim linecap := {cap}; interim linejoin := {join};");
        }
    }

    fn end_stroke(&mut self, stroke: &Stroke) {
        self.number(" withpen pencircle scaled ", stroke.points_wide());
        if let Some(dash) = &stroke.dash {
            self.out.text(" dashed dashpattern(");
            // Twice over, so that an odd pattern ends on a gap.
            let turns = 1 + dash.pattern.len() % 2;
            for (index, length) in dash.pattern.repeat(turns).into_iter().enumerate() {
                self.number(if index % 2 == 0 { " on " } else { " off " }, length);
            }
            self.number(") shifted (", -dash.offset % (2.0 * dash.period()));
            self.out.text(",0)");
        }
        self.end(stroke.color);
    }

    fn label(&mut self, label: &Label) {
        if let Some(lettering) = &label.lettering {
            for (outline, transform, color) in outlines(lettering, placement(label, lettering)) {
                self.paint(&shape_of(outline, transform), &Style::filled(color_of(color, label)));
            }
            return;
        }
        let mut code = Out::default();
        tex::write_box(label, &mut code);
        tex::write_anchored(label, &mut code);
        let text = without_delimiters(&String::from_utf8_lossy(&code.take_bytes()));
        self.out.warn_of(code.take_diagnostics());
        write!(self.out, "draw btex {text} etex");
        let placement = tex::Placement::of(label);
        if placement.is_stretched() {
            self.number(" rotated ", placement.first_turn);
            self.number(" xscaled ", placement.stretch.0);
            self.number(" yscaled ", placement.stretch.1);
            self.number(" rotated ", placement.last_turn);
        } else if label.degrees() != 0.0 {
            self.number(" rotated ", label.degrees());
        }
        self.pair(" shifted ", label.position());
        self.end(label.color);
    }

    fn end(&mut self, color: Option<Color>) {
        if let Some(color) = color.filter(|&color| color != Color::BLACK) {
            self.out.text(" withcolor (").color(color, ",").text(")");
        }
        self.out.line(";");
    }

    fn pair(&mut self, before: &str, point: Point) {
        self.out.text(before);
        self.number("(", point.x - self.origin.x);
        self.number(",", point.y - self.origin.y);
        self.out.text(")");
    }

    fn number(&mut self, before: &str, value: f64) {
        self.out.text(before).number(value.clamp(-MAX_NUMBER, MAX_NUMBER));
    }
}
