//! What exists only for programs that were written against an earlier release.

use std::cell::OnceCell;

use boolfn_core::{Autocorrelation, Spectrum};

use crate::Analysis;

/// Copies that an [`Analysis`] can lend out for as long as it lives.
#[derive(Debug, Default)]
pub(crate) struct Lent {
    spectrum: OnceCell<Spectrum>,
    autocorrelation: OnceCell<Autocorrelation>,
}

impl Analysis<'_> {
    /// The Walsh spectrum.
    #[deprecated = "use `Analysis::read`, which shares its work with the properties"]
    pub fn spectrum(&self) -> &Spectrum {
        self.lent.spectrum.get_or_init(|| Spectrum::of(self.function()))
    }

    /// The autocorrelation.
    #[deprecated = "use `Analysis::read`, which shares its work with the properties"]
    pub fn autocorrelation(&self) -> &Autocorrelation {
        self.lent.autocorrelation.get_or_init(|| self.read(|f| f.autocorrelation().clone()))
    }
}
