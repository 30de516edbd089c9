//! Does MetaPost's part: turns a `Drawing` into figures, one for each `beginfig`.

mod arrow;
mod builder;
mod dash;
mod label;
mod pen;
mod settings;
pub mod spline;
mod tex;
mod turn;

use rustc_hash::FxHashMap;

use self::builder::FigureBuilder;
use self::settings::{Obeyed, Settings};
use super::drawing::{Drawing, Statement};
use crate::figure::{Figure, POINTS_PER_CM, Point, RawFormat};
use crate::lang::{Request, Setting};
use crate::source::{Context, Diagnostic, Result};

/// The figures in the order in which they end, or only the one that `figure=` picks.
pub fn figures(drawing: &Drawing, request: &Request, context: &mut Context) -> Result<Vec<Figure>> {
    let wanted = wanted_figures(drawing, request.options.get("figure"), context)?;
    let mut settings = Settings::new(request.raw == Some(RawFormat::MetaPost));
    let mut figures = Vec::new();
    // The figure that has been begun, with its builder if it is wanted.
    let mut open: Option<(u32, Option<FigureBuilder>)> = None;
    for (index, (statement, span)) in drawing.statements.iter().enumerate() {
        let span = *span;
        let in_figure = open.is_some();
        match (statement, open.as_mut().and_then(|(_, builder)| builder.as_mut())) {
            (Statement::BeginFigure(number), _) => {
                settings.begin_figure();
                let builder = (wanted.get(number) == Some(&index))
                    .then(|| FigureBuilder::new(&settings, span, context));
                open = Some((*number, builder.transpose()?));
            }
            (Statement::EndFigure, _) => {
                if let Some((number, Some(builder))) = open.take() {
                    figures.push(builder.finish(number));
                }
            }
            (Statement::Verbatim(text), builder) => {
                let Obeyed { code, turns } = settings.obey(text, span, context)?;
                match (code, builder) {
                    (Some(code), Some(builder)) => builder.raw(&code, span, context)?,
                    (Some(code), None) if !in_figure => settings.preamble.push((code, span)),
                    (None, Some(builder)) => {
                        turns.iter().try_for_each(|turn| builder.turn(turn, span, context))?
                    }
                    _ => {}
                }
            }
            (Statement::Mark(path, paint), Some(builder)) => {
                builder.mark(path, paint, &settings, span, context)?
            }
            (Statement::Label(at, text), Some(builder)) => {
                builder.label(*at, text, &settings, span, context)?
            }
            (Statement::Clip(path), Some(builder)) => builder.clip(path, span, context)?,
            (_, None) => {}
        }
    }
    Ok(figures)
}

/// The index of each wanted figure's `beginfig`.
/// As in MetaPost, a number used twice means the later one.
fn wanted_figures(
    drawing: &Drawing,
    choice: Option<&Setting>,
    context: &mut Context,
) -> Result<FxHashMap<u32, usize>> {
    let mut starts = FxHashMap::default();
    for (index, (statement, span)) in drawing.statements.iter().enumerate() {
        if let Statement::BeginFigure(number) = statement
            && starts.insert(*number, index).is_some()
            && choice.is_none()
        {
            context.report(Diagnostic::warning(
                *span,
                format!("this replaces the earlier figure {number}"),
            ));
        }
    }
    if let Some(choice) = choice {
        let chosen = choice.whole_number()?;
        let mut numbers: Vec<u32> = starts.keys().copied().collect();
        numbers.sort_unstable();
        starts.retain(|&number, _| number as usize == chosen);
        if starts.is_empty() {
            let error =
                Diagnostic::error(choice.span, format!("the program has no figure {chosen}"));
            return Err(error.hint(format!("it has {}", listed(&numbers))));
        }
    }
    Ok(starts)
}

fn listed(numbers: &[u32]) -> String {
    match numbers {
        [first, _, _, _, _, .., last] => {
            format!("{} figures, numbered from {first} to {last}", numbers.len())
        }
        _ => {
            numbers.iter().map(|number| format!("`figure={number}`")).collect::<Vec<_>>().join(", ")
        }
    }
}

/// From centimetres to page space.
fn in_points([x, y]: [f64; 2]) -> Point {
    Point::new(x, y) * POINTS_PER_CM
}
