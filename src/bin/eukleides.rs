//! The `eukleides` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::eukleides::eukleides_main()
}
