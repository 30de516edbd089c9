//! Fuzzes the eukleides interpreter and every output.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| figsplice_fuzz::picture(input, "eukleides"));
