//! Tests of ldf.
