//! Trees as text: `XOR(x0, IF(x1, NOT(x2), AND2(x3, x4)))`.

use std::{fmt, str::FromStr};

use boolfn_core::MAX_VARIABLES;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Function, Node, Symbol, Tree};

/// Why some text is not a formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem} (at byte {offset})")]
#[non_exhaustive]
pub struct ParseError {
    /// Where, in bytes from the start of the text.
    pub offset: usize,
    /// What was expected there.
    pub problem: String,
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, node) in self.nodes.iter().enumerate() {
            match node.symbol() {
                Symbol::Function(function) => write!(f, "{}(", function.name())?,
                Symbol::Variable(variable) => {
                    let next = self.nodes.get(index + 1).map(|next| next.depth());
                    let closing = ")".repeat((node.depth() - next.unwrap_or(0)) as usize);
                    write!(f, "x{variable}{closing}{}", if next.is_some() { ", " } else { "" })?;
                }
            }
        }
        Ok(())
    }
}

/// Reads what `Display` writes, in either case and with any white space.
impl FromStr for Tree {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut cursor = Cursor { rest: text.trim_start(), len: text.len() };
        let mut nodes = Vec::new();
        // The unclosed functions, each with its index and the number of arguments still to come.
        let mut open: Vec<(Function, usize, usize)> = Vec::new();
        loop {
            if open.len() > Self::MAX_DEPTH as usize {
                return cursor.fail(format!("nested over {} deep; flatten it", Self::MAX_DEPTH));
            }
            if nodes.len() == Self::MAX_NODES {
                return cursor.fail(format!("over {} nodes; shorten it", Self::MAX_NODES));
            }
            let symbol = cursor.symbol()?;
            nodes.push(Node::new(symbol).deepened(open.len() as u32));
            if let Symbol::Function(function) = symbol {
                cursor.expect('(', function)?;
                open.push((function, nodes.len() - 1, function.arity()));
                continue;
            }
            while let Some((function, root, _)) = open.pop_if(|(.., missing)| *missing == 1) {
                nodes[root] = nodes[root].with_size((nodes.len() - root) as u32);
                cursor.expect(')', function)?;
            }
            let Some((function, _, missing)) = open.last_mut() else { break };
            cursor.expect(',', *function)?;
            *missing -= 1;
        }
        if !cursor.rest.is_empty() {
            return cursor.fail("expected the end of the formula".to_owned());
        }
        Ok(Self { nodes })
    }
}

/// The unread text, which starts with no white space.
struct Cursor<'a> {
    rest: &'a str,
    len: usize,
}

impl Cursor<'_> {
    fn fail<T>(&self, problem: String) -> Result<T, ParseError> {
        Err(ParseError { offset: self.len - self.rest.len(), problem })
    }

    fn expect(&mut self, mark: char, within: Function) -> Result<(), ParseError> {
        let Some(rest) = self.rest.strip_prefix(mark) else {
            let arguments = ["a", "a, b", "a, b, c"][within.arity() - 1];
            return self.fail(format!("expected `{mark}`, as in {}({arguments})", within.name()));
        };
        self.rest = rest.trim_start();
        Ok(())
    }

    fn symbol(&mut self) -> Result<Symbol, ParseError> {
        let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        let function = Function::ALL.iter().find(|f| f.name().eq_ignore_ascii_case(word));
        let variable = word.strip_prefix(['x', 'X']).and_then(|digits| digits.parse().ok());
        let symbol = match (function, variable) {
            (Some(&function), _) => Symbol::Function(function),
            (_, Some(index @ ..MAX_VARIABLES)) => Symbol::Variable(index),
            _ => {
                let names: Vec<_> = Function::ALL.iter().map(|f| f.name()).collect();
                let (last, names) = (MAX_VARIABLES - 1, names.join(", "));
                return self.fail(format!("expected a variable, x0 to x{last}, or one of {names}"));
            }
        };
        self.rest = rest.trim_start();
        Ok(symbol)
    }
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
