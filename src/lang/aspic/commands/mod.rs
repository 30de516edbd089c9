//! Executes commands one by one and gathers what they draw into a scene.
//!
//! After an error, reading goes on at the next semicolon, so one run reports many.

mod environment;
mod names;
mod options;
mod placing;
mod positions;
mod strings;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Settings;
use super::geometry::ONE;
use super::input::{CommandError, CommandResult, Input, Macros, Nesting, Variables};
use super::picture::{Border, Item, Scene};
use crate::figure::{Font, Markup};
use crate::lang::Presets;
use crate::source::{Context, Diagnostic, Limit, Source, Span};
use environment::Environment;
use names::{Command, Kind};

/// So many errors mean that the input is not Aspic, or that one is being repeated by a macro.
const MAX_ERRORS: usize = 100;

/// Executes all of `source`. The scene is of use only if `context` was told of no error.
pub fn execute(
    source: &Arc<Source>,
    settings: Settings,
    presets: Presets,
    context: &mut Context,
) -> Scene {
    // Font 0 has the document's face. Authors size their boxes for 12 points, so it keeps that
    // size, unless the strings are the host's markup and so are meant to match the host's text.
    let size_is_fixed = settings.markup == Markup::Plain;
    let default_font = Font { size_is_fixed, ..Font::fallback("Times-Roman", 12.0) };
    let mut builder = SceneBuilder {
        input: Input::new(source, Variables::new(settings.variables, presets), context),
        settings,
        scene: Scene { fonts: vec![default_font], ..Scene::default() },
        environment: Environment::default(),
        saved_environments: Vec::new(),
        macros: Macros::default(),
        font_numbers: FxHashMap::default(),
        labels: FxHashMap::default(),
        waiting_labels: Vec::new(),
        previous: None,
    };
    builder.read_commands();
    let [title, creator, date] =
        ["title", "creator", "date"].map(|name| builder.input.variables.given(name));
    builder.input.variables.warn_of_unused_presets(builder.input.context);
    Scene { title, creator, date, ..builder.scene }
}

/// Most labels are short, and so need no allocation.
type LabelName = SmallVec<[u8; 16]>;

/// What a label, or "the previous item", stands for.
#[derive(Clone, Copy)]
enum Reference {
    Item(u32),
    /// A command that had an error. Using it needs no second message.
    Failed,
}

struct SceneBuilder<'c, 'w> {
    input: Input<'c, 'w>,
    settings: Settings,
    scene: Scene,
    environment: Environment,
    saved_environments: Vec<Environment>,
    macros: Macros,
    /// Where in the scene's fonts each bound number is.
    font_numbers: FxHashMap<i64, usize>,
    labels: FxHashMap<LabelName, Reference>,
    /// The labels that the next item will get.
    waiting_labels: Vec<(LabelName, Span)>,
    previous: Option<Reference>,
}

impl SceneBuilder<'_, '_> {
    fn read_commands(&mut self) {
        let (mut word, mut errors) = (String::new(), 0);
        while let Some(byte) = self.input.peek() {
            if byte == b'#' {
                self.input.skip_comment();
            } else if !self.input.take_touching(b';') {
                let nesting = self.input.nesting();
                let Err(failure) = self.read_statement(&mut word, nesting) else {
                    continue;
                };
                self.recover(failure, nesting);
                errors += 1;
                if errors == MAX_ERRORS {
                    return;
                }
            }
        }
    }

    fn recover(&mut self, failure: CommandError, nesting: Nesting) {
        match (failure, nesting.outermost_call) {
            (CommandError::New(error), Some(call)) => {
                self.input.report(error.label(call, "in this call of a macro"));
            }
            (CommandError::New(error), None) => self.input.report(error),
            (CommandError::Reported, _) => {}
        }
        for (label, _) in self.waiting_labels.drain(..) {
            self.labels.entry(label).or_insert(Reference::Failed);
        }
        self.input.skip_command();
    }

    /// Reads a label, a command or a macro call. `word` is only a buffer to use again.
    fn read_statement(&mut self, word: &mut String, nesting: Nesting) -> CommandResult<()> {
        let Some((found, span)) = self.input.word() else {
            return Err(self.input.expected("a command"));
        };
        found.clone_into(word);
        if self.input.take(b':') {
            self.waiting_labels.push((LabelName::from_slice(word.as_bytes()), span));
            return self.input.hold(6 + word.len() / 16, span);
        }
        match Command::named(word) {
            Some(command) => self.execute(command, span, nesting),
            None if self.macros.call(word, span, nesting, &mut self.input)? => Ok(()),
            None => {
                let (commands, macros) = (Command::all_names(), self.macros.names());
                let known = commands.iter().map(String::as_str).chain(macros);
                let error = Diagnostic::error(span, format!("unknown command `{word}`"));
                self.previous = Some(Reference::Failed);
                let error = error.suggest(word, known);
                let hint = "the commands that draw are `box`, `circle`, `ellipse`, `line`, \
                    `arrow`, `arc`, `arcarrow`, `curve` and `text`";
                Err(if error.hints.is_empty() { error.hint(hint) } else { error }.into())
            }
        }
    }

    fn execute(&mut self, command: Command, span: Span, nesting: Nesting) -> CommandResult<()> {
        if let Some((label, span)) = self.waiting_labels.first()
            && !matches!(command, Command::Draw { kind, .. } if kind != Kind::Text)
        {
            let label = label.escape_ascii();
            let error = Diagnostic::error(*span, format!("the label `{label}` is not on a shape"));
            return Err(error.hint("only boxes, lines and the like have labels").into());
        }
        match command {
            Command::Draw { kind: Kind::Text, .. } => {
                self.draw(Kind::Text, false, span)?;
            }
            Command::Draw { kind, is_visible } => {
                let drawn = self.draw(kind, is_visible, span);
                self.previous = Some(*drawn.as_ref().unwrap_or(&Reference::Failed));
                self.give_labels(drawn?)?;
            }
            Command::Change(setting) => self.environment.change(setting, &mut self.input)?,
            Command::Bindfont => self.bind_font()?,
            Command::Boundingbox => self.ask_for_border(span)?,
            Command::Goto if self.input.take(b'*') => self.previous = None,
            Command::Goto => self.previous = Some(self.read_label()?),
            Command::Include => return self.include(span, nesting),
            Command::Macro => self.define_macro()?,
            Command::Pop => {
                let message = "there is nothing to `pop`: no `push` is in force";
                let saved = self.saved_environments.pop();
                self.environment = saved.ok_or_else(|| Diagnostic::error(span, message))?;
            }
            Command::Push => {
                self.input.hold(size_of::<Environment>() / 16, span)?;
                self.saved_environments.push(self.environment.clone());
            }
            Command::Resolution => self.set_resolution()?,
            Command::Set => {
                let (name, span) = self.input.name("a variable's name")?;
                let (value, _) = self.input.plain_string("its value")?;
                self.input.hold(8 + (name.len() + value.len()) / 16, span)?;
                self.input.variables.set(name, value);
            }
        }
        self.input.end_of_command()
    }

    /// Reads the options and strings of an item, and adds it to the scene.
    fn draw(&mut self, kind: Kind, is_visible: bool, span: Span) -> CommandResult<Reference> {
        let options = self.read_options(kind, is_visible)?;
        let captions = self.read_strings()?;
        self.input.end_of_command()?;
        let form = self.place(kind, &options, span)?;
        let (style, is_new) = self.scene.intern_style(&options.style);
        let is_boxed = matches!(kind, Kind::Arc | Kind::ArcArrow | Kind::Curve);
        self.input.hold(2 + 6 * usize::from(is_boxed) + 12 * usize::from(is_new), span)?;
        let index = self.scene.items.len();
        self.input.fatal(self.input.context.limits.check(Limit::Shapes, index + 1, span))?;
        self.scene.items.push(Item { form, style, level: options.level, captions, span });
        Ok(Reference::Item(index as u32))
    }

    fn give_labels(&mut self, item: Reference) -> CommandResult<()> {
        while let Some((label, span)) = self.waiting_labels.pop() {
            let Some(&Reference::Item(index)) = self.labels.get(&label) else {
                self.labels.insert(label, item);
                continue;
            };
            let label = label.escape_ascii();
            let mut error =
                Diagnostic::error(span, format!("the label `{label}` is already in use"))
                    .label(self.scene.items[index as usize].span, "it is on this item");
            if self.input.nesting().outermost_call.is_some() {
                error = error.hint("in a macro, end a label with `&$` to make it differ each time");
            }
            return Err(error.into());
        }
        Ok(())
    }

    fn bind_font(&mut self) -> CommandResult<()> {
        let (number, span) = self.input.integer("a font number")?;
        if number <= 0 {
            let error = Diagnostic::error(span, "the fonts that you bind are numbered from 1");
            return Err(error.hint("font 0 is always the default one, at 12 points").into());
        }
        let (name, _) = self.input.plain_string("a font name")?;
        let size = self.input.number("a font size")?;
        if size.thousandths <= 0.0 {
            return Err(Diagnostic::error(size.span, "a font size is greater than 0").into());
        }
        self.input.hold(8 + name.len() / 16, span)?;
        let (font, fonts) = (Font::fixed(name, size.thousandths / ONE), &mut self.scene.fonts);
        match *self.font_numbers.entry(number).or_insert(fonts.len()) {
            index if index < fonts.len() => fonts[index] = font,
            _ => fonts.push(font),
        }
        Ok(())
    }

    fn ask_for_border(&mut self, span: Span) -> CommandResult<()> {
        let gap = if self.input.sees_number() {
            self.input.number("the width of the gap")?.thousandths
        } else {
            let hint = "give its width, as in `boundingbox 10`";
            self.input.warn(span, "the gap inside the frame is taken as 0", hint);
            0.0
        };
        let style = self.read_options(Kind::Border, true)?.style;
        self.scene.border = Some(Border { gap, style, span });
        Ok(())
    }

    fn set_resolution(&mut self) -> CommandResult<()> {
        let step = self.input.number("a resolution")?;
        if step.thousandths < 1.0 {
            return Err(Diagnostic::error(step.span, "the finest resolution is 0.001").into());
        }
        self.scene.resolution = Some(step.thousandths).filter(|&step| step > 1.0);
        Ok(())
    }

    fn define_macro(&mut self) -> CommandResult<()> {
        let (name, span) = self.input.name("a macro's name")?;
        if Command::named(&name).is_some() {
            let message = format!("a macro cannot be called `{name}`, which is a command");
            // Its body is still read, so that the commands in it are not executed.
            self.input.report(Diagnostic::error(span, message));
        }
        self.macros.define(name, span, &mut self.input)
    }

    fn include(&mut self, command: Span, nesting: Nesting) -> CommandResult<()> {
        if nesting.outermost_call.is_some() {
            return Err(Diagnostic::error(command, "a macro cannot `include` a file").into());
        }
        let (name, span) = self.input.file_name()?;
        self.input.end_of_command()?;
        self.input.include(&name, nesting, span)
    }
}
