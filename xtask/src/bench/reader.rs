//! The reader: labelled tables beside bare ones, and a long trace form.

use std::hint::black_box;

use anyhow::{Result, ensure};
use boolfn_core::TruthTable;
use boolfn_text::{Options, read};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::{
    header,
    turns::{cpu_seconds, medians},
};

const LINES: usize = 100_000;
const TRACE_VARIABLES: u32 = 20;
const TRACE_TERMS: usize = 100;

/// The CPU seconds to read a text that has this many functions.
fn seconds(text: &str, options: &Options, functions: usize) -> Result<f64> {
    let mut outcome = None;
    let seconds = cpu_seconds(|| outcome = Some(read(black_box(text), options)));
    let found = outcome.transpose()?.map(|document| document.entries.len());
    ensure!(found == Some(functions), "expected {functions} functions, not {found:?}");
    Ok(seconds)
}

pub fn run() -> Result<()> {
    let (mut rng, mut options) = (Pcg64::seed_from_u64(1), Options::default());
    header("100,000 tables, n | Bare hex, ms | `f = 0x…`, × bare | `f1 = 0x…`, × bare");
    for n in [6, 8] {
        let mut texts = [const { String::new() }; 3];
        for index in 1..=LINES {
            let hex = TruthTable::random(n, &mut rng)?.to_hex_sage();
            texts[0] += &format!("{hex}\n");
            texts[1] += &format!("f = 0x{hex}\n");
            texts[2] += &format!("f{index} = 0x{hex}\n");
        }
        let [bare, named, numbered] = medians(11, || {
            let [bare, named, numbered] =
                texts.each_ref().map(|text| seconds(text, &options, LINES));
            let bare = bare?;
            Ok([bare, named? / bare, numbered? / bare])
        })?;
        println!("| {n} | {:.0} | {named:.2} | {numbered:.2} |", 1e3 * bare);
    }

    header("100 terms at n = 20 | s");
    options.variables = Some(TRACE_VARIABLES);
    let mut exponent = || rng.random_range(1..1_u32 << TRACE_VARIABLES);
    let terms =
        Vec::from_iter((0..TRACE_TERMS).map(|_| format!("a^{}*x^{}", exponent(), exponent())));
    for (name, between) in [("`Tr(a^i*x^j + …)`", " + "), ("`Tr(a^i*x^j) + …`", ") + Tr(")] {
        let text = format!("Tr({})", terms.join(between));
        let [time] = medians(5, || Ok([seconds(&text, &options, 1)?]))?;
        println!("| {name} | {time:.2} |");
    }
    Ok(())
}
