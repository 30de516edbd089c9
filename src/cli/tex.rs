//! Not built yet.

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> std::process::ExitCode {
    2.into()
}
