//! `figsplice setup`: installs the files that typesetters, man and shells look for.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use clap_complete::{Generator, Shell};

use super::console::{Console, MessageFormat};
use super::{COMMANDS, files};
use crate::source::{Report, replace_file};

const STYLE_FILES: [(&str, &str); 3] = [
    ("eukleides.tex", include_str!("../../tex/eukleides.tex")),
    ("figsplice.sty", include_str!("../../tex/figsplice.sty")),
    ("eukleides.sty", include_str!("../../tex/eukleides.sty")),
];
const LATEXMK_RULE: &str = include_str!("../../tex/figsplice.latexmkrc");
const TROFF_MACROS: &str = include_str!("../../troff/figsplice.tmac");

const COMPLETION_FOLDERS: [(Shell, &str); 3] = [
    (Shell::Bash, "bash-completion/completions"),
    (Shell::Zsh, "zsh/site-functions"),
    (Shell::Fish, "fish/vendor_completions.d"),
];
const TYPESETTERS: [&str; 9] =
    ["groff", "latex", "pdflatex", "xelatex", "lualatex", "latexmk", "mpost", "dvips", "gs"];

/// Every file that we install holds this word, by which it is known for ours when it is updated.
const MARK: &str = "figsplice";

const EXAMPLES: &str = "\
Examples:
  figsplice setup --dry-run
  figsplice setup --prefix package/usr";

/// Install the style files, troff macros, latexmk rule, man pages and shell completions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Install below DIR/share, as a packager would, instead of for this user
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,

    /// Show what would be written, and write nothing
    #[arg(short = 'n', long)]
    dry_run: bool,
}

/// The folders to install into.
struct Places {
    share: PathBuf,
    texmf: PathBuf,
    tmac: PathBuf,
    /// The user's latexmk settings, from which the rule is loaded.
    latexmkrc: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let mut console = Console::new(MessageFormat::Full);
    let places = arguments
        .prefix
        .as_deref()
        .map_or_else(Places::of_user, |prefix| Ok(Places::below(prefix)));
    let Some(places) = console.ok_or_report(places) else { return console.status() };
    let mut summary = String::new();
    for (path, contents) in places.files() {
        summary.extend(console.ok_or_report(arguments.install(&path, &contents)));
    }
    if let Some(settings) = &places.latexmkrc {
        summary.extend(console.ok_or_report(arguments.load_rule(settings, &places.rule())));
    }
    for program in TYPESETTERS {
        let found =
            find_program(program).map(|path| format!("found {program}: {}\n", path.display()));
        summary += &found.unwrap_or_else(|| format!("did not find {program}\n"));
    }
    console.check_write("standard output", io::stdout().write_all(summary.as_bytes()));
    console.status()
}

impl Arguments {
    /// Gives a line that says what was done.
    fn install(&self, path: &Path, contents: &[u8]) -> Result<String, Report> {
        match fs::read(path) {
            Ok(old) if old == contents => Ok(format!("up to date: {}\n", path.display())),
            Ok(old) if memchr::memmem::find(&old, MARK.as_bytes()).is_none() => Err(Report::error(
                format!("`{}` is not ours, so it was left alone", path.display()),
            )
            .hint("move it away, then run `figsplice setup` again")),
            _ => self.write(path, contents),
        }
    }

    /// Adds one line to the user's latexmk settings, keeping what is there.
    fn load_rule(&self, settings: &Path, rule: &Path) -> Result<String, Report> {
        let mut text = match fs::read(settings) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(files::unreadable(settings, &error));
            }
            read => read.unwrap_or_default(),
        };
        let quoted = rule.to_string_lossy().replace('\\', "\\\\").replace('\'', "\\'");
        let line = format!("do '{quoted}';\n");
        if memchr::memmem::find(&text, line.as_bytes()).is_some() {
            return Ok(format!("up to date: {}\n", settings.display()));
        }
        // At the top, the user's own settings win, and an unfinished last statement does no harm.
        text.splice(..0, line.bytes());
        Ok(self.write(settings, &text)?.replace('\n', " (one line added, to load the rule)\n"))
    }

    fn write(&self, path: &Path, contents: &[u8]) -> Result<String, Report> {
        if self.dry_run {
            return Ok(format!("would write {}\n", path.display()));
        }
        let folder = path.parent().unwrap_or(path);
        fs::create_dir_all(folder)
            .and_then(|()| replace_file(path, contents))
            .map_err(|error| files::unwritable(path, &error))?;
        Ok(format!("wrote {}\n", path.display()))
    }
}

impl Places {
    fn below(prefix: &Path) -> Self {
        let share = prefix.join("share");
        Self {
            texmf: share.join("texmf"),
            tmac: share.join("groff/site-tmac"),
            share,
            latexmkrc: None,
        }
    }

    fn of_user() -> Result<Self, Report> {
        let no_home =
            || Report::error("cannot tell your home folder").hint("set HOME, or give `--prefix`");
        let home = env::home_dir().ok_or_else(no_home)?;
        let folder = |variable, usual| {
            env::var_os(variable)
                .filter(|value| !value.is_empty())
                .map_or(home.join(usual), PathBuf::from)
        };
        // latexmk reads only the first of these that exists.
        let newer_settings = Some(folder("XDG_CONFIG_HOME", ".config").join("latexmk/latexmkrc"))
            .filter(|path| path.exists());
        Ok(Self {
            share: folder("XDG_DATA_HOME", ".local/share"),
            texmf: personal_texmf().unwrap_or_else(|| folder("TEXMFHOME", "texmf")),
            latexmkrc: Some(newer_settings.unwrap_or_else(|| home.join(".latexmkrc"))),
            // The one place of the user's where groff looks without being told.
            tmac: home,
        })
    }

    fn rule(&self) -> PathBuf {
        self.share.join("figsplice/figsplice.latexmkrc")
    }

    fn files(&self) -> Vec<(PathBuf, Vec<u8>)> {
        let styles = self.texmf.join("tex/latex/figsplice");
        let mut files: Vec<_> = STYLE_FILES
            .iter()
            .map(|(name, text)| (styles.join(name), text.as_bytes().to_vec()))
            .collect();
        files.push((self.tmac.join("figsplice.tmac"), TROFF_MACROS.into()));
        files.push((self.rule(), LATEXMK_RULE.into()));
        for mut command in COMMANDS.map(|define| define()) {
            let name = command.get_name().to_owned();
            for (shell, folder) in COMPLETION_FOLDERS {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut command, &name, &mut script);
                writeln!(script, "# Written by `{MARK} setup`.").expect("memory takes any write");
                files.push((self.share.join(folder).join(shell.file_name(&name)), script));
            }
        }
        for define in COMMANDS {
            let mut command = define().disable_help_subcommand(true);
            command.build();
            self.add_man_pages(&command, command.get_name(), &mut files);
        }
        files
    }

    /// A page for `command`, and one for each subcommand that it refers to.
    fn add_man_pages(
        &self,
        command: &clap::Command,
        name: &str,
        files: &mut Vec<(PathBuf, Vec<u8>)>,
    ) {
        let page = clap_mangen::Man::new(command.clone().display_name(name.to_owned()))
            .source(format!("{MARK} {}", env!("CARGO_PKG_VERSION")));
        let mut text = Vec::new();
        page.render(&mut text).expect("memory takes any write");
        files.push((self.share.join(format!("man/man1/{name}.1")), text));
        for part in command.get_subcommands() {
            self.add_man_pages(part, &format!("{name}-{}", part.get_name()), files);
        }
    }
}

/// The first of the user's own TeX trees, as TeX itself reports them.
fn personal_texmf() -> Option<PathBuf> {
    let answer = Command::new("kpsewhich").arg("-expand-braces=$TEXMFHOME").output().ok()?.stdout;
    env::split_paths(String::from_utf8(answer).ok()?.trim())
        .next()
        .filter(|path| path.is_absolute())
}

fn find_program(name: &str) -> Option<PathBuf> {
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH")?)
        .map(|folder| folder.join(&file))
        .find(|path| path.is_file())
}
