//! The `euktopdf` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::euktex::euktopdf_main()
}
