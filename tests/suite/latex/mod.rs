//! Tests of latex.
