//! Calling Slurm's commands.

use std::{
    ffi::OsStr,
    fmt,
    io::Write,
    process::{Command, Stdio},
};

use crate::Error;

/// One call of `sbatch`.
pub(crate) struct Batch {
    pub options: Vec<String>,
    pub script: String,
}

impl Batch {
    /// Queues the script and returns the job's id.
    pub fn submit(&self) -> Result<String, Error> {
        let reply = run("sbatch", &self.options, &self.script)?;
        // The reply is `id` or `id;cluster`, and some sites print a banner before it.
        let id = reply.lines().last().and_then(|line| line.trim().split(';').next());
        let id = id.filter(|id| id.parse::<u64>().is_ok()).map(str::to_owned);
        id.ok_or_else(|| Error::Refused("sbatch", format!("no job id in `{}`", reply.trim())))
    }
}

impl fmt::Display for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options: Vec<_> = self.options.iter().map(|option| quote(option)).collect();
        writeln!(f, "sbatch {} <<'END'\n{}END", options.join(" "), self.script)
    }
}

/// Runs a command with this input, and returns its output.
pub(crate) fn run(
    program: &'static str,
    arguments: &[impl AsRef<OsStr>],
    input: &str,
) -> Result<String, Error> {
    let unavailable = |error| Error::Unavailable(program, error);
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(unavailable)?;
    // A command that stops reading has failed, and says why below.
    let _ = child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().map_err(unavailable)?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
    }
    let mut message = String::from_utf8_lossy(&output.stderr).trim().to_owned();
    if message.contains("Invalid job array") {
        message += ". Use fewer --tasks than the MaxArraySize of `scontrol show config`";
    }
    Err(Error::Refused(program, message))
}

/// One word for a POSIX shell.
pub(crate) fn quote(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_=/.,:%".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_shell_reads_back_what_was_quoted() {
        for text in ["", "plain/path-1.x", "it's a \"$HOME\" `x` \\ *\n; é"] {
            let script = format!("printf %s {}", quote(text));
            assert_eq!(run("sh", &["-s"], &script).unwrap(), text);
        }
    }

    #[test]
    fn a_failure_carries_the_message() {
        let error = run("sh", &["-s"], "echo no such partition >&2; exit 1").unwrap_err();
        assert_eq!(error.to_string(), "sh failed: no such partition");
    }
}
