//! `fv completions`: a script that completes `fv` in a shell.

use std::io::Write;

use clap_complete::Shell;

#[derive(Debug, clap::Args)]
#[command(after_help = "Install with one of:
  fv completions bash > ~/.local/share/bash-completion/completions/fv
  fv completions zsh > \"${fpath[1]}/_fv\"
  fv completions fish > ~/.config/fish/completions/fv.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args, mut cli: clap::Command, out: &mut dyn Write) -> anyhow::Result<()> {
    // The generator panics when a write fails, as it does on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut cli, "fv", &mut script);
    Ok(out.write_all(&script)?)
}
