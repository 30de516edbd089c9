//! Streams a document through a host, drawing each block as it comes.

use std::io::{self, Read, Write};
use std::path::Path;

use super::{Engine, Error, Message, catch_bug};
use crate::host::{Block, Host, Reader, SideFile, Splicer, Target};
use crate::render::Format;
use crate::source::{Report, World};

/// What filtering a document gave besides its text.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Filtered {
    /// The errors of the pictures that failed, and all warnings.
    pub messages: Vec<Message>,
    /// The files that the text includes, once each. The caller must write them.
    pub side_files: Vec<SideFile>,
}

/// What happens while a document streams. Nothing is kept, so memory does not grow with it.
pub(crate) enum Event<'a> {
    Report(Report),
    SideFile(SideFile),
    Failed(&'a Block),
}

impl<W: World> Engine<W> {
    /// Copies `document` to `out` with its pictures drawn in `format`, one of [`Host::formats`].
    ///
    /// `path` is what messages call the document, and the `from` of [`World::read`]. A picture that
    /// fails leaves a placeholder and an error among the messages; the rest are drawn.
    pub fn filter(
        &mut self,
        host: Host,
        format: Format,
        path: Option<&Path>,
        document: impl Read,
        mut out: impl Write,
    ) -> Result<Filtered, Error> {
        if !host.formats().contains(&format) {
            return Err(Error::UnsupportedFormat(host, format));
        }
        self.runaways = 0;
        let unreadable = |report| Error::Input(vec![Message(report)]);
        let mut reader = Reader::new(document, path.map(Into::into), self.config.limits);
        if path.is_none() {
            reader.name = super::picture::DEFAULT_NAME.into();
        }
        reader.check_encoding().map_err(unreadable)?;
        let mut filtered = Filtered::default();
        let mut keep = |event: Event| match event {
            Event::Report(report) => filtered.messages.push(Message(report)),
            Event::SideFile(file) => filtered.side_files.push(file),
            Event::Failed(_) => {}
        };
        let target = Target { format, host: Some(host) };
        let mut splicer = (host.spec().start)(&self.config);
        self.stream(&mut *splicer, target, &mut reader, &mut out, &mut keep)
            .map_err(Error::Output)?;
        reader.finish().map_err(unreadable)?;
        filtered.side_files.sort_by(|first, second| first.path.cmp(&second.path));
        filtered.side_files.dedup_by(|first, second| first.path == second.path);
        Ok(filtered)
    }

    /// Streams one document to `out`. Its errors are those of writing; `reader` keeps its own.
    pub(crate) fn stream(
        &mut self,
        splicer: &mut dyn Splicer,
        target: Target,
        reader: &mut Reader,
        out: &mut dyn Write,
        on_event: &mut dyn FnMut(Event),
    ) -> io::Result<()> {
        if !splicer.reads_bare_returns()
            && let Err(warning) = reader.check_line_ends()
        {
            on_event(Event::Report(warning));
        }
        loop {
            let block = splicer.scan(reader, out)?;
            reader.warnings.drain(..).map(Event::Report).for_each(&mut *on_event);
            let Some(block) = block else { return Ok(()) };
            let result = self.draw(&block, target, |context| splicer.draw(context));
            result.reports.into_iter().map(Event::Report).for_each(&mut *on_event);
            result.side_files.into_iter().map(Event::SideFile).for_each(&mut *on_event);
            if result.value.is_none() {
                on_event(Event::Failed(&block));
            }
            match catch_bug(|| splicer.splice(&block, result.value.as_deref(), out)) {
                Ok(written) => written?,
                Err(bug) => {
                    let bug = bug.or_at(block.opening.span(0..0));
                    on_event(Event::Report(Report::within(&block.opening, &bug)));
                    writeln!(out, "{}", block.failure_notice())?;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::{BlockScanner, Config, SpliceContext};
    use crate::source::{self, Limits, NoFiles};

    /// Markdown's splicer, with a bug in writing the first block.
    struct Faulty(Box<dyn Splicer>);

    impl BlockScanner for Faulty {
        fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
            self.0.scan(reader, out)
        }
    }

    impl Splicer for Faulty {
        fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
            self.0.draw(context)
        }

        fn splice(
            &self,
            block: &Block,
            drawn: Option<&[u8]>,
            out: &mut dyn Write,
        ) -> io::Result<()> {
            assert!(block.opening.first_line > 1, "first");
            self.0.splice(block, drawn, out)
        }
    }

    #[test]
    fn a_panic_in_the_splicer_costs_one_picture() {
        let document = "```aspic\nbox;\n```\n\n".repeat(2) + "The end\n";
        let mut reader = Reader::new(document.as_bytes(), None, Limits::default());
        let mut splicer = Faulty((Host::Markdown.spec().start)(&Config::default()));
        let target = Target { format: Format::Svg, host: Some(Host::Markdown) };
        let (mut out, mut messages) = (Vec::new(), Vec::new());
        let mut keep = |event: Event| {
            if let Event::Report(report) = event {
                messages.push(report.one_line());
            }
        };
        let mut engine = Engine::new(Config::default(), NoFiles::default());
        engine.stream(&mut splicer, target, &mut reader, &mut out, &mut keep).unwrap();
        let [message] = &messages[..] else { panic!("{messages:?}") };
        assert!(message.starts_with("<stdin>:1:1: error: this picture has met a bug"), "{message}");
        let text = String::from_utf8(out).unwrap();
        assert!(text.starts_with("figsplice: error in the picture at <stdin>:1\n"), "{text}");
        assert!(text.ends_with(".svg)\n\nThe end\n"), "{text}");
    }
}
