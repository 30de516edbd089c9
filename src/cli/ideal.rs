//! Not built yet.

pub fn command() -> clap::Command {
    clap::Command::new("ideal")
}

pub fn main() -> std::process::ExitCode {
    2.into()
}
