//! A table, and its forms as text, Markdown, CSV, LaTeX and HTML.

use std::{fmt, str::FromStr};

use fitness_fivevalued::UnknownName;

const TEXT_WIDTH: usize = 100;

/// A way to write tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns for a terminal.
    Text,
    /// Markdown with pipe tables.
    Markdown,
    /// CSV with every digit.
    Csv,
    /// LaTeX `table` environments, which need the `booktabs` package.
    Latex,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Csv => "csv",
            Self::Latex => "latex",
        })
    }
}

impl FromStr for Format {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        UnknownName::find(text, &[Self::Text, Self::Markdown, Self::Csv, Self::Latex])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Missing,
    Text(String),
    /// A number, and how it is rounded for a reader.
    Number(f64, String),
}

impl Value {
    pub fn text(text: impl fmt::Display) -> Self {
        Self::Text(text.to_string())
    }

    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::Number(value, format!("{value:.decimals$}"))
    }

    pub fn whole(value: impl Into<f64>) -> Self {
        Self::fixed(value.into(), 0)
    }

    pub fn real(value: f64) -> Self {
        Self::Number(value, rounded(value))
    }

    pub fn probability(p: f64) -> Self {
        if p < 1e-4 { Self::Number(p, "<0.0001".into()) } else { Self::fixed(p, 4) }
    }

    fn shown(&self) -> &str {
        match self {
            Self::Missing => "-",
            Self::Text(text) | Self::Number(_, text) => text,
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
    format!("{value:.*}", decimals(value))
}

#[derive(Clone, Debug)]
pub struct Table {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    pub note: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Table {
    pub fn new(name: &str, title: &str, note: &str, header: &[impl ToString]) -> Self {
        let header = header.iter().map(ToString::to_string).collect();
        Self { name: name.into(), title: title.into(), note: note.into(), header, rows: Vec::new() }
    }

    /// Drops each column of the paper's figures that has none.
    pub fn without_empty_paper_columns(mut self) -> Self {
        for column in (0..self.header.len()).rev() {
            let empty = self.rows.iter().all(|row| row[column] == Value::Missing);
            if empty && ["paper", "best known"].iter().any(|s| self.header[column].starts_with(s)) {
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
            Format::Latex => self.latex(),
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
        let mut lines: Vec<_> = self.lines().collect();
        lines.insert(1, self.alignments("---", "--:"));
        let body: String = lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect();
        let note = if self.note.is_empty() { String::new() } else { format!("\n{}\n", self.note) };
        format!("## {}\n\n{body}{note}", self.title)
    }

    fn csv(&self) -> String {
        let mut csv = csv::Writer::from_writer(Vec::new());
        let header = self.header.iter().map(|name| name.to_lowercase().replace([' ', '-'], "_"));
        let field = |value: &Value| match value {
            Value::Missing => String::new(),
            Value::Text(text) => spreadsheet_text(text),
            Value::Number(number, _) => number.to_string(),
        };
        // Writing rows of one length to memory cannot fail.
        let _ = csv.write_record(header);
        self.rows.iter().for_each(|row| drop(csv.write_record(row.iter().map(field))));
        String::from_utf8_lossy(&csv.into_inner().unwrap_or_default()).into_owned()
    }

    fn latex(&self) -> String {
        let line = |cells: Vec<&str>| {
            let cells: Vec<_> = cells.into_iter().map(latex_text).collect();
            format!("{} \\\\\n", cells.join(" & "))
        };
        let mut lines = self.lines().map(line);
        let (header, body) = (lines.next().unwrap_or_default(), lines.collect::<String>());
        // LaTeX numbers tables itself.
        let title = self.title.split_once(". ").map_or(&*self.title, |(_, title)| title);
        let caption = latex_text(format!("{title}. {}", self.note).trim_end());
        let columns = self.alignments("l", "r").concat();
        format!(
            "\\begin{{table}}\n\\centering\\small\n\\caption{{{caption}}}\n\\label{{tab:{}}}\n\
             \\begin{{tabular}}{{{columns}}}\n\\toprule\n{header}\\midrule\n{body}\\bottomrule\n\
             \\end{{tabular}}\n\\end{{table}}\n",
            self.name
        )
    }

    /// The table and its note, without the title.
    pub fn html(&self) -> String {
        let mut classes = self.alignments("words", "");
        for (class, name) in classes.iter_mut().zip(&self.header) {
            if name.starts_with("paper") || name.starts_with("best known") {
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
        html + &format!("</table></div>\n<p class=\"note\">{}</p>\n", html_text(&self.note))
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

fn latex_text(text: &str) -> String {
    let escape = |c| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '<' | '>' | '|' => format!("${c}$"),
        '^' | '~' => format!("\\{c}{{}}"),
        '\\' => "\\textbackslash{}".into(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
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
        assert!(table.latex().contains("=1,$<$b$>$\\_\\% & $<$0.0001 \\\\\n- & -12.625 \\\\"));
        assert!(table.html().contains("<td class=words>=1,&lt;b&gt;_%</td>"));
        assert!(table.markdown().contains("| a b | p |\n| --- | --: |\n"));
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
            [0.0, 0.25, 0.000123, 56.625].map(rounded),
            ["0.000", "0.250", "0.00012", "56.625"]
        );
    }
}
