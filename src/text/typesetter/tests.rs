//! What the typesetter makes of labels.
