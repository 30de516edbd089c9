//! The `ideal` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::ideal::main()
}
