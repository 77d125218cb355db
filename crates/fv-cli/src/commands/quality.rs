//! How good a function is: what `search` and `construct` both print.

use std::io::{self, Write};

use boolfn_construct::{Lift, Rows};
use boolfn_core::{Spectrum, TruthTable};
use fitness_fivevalued::{Class, published, refined_nonlinearity};
use orbit_search::bounds;
use serde::Serialize;

use crate::{
    function::{Summary, field},
    terminal,
};

/// Points to the command that reaches a higher nonlinearity in this class, if there is one.
pub fn note_better(n: u32, class: Class, nonlinearity: u32) {
    let (command, better) = match boolfn_tiling::magnitudes(n) {
        Ok([_, peak]) => (format!("construct -n {n} --method tiling"), (1 << (n - 1)) - peak / 2),
        Err(_) if n == 8 => ("search -n 8".to_owned(), bounds::nonlinearity(n, Class::Symmetric)),
        Err(_) => return,
    };
    if class != Class::Strict && better > nonlinearity {
        terminal::note(format_args!("note: `fv {command}` reaches nonlinearity {better}"));
    }
}

#[derive(Serialize)]
pub struct Quality {
    #[serde(flatten)]
    summary: Summary,
    /// Only for a balanced five-valued function, as are the two classes below.
    f1: Option<f64>,
    degree: u32,
    resiliency: Option<u32>,
    /// The widest class in which no function has a higher nonlinearity, and a higher `f1`.
    optimal_nonlinearity_in: Option<Class>,
    optimal_f1_in: Option<Class>,
    lift: Option<Lifted>,
}

#[derive(Serialize)]
struct Lifted {
    kind: &'static str,
    from_n: u32,
    from_degree: u32,
    linear_variables: u32,
}

impl Quality {
    pub fn of(f: &TruthTable) -> Self {
        let (summary, n) = (Summary::of(f), f.n());
        let counts = summary.balanced && summary.five_valued;
        let f1 = counts.then(|| refined_nonlinearity(n, summary.histogram.peak()));
        let within = |class: &Class| counts && n >= 5 && summary.class >= Some(*class);
        let mut classes = Class::ALL.iter().copied().filter(within);
        let meets = |class: &Class| summary.nonlinearity >= bounds::nonlinearity(n, *class);
        Self {
            f1,
            degree: f.degree(),
            resiliency: Spectrum::of(f).resiliency(),
            optimal_nonlinearity_in: classes.clone().find(meets),
            optimal_f1_in: classes.find(|&c| bounds::f1(n, c).is_some_and(|b| f1 >= Some(b))),
            lift: None,
            summary,
        }
    }

    pub fn nonlinearity(&self) -> u32 {
        self.summary.nonlinearity
    }

    /// Notes the lift that gave the function, unless it added no variables.
    pub fn lifted(mut self, base: &TruthTable, lift: Lift) -> Self {
        self.lift = (base.n() < self.summary.n).then(|| Lifted {
            kind: if lift.rows == Rows::All { "direct-sum" } else { "among-bent" },
            from_n: base.n(),
            from_degree: base.degree(),
            linear_variables: lift.linear,
        });
        self
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let n = self.summary.n;
        self.summary.write(out)?;
        if let Some(f1) = self.f1 {
            let paper = published::paper(n).map(|row| format!(" (the paper: {})", row.f1.max));
            field(out, "f1", format_args!("{f1}{}", paper.unwrap_or_default()))?;
        }
        let nonlinearity = self.optimal_nonlinearity_in.filter(|&c| Some(c) != self.optimal_f1_in);
        for (class, measure) in [(nonlinearity, "nonlinearity"), (self.optimal_f1_in, "f1")] {
            if let Some(class) = class {
                let claim = format!("no balanced function of class {class} has a higher {measure}");
                field(out, "proved", claim)?;
            }
        }
        if let Some(order) = self.resiliency {
            field(out, "resiliency", order)?;
            let most = (n - 1 - order).max(self.degree);
            field(
                out,
                "degree",
                format_args!("{} (resiliency {order} allows {most})", self.degree),
            )?;
        } else {
            field(out, "degree", self.degree)?;
        }
        if let Some(Lifted { kind, from_n, from_degree, linear_variables }) = self.lift {
            let mut text = format!("from {from_n} variables and degree {from_degree} ({kind})");
            if linear_variables > 0 {
                text += &format!("; linear variables added: {linear_variables}");
            }
            field(out, "lifted", text)?;
        }
        Ok(())
    }
}
