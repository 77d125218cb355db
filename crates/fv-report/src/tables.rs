//! The tables of results, beside the paper's.

use boolfn_objective::Goal;
use fitness_fivevalued::published;
use fv_evolve::{Encoding, Fitness, Method, RunSpec};
use fv_sweep::Cell;
use statrs::statistics::Statistics;

use crate::{
    data::{Data, Sample},
    stats,
    table::{Table, Value, decimals},
};

pub fn results(data: &Data) -> Vec<Table> {
    if data.samples.is_empty() {
        return Vec::new();
    }
    let mut encodings = Vec::from_iter(data.series().iter().map(|series| series.cell.encoding));
    encodings.dedup();
    let parts = encodings.into_iter().zip('a'..='z');
    let mut tables: Vec<_> = parts.map(|(encoding, part)| fitness(data, encoding, part)).collect();
    tables.push(nonlinearity(data));
    if data.samples.values().any(|sample| sample.goal.is_some()) {
        tables.extend([successes(data), effort(data)]);
    }
    tables
}

/// The fitness function of the paper that a run can be set beside, if it uses the paper's method.
fn fitness_in_paper(spec: &RunSpec) -> Option<Fitness> {
    let is_papers = matches!(spec.encoding, Encoding::Tt | Encoding::Anf | Encoding::Gp)
        && spec.algorithm.method == Method::Sst;
    match spec.fitness {
        Fitness::F1 | Fitness::F2 if is_papers => Some(spec.fitness),
        Fitness::F2Printed if is_papers => Some(Fitness::F2),
        _ => None,
    }
}

/// The headings of the columns that name a cell, after `first`.
fn key_header<'a>(data: &Data, first: &[&'a str]) -> Vec<&'a str> {
    first.iter().copied().chain(data.has_variants().then_some("variant")).chain(["n"]).collect()
}

/// A cell's objective, any variant, and size.
fn key(cell: &Cell) -> Vec<Value> {
    let names = [cell.objective_name()].into_iter().chain(cell.variant.as_deref());
    names.map(Value::text).chain([Value::whole(cell.n)]).collect()
}

/// The runs, and the mean, standard deviation and best of their final fitness.
fn spread(sample: &Sample) -> [Value; 4] {
    let values = sample.sorted(|end| end.fitness);
    let mean = values.iter().mean();
    let like_mean = |value| Value::fixed(value, decimals(mean));
    [
        Value::whole(values.len() as f64),
        like_mean(mean),
        stats::stdev(&values).map(like_mean).into(),
        values.last().copied().map(like_mean).into(),
    ]
}

fn median_effort(sample: &Sample) -> Value {
    let efforts = sample.efforts();
    (!efforts.is_empty()).then(|| Value::whole(stats::quartiles(&efforts)[1])).into()
}

fn fitness(data: &Data, encoding: Encoding, part: char) -> Table {
    let keys = key_header(data, &["fitness"]);
    let figures = ["runs", "mean", "stdev", "max", "paper mean", "paper stdev", "paper max"];
    let title = format!("Table 1{part}. Final fitness with {}", encoding.name().to_uppercase());
    let table =
        Table::new(&format!("table1-{encoding}"), &title, "", &[&keys[..], &figures].concat());
    let mut table = table.with_key_columns(keys.len());
    for (cell, sample) in data.samples.iter().filter(|(cell, _)| cell.encoding == encoding) {
        let applies =
            encoding == Encoding::Gp && fitness_in_paper(&sample.spec) == Some(cell.fitness);
        let paper = published::paper(cell.n).filter(|_| applies);
        let paper = paper.map(|row| if cell.fitness == Fitness::F1 { row.f1 } else { row.f2 });
        if paper.is_some() {
            table.note = "The paper has 30 runs of 1000000 evaluations, with GP only, and rounds \
                          to two decimals or six digits."
                .into();
        }
        let paper = paper.map(|paper| [paper.mean, paper.stdev, paper.max]);
        let mut row = key(cell);
        row.extend(spread(sample));
        row.extend([0, 1, 2].map(|i| paper.map(|paper| Value::fixed(paper[i], 2)).into()));
        table.rows.push(row);
    }
    table.without_empty_paper_columns()
}

/// A row for each size, and a column for each series.
fn by_size(data: &Data, name: &str, title: &str, note: &str, of: fn(&Sample) -> Value) -> Table {
    let mut table = Table::new(name, title, note, &["n"]);
    let sizes = data.sizes();
    table.rows = sizes.iter().map(|&n| vec![Value::whole(n)]).collect();
    for series in data.series() {
        table.header.push(series.names(None).join(" "));
        for (row, &n) in table.rows.iter_mut().zip(&sizes) {
            row.push(data.get(series, n).map(of).into());
        }
    }
    table
}

fn nonlinearity(data: &Data) -> Table {
    let mut note = "Among the runs that met their goal, with a dash if none did. Best known is \
                    for any balanced function, as the paper lists it."
        .to_owned();
    if data.samples.values().any(|sample| sample.goal.is_none()) {
        note += " Where there is no goal every run counts, balanced or not.";
    }
    let in_paper = || data.samples.values().filter_map(|sample| fitness_in_paper(&sample.spec));
    let (five_valued, has_f2) = (in_paper().count() > 0, in_paper().any(|f| f == Fitness::F2));
    if has_f2 && data.sizes().iter().any(|n| (11..=16).contains(n)) {
        note += " From n = 11 the paper's f2 figures look like fitness values, not nonlinearities.";
    }
    let best = |sample: &Sample| sample.nonlinearity.map(Value::whole).into();
    let mut table = by_size(data, "table2", "Table 2. Best nonlinearity", &note, best);
    table.header.extend(["paper f1", "paper f2", "best known"].map(String::from));
    for (row, n) in table.rows.iter_mut().zip(data.sizes()) {
        let paper = published::paper(n);
        let figures = [
            paper.filter(|_| five_valued).map(|paper| paper.f1_nonlinearity),
            paper.filter(|_| has_f2).map(|paper| paper.f2_nonlinearity_as_printed),
            paper.map(|paper| paper.best_known_balanced),
        ];
        row.extend(figures.map(|figure| figure.map(Value::whole).into()));
    }
    table.without_empty_paper_columns()
}

fn successes(data: &Data) -> Table {
    let mut cells = Vec::from_iter(&data.samples);
    cells.sort_by_key(|(cell, _)| (cell.fitness, cell.objective));
    cells.dedup_by_key(|(cell, _)| (cell.fitness, cell.objective));
    let mut goals: Vec<(&Goal, Vec<&str>)> = Vec::new();
    for (cell, sample) in cells {
        let Some(goal) = sample.goal.as_ref() else { continue };
        match goals.iter_mut().find(|known| known.0 == goal) {
            Some((_, names)) => names.push(cell.objective_name()),
            None => goals.push((goal, vec![cell.objective_name()])),
        }
    }
    let goals = goals.iter().map(|(goal, names)| format!("{goal} ({})", names.join(", ")));
    let goals = goals.collect::<Vec<_>>().join(", or ");
    let note = format!("A run succeeds if its best function is {goals}.");
    by_size(data, "success", "Table 3. Successful runs", &note, |sample| {
        let (successes, runs) = (sample.efforts().len(), sample.ends.len());
        let share = Value::Number(successes as f64 / runs as f64, format!("{successes}/{runs}"));
        sample.goal.as_ref().map(|_| share).into()
    })
}

fn effort(data: &Data) -> Table {
    let note = "The median, over the successful runs, of the evaluation from which the best \
                function met the goal.";
    by_size(data, "evaluations", "Table 4. Evaluations to success", note, median_effort)
}

/// Every figure of every cell, a row each.
pub fn summary(data: &Data) -> Table {
    let keys = key_header(data, &["encoding", "fitness function"]);
    let figures = "runs,mean,stdev,max,min,q1,median,q3,nonlinearity,successes,\
                   median evaluations,evaluations per success";
    let header = Vec::from_iter(keys.iter().copied().chain(figures.split(',')));
    let table = Table::new("summary", "Summary of each cell", "", &header);
    let mut table = table.with_key_columns(keys.len());
    for (cell, sample) in &data.samples {
        let budget = sample.spec.algorithm.evaluations as f64;
        let values = sample.sorted(|end| end.fitness);
        let successes = sample.efforts().len() as f64;
        let spent: f64 = sample.ends.iter().map(|end| end.effort.min(budget)).sum();
        let mut row = vec![Value::text(cell.encoding)];
        row.extend(key(cell));
        row.extend(spread(sample));
        row.push(Value::real(values[0]));
        row.extend(stats::quartiles(&values).map(Value::real));
        row.extend([
            sample.nonlinearity.map(Value::whole).into(),
            sample.goal.as_ref().map(|_| Value::whole(successes)).into(),
            median_effort(sample),
            (successes > 0.0).then(|| Value::whole(spent / successes)).into(),
        ]);
        table.rows.push(row);
    }
    table
}
