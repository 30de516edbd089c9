//! Not built yet.

pub fn nell_command() -> clap::Command {
    clap::Command::new("nell")
}

pub fn nell_main() -> std::process::ExitCode {
    2.into()
}

pub fn nellsvg_command() -> clap::Command {
    clap::Command::new("nellsvg")
}

pub fn nellsvg_main() -> std::process::ExitCode {
    2.into()
}
