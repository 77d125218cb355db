//! GP trees, and the assignments of Cartesian GP.

use std::collections::BTreeSet;

use gp_netlist::{Function, Netlist};

use super::statement::Statement;
use crate::{
    Entry, Format, ReadError,
    document::Builder,
    prose::words::{is_digits, is_in_identifier},
    variables::has_indexed,
};

/// Whether the text starts like `t3 = XOR(`.
pub fn is_assignment(text: &str) -> bool {
    text.strip_prefix('t').and_then(|rest| rest.split_once('=')).is_some_and(|(number, value)| {
        number.trim_end().parse::<u32>().is_ok() && is_call(value.trim_start())
    })
}

fn is_call(text: &str) -> bool {
    let name = text.trim_start_matches(['"', '\'']).split_once('(').map_or("", |call| call.0);
    Function::ALL.iter().any(|function| function.name().eq_ignore_ascii_case(name.trim_end()))
}

/// An unknown function of variables fits too, so that its error lists the known ones.
pub fn fits(text: &str) -> bool {
    let is_unknown_call = text.split_once('(').is_some_and(|(name, arguments)| {
        name.len() > 1 && name.chars().all(|c| c.is_ascii_uppercase()) && has_indexed(arguments)
    });
    is_call(text) || is_assignment(text) || is_unknown_call
}

/// Whether a formula cannot end with this line.
pub fn goes_on(line: &str) -> bool {
    let last = line.trim_end_matches(';').rsplit(';').next().unwrap_or(line);
    line.ends_with(['(', ',']) || line.ends_with(';') && is_assignment(last.trim_start())
}

/// The first name of a circuit that is no name, or whose value would be lost, and why. Only a gate
/// like `t3` may be idle.
fn faulty_name(circuit: &str) -> Option<(&str, &'static str)> {
    let assignments = circuit.split(';').filter_map(|statement| statement.split_once('='));
    let words = assignments.clone().flat_map(|(_, value)| value.split(|c| !is_in_identifier(c)));
    let used = BTreeSet::from_iter(words);
    let mut names = assignments.map(|(name, _)| name.trim()).peekable();
    while let Some(name) = names.next() {
        if !name.chars().all(is_in_identifier) && name != "f(x)" {
            return Some((name, "this is no name; assign each name once, as in t2 = XOR(x0, t1);"));
        }
        if names.peek().is_some()
            && !used.contains(name)
            && !name.strip_prefix('t').is_some_and(is_digits)
        {
            return Some((
                name,
                "a circuit has one output, its last name; give this one its own line",
            ));
        }
    }
    None
}

pub fn read(statement: &Statement<'_>, builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
    let Statement { text, at, .. } = statement;
    let located = |error| match error {
        gp_netlist::Error::Syntax { offset, problem } => text.error(offset, problem),
        other => at.error(other),
    };
    let netlist: Netlist = text.text.trim_end_matches([';', '.']).parse().map_err(located)?;
    if let Some((name, problem)) = faulty_name(&text.text) {
        return Err(text.error(name.as_ptr().addr() - text.text.as_ptr().addr(), problem));
    }
    let n = statement.variables(netlist.variables(), builder)?;
    let table = netlist.truth_table(n).map_err(located)?;
    Ok(Entry { formula: Some(netlist), ..Entry::new(table, Format::Formula, *at) })
}
