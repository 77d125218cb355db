//! Reading the name of one of a few choices.

use std::fmt;

/// A name that is none of the choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown name `{found}`; use one of: {choices}")]
pub struct UnknownName {
    found: String,
    choices: String,
}

impl UnknownName {
    /// The choice that is displayed as `text`, in either case.
    pub fn find<T: Copy + fmt::Display>(text: &str, choices: &[T]) -> Result<T, Self> {
        let names: Vec<String> = choices.iter().map(T::to_string).collect();
        match names.iter().position(|name| name.eq_ignore_ascii_case(text.trim())) {
            Some(index) => Ok(choices[index]),
            None => Err(Self { found: text.to_owned(), choices: names.join(", ") }),
        }
    }
}

/// Implements `FromStr` for an enum by [`UnknownName::find`] among the given choices.
#[macro_export]
macro_rules! parse_by_name {
    ($Enum:ty, $choices:expr) => {
        impl ::std::str::FromStr for $Enum {
            type Err = $crate::UnknownName;

            fn from_str(text: &str) -> ::std::result::Result<Self, Self::Err> {
                $crate::UnknownName::find(text, $choices)
            }
        }
    };
}
