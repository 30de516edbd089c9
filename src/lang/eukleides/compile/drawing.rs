//! `draw` and `label`: picks the form from the types of the operands, and gathers the options.

use super::super::memory::Type;
use super::super::paint::{DrawOption, DrawOptions, Drawing, Ends, Form};
use super::super::program::Op;
use super::super::syntax::{Node, Rule};
use super::Compiler;
use super::blocks::Kind;
use super::emit::Operand;
use super::errors::{expect, in_words, with_forms};
use super::expression::Tokens;
use super::names::Meaning;
use crate::source::{Diagnostic, Result, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Draw,
    Label,
}

/// What is round the first operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    None,
    Round,
    Square,
}

/// An operand or an option.
struct Term<'n> {
    content: Content,
    brackets: Brackets,
    follows_comma: bool,
    /// The variable or option word, if it is nothing else.
    word: Option<&'n Node<'n>>,
    span: Span,
}

#[derive(Clone, Copy)]
enum Content {
    Value(Operand),
    Option(DrawOption),
}

/// The form, its brackets, the types of its operands, and how it is written.
/// Longer ones come first.
type Row = (Form, Brackets, &'static [Type], &'static str);

#[rustfmt::skip]
const DRAW_FORMS: &[Row] = &[
    (Form::Dot, Brackets::None, &[Type::Point], "draw point"),
    (Form::Vector, Brackets::None, &[Type::Vector, Type::Point], "draw vector point"),
    (Form::Polygon, Brackets::Round, &[Type::Set], "draw (set)"),
    (Form::Path, Brackets::None, &[Type::Set], "draw set"),
    (Form::HatchedPolygon, Brackets::Square, &[Type::Set, Type::Angle], "draw [set] angle"),
    (Form::FilledPolygon, Brackets::Square, &[Type::Set], "draw [set]"),
    (Form::Line, Brackets::None, &[Type::Line], "draw line"),
    (Form::Arc, Brackets::None, &[Type::Circle, Type::Angle, Type::Angle], "draw circle angle angle"),
    (Form::Circle, Brackets::None, &[Type::Circle], "draw circle"),
    (Form::HatchedDisc, Brackets::Square, &[Type::Circle, Type::Angle], "draw [circle] angle"),
    (Form::FilledDisc, Brackets::Square, &[Type::Circle], "draw [circle]"),
    (Form::ConicArc, Brackets::None, &[Type::Conic, Type::Angle, Type::Angle], "draw conic angle angle"),
    (Form::Conic, Brackets::None, &[Type::Conic], "draw conic"),
    (Form::TextAtPoint, Brackets::None, &[Type::String, Type::Point, Type::Angle], "draw string point angle"),
    (Form::TextAtSegment, Brackets::None, &[Type::String, Type::Set, Type::Angle], "draw string set angle"),
];

#[rustfmt::skip]
const LABEL_FORMS: &[Row] = &[
    (Form::SegmentMark, Brackets::None, &[Type::Set], "label set"),
    (Form::AngleMark, Brackets::None, &[Type::Point, Type::Point, Type::Point], "label point, point, point"),
    (Form::Name, Brackets::None, &[Type::Point, Type::Angle], "label point angle"),
];

impl Term<'_> {
    fn value(&self) -> Option<Operand> {
        match self.content {
            Content::Value(value) => Some(value),
            Content::Option(_) => None,
        }
    }

    /// The option that it is or, where an option is expected, stands for.
    fn as_option(&self, verb: Verb) -> Option<DrawOption> {
        match self.content {
            Content::Option(option) => Some(option),
            Content::Value(_) if self.brackets == Brackets::Square => None,
            Content::Value(value) => match (value.kind(), verb) {
                (Type::Number, _) => Some(DrawOption::Size(value.at())),
                (Type::Angle, Verb::Draw) => Some(DrawOption::Step(value.at())),
                (Type::String, Verb::Label) => Some(DrawOption::Font(value.at())),
                _ => None,
            },
        }
    }
}

fn matches(&(form, brackets, kinds, _): &Row, terms: &[Term]) -> bool {
    let fits = |(index, (term, &kind)): (usize, (&Term, &Type))| {
        let wanted = if index == 0 { brackets } else { Brackets::None };
        let brackets_fit =
            term.brackets == wanted || (term.brackets, wanted) == (Brackets::Round, Brackets::None);
        // With a comma between them, two angles after a conic are both steps.
        let is_step = form == Form::ConicArc && index == 2 && term.follows_comma;
        brackets_fit && !is_step && term.value().is_some_and(|value| value.kind() == kind)
    };
    terms.len() >= kinds.len() && terms.iter().zip(kinds).enumerate().all(fits)
}

impl Compiler<'_, '_> {
    pub(super) fn drawing(&mut self, statement: &Node) -> Result<()> {
        let verb = if statement.children[0].text == "draw" { Verb::Draw } else { Verb::Label };
        self.code.program.has_picture = true;
        let mut terms =
            statement.children.get(1).map_or(Ok(Vec::new()), |terms| self.terms(terms, verb))?;
        if terms.first().is_some_and(|first| first.as_option(verb).is_none()) {
            return self.object(verb, DrawOptions::default(), &terms, statement.span);
        }
        // The options of a block hold for all its objects, whatever their calls assign.
        for term in &mut terms {
            if let Content::Value(value) = &mut term.content {
                *value = self.code.pin(*value);
            }
        }
        let options = self.with_options(DrawOptions::default(), &terms, verb, None)?;
        self.open_block(Kind::Objects(verb, options), statement.span)
    }

    pub(super) fn object_in_block(&mut self, object: &Node) -> Result<()> {
        let Some((verb, options)) = self.object_block() else { return Ok(()) };
        let terms = self.terms(object, verb)?;
        self.object(verb, options, &terms, object.span)
    }

    fn object(
        &mut self,
        verb: Verb,
        mut options: DrawOptions,
        terms: &[Term],
        span: Span,
    ) -> Result<()> {
        let rows = if verb == Verb::Draw { DRAW_FORMS } else { LABEL_FORMS };
        let &(form, _, kinds, _) = rows
            .iter()
            .find(|row| matches(row, terms))
            .ok_or_else(|| no_form(rows, terms, span))?;
        let (operand_terms, option_terms) = terms.split_at(kinds.len());
        let mut operands = [0; 3];
        for (address, value) in
            operands.iter_mut().zip(operand_terms.iter().filter_map(Term::value))
        {
            *address = value.at();
        }
        if form == Form::Name {
            let name = terms[0]
                .word
                .filter(|word| matches!(self.names.meaning(word.text), Meaning::Variable(_)));
            let name = name.ok_or_else(|| {
                Diagnostic::error(terms[0].span, "only a variable has a name to write")
                    .hint("write other text with `draw \"text\" point angle`")
            })?;
            operands = [self.code.string(name.spelling(), span).at(), operands[0], operands[1]];
        }
        if form == Form::Polygon {
            // In the original, a polygon takes no arrowheads from the block that it is in.
            options.ends = Ends::None;
        }
        let options = self.with_options(options, option_terms, verb, Some(form))?;
        self.code.emit(Op::Draw { drawing: self.code.program.drawings.len() as u32 }, span);
        self.code.program.drawings.push(Drawing { form, operands, options });
        Ok(())
    }

    /// A block's header, which has no `form`, takes any option.
    fn with_options(
        &self,
        mut options: DrawOptions,
        terms: &[Term],
        verb: Verb,
        form: Option<Form>,
    ) -> Result<DrawOptions> {
        for term in terms {
            let written = self.written(term.span);
            let Some(option) = term.as_option(verb) else {
                let kind = term.value().map_or("this".into(), |value| value.kind().with_article());
                let message = format!("expected an option, found {kind}");
                return Err(Diagnostic::error(term.span, message).hint(
                    "each object takes a statement or a line of its own, with its options after it",
                ));
            };
            if let Some(form) = form.filter(|form| !form.takes(option)) {
                let (noun, taken) = form.description();
                let message = format!("`{written}` is not an option of {noun}");
                return Err(Diagnostic::error(term.span, message).hint(format!("it takes {taken}")));
            }
            options.set(option);
        }
        Ok(options)
    }

    fn terms<'n>(&mut self, list: &'n Node, verb: Verb) -> Result<Vec<Term<'n>>> {
        let mut terms = Vec::new();
        let mut follows_comma = false;
        for part in &list.children {
            if part.rule == Rule::region {
                let content = Content::Value(self.bracketed(part)?);
                terms.push(Term {
                    content,
                    brackets: Brackets::Square,
                    follows_comma,
                    word: None,
                    span: part.span,
                });
            } else {
                let mut tokens = Tokens::new(part, true);
                while !tokens.rest().is_empty() {
                    terms.push(self.drawing_term(&mut tokens, verb, follows_comma)?);
                    follows_comma = false;
                }
            }
            follows_comma = part.rule == Rule::comma;
        }
        Ok(terms)
    }

    fn drawing_term<'n>(
        &mut self,
        tokens: &mut Tokens<'n>,
        verb: Verb,
        follows_comma: bool,
    ) -> Result<Term<'n>> {
        let before = tokens.rest();
        let content = match self.option(tokens, verb)? {
            Some(option) => Content::Option(option),
            None => Content::Value(self.term(tokens)?),
        };
        let taken = &before[..before.len() - tokens.rest().len()];
        let alone = |rule| taken.first().filter(|token| taken.len() == 1 && token.rule == rule);
        let brackets = if alone(Rule::group).is_some() { Brackets::Round } else { Brackets::None };
        let span = taken[0].span.to(taken[taken.len() - 1].span);
        Ok(Term { content, brackets, follows_comma, word: alone(Rule::name), span })
    }

    /// The option word or `font(...)` that comes next, if one does.
    fn option(&mut self, tokens: &mut Tokens, verb: Verb) -> Result<Option<DrawOption>> {
        if let [name, arguments, ..] = tokens.rest()
            && arguments.rule == Rule::group
        {
            if name.text != "font" {
                return Ok(None);
            }
            tokens.next_of(Rule::name);
            tokens.next_of(Rule::group);
            let font = expect(Type::String, self.bracketed(arguments)?)?;
            return Ok(Some(DrawOption::Font(self.code.pin(font).at())));
        }
        let named = |word: &str| {
            if verb == Verb::Draw { DrawOption::of_draw(word) } else { DrawOption::of_label(word) }
        };
        Ok(tokens
            .next_if(|token| token.rule == Rule::name && named(token.text).is_some())
            .and_then(|word| named(word.text)))
    }
}

fn no_form(rows: &[Row], terms: &[Term], span: Span) -> Diagnostic {
    let operands: Vec<Operand> = terms.iter().map_while(Term::value).collect();
    let keyword = rows[0].3.split(' ').next().unwrap_or_default();
    let place = if terms.first().is_some_and(|first| first.brackets == Brackets::Square) {
        " in square brackets"
    } else {
        ""
    };
    let error = match operands[..] {
        [] => Diagnostic::error(span, "an object is missing before these options"),
        _ => Diagnostic::error(
            span,
            format!("`{keyword}` cannot take {}{place}", in_words(&operands)),
        ),
    };
    let starts_alike = |row: &&Row| operands.first().is_some_and(|first| first.kind() == row.2[0]);
    let has_likely = rows.iter().any(|row| starts_alike(&row));
    with_forms(
        error,
        rows.iter().filter(|row| !has_likely || starts_alike(row)).map(|row| row.3.into()),
    )
}
