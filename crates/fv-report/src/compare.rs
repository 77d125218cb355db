//! Pairwise tests between encodings, between objectives and between variants.

use fv_sweep::Sizes;

use crate::{
    data::{Data, End, Sample},
    series::{self, Axis, Series},
    stats::{self, Test},
    table::{Table, Value},
};

const ALPHA: f64 = 0.05;

/// A number for each run, of which more is better.
struct Measure {
    name: &'static str,
    note: &'static str,
    of: fn(&End) -> f64,
    /// Whether it means anything between two samples.
    applies: fn(&Sample, &Sample) -> bool,
}

const FITNESS: Measure = Measure {
    name: "fitness",
    note: "the best score of a run",
    of: |end| end.fitness,
    applies: |_, _| true,
};
const QUALITY: Measure = Measure {
    name: "quality",
    note: "nl + t of a run that met its goal and 0 otherwise, since fitness scales differ",
    of: |end| end.quality,
    // Nonlinearities say nothing about which of two different goals is met better.
    applies: |a, b| a.goal.is_some() && *a.goal == *b.goal,
};
const SPEED: Measure = Measure {
    name: "speed",
    note: "fewer evaluations to success, with failed runs ranked last",
    of: |end| -end.effort,
    applies: |a, b| a.goal.is_some() && b.goal.is_some(),
};

/// Every two series that differ only on this axis.
fn rivals(data: &Data, axis: Axis) -> Vec<[Series; 2]> {
    let mut pairs = Vec::new();
    for group in series::groups(&data.series(), axis) {
        for (index, &a) in group.iter().enumerate() {
            pairs.extend(group[index + 1..].iter().map(|&b| [a, b]));
        }
    }
    pairs
}

/// The table of verdicts, if anything can be compared, and a table for each family of tests.
pub fn tables(data: &Data) -> (Option<Table>, Vec<Table>) {
    let families = [
        (Axis::Encoding, FITNESS),
        (Axis::Encoding, SPEED),
        (Axis::Objective, QUALITY),
        (Axis::Objective, SPEED),
        (Axis::Variant, FITNESS),
        (Axis::Variant, SPEED),
    ];
    let note = format!(
        "Two-sided Mann-Whitney tests at level {ALPHA}, Holm-corrected within each measure and kind \
         of rival. Fitness is {}. Speed is {}. Quality is {}.",
        FITNESS.note, SPEED.note, QUALITY.note
    );
    let header = ["measure", "A", "B", "with", "A better at n", "B better at n", "undecided at n"];
    let title = "Table 5. Significant differences";
    let mut verdicts = Table::new("verdicts", title, &note, &header).with_key_columns(4);
    let tests = families.map(|(axis, by)| family(data, axis, &by, &mut verdicts));
    let tests = tests.into_iter().filter(|table| !table.rows.is_empty()).collect();
    (Some(verdicts).filter(|table| !table.rows.is_empty()), tests)
}

/// Tests each pair at each size, and adds a row for each pair to `verdicts`.
fn family(data: &Data, axis: Axis, by: &Measure, verdicts: &mut Table) -> Table {
    let (kind, pairs) = (axis.plural(), rivals(data, axis));
    let test = |&[a, b]: &[Series; 2], n| {
        let (a, b) = (data.get(a, n)?, data.get(b, n)?);
        (by.applies)(a, b).then(|| (n, stats::mann_whitney(&a.sorted(by.of), &b.sorted(by.of))))
    };
    let sizes = data.sizes();
    let tests: Vec<Vec<(u32, Test)>> =
        pairs.iter().map(|pair| sizes.iter().filter_map(|&n| test(pair, n)).collect()).collect();
    let raw: Vec<f64> = tests.iter().flatten().map(|(_, test)| test.p).collect();
    let mut adjusted = stats::holm(&raw).into_iter();

    let note = format!(
        "The measure is {}. A12 is the chance that a run of A beats a run of B, with ties counting \
         a half. Holm p is corrected over the {} tests of this table.",
        by.note,
        raw.len()
    );
    let mut table = Table::new(
        &format!("tests-{}-{}", kind.replace(' ', "-"), by.name),
        &format!("Mann-Whitney tests between {kind}, on {}", by.name),
        &note,
        &["A", "B", "with", "n", "U", "A12", "p", "Holm p", "better"],
    )
    .with_key_columns(4);
    for ([a, b], tests) in pairs.iter().zip(tests).filter(|(_, tests)| !tests.is_empty()) {
        let names =
            [a.name_on(axis), b.name_on(axis), &a.names(Some(axis)).join(" ")].map(Value::text);
        let mut sizes: [Vec<u32>; 3] = Default::default();
        for ((n, test), holm) in tests.into_iter().zip(&mut adjusted) {
            let winner = (holm < ALPHA).then_some(usize::from(test.a12 < 0.5));
            sizes[winner.unwrap_or(2)].push(n);
            let figures = [
                Value::whole(n),
                Value::fixed(test.u, 1),
                Value::fixed(test.a12, 2),
                Value::probability(test.p),
                Value::probability(holm),
                winner.map(|side| names[side].clone()).into(),
            ];
            table.rows.push([&names[..], &figures].concat());
        }
        let sizes = sizes.map(|sizes| match sizes[..] {
            [] => Value::text("none"),
            _ => Value::text(Sizes::from_iter(sizes)),
        });
        verdicts.rows.push([&[Value::text(by.name)], &names[..], &sizes].concat());
    }
    table
}
