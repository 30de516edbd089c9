//! The `label` and `dotlabel` commands.

use std::rc::Rc;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::style::{Lettering, Side, on_page};
use crate::lang::ldf::syntax::Tok;
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::decimal;
use crate::lang::ldf::value::picture::Label;
use crate::source::{Diagnostic, Result, Span};

impl Machine<'_, '_> {
    /// After `label` or `dotlabel` at token `start`.
    pub fn label(&mut self, dotted: bool, start: usize) -> Result<()> {
        let side = self.side()?;
        let arguments = self.list()?;
        let texts = self.label_texts(&arguments, self.span_from(start))?;
        if let Some((text, _)) = texts.first() {
            self.check_escapes(text, self.span_from(start))?;
        }
        self.add_labels(texts, side, dotted, start)
    }

    pub fn side(&mut self) -> Result<Side> {
        let side = Side::ALL.into_iter().find(|side| self.eat_word(side.suffix));
        if let Tok::Word(word) = self.peek() {
            let error = Diagnostic::error(self.token().span, "a label has no such side");
            return Err(error.suggest(self.symbols.name(word), Side::ALL.map(|side| side.suffix)));
        }
        Ok(side.unwrap_or(Side::CENTER))
    }

    /// Reads the options of the command at token `start`, and puts each text at its point.
    pub fn add_labels(
        &mut self,
        texts: Vec<(Rc<str>, Vec3)>,
        side: Side,
        dotted: bool,
        start: usize,
    ) -> Result<()> {
        let span = self.span_from(start);
        let options = self.options(true)?;
        let transform = on_page(&options.lettering);
        let color = options.line.color(0);
        let dot = dotted.then(|| options.area.color(0).into());
        self.on_picture(options.target, start, |picture| {
            for (text, at) in texts {
                let lettering = Rc::new(Lettering { text, side, transform, color, dot });
                picture.add_label(Label { at, lettering, span });
            }
        })
    }

    /// Warns of a line break before a letter, which is most likely a TeX command such as `\nu`.
    fn check_escapes(&mut self, text: &str, span: Span) -> Result<()> {
        let mut later_lines = text.split('\n').skip(1);
        let Some(line) = later_lines.find(|line| line.starts_with(char::is_alphabetic)) else {
            return Ok(());
        };
        let rest: String = line.chars().take_while(char::is_ascii_alphabetic).take(20).collect();
        let message =
            format!("`\\n` in a string is a line break, so this label has no `\\n{rest}`");
        let hint = format!("write `\\\\n{rest}` for the TeX command");
        self.context.report(Diagnostic::warning(span, message).hint(hint));
        self.spend(text.len())
    }

    fn label_texts(&mut self, arguments: &[Value], span: Span) -> Result<Vec<(Rc<str>, Vec3)>> {
        let path = arguments.last().and_then(Value::as_path);
        let points = path.map_or(&[][..], |path| &path.points);
        let length = arguments.first().map_or(0, Value::weight) * 2;
        self.hold(points.len().max(1).saturating_mul(length + 40))?;
        let numbered = |first: f64, text: &dyn Fn(String) -> String| {
            let numbers = (0..points.len()).map(|index| decimal(first + index as f64));
            numbers.map(|number| text(number).into()).zip(points.iter().copied()).collect()
        };
        Ok(match (arguments, arguments.last().and_then(Value::as_point)) {
            ([.., Value::Unknown(_)] | [Value::Unknown(_), ..], _) => Vec::new(),
            ([Value::Text(text), _], Some(at)) if text.is_empty() => vec![("Pt.".into(), at)],
            ([Value::Text(text), _], Some(at)) => vec![(text[..].into(), at)],
            ([Value::Number(number), _], Some(at)) => vec![(decimal(*number).into(), at)],
            ([Value::Number(first), _], _) if path.is_some() => numbered(*first, &|number| number),
            ([Value::Text(name), Value::Number(first), _], _) if path.is_some() => {
                numbered(*first, &|number| format!("${}_{{{number}}}$", &name[..]))
            }
            _ => {
                return Err(Diagnostic::error(span, "a label needs a text and a point").hint(
                    "write `(\"text\", point)`, `(number, path)` or `(\"name\", number, path)`",
                ));
            }
        })
    }
}
