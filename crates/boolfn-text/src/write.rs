//! A function as text.

use boolfn_core::{Anf, TruthTable};
use gp_netlist::Netlist;
use strum::{Display, IntoStaticStr, VariantArray};

/// What a function can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Output {
    /// `a6`.
    HexSage,
    /// `65`.
    HexMsb,
    /// `01100101`.
    Bits,
    /// `x0 + x1 + x1*x2`.
    Anf,
    /// `x1 + x2 + x2*x3`.
    AnfX1,
    /// `[0, 1, 1, 0, 0, 1, 0, 1]`.
    List,
    /// `f = BooleanFunction("a6")`.
    Sage,
    /// `x_{0} \oplus x_{1} \oplus x_{1} x_{2}`.
    Latex,
    /// A graph of the gates.
    Graphviz,
    /// A C function.
    C,
    /// A Verilog module.
    Verilog,
}

/// Why a function cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// Two values do not fill a hex digit.
    #[error("a function of one variable does not fill a hex digit; write it as bits")]
    TooSmallForHex,
    /// The circuit is too large or its name unusable.
    #[error(transparent)]
    Circuit(#[from] gp_netlist::Error),
}

impl Output {
    /// Every output.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The lines a file needs once, before its first function.
    pub fn preamble(self) -> &'static str {
        match self {
            Self::Sage => "from sage.crypto.boolean_function import BooleanFunction\n",
            _ => "",
        }
    }

    /// Writes `f`, without a final line break. `name` names it in Sage, Graphviz, C and Verilog.
    ///
    /// The last three use the gates of `formula`, which must compute `f`, or else of the ANF.
    pub fn write(
        self,
        f: &TruthTable,
        formula: Option<&Netlist>,
        name: &str,
    ) -> Result<String, WriteError> {
        let gates = || formula.cloned().map_or_else(|| Netlist::from_anf(&Anf::of(f)), Ok);
        let list = || format!("{:?}", f.bits().map(u8::from).collect::<Vec<_>>());
        Ok(match self {
            Self::HexSage | Self::HexMsb if f.n() == 1 => return Err(WriteError::TooSmallForHex),
            Self::HexSage => f.to_hex_sage(),
            Self::HexMsb => f.to_hex_msb(),
            Self::Bits => f.to_binary_f0_first(),
            Self::Anf => Anf::of(f).to_string(),
            Self::AnfX1 => {
                Anf::of(f).display_with(" + ", "*", |out, i| write!(out, "x{}", i + 1)).to_string()
            }
            Self::List => list(),
            Self::Sage => {
                gp_netlist::check_name(name)?;
                let values = if f.n() == 1 { list() } else { format!("\"{}\"", f.to_hex_sage()) };
                format!("{name} = BooleanFunction({values})")
            }
            Self::Latex => Anf::of(f)
                .display_with(" \\oplus ", " ", |out, i| write!(out, "x_{{{i}}}"))
                .to_string(),
            Self::Graphviz => gates()?.graphviz(name)?,
            Self::C => gates()?.c(name)?,
            Self::Verilog => gates()?.verilog(name, f.n())?,
        })
    }
}
