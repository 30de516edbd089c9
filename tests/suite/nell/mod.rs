//! Tests of nell.
