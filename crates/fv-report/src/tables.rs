//! The tables of results, beside the paper's.

use fitness_fivevalued::published;
use fv_evolve::{Encoding, Fitness};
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
    let parts = data.encodings().into_iter().zip('a'..='z');
    let mut tables: Vec<_> = parts.map(|(encoding, part)| fitness(data, encoding, part)).collect();
    tables.extend([nonlinearity(data), successes(data), effort(data)]);
    tables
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
    let header =
        ["fitness", "n", "runs", "mean", "stdev", "max", "paper mean", "paper stdev", "paper max"];
    let title = format!("Table 1{part}. Final fitness with {}", encoding.name().to_uppercase());
    let mut table = Table::new(&format!("table1-{encoding}"), &title, "", &header);
    for (cell, sample) in data.samples.iter().filter(|(cell, _)| cell.encoding == encoding) {
        let paper = published::paper(cell.n).and_then(|row| match (encoding, cell.fitness) {
            (Encoding::Gp, Fitness::F1) => Some(row.f1),
            (Encoding::Gp, Fitness::F2) => Some(row.f2),
            _ => None,
        });
        if paper.is_some() {
            table.note = "The paper has 30 runs of 1000000 evaluations, with GP only, and rounds \
                          to two decimals or six digits."
                .into();
        }
        let paper = paper.map(|paper| [paper.mean, paper.stdev, paper.max]);
        let mut row = vec![Value::text(cell.fitness), Value::whole(cell.n)];
        row.extend(spread(sample));
        row.extend([0, 1, 2].map(|i| paper.map(|paper| Value::fixed(paper[i], 2)).into()));
        table.rows.push(row);
    }
    table.without_empty_paper_columns()
}

/// A row for each size, and a column for each encoding with each fitness function.
fn by_size(data: &Data, name: &str, title: &str, note: &str, of: fn(&Sample) -> Value) -> Table {
    let mut table = Table::new(name, title, note, &["n"]);
    let sizes = data.sizes();
    table.rows = sizes.iter().map(|&n| vec![Value::whole(n)]).collect();
    for encoding in data.encodings() {
        for fitness in data.fitnesses() {
            let samples: Vec<_> = sizes.iter().map(|&n| data.get(encoding, fitness, n)).collect();
            if samples.iter().any(Option::is_some) {
                table.header.push(format!("{encoding} {fitness}"));
                for (row, sample) in table.rows.iter_mut().zip(samples) {
                    row.push(sample.map(of).into());
                }
            }
        }
    }
    table
}

fn nonlinearity(data: &Data) -> Table {
    let mut note = "Among the runs that met their goal, with a dash if none did. Best known is \
                    for any balanced function, as the paper lists it."
        .to_owned();
    let fitnesses = data.fitnesses();
    let has_f2 = fitnesses.contains(&Fitness::F2) || fitnesses.contains(&Fitness::F2Printed);
    let five_valued = fitnesses.iter().any(|fitness| fitness.goal() == Fitness::F1.goal());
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
    let fitnesses = data.fitnesses();
    let goals = fitnesses.chunk_by(|a, b| a.goal() == b.goal()).map(|group| {
        let names: Vec<_> = group.iter().map(|fitness| fitness.name()).collect();
        format!("{} ({})", group[0].goal(), names.join(", "))
    });
    let goals = goals.collect::<Vec<_>>().join(", or ");
    let note = format!("A run succeeds if its best function is {goals}.");
    by_size(data, "success", "Table 3. Successful runs", &note, |sample| {
        let (successes, runs) = (sample.efforts().len(), sample.ends.len());
        Value::Number(successes as f64 / runs as f64, format!("{successes}/{runs}"))
    })
}

fn effort(data: &Data) -> Table {
    let note = "The median, over the successful runs, of the evaluation from which the best \
                function met the goal.";
    by_size(data, "evaluations", "Table 4. Evaluations to success", note, median_effort)
}

/// Every figure of every cell, a row each.
pub fn summary(data: &Data) -> Table {
    let header = "encoding,fitness function,n,runs,mean,stdev,max,min,q1,median,q3,nonlinearity,\
                  successes,median evaluations,evaluations per success";
    let header: Vec<_> = header.split(',').collect();
    let mut table = Table::new("summary", "Summary of each cell", "", &header);
    let budget = data.plan.algorithm().evaluations as f64;
    for (cell, sample) in &data.samples {
        let values = sample.sorted(|end| end.fitness);
        let successes = sample.efforts().len() as f64;
        let spent: f64 = sample.ends.iter().map(|end| end.effort.min(budget)).sum();
        let mut row = vec![Value::text(cell.encoding), Value::text(cell.fitness)];
        row.push(Value::whole(cell.n));
        row.extend(spread(sample));
        row.push(Value::real(values[0]));
        row.extend(stats::quartiles(&values).map(Value::real));
        row.extend([
            sample.nonlinearity.map(Value::whole).into(),
            Value::whole(successes),
            median_effort(sample),
            (successes > 0.0).then(|| Value::whole(spent / successes)).into(),
        ]);
        table.rows.push(row);
    }
    table
}
