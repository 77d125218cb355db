//! A method of your own: threshold accepting (Dueck and Scheuer, 1990). It works with every encoding.

use fv_evolve::{
    Encoding, Fitness, Run, RunSpec,
    engine::{Arena, Generator, Made, Method, Request, View},
};

/// Takes any mutation that loses less than a threshold, which shrinks as the run goes on.
struct Threshold {
    first: f64,
}

impl Method for Threshold {
    fn members(&self) -> usize {
        2 // the current genome, and the one on trial
    }

    fn ask(&self, _: View<'_>, _: &mut Generator) -> Request {
        Request::Mutate { parent: 0, place: 1 }
    }

    fn tell(&mut self, _: Request, arena: &mut dyn Arena) -> Made {
        let view = arena.view();
        let threshold = self.first / (1.0 + view.spent() as f64 / 1000.0);
        if view.fitness(1) > view.fitness(0) - threshold {
            arena.swap(0, 1);
        }
        Made::Nothing
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let spec = RunSpec::new(Encoding::Rotation, Fitness::Bent, 8, 1);
    let mut run = Run::with_method(&spec, Threshold { first: 20.0 })?;
    run.advance(50_000);
    // Checkpoints, restarts, guides and polishing come with the engine.
    let mut run = Run::resume_with(run.checkpoint(), Threshold { first: 20.0 })?;
    run.advance(50_000);
    println!("{} scores {}", run.outcome().function.to_hex_sage(), run.best_fitness());
    Ok(())
}
