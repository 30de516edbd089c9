//! The `3dldf` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::ldf::main()
}
