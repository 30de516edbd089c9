//! Fuzzes the markdown scanner.
#![no_main]

figsplice_fuzz::target!(document, figsplice::Host::Markdown);
