//! The user's options for `sbatch`, sorted by what they would do to the two jobs.
//!
//! `sbatch` reads them with `getopt_long`: a long option may be cut short, and short ones may be
//! joined, as in `-HQ`.

use std::env;

use crate::{Error, streams::Streams};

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
    /// fv knows its jobs by their working folder, so it is dropped.
    Chdir,
    /// The merge has nothing to checkpoint, so only the array gets it.
    Signal,
    /// These three name a file, which may lie in the working folder.
    Output,
    Error,
    Input,
}

/// Each long name with the shortest form of it that `sbatch` takes, and its letter.
const SPECIAL: &[(&str, &str, Option<char>, Effect)] = &[
    ("array", "ar", Some('a'), Effect::Array),
    ("chdir", "ch", Some('D'), Effect::Chdir),
    ("clusters", "cluster", Some('M'), Effect::Clusters),
    ("error", "er", Some('e'), Effect::Error),
    ("help", "he", Some('h'), Effect::NoJob),
    ("input", "in", Some('i'), Effect::Input),
    ("output", "ou", Some('o'), Effect::Output),
    ("quiet", "qu", Some('Q'), Effect::Quiet),
    ("signal", "si", None, Effect::Signal),
    ("test-only", "te", None, Effect::NoJob),
    ("usage", "usa", None, Effect::NoJob),
    ("version", "vers", Some('V'), Effect::NoJob),
    ("wait", "wait", Some('W'), Effect::Wait),
    ("wrap", "wr", None, Effect::NoJob),
];

/// The variables that `sbatch` does not get, each with the option that fv reads it as, if any.
pub(crate) const VARIABLES: &[(&str, Option<&str>)] = &[
    ("SBATCH_ARRAY_INX", None),
    ("SBATCH_ERROR", Some("--error")),
    ("SBATCH_INPUT", Some("--input")),
    ("SBATCH_OUTPUT", None),
    ("SBATCH_SIGNAL", Some("--signal")),
    ("SBATCH_WAIT", None),
];

#[derive(Debug, Default, PartialEq)]
pub(crate) struct UserOptions {
    /// The words for both jobs.
    pub shared: Vec<String>,
    pub wait: bool,
    /// The value of `--clusters`, which stays among the shared words.
    pub clusters: Option<String>,
    /// The value of `--signal`.
    pub signal: Option<String>,
    pub streams: Streams,
}

impl UserOptions {
    /// The options in the environment, and those in `words`, which win.
    pub fn read(words: &[String]) -> Result<Self, Error> {
        let mut all = Vec::new();
        for &(name, option) in VARIABLES {
            let Some(value) = env::var_os(name) else { continue };
            let Some(option) = option else {
                tracing::warn!("{name} is not passed on to sbatch; give options after `--`");
                continue;
            };
            let not_text = || Error::Option(name.into(), "use a value that is valid UTF-8".into());
            all.push(format!("{option}={}", value.to_str().ok_or_else(not_text)?));
        }
        all.extend_from_slice(words);
        Self::sort(&all)
    }

    fn sort(words: &[String]) -> Result<Self, Error> {
        let mut options = Self::default();
        let mut words = split_switches(words).into_iter();
        while let Some(word) = words.next() {
            let refuse = |mend: &str| Error::Option(word.clone(), mend.into());
            let Some((effect, attached)) = special(&word) else {
                let is_value = options.shared.last().is_some_and(|last| may_take_next(last));
                if word == "--" || !word.starts_with('-') && !is_value {
                    return Err(refuse("it would replace fv's script; write --option=value"));
                }
                options.shared.push(word);
                continue;
            };
            let mut value = || {
                let value = attached.map(str::to_owned).or_else(|| words.next());
                value.ok_or_else(|| refuse("it needs a value"))
            };
            match effect {
                Effect::Array => {
                    let value = value()?;
                    let throttle = value.split_once('%').map_or("N", |(_, throttle)| throttle);
                    return Err(refuse(&format!(
                        "fv makes the array itself; before the `--`, set its size with --tasks \
                         and the most tasks at a time with --throttle {throttle}"
                    )));
                }
                Effect::NoJob => {
                    return Err(refuse("it would not queue the sweep; drop it, or use --dry-run"));
                }
                Effect::Quiet => tracing::warn!("--quiet is dropped, as fv needs the job's id"),
                Effect::Wait => options.wait = true,
                Effect::Clusters => {
                    let names = value()?;
                    options.shared.push(format!("--clusters={names}"));
                    options.clusters = Some(names);
                }
                Effect::Chdir => {
                    let folder = value()?;
                    tracing::warn!("--chdir={folder} is dropped, as the jobs work within --out");
                }
                Effect::Signal => options.signal = Some(value()?),
                Effect::Output => options.streams.output = Some(value()?),
                Effect::Error => options.streams.error = Some(value()?),
                Effect::Input => options.streams.input = Some(value()?),
            }
        }
        Ok(options)
    }
}

/// Whether a word is an option whose value, if it takes one, is the next word.
fn may_take_next(word: &str) -> bool {
    match word.strip_prefix('-') {
        Some(long) if long.starts_with('-') => !long.contains('='),
        Some(letter) => letter.len() == 1 && !SWITCHES.contains(letter),
        None => false,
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
    fn a_value_goes_with_its_option() {
        for line in ["--output=a --error=b --input=c", "-o x -oa -e b -ic", "--ou a --er b --in c"]
        {
            let [output, error, input] = ["a", "b", "c"].map(|name| Some(name.to_owned()));
            let streams = Streams { output, error, input };
            assert_eq!(sort(line).unwrap(), UserOptions { streams, ..UserOptions::default() });
        }
        let options = sort("-D here --sig USR1 --chdir=there -H").unwrap();
        assert!(options.shared == ["-H"] && options.signal.as_deref() == Some("USR1"));
        assert!(sort("-H --signal").unwrap_err().to_string().ends_with("it needs a value"));
    }

    #[test]
    fn a_word_that_sbatch_would_run_as_the_script_is_refused() {
        for line in ["job.sh", "--time=5 job.sh", "-H job.sh", "-t5 job.sh", "-t 5 job.sh", "--"] {
            assert!(sort(line).unwrap_err().to_string().contains("replace fv's script"), "{line}");
        }
    }

    #[test]
    fn other_options_pass_unchanged() {
        let line = "--cluster-constraint=x --wait-all-nodes=1 --qos=q -pQa -A a --account a -t5";
        let shared = line.split(' ').map(str::to_owned).collect();
        assert_eq!(sort(line).unwrap(), UserOptions { shared, ..UserOptions::default() });
    }
}
