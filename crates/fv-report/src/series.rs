//! A cell without its size: one column of a table, or one line of a plot.

use fv_evolve::Encoding;
use fv_sweep::Cell;

/// The ways in which two series can differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    Encoding,
    Objective,
    Variant,
}

impl Axis {
    const ALL: [Self; 3] = [Self::Encoding, Self::Objective, Self::Variant];

    pub fn plural(self) -> &'static str {
        match self {
            Self::Encoding => "encodings",
            Self::Objective => "fitness functions",
            Self::Variant => "variants",
        }
    }
}

/// GP sorts first, since the paper's figures are for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Series {
    is_not_gp: bool,
    /// With `n` = 0.
    pub cell: Cell,
}

impl Series {
    pub fn of(mut cell: Cell) -> Self {
        cell.n = 0;
        Self { is_not_gp: cell.encoding != Encoding::Gp, cell }
    }

    pub fn at(self, n: u32) -> Cell {
        let mut cell = self.cell;
        cell.n = n;
        cell
    }

    /// Its name on one axis; empty for the variant of a sweep without variants.
    pub fn name_on(&self, axis: Axis) -> &str {
        match axis {
            Axis::Encoding => self.cell.encoding.name(),
            Axis::Objective => self.cell.objective_name(),
            Axis::Variant => self.cell.variant.as_deref().unwrap_or_default(),
        }
    }

    /// Its names on all axes, or on all but one.
    pub fn names(&self, except: Option<Axis>) -> Vec<&str> {
        let axes = Axis::ALL.into_iter().filter(|&axis| Some(axis) != except);
        axes.map(|axis| self.name_on(axis)).filter(|name| !name.is_empty()).collect()
    }
}

/// Sorted series, in groups that differ only on one axis.
pub fn groups(series: &[Series], axis: Axis) -> Vec<Vec<Series>> {
    let mut groups: Vec<Vec<Series>> = Vec::new();
    for one in series {
        match groups.iter_mut().find(|group| group[0].names(Some(axis)) == one.names(Some(axis))) {
            Some(group) => group.push(*one),
            None => groups.push(vec![*one]),
        }
    }
    groups
}
