//! How the keywords and signs are spelt, and which words of the original are not supported.

use super::{Command, DrawCommand, Flow, Motion, OPTIONS, Operator, Sort, SpecialForm, Tok};
use crate::lang::ldf::color::Model;
use crate::lang::ldf::space::path::Connector;
use crate::lang::ldf::space::transform::Axis;
use crate::lang::ldf::space::view::Projection;

/// Besides types, option words and builtins. Any underscore may be left out.
pub const KEYWORDS: &[(&str, Tok)] = &[
    ("if", Tok::Flow(Flow::If)),
    ("elseif", Tok::Flow(Flow::ElseIf)),
    ("else", Tok::Flow(Flow::Else)),
    ("fi", Tok::Flow(Flow::Fi)),
    ("for", Tok::Flow(Flow::For)),
    ("for_suffixes", Tok::Flow(Flow::ForSuffixes)),
    ("forever", Tok::Flow(Flow::Forever)),
    ("upto", Tok::Flow(Flow::Upto)),
    ("downto", Tok::Flow(Flow::Downto)),
    ("step", Tok::Flow(Flow::Step)),
    ("until", Tok::Flow(Flow::Until)),
    ("endfor", Tok::Flow(Flow::EndFor)),
    ("end_for", Tok::Flow(Flow::EndFor)),
    ("exit_if", Tok::Flow(Flow::ExitIf)),
    ("exit_unless", Tok::Flow(Flow::ExitUnless)),
    ("def", Tok::Flow(Flow::Def)),
    ("enddef", Tok::Flow(Flow::EndDef)),
    ("begingroup", Tok::Flow(Flow::BeginGroup)),
    ("begin_group", Tok::Flow(Flow::BeginGroup)),
    ("endgroup", Tok::Flow(Flow::EndGroup)),
    ("end_group", Tok::Flow(Flow::EndGroup)),
    ("input", Tok::Flow(Flow::Input)),
    ("end_input", Tok::Flow(Flow::EndInput)),
    ("scantokens", Tok::Flow(Flow::ScanTokens)),
    ("end", Tok::Flow(Flow::End)),
    ("set", Tok::Command(Command::Set)),
    ("clear", Tok::Command(Command::Clear)),
    ("clear_connectors", Tok::Command(Command::ClearConnectors)),
    ("pop_back", Tok::Command(Command::PopBack)),
    ("let", Tok::Command(Command::Let)),
    ("pause", Tok::Command(Command::Pause)),
    ("kill_labels", Tok::Command(Command::KillLabels)),
    ("pickup", Tok::Command(Command::Pickup)),
    ("drop_pen", Tok::Command(Command::DropPen)),
    ("drop_dash_pattern", Tok::Command(Command::DropDashPattern)),
    ("drop_color", Tok::Command(Command::DropColor)),
    ("label", Tok::Command(Command::Label)),
    ("dotlabel", Tok::Command(Command::DotLabel)),
    ("draw_lattice", Tok::Command(Command::DrawLattice)),
    ("label_lattice", Tok::Command(Command::LabelLattice)),
    ("dotlabel_lattice", Tok::Command(Command::DotLabelLattice)),
    ("beginfig", Tok::Command(Command::BeginFigure)),
    ("endfig", Tok::Command(Command::EndFigure)),
    ("output", Tok::Command(Command::Output)),
    ("clip_to", Tok::Command(Command::ClipTo)),
    ("verbatim_metapost", Tok::Command(Command::VerbatimMetaPost)),
    ("verbatim_tex", Tok::Command(Command::VerbatimTex)),
    ("verbatim_metafont", Tok::Command(Command::VerbatimMetafont)),
    ("show", Tok::Command(Command::Show)),
    ("message", Tok::Command(Command::Message)),
    ("errmessage", Tok::Command(Command::Message)),
    ("draw", Tok::Draw(DrawCommand::Draw)),
    ("drawarrow", Tok::Draw(DrawCommand::DrawArrow)),
    ("drawdblarrow", Tok::Draw(DrawCommand::DrawDoubleArrow)),
    ("fill", Tok::Draw(DrawCommand::Fill)),
    ("filldraw", Tok::Draw(DrawCommand::FillDraw)),
    ("undraw", Tok::Draw(DrawCommand::Undraw)),
    ("unfill", Tok::Draw(DrawCommand::Unfill)),
    ("unfilldraw", Tok::Draw(DrawCommand::UnfillDraw)),
    ("drawdot", Tok::Draw(DrawCommand::DrawDot)),
    ("undrawdot", Tok::Draw(DrawCommand::UndrawDot)),
    ("shifted", Tok::Transformer(Motion::Shift)),
    ("scaled", Tok::Transformer(Motion::Scale)),
    ("rotated", Tok::Transformer(Motion::Rotate)),
    ("xshifted", Tok::Transformer(Motion::ShiftAlong(Axis::X))),
    ("yshifted", Tok::Transformer(Motion::ShiftAlong(Axis::Y))),
    ("zshifted", Tok::Transformer(Motion::ShiftAlong(Axis::Z))),
    ("xscaled", Tok::Transformer(Motion::ScaleAlong(Axis::X))),
    ("yscaled", Tok::Transformer(Motion::ScaleAlong(Axis::Y))),
    ("zscaled", Tok::Transformer(Motion::ScaleAlong(Axis::Z))),
    ("sheared", Tok::Transformer(Motion::Shear)),
    ("rotated_around", Tok::Transformer(Motion::RotateAround)),
    ("transformed", Tok::Transformer(Motion::Transform)),
    ("reflected_in", Tok::Transformer(Motion::Reflect)),
    ("shift", Tok::Mover(Motion::Shift)),
    ("scale", Tok::Mover(Motion::Scale)),
    ("rotate", Tok::Mover(Motion::Rotate)),
    ("xshift", Tok::Mover(Motion::ShiftAlong(Axis::X))),
    ("yshift", Tok::Mover(Motion::ShiftAlong(Axis::Y))),
    ("zshift", Tok::Mover(Motion::ShiftAlong(Axis::Z))),
    ("xscale", Tok::Mover(Motion::ScaleAlong(Axis::X))),
    ("yscale", Tok::Mover(Motion::ScaleAlong(Axis::Y))),
    ("zscale", Tok::Mover(Motion::ScaleAlong(Axis::Z))),
    ("shear", Tok::Mover(Motion::Shear)),
    ("rotate_around", Tok::Mover(Motion::RotateAround)),
    ("not", Tok::Form(SpecialForm::Not)),
    ("decimal", Tok::Form(SpecialForm::Decimal)),
    ("is_known", Tok::Form(SpecialForm::IsKnown)),
    ("is_unknown", Tok::Form(SpecialForm::IsUnknown)),
    ("max", Tok::Form(SpecialForm::Max)),
    ("min", Tok::Form(SpecialForm::Min)),
    ("mediate", Tok::Form(SpecialForm::Mediate)),
    ("subpath", Tok::Form(SpecialForm::Subpath)),
    ("align", Tok::Form(SpecialForm::Align)),
    ("mod", Tok::Operator(Operator::Mod)),
    ("and", Tok::Operator(Operator::And)),
    ("nand", Tok::Operator(Operator::Nand)),
    ("or", Tok::Operator(Operator::Or)),
    ("nor", Tok::Operator(Operator::Nor)),
    ("xor", Tok::Operator(Operator::Xor)),
    ("x_axis", Tok::Axis(Axis::X)),
    ("y_axis", Tok::Axis(Axis::Y)),
    ("z_axis", Tok::Axis(Axis::Z)),
    ("perspective", Tok::Projection(Projection::Perspective)),
    ("parallel_x_y", Tok::Projection(Projection::ParallelXY)),
    ("parallel_x_z", Tok::Projection(Projection::ParallelXZ)),
    ("parallel_z_y", Tok::Projection(Projection::ParallelZY)),
    ("isometric", Tok::Projection(Projection::Isometric)),
    ("no_sort", Tok::Sort(Sort::None)),
    ("min_z_sort", Tok::Sort(Sort::Nearest)),
    ("max_z_sort", Tok::Sort(Sort::Farthest)),
    ("mean_z_sort", Tok::Sort(Sort::Mean)),
    ("rgb", Tok::Model(Model::Rgb)),
    ("cmyk", Tok::Model(Model::Cmyk)),
    ("greyscale", Tok::Model(Model::Gray)),
    ("grayscale", Tok::Model(Model::Gray)),
    ("true", Tok::Boolean(true)),
    ("false", Tok::Boolean(false)),
    ("by", Tok::By),
    ("of", Tok::Of),
    ("cycle", Tok::Cycle),
];

/// A keyword that yields stops being one in a program that uses it as a name, so that adding words
/// to the language breaks no program. Of `KEYWORDS` and the types, these yield.
pub const YIELDING: &str = "\
    xshift yshift zshift xshifted yshifted zshifted perspective is_unknown let pause scantokens \
    draw_lattice label_lattice dotlabel_lattice verbatim_metafont rgb cmyk greyscale grayscale \
    sphere cone cylinder paraboloid helix superellipse arc conic_section_lattice \
    great_rhombicosidodecahedron";

/// Builtins and option words all yield, except these. The list must not grow.
pub const RESERVED: &str = "\
    invert sqrt sind cosd tand arcsind arccosd arctand floor ceiling round magnitude length size \
    is_even is_odd is_valid is_invalid is_cycle xpart ypart zpart red_part green_part blue_part \
    unit_vector inverse reverse last get_last_point get_normal get_plane get_center get_radius \
    get_diameter circumference out_rectangle in_circle out_circle out_cuboid half quarter \
    standardize get_position get_direction get_distance get_point get_vertex get_focus \
    get_rectangle get_reg_polygon get_ellipse dot_product cross_product angle location \
    intersection_point intersection_points intersection with_color with_color_vector \
    with_draw_color with_draw_color_vector with_fill_color with_fill_color_vector with_text_color \
    with_dot_color with_pen dashed on_picture with_projection with_focus with_factor min_x_proj \
    max_x_proj min_y_proj max_y_proj min_z_proj max_z_proj with_axis with_position with_direction \
    with_distance with_angle with_center with_normal with_diameter with_radius with_point_count \
    with_sides with_points with_axis_h with_axis_v with_parameter with_max_extent with_extent \
    with_vertex with_increment with_major_axis_length with_minor_axis_length with_axis_x \
    with_axis_y with_axis_z with_divisions_x with_divisions_y with_divisions_z";

/// A longer sign comes before any that it starts with.
pub const SIGNS: &[(&str, Tok)] = &[
    (";", Tok::Semicolon),
    (",", Tok::Comma),
    ("(", Tok::OpenParen),
    (")", Tok::CloseParen),
    ("[", Tok::OpenBracket),
    ("]", Tok::CloseBracket),
    ("{", Tok::OpenBrace),
    ("}", Tok::CloseBrace),
    (":=", Tok::Assign(None)),
    (":", Tok::Colon),
    ("---", Tok::Connector(Connector::Tense)),
    ("--", Tok::Connector(Connector::Straight)),
    ("...", Tok::Connector(Connector::Bounded)),
    ("..", Tok::Connector(Connector::Curved)),
    ("+=", Tok::Assign(Some(Operator::Plus))),
    ("-=", Tok::Assign(Some(Operator::Minus))),
    ("*=", Tok::Assign(Some(Operator::Times))),
    ("/=", Tok::Assign(Some(Operator::Over))),
    ("+-+", Tok::Operator(Operator::Leg)),
    ("++", Tok::Operator(Operator::Hypotenuse)),
    ("+", Tok::Operator(Operator::Plus)),
    ("-", Tok::Operator(Operator::Minus)),
    ("*", Tok::Operator(Operator::Times)),
    ("/", Tok::Operator(Operator::Over)),
    ("==", Tok::Operator(Operator::Equal)),
    ("<>", Tok::Operator(Operator::Unequal)),
    ("!=", Tok::Operator(Operator::Unequal)),
    ("<=", Tok::Operator(Operator::AtMost)),
    (">=", Tok::Operator(Operator::AtLeast)),
    ("<", Tok::Operator(Operator::Less)),
    (">", Tok::Operator(Operator::Greater)),
    ("&&", Tok::Operator(Operator::And)),
    ("||", Tok::Operator(Operator::Or)),
    ("&", Tok::Operator(Operator::Concatenate)),
    ("=", Tok::Equals),
    ("!", Tok::Form(SpecialForm::Not)),
];

/// What figsplice lacks, and the original's words for it, each with its `unit_`, `is_` and
/// `_vector` forms. None is reserved, so a program may use them as names.
pub const UNSUPPORTED: &[(&str, &str)] = &[
    (
        "astronomy",
        "star stars constellation constellations planet planets get_stars get_constellation \
        get_constellations get_planet get_planets plot_stars",
    ),
    ("database", "database save_to_database get_from_database"),
    ("tracing of glyphs", "glyph get_glyph get_paths resolve"),
    ("METAFONT output", "beginchar endchar"),
    ("calls to other programs", "call_metapost call_tex call_metafont"),
    ("writing of files", "newwrite write openout closeout"),
    (
        "matrices, complex numbers or primes",
        "matrix complex ulong_long get_prime is_prime prime_factors get_real get_imaginary",
    ),
    (
        "such shape",
        "nurb origami_figure rhombic_triacontahedron circular_cone elliptical_cone \
        circular_cylinder elliptical_cylinder elliptical_paraboloid hyperbolic_paraboloid \
        polyhedron_slice ellipse_slice cone_development sphere_development unit_ellipsoid \
        unit_parabola unit_hyperbola unit_cone unit_cylinder unit_paraboloid unit_helix \
        unit_superellipse in_cuboid in_rectangle in_ellipse out_ellipse",
    ),
    ("such option", "suppress with_test cmyk_color"),
];

/// How messages write a keyword or sign. It is empty for a builtin or a type.
pub fn spelling_of(tok: Tok) -> &'static str {
    match tok {
        Tok::With(option) => OPTIONS[option as usize].spellings[0],
        _ => KEYWORDS.iter().chain(SIGNS).find(|(_, known)| *known == tok).map_or("", |row| row.0),
    }
}
