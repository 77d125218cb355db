//! What one declaration of an option gives: a field, a config key, a flag and an override.

use std::fmt::Display;

use boolfn_objective::UnknownName;

/// What an option's value looks like as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// `true` or `false`. As a flag it takes no value.
    Switch,
    /// A whole number.
    Count,
    /// Any number.
    Number,
    /// One name.
    Name,
    /// Names parted by commas.
    List,
}

/// An option of the struct `T`, for front ends that handle all options alike.
#[derive(Debug)]
#[non_exhaustive]
pub struct Setting<T> {
    /// The field and the config key. The flag has `-` for `_`.
    pub key: &'static str,
    /// The field's documentation.
    pub help: &'static str,
    /// The first version of the stored formats that has it.
    pub format: u32,
    /// What its value looks like.
    pub shape: Shape,
    /// The names that it takes, if it takes names.
    pub choices: fn() -> Vec<String>,
    /// Its value as text.
    pub get: fn(&T) -> String,
    /// Sets it from such text, or says what is wrong with the text.
    pub set: fn(&mut T, &str) -> Result<(), String>,
}

/// A type that options can have.
pub trait Value: Sized {
    const SHAPE: Shape;

    fn show(&self) -> String;

    fn read(text: &str) -> Result<Self, String>;

    fn choices() -> Vec<String> {
        Vec::new()
    }
}

macro_rules! plain_values {
    ($($Type:ty: $shape:ident, $mend:literal;)*) => {$(
        impl Value for $Type {
            const SHAPE: Shape = Shape::$shape;

            fn show(&self) -> String {
                self.to_string()
            }

            fn read(text: &str) -> Result<Self, String> {
                text.parse().map_err(|error| format!("{error}; {}", $mend))
            }
        }
    )*};
}

plain_values! {
    bool: Switch, "use true or false";
    u32: Count, "use a whole number, 0 or more";
    u64: Count, "use a whole number, 0 or more";
    usize: Count, "use a whole number, 0 or more";
    f64: Number, "use a number like 0.25";
}

/// An enum whose variants go by name.
pub trait Choice: Copy + Display + strum::VariantArray {}

impl Choice for gp_tree::Function {}
impl Choice for gp_tree::Crossover {}
impl Choice for bitstring_ga::Crossover {}
impl Choice for bitstring_ga::Mutation {}

impl<T: Choice> Value for T {
    const SHAPE: Shape = Shape::Name;

    fn show(&self) -> String {
        self.to_string().to_lowercase()
    }

    fn read(text: &str) -> Result<Self, String> {
        UnknownName::find(text, T::VARIANTS).map_err(|error| error.to_string())
    }

    fn choices() -> Vec<String> {
        T::VARIANTS.iter().map(T::show).collect()
    }
}

impl<T: Choice> Value for Vec<T> {
    const SHAPE: Shape = Shape::List;

    fn show(&self) -> String {
        self.iter().map(T::show).collect::<Vec<_>>().join(",")
    }

    fn read(text: &str) -> Result<Self, String> {
        text.split(',').map(T::read).collect()
    }

    fn choices() -> Vec<String> {
        T::choices()
    }
}

/// Declares `Algorithm` and `Overrides` from lines of `key: Type = default, format N;`.
macro_rules! declare_options {
    ($($(#[doc = $help:literal])+ $key:ident: $Type:ty = $default:expr, format $format:literal;)*) => {
        /// The parameters of the search. The default is the paper's method.
        #[derive(Clone, Debug, PartialEq, serde::Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Algorithm {
            $($(#[doc = $help])+ pub $key: $Type,)*
        }

        impl Default for Algorithm {
            fn default() -> Self {
                Self { $($key: $default,)* }
            }
        }

        impl Algorithm {
            /// Every option, in the order of the fields.
            pub const SETTINGS: &[Setting<Self>] = &[$(Setting {
                key: stringify!($key),
                help: concat!($($help),+).trim_ascii(),
                format: $format,
                shape: <$Type as Value>::SHAPE,
                choices: <$Type as Value>::choices,
                get: |algorithm| algorithm.$key.show(),
                set: |algorithm, text| Value::read(text).map(|value| algorithm.$key = value),
            },)*];
        }

        /// Text formats leave out an option of a later format while it has its default, so that
        /// earlier releases read all that they can run.
        impl serde::Serialize for Algorithm {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let (usual, is_text) = (Self::default(), serializer.is_human_readable());
                let written = [$($format == 1 || !is_text || self.$key != usual.$key),*];
                let count = written.iter().filter(|&&written| written).count();
                let mut fields = serializer.serialize_struct("Algorithm", count)?;
                let mut written = written.into_iter();
                $(if written.next() == Some(true) {
                    fields.serialize_field(stringify!($key), &self.$key)?;
                })*
                fields.end()
            }
        }

        /// New values for some options of an [`Algorithm`].
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Overrides {
            $($(#[doc = $help])+ pub $key: Option<$Type>,)*
        }

        impl Overrides {
            /// `base` with these values.
            pub fn apply(&self, base: &Algorithm) -> Algorithm {
                Algorithm { $($key: self.$key.as_ref().unwrap_or(&base.$key).to_owned(),)* }
            }
        }
    };
}

pub(crate) use declare_options;
