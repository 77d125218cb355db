//! `cargo xtask install-check`: `fv` must work when installed away from the checkout.

use std::{
    fs,
    path::Path,
    process::{Command, ExitCode},
};

use anyhow::{Context, ensure};

use crate::process::{cargo, output, root};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Install unoptimised builds, which compile sooner
    #[arg(long)]
    debug: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    let install = |name: &str| {
        let mut cargo = cargo();
        cargo.current_dir(scratch).args(["install", "--quiet", "--root"]).arg(scratch.join(name));
        // Both installs, and later checks, share the builds of other people's crates.
        cargo.arg("--target-dir").arg(root().join("target/install-check"));
        if args.debug {
            cargo.args(["--debug", "--config=profile.dev.opt-level=0"]);
            cargo.arg("--config=profile.dev.debug=false");
        }
        cargo
    };

    let head = output(Command::new("git").current_dir(root()).args(["rev-parse", "HEAD"]))?;
    let url = format!("file://{}", root().display());
    output(install("git").args(["--locked", "--git", &url, "--rev", head.trim(), "fv-cli"]))?;
    exercise(&scratch.join("git"))?;
    println!("ok: installed from git (the last commit), fv evolves, searches and sweeps");

    let unpacked = unpack_crates(scratch)?;
    let mut from_crates = install("crates");
    for (name, path) in &unpacked {
        if name == "fv-cli" {
            from_crates.args(["--path", path]);
        } else {
            from_crates.arg(format!("--config=patch.crates-io.{name}.path={path:?}"));
        }
    }
    output(&mut from_crates)?;
    exercise(&scratch.join("crates"))?;
    println!("ok: installed from {} packaged crates, fv does the same", unpacked.len());
    Ok(ExitCode::SUCCESS)
}

/// Packages the workspace and unpacks each crate: its name and its folder.
fn unpack_crates(scratch: &Path) -> anyhow::Result<Vec<(String, String)>> {
    let target = scratch.join("target");
    let package =
        "package --quiet --workspace --exclude xtask --exclude fv-python --no-verify --allow-dirty";
    output(cargo().args(package.split(' ')).arg("--target-dir").arg(&target))?;
    let ending = concat!("-", env!("CARGO_PKG_VERSION"));
    let mut unpacked = Vec::new();
    for entry in fs::read_dir(target.join("package"))? {
        let archive = entry?.path();
        let file = archive.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = file.strip_suffix(".crate").and_then(|stem| stem.strip_suffix(ending)) {
            output(Command::new("tar").current_dir(scratch).arg("-xzmf").arg(&archive))?;
            unpacked.push((name.to_owned(), format!("{}/{name}{ending}", scratch.display())));
        }
    }
    Ok(unpacked)
}

/// Uses the `fv` that is installed under `home`, from that folder.
fn exercise(home: &Path) -> anyhow::Result<()> {
    let fv = |arguments: &str| {
        output(Command::new(home.join("bin/fv")).current_dir(home).args(arguments.split(' ')))
    };
    for command in ["evolve -n 5 --evaluations 20000", "search -n 5 --time-limit 2"] {
        let reply = fv(&format!("{command} --seed 1 --json"))?;
        let found = [r#""five_valued":true"#, r#""nonlinearity":12"#];
        ensure!(found.iter().all(|field| reply.contains(field)), "fv {command} printed: {reply}");
    }
    fv("sweep paper --out paper --runs 1 --evaluations 100")?;
    let rows = fs::read_to_string(home.join("paper/runs.csv"))?.lines().count() - 1;
    ensure!(rows == 72, "the paper's sweep has {rows} cells, not 72");
    fs::metadata(home.join("paper/report.html")).map(drop).context("the sweep wrote no report")
}
