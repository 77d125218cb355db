//! A fitness of your own: evolve a 1-resilient function of 6 variables with high nonlinearity.

use bitstring_ga::{BitString, Operators, Reading};
use boolfn_core::{Spectrum, TruthTable};
use sst_engine::{Engine, Limits, Tournament};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut f = TruthTable::zero(6)?;
    let mut spectrum = Spectrum::of(&f);
    let operators = Operators::all(f.size())?;
    // 1-resilient: W(a) = 0 wherever at most one bit of a is set.
    let fitness = |bits: &BitString| {
        Reading::TruthTable.decode(bits, &mut f);
        spectrum.recompute(&f);
        let leak: i32 = [0, 1, 2, 4, 8, 16, 32].map(|a| spectrum.get(a).abs()).iter().sum();
        if leak > 0 { -f64::from(leak) } else { f64::from(spectrum.nonlinearity()) }
    };
    let mut engine = Engine::new(Tournament::new(500, 0.5)?, operators, fitness, 1);
    engine.run(Limits::evaluations(1_000_000).with_target(24.0), &mut ());

    let best = engine.best().ok_or("nothing was evaluated")?.clone();
    Reading::TruthTable.decode(&best.genome, &mut f);
    println!("{} scores {} at evaluation {}", f.to_hex_sage(), best.fitness, best.evaluation);
    Ok(())
}
