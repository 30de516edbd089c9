//! The build script: makes the font tables.

mod fonts;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    fonts::write_tables(&folder)
}
