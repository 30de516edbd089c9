//! The build script: makes the font tables, and chooses how the commands are linked.

mod fonts;
mod link;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    fonts::write_tables(&folder)?;
    link::prefer_static(&folder)
}
