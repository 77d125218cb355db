//! How each type of option is written as text.

use std::{fmt::Display, ops::RangeInclusive, str::FromStr, time::Duration};

use boolfn_construct::Method;
use boolfn_objective::{Goal, UnknownName};
use fitness_fivevalued::{Class, Fitness};
use fv_evolve::{FieldPolynomial, Shape};
use fv_sweep::Sizes;
use gp_constructions::{Construction, Family};
use orbit_search::{Groups, Targets};
use spectral_inversion::Magnitudes;

/// A type that options of a command can have.
pub trait Text: Sized {
    const SHAPE: Shape = Shape::Text;

    fn show(&self) -> String;

    fn read(text: &str) -> Result<Self, String>;

    fn choices() -> Vec<String> {
        Vec::new()
    }
}

fn parse<T: FromStr<Err: Display>>(text: &str, mend: &str) -> Result<T, String> {
    text.parse().map_err(|error| format!("{error}{mend}"))
}

/// Implements [`Text`] for types that have `Display`, from the shape and a way to read each.
macro_rules! displayed {
    ($($Type:ty: $shape:ident, $read:expr $(, among $all:expr)?;)*) => {$(
        impl Text for $Type {
            const SHAPE: Shape = Shape::$shape;

            fn show(&self) -> String {
                self.to_string()
            }

            fn read(text: &str) -> Result<Self, String> {
                $read(text)
            }

            $(fn choices() -> Vec<String> {
                $all.iter().map(ToString::to_string).collect()
            })?
        }
    )*};
}

fn named<T: Copy + Display>(all: &[T]) -> impl Fn(&str) -> Result<T, String> {
    move |text| UnknownName::find(text, all).map_err(|error| error.to_string())
}

fn target(text: &str) -> Result<Targets, String> {
    text.parse().map_err(|error| match error {
        orbit_search::Error::Setting { problem, .. } => problem,
        other => other.to_string(),
    })
}

const WHOLE: &str = "; use a whole number, 0 or more";
const POSITIVE: &str = "; use a whole number, 1 or more";

displayed! {
    u32: Count, |text| parse(text, WHOLE);
    u64: Count, |text| parse(text, WHOLE);
    std::num::NonZeroU64: Count, |text| parse(text, POSITIVE);
    std::num::NonZeroUsize: Count, |text| parse(text, POSITIVE);
    Class: Name, named(Class::ALL), among Class::ALL;
    Groups: Name, named(Groups::ALL), among Groups::ALL;
    Family: Name, named(Family::ALL), among Family::ALL;
    Method: Name, named(Method::OF_EVERY_CLASS), among Method::OF_EVERY_CLASS;
    Targets: Text, target;
    Magnitudes: Text, |text| parse(text, "");
    FieldPolynomial: Text, |text| parse(text, "");
    Construction: Text, |text| parse(text, "");
    Sizes: Text, |text| parse(text, "");
}

/// Without a value the text is empty. Empty text is no way to ask for that, as it may be a mistake.
impl<T: Text> Text for Option<T> {
    const SHAPE: Shape = T::SHAPE;

    fn show(&self) -> String {
        self.as_ref().map_or_else(String::new, T::show)
    }

    fn read(text: &str) -> Result<Self, String> {
        T::read(text).map(Some)
    }

    fn choices() -> Vec<String> {
        T::choices()
    }
}

impl Text for Goal {
    fn show(&self) -> String {
        self.condition().map_or_else(|| self.to_string(), ToString::to_string)
    }

    fn read(text: &str) -> Result<Self, String> {
        Fitness::parse_goal(text).map_err(|error| error.to_string())
    }
}

impl Text for Duration {
    const SHAPE: Shape = Shape::Number;

    fn show(&self) -> String {
        self.as_secs_f64().to_string()
    }

    fn read(text: &str) -> Result<Self, String> {
        let time = text.parse().ok().and_then(|seconds| Self::try_from_secs_f64(seconds).ok());
        let mend = || "give a positive number of seconds, such as 30".to_owned();
        time.filter(|time| !time.is_zero()).ok_or_else(mend)
    }
}

impl Text for RangeInclusive<usize> {
    fn show(&self) -> String {
        format!("{}-{}", self.start(), self.end())
    }

    fn read(text: &str) -> Result<Self, String> {
        let (low, high) = text.split_once(['-', ',']).unwrap_or((text, text));
        let ends = low.trim().parse().ok().zip(high.trim().parse().ok());
        ends.map(|(low, high)| low..=high).ok_or_else(|| "give a range such as 20-128".to_owned())
    }
}
