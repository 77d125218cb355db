//! Pairwise tests between encodings and between fitness functions.

use fv_evolve::{Encoding, Fitness};
use fv_sweep::Sizes;

use crate::{
    data::{Data, End},
    stats::{self, Test},
    table::{Table, Value},
};

const ALPHA: f64 = 0.05;

/// A number for each run, of which more is better.
struct Measure {
    name: &'static str,
    note: &'static str,
    of: fn(&End) -> f64,
}

const FITNESS: Measure =
    Measure { name: "fitness", note: "the best score of a run", of: |end| end.fitness };
const QUALITY: Measure = Measure {
    name: "quality",
    note: "nl + t of a run that met its goal and 0 otherwise, since fitness scales differ",
    of: |end| end.quality,
};
const SPEED: Measure = Measure {
    name: "speed",
    note: "fewer evaluations to success, with failed runs ranked last",
    of: |end| -end.effort,
};

/// Two series that differ in one coordinate.
#[derive(Clone, Copy)]
struct Pair([(Encoding, Fitness); 2]);

impl Pair {
    /// The two rivals, and what they share.
    fn names(self) -> [&'static str; 3] {
        let [(e, f), (other_e, other_f)] = self.0;
        if e == other_e {
            [f.name(), other_f.name(), e.name()]
        } else {
            [e.name(), other_e.name(), f.name()]
        }
    }
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> {
    items.iter().enumerate().flat_map(|(i, &a)| items[i + 1..].iter().map(move |&b| [a, b]))
}

/// The table of verdicts, if anything can be compared, and a table for each family of tests.
pub fn tables(data: &Data) -> (Option<Table>, Vec<Table>) {
    let (encodings, fitnesses) = (data.encodings(), data.fitnesses());
    let (mut by_encoding, mut by_fitness) = (Vec::new(), Vec::new());
    for &f in &fitnesses {
        by_encoding.extend(pairs(&encodings).map(|pair| Pair(pair.map(|e| (e, f)))));
    }
    for &e in &encodings {
        by_fitness.extend(pairs(&fitnesses).map(|pair| Pair(pair.map(|f| (e, f)))));
    }
    // Nonlinearities say nothing about which of two different goals is met better.
    let mut same_goal = by_fitness.clone();
    same_goal.retain(|Pair([a, b])| a.1.goal() == b.1.goal());

    let families = [
        ("encodings", FITNESS, &by_encoding),
        ("encodings", SPEED, &by_encoding),
        ("fitness functions", QUALITY, &same_goal),
        ("fitness functions", SPEED, &by_fitness),
    ];
    let note = format!(
        "Two-sided Mann-Whitney tests at level {ALPHA}, Holm-corrected within each measure and kind \
         of rival. Fitness is {}. Speed is {}. Quality is {}.",
        FITNESS.note, SPEED.note, QUALITY.note
    );
    let header = ["measure", "A", "B", "with", "A better at n", "B better at n", "undecided at n"];
    let mut verdicts = Table::new("verdicts", "Table 5. Significant differences", &note, &header);
    let tests = families.map(|(kind, by, pairs)| family(data, kind, &by, pairs, &mut verdicts));
    let tests = tests.into_iter().filter(|table| !table.rows.is_empty()).collect();
    (Some(verdicts).filter(|table| !table.rows.is_empty()), tests)
}

/// Tests each pair at each size, and adds a row for each pair to `verdicts`.
fn family(data: &Data, kind: &str, by: &Measure, pairs: &[Pair], verdicts: &mut Table) -> Table {
    let test = |pair: &Pair, n| {
        let [x, y] = pair.0.map(|(e, f)| data.get(e, f, n).map(|sample| sample.sorted(by.of)));
        Some((n, stats::mann_whitney(&x?, &y?)))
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
    );
    for (pair, tests) in pairs.iter().zip(tests).filter(|(_, tests)| !tests.is_empty()) {
        let names = pair.names().map(Value::text);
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
