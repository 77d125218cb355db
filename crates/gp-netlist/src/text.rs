//! Netlists as assignments: `t0 = AND2(x1, x2); t1 = XOR(x0, t0); f = t1`.

use std::{collections::HashMap, fmt, str::FromStr};

use boolfn_core::MAX_VARIABLES;
use gp_tree::{Function, Tree};

use crate::{Error, MAX_GATES, Netlist, Signal};

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Constant(value) => write!(f, "{}", u8::from(value)),
            Self::Variable(index) => write!(f, "x{index}"),
            Self::Gate(gate) => write!(f, "t{gate}"),
        }
    }
}

impl fmt::Display for Netlist {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (gate, (function, arguments)) in self.gates.iter().enumerate() {
            let arguments: Vec<_> = arguments.iter().map(Signal::to_string).collect();
            write!(f, "t{gate} = {function}({}); ", arguments.join(", "))?;
        }
        write!(f, "f = {}", self.output)
    }
}

/// Reads a [`Tree`]'s formula, or assignments of one gate each, of which the last is the output.
impl FromStr for Netlist {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if !text.contains('=') {
            let tree = text.parse::<Tree>();
            let tree = tree.map_err(|e| Error::Syntax { offset: e.offset, problem: e.problem })?;
            return Ok(Self::from(&tree));
        }
        let fail = |part: &str, problem: &str| Error::Syntax {
            offset: part.trim_start().as_ptr().addr() - text.as_ptr().addr(),
            problem: problem.to_owned(),
        };
        let (mut netlist, mut names) = (Self::EMPTY, HashMap::new());
        for statement in text.split(';').filter(|statement| !statement.trim().is_empty()) {
            let malformed = || fail(statement, "expected one gate, as in t2 = XOR(x0, t1);");
            let (name, value) = statement.split_once('=').ok_or_else(malformed)?;
            let signal = |word: &str| {
                let known = names.get(word.trim()).copied().or_else(|| leaf(word.trim()));
                known.ok_or_else(|| fail(word, "expected a variable or a name assigned earlier"))
            };
            netlist.output = match value.split_once('(') {
                None => signal(value)?,
                Some((gate, rest)) => {
                    let named = |f: &&Function| f.name().eq_ignore_ascii_case(gate.trim());
                    let function = *Function::ALL.iter().find(named).ok_or_else(malformed)?;
                    let list = rest.trim_end().strip_suffix(')').ok_or_else(malformed)?;
                    if list.split(',').count() != function.arity() {
                        let problem = format!("{function} takes {} arguments", function.arity());
                        return Err(fail(list, &problem));
                    }
                    netlist.push(function, list.split(',').map(signal).collect::<Result<_, _>>()?)
                }
            };
            if names.insert(name.trim(), netlist.output).is_some() {
                return Err(fail(name, "this name is assigned twice"));
            }
            if netlist.gates.len().max(names.len() - 1) > MAX_GATES {
                return Err(Error::TooLarge(MAX_GATES));
            }
        }
        Ok(netlist)
    }
}

fn leaf(word: &str) -> Option<Signal> {
    if let "0" | "1" = word {
        return Some(Signal::Constant(word == "1"));
    }
    let index = word.strip_prefix(['x', 'X'])?.parse().ok()?;
    (index < MAX_VARIABLES).then_some(Signal::Variable(index))
}
