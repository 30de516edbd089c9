//! LaTeX documents.
