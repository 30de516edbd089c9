//! The `figsplice` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::figsplice::main()
}
