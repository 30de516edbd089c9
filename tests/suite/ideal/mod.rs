//! Tests of ideal.
