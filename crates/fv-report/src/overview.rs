//! The paragraphs that open a report.

use std::collections::BTreeMap;

use boolfn_objective::SCORE_LIMIT;
use fv_evolve::{Encoding, RunSpec};
use fv_sweep::{Plan, Sizes};

use crate::{data::Data, paper::fitness_in_paper, rows};

/// What was run, how much of it is here, and what the check found: a paragraph each.
pub fn overview(data: &Data) -> Vec<String> {
    let (plan, done, total) = (&data.plan, data.finished(), data.planned());
    let sizes: Sizes = plan.cells().map(|(cell, _)| cell.n).collect();
    let algorithms = || specs(plan).map(|spec| spec.algorithm);
    let budget = algorithms().map(|algorithm| algorithm.evaluations).max().unwrap_or(0);
    let varies = algorithms().any(|a| a.stop_at_goal || a.evaluations < budget);
    let mut lines = vec![format!(
        "{}{done} of {total} runs at n = {sizes}, with {}{budget} evaluations each. Every function \
         was checked again with the plain reference transform.",
        if done < total { "PARTIAL: " } else { "" },
        if varies { "at most " } else { "" }
    )];
    if !data.rejected.is_empty() {
        lines.push(format!("{} failed the check and are left out.", data.rejected.len()));
    }
    lines.extend(definitions(plan));
    lines.extend(symmetries(plan));

    let ends = || data.samples.values().flat_map(|sample| &sample.ends);
    if let count @ 1.. = ends().filter(|end| end.lost_goal).count() {
        lines.push(format!(
            "{count} of the runs met the goal and then lost it to a function with a higher score. \
             They count as failures, and {} has the functions that met it.",
            rows::LOST_FILE
        ));
    }
    if let count @ 1.. = ends().filter(|end| end.fitness.abs() == SCORE_LIMIT).count() {
        lines.push(format!(
            "{count} runs end at the limit of {SCORE_LIMIT:e} on scores, as a division by zero or \
             a NaN does."
        ));
    }
    if data.programs.len() > 1 {
        lines.push("The runs come from several releases of fv; see timings.csv.".into());
    }
    lines
}

/// One run of each cell.
fn specs(plan: &Plan) -> impl Iterator<Item = RunSpec> {
    plan.cells().map(|(cell, _)| plan.spec(cell.run(1)))
}

/// The unusual settings, and what the user's names stand for.
fn definitions(plan: &Plan) -> Vec<String> {
    let (departures, choices) = (plan.changes_from_paper(), plan.open_choices());
    let settings = if specs(plan).any(|spec| fitness_in_paper(&spec).is_some()) {
        vec![
            ("Settings that are not the paper's", departures),
            ("Settings that the paper leaves open, and not fv's defaults", choices),
        ]
    } else {
        vec![("Settings that are not fv's defaults", [departures, choices].concat())]
    };
    let mut lines = Vec::new();
    for (kind, changes) in settings.into_iter().filter(|(_, changes)| !changes.is_empty()) {
        lines.push(format!("{kind}: {}.", changes.join("; ")));
    }
    let objectives = plan.objectives().iter();
    lines.extend(objectives.map(|own| format!("The objective {} is {own}.", own.id())));
    lines.extend(plan.variants().map(|(name, changes)| match changes[..] {
        [] => format!("The variant {name} changes nothing."),
        _ => format!("The variant {name} has {}.", changes.join("; ")),
    }));
    lines
}

/// What a reader must know to check the symmetry of a function.
fn symmetries(plan: &Plan) -> Vec<String> {
    let mut fields: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
    for (cell, _) in plan.cells() {
        // A plan whose polynomial does not suit a size has been refused.
        if let Ok(Some(modulus)) = plan.spec(cell.run(1)).modulus() {
            fields.entry(cell.variant).or_default().insert(cell.n, modulus);
        }
    }
    // Variants that agree need one line.
    if let Some(first) = fields.values().next().filter(|&a| fields.values().all(|b| a == b)) {
        fields = BTreeMap::from([(None, first.clone())]);
    }
    let mut lines = Vec::new();
    for (variant, moduli) in fields {
        let within = variant.map(|name| format!(" of the variant {name}")).unwrap_or_default();
        let moduli = moduli.iter().map(|(n, modulus)| format!("`{modulus}` at n = {n}"));
        lines.push(format!(
            "The group frobenius{within} is squaring in the field with the polynomial {}.",
            Vec::from_iter(moduli).join(", ")
        ));
    }
    if rows::draws_groups(plan) {
        let line = "With `group = random`, the last column of runs.csv names the group under which \
                    each function was found.";
        lines.push(line.into());
    }
    if specs(plan).any(|spec| spec.encoding == Encoding::Rotation && spec.repairs()) {
        let line = "The repair adds a linear function, so a repaired function of the encoding \
                    `rotation` may lack the symmetry of its group.";
        lines.push(line.into());
    }
    lines
}
