//! `cargo xtask slurm`: a one-machine Slurm on loopback, and the test of `fv submit` against it.

mod cluster;
mod host;
mod test;

use std::{env, path::PathBuf, process::ExitCode};

use anyhow::Context;

use self::cluster::Cluster;
use crate::process::{cargo, output, root};

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, clap::Subcommand)]
enum Action {
    /// Install Debian's Slurm and munge, unless they are there
    Install,
    /// Start a private cluster, and print the setting that points Slurm's commands at it
    Start,
    /// Cancel its jobs and stop it
    Stop,
    /// Install, start, put `fv submit` through cancelled, warned and refused jobs, and stop
    Test {
        /// The program to test [default: a release build of this checkout]
        #[arg(long, value_name = "PATH")]
        fv: Option<PathBuf>,
    },
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let cluster = Cluster::new();
    match args.action {
        Action::Install => install(&cluster)?,
        Action::Start => {
            cluster.start()?;
            println!("export SLURM_CONF={}", cluster.conf().display());
        }
        Action::Stop => cluster.stop()?,
        Action::Test { fv } => {
            let fv = fv.map_or_else(build, |path| Ok(std::path::absolute(path)?))?;
            install(&cluster)?;
            cluster.start()?;
            test::run(&cluster, &fv).inspect_err(|_| cluster.stop_after_failure())?;
            cluster.stop()?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn build() -> anyhow::Result<PathBuf> {
    let target = root().join("target");
    output(cargo().args(["build", "--release", "--package=fv-cli", "--target-dir"]).arg(&target))?;
    Ok(target.join("release/fv"))
}

fn install(cluster: &Cluster) -> anyhow::Result<()> {
    // They are looked for and not run: even `sbatch -V` needs a config, and there is none yet.
    let path = env::var_os("PATH").unwrap_or_default();
    let is_there = |program| env::split_paths(&path).any(|folder| folder.join(program).is_file());
    if ["munged", "slurmctld", "slurmd", "sbatch"].into_iter().all(is_there) {
        return Ok(());
    }
    let apt = |arguments: &str| {
        let mut apt = cluster.command("apt-get");
        output(apt.env("DEBIAN_FRONTEND", "noninteractive").args(arguments.split(' ')))
            .context("installing Slurm needs root on Debian or Ubuntu")
    };
    apt("update -qq")?;
    apt("install -qq --no-install-recommends munge slurmctld slurmd slurm-client").map(drop)
}
