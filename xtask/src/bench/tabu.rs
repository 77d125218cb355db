//! Tabu search at `n = 9`, beside annealing and a loop that is written for this one guide.

use std::hint::black_box;

use anyhow::Result;
use boolfn_core::Simd;
use fv_evolve::{CustomObjective, Encoding, Group, Method, Run, RunSpec};
use orbit_space::OrbitSpace;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::{
    header,
    runs::seconds,
    turns::{cpu_seconds, medians},
};

const N: u32 = 9;
/// The guide is `-sum(max(abs(W) - LIMIT, 0)^2)`.
const LIMIT: i16 = 20;
const EVALUATIONS: u64 = 4_000_000;

pub fn run() -> Result<()> {
    header("Group | Tabu, evaluations a second | × annealing | Hand-written loop | Its lead");
    for group in [Group::Rotation, Group::DihedralBy(3)] {
        let score = CustomObjective::from_expressions("nl", "nl", None)?;
        let mut spec = RunSpec::of(Encoding::Rotation, score, N, 1);
        (spec.algorithm.group, spec.algorithm.method) = (group, Method::Anneal);
        spec.algorithm.evaluations = u64::MAX;
        let mut annealing = Run::new(&spec)?;
        spec.algorithm.method = Method::Tabu;
        spec.algorithm.guide = Some(format!("-sum(max(abs(W) - {LIMIT}, 0)^2)").parse()?);
        let mut tabu = Run::new(&spec)?;
        let space = OrbitSpace::of(&group.group(N, None).map_err(anyhow::Error::msg)?);
        let [rate, over_annealing, by_hand, lead] = medians(9, || {
            let ours = seconds(&mut tabu, EVALUATIONS);
            let annealed = 10.0 * seconds(&mut annealing, EVALUATIONS / 10);
            let written = cpu_seconds(|| {
                black_box(if space.orbits() <= 64 {
                    walk::<64>(&space)
                } else {
                    walk::<128>(&space)
                });
            });
            let rate = |seconds| EVALUATIONS as f64 / seconds;
            Ok([rate(ours), annealed / ours, rate(written), ours / written])
        })?;
        println!("| {group} | {rate:.2e} | {over_annealing:.1} | {by_hand:.2e} | {lead:.2} |");
    }
    Ok(())
}

/// The same walk with nothing general about it: rows of a fixed length, and one pass over each for
/// the guide and the peak together. Returns the lowest peak.
fn walk<const LEN: usize>(space: &OrbitSpace) -> i16 {
    let (count, rng) = (space.orbits(), &mut Pcg64Mcg::seed_from_u64(1));
    let (mut rows, mut halves, mut sizes) = (vec![[0_i16; LEN]; count], [0_i16; LEN], [0_i16; LEN]);
    halves[..count]
        .copy_from_slice(&space.transform(|orbit, line, change| rows[orbit][line] = change));
    sizes.iter_mut().zip(space.lines().iter()).for_each(|(size, line)| *size = line.len() as i16);
    let (mut free_from, mut lowest_peak) = (vec![0; count], i16::MAX);
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for step in 0..EVALUATIONS as usize / count {
                let (mut least, mut chosen) = (i32::MAX, 0);
                for (orbit, row) in rows.iter().enumerate() {
                    let (mut cost, mut peak) = (0, 0);
                    for i in 0..LEN {
                        let half = (halves[i] + row[i]).abs();
                        let excess = (half - LIMIT / 2).max(0);
                        cost += i32::from(excess) * i32::from(excess * sizes[i]);
                        peak = peak.max(half);
                    }
                    lowest_peak = lowest_peak.min(peak);
                    if cost < least && free_from[orbit] <= step {
                        (least, chosen) = (cost, orbit);
                    }
                }
                for (half, change) in halves.iter_mut().zip(&mut rows[chosen]) {
                    (*half, *change) = (*half + *change, -*change);
                }
                free_from[chosen] = step + 1 + rng.random_range(2..=count / 8 + 3);
            }
        },
    );
    lowest_peak
}
