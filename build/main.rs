//! The build script: makes the tables of font metrics, and gathers the bundled fonts.

mod fonts;
mod metrics;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    metrics::write_tables(&folder)?;
    fonts::copy_to(&folder)
}
