//! One picture file to an image file for each of its figures.

use std::path::{Path, PathBuf};

use super::build::{self, Build};
use super::console::Console;
use super::disk::Disk;
use super::files;
use crate::engine::Engine;
use crate::figure::Figure;
use crate::host::{Block, SpliceContext, Target};
use crate::lang::{Language, Options};
use crate::render::Format;
use crate::source::{self, Diagnostic, Span};

/// Draws the picture at `path`, and writes or checks its images.
pub fn render(
    engine: &mut Engine<Disk>,
    (path, language, options): (&Path, Language, Options),
    format: Format,
    build: &Build,
    console: &mut Console,
) {
    engine.world_mut().enter(Some(path));
    let source = files::read_source(path, &engine.config().limits);
    let Some(source) = console.ok_or_report(source) else { return };
    let block = Block::of_file(source, language, options);
    let target = Target { format, host: None };
    if build.check {
        let drawn = engine.draw(&block, target, |context| {
            let figures = figures_with_paths(build, context)?.into_iter();
            Ok(Vec::from_iter(figures.map(|(figure, path)| (context.render(figure), path))))
        });
        let images = console.show(drawn).unwrap_or_default();
        for (fresh, path) in images.iter().filter(|(_, path)| !files::is_stream(path)) {
            console.ok_or_report(build::compare(path, fresh));
        }
    } else if let Some(outputs) =
        console.show(engine.draw(&block, target, |context| write(build, context)))
    {
        let inputs = [&[path.to_owned()], &engine.world().files_read[..]].concat();
        build.finish(&outputs, &inputs, console);
    }
    engine.forget_definitions();
}

/// Writes each figure, and gives the paths.
fn write(build: &Build, context: &mut SpliceContext) -> source::Result<Vec<PathBuf>> {
    let format = context.target.format.spec();
    let mut paths = Vec::new();
    for (figure, path) in figures_with_paths(build, context)? {
        files::write_figure(&path, context.run, (figure, format), |figure, out| {
            (format.write)(figure, &context.settings, out)
        })?;
        paths.push(path);
    }
    Ok(paths)
}

/// Runs the picture, and names the file of each figure.
fn figures_with_paths(
    build: &Build,
    context: &mut SpliceContext,
) -> source::Result<Vec<(Figure, PathBuf)>> {
    let figures = context.figures()?;
    let mut warn = |message| context.run.report(Diagnostic::warning(Span::default(), message));
    if figures.is_empty() {
        warn("this draws no picture, so no image was written");
    } else if figures.iter().all(|figure| figure.items().is_empty()) {
        warn("the picture is empty");
    }
    let count = figures.len();
    let paths = if count > 1 && !files::is_stream(&build.output) {
        numbers(&figures).into_iter().map(|number| numbered(&build.output, number)).collect()
    } else if count > 1 && context.target.format.is_image() && !build.check {
        let message = format!("standard output can take only one image, and this draws {count}");
        return Err(Diagnostic::placeless(message)
            .hint("use `-o` for numbered files, or pick a 3DLDF figure with `figure=N`"));
    } else {
        vec![build.output.clone(); count]
    };
    Ok(figures.into_iter().zip(paths).collect())
}

/// The author's numbers if they tell the figures apart, else their positions.
fn numbers(figures: &[Figure]) -> Vec<usize> {
    let chosen: Vec<usize> = figures.iter().filter_map(|figure| figure.number).collect();
    let distinct: std::collections::BTreeSet<_> = chosen.iter().collect();
    if distinct.len() == figures.len() { chosen } else { (1..=figures.len()).collect() }
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}
