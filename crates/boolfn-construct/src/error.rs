//! Why a construction cannot be made.

use boolfn_core::Histogram;
use fitness_fivevalued::Class;

/// Why a construction cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The functions' sizes are out of range or do not go together.
    #[error(transparent)]
    Size(#[from] boolfn_core::Error),
    /// The number of variables asked for is out of range.
    #[error("n = {n} is out of range; use {least} to 24")]
    Range {
        /// The number asked for.
        n: u32,
        /// The least that works.
        least: u32,
    },
    /// No tiling has this size.
    #[error(transparent)]
    Tiling(#[from] boolfn_tiling::SizeError),
    /// The octahedral tiling has one size.
    #[error("the octahedral tiling has 20 variables, not {0}; use the method tiling")]
    Octahedral(u32),
    /// Bent functions were needed on an odd number of variables.
    #[error("this construction needs an even number of variables, not {0}")]
    Odd(u32),
    /// [`Rows::Thirds`](crate::Rows::Thirds) was used on an even number of variables.
    #[error("this construction needs an odd number of variables, not {0}")]
    Even(u32),
    /// No lift of a function with this spectrum is in the class.
    #[error(
        "no lift of this function is balanced and in class {class}: it has {} spectral values \
         and a peak of {}; lift one whose magnitudes are 0 and two others",
        histogram.distinct_values(), histogram.peak().magnitude
    )]
    NoLift {
        /// The class asked for.
        class: Class,
        /// The function's spectrum.
        histogram: Histogram,
    },
    /// No change of basis was found that makes the function resilient of this order.
    #[error("found no {0}-resilient equivalent of this function; ask for a lower order")]
    NotResilient(u32),
    /// The function to decompose is not bent.
    #[error("the function is not bent; only a bent function has a 4-decomposition")]
    NotBent,
    /// The bent function has no five-valued quarters.
    #[error(
        "found no five-valued quarters; a quadratic bent function has none, so use one of degree \
         3 or more"
    )]
    NoQuarters,
    /// The concatenation of the four functions is not bent.
    #[error(
        "these four do not form a bent function: at each point, one spectrum must peak while \
         three vanish, or all four be half that with an odd number negative"
    )]
    NotQuarters,
}
