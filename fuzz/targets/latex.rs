//! Fuzzes the latex scanner.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| figsplice_fuzz::document(input, "latex"));
