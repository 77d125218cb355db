//! `fv classify --enumerate`: every class of a few variables.

use std::{
    collections::{BTreeMap, BTreeSet},
    io::{self, Write},
};

use fivevalued::{Budget, Class, Enumerated, Enumerating, Summary, equivalence::BigUint};

use crate::{
    function::{field, json_line},
    signals, stepwise, terminal,
};

pub fn run(n: u32, budget: Budget, is_json: bool, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut enumerating = Enumerating::new(n, budget)?;
    stepwise::finish(&mut enumerating)?;
    if signals::received() {
        terminal::note("interrupted before every class was found");
        return Ok(());
    }
    let classes = enumerating.into_classes()?;
    if is_json {
        return classes.iter().try_for_each(|class| json_line(out, class));
    }
    field(out, "classes", classes.len())?;
    field(out, "functions in them", classes.iter().map(|class| &class.size).sum::<BigUint>())?;
    let count = |test: fn(&Summary) -> bool| classes.iter().filter(|c| test(&c.summary)).count();
    let five_valued = count(|f| f.five_valued);
    field(out, "magnitudes {0, A, B}", count(|f| matches!(magnitudes(f)[..], [0, _, _])))?;
    field(out, "five-valued", five_valued)?;
    field(out, "five-valued and balanced", count(|f| f.five_valued && f.balanced))?;
    if five_valued > 0 {
        write_by_magnitudes(out, &classes)?;
    }
    Ok(())
}

/// The distinct `|W(a)|`, in rising order.
fn magnitudes(f: &Summary) -> Vec<u32> {
    BTreeSet::from_iter(f.histogram.values().map(i32::unsigned_abs)).into_iter().collect()
}

/// A row for each set of magnitudes that some five-valued function has.
fn write_by_magnitudes(out: &mut dyn Write, classes: &[Enumerated]) -> io::Result<()> {
    let mut rows = BTreeMap::<_, Vec<Option<Class>>>::new();
    for Enumerated { summary, .. } in classes {
        rows.entry((summary.nonlinearity, magnitudes(summary))).or_default().push(summary.class);
    }
    writeln!(out, "\nnonlinearity  classes  five-valued  narrowest  magnitudes")?;
    for ((nl, magnitudes), classes) in rows.iter().rev() {
        if let Some(narrowest) = classes.iter().flatten().max() {
            let (all, five, name) =
                (classes.len(), classes.iter().flatten().count(), narrowest.name());
            writeln!(out, "{nl:>12}  {all:>7}  {five:>11}  {name:<9}  {magnitudes:?}")?;
        }
    }
    Ok(())
}
