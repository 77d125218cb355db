//! Configs, seeds and shards.

use std::collections::BTreeSet;

use fv_evolve::{Algorithm, Encoding, Fitness};
use fv_sweep::{Cell, Config, Plan, Shard, Sizes};

fn plan(text: &str) -> Plan {
    Config::parse(text).unwrap().plan().unwrap()
}

fn paper() -> Plan {
    plan(Config::PRESETS.iter().find(|preset| preset.0 == "paper").unwrap().1)
}

#[test]
fn the_paper_preset_is_the_papers_experiment() {
    assert_eq!(paper().runs().count(), 2160);
    assert_eq!(*paper().algorithm(), Algorithm::default());
    assert_eq!(paper(), plan("sizes = '5-16'"));
}

#[test]
fn every_preset_survives_being_written_again() {
    for (_, text) in Config::PRESETS {
        assert_eq!(plan(&Config::parse(text).unwrap().to_toml().unwrap()), plan(text));
    }
}

#[test]
fn lists_may_be_written_in_several_ways() {
    let usual = plan("encodings = ['gp']\nsizes = [5, 6, 7, 9]");
    assert_eq!(plan("encodings = 'GP'\nsizes = '9, 5-7'"), usual);
    assert_eq!(plan("encodings = ['gp', 'gp']\nsizes = [9, 9, 7, 6, 5]"), usual);
    assert_eq!(plan("encodings\u{a0}=\u{a0}'gp'\nsizes = '5–7,9'"), usual);
    assert_eq!(Sizes::from_iter([9, 5, 7, 6]).to_string(), "5-7,9");
}

#[test]
fn bent_is_run_at_even_sizes_only() {
    let plan = plan("encodings = 'gp'\nfitness = ['bent', 'f1']\nsizes = '5-6'");
    let cells: Vec<_> = plan.cells().map(|(cell, _)| cell.to_string()).collect();
    assert_eq!(cells, ["gp-f1-n05", "gp-f1-n06", "gp-bent-n06"]);
}

#[test]
fn a_bad_config_is_told_the_key_and_what_is_allowed() {
    let cases: &[(&str, &[&str])] = &[
        ("", &["sizes: none given"]),
        ("size = 5", &["line 1", "unknown field `size`", "`sizes`"]),
        ("sizes = 27", &["sizes: 27", "3 to 26"]),
        ("sizes = '8-5'", &["sizes: `8-5`", "rising"]),
        ("sizes = '5-4000000000'", &["3 to 26"]),
        ("sizes = -5", &["line 1", "expected sizes like"]),
        ("sizes = 5\nfitness = 'bent'", &["sizes: 5 is odd"]),
        ("sizes = 5\nruns = 0", &["runs: 0", "1 to"]),
        ("sizes = 5\nseed = 1_000_000_000_000_000", &["seed:", "15 digits"]),
        ("sizes = 5\nencodings = []", &["encodings: none given"]),
        ("sizes = 5\nencodings = ['tree']", &["line 2", "`tree`", "tt, anf, gp"]),
        ("sizes = 5\npopulation = 9", &["population:", "[algorithm]"]),
        ("sizes = 5\n[algorithm]\npopulation = 2", &["population:", "3"]),
        ("sizes = 5\n[algorithm]\npopulaton = 9", &["line 3", "`population`"]),
        ("sizes = 5\n[algorithm]\nmutation_probability = 1.5", &["mutation_probability:"]),
        ("sizes = 5\n[algorithm]\nmutation_probability = nan", &["mutation_probability:"]),
        ("sizes = 26\n[algorithm]\npopulation = 99_000_000", &["GB of memory"]),
        ("version = 3\nnew_key = 1", &["version:", "upgrade"]),
    ];
    for (text, words) in cases {
        let error = Config::parse(text).and_then(|config| config.plan()).unwrap_err().to_string();
        assert!(words.iter().all(|word| error.contains(word)), "{text}: {error}");
    }
}

#[test]
fn a_seed_depends_on_the_master_seed_the_cell_and_the_number_alone() {
    let paper = paper();
    let seeds: BTreeSet<u64> = paper.runs().map(|id| paper.spec(id).seed).collect();
    assert!(seeds.len() == 2160 && seeds.iter().all(|&seed| seed < 10_u64.pow(15)));
    let id = Cell::new(Encoding::Tt, Fitness::F1, 5).run(1);
    assert_eq!(paper.spec(id).seed, 868_759_958_160_043);
    assert_eq!(
        plan("sizes = 5\nruns = 1\n[algorithm]\npopulation = 9").spec(id).seed,
        paper.spec(id).seed
    );
    assert!(!seeds.contains(&plan("sizes = 5\nseed = 2").spec(id).seed));
}

#[test]
fn shards_split_a_plan_evenly_with_long_runs_first() {
    let plan = paper();
    let longest = plan.runs().map(|id| plan.spec(id).cost()).fold(0.0, f64::max);
    for count in [1, 2, 7, 16, 100] {
        let (mut all, mut loads) = (Vec::new(), Vec::new());
        for index in 1..=count {
            let runs: Vec<_> = Shard::new(index, count).unwrap().runs(&plan).collect();
            let costs: Vec<f64> = runs.iter().map(|&id| plan.spec(id).cost()).collect();
            assert!(costs.is_sorted_by(|a, b| *a >= b - 1e-6));
            loads.push(costs.iter().sum::<f64>());
            all.extend(runs);
        }
        all.sort();
        assert!(all.into_iter().eq(plan.runs()));
        loads.sort_by(f64::total_cmp);
        let spread = loads[loads.len() - 1] - loads[0];
        assert!(spread < longest && spread < 0.05 * loads[0], "{count} shards: {loads:?}");
    }
    for text in ["0/2", "3/2", "1/0", "2", "a/b", "1/4000000000"] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}
