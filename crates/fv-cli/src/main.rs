//! The `fv` command.

fn main() -> std::process::ExitCode {
    fv_cli::run(std::env::args_os())
}
