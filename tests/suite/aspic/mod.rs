//! Tests of aspic.
