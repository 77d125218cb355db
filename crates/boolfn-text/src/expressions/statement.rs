//! One expression, and the number of its variables.

use boolfn_core::Anf;

use super::polynomial;
use crate::{
    Entry, Format, ReadError,
    document::Builder,
    label::Label,
    span::{Joined, Span},
    variables::Naming,
};

/// One expression, which may take several lines.
pub struct Statement<'a> {
    pub text: Joined<'a>,
    pub label: Label<'a>,
    pub at: Span<'a>,
}

impl Statement<'_> {
    /// Its monomials as a polynomial, and the variables that it mentions.
    pub fn polynomial(&self, naming: Naming<'_>) -> Result<(Vec<u32>, u32), ReadError> {
        let parsed = polynomial::parse(&self.text.text, naming);
        parsed.map_err(|(offset, problem)| self.text.error(offset, problem))
    }

    /// The `n` of an expression that reaches `used` variables.
    pub fn variables(&self, used: u32, builder: &mut Builder<'_>) -> Result<u32, ReadError> {
        let at = self.at;
        match builder.options.variables {
            Some(n) if n < used => {
                Err(at.error(format!("this needs {used} variables, but -n is {n}")))
            }
            Some(n) => Ok(n),
            None if used == 0 => Err(at.error("a constant shows no number of variables; pass -n")),
            None => {
                let note = format_args!("took n = {used} from the highest variable; -n sets more");
                builder.note("variables", at, note);
                Ok(used)
            }
        }
    }

    /// The sum of monomials in `n` variables, whose bit `first` is `x0`.
    pub fn entry(
        &self,
        monomials: &[u32],
        first: u32,
        n: u32,
        format: Format,
    ) -> Result<Entry, ReadError> {
        let anf = Anf::from_monomials(n, monomials.iter().map(|&u| (u >> first) as usize));
        Ok(Entry::new(anf.map_err(|error| self.at.error(error))?.truth_table(), format, self.at))
    }
}
