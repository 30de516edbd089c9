//! Lets TeX widen the box of a PGF or PSTricks picture to hold the labels as it has set them.
//!
//! The sides are kept in four global macros, since each label is set inside groups.

use super::label::anchor_shares;
use super::{Origin, Placement};
use crate::figure::{Figure, Item, Label, Rect};
use crate::render::Out;

/// Letters reach a little beyond their boxes. In points.
const MARGIN: f64 = 0.3;

/// Each side's macro, the register in which a label offers a new value, and the test for it.
const SIDES: [(&str, &str, char); 4] = [
    (r"\figspliceLeft", r"\dimen0", '<'),
    (r"\figspliceBottom", r"\dimen2", '<'),
    (r"\figspliceRight", r"\dimen4", '>'),
    (r"\figspliceTop", r"\dimen6", '>'),
];

pub struct Extent {
    origin: Origin,
    geometry: Rect,
    open_clips: usize,
}

impl Extent {
    /// `None` for a figure without labels, whose bounds are exact.
    pub fn of(figure: &Figure) -> Option<Self> {
        figure.labels().next()?;
        Some(Self { origin: Origin::of(figure), geometry: geometry_of(figure), open_clips: 0 })
    }

    /// The box before any label has widened it.
    pub fn geometry(&self) -> Rect {
        self.geometry
    }

    fn sides(&self) -> [f64; 4] {
        let [min, max] = [self.geometry.min, self.geometry.max].map(|at| self.origin.place(at));
        [min.x, min.y, max.x, max.y]
    }

    pub fn start(&self, out: &mut Out) {
        for ((side, ..), value) in SIDES.iter().zip(self.sides()) {
            out.text(r"\gdef").text(side).text("{").number(value).text("bp}");
        }
        out.line(r"\def\figspliceHold{%");
        for (side, register, test) in SIDES {
            writeln!(out, r"\ifdim{register}\string{test}{side}\xdef{side}{{\the{register}}}\fi%");
        }
        out.line("}%");
    }

    /// Must see every item, to know which labels are clipped.
    pub fn follow(&mut self, item: &Item) {
        match item {
            Item::BeginClip(_) => self.open_clips += 1,
            Item::EndClip => self.open_clips -= 1,
            _ => {}
        }
    }

    /// Widens the sides to hold `label`, whose text is in box 0.
    pub fn hold(&self, label: &Label, out: &mut Out) {
        if self.open_clips > 0 {
            return;
        }
        let at = self.origin.place(label.position());
        let turn = Placement::of(label).to_transform();
        let [across, of_height, of_depth] = anchor_shares(label);
        let axes = [(at.x, turn.m11, turn.m21), (at.y, turn.m12, turn.m22)];
        for ((_, register, test), (anchor, along, up)) in SIDES.iter().zip(axes.iter().cycle()) {
            let outward = if *test == '>' { 1.0 } else { -1.0 };
            // The corner of the box that lies furthest out on this side.
            let width = if along * outward > 0.0 { 1.0 - across } else { -across };
            let is_top = up * outward > 0.0;
            let height = if is_top { 1.0 - of_height } else { -of_height };
            let depth = if is_top { -of_depth } else { -1.0 - of_depth };
            out.text(register).text(r"\dimexpr").number(anchor + outward * MARGIN).text("bp");
            for (share, length) in
                [(along * width, r"\wd0"), (up * height, r"\ht0"), (up * depth, r"\dp0")]
            {
                if share.abs() >= 0.001 {
                    out.text(if share > 0.0 { "+" } else { "" }).number(share).text(length);
                }
            }
            out.text(r"\relax");
        }
        out.text(r"\figspliceHold");
    }

    /// Sets box 0, which is as large as the geometry, in a box that reaches to the sides.
    pub fn pad_box(&self, out: &mut Out) {
        let [left, bottom, right, _] = self.sides();
        out.text(r"\leavevmode\hbox{\kern\dimexpr").number(left).text(r"bp-\figspliceLeft\relax");
        out.text(r"\raise\dimexpr").number(bottom).line(r"bp-\figspliceBottom\relax\box0%");
        out.text(r"\kern\dimexpr").number(-right).text(r"bp+\figspliceRight\relax");
        out.line(r"\vrule width0pt height\dimexpr\figspliceTop-\figspliceBottom\relax}%");
    }
}

/// The bounds that do not depend on how the labels are set. Of labels alone, that is their points.
pub(super) fn geometry_of(figure: &Figure) -> Rect {
    let points = || Rect::from_points(figure.labels().map(Label::position));
    figure.bounds_without_labels().unwrap_or_else(points)
}
