//! The `fv` command as a function: arguments in, text out.
//!
//! ```
//! assert_eq!(fv_cli::run(["fv", "--version"]), std::process::ExitCode::SUCCESS);
//! ```

mod commands;
mod function;
mod input;
mod terminal;

use std::{ffi::OsString, io, process::ExitCode};

use clap::Parser;
use simd_lanes::{Level, Simd};

/// Find, check and study balanced Boolean functions with five-valued Walsh spectra.
#[derive(Debug, Parser)]
#[command(name = "fv", version, propagate_version = true)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Force an instruction set: avx512, avx2, neon or portable. Results do not depend on it
    #[arg(long, global = true, env = "FV_SIMD", value_name = "LEVEL", value_parser = parse_simd)]
    #[arg(help_heading = "Global options")]
    simd: Option<Simd>,

    /// Log what is being done to standard error
    #[arg(short, long, global = true, help_heading = "Global options")]
    verbose: bool,
}

fn parse_simd(text: &str) -> Result<Simd, simd_lanes::LevelError> {
    Simd::new(text.parse::<Level>()?)
}

/// Runs `fv` with these arguments, the first being the program's name.
///
/// The exit code is 0 on success, 1 on an error, 2 for arguments that do not parse, and 130 after
/// Ctrl-C.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let cli = match Cli::try_parse_from(args) {
        Ok(cli) => cli,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
        }
    };
    terminal::start_logging(cli.verbose);
    if let Some(simd) = cli.simd {
        simd.force();
    }
    tracing::debug!("SIMD level: {}", Simd::current().level());
    match cli.command.run(&mut io::stdout().lock()) {
        Ok(()) if terminal::was_interrupted() => ExitCode::from(130),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::note(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
