//! The transform beside its rivals.

use std::{
    env,
    hint::black_box,
    io::{BufRead, BufReader, Lines, Write},
    process::{Child, ChildStdout, Command, Stdio},
};

use anyhow::{Context, Result};
use boolfn_core::{Spectrum, TruthTable, reference};
use rand::SeedableRng;

use super::{
    header,
    turns::{cpu_seconds, medians},
};

const ROUNDS: usize = 31;

/// A Python process that times `fht-cpu` on request.
struct Fht(Child, Lines<BufReader<ChildStdout>>);

impl Fht {
    /// `None` unless the Python named by `PYTHON`, or else `python3`, has the package.
    fn start() -> Option<Self> {
        let mut python = Command::new(env::var_os("PYTHON").unwrap_or_else(|| "python3".into()));
        python.args(["-c", include_str!("time_fht.py")]).env("OMP_NUM_THREADS", "1");
        python.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = python.spawn().ok()?;
        let mut lines = BufReader::new(child.stdout.take()?).lines();
        lines.next().map(|_ready| Self(child, lines))
    }

    fn seconds(&mut self, n: u32, calls: usize) -> Result<f64> {
        writeln!(self.0.stdin.as_mut().context("no pipe to Python")?, "{n} {calls}")?;
        Ok(self.1.next().context("fht-cpu stopped")??.parse()?)
    }
}

pub fn run() -> Result<()> {
    let mut fht = Fht::start();
    if fht.is_none() {
        eprintln!("fht-cpu is left out; `pip install fht-cpu` adds it");
    }
    header("n | fv, µs | × `fht-cpu` | × `fwht` | × plain");
    let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
    for n in [8, 12, 16, 18, 20, 22] {
        let functions =
            (0..8).map(|_| TruthTable::random(n, rng)).collect::<Result<Vec<_>, _>>()?;
        let (mut spectrum, mut values) = (Spectrum::of(&functions[0]), vec![0_i32; 1 << n]);
        let (calls, slow_calls) = (1 << 25 >> n, 1 << 22 >> n);
        let each = |calls: usize, work: &mut dyn FnMut(&TruthTable)| {
            cpu_seconds(|| functions.iter().cycle().take(calls).for_each(work)) / calls as f64
        };
        let [ours, peer, crate_fwht, plain] = medians(ROUNDS, || {
            let ours = each(calls, &mut |f| black_box(&mut spectrum).recompute(f));
            let peer = fht.as_mut().map_or(Ok(f64::NAN), |fht| fht.seconds(n, calls))?;
            // Zeros stay zeros, so the rivals are timed without unpacking or refilling.
            values.fill(0);
            let crate_fwht =
                each(slow_calls, &mut |_| _ = fwht::fwht_slice(black_box(&mut values[..])));
            let plain = each(slow_calls, &mut |f| reference::walsh_into(f, black_box(&mut values)));
            Ok([ours, peer / calls as f64 / ours, crate_fwht / ours, plain / ours])
        })?;
        let shown = |ratio: f64| if ratio.is_nan() { "–".into() } else { format!("{ratio:.1}") };
        let ratios = [peer, crate_fwht, plain].map(shown).join(" | ");
        println!("| {n} | {:.3} | {ratios} |", 1e6 * ours);
    }
    Ok(())
}
