//! An analysis on one line: as JSON, or as a row of a table or of CSV.

use std::io::{self, Write};

use fivevalued::{Property, Value, report::spreadsheet_text};
use serde::{Serializer, ser::SerializeMap};

use super::Located;

pub fn write_json(out: &mut Vec<u8>, located: Located<'_>) -> serde_json::Result<()> {
    let Located { analysis, source, entry } = located;
    let mut serializer = serde_json::Serializer::new(&mut *out);
    let mut object = serializer.serialize_map(None)?;
    for (property, value) in analysis.values() {
        object.serialize_entry(property.name(), &value)?;
    }
    object.serialize_entry("source", source)?;
    object.serialize_entry("line", &entry.line)?;
    object.serialize_entry("input_format", entry.format.name())?;
    if let Some(mask) = entry.component {
        object.serialize_entry("component", &mask)?;
    }
    object.end()?;
    out.push(b'\n');
    Ok(())
}

/// The columns without `--only`. A table on a screen has fewer.
pub fn usual_columns(is_csv: bool) -> Vec<Property> {
    use Property as P;
    let mut columns = vec![P::N, P::Weight, P::Nonlinearity, P::Degree, P::Class, P::Resiliency];
    columns.extend([P::AbsoluteIndicator, P::AlgebraicImmunity]);
    if is_csv {
        columns.extend([P::Balanced, P::FiveValued, P::DistinctValues, P::Bent, P::Plateaued]);
        columns.extend([P::CorrelationImmunity, P::SumOfSquares, P::PropagationDegree]);
        columns.push(P::TruthTable);
    }
    columns
}

/// A table or CSV. Its columns are the properties, and then where the function was.
pub struct Sheet<'a> {
    pub properties: &'a [Property],
    pub is_csv: bool,
    pub has_components: bool,
}

impl Sheet<'_> {
    fn names(&self) -> impl Iterator<Item = &'static str> {
        let places = self.has_components.then_some("component").into_iter();
        self.properties.iter().map(|p| p.name()).chain(places).chain(["line", "source"])
    }

    pub fn write_header(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write(out, self.names().map(str::to_owned))
    }

    pub fn write_row(&self, out: &mut dyn Write, located: Located<'_>) -> io::Result<()> {
        let Located { analysis, source, entry } = located;
        let values = analysis.values().map(|(property, value)| match value {
            // A spreadsheet would take some hex for a number.
            Value::Text(hex) if matches!(property, Property::TruthTable | Property::Dual) => {
                format!("0x{hex}")
            }
            Value::Histogram(_) => format!("[{value}]"),
            _ => value.to_string(),
        });
        let mask = self.has_components.then(|| entry.component.map(|mask| mask.to_string()));
        let source = if self.is_csv { spreadsheet_text(source) } else { source.to_owned() };
        let places = mask.map(Option::unwrap_or_default).into_iter();
        self.write(out, values.chain(places).chain([entry.line.to_string(), source]))
    }

    fn write(&self, out: &mut dyn Write, cells: impl Iterator<Item = String>) -> io::Result<()> {
        if self.is_csv {
            let mut csv = csv::WriterBuilder::new().buffer_capacity(256).from_writer(out);
            csv.write_record(cells)?;
            return csv.flush();
        }
        for (name, cell) in self.names().zip(cells) {
            let cell = if cell.is_empty() { "-" } else { &cell };
            // Rows are written as they come, so a column has room for its usual values.
            let width = name.len().max(match name {
                "n" => 2,
                "class" | "weight" => 9,
                _ => 6,
            });
            match name {
                "source" => writeln!(out, "{cell}")?,
                _ => write!(out, "{cell:>width$}  ")?,
            }
        }
        Ok(())
    }
}
