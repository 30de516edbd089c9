//! Not built yet.

pub fn eukleides_command() -> clap::Command {
    clap::Command::new("eukleides")
}

pub fn eukleides_main() -> std::process::ExitCode {
    2.into()
}

pub fn euktopst_command() -> clap::Command {
    clap::Command::new("euktopst")
}

pub fn euktopst_main() -> std::process::ExitCode {
    2.into()
}
