//! Not built yet.

pub fn euktoeps_command() -> clap::Command {
    clap::Command::new("euktoeps")
}

pub fn euktoeps_main() -> std::process::ExitCode {
    2.into()
}

pub fn euktotex_command() -> clap::Command {
    clap::Command::new("euktotex")
}

pub fn euktotex_main() -> std::process::ExitCode {
    2.into()
}

pub fn euktopdf_command() -> clap::Command {
    clap::Command::new("euktopdf")
}

pub fn euktopdf_main() -> std::process::ExitCode {
    2.into()
}
