//! Fuzzes the troff scanner.
#![no_main]

figsplice_fuzz::target!(document, figsplice::Host::Troff);
