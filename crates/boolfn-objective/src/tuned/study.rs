//! One function that keeps what has been computed of it.

use boolfn_core::{Stop, TruthTable};

use super::{Known, Meter};
use crate::Statistics;

/// A function with its own [`Meter`], for a caller that comes back with more questions.
///
/// ```
/// use boolfn_core::{NEVER, TruthTable};
/// use boolfn_objective::Study;
///
/// let mut study = Study::of(TruthTable::from_hex_sage("04673b75")?);
/// assert_eq!(study.read(NEVER, |f| f.nl()), 12);
/// assert_eq!(study.read(NEVER, |f| f.distinct()), 5); // from the same spectrum
/// # Ok::<(), boolfn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Study {
    f: TruthTable,
    meter: Meter,
    known: Known,
}

impl Study {
    /// Nothing is computed yet.
    pub fn of(f: TruthTable) -> Self {
        Self { f, meter: Meter::default(), known: Known::default() }
    }

    /// Lets `read` see the statistics. Work that `stop` cut short is not remembered.
    pub fn read<R>(&mut self, stop: Stop<'_>, read: impl FnOnce(&mut dyn Statistics) -> R) -> R {
        let mut statistics = self.meter.of(&self.f).until(stop);
        statistics.known = self.known;
        let result = read(&mut statistics);
        self.known = statistics.known;
        result
    }
}
