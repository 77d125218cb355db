//! From text to a [`Node`], by winnow's operator-precedence parser.

use winnow::{
    ModalResult, Parser, Stateful,
    ascii::{digit0, digit1},
    combinator::{Infix, Prefix, alt, expression, opt},
    error::{ErrMode, ParserError},
    token::{one_of, take_while},
};

use super::{
    error::ExpressionError,
    node::{Node, Operator},
    words::{self, WORDS, Word},
};

pub const MAX_LEN: usize = 10_000;
pub const MAX_NESTING: u32 = 64;
const SIGNS: [char; 3] = ['-', '+', '!'];

#[derive(Debug)]
struct State {
    more: &'static [Word],
    nesting: u32,
}

type Input<'a> = Stateful<&'a str, State>;
type Parsed<T> = ModalResult<T, Fault>;

/// A problem at the place where this many bytes are left. Only one that ends the parse has words.
#[derive(Debug)]
struct Fault {
    left: usize,
    problem: String,
}

impl ParserError<Input<'_>> for Fault {
    type Inner = Self;

    fn from_input(input: &Input<'_>) -> Self {
        Self { left: input.len(), problem: String::new() }
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

fn refuse<T>(left: usize, problem: impl Into<String>) -> Parsed<T> {
    Err(ErrMode::Cut(Fault { left, problem: problem.into() }))
}

/// A node, and how many bytes were left where it began.
struct Operand {
    node: Node,
    left: usize,
    bracketed: bool,
}

pub fn parse(text: &str, more: &'static [Word]) -> Result<Node, ExpressionError> {
    if text.len() > MAX_LEN {
        let problem = format!("the text goes on past the limit of {MAX_LEN} bytes; shorten it");
        return Err(ExpressionError::new(text, text.floor_char_boundary(MAX_LEN), problem));
    }
    let input = &mut Input { input: text, state: State { more, nesting: 0 } };
    let parsed = whole(input).and_then(|node| match input.is_empty() {
        true => Ok(node),
        false => unexpected(input, "an operator or the end"),
    });
    parsed.map_err(|error| {
        let Fault { left, problem } = error.into_inner().unwrap_or(Fault::from_input(input));
        ExpressionError::new(text, text.len() - left, problem)
    })
}

fn skip_space(input: &mut Input<'_>) {
    input.input = input.input.trim_start();
}

/// Takes `mark` if it comes next.
fn take(input: &mut Input<'_>, mark: &str) -> bool {
    skip_space(input);
    input.input.strip_prefix(mark).map(|rest| input.input = rest).is_some()
}

/// Goes one level deeper. The parser and the evaluator recurse once for each.
fn open(input: &mut Input<'_>) -> Parsed<()> {
    input.state.nesting += 1;
    if input.state.nesting > MAX_NESTING {
        return refuse(input.len(), format!("this is nested over {MAX_NESTING} deep; flatten it"));
    }
    Ok(())
}

fn close(input: &mut Input<'_>, node: Node, left: usize) -> Parsed<Operand> {
    input.state.nesting -= 1;
    Ok(Operand { node, left, bracketed: false })
}

fn whole(input: &mut Input<'_>) -> Parsed<Node> {
    let operand = expression(operand).prefix(prefix).infix(infix).parse_next(input)?;
    skip_space(input);
    Ok(operand.node)
}

fn prefix<'a>(input: &mut Input<'a>) -> Parsed<Prefix<Input<'a>, Operand, ErrMode<Fault>>> {
    skip_space(input);
    let sign = one_of(SIGNS).parse_next(input)?;
    open(input)?;
    Ok(match sign {
        '-' => Prefix(12, |input, x| close(input, Node::Negative(x.node.into()), x.left)),
        '!' => Prefix(12, |input, x| close(input, Node::Not(x.node.into()), x.left)),
        _ => Prefix(12, |input, x| close(input, x.node, x.left)),
    })
}

fn infix<'a>(input: &mut Input<'a>) -> Parsed<Infix<Input<'a>, Operand, ErrMode<Fault>>> {
    macro_rules! left {
        ($power:literal, $operator:ident) => {
            Infix::Left($power, |_, a, b| join(a, Operator::$operator, b))
        };
    }
    skip_space(input);
    if input.starts_with("**") {
        return refuse(input.len(), "write a power as `^`");
    }
    let marks = alt(("||", "&&", "==", "!=", "<=", ">="));
    Ok(match alt((marks, one_of(b"<>+-*/^").take())).parse_next(input)? {
        "||" => left!(2, Or),
        "&&" => left!(4, And),
        "==" => left!(6, Equal),
        "!=" => left!(6, Unequal),
        "<" => left!(6, Less),
        "<=" => left!(6, AtMost),
        ">" => left!(6, Greater),
        ">=" => left!(6, AtLeast),
        "+" => left!(8, Add),
        "-" => left!(8, Subtract),
        "*" => left!(10, Multiply),
        "/" => left!(10, Divide),
        // Nothing binds tighter, so an operator that is read here is also applied.
        _ => {
            open(input)?;
            Infix::Right(14, |input, a, b| {
                close(input, a.node.then(Operator::Power, b.node), a.left)
            })
        }
    })
}

fn join(a: Operand, operator: Operator, b: Operand) -> Parsed<Operand> {
    if operator.compares() && !a.bracketed && a.node.last_operator().is_some_and(Operator::compares)
    {
        return refuse(a.left, "comparisons cannot be chained; write `a < b && b < c`");
    }
    Ok(Operand { node: a.node.then(operator, b.node), left: a.left, bracketed: false })
}

fn operand(input: &mut Input<'_>) -> Parsed<Operand> {
    skip_space(input);
    let left = input.len();
    let bracketed = take(input, "(");
    let node = if bracketed {
        open(input)?;
        let node = whole(input)?;
        if !take(input, ")") {
            return unexpected(input, "an operator or `)`");
        }
        close(input, node, left)?.node
    } else if let Some(number) = opt(number).parse_next(input)? {
        Node::Number(number)
    } else if input.starts_with(char::is_alphabetic) {
        word(input)?
    } else if input.starts_with(SIGNS) {
        // `expression` goes on to try a prefix.
        return Err(ErrMode::from_input(input));
    } else {
        return unexpected(input, "a number, a name or `(`");
    };
    Ok(Operand { node, left, bracketed })
}

fn number(input: &mut Input<'_>) -> Parsed<f64> {
    let left = input.len();
    let digits = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    match (digits, opt(exponent)).take().parse_next(input)?.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => refuse(left, "this number is too large; use one below 1e308"),
    }
}

fn word(input: &mut Input<'_>) -> Parsed<Node> {
    let left = input.len();
    let name = take_while(1.., |c: char| c.is_alphanumeric() || c == '_').parse_next(input)?;
    let all = WORDS.iter().chain(input.state.more);
    let Some(word) = all.clone().find(|word| word.name() == name) else {
        let name: String = name.chars().take(40).collect();
        let meant = if name == "not" { "!" } else { words::nearest(&name, all) };
        return refuse(left, format!("unknown name `{name}`; did you mean `{meant}`?"));
    };
    let mut arguments = Vec::new();
    if word.takes(0) {
        return match take(input, "(") {
            true => refuse(left, format!("`{name}` takes no arguments; write it without brackets")),
            false => Ok(Node::Word(word, arguments)),
        };
    }
    open(input)?;
    if take(input, "(") && !take(input, ")") {
        arguments.push(whole(input)?);
        while take(input, ",") {
            arguments.push(whole(input)?);
        }
        if !take(input, ")") {
            return unexpected(input, "an operator, `,` or `)`");
        }
    }
    if !word.takes(arguments.len()) {
        return refuse(left, format!("wrong number of arguments; write `{}`", word.usage));
    }
    Ok(close(input, Node::Word(word, arguments), left)?.node)
}

/// What people bring from other languages and from papers, and how it is written here.
const HABITS: &[(&str, &str)] = &[
    ("=", "=="),
    ("&", "&&"),
    ("and", "&&"),
    ("|", "||` or `abs(x)"),
    ("or", "||"),
    ("?", "if(condition, a, b)"),
    ("%", "a - b * floor(a / b)"),
    ("−", "-"),
    ("–", "-"),
    ("·", "*"),
    ("×", "*"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
];

fn unexpected<T>(input: &Input<'_>, expected: &str) -> Parsed<T> {
    let found = match input.chars().next() {
        Some(found) => format!("`{}`", found.escape_debug()),
        None => "the end".to_owned(),
    };
    let problem = match HABITS.iter().find(|habit| input.starts_with(habit.0)) {
        Some((habit, ours)) => format!("`{habit}` is not an operator; write `{ours}`"),
        None => format!("expected {expected}, but found {found}"),
    };
    refuse(input.len(), problem)
}
