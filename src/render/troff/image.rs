//! Includes an image file in a troff document, sized and placed as a drawing would be.

use super::extent::Extent;
use super::frame::{enclose, write_requests};
use super::guard::{Devices, Substitute, guard};
use super::placement::Placement;
use crate::figure::Vector;
use crate::render::{Out, Settings};

/// A kind of file that some of groff's devices can include.
pub struct ImageKind {
    devices: Devices,
    /// The lines that include the file `NAME`.
    lines: &'static str,
}

/// `.PSPIC` knows each device's way. Its line has no width, though, so a display that aligns its
/// lines would move it: there grops is told directly.
pub const EPS_IMAGE: ImageKind = ImageKind {
    devices: Devices::Only { names: &["ps", "dvi", "html"], format: "eps" },
    lines: r".vs \n(0Vu
.nr 0T 0
.if '\*(.T'ps' .nr 0T 1
.if '\n(.z'' .nr 0T 0
.ie \n(0T \{\
.psbb NAME
\*(0A\v'\n(0Hu'\X'ps: import NAME \n[llx] \n[lly] \n[urx] \n[ury] \n(0W \n(0H'\*(0B
.sp -1
.\}
.el \{\
.mk 0K
.sp \n(0Yu-1v
.PSPIC -I \n(0Iu NAME \n(0Wu
.sp \n(0Ku-\n(.du
.\}
",
};

/// `.PDFPIC` would need `groff -U`, only to learn a size that we know.
pub const PDF_IMAGE: ImageKind = ImageKind {
    devices: Devices::Only { names: &["pdf"], format: "pdf" },
    lines: r"\*(0A\X'pdf: pdfpic NAME -L \n(0Wz \n(0Hz'\*(0B
.sp -1
",
};

pub struct Image<'a> {
    pub kind: &'a ImageKind,
    /// Without blanks, quotes or backslashes.
    pub name: &'a str,
    pub size: Vector,
}

impl Image<'_> {
    pub fn include(
        &self,
        placement: &Placement,
        substitute: &Substitute,
        settings: &Settings,
        out: &mut Out,
    ) {
        // Only groff includes images.
        let settings = &Settings { classic: false, ..*settings };
        guard(self.kind.devices, substitute, settings, out, |out| {
            enclose(&Extent::of_image(self.size), placement, settings, out, |out| {
                write_requests(&self.kind.lines.replace("NAME", self.name), settings, out);
            });
        });
    }
}
