//! Writes a `Drawing` as a MetaPost program, with the author's verbatim text in its place.

use super::color::{Color, Model};
use super::drawing::{Drawing, MAX_COORDINATE, PagePath, Statement};
use super::space::path::{Connector, End, Heading, Join, Tension};
use super::style::{Action, Ink, Lettering, Paint, on_page};
use super::verbatim::{self, Passage};
use crate::figure::Transform;
use crate::source::number::{push_fixed, push_trimmed};

const DECIMALS: usize = 6;
/// MetaPost reads a whole line into a buffer of limited size.
const POINTS_PER_LINE: usize = 3;

impl Drawing {
    /// Hands each line, without its end, to `sink`. `name` is that of the program.
    pub fn write_metapost(&self, name: &str, sink: &mut dyn FnMut(&[u8])) {
        let mut writer = Writer { line: Vec::new(), sink };
        let name = name.replace(char::is_control, " ");
        writer.text("%%%% MetaPost figures.").end_line();
        writer.text("%%%% Generated from ").text(&name).end_line();
        writer.text("%%%% by the 3dldf of figsplice ").text(env!("CARGO_PKG_VERSION")).end_line();
        writer.end_line();
        let mut unfinished = false;
        let mut needs_end = false;
        for (statement, _) in &self.statements {
            if let Statement::Verbatim(text) = statement {
                let passages = verbatim::split(text);
                unfinished = passages.last().map_or(unfinished, Passage::is_unfinished);
                needs_end &= !passages.iter().any(Passage::ends_the_file);
            } else if std::mem::take(&mut unfinished) {
                // Without this MetaPost would discard our next statement.
                writer.text(";").end_line();
            }
            needs_end |= matches!(statement, Statement::BeginFigure(_));
            writer.statement(statement);
        }
        if needs_end {
            writer.text(if unfinished { "; end;" } else { "end;" }).end_line();
        }
    }
}

struct Writer<'a> {
    line: Vec<u8>,
    sink: &'a mut dyn FnMut(&[u8]),
}

impl Writer<'_> {
    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::BeginFigure(number) => {
                self.text("beginfig(").number((*number).into()).text(");")
            }
            Statement::EndFigure => self.text("endfig;").end_line(),
            Statement::Mark(path, paint) => self.mark(path, paint),
            Statement::Label(at, lettering) => self.label(*at, lettering),
            Statement::Clip(path) => self.text("clip currentpicture to ").path(path).text(";"),
            Statement::Verbatim(text) => self.text(text),
        }
        .end_line();
    }

    fn mark(&mut self, path: &PagePath, paint: &Paint) -> &mut Self {
        self.text(if paint.ink == Ink::Eraser { "un" } else { "" });
        self.text(match paint.action {
            Action::Draw => "draw ",
            Action::Arrow => "drawarrow ",
            Action::DoubleArrow => "drawdblarrow ",
            Action::Fill => "fill ",
            Action::Dot => "drawdot ",
        });
        self.path(path).ink(paint.ink);
        if let Some(pen) = &paint.pen {
            self.text(" withpen ").text(pen.nib.name()).transform(on_page(&pen.transform), "cm");
        }
        if let Some(dash) = &paint.dash {
            self.text(" dashed ").text(dash.name()).transform(on_page(&dash.transform), "");
        }
        self.text(";")
    }

    fn label(&mut self, at: [f64; 2], lettering: &Lettering) -> &mut Self {
        let suffix = lettering.side.suffix;
        self.text(if suffix.is_empty() { "label" } else { "label." }).text(suffix);
        self.text("(btex ").text(&lettering.text).text(" etex").transform(lettering.transform, "");
        self.text(", ").point(at).text(")").ink(lettering.color.into()).text(";");
        if let Some(ink) = lettering.dot {
            self.end_line().text("begingroup interim linecap := rounded;").end_line();
            self.text("drawdot ").point(at).text(" withpen pencircle scaled dotlabeldiam");
            self.ink(ink).text("; endgroup;");
        }
        self
    }

    fn path(&mut self, path: &PagePath) -> &mut Self {
        let last = path.points.len() - 1;
        for (index, &point) in path.points.iter().enumerate() {
            if index == 0 {
                self.point(point);
                continue;
            }
            if index % POINTS_PER_LINE == 0 {
                self.end_line().text("  ");
            }
            let join = path.join(index - 1);
            self.join(join);
            match join.ends.as_deref() {
                None => self.point(point),
                // The last heading of an open path goes after its point, as authors write it.
                Some(&[_, end]) if index == last && !path.cyclic => self.point(point).heading(end),
                Some(&[_, end]) => self.heading(end).point(point),
            };
        }
        if path.cyclic {
            self.join(path.join(last)).heading(path.join(last).ends()[1]).text("cycle");
        }
        self
    }

    /// All of `join` but the heading at its end.
    fn join(&mut self, join: &Join) -> &mut Self {
        let Some(&[start, end]) = join.ends.as_deref() else {
            return self.text(" ").text(join.connector.spelling()).text(" ");
        };
        if let Some([first, second]) = join.controls() {
            self.text(" .. controls ").point([first.x, first.y]).text(" and ");
            return self.point([second.x, second.y]).text(" .. ");
        }
        self.heading(start).text(" ");
        match (start.tension, end.tension, join.connector) {
            (Some(first), Some(second), Connector::Curved) => {
                self.text(".. tension ").tension(first).text(" and ").tension(second).text(" ..")
            }
            _ => self.text(join.connector.spelling()),
        };
        self.text(" ")
    }

    fn heading(&mut self, end: End) -> &mut Self {
        match end.heading {
            Some(Heading::Direction(degrees)) => {
                self.text("{dir ").number(degrees % 360.0).text("}")
            }
            Some(Heading::Curl(amount)) => self.text("{curl ").number(amount).text("}"),
            Some(Heading::Toward(direction)) => {
                // It keeps its length if MetaPost's numbers can hold that well.
                let length = direction.length();
                let is_handy = length == 0.0 || (0.01..MAX_COORDINATE).contains(&length);
                let direction = if is_handy { direction } else { direction / length };
                self.text("{").point([direction.x, direction.y]).text("}")
            }
            Some(Heading::Control(_)) | None => self,
        }
    }

    fn tension(&mut self, tension: Tension) -> &mut Self {
        self.text(if tension.at_least { "atleast " } else { "" }).number(tension.amount)
    }

    fn transform(&mut self, transform: Transform, unit: &str) -> &mut Self {
        const PARTS: [&str; 6] = ["xx", "yx", "xy", "yy", "x", "y"];
        let size = transform.m11;
        if transform == Transform::identity() && unit.is_empty() {
            return self;
        }
        if transform == Transform::scale(size, size) && size >= 0.0 {
            return self.text(" scaled ").number(size).text(unit);
        }
        self.text(" transformed begingroup save T; transform T;").end_line().text("  ");
        for (part, value) in PARTS.into_iter().zip(transform.to_array()) {
            self.text(" ").text(part).text("part T = ").number(value).text(unit).text(";");
        }
        self.text(" T endgroup")
    }

    fn ink(&mut self, ink: Ink) -> &mut Self {
        let color = match ink {
            Ink::Colored(color) => color,
            Ink::Default => Color::BLACK,
            Ink::Unstated | Ink::Eraser => return self,
        };
        if color.model == Model::Gray {
            return self.text(" withcolor ").number(color.parts()[0]);
        }
        for (index, &part) in color.parts().iter().enumerate() {
            self.text(if index == 0 { " withcolor (" } else { ", " }).number(part);
        }
        self.text(")")
    }

    fn point(&mut self, [x, y]: [f64; 2]) -> &mut Self {
        push_fixed(&mut self.text("(").line, x, DECIMALS);
        push_fixed(&mut self.text("cm, ").line, y, DECIMALS);
        self.text("cm)")
    }

    fn number(&mut self, value: f64) -> &mut Self {
        push_trimmed(&mut self.line, value, DECIMALS);
        self
    }

    #[inline]
    fn text(&mut self, text: &str) -> &mut Self {
        self.line.extend_from_slice(text.as_bytes());
        self
    }

    fn end_line(&mut self) -> &mut Self {
        (self.sink)(&self.line);
        self.line.clear();
        self
    }
}
