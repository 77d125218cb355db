//! `fv evolve`: one run.

use std::{fmt::Display, io::Write, sync::atomic::Ordering};

use anyhow::anyhow;
use fitness_fivevalued::{Class, UnknownName, bounds};
use fv_evolve::{Algorithm, Encoding, Fitness, Outcome, Run, RunSpec};
use serde::Serialize;

use crate::{
    function::{Summary, field, json_line},
    terminal,
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// The number of variables, 3 to 26
    #[arg(short)]
    n: u32,

    /// The genome: gp (tree), tt (truth table), anf, or cgp (Cartesian GP)
    #[arg(long, default_value = "gp")]
    encoding: Encoding,

    /// f1, f2 or f2-printed from the paper; f3 for the strict optimum; bent or plateaued
    #[arg(long, default_value = "f1")]
    fitness: Fitness,

    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten, next_help_heading = "Algorithm")]
    algorithm: AlgorithmArgs,
}

#[derive(Debug, clap::Args)]
struct AlgorithmArgs {
    /// The budget, counting the initial population and every child
    #[arg(long, value_name = "N", default_value_t = Algorithm::default().evaluations)]
    evaluations: u64,

    /// The number of members, at least 3
    #[arg(long, value_name = "N", default_value_t = Algorithm::default().population)]
    population: usize,

    /// The chance that a child is mutated
    #[arg(long, value_name = "P", default_value_t = Algorithm::default().mutation_probability)]
    mutation_probability: f64,

    /// gp: the depth limit, 1 to 10, with the root at 0
    #[arg(long, value_name = "N", default_value_t = Algorithm::default().max_depth)]
    max_depth: u32,

    /// gp, cgp: the function set
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = one_of(gp_tree::Function::ALL))]
    #[arg(default_values_t = Algorithm::default().functions)]
    functions: Vec<gp_tree::Function>,

    /// gp: the crossovers to pick from
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = one_of(gp_tree::Crossover::ALL))]
    #[arg(default_values_t = Algorithm::default().tree_crossovers)]
    tree_crossovers: Vec<gp_tree::Crossover>,

    /// tt, anf: the crossovers to pick from
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = one_of(bitstring_ga::Crossover::ALL))]
    #[arg(default_values_t = Algorithm::default().bit_crossovers)]
    bit_crossovers: Vec<bitstring_ga::Crossover>,

    /// tt, anf: the mutations to pick from
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = one_of(bitstring_ga::Mutation::ALL))]
    #[arg(default_values_t = Algorithm::default().bit_mutations)]
    bit_mutations: Vec<bitstring_ga::Mutation>,

    /// cgp: the number of nodes
    #[arg(long, value_name = "N", default_value_t = Algorithm::default().cgp_nodes)]
    cgp_nodes: usize,

    /// Start again with a random population every N evaluations until the goal is met; 0 is never
    #[arg(long, value_name = "N", default_value_t = Algorithm::default().restart_every)]
    restart_every: u64,

    /// Judge and report each function after adding the linear function that balances it best
    #[arg(long)]
    repair: bool,
}

fn one_of<T: Copy + Display>(
    choices: &'static [T],
) -> impl Fn(&str) -> Result<T, UnknownName> + Clone {
    move |text| UnknownName::find(text, choices)
}

impl From<AlgorithmArgs> for Algorithm {
    fn from(args: AlgorithmArgs) -> Self {
        let mut algorithm = Self::default();
        algorithm.evaluations = args.evaluations;
        algorithm.population = args.population;
        algorithm.mutation_probability = args.mutation_probability;
        algorithm.max_depth = args.max_depth;
        algorithm.functions = args.functions;
        algorithm.tree_crossovers = args.tree_crossovers;
        algorithm.bit_crossovers = args.bit_crossovers;
        algorithm.bit_mutations = args.bit_mutations;
        algorithm.cgp_nodes = args.cgp_nodes;
        algorithm.restart_every = args.restart_every;
        algorithm.repair = args.repair;
        algorithm
    }
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    summary: Summary,
    formula: Option<&'a str>,
    encoding: Encoding,
    fitness_function: Fitness,
    fitness: f64,
    success: bool,
    success_at: Option<u64>,
    evaluations: u64,
    computed: u64,
    reused: u64,
    interrupted: bool,
    seed: u64,
    command: String,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut spec =
        RunSpec::new(args.encoding, args.fitness, args.n, super::seed_or_fresh(args.seed)?);
    spec.algorithm = args.algorithm.into();
    let interrupted = terminal::catch_interrupts();
    let mut run = Run::new(&spec).map_err(|error| {
        let dashes = if error.key == "n" { "-" } else { "--" };
        anyhow!("{dashes}{}: {}", error.key.replace('_', "-"), error.problem)
    })?;

    tracing::debug!("started: {}", spec.command());
    let bar = terminal::progress(spec.algorithm.evaluations);
    while !run.is_finished() && !interrupted.load(Ordering::Relaxed) {
        run.advance(spec.slice());
        bar.set_message(format!("best {} = {:.4}", spec.fitness, run.best_fitness()));
        bar.set_position(run.evaluations());
    }
    drop(bar);

    let outcome = run.outcome();
    if !run.is_finished() {
        terminal::note("interrupted; this is the best function so far");
        spec.algorithm.evaluations = outcome.evaluations;
    }
    let summary = Summary::of(&outcome.function);
    if !args.json {
        return Ok(write_text(out, &spec, &outcome, &summary)?);
    }
    let json = Json {
        summary,
        formula: outcome.formula.as_deref(),
        encoding: spec.encoding,
        fitness_function: spec.fitness,
        fitness: outcome.fitness,
        success: outcome.success_at.is_some(),
        success_at: outcome.success_at,
        evaluations: outcome.evaluations,
        computed: outcome.computed,
        reused: outcome.reused,
        interrupted: !run.is_finished(),
        seed: spec.seed,
        command: spec.command(),
    };
    json_line(out, &json)
}

fn write_text(
    out: &mut dyn Write,
    spec: &RunSpec,
    outcome: &Outcome,
    summary: &Summary,
) -> std::io::Result<()> {
    summary.write(out)?;
    if let Some(formula) = &outcome.formula {
        field(out, "formula", formula)?;
    }
    field(out, &format!("fitness ({})", spec.fitness), outcome.fitness)?;
    let Outcome { evaluations, computed, reused, .. } = outcome;
    field(out, "evaluations", format!("{evaluations} ({computed} computed, {reused} reused)"))?;
    let goal = spec.fitness.goal();
    let mut result = match outcome.success_at {
        Some(evaluation) => format!("{goal} from evaluation {evaluation} on"),
        None => format!("NOT {goal}: this run failed"),
    };
    let strict = summary.balanced && summary.class == Some(Class::Strict);
    if strict && summary.nonlinearity == bounds::strict_nonlinearity(spec.n) {
        result += "; no strict function has a higher nonlinearity";
    }
    field(out, "result", result)?;
    field(out, "seed", spec.seed)?;
    field(out, "repeat with", spec.command())
}
