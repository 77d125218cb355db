//! The tables that describe each cell, beside the paper's figures where it has any.

use boolfn_objective::{Column, Goal};
use fitness_fivevalued::published;
use fv_evolve::{Encoding, Fitness};
use fv_sweep::Cell;
use statrs::statistics::Statistics;

use crate::{
    classes::Classes,
    data::Data,
    measure::{column_stem, reaching},
    paper::{fitness_in_paper, is_papers_sweep},
    sample::Sample,
    series::{self, Axis, Series},
    stats,
    table::{Table, Value, decimals},
};

/// Tables 1 to 4.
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

/// The headings of the columns that name a cell, after `first`.
fn key_header<'a>(data: &Data, first: &[&'a str]) -> Vec<&'a str> {
    first.iter().copied().chain(data.has_variants().then_some("variant")).chain(["n"]).collect()
}

/// A cell's objective, any variant, and size.
fn key(cell: &Cell) -> Vec<Value> {
    let names = [cell.objective_name()].into_iter().chain(cell.variant.as_deref());
    names.map(Value::text).chain([Value::whole(cell.n)]).collect()
}

/// A table with a row for each cell for which `figures` has any.
fn by_cell(
    data: &Data,
    [name, title, note]: [&str; 3],
    headings: &[&str],
    figures: impl Fn(&Sample) -> Option<Vec<Value>>,
) -> Table {
    let keys = key_header(data, &["encoding", "fitness function"]);
    let table = Table::new(name, title, note, &[&keys[..], headings].concat());
    let mut table = table.with_key_columns(keys.len());
    for (cell, sample) in data.cells() {
        let encoding = Value::Text(series::name(&data.plan, &[Series::of(*cell)], Axis::Encoding));
        table.rows.extend(figures(sample).map(|row| [vec![encoding], key(cell), row].concat()));
    }
    table
}

/// The number of some sorted values, and their mean, standard deviation and largest.
fn spread(values: &[f64]) -> [Value; 4] {
    let mean = values.iter().mean();
    let like_mean = |value| Value::fixed(value, decimals(mean));
    [
        Value::whole(values.len() as f64),
        (!values.is_empty()).then(|| like_mean(mean)).into(),
        stats::stdev(values).map(like_mean).into(),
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
    let mut cells = data.cells();
    cells.retain(|(cell, _)| cell.encoding == encoding);
    let all = Vec::from_iter(cells.iter().map(|(cell, _)| Series::of(**cell)));
    let name = series::name(&data.plan, &all, Axis::Encoding).to_uppercase();
    let title = format!("Table 1{part}. Final fitness with {name}");
    let table =
        Table::new(&format!("table1-{encoding}"), &title, "", &[&keys[..], &figures].concat());
    let mut table = table.with_key_columns(keys.len());
    for (cell, sample) in &cells {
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
        row.extend(spread(&sample.sorted(|end| end.fitness)));
        row.extend([0, 1, 2].map(|i| paper.map(|paper| Value::fixed(paper[i], 2)).into()));
        table.rows.push(row);
    }
    if cells.iter().any(|(_, sample)| sample.stopped_at_goal()) {
        let stopped = "A run that stops at its goal has the fitness of its first success.";
        table.note = format!("{} {stopped}", table.note).trim_start().into();
    }
    table.without_empty_paper_columns()
}

/// A row for each size, and a column for each series.
fn by_size(
    data: &Data,
    name: &str,
    title: &str,
    note: &str,
    of: impl Fn(&Sample) -> Value,
) -> Table {
    let mut table = Table::new(name, title, note, &["n"]);
    let sizes = data.sizes();
    table.rows = sizes.iter().map(|&n| vec![Value::whole(n)]).collect();
    for one in data.series() {
        table.header.push(series::names(&data.plan, &[one], None).join(" "));
        for (row, &n) in table.rows.iter_mut().zip(&sizes) {
            row.push(data.get(one, n).map(&of).into());
        }
    }
    table
}

/// Whether a cell looks for balanced functions. Of a user's objective only the results tell.
fn is_balanced(sample: &Sample) -> bool {
    match sample.spec.built_in() {
        Some(fitness) => fitness.needs_balance(),
        None if sample.nonlinearity().is_some() => sample.counted().all(|end| end.balanced),
        None => sample.ends.iter().all(|end| end.balanced),
    }
}

/// No function has a higher nonlinearity, since by Parseval some `|W(a)|` is at least `2^(n/2)`.
fn upper_bound(n: u32) -> f64 {
    (f64::from(1 << (n - 1)) - f64::from(1 << (n - 2)).sqrt()).floor()
}

fn nonlinearity(data: &Data) -> Table {
    let is_papers = is_papers_sweep(&data.plan);
    let [has_balanced, has_others] =
        [true, false].map(|kind| data.samples.values().any(|sample| is_balanced(sample) == kind));
    let mut note = String::from(if is_papers {
        "Among the runs that met their goal, with a dash if none did. Best known is for any \
         balanced function, as the paper lists it."
    } else {
        "Among the runs that met their goal; if none did, the best of all runs is in brackets."
    });
    if !is_papers && has_balanced && data.sizes().into_iter().any(|n| published::paper(n).is_some())
    {
        note += " Best known is for balanced functions, as Carlet et al. list it.";
    }
    if has_others {
        note += " No function exceeds the upper bound, and only bent ones reach it at even n.";
    }
    if data.samples.values().any(|sample| sample.goal.is_none()) {
        note += " Where there is no goal every run counts, balanced or not.";
    }
    let in_paper = || data.samples.values().filter_map(|sample| fitness_in_paper(&sample.spec));
    let (five_valued, has_f2) = (in_paper().count() > 0, in_paper().any(|f| f == Fitness::F2));
    if has_f2 && data.sizes().iter().any(|n| (11..=16).contains(n)) {
        note += " From n = 11 the paper's f2 figures look like fitness values, not nonlinearities.";
    }
    let best = |sample: &Sample| match sample.nonlinearity() {
        Some(best) => Value::whole(best),
        None if is_papers => Value::Missing,
        None => Value::Aside(format!("({})", sample.nonlinearity_of_any())),
    };
    let mut table = by_size(data, "table2", "Table 2. Best nonlinearity", &note, best);
    let best_known = if has_others { "best known balanced" } else { "best known" };
    table.header.extend(["paper f1", "paper f2", best_known].map(String::from));
    table.header.extend(has_others.then(|| "upper bound".to_owned()));
    for (row, n) in table.rows.iter_mut().zip(data.sizes()) {
        let paper = published::paper(n);
        let figures = [
            paper.filter(|_| five_valued).map(|paper| paper.f1_nonlinearity),
            paper.filter(|_| has_f2).map(|paper| paper.f2_nonlinearity_as_printed),
            paper.filter(|_| has_balanced).map(|paper| paper.best_known_balanced),
        ];
        row.extend(figures.map(|figure| figure.map(Value::whole).into()));
        row.extend(has_others.then(|| Value::whole(upper_bound(n))));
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
        let share = Value::share(sample.efforts().len(), sample.ends.len());
        sample.goal.as_ref().map(|_| share).into()
    })
}

fn effort(data: &Data) -> Table {
    let note = "The median, over the successful runs, of the evaluation from which the best \
                function met the goal.";
    by_size(data, "evaluations", "Table 4. Evaluations to success", note, median_effort)
}

/// How often each cell that has a goal succeeds, and at what cost.
pub fn rates(data: &Data) -> Table {
    let title = "Table 7. Success rate and expected running time";
    let note = "Low and high bound the chance of success, by Clopper and Pearson's exact 95% \
                interval. ERT is the expected running time: the evaluations per success, where a \
                failed run costs its budget. Best nl is among all runs, successful or not.";
    let headings = ["success", "low", "high", "ERT", "best nl"];
    by_cell(data, ["rates", title, note], &headings, |sample| {
        let (successes, runs) = (sample.efforts().len(), sample.ends.len());
        let [low, high] = stats::interval(successes as u64, runs as u64).map(Value::real);
        let time = sample.expected_running_time().map(Value::whole).into();
        let best = Value::whole(sample.nonlinearity_of_any());
        sample.goal.as_ref().map(|_| vec![Value::share(successes, runs), low, high, time, best])
    })
}

/// The table of the user's column at this place among the plan's.
pub fn column(data: &Data, index: usize, column: &Column) -> Table {
    let title = format!("Table {}. The column {}", 8 + index, column.name());
    let note = format!(
        "The value of {} for the best function of each run that has one, successful or not. At max \
         counts the runs with the largest value.",
        column.expression()
    );
    let headings = ["runs", "mean", "stdev", "min", "median", "max", "at max"];
    by_cell(data, [&column_stem(column.name()), &title, &note], &headings, |sample| {
        let values = sample.sorted(|end| end.columns[index]);
        let [runs, mean, stdev, _] = spread(&values);
        let mut row = vec![runs, mean, stdev];
        if let (Some(&min), Some(&max)) = (values.first(), values.last()) {
            let is_whole = values.iter().all(|value| value.fract() == 0.0);
            let extreme = |value| if is_whole { Value::whole(value) } else { Value::real(value) };
            row.extend([extreme(min), Value::real(stats::quartiles(&values)[1]), extreme(max)]);
            row.push(Value::whole(reaching(&values, max) as f64));
        }
        row.resize(headings.len(), Value::Missing);
        Some(row)
    })
}

/// The extended-affine classes of each cell, if they were counted.
pub fn classes(data: &Data) -> Table {
    let note = "Among the best functions of all runs, successful or not. Two are in one class if \
                g(x) = f(Ax + b) + c.x + d for an invertible matrix A. A function that is too large \
                to classify is undecided, and counts in no class.";
    let headings = ["runs", "classes", "runs in the commonest", "undecided"];
    by_cell(data, ["classes", "Extended-affine classes", note], &headings, |sample| {
        let Classes { count, commonest, undecided } = sample.classes?;
        let counts = [sample.ends.len(), count, commonest, undecided];
        Some(counts.map(|count| Value::whole(count as f64)).to_vec())
    })
}

/// The main figures of every cell, a row each.
pub fn summary(data: &Data) -> Table {
    let keys = key_header(data, &["encoding", "fitness function"]);
    let figures = "runs,mean,stdev,max,min,q1,median,q3,nonlinearity,successes,\
                   median evaluations,evaluations per success";
    let mut header =
        Vec::from_iter(keys.iter().copied().chain(figures.split(',')).map(String::from));
    for column in data.plan.columns() {
        header.extend(["mean", "stdev", "max"].map(|kind| format!("{kind} of {}", column.name())));
    }
    let table = Table::new("summary", "Summary of each cell", "", &header);
    let mut table = table.with_key_columns(keys.len());
    for (cell, sample) in data.cells() {
        let values = sample.sorted(|end| end.fitness);
        let mut row = vec![Value::text(cell.encoding)];
        row.extend(key(cell));
        row.extend(spread(&values));
        row.push(Value::real(values[0]));
        row.extend(stats::quartiles(&values).map(Value::real));
        row.extend([
            sample.nonlinearity().map(Value::whole).into(),
            sample.goal.as_ref().map(|_| Value::whole(sample.efforts().len() as f64)).into(),
            median_effort(sample),
            sample.expected_running_time().map(Value::whole).into(),
        ]);
        for index in 0..data.plan.columns().len() {
            let [_, figures @ ..] = spread(&sample.sorted(|end| end.columns[index]));
            row.extend(figures);
        }
        table.rows.push(row);
    }
    table
}
