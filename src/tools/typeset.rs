//! Turns PSTricks pictures into PDF or EPS files with LaTeX, dvips and Ghostscript.
//!
//! However many pictures there are, each program runs once: every picture is a page. All files
//! are made in a scratch folder, while the programs run in the working one to find the author's.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::{fs, io};

use tempfile::TempDir;

use crate::figure::{Figure, Vector};
use crate::render::{Out, Settings, pstricks};
use crate::source::{Context, Encoding, describe_io_error};

/// Stands in for the package, which a preamble may load although the pictures do not need it.
const EUKLEIDES_STY: &str = "\\ProvidesPackage{eukleides}\n";
/// LaTeX finds it in its output directory. The whole path might hold a `~`, which is a command.
const DOCUMENT: &str = "figsplice-pictures.tex";
/// What LaTeX prints, with its number, before it reads a picture.
const MARK: &str = "figsplice-picture-";
/// The blank round a picture, in points.
const MARGIN: f64 = 1.0;
/// Moves TeX's origin, and so each picture's corner, to an inch from the foot of whatever paper
/// dvips has in mind.
const TO_CORNER: &str = r"\special{ps: 0 vsize 144 sub VResolution mul 72 div translate}";
const CORNER: f64 = 72.0;

/// A picture's PSTricks code, and the size of its box in points.
pub struct Picture {
    pub code: Vec<u8>,
    size: Vector,
}

impl Picture {
    /// `figure`, for a LaTeX that reads `encoding`.
    pub fn of(figure: Figure, encoding: Encoding, context: &mut Context) -> Self {
        let mut out = Out::default();
        let figure = pstricks::FORMAT.prepare(figure, &mut out);
        (pstricks::FORMAT.write)(&figure, &Settings::default(), &mut out);
        let code = encoding.encode(&String::from_utf8_lossy(&out.take_bytes()));
        out.report_to(context);
        Self { code, size: figure.bounds().size().to_vector() }
    }

    /// The width and height of its page, in whole points.
    fn page(&self) -> Vector {
        (self.size + Vector::splat(2.0 * MARGIN)).round()
    }
}

/// What LaTeX reads after `preamble`: UTF-8, unless it is told to take the script's `own` encoding.
pub fn encoding_after(preamble: &[u8], own: Encoding) -> Encoding {
    let is_told = mentions(preamble, "inputenc") && !mentions(preamble, "utf8");
    if is_told { own } else { Encoding::Utf8 }
}

fn mentions(preamble: &[u8], text: &str) -> bool {
    memchr::memmem::find(preamble, text.as_bytes()).is_some()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileType {
    Pdf,
    /// Takes one picture.
    Eps,
}

/// What the caller may want to know of.
pub enum Event<'a> {
    /// This program is being started.
    Running(&'a str),
    /// LaTeX has read this file of the author's.
    Read(&'a Path),
}

/// For each picture, its file or what went wrong.
pub fn typeset(
    preamble: &[u8],
    pictures: &[&Picture],
    file_type: FileType,
    on_event: &mut dyn FnMut(Event),
) -> Vec<Result<Vec<u8>, String>> {
    let mut results = vec![Err(String::new()); pictures.len()];
    let mut left: Vec<usize> = (0..pictures.len()).collect();
    while !left.is_empty() {
        let batch: Vec<&Picture> = left.iter().map(|&index| pictures[index]).collect();
        match Attempt::new(on_event).and_then(|mut job| job.run(preamble, &batch, file_type)) {
            Ok(files) => {
                left.drain(..).zip(files).for_each(|(index, file)| results[index] = Ok(file))
            }
            // One bad picture does not cost the others theirs.
            Err(TypesetError { message, picture: Some(bad) }) if bad < left.len() => {
                results[left.remove(bad)] = Err(message)
            }
            Err(TypesetError { message, .. }) => {
                left.drain(..).for_each(|index| results[index] = Err(message.clone()))
            }
        }
    }
    results
}

struct TypesetError {
    message: String,
    /// The picture to blame, if it is known.
    picture: Option<usize>,
}

impl TypesetError {
    /// Blames the last picture whose mark is in `log`.
    fn in_log(message: String, log: &str) -> Self {
        let picture =
            log.lines().rev().find_map(|line| line.strip_prefix(MARK)?.trim().parse().ok());
        Self { message, picture }
    }
}

impl From<String> for TypesetError {
    fn from(message: String) -> Self {
        Self { message, picture: None }
    }
}

impl From<io::Error> for TypesetError {
    fn from(error: io::Error) -> Self {
        format!("cannot use a scratch folder: {}", describe_io_error(&error)).into()
    }
}

/// One attempt at some pictures.
struct Attempt<'a> {
    scratch: TempDir,
    on_event: &'a mut dyn FnMut(Event),
}

impl<'a> Attempt<'a> {
    fn new(on_event: &'a mut dyn FnMut(Event)) -> Result<Self, TypesetError> {
        Ok(Self { scratch: tempfile::Builder::new().prefix("figsplice-").tempdir()?, on_event })
    }

    fn run(
        &mut self,
        preamble: &[u8],
        pictures: &[&Picture],
        file_type: FileType,
    ) -> Result<Vec<Vec<u8>>, TypesetError> {
        self.latex(&document(preamble, pictures))?;
        let postscript = self.dvips(file_type)?;
        if file_type == FileType::Eps {
            return Ok(pictures
                .iter()
                .map(|picture| with_bounding_box(&postscript, picture.page()))
                .collect());
        }
        fs::write(self.path("", "pictures.ps"), postscript)?;
        self.ghostscript(pictures)?;
        Ok((1..=pictures.len())
            .map(|page| fs::read(self.path("", &format!("{page}.pdf"))))
            .collect::<io::Result<_>>()?)
    }

    /// The path of scratch file `name`, after `flag`.
    fn path(&self, flag: &str, name: &str) -> OsString {
        [flag.as_ref(), self.scratch.path().join(name).as_os_str()].into_iter().collect()
    }

    fn latex(&mut self, document: &[u8]) -> Result<(), TypesetError> {
        fs::write(self.path("", DOCUMENT), document)?;
        fs::write(self.path("", "eukleides.sty"), EUKLEIDES_STY)?;
        let mut command = Command::new("latex");
        command.args([
            "-no-shell-escape",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-recorder",
        ]);
        command.arg(self.path("-output-directory=", "")).args(["-jobname=pictures", DOCUMENT]);
        let failure = self.failure_of(command.env("max_print_line", "1000"))?;
        self.report_files_read();
        let Some(output) = failure else {
            return Ok(());
        };
        let log = String::from_utf8_lossy(&output.stdout);
        let error = log.lines().skip_while(|line| !line.starts_with('!')).take_while(|line| {
            !line.starts_with("No pages") && !line.starts_with("Output written")
        });
        let error: Vec<&str> =
            error.filter(|line| !line.trim().is_empty()).take(3).map(end_of_line).collect();
        Err(TypesetError::in_log(format!("LaTeX failed:\n{}", error.join("\n")), &log))
    }

    /// Installed files and our own have absolute names, so those that have not are the author's.
    fn report_files_read(&mut self) {
        let record = fs::read(self.path("", "pictures.fls")).unwrap_or_default();
        let record = String::from_utf8_lossy(&record);
        let names = record.lines().filter_map(|line| line.strip_prefix("INPUT "));
        let paths: BTreeSet<&Path> =
            names.map(|name| Path::new(name.trim_start_matches("./"))).collect();
        for path in paths {
            if path.is_relative() && path.is_file() {
                (self.on_event)(Event::Read(path));
            }
        }
    }

    fn dvips(&mut self, file_type: FileType) -> Result<Vec<u8>, TypesetError> {
        let mut command = Command::new("dvips");
        command.args(["-q", "-R2"]).args((file_type == FileType::Eps).then_some("-E"));
        command.args([self.path("-o", "pictures.ps"), self.path("", "pictures.dvi")]);
        if let Some(output) = self.failure_of(&mut command)? {
            return Err(format!(
                "dvips failed: {}",
                String::from_utf8_lossy(&output.stderr).trim()
            )
            .into());
        }
        Ok(strip_timestamps(&fs::read(self.path("", "pictures.ps"))?))
    }

    fn ghostscript(&mut self, pictures: &[&Picture]) -> Result<(), TypesetError> {
        fs::write(self.path("", "pages.ps"), page_setup(pictures))?;
        let mut command = Command::new(super::programs::ghostscript());
        command.args([
            "-q",
            "-dSAFER",
            "-dBATCH",
            "-dNOPAUSE",
            "-dALLOWPSTRANSPARENCY",
            "-sDEVICE=pdfwrite",
        ]);
        command.args([
            "-dCompatibilityLevel=1.5",
            "-dAutoRotatePages=/None",
            "-sOutputFile=%d.pdf",
        ]);
        command.args(["-dOmitInfoDate", "-dOmitID", "-dOmitXMP", "pages.ps", "pictures.ps"]);
        let Some(output) = self.failure_of(command.current_dir(self.scratch.path()))? else {
            return Ok(());
        };
        let log = String::from_utf8_lossy(&output.stdout);
        let error =
            log.lines().find(|line| line.starts_with("Error")).unwrap_or("it gave no reason");
        Err(TypesetError::in_log(format!("Ghostscript failed: {error}"), &log))
    }

    /// Runs `command`, and gives its output if it fails.
    fn failure_of(&mut self, command: &mut Command) -> Result<Option<Output>, TypesetError> {
        let program = command.get_program().to_string_lossy().into_owned();
        (self.on_event)(Event::Running(&program));
        let output = command.stdin(Stdio::null()).output();
        let output = output
            .map_err(|error| format!("cannot run `{program}`: {}", describe_io_error(&error)))?;
        Ok(Some(output).filter(|output| !output.status.success()))
    }
}

/// An article in which each picture is a page, with its bottom left corner at TeX's origin.
fn document(preamble: &[u8], pictures: &[&Picture]) -> Vec<u8> {
    const PSTRICKS: &[u8] = b"\\usepackage{pstricks}\n";
    // A preamble may rely on PSTricks, unless it has options for that or for the xcolor it loads.
    let has_options = mentions(preamble, "]{pstricks") || mentions(preamble, "]{xcolor");
    let early = if has_options { &[] } else { PSTRICKS };
    let mut text = [b"\\documentclass{article}\n", early, preamble, b"\n", PSTRICKS].concat();
    text.extend(b"\\begin{document}\\hoffset=0pt \\voffset=0pt\n");
    for (index, picture) in pictures.iter().enumerate() {
        text.extend(
            format!("\\typeout{{{MARK}{index}}}\\shipout\\vbox to0pt{{\\vss\\hbox{{{TO_CORNER}%\n")
                .bytes(),
        );
        text.extend(&picture.code);
        text.extend(b"}}\n");
    }
    text.extend(b"\\end{document}\n");
    text
}

/// PostScript that dvips's own calls at the start of each page, with the number of pages before.
fn page_setup(pictures: &[&Picture]) -> String {
    let mut sizes = String::new();
    for page in pictures.iter().map(|picture| picture.page()) {
        sizes += &format!("[{} {}]\n", page.x, page.y);
    }
    let shift = MARGIN - CORNER;
    format!(
        "/bop-hook {{\n({MARK}) print dup = flush\n[{sizes}] 1 index get\n\
         << exch /PageSize exch >> setpagedevice {shift} {shift} translate\n}} def\n"
    )
}

/// dvips measures only text and rules, so it does not know how large a picture is.
fn with_bounding_box(eps: &[u8], page: Vector) -> Vec<u8> {
    let corner = CORNER - MARGIN;
    let bounds =
        format!("%%BoundingBox: {corner} {corner} {} {}\n", corner + page.x, corner + page.y);
    let mut lines: Vec<&[u8]> = eps.split_inclusive(|&byte| byte == b'\n').collect();
    if let Some(line) = lines.iter_mut().find(|line| line.starts_with(b"%%BoundingBox")) {
        *line = bounds.as_bytes();
    }
    lines.concat()
}

/// Drops the time and the name of the scratch folder, so that the same input gives the same bytes.
fn strip_timestamps(postscript: &[u8]) -> Vec<u8> {
    const DVI_NAME: &str = "pictures.dvi";
    let mut kept = Vec::new();
    let mut is_dropping = false;
    for line in postscript.split_inclusive(|&byte| byte == b'\n') {
        let continues_comment = line.starts_with(b"%+") || line.starts_with(b"%%CreationDate");
        is_dropping = line.starts_with(b"%DVIPS")
            || line.starts_with(b"%%Title:") && mentions(line, DVI_NAME)
            || is_dropping && continues_comment;
        if is_dropping {
            continue;
        }
        // The name is also an argument of `@start`, and dvips gives a long one a line of its own.
        let end = memchr::memmem::find(line, format!("{DVI_NAME})").as_bytes());
        if let Some((start, end)) =
            memchr::memchr(b'(', line).zip(end).filter(|(start, end)| start < end)
        {
            kept.extend(line[..start].iter().chain(b"(").chain(&line[end + DVI_NAME.len()..]));
        } else {
            kept.extend(line);
        }
    }
    kept
}

/// TeX breaks a line of context just after the mistake, so its end is what matters.
fn end_of_line(line: &str) -> &str {
    let without_number =
        line.strip_prefix("l.").and_then(|rest| rest.split_once(' ')).map(|(_, text)| text);
    without_number.unwrap_or(line).trim()
}
