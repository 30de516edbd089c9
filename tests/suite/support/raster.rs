//! Pages as pixels, to measure where the ink lands. Lengths are in points, from the top left.

use super::Scratch;

const PIXELS_PER_POINT: f64 = 2.0;
/// How far apart two values of a colour channel may be and still count as the same.
const COLOR_SLACK: u8 = 40;

pub struct Raster {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 3]>,
}

/// The extent of some ink.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Scratch {
    /// Every page of a PostScript, EPS, PDF or SVG file, as Ghostscript draws it.
    /// A PNG must have 144 dots to the inch.
    #[track_caller]
    pub fn pages(&self, name: &str) -> Vec<Raster> {
        if name.ends_with(".svg") {
            let pdf = format!("{name}.pdf");
            self.run(&["rsvg-convert", "-f", "pdf", "-o", &pdf, name]).succeeds();
            return self.pages(&pdf);
        }
        if name.ends_with(".png") {
            return vec![Raster::read_ppm(
                &mut &self.run(&["pngtopnm", name]).succeeds().stdout[..],
            )];
        }
        let resolution = format!("-r{}", 72.0 * PIXELS_PER_POINT);
        let flags = [
            "-q",
            "-dSAFER",
            "-dBATCH",
            "-dNOPAUSE",
            "-dEPSCrop",
            "-sDEVICE=ppmraw",
            "-sstdout=%stderr",
        ];
        let run = self.run(&[&["gs"], &flags[..], &[&resolution, "-sOutputFile=-", name]].concat());
        assert_eq!(run.status, Some(0), "{name}: {}", run.stderr);
        let mut rest = &run.stdout[..];
        std::iter::from_fn(|| (!rest.is_empty()).then(|| Raster::read_ppm(&mut rest))).collect()
    }

    /// The first page.
    #[track_caller]
    pub fn page(&self, name: &str) -> Raster {
        self.pages(name).into_iter().next().expect("a page")
    }
}

impl Raster {
    fn read_ppm(bytes: &mut &[u8]) -> Self {
        let mut fields = Vec::new();
        while fields.len() < 4 {
            let end = bytes.iter().position(|&byte| byte == b'\n').unwrap();
            let line = std::str::from_utf8(&bytes[..end]).unwrap();
            fields.extend(line.split('#').next().unwrap().split_whitespace());
            *bytes = &bytes[end + 1..];
        }
        let (width, height): (usize, usize) =
            (fields[1].parse().unwrap(), fields[2].parse().unwrap());
        let (pixels, rest) = bytes.split_at(3 * width * height);
        *bytes = rest;
        Self { width, height, pixels: pixels.as_chunks().0.to_vec() }
    }

    /// The width and height of the page.
    pub fn size(&self) -> (f64, f64) {
        (self.width as f64 / PIXELS_PER_POINT, self.height as f64 / PIXELS_PER_POINT)
    }

    /// The same with all its ink black.
    pub fn in_black(&self) -> Self {
        let pixels =
            self.pixels.iter().map(|&pixel| if pixel == [255; 3] { pixel } else { [0; 3] });
        Self { pixels: pixels.collect(), ..*self }
    }

    pub fn color_at(&self, x: f64, y: f64) -> [u8; 3] {
        self.pixels[(y * PIXELS_PER_POINT) as usize * self.width + (x * PIXELS_PER_POINT) as usize]
    }

    /// The extent of all that is not white.
    #[track_caller]
    pub fn ink(&self) -> Ink {
        self.extent(|pixel| pixel != [255; 3]).expect("some ink")
    }

    /// The extent of all that has about this colour, which is not white.
    pub fn ink_of(&self, color: [u8; 3]) -> Option<Ink> {
        self.extent(|pixel| alike(pixel, color))
    }

    /// Comparing whole rows is quick even in a debug build, and most of a page is blank.
    fn inked_rows(&self) -> impl Iterator<Item = (usize, &[[u8; 3]])> {
        let blank = vec![255; 3 * self.width];
        self.pixels
            .chunks(self.width)
            .enumerate()
            .filter(move |(_, row)| row.as_flattened() != blank)
    }

    fn extent(&self, wanted: impl Fn([u8; 3]) -> bool) -> Option<Ink> {
        let mut found: Option<[usize; 4]> = None;
        for (y, row) in self.inked_rows() {
            let Some(first) = row.iter().position(|&pixel| wanted(pixel)) else {
                continue;
            };
            let last = row.iter().rposition(|&pixel| wanted(pixel)).unwrap();
            let [left, top, right, _] = found.unwrap_or([first, y, last, y]);
            found = Some([left.min(first), top, right.max(last), y]);
        }
        let [left, top, right, bottom] = found?;
        let [left, top, width, height] = [left, top, right + 1 - left, bottom + 1 - top]
            .map(|pixels| pixels as f64 / PIXELS_PER_POINT);
        Some(Ink { left, top, width, height })
    }

    /// The share of all the ink that has no like colour within `reach` points in the other picture,
    /// once the centres of their ink coincide.
    pub fn difference(&self, other: &Self, reach: f64) -> f64 {
        let center = |ink: Ink| [ink.left + ink.width / 2.0, ink.top + ink.height / 2.0];
        let (ours, theirs) = (center(self.ink()), center(other.ink()));
        let [x, y] =
            [0, 1].map(|axis| ((theirs[axis] - ours[axis]) * PIXELS_PER_POINT).round() as isize);
        let reach = (reach * PIXELS_PER_POINT).ceil() as isize;
        let (there, back) =
            (self.unmatched(other, (x, y), reach), other.unmatched(self, (-x, -y), reach));
        (there.0 + back.0) as f64 / (there.1 + back.1) as f64
    }

    /// Asserts that both show the same picture to within a point, wherever it lies on the page.
    #[track_caller]
    pub fn assert_same_ink(&self, other: &Self, what: &str) {
        let difference = self.difference(other, 1.0);
        assert!(
            difference < 0.005,
            "{what}: {:.1}% of the ink differs; {:?}, {:?}",
            difference * 100.0,
            self.ink(),
            other.ink()
        );
    }

    /// How many inked pixels lack a match, and how many there are.
    fn unmatched(&self, other: &Self, shift: (isize, isize), reach: isize) -> (usize, usize) {
        let (mut missing, mut inked) = (0, 0);
        let pixels = self
            .inked_rows()
            .flat_map(|(y, row)| row.iter().enumerate().map(move |(x, &pixel)| (x, y, pixel)));
        for (x, y, pixel) in pixels.filter(|(.., pixel)| *pixel != [255; 3]) {
            let (x, y) = (x as isize + shift.0, y as isize + shift.1);
            let mut around =
                (-reach..=reach).flat_map(|dy| (-reach..=reach).map(move |dx| (x + dx, y + dy)));
            let matches = |(x, y)| alike(pixel, other.pixel(x, y));
            inked += 1;
            missing += usize::from(!matches((x, y)) && !around.any(matches));
        }
        (missing, inked)
    }

    fn pixel(&self, x: isize, y: isize) -> [u8; 3] {
        let inside =
            (0..self.width as isize).contains(&x) && (0..self.height as isize).contains(&y);
        if inside { self.pixels[y as usize * self.width + x as usize] } else { [255; 3] }
    }
}

fn alike(first: [u8; 3], second: [u8; 3]) -> bool {
    (0..3).all(|channel| first[channel].abs_diff(second[channel]) <= COLOR_SLACK)
}
