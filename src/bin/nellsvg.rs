//! The `nellsvg` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::nell::nellsvg_main()
}
