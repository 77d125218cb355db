//! The figures: small SVG files, each for one size and one objective.

mod canvas;
pub mod convergence;
mod panel;
pub mod spectrum;
mod violin;

use self::panel::Panel;
use crate::{
    data::Data,
    series::{self, Axis},
};

#[derive(Debug)]
pub struct Figure {
    /// The stem of its file.
    pub name: String,
    pub n: u32,
    pub svg: String,
}

/// Sets the encodings side by side, and the variants. In a sweep with variants, a comparison is
/// left out if it has only one side and the other kind shows that series.
pub fn figures(data: &Data) -> Vec<Figure> {
    let all = data.series();
    let [mut by_encoding, mut by_variant] = [Axis::Encoding, Axis::Variant].map(|axis| {
        Vec::from_iter(series::groups(&all, axis).into_iter().map(|group| (axis, group)))
    });
    by_variant.retain(|(_, group)| group.len() > 1);
    by_encoding.retain(|(_, group)| {
        group.len() > 1 || !by_variant.iter().any(|(_, other)| other.contains(&group[0]))
    });

    let mut figures = Vec::new();
    for n in data.sizes() {
        let groups = by_encoding.iter().chain(&by_variant);
        for panel in groups.filter_map(|(axis, group)| Panel::of(data, *axis, group, n)) {
            let figure = |kind, svg| Figure { name: format!("{kind}-{}", panel.name), n, svg };
            figures.push(figure("violin", violin::draw(&panel)));
            figures.push(figure("convergence", convergence::draw(&panel)));
        }
    }
    figures
}
