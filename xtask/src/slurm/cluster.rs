//! munged, slurmctld and slurmd with a folder, a key and ports of their own.

use std::{
    env,
    ffi::OsStr,
    fs, io,
    path::{Path, PathBuf},
    process::Command,
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, ensure};

use super::host;
use crate::process::output;

/// In the order in which they stop.
const DAEMONS: [&str; 3] = ["slurmd", "slurmctld", "munged"];

/// How the variables begin that send Slurm's commands elsewhere, or filter what they see.
const SETTINGS: [&str; 5] = ["SLURM_", "SBATCH_", "SCANCEL_", "SINFO_", "SQUEUE_"];

pub struct Cluster {
    dir: PathBuf,
}

impl Cluster {
    pub fn new() -> Self {
        // The path of munge's socket must be short, which one in the checkout need not be.
        Self { dir: "/run/fv-slurm".into() }
    }

    pub fn conf(&self) -> PathBuf {
        self.dir.join("slurm.conf")
    }

    /// A command that talks to this cluster and no other. Without `SLURM_CONF`, Slurm's programs
    /// use the machine's own cluster, or ask DNS for a controller.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        for (name, _) in env::vars_os() {
            if SETTINGS.iter().any(|start| name.to_string_lossy().starts_with(start)) {
                command.env_remove(name);
            }
        }
        command.env("SLURM_CONF", self.conf());
        command
    }

    /// The id and state of each job that `squeue` shows.
    pub fn queue(&self) -> anyhow::Result<String> {
        output(self.command("squeue").args(["--noheader", "--array", "--format=%i %T"]))
    }

    pub fn start(&self) -> anyhow::Result<()> {
        let running = DAEMONS.iter().any(|daemon| self.pid(daemon).is_some());
        ensure!(!running, "the cluster is running; `cargo xtask slurm stop` stops it");
        let host = host::short_name_on_loopback()?;
        remove_folder(&self.dir).context("starting Slurm needs root")?;
        fs::create_dir(&self.dir).context("starting Slurm needs root")?;
        self.launch(&host).inspect_err(|_| self.stop_after_failure())
    }

    fn launch(&self, host: &str) -> anyhow::Result<()> {
        let dir = self.dir.display();
        let cores = thread::available_parallelism()?;
        let conf = format!(
            "ClusterName=fv\nSlurmctldHost={host}(127.0.0.1)\nSlurmctldPort=16817\n\
             SlurmdPort=16818\nCommunicationParameters=NoCtldInAddrAny,NoInAddrAny\n\
             SlurmUser=root\nAuthType=auth/munge\nAuthInfo=socket={dir}/munge.socket\n\
             ProctrackType=proctrack/linuxproc\nTaskPlugin=task/none\nMpiDefault=none\n\
             SelectType=select/cons_tres\nSelectTypeParameters=CR_CPU\nReturnToService=2\n\
             SchedulerParameters=batch_sched_delay=0,sched_interval=1\nMailProg=/bin/true\n\
             SlurmdParameters=config_overrides\n\
             StateSaveLocation={dir}/state\nSlurmdSpoolDir={SPOOL}\n\
             SlurmctldPidFile={dir}/slurmctld.pid\nSlurmdPidFile={dir}/slurmd.pid\n\
             SlurmctldLogFile={dir}/slurmctld.log\nSlurmdLogFile={dir}/slurmd.log\n\
             NodeName={host} NodeAddr=127.0.0.1 CPUs={cores}\n\
             PartitionName=local Nodes={host} Default=YES State=UP\n"
        );
        fs::write(self.conf(), conf)?;
        output(self.command("mungekey").arg(format!("--keyfile={dir}/munge.key")))?;
        let files = [("key", "munge.key"), ("pid", "munged.pid"), ("log", "munged.log")];
        let files = files.map(|(kind, name)| format!("--{kind}-file={dir}/{name}"));
        let more =
            [format!("--seed-file={dir}/munge.seed"), format!("--socket={dir}/munge.socket")];
        output(self.command("munged").args(files).args(more))?;
        output(&mut self.command("slurmctld"))?;
        output(&mut self.command("slurmd"))?;
        wait_for(&format!("an idle node; see the logs in {dir}"), || {
            let states = self.command("sinfo").args(["--noheader", "--format=%T"]).output()?;
            Ok(states.stdout.trim_ascii() == b"idle")
        })
    }

    pub fn stop(&self) -> anyhow::Result<()> {
        // Each step is tried, whatever became of those before it.
        let mut steps = vec![self.cancel_jobs()];
        steps.extend(DAEMONS.map(|daemon| self.stop_daemon(daemon)));
        steps.push(remove_folder(Path::new(SPOOL)));
        let errors = steps.into_iter().filter_map(Result::err);
        let errors = Vec::from_iter(errors.map(|error| format!("{error:#}")));
        ensure!(errors.is_empty(), "the cluster did not stop cleanly: {}", errors.join("; "));
        Ok(())
    }

    /// [`stop`](Self::stop), for a caller that has an error of its own to return.
    pub fn stop_after_failure(&self) {
        if let Err(error) = self.stop() {
            eprintln!("warning: {error:#}");
        }
    }

    fn cancel_jobs(&self) -> anyhow::Result<()> {
        if self.pid("slurmctld").is_none() {
            return Ok(());
        }
        output(self.command("scancel").arg("--partition=local"))?;
        wait_for("jobs to end", || Ok(self.queue()?.is_empty()))
    }

    fn stop_daemon(&self, daemon: &str) -> anyhow::Result<()> {
        let Some(pid) = self.pid(daemon) else { return Ok(()) };
        output(Command::new("sh").args(["-c", &format!("kill {pid}")]))?;
        wait_for(&format!("{daemon} to stop"), || Ok(self.pid(daemon).is_none()))
    }

    /// The process in a daemon's pid file, if it is alive and still is that daemon.
    fn pid(&self, daemon: &str) -> Option<u32> {
        let pid = fs::read_to_string(self.dir.join(format!("{daemon}.pid"))).ok()?;
        let pid = pid.trim().parse().ok()?;
        let program = fs::read_link(format!("/proc/{pid}/exe")).ok()?;
        // Debian names the programs like `slurmd-wlm`.
        program.file_name()?.to_str()?.starts_with(daemon).then_some(pid)
    }
}

/// Job scripts run from here, which they may not do under /run.
const SPOOL: &str = "/var/spool/fv-slurmd";

/// Removes a folder, which need not exist.
fn remove_folder(folder: &Path) -> anyhow::Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed.with_context(|| format!("cannot remove {}", folder.display())),
    }
}

/// Polls for up to five minutes.
pub fn wait_for(what: &str, mut ready: impl FnMut() -> anyhow::Result<bool>) -> anyhow::Result<()> {
    let deadline = Instant::now() + Duration::from_secs(300);
    while !ready()? {
        ensure!(Instant::now() < deadline, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(100));
    }
    Ok(())
}
