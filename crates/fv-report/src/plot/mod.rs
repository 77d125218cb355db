//! The figures: small SVG files, each for one size and one kind of rival.

mod canvas;
pub mod convergence;
mod legend;
mod panel;
mod runtime;
pub mod spectrum;
mod violin;

use std::collections::BTreeSet;

use fv_sweep::Plan;

use self::{canvas::Canvas, panel::Panel};
use crate::{
    data::Data,
    series::{self, Axis},
};

/// The first word of a figure's name.
const VIOLIN: &str = "violin";
const CONVERGENCE: &str = "convergence";
const RUNTIME: &str = "runtime";
/// It stands before a column in a figure's name, and cannot be part of a user's name.
const COLUMN_MARK: char = '+';

#[derive(Debug)]
pub struct Figure {
    /// The stem of its file.
    pub name: String,
    pub n: u32,
    pub svg: String,
    /// Its width in pixels.
    pub width: f64,
}

/// Sets the encodings side by side, then the objectives, then the variants. A series without
/// rivals has figures of its own, unless it is shown among its variants.
pub fn figures(data: &Data) -> Vec<Figure> {
    let all = data.series();
    let [mut by_encoding, mut by_objective, mut by_variant] = Axis::ALL.map(|axis| {
        Vec::from_iter(series::groups(&all, axis).into_iter().map(|group| (axis, group)))
    });
    by_objective.retain(|(_, group)| group.len() > 1);
    by_variant.retain(|(_, group)| group.len() > 1);
    by_encoding.retain(|(_, group)| {
        group.len() > 1 || !by_variant.iter().any(|(_, other)| other.contains(&group[0]))
    });

    let mut figures = Vec::new();
    for n in data.sizes() {
        for (axis, group) in by_encoding.iter().chain(&by_objective).chain(&by_variant) {
            let Some(panel) = Panel::of(data, *axis, group, n) else { continue };
            let mut add = |kind: &str, column: &str, canvas: Option<Canvas>| {
                let name = format!("{kind}-{}{column}", panel.name);
                figures.extend(canvas.map(|c| Figure {
                    name,
                    n,
                    width: c.size.0,
                    svg: c.finish(),
                }));
            };
            if *axis == Axis::Objective {
                // The scores of two objectives have different scales.
                add(
                    VIOLIN,
                    "",
                    violin::draw(&panel, "Nonlinearity", |end| end.nonlinearity.into()),
                );
            } else {
                add(VIOLIN, "", violin::draw(&panel, "Final fitness", |end| end.fitness));
                add(CONVERGENCE, "", Some(convergence::draw(&panel)));
            }
            add(RUNTIME, "", runtime::draw(&panel));
            for (index, column) in data.plan.columns().iter().enumerate() {
                let canvas = violin::draw(&panel, column.name(), |end| end.columns[index]);
                add(VIOLIN, &format!("{COLUMN_MARK}{}", column.name()), canvas);
            }
        }
    }
    figures
}

/// Every name, [without a column](without_column), that a figure of a part of this plan can have.
pub fn possible_names(plan: &Plan) -> BTreeSet<String> {
    let panels = plan.cells().flat_map(|(cell, _)| Axis::ALL.map(|axis| panel::name(axis, cell)));
    panels.flat_map(|name| [VIOLIN, CONVERGENCE, RUNTIME].map(|k| format!("{k}-{name}"))).collect()
}

/// A figure's name up to its column, if it shows one.
pub fn without_column(name: &str) -> &str {
    name.split(COLUMN_MARK).next().unwrap_or(name)
}
