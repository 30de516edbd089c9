//! Mends RaTeX's roots: a long index overprints the sign, and the sign stops growing at three ems.

use ratex_layout::layout_box::{BoxContent, LayoutBox, VBoxChildKind};
use ratex_types::path_command::PathCommand;

/// How far, in ems, an index reaches over the sign in TeX, and where on it RaTeX starts the index.
const INDEX_END: f64 = 10.0 / 18.0;
const INDEX_START: f64 = 5.0 / 18.0;
/// How much more room than TeX does RaTeX leave before a root with an index.
pub(super) const INDEX_SURPLUS: f64 = 0.05 + INDEX_START;
/// The height of the largest sign in the fonts.
const TALLEST_SIGN: f64 = 3.0;

pub(super) fn mend(tree: &mut LayoutBox) {
    children(&mut tree.content).into_iter().for_each(mend);
    let BoxContent::Radical {
        body,
        index,
        index_offset,
        index_scale,
        rule_thickness,
        inner_height,
    } = &mut tree.content
    else {
        return;
    };
    if let Some(index) = index {
        let lead = (INDEX_END - INDEX_START) / *index_scale - index.width;
        **index = holding(BoxContent::HBox(vec![LayoutBox::new_kern(lead), (**index).clone()]));
    }
    if *inner_height <= TALLEST_SIGN {
        return;
    }
    let top = *rule_thickness - tree.height;
    let sign = tall_sign(tree.width - *index_offset, top, top + *inner_height, *rule_thickness);
    let mut parts = vec![
        LayoutBox::new_kern(*index_offset),
        LayoutBox {
            color: tree.color,
            ..holding(BoxContent::SvgPath { commands: sign, fill: true })
        },
        LayoutBox::new_kern(INDEX_START),
    ];
    if let Some(index) = index.take() {
        let body = Box::new(holding(BoxContent::Scaled { body: index, child_scale: *index_scale }));
        parts.push(holding(BoxContent::RaiseBox { body, shift: 0.6 * (tree.height - tree.depth) }));
    }
    parts.push(LayoutBox::new_kern(tree.width - *index_offset - INDEX_START - body.width));
    parts.push((**body).clone());
    tree.content = BoxContent::HBox(parts);
}

/// A box that takes no room.
fn holding(content: BoxContent) -> LayoutBox {
    LayoutBox { content, ..LayoutBox::new_empty() }
}

/// The outline of a sign with an upright stem, and of its bar. Here y is down from the baseline.
fn tall_sign(width: f64, top: f64, bottom: f64, rule: f64) -> Vec<PathCommand> {
    const STEM: f64 = 0.7;
    let corners = [
        (0.33, bottom - 1.25),
        (STEM, bottom - 0.24),
        (STEM, top),
        (width, top),
        (width, top + rule),
        (STEM + rule, top + rule),
        (STEM + rule, bottom),
        (STEM, bottom),
        (0.255, bottom - 1.11),
        (0.135, bottom - 0.96),
    ];
    let start = PathCommand::MoveTo { x: 0.11, y: bottom - 0.98 };
    [start]
        .into_iter()
        .chain(corners.map(|(x, y)| PathCommand::LineTo { x, y }))
        .chain([PathCommand::Close])
        .collect()
}

fn children(content: &mut BoxContent) -> Vec<&mut LayoutBox> {
    use BoxContent::*;
    match content {
        HBox(parts) => parts.iter_mut().collect(),
        VBox(parts) => {
            let boxes = parts.iter_mut().filter_map(|part| match &mut part.kind {
                VBoxChildKind::Box(inner) => Some(&mut **inner),
                VBoxChildKind::Kern(_) => None,
            });
            boxes.collect()
        }
        Array { cells, .. } => cells.iter_mut().flatten().collect(),
        Fraction { numer, denom, .. } => vec![numer, denom],
        SupSub { base, sup, sub, .. } | OpLimits { base, sup, sub, .. } => {
            [Some(&mut **base), sup.as_deref_mut(), sub.as_deref_mut()]
                .into_iter()
                .flatten()
                .collect()
        }
        Radical { body, index, .. } => {
            [&mut **body].into_iter().chain(index.as_deref_mut()).collect()
        }
        Accent { base: body, .. }
        | LeftRight { inner: body, .. }
        | Framed { body, .. }
        | RaiseBox { body, .. }
        | Scaled { body, .. }
        | Angl { body, .. }
        | Overline { body, .. }
        | Underline { body, .. } => vec![body],
        _ => Vec::new(),
    }
}
