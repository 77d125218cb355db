//! Arrays by their definitions, a whole vector at a time: the oracle for `pass`.

use boolfn_core::reference;

use super::{
    node::Node,
    operator::{Reduction, TOTALS, Totals, holds},
    reads::Array,
    words::Meaning,
};
use crate::Statistics;

/// What the entries stand for.
#[derive(Clone, Copy)]
pub enum Domain<'a> {
    /// The `2^n` inputs of a function.
    Inputs(u32),
    /// These values of the only array that the node reads.
    Values(&'a [f64]),
}

/// Entries that follow from `abs(W)` are taken once for each magnitude, in rising order, and a sum
/// multiplies each by its count. The shortcuts to a spectrum can follow that order, and no other.
pub fn reduce(reduction: Reduction, node: &Node, f: &mut dyn Statistics) -> f64 {
    let terms = if node.reads().is_by_magnitude() {
        let (magnitudes, counts): (Vec<f64>, Vec<f64>) =
            f.magnitudes().iter().map(|&(m, count)| (f64::from(m), count as f64)).unzip();
        let mut terms = entries(node, Domain::Values(&magnitudes), f);
        if reduction == Reduction::Sum {
            terms.iter_mut().zip(counts).for_each(|(term, count)| *term *= count);
        }
        terms
    } else {
        entries(node, Domain::Inputs(f.n()), f)
    };
    let mut all = Totals::new(reduction);
    for (x, term) in terms.into_iter().enumerate() {
        let total = &mut all.totals[x % TOTALS];
        *total = all.operator.apply(*total, term);
    }
    all.finish()
}

/// Every entry of an unrolled node. A number stands for each entry.
pub fn entries(node: &Node, domain: Domain<'_>, f: &mut dyn Statistics) -> Vec<f64> {
    let inputs = 0..match domain {
        Domain::Inputs(n) => 1 << n,
        Domain::Values(values) => values.len(),
    };
    if !node.reads().is_array() {
        return vec![node.value(f); inputs.len()];
    }
    let (meaning, arguments) = match node {
        Node::Unary(unary, inner) => {
            return entries(inner, domain, f).into_iter().map(|x| unary.apply(x)).collect();
        }
        Node::Chain(first, steps) => {
            let mut all = entries(first, domain, f);
            for (operator, right) in steps {
                if f.is_stopped() {
                    break;
                }
                let pairs = all.iter_mut().zip(entries(right, domain, f));
                pairs.for_each(|(left, right)| *left = operator.apply(*left, right));
            }
            return all;
        }
        Node::Word(word, arguments, _) => (word.meaning, arguments),
        _ => unreachable!("{node:?} is a number"),
    };
    match (meaning, domain) {
        (Meaning::Array(_), Domain::Values(values)) => values.to_vec(),
        (Meaning::Array(array), _) => inputs.map(|x| entry(array, x, f)).collect(),
        (Meaning::Bit, _) => {
            let i = arguments[0].value(f) as u32;
            inputs.map(|x| (x >> i & 1) as f64).collect()
        }
        (Meaning::Shift, _) => {
            let (v, a) = (entries(&arguments[0], domain, f), arguments[1].value(f) as usize);
            inputs.map(|x| v[x ^ a]).collect()
        }
        (Meaning::Transform, _) => {
            let mut v = entries(&arguments[0], domain, f);
            reference::butterflies(&mut v);
            v
        }
        (Meaning::If, _) => {
            let [condition, a, b] = [0, 1, 2].map(|i| entries(&arguments[i], domain, f));
            inputs.map(|x| if holds(condition[x]) { a[x] } else { b[x] }).collect()
        }
        _ => unreachable!("{node:?} is a number"),
    }
}

fn entry(array: Array, x: usize, f: &mut dyn Statistics) -> f64 {
    match array {
        Array::Values => f.table().get(x).into(),
        Array::Coefficients => f.anf().coefficients().get(x).into(),
        Array::Spectrum => f.walsh(x).into(),
        Array::Magnitudes => f.walsh(x).abs().into(),
        Array::Autocorrelation => f.autocorrelation().values()[x].into(),
        Array::Weight => x.count_ones().into(),
    }
}
