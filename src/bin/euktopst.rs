//! The `euktopst` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::eukleides::euktopst_main()
}
