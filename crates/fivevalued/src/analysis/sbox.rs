//! What the components of an S-box say about it.

use boolfn_core::{SBox, Spectrum};

/// The most input and output bits together for which every component is transformed.
const MAX_BITS: u32 = 28;

/// The most input bits for which differences are counted.
const MAX_DIFFERENTIAL_BITS: u32 = 13;

/// An S-box over all its nonzero components.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SBoxSummary {
    /// How many there are.
    pub components: u32,
    /// Their least nonlinearity.
    pub nonlinearity: u32,
    /// Their lowest and highest degree.
    pub degrees: (u32, u32),
    /// How many are five-valued.
    pub five_valued: u32,
    /// The differential uniformity, up to 13 input bits.
    pub differential_uniformity: Option<usize>,
}

impl SBoxSummary {
    /// The summary, if the S-box has at most 28 input and output bits together.
    pub fn of(sbox: &SBox) -> Option<Self> {
        if sbox.n() + sbox.outputs() > MAX_BITS {
            return None;
        }
        let mut summary = Self {
            components: sbox.largest_mask(),
            nonlinearity: u32::MAX,
            degrees: (u32::MAX, 0),
            five_valued: 0,
            differential_uniformity: (sbox.n() <= MAX_DIFFERENTIAL_BITS)
                .then(|| sbox.differential_uniformity()),
        };
        for component in (1..=sbox.largest_mask()).map(|mask| sbox.component(mask)) {
            let (mut spectrum, degree) = (Spectrum::of(&component), component.degree());
            summary.nonlinearity = summary.nonlinearity.min(spectrum.nonlinearity());
            summary.degrees = (summary.degrees.0.min(degree), summary.degrees.1.max(degree));
            summary.five_valued += u32::from(spectrum.distinct_values() == 5);
        }
        Some(summary)
    }
}
