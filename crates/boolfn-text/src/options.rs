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
    /// An ANF in letters or in declared variables: `abd + ce`.
    AnfLetters,
    /// An ANF in digits: `124 + 35`.
    AnfDigits,
    /// The coefficients of the ANF, written like a table.
    AnfCoefficients,
    /// Sums and products of traces: `Tr(a^3*x^5 + x^7)`.
    Trace,
    /// Zeros and ones with `f(0)` last, as in `.truth` files.
    #[strum(serialize = "bits-f0-last")]
    BitsF0Last,
    /// The values `(-1)^f(x)`.
    Signs,
    /// One decimal integer.
    Decimal,
    /// The inputs at which the function is 1.
    Support,
    /// The Walsh spectrum.
    Walsh,
    /// A row for each input, with its value.
    Rows,
    /// Espresso's format.
    Pla,
    /// The values of an S-box in decimal or hex, or a matrix with a row for each input.
    Sbox,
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
            Self::AnfLetters => "an ANF in letters, the first the low bit of the index",
            Self::AnfDigits => {
                "an ANF in digit notation, the lowest digit the low bit of the index"
            }
            Self::AnfCoefficients => {
                "entry u is the coefficient of the monomial with the bits of u"
            }
            Self::Trace => "bit i of the index is the coefficient of a^i in x",
            Self::BitsF0Last => "f(0) comes last",
            Self::Signs => "f(0) comes first, with 1 or + for 0 and -1 or - for 1",
            Self::Decimal => "f(0) is the low bit of the integer",
            Self::Support => "the indices at which the function is 1",
            Self::Walsh => "the Walsh spectrum, with W(0) first",
            Self::Rows => "a row for each input, in any order",
            Self::Pla => "Espresso's cubes, the first input the low bit of the index",
            Self::Sbox => "an S-box, S(0) first; its functions come from the low bit up",
        }
    }

    /// The notation of the values in a file with this extension, if it has a usual one. A `.anf`
    /// file may also hold polynomials, and a string in a `.R` file is bits.
    pub fn for_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "truth" => Some(Self::BitsF0Last),
            "dec" => Some(Self::Decimal),
            "anf" => Some(Self::AnfCoefficients),
            "hex" => Some(Self::HexSage),
            "sbox" => Some(Self::Sbox),
            "wal" | "walsh" => Some(Self::Walsh),
            "r" => Some(Self::Bits),
            _ => None,
        }
    }

    /// Whether it has variables and operators, rather than values.
    pub(crate) fn is_expression(self) -> bool {
        use Format::{Anf, AnfDigits, AnfLetters, AnfX0, AnfX1, Formula, Trace};
        matches!(self, Anf | AnfX0 | AnfX1 | AnfLetters | AnfDigits | Formula | Trace)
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
    /// The notation to take if the values fit it: see [`Format::for_extension`].
    pub likely_format: Option<Format>,
    /// The polynomial of a trace form's field, as bits (`--field-polynomial`); by default Sage's.
    pub field_polynomial: Option<u32>,
    /// Whether the text is S-boxes, of which every nonzero component is wanted (`--components`).
    pub components: bool,
}
