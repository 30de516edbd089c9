//! The `euktoeps` command.

fn main() -> std::process::ExitCode {
    figsplice::cli::euktex::euktoeps_main()
}
