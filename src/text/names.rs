//! The names of the standard PostScript text fonts.
//! The build script makes its tables in this order.

/// For each family: regular, bold, italic and bold italic.
pub const TEXT_FONTS: [[&str; 4]; 9] = [
    ["Times-Roman", "Times-Bold", "Times-Italic", "Times-BoldItalic"],
    ["Helvetica", "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"],
    ["Courier", "Courier-Bold", "Courier-Oblique", "Courier-BoldOblique"],
    [
        "NewCenturySchlbk-Roman",
        "NewCenturySchlbk-Bold",
        "NewCenturySchlbk-Italic",
        "NewCenturySchlbk-BoldItalic",
    ],
    ["Palatino-Roman", "Palatino-Bold", "Palatino-Italic", "Palatino-BoldItalic"],
    ["Bookman-Light", "Bookman-Demi", "Bookman-LightItalic", "Bookman-DemiItalic"],
    ["AvantGarde-Book", "AvantGarde-Demi", "AvantGarde-BookOblique", "AvantGarde-DemiOblique"],
    [
        "Helvetica-Narrow",
        "Helvetica-Narrow-Bold",
        "Helvetica-Narrow-Oblique",
        "Helvetica-Narrow-BoldOblique",
    ],
    ["ZapfChancery-MediumItalic"; 4],
];
