//! Drawings whose geometry is known.
