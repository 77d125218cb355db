//! An analysis as labelled lines.

use std::io::{self, Write};

use fivevalued::Analysis;

use super::Args;
use crate::function::{field, write_summary};

/// The most entries of the autocorrelation histogram that are printed unasked.
const SHORT_HISTOGRAM: usize = 32;

pub fn write(out: &mut dyn Write, a: &Analysis, args: &Args) -> io::Result<()> {
    let n = a.summary.n;
    write_summary(out, &a.summary)?;
    field(out, "weight", a.weight)?;
    let plateaued = match a.amplitude {
        None => "no".to_owned(),
        Some(amplitude) => format!("yes, amplitude {amplitude}{}", kind(a, amplitude)),
    };
    field(out, "plateaued", plateaued)?;
    if let Some(dual) = &a.dual {
        field(out, "dual (hex-sage)", dual)?;
    }
    field(out, "degree", a.degree)?;
    let hidden = |count: usize, what: &str| format!("{count} {what}; --full prints them");
    field(out, "ANF", a.anf.as_ref().unwrap_or(&hidden(a.anf_terms, "terms")))?;
    field(out, "correlation immunity", a.correlation_immunity)?;
    let unbalanced = if a.summary.balanced { "" } else { " (unbalanced)" };
    field(out, "resiliency", format_args!("{}{unbalanced}", a.resiliency))?;
    match a.autocorrelation_histogram.distinct_values() {
        count if count > SHORT_HISTOGRAM && !args.full => {
            field(out, "autocorrelation", hidden(count, "distinct values"))?;
        }
        _ => field(out, "autocorrelation", &a.autocorrelation_histogram)?,
    }
    field(out, "absolute indicator", a.absolute_indicator)?;
    field(out, "sum of squares", a.sum_of_squares)?;
    let avalanche = if a.propagation_degree > 0 { "meets" } else { "fails" };
    let degree = a.propagation_degree;
    field(out, "propagation criterion", format_args!("degree {degree} ({avalanche} the SAC)"))?;
    let structures = match &a.linear_space_basis[..] {
        [] => "none".to_owned(),
        basis => format!("{}, spanned by the inputs {basis:?}", (1 << basis.len()) - 1),
    };
    field(out, "linear structures", structures)?;
    let immunity = match (a.algebraic_immunity, a.annihilator_degrees) {
        (Some(immunity), Some(degrees)) => {
            let [f, complement] = degrees.map(|d| d.map_or("none".to_owned(), |d| d.to_string()));
            format!("{immunity} (lowest annihilator degree of f: {f}; of f+1: {complement})")
        }
        _ => args.why_no_immunity(n).unwrap_or_default(),
    };
    field(out, "algebraic immunity", immunity)?;
    for (label, values) in [("W(0), W(1), ...", &a.walsh), ("r(0), r(1), ...", &a.autocorrelation)]
    {
        if let Some(values) = values {
            field(out, label, format_args!("{values:?}"))?;
        }
    }
    Ok(())
}

/// The special name of a plateaued function, if it has one.
fn kind(a: &Analysis, amplitude: u32) -> &'static str {
    match a.degree {
        0 => " (affine, constant)",
        1 => " (affine)",
        _ if a.bent => " (bent)",
        _ if amplitude == 2 << (a.summary.n / 2) => " (semi-bent)",
        _ => "",
    }
}
