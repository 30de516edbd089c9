//! Fuzzes the eukleides interpreter and every output.
#![no_main]

figsplice_fuzz::target!(picture, figsplice::Language::Eukleides);
