//! What the caller can settle about a text.

use strum::{Display, IntoStaticStr, VariantArray};

/// A notation for one function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// Hex in Sage's order.
    HexSage,
    /// Hex in the order of most papers.
    HexMsb,
    /// Zeros and ones, bare or as a list.
    Bits,
    /// An ANF whose numbering is to be worked out. An entry has one of the next two instead.
    Anf,
    /// An ANF in `x0, x1, …`.
    AnfX0,
    /// An ANF in `x1, x2, …`.
    AnfX1,
    /// A GP tree or the assignments of Cartesian GP.
    Formula,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The bit order or numbering, in words.
    pub fn description(self) -> &'static str {
        match self {
            Self::HexSage => "f(0) is the low bit of the last digit",
            Self::HexMsb => "f(0) is the top bit of the first digit",
            Self::Bits => "f(0) comes first",
            Self::Anf => "variables numbered from 0 if x0 occurs, else from 1",
            Self::AnfX0 | Self::Formula => "variables numbered from 0, x0 the low bit of the index",
            Self::AnfX1 => "variables numbered from 1, x1 the low bit of the index",
        }
    }
}

/// Where one function ends and the next begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Split {
    /// The text is one function.
    None,
    /// Each line is a function.
    Lines,
    /// Empty lines, comment lines, titles and labels part the functions.
    Paragraphs,
}

impl Split {
    /// Every way to split.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// What is known about a text. Whatever is left at `None` is worked out from the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The notation (`--input-format`).
    pub format: Option<Format>,
    /// The number of variables of every function (`-n`).
    pub variables: Option<u32>,
    /// Where the functions part (`--split`).
    pub split: Option<Split>,
}
