//! Refusing settings that are out of range, or that no function can meet.

use crate::{
    Error, Spec, Targets, bounds, plan,
    spec::{MAX_BASE, MAX_ORBITS},
    target,
};

impl Spec {
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.check_ranges()?;
        self.check_filters()?;
        if let Targets::Values(values) = &self.target {
            target::check(self, values).map_err(|problem| Error::setting("target", problem))?;
        }
        if plan::layouts(self).is_empty() {
            let problem = "no function of a size that can be searched lifts to one with these \
                settings; loosen the filters or the target, or choose another base";
            return Err(Error::setting(if self.base.is_some() { "base" } else { "n" }, problem));
        }
        Ok(())
    }

    fn check_ranges(&self) -> Result<(), Error> {
        let Self { n, group, .. } = *self;
        if !(5..=24).contains(&n) {
            return Err(Error::setting("n", format!("{n} is out of range; use 5 to 24")));
        }
        let (&fewest, &most) = (self.orbits.start(), self.orbits.end());
        if fewest > most || !(4..=MAX_ORBITS).contains(&most) {
            let problem = format!("use a rising range that ends between 4 and {MAX_ORBITS}");
            return Err(Error::setting("orbits", problem));
        }
        if self.steps == 0 {
            return Err(Error::setting("steps", "use at least 1"));
        }
        if let Some(named) = group.named() {
            if n > MAX_BASE || named(n).orbits().count() > MAX_ORBITS {
                let problem = format!(
                    "the {group} group has more than {MAX_ORBITS} orbits at n = {n}; use a \
                     smaller n or random groups"
                );
                return Err(Error::setting("group", problem));
            }
            if self.base.is_some_and(|base| base != n) {
                return Err(Error::setting(
                    "base",
                    format!("lifting would lose the {group} symmetry"),
                ));
            }
        }
        let largest = n.min(MAX_BASE);
        match self.base {
            Some(base) if !(3..=largest).contains(&base) => {
                Err(Error::setting("base", format!("{base} is out of range; use 3 to {largest}")))
            }
            Some(base) if (n - base) % 2 == 1 && self.resiliency == 0 => {
                Err(Error::setting("base", "lifting adds variables in pairs; make n - base even"))
            }
            _ => Ok(()),
        }
    }

    fn check_filters(&self) -> Result<(), Error> {
        let Self { n, class, resiliency, .. } = *self;
        if resiliency > n - 4 {
            let problem = format!(
                "five values need degree 3, so by Siegenthaler's bound the order is at most {}",
                n - 4
            );
            return Err(Error::setting("resiliency", problem));
        }
        let degree = n - 1 - resiliency;
        if self.min_degree > degree {
            let problem = format!(
                "a balanced function of {n} variables and resiliency {resiliency} has degree at \
                 most {degree}"
            );
            return Err(Error::setting("min_degree", problem));
        }
        // The values are multiples of 2^(resiliency + 2), and there are two magnitudes.
        let most = bounds::nonlinearity(n, class).min((1 << (n - 1)) - (4 << resiliency));
        if self.min_nonlinearity > most {
            let problem = format!(
                "no function of class {class} with n = {n} and resiliency {resiliency} exceeds \
                 {most}"
            );
            return Err(Error::setting("min_nonlinearity", problem));
        }
        Ok(())
    }
}
