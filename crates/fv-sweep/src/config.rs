//! The TOML file that describes a sweep.

use std::{collections::BTreeSet, fmt, str::FromStr};

use fv_evolve::{Algorithm, Encoding, Fitness, RunSpec};
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::{Cell, Error, Plan, plan::SEED_LIMIT};

const VERSION: u32 = 1;
const MAX_RUNS: u32 = 1_000_000;

/// A sweep: every encoding with every fitness function at every size, several times.
///
/// Only `sizes` must be given; the rest defaults to the paper's experiment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    version: u32,
    /// The master seed, below 10^15.
    pub seed: u64,
    /// The genomes.
    #[serde(deserialize_with = "names")]
    pub encodings: Vec<Encoding>,
    /// The fitness functions.
    #[serde(deserialize_with = "names")]
    pub fitness: Vec<Fitness>,
    /// The numbers of variables.
    pub sizes: Sizes,
    /// The runs of each combination.
    pub runs: u32,
    /// The settings that all runs share.
    pub algorithm: Algorithm,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            version: VERSION,
            seed: 1,
            encodings: vec![Encoding::Tt, Encoding::Anf, Encoding::Gp],
            fitness: vec![Fitness::F1, Fitness::F2],
            sizes: Sizes::default(),
            runs: 30,
            algorithm: Algorithm::default(),
        }
    }
}

impl Config {
    /// The built-in configs: each one's name and text.
    pub const PRESETS: &[(&str, &str)] = &[
        ("paper", include_str!("../presets/paper.toml")),
        ("quick", include_str!("../presets/quick.toml")),
        ("improved", include_str!("../presets/improved.toml")),
        ("targets", include_str!("../presets/targets.toml")),
        ("optimum", include_str!("../presets/optimum.toml")),
    ];

    /// Reads TOML. The values are checked by [`plan`](Self::plan).
    pub fn parse(text: &str) -> Result<Self, Error> {
        // Text pasted from a page has spaces that TOML refuses and nobody can see.
        let text = &text.replace(['\u{a0}', '\u{202f}'], " ");
        let syntax = |error: toml::de::Error| Error::Config(error.to_string().trim_end().into());
        let table: toml::Table = text.parse().map_err(syntax)?;
        let version = table.get("version").and_then(toml::Value::as_integer);
        if let Some(version) = version.filter(|&version| version != i64::from(VERSION)) {
            let problem = format!("this release reads {VERSION}, not {version}; upgrade fv");
            return Err(Error::config("version", problem));
        }
        let nested = toml::Table::try_from(Algorithm::default()).unwrap_or_default();
        if let Some(key) = table.keys().find(|key| nested.contains_key(*key)) {
            return Err(Error::config(key, "this key belongs below a line `[algorithm]`"));
        }
        toml::from_str(text).map_err(syntax)
    }

    /// TOML that [`parse`](Self::parse) reads back, with every default spelled out.
    pub fn to_toml(&self) -> Result<String, Error> {
        toml::to_string(self).map_err(|error| Error::Config(error.to_string()))
    }

    /// Checks every setting and lists the runs.
    ///
    /// No bent function has an odd size, so `bent` is run at the even sizes only, if there are any.
    pub fn plan(&self) -> Result<Plan, Error> {
        let lists = [
            ("encodings", self.encodings.len(), r#"["gp", "tt"]"#),
            ("fitness", self.fitness.len(), r#"["f1", "f2"]"#),
            ("sizes", self.sizes.0.len(), r#""5-8""#),
        ];
        if let Some((key, _, example)) = lists.iter().find(|list| list.1 == 0) {
            return Err(Error::config(key, format!("none given; write, say, {key} = {example}")));
        }
        if !(1..=MAX_RUNS).contains(&self.runs) {
            let problem = format!("{} is out of range; use 1 to {MAX_RUNS}", self.runs);
            return Err(Error::config("runs", problem));
        }
        if self.seed >= SEED_LIMIT {
            let problem = format!("{} is too large; use at most 15 digits", self.seed);
            return Err(Error::config("seed", problem));
        }
        let any_even = self.sizes.iter().any(|n| n % 2 == 0);
        let mut plan = Plan::new(self.seed, self.algorithm.clone());
        for n in self.sizes.iter() {
            for &fitness in &self.fitness {
                if fitness == Fitness::Bent && n % 2 == 1 && any_even {
                    continue;
                }
                for &encoding in &self.encodings {
                    let cell = Cell::new(encoding, fitness, n);
                    plan.spec(cell.run(1)).validate()?;
                    plan.add(cell, self.runs);
                }
            }
        }
        Ok(plan)
    }
}

/// A list of names in either case, or one name alone.
fn names<'de, D: Deserializer<'de>, T: FromStr<Err: fmt::Display>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a list of names in quotes")]
    enum Names {
        One(String),
        Many(Vec<String>),
    }
    let names = match Names::deserialize(deserializer)? {
        Names::One(name) => vec![name],
        Names::Many(names) => names,
    };
    names.iter().map(|name| name.parse().map_err(de::Error::custom)).collect()
}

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
