//! The textbook table: a row for each input, with its value, in any order.

use boolfn_core::{MAX_VARIABLES, SBox, TruthTable};

use crate::{
    Entry, Format, ReadError,
    block::{is_bare_hex, is_decoration},
    document::Builder,
    layout::lines::is_title,
    span::Span,
    variables::Name,
};

/// What parts the inputs from the values, where a row marks that.
const ARROWS: [&str; 9] = ["||", "|->", "->", "=>", "→", "↦", "\\mapsto", ":", "="];
const MAX_OUTPUTS: usize = 32;

/// The cells of a line, and how many come before an arrow or a lone bar.
fn cells(line: &str) -> (Vec<&str>, Option<usize>) {
    let line = line
        .trim_end_matches("\\hline")
        .trim_matches(|c: char| c.is_whitespace() || "|\\".contains(c));
    // `f(0, 1) = 1` has its inputs in the brackets.
    let call = line
        .split_once('(')
        .filter(|(name, _)| name.len() == 1 && name.starts_with(char::is_alphabetic));
    let line = call
        .filter(|(_, rest)| rest.starts_with(['0', '1', '2', '3', '4', '5', '6', '7', '8', '9']))
        .map_or(line, |call| call.1);
    fn split(text: &str) -> impl Iterator<Item = &str> {
        let is_separator = |c: char| c.is_whitespace() || ",;|&$\"()[]".contains(c);
        text.split(is_separator).filter(|cell| !cell.is_empty()).take(2 * MAX_OUTPUTS + 2)
    }
    let arrow = ARROWS.iter().find_map(|arrow| line.split_once(arrow));
    match arrow.or_else(|| line.split_once('|').filter(|(_, after)| !after.contains('|'))) {
        Some((inputs, values)) => {
            (split(inputs).chain(split(values)).collect(), Some(split(inputs).count()))
        }
        None => (split(line).collect(), None),
    }
}

fn is_bits(cell: &str) -> bool {
    cell.bytes().all(|byte| b"01".contains(&byte))
}

fn is_row(line: &str) -> bool {
    !is_bare_hex(line) && {
        let (cells, _) = cells(line);
        let is_number = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
        cells.len() > 1 && is_number(cells[0]) && cells[1..].iter().all(|cell| is_bits(cell))
    }
}

/// The names in a line that has nothing else, like `x1,x2,x3,f`.
fn column_names(line: &str) -> Option<Vec<Name>> {
    let names = cells(line).0.into_iter().map(Name::parse).collect::<Option<Vec<_>>>()?;
    let is_short = |name: &Name| name.0.len() == 1;
    (names.len() > 2 && names.iter().all(is_short) && names.iter().any(is_value_name))
        .then_some(names)
}

fn is_value_name(name: &Name) -> bool {
    name.0.eq_ignore_ascii_case("f") && name.1.is_none()
}

fn is_rule(line: &str) -> bool {
    is_decoration(line)
        || line.chars().all(|c| "-+|:=─┼│ ,;\t".contains(c))
        || line.starts_with("\\begin{tabular}")
}

/// Where a row has its input and its values.
#[derive(Clone, Debug)]
struct Columns {
    /// Whether the first cell is the input in decimal. Alone it is the input, and else a repeat.
    has_index: bool,
    /// For each input digit from the left, its bit of the index.
    bits: Vec<u32>,
    outputs: usize,
}

impl Columns {
    /// The input and the values, the first value being the highest bit.
    fn parse(&self, line: &str) -> Option<(usize, u32)> {
        let (cells, _) = cells(line);
        let (index, cells) = cells.split_at_checked(usize::from(self.has_index))?;
        let digits =
            || cells.iter().flat_map(|cell| cell.bytes()).map(|digit| u32::from(digit - b'0'));
        if digits().count() != self.bits.len() + self.outputs || digits().any(|digit| digit > 1) {
            return None;
        }
        let input = digits().zip(&self.bits).map(|(digit, bit)| (digit as usize) << bit).sum();
        let input = if self.bits.is_empty() { index.first()?.parse().ok()? } else { input };
        Some((input, digits().skip(self.bits.len()).fold(0, |value, digit| value << 1 | digit)))
    }
}

/// Consecutive rows, and the line above them.
struct Table<'a> {
    header: Option<Span<'a>>,
    span: Span<'a>,
    count: usize,
}

impl<'a> Table<'a> {
    fn rows(&self) -> impl Iterator<Item = Span<'a>> + use<'a> {
        self.span.split_lines().filter(|line| !is_rule(line.text))
    }

    /// The columns, and whether the text says that these are rows of inputs.
    fn columns(&self) -> Option<(Columns, bool)> {
        let (first, before_arrow) = cells(self.rows().next()?.text);
        let n = self.count.next_power_of_two().ilog2() as usize;
        let has_index = self.rows().any(|row| !is_bits(cells(row.text).0[0]));
        let first = &first[usize::from(has_index)..];
        let digits = |cells: &[&str]| cells.iter().map(|cell| cell.len()).sum::<usize>();
        let header = self.header.map(|header| cells(header.text).0).unwrap_or_default();
        let names = header.get(usize::from(has_index)..).unwrap_or_default();
        let names = Vec::from_iter(names.iter().map_while(|cell| Name::parse(cell)));
        let is_named = names.len() >= first.len() && first.iter().all(|cell| cell.len() == 1);

        let inputs = match before_arrow.map(|count| count.saturating_sub(usize::from(has_index))) {
            Some(count) => digits(&first[..count]),
            None if has_index && digits(first) <= n => 0,
            None if first[0].len() > 1 => first[0].len(),
            None if self.count.is_power_of_two() => n,
            None => digits(first) - 1,
        };
        let outputs = digits(first)
            .checked_sub(inputs)
            .filter(|outputs| (1..=MAX_OUTPUTS).contains(outputs))?;
        let names = names.get(..inputs).filter(|_| is_named);
        // Indexed names go by their indices, other names by their order, and no names as a number.
        let rank = |names: &[Name], i: usize| match names.iter().all(|name| name.0 == names[0].0) {
            true => names.iter().filter(|name| **name < names[i]).count(),
            false => i,
        };
        let bits = Vec::from_iter(
            (0..inputs).map(|i| names.map_or(inputs - 1 - i, |names| rank(names, i)) as u32),
        );
        let has_few_outputs =
            outputs == 1 || !has_index && outputs < 4 || inputs > 1 && outputs <= inputs;
        let by_arrow = before_arrow.is_some() && has_few_outputs;
        let is_said = by_arrow || is_named && inputs > 0 || has_index && outputs == 1;
        (inputs <= MAX_VARIABLES as usize && (inputs > 0 || has_index))
            .then_some((Columns { has_index, bits, outputs }, is_said))
    }

    /// The value of each input, or what is wrong with the rows.
    fn values(&self, columns: &Columns) -> Result<Vec<u32>, ReadError> {
        let size = if columns.bits.is_empty() {
            self.count.next_power_of_two()
        } else {
            1 << columns.bits.len()
        };
        let at = self.span;
        if size != self.count {
            let count = self.count;
            return Err(at.error(format!(
                "these {count} rows list inputs and values, but there are {size} inputs; give each \
                 one row. For one function a line pass --split lines"
            )));
        }
        let (mut values, mut seen) = (vec![0; size], vec![false; size]);
        for row in self.rows() {
            let parsed = columns.parse(row.text).filter(|&(input, _)| input < size);
            let (input, value) = parsed
                .ok_or_else(|| row.error("this row is unlike the first, or its input too large"))?;
            if std::mem::replace(&mut seen[input], true) {
                return Err(row.error("this input has a row already"));
            }
            values[input] = value;
        }
        Ok(values)
    }

    /// Whether rows that nothing marks are a table all the same, or most of one.
    fn is_evident(&self, columns: &Columns) -> bool {
        let mut seen = std::collections::HashSet::new();
        let inputs = || self.rows().map(|row| columns.parse(row.text).map(|(input, _)| input));
        let n = columns.bits.len();
        match self.count.is_power_of_two() {
            true if columns.outputs == 1 => n >= 2 && self.values(columns).is_ok(),
            true => n >= 3 && inputs().zip(0..).all(|(input, index)| input == Some(index)),
            false => {
                n >= 3
                    && self.count >> (n - 1) == 1
                    && inputs().all(|input| input.is_some_and(|x| seen.insert(x)))
            }
        }
    }
}

/// Reads a text without comments if it is such tables and titles, and tells whether it was.
pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    let options = builder.options;
    let is_asked = options.format == Some(Format::Rows);
    // Under such a header, a row with a slip in it is an error here and not another notation.
    let mut lines = Span::lines(text).filter(|line| !is_rule(line.text));
    let header = lines.next().and_then(|line| column_names(line.text));
    let starts_rows = lines.next().is_some_and(|line| cells(line.text).0.len() > 2);
    let is_sure = is_asked || header.is_some() && starts_rows;
    if !is_asked
        && (options.split.is_some() || options.format.is_some_and(|format| format != Format::Sbox))
    {
        return Ok(false);
    }
    let (mut tables, mut others, mut above) = (Vec::<Table<'_>>::new(), Vec::new(), None);
    for line in Span::lines(text).filter(|line| !is_rule(line.text)) {
        match (is_row(line.text), tables.last_mut().filter(|_| above.is_none())) {
            (true, Some(table)) => {
                (table.span, table.count) = (table.span.up_to(line), table.count + 1)
            }
            (true, None) => tables.push(Table { header: above.take(), span: line, count: 1 }),
            (false, _) => {
                others.extend(above.replace(line));
                // Only the line above a table may be other than a title.
                if let Some(data) = others
                    .last()
                    .filter(|line| !is_title(line.text, "") && !line.text.contains(['=', ':']))
                    .map(|line| {
                        above.filter(|_| column_names(line.text).is_some()).unwrap_or(*line)
                    })
                {
                    let problem =
                        data.error("expected a row of inputs and a value, like `0 1 1 0`");
                    return if is_sure { Err(problem) } else { Ok(false) };
                }
            }
        }
    }
    others.extend(above);
    let fitting = |table: &Table<'_>| {
        let (columns, is_said) = table.columns().filter(|_| table.count > 2 || is_asked)?;
        (is_asked || is_said || table.is_evident(&columns)).then_some(columns)
    };
    let columns =
        tables.iter().map(fitting).collect::<Option<Vec<_>>>().filter(|all| !all.is_empty());
    let Some(columns) = columns else {
        let problem =
            Span::locate(text, 0).error("expected rows of inputs and a value, like `0 1 1 0`");
        return if is_sure { Err(problem) } else { Ok(false) };
    };
    others.into_iter().for_each(|line| builder.skip(line));
    for (table, columns) in tables.iter().zip(columns) {
        push(table, &columns, builder)?;
    }
    Ok(true)
}

fn push(table: &Table<'_>, columns: &Columns, builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let at = table.span;
    if let Some(header) = table.header
        && let Some(names) = column_names(header.text)
        && names.iter().take(columns.bits.len()).any(is_value_name)
        && !names.iter().any(|name| name.0.eq_ignore_ascii_case("e"))
    {
        return Err(header.error("f stands among the inputs here; put its column last"));
    }
    let sbox = SBox::new(table.values(columns)?, columns.outputs as u32)
        .map_err(|error| at.error(error))?;
    if let Some(column) = columns.bits.iter().position(|&bit| bit == 0) {
        let header =
            table.header.map(|header| format!(", under {}", header.quoted())).unwrap_or_default();
        builder.note(
            "rows",
            at,
            format_args!("took input column {} as the low bit{header}", column + 1),
        );
    } else if let Some(header) = table.header {
        builder.skip(header);
    }
    if builder.options.format == Some(Format::Sbox) {
        return builder.push_sbox(sbox, at);
    }
    let from_left = (0..sbox.outputs()).rev().map(|bit| sbox.component(1 << bit));
    from_left
        .into_iter()
        .try_for_each(|table: TruthTable| builder.push(Entry::new(table, Format::Rows, at), at))
}
