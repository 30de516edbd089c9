//! Pictures whose geometry is known.
