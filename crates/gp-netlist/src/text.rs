//! Netlists as assignments: `t0 = AND2(x1, x2); t1 = XOR(x0, t0); f = t1`.

use std::{collections::HashMap, fmt, str::FromStr};

use crate::{Error, MAX_GATES, Netlist, ParseError, formula, netlist::Signal};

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
        for (index, gate) in self.gates.iter().enumerate() {
            let arguments: Vec<_> = gate.arguments().iter().map(Signal::to_string).collect();
            write!(f, "t{index} = {}({}); ", gate.0, arguments.join(", "))?;
        }
        write!(f, "f = {}", self.output)
    }
}

/// Reads a formula, or assignments of formulas, of which the last is the output.
impl FromStr for Netlist {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let offset_of = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        let fail = |part: &str, problem: &str| Error::Syntax {
            offset: offset_of(part.trim_start()),
            problem: problem.to_owned(),
        };
        let (mut netlist, mut names) = (Self::EMPTY, HashMap::new());
        let mut append = |value: &str, names: &HashMap<&str, Signal>| {
            let signal = |word: &str| names.get(word).copied().or_else(|| leaf(word));
            let terms = formula::parse_with(value, signal, "a variable, a name assigned earlier");
            let terms = terms.map_err(|ParseError { offset, problem }| Error::Syntax {
                offset: offset_of(value) + offset,
                problem,
            })?;
            netlist.append(terms.into_iter().map(|(term, ..)| term));
            if netlist.gates.len().max(names.len()) > MAX_GATES {
                return Err(Error::TooLarge(MAX_GATES));
            }
            Ok(netlist.output)
        };
        if !text.contains('=') {
            append(text, &names)?;
            return Ok(netlist);
        }
        for statement in text.split(';').filter(|statement| !statement.trim().is_empty()) {
            let malformed = || fail(statement, "expected an assignment, as in t2 = XOR(x0, t1);");
            let (name, value) = statement.split_once('=').ok_or_else(malformed)?;
            let signal = append(value, &names)?;
            if names.insert(name.trim(), signal).is_some() {
                return Err(fail(name, "this name is assigned twice"));
            }
        }
        Ok(netlist)
    }
}

fn leaf(word: &str) -> Option<Signal> {
    match word {
        "0" | "1" => Some(Signal::Constant(word == "1")),
        _ => formula::variable(word).map(Signal::Variable),
    }
}
