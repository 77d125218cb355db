//! Sets of sizes.

use std::{collections::BTreeSet, fmt, str::FromStr};

use fv_evolve::RunSpec;
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::Error;

/// A set of numbers of variables, written like `5-8,10`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Sizes(BTreeSet<u32>);

impl Sizes {
    /// The sizes in rising order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().copied()
    }
}

impl FromIterator<u32> for Sizes {
    fn from_iter<I: IntoIterator<Item = u32>>(sizes: I) -> Self {
        Self(sizes.into_iter().collect())
    }
}

impl FromStr for Sizes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (least, most) = (RunSpec::MIN_VARIABLES, boolfn_core::MAX_VARIABLES);
        let size = |text: &str| text.trim().parse().ok().filter(|n| (least..=most).contains(n));
        let mut sizes = BTreeSet::new();
        for part in text.split(',') {
            let (first, last) = part.split_once(['-', '–']).unwrap_or((part, part));
            match (size(first), size(last)) {
                (Some(first), Some(last)) if first <= last => sizes.extend(first..=last),
                _ => {
                    let problem = format!(
                        "`{part}` is not allowed; use numbers from {least} to {most} or rising \
                         ranges of them, like 5-8,10"
                    );
                    return Err(Error::config("sizes", problem));
                }
            }
        }
        Ok(Self(sizes))
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sizes: Vec<u32> = self.iter().collect();
        let ranges = sizes.chunk_by(|a, b| a + 1 == *b).map(|range| match range {
            [first, .., last] => format!("{first}-{last}"),
            _ => range[0].to_string(),
        });
        f.pad(&ranges.collect::<Vec<_>>().join(","))
    }
}

impl<'de> Deserialize<'de> for Sizes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = r#"expected sizes like 7, [5, 6] or "5-8,10""#)]
        enum Written {
            One(u32),
            List(Vec<u32>),
            Text(String),
        }
        match Written::deserialize(deserializer)? {
            Written::One(n) => Ok(Self::from_iter([n])),
            Written::List(sizes) => Ok(Self::from_iter(sizes)),
            Written::Text(text) => text.parse().map_err(de::Error::custom),
        }
    }
}
