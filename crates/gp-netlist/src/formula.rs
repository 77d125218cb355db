//! Formulas as text: `XOR(x0, IF(x1, NOT(x2), AND2(x3, x4)))`.

use boolfn_core::MAX_VARIABLES;

use crate::{Function, MAX_DEPTH, MAX_GATES};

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

/// A symbol of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term<Leaf> {
    /// It takes no arguments.
    Leaf(Leaf),
    /// Its arguments follow.
    Function(Function),
}

/// Reads a formula over `x0, x1, …`, in either case and with any white space.
///
/// The symbols come in prefix order, each with its depth and the size of its subformula.
pub fn parse_formula(text: &str) -> Result<Vec<(Term<u32>, u32, u32)>, ParseError> {
    parse_with(text, variable, &format!("a variable, x0 to x{}", MAX_VARIABLES - 1))
}

/// The index in a word like `x3`.
pub(crate) fn variable(word: &str) -> Option<u32> {
    word.strip_prefix(['x', 'X'])?.parse().ok().filter(|&index| index < MAX_VARIABLES)
}

/// [`parse_formula`] with other leaves: `leaf` reads one, and `leaves` describes them in errors.
pub(crate) fn parse_with<L>(
    text: &str,
    leaf: impl Fn(&str) -> Option<L>,
    leaves: &str,
) -> Result<Vec<(Term<L>, u32, u32)>, ParseError> {
    let mut cursor = Cursor { rest: text.trim_start(), len: text.len() };
    let mut terms = Vec::new();
    // The unclosed functions, each with its index and the number of arguments still to come.
    let mut open: Vec<(Function, usize, usize)> = Vec::new();
    loop {
        if open.len() > MAX_DEPTH as usize {
            return cursor.fail(format!("nested over {MAX_DEPTH} deep; flatten it"));
        }
        if terms.len() == MAX_GATES {
            return cursor.fail(format!("over {MAX_GATES} nodes; shorten it"));
        }
        terms.push((cursor.term(&leaf, leaves)?, open.len() as u32, 1));
        if let Some(&(Term::Function(function), ..)) = terms.last() {
            cursor.expect('(', function)?;
            open.push((function, terms.len() - 1, function.arity()));
            continue;
        }
        while let Some((function, root, _)) = open.pop_if(|(.., missing)| *missing == 1) {
            terms[root].2 = (terms.len() - root) as u32;
            cursor.expect(')', function)?;
        }
        let Some((function, _, missing)) = open.last_mut() else { break };
        cursor.expect(',', *function)?;
        *missing -= 1;
    }
    if !cursor.rest.is_empty() {
        return cursor.fail("expected the end of the formula".to_owned());
    }
    Ok(terms)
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
            return self.fail(format!("expected `{mark}`, as in {within}({arguments})"));
        };
        self.rest = rest.trim_start();
        Ok(())
    }

    fn term<L>(
        &mut self,
        leaf: impl Fn(&str) -> Option<L>,
        leaves: &str,
    ) -> Result<Term<L>, ParseError> {
        let end = self.rest.find(|c: char| "(),".contains(c) || c.is_whitespace());
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        let rest = rest.trim_start();
        let function = Function::ALL.iter().find(|f| f.name().eq_ignore_ascii_case(word));
        let term = match (function, leaf(word)) {
            (Some(&function), None) => Term::Function(function),
            (Some(&function), _) if rest.starts_with('(') => Term::Function(function),
            (_, Some(leaf)) => Term::Leaf(leaf),
            (None, None) => {
                let names: Vec<_> = Function::ALL.iter().map(|f| f.name()).collect();
                return self.fail(format!("expected {leaves}, or one of {}", names.join(", ")));
            }
        };
        self.rest = rest;
        Ok(term)
    }
}
