//! A table, and its forms as text, Markdown, CSV, LaTeX and HTML.

mod latex;

use std::fmt;

use strum::{Display, VariantArray};

pub use self::latex::label as latex_label;

const TEXT_WIDTH: usize = 100;

/// A way to write tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns for a terminal.
    Text,
    /// Markdown with pipe tables.
    Markdown,
    /// CSV with every digit.
    Csv,
    /// LaTeX `table` environments that fit an article page, and need the `booktabs` package.
    Latex,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = Self::VARIANTS;
}

boolfn_objective::parse_by_name!(Format, Format::ALL);

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Missing,
    Text(String),
    /// A number, and how it is rounded for a reader.
    Number(f64, String),
    /// What a reader sees in the place of a missing number. CSV leaves it out.
    Aside(String),
}

impl Value {
    pub fn text(text: impl fmt::Display) -> Self {
        Self::Text(text.to_string())
    }

    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::Number(value, with_decimals(value, decimals))
    }

    pub fn whole(value: impl Into<f64>) -> Self {
        Self::fixed(value.into(), 0)
    }

    pub fn real(value: f64) -> Self {
        Self::Number(value, rounded(value))
    }

    pub fn share(count: usize, of: usize) -> Self {
        Self::Number(count as f64 / of as f64, format!("{count}/{of}"))
    }

    pub fn probability(p: f64) -> Self {
        if p < 1e-4 { Self::Number(p, "<0.0001".into()) } else { Self::fixed(p, 4) }
    }

    fn shown(&self) -> &str {
        match self {
            Self::Missing => "-",
            Self::Text(text) | Self::Number(_, text) | Self::Aside(text) => text,
        }
    }
}

impl From<Option<Self>> for Value {
    fn from(value: Option<Self>) -> Self {
        value.unwrap_or(Self::Missing)
    }
}

/// Three, or as many as show two digits of a small number.
pub fn decimals(value: f64) -> usize {
    let decimals = if value == 0.0 { 3.0 } else { 1.0 - value.abs().log10().floor() };
    decimals.clamp(3.0, 9.0) as usize
}

pub fn rounded(value: f64) -> String {
    with_decimals(value, decimals(value))
}

/// A very large number gets an exponent instead.
pub fn with_decimals(value: f64, decimals: usize) -> String {
    if value.abs() < 1e12 { format!("{value:.decimals$}") } else { format!("{value:.3e}") }
}

#[derive(Clone, Debug)]
pub struct Table {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    pub note: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Value>>,
    /// How many columns, from the left, name a row.
    key_columns: usize,
}

impl Table {
    pub fn new(name: &str, title: &str, note: &str, header: &[impl ToString]) -> Self {
        let header = header.iter().map(ToString::to_string).collect();
        let (name, title, note) = (name.into(), title.into(), note.into());
        Self { name, title, note, header, rows: Vec::new(), key_columns: 1 }
    }

    pub fn with_key_columns(self, key_columns: usize) -> Self {
        Self { key_columns, ..self }
    }

    fn is_from_paper(&self, column: usize) -> bool {
        ["paper", "best known"].iter().any(|start| self.header[column].starts_with(start))
    }

    pub fn cites_paper(&self) -> bool {
        (0..self.header.len()).any(|column| self.is_from_paper(column))
    }

    /// Drops each column of the paper's figures that has none.
    pub fn without_empty_paper_columns(mut self) -> Self {
        for column in (0..self.header.len()).rev() {
            let empty = self.rows.iter().all(|row| row[column] == Value::Missing);
            if empty && self.is_from_paper(column) {
                self.header.remove(column);
                self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(),
            Format::Markdown => self.markdown(),
            Format::Csv => self.csv(),
            Format::Latex => latex::render(self),
        }
    }

    /// The header and then each row, as a reader sees them.
    fn lines(&self) -> impl Iterator<Item = Vec<&str>> {
        let rows = self.rows.iter().map(|row| row.iter().map(Value::shown).collect());
        std::iter::once(self.header.iter().map(String::as_str).collect()).chain(rows)
    }

    /// For each column, `words` if it holds words, else `numbers`.
    fn alignments<T: Copy>(&self, words: T, numbers: T) -> Vec<T> {
        let has_words = |column| self.rows.iter().any(|row| matches!(row[column], Value::Text(_)));
        (0..self.header.len())
            .map(|column| if has_words(column) { words } else { numbers })
            .collect()
    }

    fn text(&self) -> String {
        let widths = |lines: &[Vec<&str>]| -> Vec<usize> {
            let width = |column: usize| lines.iter().map(|line| line[column].len()).max();
            (0..self.header.len()).filter_map(width).collect()
        };
        let mut lines: Vec<_> = self.lines().collect();
        if widths(&lines).iter().map(|width| width + 2).sum::<usize>() > TEXT_WIDTH {
            // A wide table gets its header on two lines.
            let halves = self.header.iter().map(|name| name.split_once(' ').unwrap_or(("", name)));
            let (upper, lower) = halves.unzip();
            lines.splice(..1, [upper, lower]);
        }
        let widths = widths(&lines);
        let lefts = self.alignments(true, false);
        let mut text = format!("{}\n", self.title);
        for line in lines {
            let cells = line.iter().zip(&widths).zip(&lefts).map(|((cell, width), &left)| {
                if left { format!("  {cell:<width$}") } else { format!("  {cell:>width$}") }
            });
            text = text + cells.collect::<String>().trim_end() + "\n";
        }
        text + &wrap(&self.note)
    }

    fn markdown(&self) -> String {
        let row = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut lines =
            Vec::from_iter(self.lines().map(|l| row(l.into_iter().map(markdown_text).collect())));
        lines.insert(1, row(self.alignments("---", "--:").into_iter().map(String::from).collect()));
        let (body, note) = (lines.concat(), markdown_text(&self.note));
        let note = if note.is_empty() { note } else { format!("\n{note}\n") };
        format!("## {}\n\n{body}{note}", markdown_text(&self.title))
    }

    fn csv(&self) -> String {
        let mut csv = csv::Writer::from_writer(Vec::new());
        let plain = |name: &String| name.to_lowercase().replace([' ', '-'], "_");
        let plain = Vec::from_iter(self.header.iter().map(plain));
        // Headings such as `gp f1 a-b` and `gp f1 a_b` stay as they are, and so stay apart.
        let is_shared = |name| plain.iter().filter(|&other| other == name).count() > 1;
        let header = plain.iter().zip(&self.header).map(|(p, h)| if is_shared(p) { h } else { p });
        let field = |value: &Value| match value {
            Value::Missing | Value::Aside(_) => String::new(),
            Value::Text(text) => spreadsheet_text(text),
            Value::Number(number, _) => number.to_string(),
        };
        // Writing rows of one length to memory cannot fail.
        let _ = csv.write_record(header);
        self.rows.iter().for_each(|row| drop(csv.write_record(row.iter().map(field))));
        String::from_utf8_lossy(&csv.into_inner().unwrap_or_default()).into_owned()
    }

    /// The table and its note, without the title.
    pub fn html(&self) -> String {
        let mut classes = self.alignments("words", "");
        for (column, class) in classes.iter_mut().enumerate() {
            if self.is_from_paper(column) {
                *class = "paper";
            }
        }
        let mut html = String::from("<div class=\"scroll\" tabindex=\"0\"><table>\n");
        for (index, line) in self.lines().enumerate() {
            let tag = if index == 0 { "th" } else { "td" };
            html += "<tr>";
            for (cell, class) in line.into_iter().zip(&classes) {
                let class =
                    if class.is_empty() { String::new() } else { format!(" class={class}") };
                html += &format!("<{tag}{class}>{}</{tag}>", html_text(cell));
            }
            html += "</tr>\n";
        }
        html + &format!("</table></div>\n<p class=\"note\">{}</p>\n", html_prose(&self.note))
    }
}

/// Breaks a paragraph into lines for a terminal.
pub fn wrap(paragraph: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < TEXT_WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Keeps a spreadsheet from running the text as a formula.
pub fn spreadsheet_text(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("{guard}{text}")
}

pub fn html_text(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text in which each pair of backticks encloses code.
pub fn html_prose(text: &str) -> String {
    let (mut html, mut rest) = (String::new(), text);
    while let [before, code, after] = Vec::from_iter(rest.splitn(3, '`'))[..] {
        html += &format!("{}<code>{}</code>", html_text(before), html_text(code));
        rest = after;
    }
    html + &html_text(rest)
}

/// Escapes what Markdown could take as markup, except between backticks, where nothing is.
pub fn markdown_text(text: &str) -> String {
    let chars = Vec::from_iter(text.chars());
    let is = |index: usize, test: fn(&char) -> bool| chars.get(index).is_some_and(test);
    let (mut escaped, mut in_code) = (String::new(), false);
    for (i, &c) in chars.iter().enumerate() {
        in_code ^= c == '`';
        let is_markup = match c {
            '_' => {
                ![i.wrapping_sub(1), i + 1].into_iter().all(|i| is(i, char::is_ascii_alphanumeric))
            }
            '<' => !is(i + 1, |next| next.is_ascii_digit() || *next == ' '),
            _ => "\\*|[~^$".contains(c),
        };
        escaped.extend((is_markup && !in_code).then_some('\\').into_iter().chain([c]));
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_keeps_text_as_text() {
        let mut table = Table::new("t", "Table 9. Odd", "", &["a b", "p"]);
        table.rows.push(vec![Value::text("=1,<b>_%"), Value::probability(0.00002)]);
        table.rows.push(vec![Value::Missing, Value::real(-12.6254)]);
        assert_eq!(table.csv(), "a_b,p\n\"'=1,<b>_%\",0.00002\n,-12.6254\n");
        assert!(
            table
                .render(Format::Latex)
                .contains("=1,$<$b$>$\\_\\% & $<$0.0001 \\\\\n- & -12.625 \\\\")
        );
        assert!(table.html().contains("<td class=words>=1,&lt;b&gt;_%</td>"));
        let markdown = "| a b | p |\n| --- | --: |\n| =1,\\<b>\\_% | <0.0001 |\n";
        assert!(table.markdown().contains(markdown));
        assert_eq!(markdown_text("a_b `2*t*n` 2*t || n"), "a_b `2*t*n` 2\\*t \\|\\| n");
        assert_eq!(html_prose("`a<b` & `c"), "<code>a&lt;b</code> &amp; `c");
        assert!(table.text().ends_with("\n  -         -12.625\n"));
    }

    #[test]
    fn a_wide_table_folds_its_header() {
        let text = Table::new("t", "Wide", "", &["gp bent"; 12]).text();
        assert_eq!(text, format!("Wide\n{}\n{}\n", "    gp".repeat(12), "  bent".repeat(12)));
    }

    #[test]
    fn small_numbers_keep_two_digits() {
        assert_eq!(
            [0.0, 0.25, 0.000123, 56.625, -1e150].map(rounded),
            ["0.000", "0.250", "0.00012", "56.625", "-1.000e150"]
        );
    }
}
