//! The kernels, named `kind/variant/n`. `cargo xtask bench` runs these and prints their ratios.

use std::{hint::black_box, time::Duration};

use bitstring_ga::{BitString, Mutation};
use boolfn_core::{Simd, Spectrum, TruthTable, reference};
use boolfn_objective::{Meter, Objective};
use criterion::{BenchmarkId, Criterion};
use fitness_fivevalued::Fitness;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use sst_engine::Variation;

fn time<R>(c: &mut Criterion, kind: &str, variant: &str, n: u32, mut work: impl FnMut() -> R) {
    c.benchmark_group(kind).bench_function(BenchmarkId::new(variant, n), |b| b.iter(&mut work));
}

fn random_balanced(n: u32, rng: &mut Pcg64Mcg) -> TruthTable {
    loop {
        let mut f = TruthTable::random(n, rng).expect("n is in range");
        f.balance();
        if f.is_balanced() {
            return f;
        }
    }
}

/// A bent function plus a cubic term, balanced: five values for even `n`.
fn five_valued(n: u32) -> TruthTable {
    let cubic = 0b11 | 1 << (n / 2);
    let value = |x: usize| ((x & x >> (n / 2)).count_ones() % 2 == 1) ^ (x & cubic == cubic);
    let mut f = TruthTable::from_fn(n, value).expect("n is in range");
    f.balance();
    assert_eq!((f.is_balanced(), Spectrum::of(&f).distinct_values()), (true, 5));
    f
}

fn transforms_and_scores(c: &mut Criterion, n: u32, rng: &mut Pcg64Mcg) {
    // Many functions in turn, so that the branch predictor cannot learn one.
    let functions: Vec<_> = (0..32).map(|_| random_balanced(n, rng)).collect();
    let (f, mut values) = (&functions[0], vec![0_i32; 1 << n]);
    time(c, "transform", "plain", n, || reference::walsh_into(black_box(f), &mut values));
    for simd in Simd::available() {
        let (mut spectrum, mut turns) = (Spectrum::with_simd(f, simd), functions.iter().cycle());
        let name = simd.level().name();
        time(c, "transform", name, n, || turns.next().map(|f| spectrum.recompute(f)));
    }
    let few = five_valued(n);
    for fitness in [Fitness::F1, Fitness::F2] {
        let (mut meter, mut turns) = (Meter::default(), functions.iter().cycle());
        let mut score = |f: &TruthTable| fitness.tuned_score(&mut meter.of(f));
        time(c, "score", &format!("{fitness}-random"), n, || turns.next().map(&mut score));
        time(c, "score", &format!("{fitness}-five-valued"), n, || score(black_box(&few)));
    }
}

fn operators(c: &mut Criterion, n: u32, rng: &mut Pcg64Mcg) {
    let [a, b, mut child] = [(); 3].map(|()| BitString::random(1 << n, rng));
    for crossover in bitstring_ga::Crossover::ALL {
        let name = format!("bits-{crossover}");
        time(c, "operator", &name, n, || crossover.apply(&a, &b, &mut child, rng));
    }
    for mutation in Mutation::ALL {
        time(c, "operator", &format!("bits-{mutation}"), n, || mutation.apply(&mut child, rng));
    }
    let all = 0..=child.len() - 1;
    time(c, "operator", "bits-shuffle-all", n, || child.shuffle(all.clone(), rng));
    let mut sparse = BitString::from_fn(1 << n, |i| i % 37 == 0);
    time(c, "operator", "bits-shuffle-all-sparse", n, || sparse.shuffle(all.clone(), rng));

    let with = |crossovers| gp_tree::Operators::new(n, 5, gp_tree::Function::ALL, crossovers);
    let mut trees = with(gp_tree::Crossover::ALL).expect("the settings are valid");
    let pool: Vec<_> = (0..501).map(|_| trees.random(rng)).collect();
    let (mut pairs, mut child) = (pool.windows(2).cycle(), pool[0].clone());
    for crossover in gp_tree::Crossover::ALL.chunks(1) {
        let mut one = with(crossover).expect("the settings are valid");
        time(c, "operator", &format!("tree-{}", crossover[0]), n, || {
            pairs.next().map(|pair| one.crossover(&pair[0], &pair[1], &mut child, rng))
        });
    }
    time(c, "operator", "tree-mutation", n, || {
        pairs.next().inspect(|pair| child.clone_from(&pair[0]));
        trees.mutate(&mut child, rng);
    });
}

fn main() {
    let mut c = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(700))
        .sample_size(20)
        .nresamples(2000)
        .configure_from_args();
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for n in [8, 12, 16] {
        transforms_and_scores(&mut c, n, &mut rng);
    }
    operators(&mut c, 16, &mut rng);
    for n in (10..=20).step_by(2) {
        let f = TruthTable::random(n, &mut rng).expect("n is in range");
        let mut spectrum = Spectrum::of(&f);
        time(&mut c, "growth", "transform", n, || spectrum.recompute(black_box(&f)));
    }
}
