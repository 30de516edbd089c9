//! Links release binaries statically on GNU/Linux, where that works.
//!
//! Loading shared libraries takes a third of the time of a small figure. rustc's own switch,
//! `crt-static`, cannot be set by a package, so the linker is shown the archives instead.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

/// Stands in for each shared library that the standard library asks for.
const ARCHIVES: &str = "GROUP(-l:libm.a -l:libc.a -l:libgcc_eh.a -l:libgcc.a)";

/// Uses mathematics, a thread and unwinding, which are what a bad static link breaks.
const PROBE: &str = "fn main() {
    let sine = (std::env::args().count() as f64).sin();
    assert!(std::thread::spawn(move || std::panic::resume_unwind(Box::new(sine))).join().is_err());
}";

pub fn prefer_static(folder: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=FIGSPLICE_DYNAMIC");
    let setting = |name| env::var(name).unwrap_or_default();
    let is_plain_native_release = setting("PROFILE") == "release"
        && setting("TARGET").ends_with("linux-gnu")
        && setting("TARGET") == setting("HOST")
        && ["FIGSPLICE_DYNAMIC", "CARGO_ENCODED_RUSTFLAGS", "RUSTC_LINKER"]
            .iter()
            .all(|name| setting(name).is_empty());
    if !is_plain_native_release {
        return Ok(());
    }
    for library in ["libc.so", "libm.so", "libgcc_s.so"] {
        fs::write(folder.join(library), ARCHIVES)?;
    }
    fs::write(folder.join("probe.rs"), PROBE)?;
    let flags = [format!("-L{}", folder.display()), "-static-pie".into()];
    let mut compile = Command::new(setting("RUSTC"));
    compile
        .current_dir(folder)
        .arg("probe.rs")
        .args(flags.iter().map(|flag| format!("-Clink-arg={flag}")));
    let succeeds = |command: &mut Command| command.output().is_ok_and(|run| run.status.success());
    if succeeds(&mut compile) && succeeds(&mut Command::new(folder.join("probe"))) {
        flags.iter().for_each(|flag| println!("cargo::rustc-link-arg-bins={flag}"));
    }
    Ok(())
}
