//! The names of the instruction sets.

use std::{fmt, str::FromStr};

/// An instruction set, whether or not this CPU has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// What every CPU of the target has, such as SSE2; runs everywhere.
    Portable,
    /// 128-bit vectors of 64-bit Arm.
    Neon,
    /// 256-bit vectors, with BMI1, BMI2 and POPCNT.
    Avx2,
    /// 512-bit vectors: AVX-512 F, BW, DQ and VL, as on Skylake servers and later.
    Avx512,
}

impl Level {
    /// Every level, slowest first.
    pub const ALL: &[Self] = &[Self::Portable, Self::Neon, Self::Avx2, Self::Avx512];

    /// The lower-case name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Level {
    type Err = LevelError;

    fn from_str(text: &str) -> Result<Self, LevelError> {
        let found = Self::ALL.iter().find(|level| level.name().eq_ignore_ascii_case(text));
        found.copied().ok_or_else(|| LevelError(text.to_owned()))
    }
}

/// A level that does not exist, or that this CPU lacks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("SIMD level `{0}` is not available; this CPU has: {names}", names = available_names())]
pub struct LevelError(pub(crate) String);

fn available_names() -> String {
    crate::Simd::available().map(|simd| simd.level().name()).collect::<Vec<_>>().join(", ")
}
