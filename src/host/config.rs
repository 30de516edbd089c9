//! What an engine is told once, for all its pictures.

use std::path::PathBuf;

use crate::source::Limits;

/// The settings of an [`Engine`](crate::Engine). Start from the default, and change fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// How much each picture may use.
    pub limits: Limits,
    /// The folder from which a filtered document includes its side files.
    /// With `None` there are no side files, and a picture that needs one fails.
    pub image_dir: Option<PathBuf>,
    /// Put SVG into a Markdown document instead of a side file.
    pub inline_svg: bool,
    /// Keep to what troff could do before groff.
    pub classic: bool,
    /// Font files, and folders of them, in which to seek a label's font before the machine's own.
    pub font_path: Vec<PathBuf>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            limits: Limits::default(),
            image_dir: Some("figsplice-images".into()),
            inline_svg: false,
            classic: false,
            font_path: Vec::new(),
        }
    }
}
