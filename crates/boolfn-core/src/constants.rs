//! Limits and bit patterns that several modules share.

/// The most variables a [`TruthTable`](crate::TruthTable) can have.
pub const MAX_VARIABLES: u32 = 26;

/// The most variables for which annihilators are sought. Each one more takes about eight times
/// the time and four times the memory.
pub const MAX_ANNIHILATOR_VARIABLES: u32 = 18;

/// `LOW_VARIABLES[i]` is the table of `x_i` within one word.
pub(crate) const LOW_VARIABLES: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];
