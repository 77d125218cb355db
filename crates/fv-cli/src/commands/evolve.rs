//! `fv evolve`: one run.

use std::io::{self, Write};

use fivevalued::{
    Error, Evolved, Objective,
    evolve::{CustomObjective, Encoding, Fitness, Run, RunSpec},
    objective::{Name, SCORE_LIMIT},
};

use crate::{
    algorithm::AlgorithmArgs,
    choice::Choice,
    function::{field, json_line, write_summary},
    signals::{self, Interruptible},
    terminal::{self, Bar},
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// The number of variables, 3 to 26
    #[arg(short)]
    n: u32,

    /// The genome: a truth table, its ANF, a tree, a Cartesian GP circuit, a bit for each orbit of
    /// --group, or a balanced truth table
    #[arg(long, default_value = "gp", value_parser = Choice::of(Encoding::ALL))]
    encoding: Encoding,

    /// The objective: f1, f2 and f2-printed are the paper's, and f3 aims at the strict optimum
    #[arg(long, default_value = "f1")]
    fitness: Name,

    /// Maximise this expression instead, like 'if(leak(1) > 0, -leak(1), nl + t)'
    #[arg(long, value_name = "EXPR", conflicts_with = "fitness", allow_hyphen_values = true)]
    score: Option<String>,

    /// Count a function as a success if this holds, like 'balanced && nl >= 116'
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    goal: Option<String>,

    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    algorithm: AlgorithmArgs,
}

/// Lets `--fitness` take the built-in names and those of the program's own objectives.
pub fn offer_objectives(command: clap::Command, known: &[CustomObjective]) -> clap::Command {
    let built_in = Fitness::ALL.iter().filter_map(|&fitness| fitness.name().parse::<Name>().ok());
    let names = Vec::from_iter(built_in.chain(known.iter().map(CustomObjective::id)));
    command.mut_arg("fitness", |arg| arg.value_parser(Choice::of(&names)))
}

impl Args {
    fn spec(self, known: &[CustomObjective]) -> anyhow::Result<RunSpec> {
        let name = &*self.fitness;
        let fitness = name.parse().unwrap_or(Fitness::Custom);
        let seed = fivevalued::seed_or_fresh(self.seed)?;
        let mut spec = RunSpec::new(self.encoding, fitness, self.n, seed);
        spec.algorithm = self.algorithm.0;

        let (score, goal) = (self.score.as_deref(), self.goal.as_deref());
        let Some(own) = known.iter().find(|own| own.name() == name) else {
            return Ok(fivevalued::with_expressions(spec, score, goal)?);
        };
        anyhow::ensure!(goal.is_none(), "--goal: `{name}` has its own; change it in Rust");
        Ok(spec.with_objective(own.clone()))
    }
}

pub fn run(args: Args, known: &[CustomObjective], out: &mut dyn Write) -> anyhow::Result<()> {
    let (json, spec) = (args.json, args.spec(known)?);
    let mut run = Run::new(&spec).map_err(Error::from)?;
    let (work, bar) = (Interruptible::begin(), Bar::new());
    tracing::debug!("started: {}", spec.command());
    while !run.is_finished() && !signals::received() {
        run.advance_briefly(work.stop());
        let fraction = run.evaluations() as f64 / spec.algorithm.evaluations as f64;
        bar.show(fraction, format!("best {} = {:.4}", spec.objective().name(), run.best_fitness()));
    }
    drop((work, bar));

    let evolved = Evolved::of(&run);
    if evolved.interrupted {
        terminal::note("interrupted; this is the best function so far");
    }
    if evolved.fitness.abs() == SCORE_LIMIT {
        terminal::note(
            "note: the best score is at the limit, as after a division by zero or a NaN",
        );
    }
    if json { json_line(out, &evolved) } else { Ok(write_text(out, &spec, &evolved)?) }
}

fn write_text(out: &mut dyn Write, spec: &RunSpec, evolved: &Evolved) -> io::Result<()> {
    let Evolved { fitness_function, fitness, evaluations, computed, reused, .. } = evolved;
    write_summary(out, &evolved.summary)?;
    if let Some(formula) = &evolved.formula {
        field(out, "formula", formula)?;
    }
    let score = if fitness.abs() < 1e16 { fitness.to_string() } else { format!("{fitness:e}") };
    field(out, &format!("fitness ({fitness_function})"), score)?;
    field(out, "evaluations", format!("{evaluations} ({computed} computed, {reused} reused)"))?;
    let mut result = match (spec.objective().goal(), evolved.success_at) {
        (Some(goal), Some(evaluation)) => format!("{goal} from evaluation {evaluation} on"),
        (Some(goal), None) => format!("NOT {goal}: this run failed"),
        (None, _) => "there was no goal".to_owned(),
    };
    if evolved.is_strict_optimum() {
        result += "; no strict function has a higher nonlinearity";
    }
    field(out, "result", result)?;
    field(out, "seed", evolved.seed)?;
    field(out, "repeat with", &evolved.command)
}
