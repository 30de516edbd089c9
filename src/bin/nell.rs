//! The `nell` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::nell::nell_main()
}
