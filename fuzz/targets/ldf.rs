//! Fuzzes the 3dldf interpreter and every output.
#![no_main]

figsplice_fuzz::target!(picture, figsplice::Language::Ldf);
