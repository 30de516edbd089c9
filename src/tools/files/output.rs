//! Writes the outputs that a command line names: a file whole or not at all, and never an input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use super::replace::{Replacement, replace_file, same_file};
use super::{input_name, is_stream};
use crate::figure::Figure;
use crate::host::check_code_page;
use crate::render::{FormatSpec, Out};
use crate::source::{self, Context, Diagnostic, Report};

const BUFFER_SIZE: usize = 64 << 10;

/// What messages call the output at `path`.
pub fn output_name(path: &Path) -> String {
    if is_stream(path) { "standard output".into() } else { format!("`{}`", path.display()) }
}

pub fn unwritable(path: &Path, error: &io::Error) -> Report {
    Report::cannot(&format!("write {}", output_name(path)), error)
}

/// Refuses an output that is one of the run's own `inputs`.
pub fn check_not_an_input(
    output: &Path,
    inputs: impl IntoIterator<Item: AsRef<Path>>,
) -> Result<(), Report> {
    let behind =
        |path: &Path, device: &str| if is_stream(path) { device.into() } else { path.to_owned() };
    let target = behind(output, "/dev/stdout");
    let is_output = |input: &Path| same_file(&target, &behind(input, "/dev/stdin"));
    let Some(input) = inputs.into_iter().find(|input| is_output(input.as_ref())) else {
        return Ok(());
    };
    let (output, input) = (output_name(output), input_name(input.as_ref()));
    Err(Report::error(format!("writing {output} would replace the input `{input}`")))
}

/// Standard output, or a file that changes only at `commit`.
pub struct Destination {
    stream: Box<dyn Write>,
    replacement: Option<Replacement>,
}

impl Destination {
    pub fn open(path: &Path) -> io::Result<Self> {
        if is_stream(path) {
            return Ok(Self { stream: buffered_stdout(), replacement: None });
        }
        let replacement = Replacement::begin(path)?;
        let stream =
            Box::new(BufWriter::with_capacity(BUFFER_SIZE, replacement.file().try_clone()?));
        Ok(Self { stream, replacement: Some(replacement) })
    }

    /// It is buffered, so small writes are cheap.
    pub fn writer(&mut self) -> &mut dyn Write {
        &mut self.stream
    }

    pub fn commit(mut self) -> io::Result<()> {
        self.stream.flush()?;
        self.replacement.map_or(Ok(()), Replacement::commit)
    }
}

fn buffered_stdout() -> Box<dyn Write> {
    // The standard library's own handle looks for line ends and splits each write in two.
    match stdout_file() {
        Some(file) => Box::new(BufWriter::with_capacity(BUFFER_SIZE, file)),
        None => Box::new(BufWriter::new(io::stdout().lock())),
    }
}

/// Standard output as a plain file, on systems that have such a thing.
pub fn stdout_file() -> Option<File> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().ok().map(File::from);
    #[cfg(not(unix))]
    None
}

pub fn remove(path: &Path) -> Result<(), Report> {
    let action = format!("remove `{}`", path.display());
    fs::remove_file(path).map_err(|error| Report::cannot(&action, &error))
}

/// Whether the file at `path` has exactly these `bytes`.
pub fn holds(path: &Path, bytes: &[u8]) -> bool {
    fs::read(path).is_ok_and(|stored| stored == bytes)
}

/// Writes `bytes` to `path`, making its folder, unless the file has them already.
pub fn update(path: &Path, bytes: &[u8]) -> Result<(), Report> {
    if holds(path, bytes) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| replace_file(path, bytes))
        .map_err(|error| unwritable(path, &error))
}

/// Writes `figure`, once `format` has prepared it, as `write_output` does.
///
/// This is a command's last work, so the figure is left for the system to free all at once.
pub fn write_figure(
    path: &Path,
    context: &mut Context,
    (figure, format): (Figure, &FormatSpec),
    write: impl FnOnce(&Figure, &mut Out),
) -> source::Result<()> {
    check_code_page(&figure, context);
    write_output(path, context, |out| {
        let figure = ManuallyDrop::new(format.prepare(figure, out));
        write(&figure, out);
    })
}

/// Makes what `write` produces the whole of the output at `path`, and passes its messages on.
///
/// Nothing is written after an error in `context`, or over a file that the run has read.
pub fn write_output(
    path: &Path,
    context: &mut Context,
    write: impl FnOnce(&mut Out),
) -> source::Result<()> {
    if context.has_errors() {
        return Ok(());
    }
    check_not_an_input(path, context.files())
        .map_err(|error| Diagnostic::placeless(error.message))?;
    let written = Destination::open(path).and_then(|mut destination| {
        let mut out = Out::to_file(destination.writer());
        write(&mut out);
        let finished = out.finish();
        out.report_to(context);
        finished.and_then(|()| if context.has_errors() { Ok(()) } else { destination.commit() })
    });
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::placeless(unwritable(path, &error).message))
        }
        _ => Ok(()),
    }
}
