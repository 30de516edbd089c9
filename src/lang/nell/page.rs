//! What a Nell file does not say about itself: where to start, how deep to go, and the scale.

use super::Start;
use crate::figure::{
    POINTS_PER_CM, POINTS_PER_INCH, POINTS_PER_MM, POINTS_PER_PICA, POINTS_PER_PIXEL, Vector,
};
use crate::lang::{Options, Setting};
use crate::source::{Result, Source};

/// The first is the default one. The last three depend on what an SVG is shown in, so their sizes
/// are only nominal.
const UNITS: [Unit; 9] = [
    Unit { name: "in", points: POINTS_PER_INCH },
    Unit { name: "cm", points: POINTS_PER_CM },
    Unit { name: "mm", points: POINTS_PER_MM },
    Unit { name: "pt", points: 1.0 },
    Unit { name: "pc", points: POINTS_PER_PICA },
    Unit { name: "px", points: POINTS_PER_PIXEL },
    Unit { name: "em", points: 12.0 },
    Unit { name: "ex", points: 6.0 },
    Unit { name: "%", points: 1.0 },
];

/// One of SVG's units of length.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    pub name: &'static str,
    pub points: f64,
}

impl Unit {
    pub fn named(name: &str) -> Option<Self> {
        UNITS.into_iter().find(|unit| unit.name == name)
    }

    pub fn names() -> [&'static str; UNITS.len()] {
        UNITS.map(|unit| unit.name)
    }
}

/// What the turtle draws on, and with. Lengths are in the unit.
pub struct Page {
    pub unit: Unit,
    pub stroke: f64,
    /// A canvas that starts at the origin and cuts off the rest. Without one, all the ink shows.
    pub size: Option<Vector>,
}

/// Takes each choice from `options`, or else from the command line that the source quotes.
pub fn choose(source: &Source, options: &Options) -> Result<(Start, Page)> {
    let mut start = Start { name: "START".into(), level: 6, span: None };
    let mut page = Page { unit: UNITS[0], stroke: 0.02, size: None };
    let mut apply = |setting: &Setting| {
        match setting.key.as_str() {
            "start" => {
                start.name.clone_from(&setting.value);
                start.span = Some(setting.span);
            }
            "level" => start.level = setting.whole_number()?,
            "stroke" => page.stroke = setting.positive_number()?,
            "unit" => {
                let wanted = "`in`, `cm`, `mm`, `pt`, `pc` or `px`";
                page.unit = Unit::named(&setting.value).ok_or_else(|| setting.invalid(wanted))?;
            }
            _ => {}
        }
        Ok(())
    };
    for setting in quoted_settings(source).unwrap_or_default() {
        // It is only a comment, so a bad value in it is ignored.
        let _: Result<()> = apply(&setting);
    }
    options.0.iter().try_for_each(apply)?;
    Ok((start, page))
}

/// The settings in the first comment of the form
/// `; nell FILE START LEVEL | nellsvg W H UNIT STROKE`.
fn quoted_settings(source: &Source) -> Option<Vec<Setting>> {
    let setting = |key: &str, word: &str| {
        let start = word.as_ptr().addr() - source.text.as_ptr().addr();
        Setting {
            key: key.into(),
            value: word.into(),
            span: source.span(start..start + word.len()),
        }
    };
    source.text.lines().find_map(|line| {
        let (first, second) = line.split_once(';')?.1.split_once('|')?;
        let [.., start, level] = words_after("nell", first)?[..] else {
            return None;
        };
        let second = second.split('>').next()?;
        let mut settings = vec![setting("start", start), setting("level", level)];
        let page = words_after("nellsvg", second)?.into_iter().skip(2);
        settings
            .extend(["unit", "stroke"].into_iter().zip(page).map(|(key, word)| setting(key, word)));
        level.parse::<usize>().is_ok().then_some(settings)
    })
}

/// The arguments of `command`, which may be given by its path.
fn words_after<'a>(command: &str, text: &'a str) -> Option<Vec<&'a str>> {
    let mut words = text.split_whitespace();
    words.find(|word| word.rsplit('/').next() == Some(command))?;
    Some(words.collect())
}
