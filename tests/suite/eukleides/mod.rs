//! Tests of eukleides.
