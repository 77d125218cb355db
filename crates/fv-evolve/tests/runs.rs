//! Whole runs: what they reach, and that nothing but the spec decides them.

use boolfn_core::Spectrum;
use fitness_fivevalued::{PlainScorer, bounds};
use fv_evolve::{Checkpoint, Encoding, Fitness, Outcome, ResumeError, Run, RunSpec};

fn spec(encoding: Encoding, fitness: Fitness, n: u32, evaluations: u64) -> RunSpec {
    let mut spec = RunSpec::new(encoding, fitness, n, 1);
    spec.algorithm.evaluations = evaluations;
    spec
}

fn finish(mut run: Run) -> Outcome {
    run.advance(u64::MAX);
    run.outcome()
}

/// Whether any of the seeds 1 to 5 reaches `target` within the paper's budget.
fn reaches(encoding: Encoding, fitness: Fitness, n: u32, target: f64) -> bool {
    (1..=5).any(|seed| {
        let mut run = Run::new(&RunSpec::new(encoding, fitness, n, seed)).unwrap();
        while !run.is_finished() && run.best_fitness() < target {
            run.advance(1000);
        }
        run.best_fitness() >= target
    })
}

#[test]
fn every_encoding_solves_five_and_six_variables() {
    // None of the 256 rotation-symmetric functions of five variables is balanced and five-valued.
    for &encoding in Encoding::ALL.iter().filter(|&&encoding| encoding != Encoding::Rotation) {
        for fitness in [Fitness::F1, Fitness::F2] {
            assert!(reaches(encoding, fitness, 5, 12.0), "{encoding} {fitness}");
            assert!(reaches(encoding, fitness, 6, 24.0), "{encoding} {fitness}");
        }
    }
}

#[test]
fn gp_reaches_the_papers_maxima() {
    for (n, target) in [(7, 56.625), (8, 112.968_75), (9, 240.625), (10, 480.984_375)] {
        assert!(reaches(Encoding::Gp, Fitness::F1, n, target), "n = {n}");
    }
}

#[test]
fn f3_with_repair_reaches_the_strict_bound() {
    for n in 5..=14 {
        let mut spec = spec(Encoding::Gp, Fitness::F3, n, 1_000_000);
        spec.algorithm.repair = true;
        let mut run = Run::new(&spec).unwrap();
        while !run.is_finished() && run.best_fitness() <= 1.0 {
            run.advance(1000);
        }
        let outcome = run.outcome();
        assert!(outcome.success_at.is_some() && outcome.function.is_balanced(), "n = {n}");
        assert_eq!(Spectrum::of(&outcome.function).nonlinearity(), bounds::strict_nonlinearity(n));
    }
}

#[test]
fn the_tuned_path_gives_the_plain_paths_run() {
    for &encoding in Encoding::ALL {
        for (&fitness, n) in Fitness::ALL.iter().zip([12, 11, 5, 11, 8, 7]) {
            for repair in [false, true] {
                let mut spec = spec(encoding, fitness, n, 2000);
                (spec.algorithm.population, spec.algorithm.repair) = (40, repair);
                spec.algorithm.cgp_nodes = 40;
                let tuned = Run::new(&spec).unwrap();
                let plain = finish(Run::resume_plainly(tuned.checkpoint()).unwrap());
                let tuned = finish(tuned);
                assert_eq!((&tuned.trace, &tuned.function), (&plain.trace, &plain.function));
                assert_eq!((tuned.computed + tuned.reused, plain.computed), (2000, 2000));

                let f = &tuned.function;
                assert_eq!(PlainScorer::new(fitness).score(f), tuned.fitness, "{spec:?}");
                let success = fitness.is_success(&Spectrum::of(f).histogram(), f.is_balanced());
                assert_eq!(tuned.success_at.is_some(), success);
                if encoding == Encoding::Gp {
                    let tree: gp_tree::Tree = tuned.formula.unwrap().parse().unwrap();
                    assert_eq!(&tree.truth_table(n).unwrap(), f);
                }
            }
        }
    }
}

#[test]
fn a_checkpoint_resumes_to_the_same_outcome() {
    for &encoding in Encoding::ALL {
        let spec = spec(encoding, Fitness::F2, 7, 6000);
        let mut run = Run::new(&spec).unwrap();
        for evaluations in [100, 3000] {
            run.advance(evaluations);
            let text = serde_json::to_string(&run.checkpoint()).unwrap();
            run = Run::resume(serde_json::from_str(&text).unwrap()).unwrap();
        }
        assert_eq!(finish(run), finish(Run::new(&spec).unwrap()));
    }
}

/// Without mutation, three members soon become one and never change again.
fn stuck(seed: u64, restart_every: u64) -> RunSpec {
    let mut spec = spec(Encoding::Gp, Fitness::F1, 7, 20_000);
    (spec.algorithm.population, spec.algorithm.mutation_probability) = (3, 0.0);
    (spec.seed, spec.algorithm.restart_every) = (seed, restart_every);
    spec
}

#[test]
fn restarts_rescue_stuck_runs_and_leave_the_others_alone() {
    let mut rescued = 0;
    for seed in 0..20 {
        let [without, with] = [0, 100].map(|every| finish(Run::new(&stuck(seed, every)).unwrap()));
        assert!(with.success_at.is_some() && with.evaluations == 20_000);
        if without.success_at.is_some_and(|evaluation| evaluation <= 100) {
            assert_eq!(with, without);
        }
        rescued += usize::from(without.success_at.is_none());
    }
    assert!((1..20).contains(&rescued), "{rescued}");
}

#[test]
fn restarts_do_not_depend_on_pauses() {
    let mut spec = spec(Encoding::Tt, Fitness::F1, 8, 500);
    (spec.algorithm.population, spec.algorithm.restart_every) = (10, 50);
    let mut run = Run::new(&spec).unwrap();
    while !run.is_finished() {
        run.advance(0);
        run.advance(1);
        run = Run::resume(run.checkpoint()).unwrap();
    }
    let mut unbroken = Run::new(&spec).unwrap();
    unbroken.advance(u64::MAX);
    assert_eq!(run.checkpoint(), unbroken.checkpoint());
}

/// The file pins the stored format, and with it the generator and every operator.
#[test]
fn version_1_checkpoints_resume() {
    let stored = include_str!("checkpoints-v1.jsonl");
    assert_eq!(stored.lines().count(), 4);
    for line in stored.lines() {
        let run = Run::resume(serde_json::from_str(line).unwrap()).unwrap();
        let fresh = Run::new(run.spec()).unwrap();
        assert_eq!(finish(run), finish(fresh));

        let later = line.replacen(r#""version":1"#, r#""version":3"#, 1);
        let later: Checkpoint = serde_json::from_str(&later).unwrap();
        assert_eq!(Run::resume(later).unwrap_err(), ResumeError::Version(3));
    }
}

#[test]
fn the_steady_state_allocates_only_to_record_improvements() {
    for &encoding in Encoding::ALL {
        for n in [8, 12] {
            let mut run = Run::new(&spec(encoding, Fitness::F1, n, u64::MAX)).unwrap();
            run.advance(20_000);
            let quiet =
                (0..10).any(|_| allocation_counter::measure(|| run.advance(5000)).count_total == 0);
            assert!(quiet, "{encoding} at n = {n} never spent 5000 evaluations without allocating");
        }
    }
}

#[test]
fn bad_settings_name_their_key() {
    type Edit = fn(&mut RunSpec);
    let cases: [(&str, Edit); 13] = [
        ("n", |spec| spec.n = 2),
        ("n", |spec| spec.n = 64),
        ("n", |spec| spec.fitness = Fitness::Bent),
        ("evaluations", |spec| spec.algorithm.evaluations = 0),
        ("population", |spec| spec.algorithm.population = 2),
        ("population", |spec| (spec.n, spec.algorithm.population) = (24, 900_000_000)),
        ("mutation_probability", |spec| spec.algorithm.mutation_probability = 1.1),
        ("max_depth", |spec| spec.algorithm.max_depth = 11),
        ("functions", |spec| spec.algorithm.functions.clear()),
        ("tree_crossovers", |spec| spec.algorithm.tree_crossovers.clear()),
        ("bit_mutations", |spec| spec.algorithm.bit_mutations.clear()),
        ("cgp_nodes", |spec| spec.algorithm.cgp_nodes = 1),
        ("restart_every", |spec| spec.algorithm.restart_every = 500),
    ];
    for (key, edit) in cases {
        let mut spec = spec(Encoding::Tt, Fitness::F1, 7, 10);
        edit(&mut spec);
        assert_eq!(Run::new(&spec).unwrap_err().key, key);
    }
}
