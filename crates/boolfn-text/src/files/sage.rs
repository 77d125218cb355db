//! Sage code as it is pasted, with prompts, printed answers and ring declarations.

use std::collections::BTreeSet;

use boolfn_core::{MAX_VARIABLES, SBox, TruthTable};

use crate::{
    Entry, Format, Options, ReadError,
    block::is_decoration,
    document::Builder,
    expressions::{self, Context, Statement, trace},
    label::Label,
    layout::{self, lines},
    span::{Joined, Span},
    values,
    variables::{self, Name},
};

const PROMPTS: [&str; 4] = ["sage:", ">>>", "....:", "..."];
const RING: &str = "BooleanPolynomialRing(";
const FUNCTION: &str = "BooleanFunction(";
const SBOX: &str = "SBox(";

/// What the statements so far have defined.
#[derive(Default)]
struct Session {
    ring: Option<Vec<Name>>,
    /// The degree of a field that was declared with Sage's own polynomial.
    field: Option<u32>,
    /// The names that hold a function which has been read.
    read: BTreeSet<String>,
}

/// Reads a text without comments if it is Sage code with a function, and tells whether it was.
pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    let has_prompts =
        text.contains("sage:") && text.lines().any(|line| line.trim_start().starts_with("sage:"));
    let defines = [RING, FUNCTION, SBOX].iter().any(|call| text.contains(call));
    let types_polynomial = |line: &str| line.contains("sage:") && variables::has_indexed(line);
    if !(defines || has_prompts && text.lines().any(types_polynomial)) {
        return Ok(false);
    }
    let has_prompts = has_prompts || text.contains(">>>");
    let (mut session, context) = (Session::default(), layout::context(text));
    let mut lines = Span::lines(text).filter(|line| !is_decoration(line.text)).peekable();
    let without_prompt = |line: Span<'_>| {
        PROMPTS
            .iter()
            .find_map(|prompt| line.text.strip_prefix(prompt))
            .map(|rest| rest.trim_start().len())
    };
    while let Some(line) = lines.next() {
        let code = |line| {
            without_prompt(line).map(|len| Span::part(line, &line.text[line.text.len() - len..]))
        };
        let Some(first) = code(line).or((!has_prompts).then_some(line)) else {
            builder.note(
                "answer",
                line,
                format_args!("skipped {} as printed output", line.quoted()),
            );
            continue;
        };
        let (mut spans, mut open) = (vec![first], lines::bracket_balance(first.text));
        while let Some(next) =
            lines.next_if(|_| open > 0 || spans[spans.len() - 1].text.ends_with('\\'))
        {
            spans.push(code(next).unwrap_or(next));
            open += lines::bracket_balance(next.text);
        }
        if open > 0 {
            return Err(first.error("a bracket here is never closed; is the end cut off?"));
        }
        let statements = match spans[..] {
            [line] => line.text.split(';').map(|part| vec![line.part(part.trim())]).collect(),
            _ => vec![spans],
        };
        for spans in statements.into_iter().filter(|spans| !spans[0].text.is_empty()) {
            session.run(spans, &context, builder)?;
        }
    }
    Ok(true)
}

/// The arguments of the first call of `name`, as a range of the text.
fn arguments(text: &str, name: &str) -> Option<std::ops::Range<usize>> {
    let is_whole_name =
        |&(at, _): &(usize, &str)| !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
    let start = text.match_indices(name).find(is_whole_name)?.0 + name.len();
    let mut depth = 1;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    Some(start..start + text[start..].bytes().position(closes)?)
}

impl Session {
    fn run(
        &mut self,
        spans: Vec<Span<'_>>,
        context: &Context,
        builder: &mut Builder<'_>,
    ) -> Result<(), ReadError> {
        let (at, code) = (spans[0], Joined::new(spans));
        let text = code.text.as_str();
        let assigned = text
            .split_once('=')
            .filter(|(name, value)| !name.contains('(') && !value.starts_with('='));
        let (target, value) =
            assigned.map_or(("", text), |(name, value)| (name.trim(), value.trim_start()));
        if let Some(range) = arguments(text, RING) {
            let names = ring_names(target, &text[range]);
            let problem = format!(
                "fv cannot tell this ring's 1 to {MAX_VARIABLES} variables; write it like \
                 R.<a,b> = BooleanPolynomialRing(2)"
            );
            self.ring = Some(names.ok_or_else(|| at.error(problem))?);
        } else if let Some(range) = arguments(text, "GF(").filter(|_| !text.contains(FUNCTION)) {
            self.field = field_degree(&text[range]);
        } else if let Some(range) = arguments(text, FUNCTION) {
            if text.matches(FUNCTION).count() > 1 || text[..range.start].contains('~') {
                return Err(
                    at.error("fv does not run Sage; give each BooleanFunction a line of its own")
                );
            }
            self.function(code.slice(range), context, builder)?;
            self.read.insert(target.to_owned());
        } else if let Some(range) = arguments(text, SBOX) {
            sbox(&code.slice(range), builder)?;
        } else if self.read.contains(target.split('[').next().unwrap_or(target).trim())
            && target.contains('[')
        {
            return Err(
                at.error("fv does not run Sage, so it cannot follow this change; print the table")
            );
        } else if self.is_polynomial(value) {
            let entry = self.polynomial(
                code.slice(text.len() - value.len()..text.len()),
                context,
                builder,
            )?;
            builder.push(entry, at)?;
            self.read.insert(target.to_owned());
        } else if lines::is_hex_number(value) && (target.is_empty() || lines::is_table(value)) {
            return Err(
                at.error("this table stands among Sage code; put it in BooleanFunction(\"…\")")
            );
        } else if !text.contains("import ") {
            builder.note(
                "code",
                at,
                format_args!("skipped the code {}, which fv does not run", at.quoted()),
            );
        }
        Ok(())
    }

    fn is_polynomial(&self, value: &str) -> bool {
        let words = value.split(|c: char| !c.is_alphanumeric() && !"_[]".contains(c));
        let mentions = match &self.ring {
            Some(ring) => words.filter_map(Name::parse).any(|name| ring.contains(&name)),
            None => variables::has_indexed(value),
        };
        let is_call = |(at, _): (usize, &str)| {
            value[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        mentions && !value.contains([',', '.', '"', '\'']) && !value.match_indices('(').any(is_call)
    }

    fn polynomial(
        &self,
        text: Joined<'_>,
        context: &Context,
        builder: &mut Builder<'_>,
    ) -> Result<Entry, ReadError> {
        let statement = Statement { at: text.start(), text, label: Label::default() };
        match &self.ring {
            Some(ring) => expressions::read_with_names(&statement, ring, builder),
            None => expressions::read_statement(&statement, context, builder),
        }
    }

    /// What Sage's constructor makes of its argument.
    fn function(
        &self,
        argument: Joined<'_>,
        context: &Context,
        builder: &mut Builder<'_>,
    ) -> Result<(), ReadError> {
        let (at, text) = (argument.start(), argument.text.trim());
        let format = builder.options.format.filter(|format| !format.is_expression());
        let entry = if self.read.contains(text) {
            return Ok(());
        } else if text.starts_with(['"', '\'', '“', '‘']) {
            let digits: String =
                text.chars().filter(|&c| !c.is_whitespace() && !"\"'“”‘’+\\".contains(c)).collect();
            let format = format.unwrap_or(Format::HexSage);
            let table = values::table(digits.trim_start_matches("0x"), format, at)?;
            Entry { self_described: format == Format::HexSage, ..Entry::new(table, format, at) }
        } else if text.starts_with(['[', '(']) && text.contains(',') {
            let bits = text.replace("True", "1").replace("False", "0");
            let bits: String =
                bits.chars().filter(|&c| !c.is_whitespace() && !"[](),".contains(c)).collect();
            Entry::new(values::table(&bits, Format::Bits, at)?, Format::Bits, at)
        } else if let Ok(n) = text.parse() {
            let note = format_args!("Sage makes the integer {n} the constant 0 of {n} variables");
            builder.note("size", at, note);
            Entry::new(TruthTable::zero(n).map_err(|error| at.error(error))?, Format::Bits, at)
        } else if self.is_polynomial(text) {
            self.polynomial(argument, context, builder)?
        } else if let Some(n) = self.field {
            let options =
                Options { variables: Some(n), field_polynomial: None, ..builder.options.clone() };
            let statement = Statement { at, text: argument, label: Label::default() };
            builder.with_options(&options, |builder| trace::read(&statement, true, builder))?
        } else {
            return Err(
                at.error("fv does not run Sage; give a string, a list or a polynomial here")
            );
        };
        builder.push(entry, at)
    }
}

/// The variables of `R.<a,b> = BooleanPolynomialRing(…)`, or of its arguments `4, 'x'`.
fn ring_names(target: &str, arguments: &str) -> Option<Vec<Name>> {
    let quoted = Vec::from_iter(arguments.split(['"', '\'']).skip(1).step_by(2)).join(",");
    let quoted = quoted.split(",lex").next().unwrap_or("").split(",deg").next().unwrap_or("");
    let listed = target.split_once('<').map_or(quoted, |(_, names)| names.trim_end_matches('>'));
    let listed = if listed.is_empty() { "x" } else { listed };
    let names =
        listed.split(',').map(|word| Name::parse(word.trim())).collect::<Option<Vec<_>>>()?;
    let count = arguments.split(',').next()?.trim().trim_start_matches("n=").parse::<u32>().ok();
    match (&names[..], count) {
        (_, Some(count)) if count > MAX_VARIABLES => None,
        ([Name(stem, None)], Some(count @ 2..)) => {
            Some((0..count).map(|i| Name(stem.clone(), Some(i))).collect())
        }
        (_, Some(count)) => (names.len() == count as usize).then_some(names),
        (_, None) => (listed != "x").then_some(names),
    }
}

/// The `n` of `GF(2^n, 'a')` or `GF(256)`, unless it has a modulus of its own.
fn field_degree(arguments: &str) -> Option<u32> {
    let size =
        arguments.split(',').next().filter(|_| !arguments.contains("modulus"))?.replace(' ', "");
    match size.strip_prefix("2^").or(size.strip_prefix("2**")) {
        Some(n) => n.parse().ok(),
        None => size.parse::<u32>().ok().filter(|size| size.is_power_of_two()).map(u32::ilog2),
    }
}

fn sbox(arguments: &Joined<'_>, builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let at = arguments.start();
    let words = arguments.text.split(|c: char| c.is_whitespace() || ",[]()".contains(c));
    let number = |word: &str| {
        word.strip_prefix("0x").map_or(word.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())
    };
    let numbers =
        words.filter(|word| !word.is_empty() && !word.starts_with("big_endian=")).map(number);
    let numbers = numbers
        .collect::<Option<Vec<_>>>()
        .ok_or_else(|| at.error("fv does not run Sage; give the S-box as numbers"))?;
    builder.push_sbox(SBox::from_values(numbers).map_err(|error| at.error(error))?, at)
}
