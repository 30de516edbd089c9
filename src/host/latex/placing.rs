//! The options that only LaTeX has, and the code with which the filter places a picture by them.
//!
//! That code needs no package but the picture's own.

use super::code;
use crate::figure::Figure;
use crate::host::{Host, SpliceContext};
use crate::lang::{Options, Setting};
use crate::render::Format;
use crate::source::Result;

/// A picture runs from left to right in any document: under LuaTeX, and under XeTeX with bidi.
const LEFT_TO_RIGHT: &str = r"\ifx\bodydir\undefined\else\bodydir TLT\pardir TLT\textdir TLT\fi";
const IF_BIDI: &str = r"\ifnum0\ifx\TeXXeTstate\undefined\else\the\TeXXeTstate\fi\string>0 ";

#[derive(Clone, Default)]
pub struct Placing {
    /// Lengths that only TeX can work out, such as `0.5\linewidth` or `20em`.
    width: Option<String>,
    height: Option<String>,
    /// The factor of those lengths, if there is one.
    scale: String,
    pub format: Option<Format>,
    /// How far below the baseline the picture goes, in terms of its box 0.
    depth: Option<&'static str>,
    is_draft: bool,
}

impl Placing {
    /// Takes what it needs out of `options`.
    pub fn take(options: &mut Options) -> Result<Self> {
        // An empty value undoes a default.
        for key in ["width", "height", "align"] {
            take(options, key, |setting| setting.value.is_empty() || setting.value == "!");
        }
        let mut length = |key, whole| {
            let value = take(options, key, |setting| is_for_tex(&setting.value))?.value;
            let share = value.strip_suffix('%').and_then(|share| share.trim().parse::<f64>().ok());
            Some(share.map_or(value, |share| format!("{:.5}{whole}", share / 100.0)))
        };
        let (width, height) = (length("width", r"\linewidth"), length("height", r"\textheight"));
        let is_resized = width.is_some() || height.is_some();
        let scale = options.get("scale").filter(|_| is_resized).map(Setting::positive_number);
        let scale = scale.transpose()?.map(|factor| format!("{factor:.5}")).unwrap_or_default();
        let is_draft = options.is_on("draft")?;
        take(options, "draft", |_| true);
        let format = take(options, "format", |_| true).map(format).transpose()?.flatten();
        let depth = take(options, "valign", |_| true).map(depth).transpose()?.flatten();
        Ok(Self { width, height, scale, format, depth, is_draft })
    }

    /// The code for one figure, in whole lines.
    pub fn place(&self, figure: Figure, context: &mut SpliceContext) -> Result<Vec<u8>> {
        let size = figure.bounds().size();
        let (mut open, mut close) = (String::from(r"\leavevmode"), String::new());
        let mut wrap = |before: &str, after: &str| {
            open.push_str(before);
            close.insert_str(0, after);
        };
        if !context.target.format.is_image() {
            // Where figsplice.sty is loaded, it tags the picture or makes it an image for HTML.
            let alt = context.layout.alt.iter().flat_map(|alt| alt.bytes());
            let alt: String = alt.map(|byte| format!("{byte:02X}")).collect();
            wrap(
                &format!(r"\ifdefined\figspliceOpen\figspliceOpen{{{alt}}}\fi"),
                r"\ifdefined\figspliceClose\figspliceClose\fi",
            );
            wrap(&format!(r"\begingroup{LEFT_TO_RIGHT}"), r"\endgroup");
            wrap(&format!(r"{IF_BIDI}\beginL\fi"), &format!(r"{IF_BIDI}\endL\fi"));
        }
        if let Some(depth) = self.depth {
            wrap(
                r"\begingroup\setbox0\hbox{",
                &format!(r"}}\lower\dimexpr{depth}\relax\box0\endgroup"),
            );
        }
        if let Some(resize) = self.resizing(size.width / size.height, context.target.format) {
            wrap(&resize, r"}\endgroup");
        }
        let picture = if self.is_draft {
            let (width, height) = (size.width, size.height);
            format!("\\frame{{\\rule{{{width:.3}bp}}{{0pt}}\\rule{{0pt}}{{{height:.3}bp}}}}%\n")
                .into()
        } else {
            code::picture(figure, "", context)?
        };
        Ok([open.as_bytes(), b"%\n", &picture, close.as_bytes(), b"%\n"].concat())
    }

    /// Opens a group and an argument in which TeX scales a picture, labels and all, to the lengths.
    fn resizing(&self, ratio: f64, format: Format) -> Option<String> {
        if !(ratio.is_finite() && ratio > 0.0) {
            return None;
        }
        let mut code = String::from(r"\begingroup");
        for (register, length) in [(r"\dimen8", &self.width), (r"\dimen6", &self.height)] {
            // With calc, `\setlength` knows `\widthof`.
            if let Some(length) = length {
                let scale = &self.scale;
                code += &if length.contains('{') {
                    format!(r"\setlength{{\skip8}}{{{length}}}{register} {scale}\skip8")
                } else {
                    format!(r"{register} {scale}\dimexpr{length}\relax")
                };
            }
        }
        let is_pstricks = format == Format::Pstricks;
        let free = if is_pstricks { "0" } else { r"\string!" };
        let (width, height) = match (&self.width, &self.height) {
            (None, None) => return None,
            (Some(_), None) => (r"\the\dimen8", free),
            (None, Some(_)) => (free, r"\the\dimen6"),
            (Some(_), Some(_)) => {
                let by_height = format!(r"{:.4}\dimen6", ratio.clamp(0.01, 100.0));
                code += &format!(r"\ifdim{by_height}\string<\dimen8 \dimen8 {by_height}\fi");
                (r"\the\dimen8", free)
            }
        };
        let call = if is_pstricks {
            format!(r"\psscaleboxto({width},{height})")
        } else {
            format!(r"\resizebox{{{width}}}{{{height}}}")
        };
        Some(format!(r"{code}\edef\figspliceResize{{\noexpand{call}}}\figspliceResize{{"))
    }
}

/// Removes every setting of `key` if the last is `wanted`, and gives that one.
fn take(options: &mut Options, key: &str, wanted: fn(&Setting) -> bool) -> Option<Setting> {
    let last = options.get(key).filter(|setting| wanted(setting))?.clone();
    options.0.retain(|setting| setting.key != key);
    Some(last)
}

fn is_for_tex(length: &str) -> bool {
    let unit = length.trim_start_matches(|part: char| part.is_ascii_digit() || part == '.').trim();
    let is_share = unit == "%" && length.contains(|part| ('1'..='9').contains(&part));
    length.contains('\\')
        || is_share
        || unit != length
            && (["em", "ex", "dd", "cc", "sp"].contains(&unit)
                || unit.contains(['+', '-', '*', '/']))
}

/// `None` for `auto`, which is the format of the run.
fn format(setting: Setting) -> Result<Option<Format>> {
    match Format::named(&setting.value) {
        Some(format) if Host::Latex.formats().contains(&format) => Ok(Some(format)),
        _ if setting.value == "auto" => Ok(None),
        _ => Err(setting.invalid("`auto`, `pgf`, `pstricks`, `pdf`, `eps` or `png`")),
    }
}

/// As in the package, the top is level with the capitals and the centre with a minus sign.
fn depth(setting: Setting) -> Result<Option<&'static str>> {
    match &*setting.value {
        "top" => Ok(Some(r"\ht0-\fontcharht\font88")),
        "center" | "centre" => Ok(Some(r"\ht0/2-0.25em")),
        "bottom" => Ok(None),
        _ => Err(setting.invalid("`top`, `center` or `bottom`")),
    }
}
