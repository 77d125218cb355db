//! `--plot`: the spectra as an SVG file.

use std::path::{Path, PathBuf};

use anyhow::ensure;
use fivevalued::{check_memory, function::Spectrum, report::plot_spectra, sweep::write_atomically};

use crate::input::Read;

/// The most spectra in one file.
const MOST: usize = 32;

/// Takes only a name that ends in `.svg`, so that a forgotten name does not cost an input file.
pub fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = Path::new(text).extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"));
    is_svg.then(|| text.into()).ok_or("the plot is SVG; give a name that ends in .svg")
}

pub fn write(path: &Path, read: &Read) -> anyhow::Result<()> {
    let count = read.functions.len();
    ensure!(count <= MOST, "--plot draws up to {MOST} functions, not {count}; give it fewer");
    read.functions.iter().try_for_each(|(_, entry)| check_memory(entry.table.n(), 6))?;
    let svg = plot_spectra(read.functions.iter().map(|(_, entry)| Spectrum::of(&entry.table)));
    Ok(write_atomically(path, |out| out.write_all(svg.as_bytes()))?)
}
