//! The figures: small SVG files, each for one size and one fitness function.

mod canvas;
mod convergence;
mod violin;

use fv_evolve::{Encoding, Fitness};

use crate::data::{Data, Sample};

#[derive(Debug)]
pub struct Figure {
    /// The stem of its file.
    pub name: String,
    pub n: u32,
    pub svg: String,
}

/// The cells that share a figure.
struct Panel<'a> {
    n: u32,
    fitness: Fitness,
    series: Vec<(Encoding, &'a Sample)>,
}

pub fn figures(data: &Data) -> Vec<Figure> {
    let mut figures = Vec::new();
    for n in data.sizes() {
        for fitness in data.fitnesses() {
            let sample = |encoding| Some((encoding, data.get(encoding, fitness, n)?));
            let series: Vec<_> = data.encodings().into_iter().filter_map(sample).collect();
            if series.is_empty() {
                continue;
            }
            let panel = Panel { n, fitness, series };
            let figure = |kind, svg| Figure { name: format!("{kind}-n{n:02}-{fitness}"), n, svg };
            figures.push(figure("violin", violin::draw(&panel)));
            figures.push(figure("convergence", convergence::draw(&panel, &data.steps)));
        }
    }
    figures
}

/// A colour of Okabe and Ito's palette, and a dash pattern for print and for lines that coincide.
fn style(encoding: Encoding) -> (&'static str, &'static str) {
    match encoding {
        Encoding::Gp => ("#0072b2", "none"),
        Encoding::Tt => ("#d55e00", "7 4"),
        Encoding::Anf => ("#009e73", "2 3"),
        _ => ("#cc79a7", "9 3 2 3"),
    }
}

fn label(encoding: Encoding) -> String {
    encoding.name().to_uppercase()
}
