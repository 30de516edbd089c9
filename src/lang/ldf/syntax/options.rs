//! The option words of every command and builtin, as rows of one table.

/// What follows an option word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Number,
    /// A number above 0.
    Positive,
    /// A number that is rounded, and must be at least this.
    Count(u8),
    Point,
    /// Perhaps a number, and then a point.
    NumberedPoint,
    /// One of the words that the shape lists.
    TypeWord,
    /// Something that the reference page describes so.
    Other(&'static str),
}

pub struct OptionRow {
    pub option: With,
    /// Messages use the first.
    pub spellings: &'static [&'static str],
    pub takes: Takes,
    /// For the reference page.
    #[cfg(test)]
    pub summary: &'static str,
}

macro_rules! options {
    ($($option:ident, $($spelling:literal)|+, $takes:expr, $summary:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum With {
            $($option),*
        }

        /// In the order of the enum.
        pub const OPTIONS: &[OptionRow] = {
            use Takes::*;
            &[$(OptionRow {
                option: With::$option,
                spellings: &[$($spelling),+],
                takes: $takes,
                #[cfg(test)]
                summary: $summary,
            }),*]
        };
    };
}

options! {
    Color, "with_color" | "with_color_vector", Other("colours"), "Of both the outline and the inside.";
    DrawColor, "with_draw_color" | "with_draw_color_vector", Other("colours"), "Of the outline.";
    FillColor, "with_fill_color" | "with_fill_color_vector", Other("colours"), "Of the inside.";
    TextColor, "with_text_color", Other("color"), "Of a label's text.";
    DotColor, "with_dot_color", Other("color"), "Of a label's dot.";
    Pen, "with_pen", Other("pen"), "Instead of the one picked up.";
    Dashed, "dashed", Other("dash_pattern"), "Instead of the one picked up.";
    OnPicture, "on_picture", Other("picture variable"), "Instead of `current_picture`.";

    Projection, "with_projection", Other("projection"), "How a picture is output.";
    Focus, "with_focus", NumberedPoint, "Focus 0 or 1 of an arc. After `output` it takes a `focus`: the eye.";
    Factor, "with_factor", Number, "Scales a parallel projection.";
    NoColors, "with_no_colors", Nothing, "Outputs strokes, dots and labels without their colours.";
    SurfaceHiding, "with_surface_hiding" | "surface_hiding", Nothing, "Leaves out what is hidden.";
    HiddenDashed, "with_hidden_dashed", Nothing, "The same, but draws hidden strokes dashed.";
    Light, "with_light", Point, "The vector towards a light that shades filled faces.";
    MinX, "min_x_proj", Number, "Leaves out shapes that reach further left.";
    MaxX, "max_x_proj", Number, "The same to the right.";
    MinY, "min_y_proj", Number, "The same downwards.";
    MaxY, "max_y_proj", Number, "The same upwards.";
    MinZ, "min_z_proj", Number, "The same towards the eye.";
    MaxZ, "max_z_proj", Number, "The same away from it.";

    Position, "with_position", Point, "Where the eye is.";
    Direction, "with_direction", Point, "The point that a focus or a helix is aimed at. For a cone or cylinder, the vector of its axis.";
    DirectionVector, "with_direction_vector", Point, "The vector of the axis.";
    Distance, "with_distance", Number, "From the eye to the page.";
    Angle, "with_angle", Number, "How far an image is turned, how steep a helix is, or how far an arc goes.";
    StartAngle, "with_start_angle", Number, "Where an arc starts.";
    Axis, "with_axis", Other("axis"), "What `align` aligns with.";

    Center, "with_center", Point, "The origin if not given.";
    Vertex, "with_vertex", Point, "The origin if not given.";
    Normal, "with_normal", Point, "Where the shape's y axis points.";
    Points, "with_points", Other("points"), "The corners, in brackets or as a closed path.";
    Type, "with_type", TypeWord, "Which kind of the shape.";
    Radius, "with_radius", Number, "Half the diameter.";
    Diameter, "with_diameter", Number, "For a net, that of the circle round its first face.";
    StartDiameter, "with_start_diameter", Number, "Of a helix at its first point.";
    SideLength, "with_side_length" | "with_rhombus_side_length", Number, "Of a rhombus.";
    Width, "with_axis_h", Number, "The full length of an ellipse along x.";
    Height, "with_axis_v", Number, "The same along z.";
    AxisX, "with_axis_x", Number, "The full length of a solid along x.";
    AxisY, "with_axis_y", Number, "The same along y; for a cone, of one nap.";
    AxisZ, "with_axis_z", Number, "The same along z.";
    MajorAxis, "with_major_axis_length", Positive, "Between the vertices of a hyperbola.";
    MinorAxis, "with_minor_axis_length", Positive, "Its conjugate axis.";
    Parameter, "with_parameter", Positive, "The P of a parabola or paraboloid.";
    Extent, "with_max_extent" | "with_extent", Positive, "How far an open shape goes along its axis.";
    Cycles, "with_cycles", Positive, "The turns of a helix.";
    HalfWidth, "with_a", Number, "Half the length of a superellipse along x.";
    HalfHeight, "with_b", Number, "The same along z.";
    Beta, "with_beta", Positive, "Its exponent for x.";
    Gamma, "with_gamma", Positive, "Its exponent for z; the same as for x if not given.";
    Superness, "with_superness", Positive, "Sets both exponents, so that the point at 45° is this share of both half lengths.";
    SupernessBeta, "with_superness_beta", Positive, "The same for x alone.";
    SupernessGamma, "with_superness_gamma", Positive, "The same for z alone.";

    Sides, "with_sides", Count(3), "Of a regular polygon.";
    PointCount, "with_point_count", Count(3), "On each circle or ellipse.";
    Resolution, "with_resolution", Count(3), "The steps round a superellipse.";
    PointsPerCycle, "with_points_per_cycle", Count(3), "On each turn of a helix.";
    Increment, "with_increment", Number, "The step in z along a parabola, or in degrees along an arc; the t of a lattice's point.";
    Divisions, "with_divisions", Count(0), "The parts that rings cut a solid into.";
    DivisionsHorizontal, "with_divisions_horizontal", Count(0), "The same for a sphere's level circles. 0 leaves them out.";
    DivisionsVertical, "with_divisions_vertical", Count(0), "The same for its upright circles.";
    DivisionsX, "with_divisions_x", Count(0), "The same along an ellipsoid's x axis.";
    DivisionsY, "with_divisions_y", Count(0), "The same along y.";
    DivisionsZ, "with_divisions_z", Count(0), "The same along z.";

    Half, "with_half", Nothing, "Keeps the first half of a net.";
    StitchLines, "with_stitch_lines", Nothing, "Adds a line to each tab, which is the default.";
    NoStitchLines, "with_no_stitch_lines", Nothing, "Leaves out the stitch lines.";
    StitchDivisions, "with_stitch_divisions", Count(1), "The pieces of each stitch line.";
    NoShift, "with_no_shift", Nothing, "Uses a t above 1 as it is.";
    Tolerance, "with_tolerance", Number, "How far off a point may be.";
    KeepDepth, "with_z", Nothing, "Keeps projected points in their order of depth.";
}
