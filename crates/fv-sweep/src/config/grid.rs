//! Lists of values in a config, which stand for a grid of variants.

use boolfn_objective::Name;
use fv_evolve::{Algorithm, Shape};
use toml::{Table, Value};

use crate::{Error, plan::hash};

/// The report tests every two variants, so its size grows with the square of their number.
const MOST_VARIANTS: usize = 256;
/// A value that is longer goes by its checksum in a name.
const LONGEST_WORD: usize = 16;
/// The longest value that a name with whole keys must have room for.
const USUAL_WORD: &str = "00000000";

/// An option and its values.
type List = (&'static str, Vec<Value>);
/// One value of each listed option.
type Point<'a> = Vec<(&'static str, &'a Value)>;

/// Puts a variant for each combination of values in the place of the lists, and tells whether there
/// were any. A list in `[algorithm]` multiplies each variant that does not set that option itself.
pub fn expand(config: &mut Table) -> Result<bool, Error> {
    // Faults in the form of these tables are reported when the whole config is read.
    let mut written = Vec::new();
    if let Some(variants) = config.get("variants") {
        let Some(variants) = variants.as_table() else { return Ok(false) };
        for (name, variant) in variants {
            let Some(variant) = variant.as_table() else { return Ok(false) };
            written.push((Some(name.clone()), variant.clone()));
        }
    }
    if written.is_empty() {
        written.push((None, Table::new()));
    }
    let shared = config.get_mut("algorithm").and_then(Value::as_table_mut);
    let shared = shared.map(take_lists).unwrap_or_default();

    let (mut variants, mut has_lists) = (Table::new(), !shared.is_empty());
    for (stem, mut variant) in written {
        let inherited = shared.iter().filter(|(key, _)| !variant.contains_key(*key));
        let mut lists = Vec::from_iter(inherited.cloned());
        lists.extend(take_lists(&mut variant));
        lists.sort_by_key(|list| list.0);
        has_lists |= !lists.is_empty();
        for point in points(&lists, MOST_VARIANTS.saturating_sub(variants.len()))? {
            let name = name(stem.as_deref(), &point)?;
            let mut variant = variant.clone();
            variant.extend(point.into_iter().map(|(key, value)| (key.to_owned(), value.clone())));
            if variants.insert(name.clone(), variant.into()).is_some() {
                let problem = format!("two would be named `{name}`; drop a repeated value or name");
                return Err(Error::config("variants", problem));
            }
        }
    }
    if has_lists {
        config.insert("variants".into(), variants.into());
    }
    Ok(has_lists)
}

/// Removes the options that have several values. One whose value is a list has a list of lists.
fn take_lists(options: &mut Table) -> Vec<List> {
    let mut lists = Vec::new();
    for setting in Algorithm::SETTINGS {
        let Some(values) = options.get(setting.key).and_then(Value::as_array) else { continue };
        let takes_a_list = matches!(setting.shape, Shape::List | Shape::Functions);
        if !takes_a_list || values.iter().any(Value::is_array) {
            lists.push((setting.key, values.clone()));
            options.remove(setting.key);
        }
    }
    lists
}

/// Every combination, unless there is no `room` for so many.
fn points(lists: &[List], room: usize) -> Result<Vec<Point<'_>>, Error> {
    let mut points = vec![Point::new()];
    for (key, values) in lists {
        if values.is_empty() {
            return Err(Error::config(key, "the list is empty; give a value, or drop the key"));
        }
        if points.len() * values.len() > room {
            let problem = format!("the lists give over {MOST_VARIANTS} variants; shorten them");
            return Err(Error::config(key, problem));
        }
        let longer = points
            .iter()
            .flat_map(|point| values.iter().map(|value| [&point[..], &[(*key, value)]].concat()));
        points = longer.collect();
    }
    Ok(points)
}

/// Like `max_depth-7_population-50`, or `mp-0.5_p-50` where the keys are too long.
///
/// It does not depend on the other values of the lists, so these can grow in one folder.
fn name(stem: Option<&str>, point: &Point<'_>) -> Result<String, Error> {
    stem.map(str::parse::<Name>).transpose().map_err(|error| Error::config("variants", error))?;
    let spell = |key_as: fn(&str) -> String, value_as: fn(&Value) -> String| {
        let parts = point.iter().map(|(key, value)| format!("{}-{}", key_as(key), value_as(value)));
        Vec::from_iter(stem.map(str::to_owned).into_iter().chain(parts)).join("_")
    };
    let fits = |name: &str| name.parse::<Name>().is_ok();
    let full = spell(str::to_owned, word);
    let short = spell(|key| key.split('_').map(|word| &word[..1]).collect(), word);
    // Asking for a usual value too gives the names of one grid one form.
    Ok(if fits(&full) && fits(&spell(str::to_owned, |_| USUAL_WORD.to_owned())) {
        full
    } else if fits(&short) {
        short
    } else {
        format!("{short:.30}-{}", checksum(&full))
    })
}

/// A value as part of a name: `0.5`, `dihedral.3`, `xor.and`, or else its checksum.
fn word(value: &Value) -> String {
    let text = match value {
        Value::String(text) => text.replace(':', "."),
        Value::Float(number) => number.to_string(),
        Value::Array(items) if items.is_empty() => "none".to_owned(),
        Value::Array(items) => Vec::from_iter(items.iter().map(word)).join("."),
        other => other.to_string(),
    };
    if text.len() <= LONGEST_WORD && text.parse::<Name>().is_ok() { text } else { checksum(&text) }
}

fn checksum(text: &str) -> String {
    format!("{:08x}", hash(text) as u32)
}
