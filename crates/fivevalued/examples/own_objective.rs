//! An objective of your own, swept beside `f1`: five values with as high a degree as possible.

use fivevalued::{
    Goal, Objective, Statistics, evolve::CustomObjective, fitness::Fitness, report::Format,
    sweep::Config,
};

struct HighDegree;

impl Objective for HighDegree {
    fn name(&self) -> &str {
        "high-degree"
    }

    fn score(&self, f: &mut dyn Statistics) -> f64 {
        let five_valued = f.balanced() && f.distinct() == 5;
        if five_valued { f64::from(f.nl() + f.degree()) + f.t() } else { Fitness::F1.score(f) }
    }

    fn goal(&self) -> Option<Goal> {
        Goal::parse("balanced && distinct == 5").ok()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = "encodings = 'gp'\nfitness = ['f1', 'high-degree']\nsizes = '7,12'\nruns = 10
                [algorithm]\nevaluations = 50_000";
    let config = Config::parse_with(text, &[CustomObjective::new(HighDegree)?])?;
    let report = fivevalued::sweep_and_report(&config, "results/own-objective".as_ref())?;
    print!("{}", report.render(Format::Text));
    Ok(())
}
