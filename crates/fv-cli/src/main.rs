//! The `fv` command.

#[global_allocator]
static ALLOCATOR: fv_cli::ExitWhenFull = fv_cli::ExitWhenFull;

fn main() -> std::process::ExitCode {
    fv_cli::run(std::env::args_os())
}
