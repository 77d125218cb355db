//! The user's options for `sbatch`, sorted by what they would do to the two jobs.
//!
//! `sbatch` reads them with `getopt_long`: a long option may be cut short, and short ones may be
//! joined, as in `-HQ`.

use crate::Error;

/// The short options that take no value. Any other one takes the rest of its word, or the next.
const SWITCHES: &str = "hHOQsvVW";

/// What fv does with an option.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    /// It would make the merge an array too.
    Array,
    /// With it `sbatch` would not queue fv's script.
    NoJob,
    /// It would hide the job's id, so it is dropped.
    Quiet,
    /// It would hold back the merge, so only the merge gets it.
    Wait,
    /// `squeue` needs it too.
    Clusters,
}

/// Each long name with the shortest form of it that `sbatch` takes, and its letter.
const SPECIAL: &[(&str, &str, Option<char>, Effect)] = &[
    ("array", "ar", Some('a'), Effect::Array),
    ("clusters", "cluster", Some('M'), Effect::Clusters),
    ("help", "he", Some('h'), Effect::NoJob),
    ("quiet", "qu", Some('Q'), Effect::Quiet),
    ("test-only", "te", None, Effect::NoJob),
    ("usage", "usa", None, Effect::NoJob),
    ("version", "vers", Some('V'), Effect::NoJob),
    ("wait", "wait", Some('W'), Effect::Wait),
    ("wrap", "wr", None, Effect::NoJob),
];

#[derive(Debug, Default, PartialEq)]
pub(crate) struct UserOptions {
    /// The words for both jobs.
    pub shared: Vec<String>,
    pub wait: bool,
    /// The value of `--clusters`, which stays among the shared words.
    pub clusters: Option<String>,
}

impl UserOptions {
    pub fn sort(words: &[String]) -> Result<Self, Error> {
        let mut options = Self::default();
        let words = split_switches(words);
        for (index, word) in words.iter().enumerate() {
            let Some((effect, attached)) = special(word) else {
                options.shared.push(word.clone());
                continue;
            };
            let value = attached.or(words.get(index + 1).map(String::as_str)).unwrap_or_default();
            match effect {
                Effect::Array => {
                    let throttle = value.split_once('%').map_or("N", |(_, throttle)| throttle);
                    let mend = format!(
                        "fv makes the array itself; before the `--`, set its size with --tasks \
                         and the most tasks at a time with --throttle {throttle}"
                    );
                    return Err(Error::Option(word.clone(), mend));
                }
                Effect::NoJob => {
                    let mend = "it would not queue the sweep; drop it, or use --dry-run";
                    return Err(Error::Option(word.clone(), mend.into()));
                }
                Effect::Quiet => {}
                Effect::Wait => options.wait = true,
                Effect::Clusters => {
                    options.clusters = Some(value.to_owned());
                    options.shared.push(word.clone());
                }
            }
        }
        Ok(options)
    }
}

/// The same options with `-HQpshort` written as `-H -Q -pshort`.
fn split_switches(words: &[String]) -> Vec<String> {
    let mut split = Vec::new();
    for word in words {
        match word.strip_prefix('-').filter(|letters| !letters.is_empty()) {
            Some(letters) => {
                let rest = letters.trim_start_matches(|letter| SWITCHES.contains(letter));
                let switches = &letters[..letters.len() - rest.len()];
                split.extend(switches.chars().map(|letter| format!("-{letter}")));
                split.extend((!rest.is_empty()).then(|| format!("-{rest}")));
            }
            None => split.push(word.clone()),
        }
    }
    split
}

/// The effect of a word that is a special option, and the value within that word.
fn special(word: &str) -> Option<(Effect, Option<&str>)> {
    if let Some(long) = word.strip_prefix("--") {
        let (name, value) = long.split_once('=').map_or((long, None), |(n, v)| (n, Some(v)));
        let found = SPECIAL.iter().find(|row| row.0.starts_with(name) && name.starts_with(row.1));
        return Some((found?.3, value));
    }
    let mut letters = word.strip_prefix('-')?.chars();
    let letter = letters.next()?;
    let found = SPECIAL.iter().find(|row| row.2 == Some(letter))?;
    Some((found.3, Some(letters.as_str()).filter(|value| !value.is_empty())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sort(line: &str) -> Result<UserOptions, Error> {
        UserOptions::sort(&line.split(' ').map(str::to_owned).collect::<Vec<_>>())
    }

    #[test]
    fn every_spelling_of_an_option_is_recognised() {
        for line in ["--array=1-16%4", "--array 1-16%4", "-a 1-16%4", "-Ha1-16%4", "--arr=1-2%4"] {
            assert!(sort(line).unwrap_err().to_string().ends_with("--throttle 4"), "{line}");
        }
        for line in ["--clusters=b", "--cluster b", "-M b", "-Mb", "-vMb"] {
            assert_eq!(sort(line).unwrap().clusters.as_deref(), Some("b"), "{line}");
        }
        for line in ["--quiet -H", "--qui -H", "-QH", "-HWQ"] {
            assert_eq!(sort(line).unwrap().shared, ["-H"], "{line}");
        }
        assert!(["--wrap=x", "--test-only", "-V"].iter().all(|line| sort(line).is_err()));
    }

    #[test]
    fn other_options_pass_unchanged() {
        let line = "--cluster-constraint=x --wait-all-nodes=1 --qos=q -pQa -A a --account a -t5";
        let shared = line.split(' ').map(str::to_owned).collect();
        assert_eq!(sort(line).unwrap(), UserOptions { shared, ..UserOptions::default() });
    }
}
