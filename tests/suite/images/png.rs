//! What only PNG has: pixels, a resolution and a background.

use super::with_aspic;
use crate::support::{RED, Scratch, assert_near};

struct Image {
    info: png::Info<'static>,
    pixels: Vec<u8>,
}

impl Image {
    fn of(scratch: &Scratch, options: &[&str]) -> Self {
        let run =
            scratch.run(&[&["figsplice", "render", "in.euk", "--to", "png"], options].concat());
        let mut reader = png::Decoder::new(std::io::Cursor::new(run.succeeds_quietly().stdout))
            .read_info()
            .unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        Self { info: reader.info().clone(), pixels }
    }

    /// The first and the last pixel of the middle row.
    fn ends(&self) -> [&[u8]; 2] {
        let row = self
            .pixels
            .chunks(self.pixels.len() / self.info.height as usize)
            .nth(self.info.height as usize / 2)
            .unwrap();
        let depth = self.info.bytes_per_pixel();
        [&row[..depth], &row[row.len() - depth..]]
    }
}

/// A frame of two inches by one, whose left half is red.
fn half_red() -> Scratch {
    let scratch = Scratch::new();
    scratch.write(
        "in.euk",
        "box 0, 0, 5.08, 2.54\ndraw [point(-1,-1).point(2.54,-1).point(2.54,4).point(-1,4)] red\n",
    );
    scratch
}

#[test]
fn its_size_follows_from_a_resolution_that_it_records() {
    for (options, dpi) in [(&[][..], 150), (&["dpi=40"], 40)] {
        let info = Image::of(&half_red(), options).info;
        assert_eq!((info.width, info.height), (2 * dpi, dpi));
        let recorded = info.pixel_dims.unwrap();
        assert_eq!((recorded.unit, recorded.yppu), (png::Unit::Meter, recorded.xppu));
        assert_near(f64::from(recorded.xppu) * 0.0254, dpi.into(), 0.02);
    }
}

#[test]
fn its_background_is_white_unless_another_is_chosen() {
    let scratch = half_red();
    let cases: [(&str, [&[u8]; 2]); 4] = [
        ("alt=none", [&RED, &[255, 255, 255]]),
        ("background=#102030", [&RED, &[16, 32, 48]]),
        ("background=yellow", [&RED, &[255, 255, 0]]),
        ("background=transparent", [&[255, 0, 0, 255], &[0, 0, 0, 0]]),
    ];
    for (option, expected) in cases {
        assert_eq!(Image::of(&scratch, &["dpi=20", option]).ends(), expected, "{option}");
    }
}

#[test]
#[ignore = "needs Ghostscript and librsvg"]
fn the_other_images_take_a_background_too() {
    let scratch = half_red();
    for name in ["out.eps", "out.pdf", "out.svg"] {
        scratch
            .run(&["figsplice", "render", "in.euk", "background=blue", "-o", name])
            .succeeds_quietly();
        let page = scratch.page(name);
        assert_eq!(
            [page.color_at(10.0, 36.0), page.color_at(130.0, 36.0)],
            [RED, [0, 0, 255]],
            "{name}"
        );
    }
}

#[test]
fn too_many_pixels_and_wrong_options_are_errors_that_leave_no_file() {
    let scratch = with_aspic("box;\n");
    let cases = [
        ("dpi=90000", "--max-pixels"),
        ("--max-pixels=100", "lower `dpi`"),
        ("dpi=0", "from 1 to"),
        ("background=plaid", "`transparent`"),
        ("lettering=ink", "`outlines` or `text`"),
        ("language=Japanese", "`zh-TW`"),
    ];
    for (option, words) in cases {
        let run =
            scratch.run(&["figsplice", "render", "in.aspic", option, "-o", "out.png"]).says(words);
        assert!(run.status != Some(0) && !scratch.has("out.png"), "{option}");
    }
}
