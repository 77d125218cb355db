//! An expression for every neighbour of a function at once.
//!
//! Here an entry of a block is a neighbour: the function with one orbit flipped. So `nl` is a block
//! with the nonlinearity of each, and so is `sum(max(abs(W) - 18, 0)^2)`, whose terms are looked up
//! in a table over the magnitudes.

use orbit_space::{Flips, Measure, TermTable};
use simd_lanes::Buffer;

use super::{
    Expression,
    blocks::{self, Formula, Sources},
    node::{Node, without_function},
    operator::Reduction,
    plain::{self, Domain},
    reads::{Array, Reads},
    words::Meaning,
};
use crate::Property;

/// The most measures of one expression. A longer one is evaluated neighbour by neighbour.
const MAX_MEASURES: usize = 16;

/// An [`Expression`] in a form that gives its value for all the [`Flips`] of a function together,
/// many times as fast as one at a time, and equal to the last bit.
#[derive(Debug)]
pub struct OverFlips {
    /// Its sources are places among the measures.
    formula: Formula<usize>,
    measures: Vec<Measure>,
    spare_blocks: usize,
    /// A block for each measure, and then the spare ones.
    blocks: Buffer<f64>,
}

impl OverFlips {
    /// The form for functions of `n` variables, judged after a repair of their balance or not.
    ///
    /// `None` unless the expression reads only the peak, the imbalance, and sums of whole numbers
    /// over `abs(W)`.
    pub fn new(expression: &Expression, n: u32, repair: bool) -> Option<Self> {
        let root = expression.unroll(n).ok().filter(|_| n <= Flips::MAX_VARIABLES)?.root;
        let mut planner = Planner { n, repair, measures: Vec::new() };
        let formula = planner.formula(&root)?;
        // The definitions below add two levels.
        let spare_blocks = blocks::spare_blocks(&root) + 4;
        let blocks = Buffer::filled(0, 0.0);
        Some(Self { formula, measures: planner.measures, spare_blocks, blocks })
    }

    /// Writes the value after each flip to `out`. `false` if some sum is too large to be exact.
    pub fn write(&mut self, flips: &mut Flips, out: &mut [f64]) -> bool {
        let stride = blocks::padded(out.len());
        let room = (self.measures.len() + self.spare_blocks) * stride;
        if self.blocks.len() < room {
            self.blocks = Buffer::filled(room, 0.0);
        }
        let (measured, spare) = self.blocks.split_at_mut(self.measures.len() * stride);
        let mut pairs = self.measures.iter().zip(measured.chunks_mut(stride));
        if !pairs.all(|(measure, block)| flips.measure(measure, &mut block[..out.len()])) {
            return false;
        }
        self.formula.write(&Measured { blocks: measured, stride }, out, spare);
        true
    }
}

struct Measured<'a> {
    blocks: &'a [f64],
    stride: usize,
}

impl Sources<usize> for Measured<'_> {
    fn write(&self, place: &usize, out: &mut [f64], _: &mut [f64]) {
        out.copy_from_slice(&self.blocks[place * self.stride..][..out.len()]);
    }
}

struct Planner {
    n: u32,
    repair: bool,
    measures: Vec<Measure>,
}

impl Planner {
    fn formula(&mut self, node: &Node) -> Option<Formula<usize>> {
        Formula::of(node, &mut |part| match definition(part) {
            Some(text) => self.formula(&Expression::parse(&text).ok()?.unroll(self.n).ok()?.root),
            None => self.measure(part).and_then(|measure| self.place(measure)).map(Formula::Source),
        })
    }

    fn place(&mut self, measure: Measure) -> Option<usize> {
        self.measures.iter().position(|known| *known == measure).or_else(|| {
            self.measures.push(measure);
            (self.measures.len() <= MAX_MEASURES).then(|| self.measures.len() - 1)
        })
    }

    fn measure(&self, node: &Node) -> Option<Measure> {
        let Node::Word(word, arguments, _) = node else { return None };
        let is_magnitudes =
            || matches!(arguments[0].meaning(), Some(Meaning::Array(Array::Magnitudes)));
        Some(match (node.property(), word.meaning) {
            (Some(Property::Peak), _) => Measure::Peak,
            (Some(Property::Peaks), _) => Measure::Peaks,
            (Some(Property::Imbalance), _) if self.repair => Measure::LeastImbalance,
            (Some(Property::Imbalance), _) => Measure::Imbalance,
            (_, Meaning::Reduce(Reduction::Max)) if is_magnitudes() => Measure::Peak,
            (_, Meaning::Reduce(Reduction::Sum)) if arguments[0].reads() == Reads::MAGNITUDES => {
                let magnitudes = Vec::from_iter((0..=1_u32 << self.n).step_by(2).map(f64::from));
                let domain = Domain::Values(&magnitudes);
                let terms = without_function(|f| plain::entries(&arguments[0], domain, f));
                Measure::Sum(TermTable::new(self.n, &terms)?)
            }
            _ => return None,
        })
    }
}

/// A word in terms of the measures.
fn definition(node: &Node) -> Option<String> {
    let Node::Word(word, arguments, _) = node else { return None };
    let text = match (node.property(), word.name(), &arguments[..]) {
        (Some(Property::Nonlinearity), ..) => "peak * -0.5 + 2^(n - 1)",
        (Some(Property::T), ..) => "(2^n - peaks) / 2^n",
        (Some(Property::Balanced), ..) => "imbalance == 0",
        (Some(Property::Bent), ..) => "peaks == 2^n",
        (Some(Property::Pen), ..) => "sum(abs(W) != 0 && abs(W) != q && abs(W) != 2*q)",
        (_, "count_abs", [Node::Number(v)]) => return Some(format!("sum(abs(W) == {v})")),
        (_, "walsh_cost", [Node::Number(x), Node::Number(r)]) if r.fract() == 0.0 => {
            return Some(format!("sum(abs(abs(W) - {x})^{r})"));
        }
        _ => return None,
    };
    Some(text.to_owned())
}
