//! The `euktotex` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::euktex::euktotex_main()
}
