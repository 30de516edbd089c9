//! The `aspic` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::aspic::main()
}
