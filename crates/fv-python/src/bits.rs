//! Between Python's values and the bits of a table.

use std::sync::Arc;

use fivevalued::{TruthTable, function::variables_for};
use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{PyBool, PyFloat, PyInt, PyIterator, PyList, PyTuple},
};

use crate::convert::{OrValueError, room, room_for_tables};

/// The constant function of `n` variables.
pub fn constant(n: u32, value: bool) -> PyResult<TruthTable> {
    room_for_tables(n, 1)?;
    TruthTable::zero(n).map(|zero| if value { !zero } else { zero }).or_value_error()
}

/// The constant 0 with this many values.
pub fn zero_of_size(size: usize) -> PyResult<TruthTable> {
    constant(variables_for(size).or_value_error()?, false)
}

/// Packs a row of bytes into a table. Each must be 0 or 1.
pub fn pack(row: &[u8], f: &mut TruthTable) -> Result<(), &'static str> {
    let mut seen = 0;
    f.edit_words(|words| {
        for (word, bytes) in words.iter_mut().zip(row.chunks(64)) {
            let (groups, rest) = bytes.as_chunks::<8>();
            *word = rest.iter().rev().fold(0, |bits, &byte| bits << 1 | u64::from(byte));
            seen |= rest.iter().fold(0, |all, &byte| all | u64::from(byte));
            for (index, &group) in groups.iter().enumerate() {
                let group = u64::from_le_bytes(group);
                seen |= group;
                // The product gathers the low bits of the eight bytes in its top byte.
                *word |= group.wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
            }
        }
    });
    if seen & !0x0101_0101_0101_0101 == 0 { Ok(()) } else { Err("a table holds only 0 and 1") }
}

/// The bit of 0 or 1 in any type of number; `None` for any other value.
pub fn bit(value: &Bound<'_, PyAny>) -> PyResult<Option<bool>> {
    // The exception of a failed `__index__` costs far more than the comparisons.
    if !value.is_instance_of::<PyFloat>()
        && let Ok(number) = value.extract::<i64>()
    {
        return Ok((0..=1).contains(&number).then_some(number == 1));
    }
    Ok(if value.eq(0)? { Some(false) } else { value.eq(1)?.then_some(true) })
}

/// Reads the values of a list.
pub struct BitReader<'py> {
    /// The last objects that were 0 and 1. Most lists repeat just two.
    known: [Bound<'py, PyAny>; 2],
    /// Whether any value counts by its truth, as in Sage.
    as_sage: bool,
}

impl<'py> BitReader<'py> {
    pub fn new(py: Python<'py>, as_sage: bool) -> Self {
        Self { known: [0, 1].map(|bit| PyInt::new(py, bit).into_any()), as_sage }
    }

    #[inline]
    fn read(&self, value: &Bound<'py, PyAny>) -> PyResult<bool> {
        match if self.as_sage { Some(value.is_truthy()?) } else { bit(value)? } {
            Some(bit) => Ok(bit),
            None => Err(PyValueError::new_err(format!("expected 0 or 1, not {}", value.repr()?))),
        }
    }

    /// [`read`](Self::read) for an object that may come again.
    fn learn(&mut self, value: &Bound<'py, PyAny>) -> PyResult<bool> {
        if let Some(bit) = self.known.iter().position(|known| value.is(known)) {
            return Ok(bit == 1);
        }
        let bit = self.read(value)?;
        self.known[usize::from(bit)] = value.clone();
        Ok(bit)
    }

    /// Packs the first values of a tuple into `words`, the first lowest.
    pub fn fill(&mut self, values: &Bound<'py, PyTuple>, words: &mut [u64]) -> PyResult<()> {
        let (mut rest, mut is_repeating) = (values.iter_borrowed(), true);
        for (word, start) in words.iter_mut().zip((0..).step_by(64)) {
            let before = self.known.each_ref().map(|known| known.as_ptr());
            let count = rest.len().min(64);
            if !is_repeating {
                for (place, value) in rest.by_ref().take(count).enumerate() {
                    *word |= u64::from(self.read(&value)?) << place;
                }
                continue;
            }
            // Comparing addresses takes no branch, where `learn` takes one that is a coin toss.
            let mut strangers = 0;
            for (place, value) in rest.by_ref().take(count).enumerate() {
                let [is_zero, is_one] = before.map(|known| u64::from(value.as_ptr() == known));
                *word |= is_one << place;
                strangers += 1 - is_zero - is_one;
            }
            if strangers > 0 {
                for place in 0..count {
                    let value = values.get_borrowed_item(start + place)?;
                    *word |= u64::from(self.learn(&value)?) << place;
                }
                // The first word teaches the two objects of a list of booleans.
                is_repeating = start == 0;
            }
        }
        Ok(())
    }

    /// The table with these values.
    pub fn table(&mut self, values: &Bound<'py, PyTuple>) -> PyResult<TruthTable> {
        let (mut table, mut outcome) = (zero_of_size(values.len())?, Ok(()));
        table.edit_words(|words| outcome = self.fill(values, words));
        outcome.map(|()| table)
    }
}

/// A tuple, or a list as one; `None` for any other object. A tuple lends its items, which makes the
/// copy and the reading together twice as fast as reading the list.
pub fn as_tuple<'py>(values: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyTuple>>> {
    let Ok(list) = values.cast::<PyList>() else { return Ok(values.cast().ok().cloned()) };
    room(list.len().max(1).ilog2(), 8 * list.len() as u64)?;
    Ok(Some(list.to_tuple()))
}

/// Some values of a table, each as one of two objects.
fn tuple_of<'py>(
    f: &TruthTable,
    inputs: std::ops::Range<usize>,
    objects: [Bound<'py, PyAny>; 2],
) -> PyResult<Bound<'py, PyTuple>> {
    room(f.n(), 8 * inputs.len() as u64)?;
    let words = f.words();
    PyTuple::new(
        objects[0].py(),
        inputs.map(|x| &objects[(words[x / 64] >> (x % 64) & 1) as usize]),
    )
}

fn booleans(py: Python<'_>) -> [Bound<'_, PyAny>; 2] {
    [false, true].map(|bit| PyBool::new(py, bit).to_owned().into_any())
}

/// The values as booleans.
pub fn boolean_tuple<'py>(py: Python<'py>, f: &TruthTable) -> PyResult<Bound<'py, PyTuple>> {
    tuple_of(f, 0..f.size(), booleans(py))
}

/// The values as integers.
pub fn integer_tuple<'py>(py: Python<'py>, f: &TruthTable) -> PyResult<Bound<'py, PyTuple>> {
    tuple_of(f, 0..f.size(), [0, 1].map(|bit| PyInt::new(py, bit).into_any()))
}

/// The most values that an iterator holds as objects.
const BLOCK: usize = 1 << 12;

/// The values of a large table, a tuple at a time. Python goes through a tuple far faster than it
/// calls Rust.
#[pyclass(module = "fivevalued._native")]
struct Blocks {
    table: Arc<TruthTable>,
    start: usize,
}

#[pymethods]
impl Blocks {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let inputs = self.start..self.table.size().min(self.start + BLOCK);
        self.start = inputs.end;
        (!inputs.is_empty()).then(|| tuple_of(&self.table, inputs, booleans(py))).transpose()
    }
}

/// An iterator over the values.
pub fn iterate(py: Python<'_>, table: Arc<TruthTable>) -> PyResult<Bound<'_, PyIterator>> {
    if table.size() <= BLOCK {
        return boolean_tuple(py, &table)?.try_iter();
    }
    let chain = py.import("itertools")?.getattr("chain")?;
    chain.call_method1("from_iterable", (Blocks { table, start: 0 },))?.try_iter()
}
