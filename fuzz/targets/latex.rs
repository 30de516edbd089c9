//! Fuzzes the latex scanner.
#![no_main]

figsplice_fuzz::target!(document, figsplice::Host::Latex);
