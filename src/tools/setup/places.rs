//! What is installed, and where the programs that need it will look.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::gideal::Gideal;
use super::{completions, man};
use crate::source::Report;

const STYLE_FILES: &[(&str, &str)] = &[
    ("eukleides.tex", include_str!("../../../tex/eukleides.tex")),
    ("figsplice.sty", include_str!("../../../tex/figsplice.sty")),
    ("eukleides.sty", include_str!("../../../tex/eukleides.sty")),
];
const LATEXMK_RULE: &str = include_str!("../../../tex/figsplice.latexmkrc");
const TROFF_MACROS: &str = include_str!("../../../troff/figsplice.tmac");

/// The folders to install into.
pub struct Places {
    pub(super) share: PathBuf,
    texmf: PathBuf,
    tmac: PathBuf,
    pub(super) gideal: Gideal,
    /// The user's latexmk settings, from which the rule is loaded.
    pub(super) latexmkrc: Option<PathBuf>,
    /// Lines that tell the user what to do before the typesetters will find everything.
    pub(super) last_step: Option<String>,
}

impl Places {
    pub fn below(prefix: &Path) -> Self {
        let share = prefix.join("share");
        let texmf = share.join("texmf");
        let last_step = format!(
            "TeX searches a system tree only through its index, so now run: mktexlsr {}\n",
            texmf.display()
        );
        Self {
            tmac: share.join("groff/site-tmac"),
            gideal: Gideal::below(prefix),
            texmf,
            share,
            latexmkrc: None,
            last_step: Some(last_step),
        }
    }

    pub fn of_user() -> Result<Self, Report> {
        let no_home =
            || Report::error("cannot tell your home folder").hint("set HOME, or give `--prefix`");
        let home = env::home_dir().ok_or_else(no_home)?;
        let folder = |variable, default| {
            let chosen = env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
            chosen.unwrap_or_else(|| home.join(default))
        };
        // latexmk reads only the first of these that exists.
        let newer_settings = Some(folder("XDG_CONFIG_HOME", ".config").join("latexmk/latexmkrc"))
            .filter(|path| path.exists());
        let answer = ask_for_texmfhome();
        let searched = answer
            .as_deref()
            .and_then(|trees| env::split_paths(trees).find(|tree| tree.is_absolute()));
        let texmf = searched.clone().unwrap_or_else(|| folder("TEXMFHOME", "texmf"));
        // MiKTeX has no personal tree until the user registers one.
        let last_step = (answer.is_some() && searched.is_none()).then(|| {
            format!(
                "TeX names no TEXMFHOME, so set it, or in MiKTeX run: initexmf --register-root=\"{}\" --update-fndb\n",
                texmf.display()
            )
        });
        let gideal = Gideal::of_user(&home);
        let last_step = [gideal.advice(), last_step].into_iter().flatten().reduce(|a, b| a + &b);
        Ok(Self {
            gideal,
            share: folder("XDG_DATA_HOME", ".local/share"),
            texmf,
            latexmkrc: Some(newer_settings.unwrap_or_else(|| home.join(".latexmkrc"))),
            // The one place of the user's where groff looks without being told.
            tmac: home,
            last_step,
        })
    }

    pub(super) fn rule(&self) -> PathBuf {
        self.share.join("figsplice/figsplice.latexmkrc")
    }

    /// Every file to install, with the man pages and completions of `commands`.
    pub fn files(&self, commands: &[clap::Command]) -> Vec<(PathBuf, Vec<u8>)> {
        let styles = self.texmf.join("tex/latex/figsplice");
        let mut files: Vec<_> =
            STYLE_FILES.iter().map(|&(name, text)| (styles.join(name), text.into())).collect();
        files.push((self.tmac.join("figsplice.tmac"), TROFF_MACROS.into()));
        files.push((self.gideal.path.clone(), self.gideal.script().into()));
        files.push((self.rule(), LATEXMK_RULE.into()));
        let generated = commands
            .iter()
            .flat_map(completions::scripts)
            .chain(commands.iter().flat_map(man::pages));
        files.extend(generated.map(|(path, text)| (self.share.join(path), text.into_bytes())));
        files
    }
}

/// The user's own TeX trees, as TeX itself reports them. `None` if there is no TeX to ask.
fn ask_for_texmfhome() -> Option<String> {
    let answer = Command::new("kpsewhich").arg("-expand-braces=$TEXMFHOME").output().ok()?.stdout;
    Some(String::from_utf8_lossy(&answer).trim().into())
}
