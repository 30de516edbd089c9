//! PNG: the picture painted into pixels, with its resolution recorded in the file.

use tiny_skia::{
    FillRule, LineCap, LineJoin, Mask, Paint, Path, PathBuilder, Pixmap, StrokeDash, Transform,
};

use super::lettering::{color_of, lettering_of, outlines, placement};
use super::{Background, FormatSpec, Kind, Out, Settings, page_size, visible_width};
use crate::figure::{
    Cap, Capabilities, Color, Figure, Item, Join, Label, MITER_LIMIT, POINTS_PER_INCH, Segment,
    Shape, Stroke, Style, Vector,
};
use crate::source::{Diagnostic, Limit, Limits, Result, Span};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "png",
    extensions: &["png"],
    kind: Kind::Image { media_type: "image/png" },
    capabilities: Capabilities { clips: true, styled_strokes: true, raw: None, max_side: 1e7 },
    write,
};

const DEFAULT_DPI: f64 = 150.0;
const INCHES_PER_METER: f64 = 1000.0 / 25.4;
/// Pixels painted round the image and then cut off, since tiny-skia bends a thin line at an edge.
const MARGIN: f64 = 2.0;
/// How many pixels are filled in the time of one step.
const PIXELS_A_STEP: f32 = 20.0;
/// What any path costs, each of its points, and each pixel that its outline passes through.
const PATH_STEPS: f32 = 150.0;
const POINT_STEPS: f32 = 3.0;
const EDGE_PIXEL_STEPS: f32 = 6.0;
/// Glyphs pay this share of their cost, so that 100,000 labels can be drawn by default.
const GLYPH_SHARE: f32 = 0.3;
/// The memory of one point of a path that is filled or stroked, counted in points of a figure.
const FILLED_POINT_SIZE: usize = 2;
const STROKED_POINT_SIZE: usize = 4;

fn write(figure: &Figure, settings: &Settings, out: &mut Out) {
    let dpi = settings.dpi.unwrap_or(DEFAULT_DPI);
    let image = paint(figure, dpi, settings.background).and_then(|pixels| {
        let failure =
            |error| Diagnostic::error(Span::default(), format!("cannot make a PNG: {error}"));
        encode(pixels, figure, dpi, settings.background).map_err(failure)
    });
    match image {
        Ok(bytes) => {
            out.bytes(&bytes);
        }
        Err(error) => out.fail(error),
    }
}

/// Gives the image with its margin.
fn paint(figure: &Figure, dpi: f64, background: Background) -> Result<Pixmap> {
    let (bounds, scale, limits) = (figure.bounds(), dpi / POINTS_PER_INCH, *figure.limits());
    let size = page_size(bounds);
    // Rounding errors must not add a row of pixels.
    let [width, height] = size.to_array().map(|side| (side * scale - 0.001).ceil().max(1.0));
    let hint =
        format!("it is {width} by {height} pixels; a lower `dpi` or a smaller `width` gives fewer");
    limits
        .check(Limit::Pixels, (width * height) as usize, Span::default())
        .map_err(|error| error.hint(&hint))?;
    let too_large =
        || Diagnostic::error(Span::default(), "the picture is too large for a PNG").hint(&hint);
    let mut pixels = Pixmap::new((width + 2.0 * MARGIN) as u32, (height + 2.0 * MARGIN) as u32)
        .ok_or_else(too_large)?;
    if background != Background::Transparent {
        pixels.fill(skia_color(background.color().or(Some(Color::WHITE))));
    }
    let to_pixels = crate::figure::Transform::translation(-bounds.min.x, -bounds.min.y - size.y)
        .then_scale(scale, -scale)
        .then_translate([MARGIN; 2].into());
    let mut painter = Painter {
        pixels,
        to_pixels,
        scale,
        clips: Vec::new(),
        last_clip: None,
        limits,
        steps: 0.0,
    };
    for item in figure.items() {
        match item {
            Item::Shape(shape, style) => painter.shape(shape, figure.style(*style))?,
            Item::Label(label) => painter.label(label)?,
            Item::BeginClip(outline) => painter.begin_clip(outline)?,
            Item::EndClip => painter.end_clip(),
            Item::Raw(_) => {}
        }
    }
    Ok(painter.pixels)
}

/// Roughly how many pixels an outline passes through: in all, and along each axis.
struct Travel {
    length: f32,
    across: f32,
    down: f32,
}

fn tracing_steps(path: &Path, length: f32) -> f32 {
    PATH_STEPS + POINT_STEPS * path.points().len() as f32 + EDGE_PIXEL_STEPS * length
}

struct Painter {
    pixels: Pixmap,
    to_pixels: crate::figure::Transform,
    /// Pixels to the point.
    scale: f64,
    /// The outline of each open clip, and what it and those round it leave.
    clips: Vec<(Option<Path>, Mask)>,
    /// The last outermost clip. A frame's is begun again after every label.
    last_clip: Option<(Option<Path>, Mask)>,
    limits: Limits,
    steps: f64,
}

impl Painter {
    fn spend(&mut self, steps: f32) -> Result<()> {
        self.steps += f64::from(steps);
        self.limits.check(Limit::Steps, self.steps as usize, Span::default())
    }

    /// In pixels. The figure's own numbers may be too large for single precision.
    fn path(&self, shape: &Shape) -> Option<Path> {
        let place = |point| self.to_pixels.transform_point(point).to_f32();
        let mut path = PathBuilder::new();
        shape.for_each_segment(&mut |segment| match segment {
            Segment::Move(to) => path.move_to(place(to).x, place(to).y),
            Segment::Line(to) => path.line_to(place(to).x, place(to).y),
            Segment::Cubic(first, second, to) => {
                let [first, second, to] = [first, second, to].map(place);
                path.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y);
            }
            Segment::Close => path.close(),
        });
        path.finish()
    }

    fn shape(&mut self, shape: &Shape, style: &Style) -> Result<()> {
        let Some(path) = self.path(shape) else { return Ok(()) };
        if let Some(fill) = style.fill {
            self.spend_on_fill(&path, self.area(&path), 1.0)?;
            self.fill(&path, fill.color);
        }
        style.stroke.as_ref().map_or(Ok(()), |stroke| self.stroke(&path, stroke))
    }

    fn fill(&mut self, path: &Path, color: Option<Color>) {
        let clip = self.clips.last().map(|clip| &clip.1);
        self.pixels.fill_path(
            path,
            &paint_of(color),
            FillRule::Winding,
            Transform::identity(),
            clip,
        );
    }

    fn stroke(&mut self, path: &Path, stroke: &Stroke) -> Result<()> {
        let pixels = |points: f64| (points * self.scale) as f32;
        let dash = stroke.dash.as_ref().and_then(|dash| {
            // A pattern of odd length repeats after two turns.
            let pattern = dash.pattern.iter().chain(&dash.pattern).map(|&length| pixels(length));
            StrokeDash::new(pattern.collect(), pixels(dash.offset))
        });
        let pen = tiny_skia::Stroke {
            width: pixels(visible_width(stroke)),
            miter_limit: MITER_LIMIT as f32,
            line_cap: match stroke.cap {
                Cap::Butt => LineCap::Butt,
                Cap::Round => LineCap::Round,
                Cap::Square => LineCap::Square,
            },
            line_join: match stroke.join {
                Join::Miter => LineJoin::Miter,
                Join::Round => LineJoin::Round,
                Join::Bevel => LineJoin::Bevel,
            },
            dash: None,
        };
        // Dashes too many to make are far smaller than a pixel.
        let dashed = dash.and_then(|dash| path.dash(&dash, 1.0));
        let path = dashed.as_ref().unwrap_or(path);
        let length = self.travel(path).length;
        if pen.width <= 1.0 {
            // tiny-skia has a quicker way to draw a line that is no wider than a pixel.
            self.spend(tracing_steps(path, length))?;
            let clip = self.clips.last().map(|clip| &clip.1);
            self.pixels.stroke_path(
                path,
                &paint_of(stroke.color),
                &pen,
                Transform::identity(),
                clip,
            );
            return Ok(());
        }
        self.limits.check(
            Limit::Points,
            STROKED_POINT_SIZE * path.points().len(),
            Span::default(),
        )?;
        if let Some(outline) = path.stroke(&pen, 1.0) {
            let area = self.area(&outline).min((length + pen.width) * pen.width);
            self.spend_on_fill(&outline, area, 1.0)?;
            self.fill(&outline, stroke.color);
        }
        Ok(())
    }

    /// Pays `share` of what it costs to fill `path`, which covers `area` pixels.
    fn spend_on_fill(&mut self, path: &Path, area: f32, share: f32) -> Result<()> {
        self.limits.check(
            Limit::Points,
            FILLED_POINT_SIZE * path.points().len(),
            Span::default(),
        )?;
        let Travel { length, across, down } = self.travel(path);
        // Edges are kept in order from left to right, at a step for each crossing. Edges that lie
        // at random cross about this often, and no two cross twice.
        let count = path.points().len() as f32;
        let crossings = (across * down / self.area(path).max(1.0)).min(count * count);
        self.spend(share * (tracing_steps(path, length) + crossings / 2.0) + area / PIXELS_A_STEP)
    }

    /// The pixels within the bounds of `path`.
    fn area(&self, path: &Path) -> f32 {
        let width = path.bounds().width().min(self.pixels.width() as f32);
        width * path.bounds().height().min(self.pixels.height() as f32)
    }

    fn travel(&self, path: &Path) -> Travel {
        let mut sum = Vector::zero();
        for ends in path.points().windows(2) {
            sum.x += f64::from((ends[1].x - ends[0].x).abs().min(self.pixels.width() as f32));
            sum.y += f64::from((ends[1].y - ends[0].y).abs().min(self.pixels.height() as f32));
        }
        Travel { length: sum.length() as f32, across: sum.x as f32, down: sum.y as f32 }
    }

    fn label(&mut self, label: &Label) -> Result<()> {
        let lettering = lettering_of(label)?;
        let to_pixels = placement(label, lettering).then(&self.to_pixels);
        for (outline, transform, color) in outlines(lettering, to_pixels) {
            let [a, b, c, d, e, f] = transform.to_array().map(|part| part as f32);
            if let Some(path) = outline.clone().transform(Transform::from_row(a, b, c, d, e, f)) {
                self.spend_on_fill(&path, self.area(&path), GLYPH_SHARE)?;
                self.fill(&path, color_of(color, label));
            }
        }
        Ok(())
    }

    fn begin_clip(&mut self, outline: &Shape) -> Result<()> {
        let path = self.path(outline);
        if self.clips.is_empty()
            && let Some(same) = self.last_clip.take_if(|last| last.0 == path)
        {
            self.clips.push(same);
            return Ok(());
        }
        let (width, height) = (self.pixels.width(), self.pixels.height());
        let area = width as usize * height as usize;
        match &path {
            Some(path) => self.spend_on_fill(path, area as f32, 1.0)?,
            None => self.spend(area as f32 / PIXELS_A_STEP)?,
        }
        // A mask takes a quarter of the memory of the image.
        self.limits.check(Limit::Pixels, area / 4 * (self.clips.len() + 1), Span::default())?;
        let mut mask = Mask::new(width, height).expect("the image has this size");
        match (&path, self.clips.last()) {
            (Some(path), Some((_, outer))) => {
                mask.clone_from(outer);
                mask.intersect_path(path, FillRule::Winding, true, Transform::identity());
            }
            (Some(path), None) => {
                mask.fill_path(path, FillRule::Winding, true, Transform::identity())
            }
            (None, _) => {}
        }
        self.clips.push((path, mask));
        Ok(())
    }

    fn end_clip(&mut self) {
        let ended = self.clips.pop();
        if self.clips.is_empty() {
            self.last_clip = ended;
        }
    }
}

fn skia_color(color: Option<Color>) -> tiny_skia::Color {
    let [red, green, blue] =
        color.unwrap_or(Color::BLACK).to_rgb().map(|part| (part * 255.0).round() as u8);
    tiny_skia::Color::from_rgba8(red, green, blue, u8::MAX)
}

fn paint_of(color: Option<Color>) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color(skia_color(color));
    paint
}

fn encode(
    pixels: Pixmap,
    figure: &Figure,
    dpi: f64,
    background: Background,
) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let [width, height] = [pixels.width(), pixels.height()].map(|side| side - 2 * MARGIN as u32);
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    let dots = (dpi * INCHES_PER_METER).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: dots,
        yppu: dots,
        unit: png::Unit::Meter,
    }));
    for (keyword, text) in
        [("Title", &figure.title), ("Author", &figure.creator), ("Creation Time", &figure.date)]
    {
        if let Some(text) = text {
            encoder.add_itxt_chunk(keyword.into(), text.clone())?;
        }
    }
    // TeX and groff embed a PNG without alpha as it stands.
    let has_alpha = background == Background::Transparent;
    encoder.set_color(if has_alpha { png::ColorType::Rgba } else { png::ColorType::Rgb });
    let data = if has_alpha {
        without_margin::<4>(pixels.take_demultiplied(), width as usize, height as usize)
    } else {
        without_margin::<3>(pixels.take(), width as usize, height as usize)
    };
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&data)?;
    writer.finish()?;
    Ok(bytes)
}

/// Keeps the first `CHANNELS` bytes of each pixel inside the margin. It works in place, since the
/// image may take much of the memory that there is.
fn without_margin<const CHANNELS: usize>(
    mut data: Vec<u8>,
    width: usize,
    height: usize,
) -> Vec<u8> {
    let margin = MARGIN as usize;
    let mut end = 0;
    for row in margin..margin + height {
        let first = row * (width + 2 * margin) + margin;
        for pixel in first..first + width {
            data.copy_within(4 * pixel..4 * pixel + CHANNELS, end);
            end += CHANNELS;
        }
    }
    data.truncate(end);
    data
}
