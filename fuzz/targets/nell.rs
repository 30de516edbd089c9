//! Fuzzes the nell interpreter and every output.
#![no_main]

figsplice_fuzz::target!(picture, figsplice::Language::Nell);
