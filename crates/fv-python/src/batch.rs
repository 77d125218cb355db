//! Many tables at once, on all cores and without the GIL.

use std::{
    num::NonZeroUsize,
    sync::atomic::{AtomicBool, Ordering},
    thread,
};

use fivevalued::{
    Analysis, Measurement, Property, TruthTable, Value, Wanted, check_memory,
    function::{Spectrum, Stop},
};
use numpy::{PyReadonlyArray2, PyReadwriteArray1, PyReadwriteArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::{
    convert::{OrValueError, object},
    work::interruptible,
};

/// The table values from which a batch is worth threads: for transforms, and for properties.
const LARGE: [usize; 2] = [1 << 19, 1 << 14];

/// Packs a row of bytes into a table, and tells whether all were 0 or 1.
fn pack(row: &[u8], f: &mut TruthTable) -> bool {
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
    seen & !0x0101_0101_0101_0101 == 0
}

/// Lets `work` fill an equal share of `results` from each row. Each thread has a spectrum to reuse.
///
/// The threads are new for each call, as those of a pool would be gone after a `fork`.
fn for_each_row<T: Send>(
    tables: &PyReadonlyArray2<'_, u8>,
    results: &mut [T],
    large: usize,
    work: impl Fn(&TruthTable, &mut Spectrum, &mut [T], Stop<'_>) -> Result<(), String> + Sync,
) -> PyResult<()> {
    let (py, count, size) = (tables.py(), tables.shape()[0], tables.shape()[1]);
    let problem = format!("a table has 2^n values with n from 1 to 26, not {size}");
    let zero = TruthTable::zero(size.trailing_zeros()).ok().filter(|zero| zero.size() == size);
    let zero = zero.ok_or(problem).or_value_error()?;
    if count == 0 || results.is_empty() {
        return Ok(());
    }
    let share = (results.len() / count).max(1);
    let do_part = |(rows, results): (&[u8], &mut [T]), stop: &AtomicBool| {
        let (mut f, mut spectrum) = (zero.clone(), Spectrum::of(&zero));
        let stop = &|| stop.load(Ordering::Relaxed);
        let rows = rows.chunks(size).zip(results.chunks_mut(share));
        rows.take_while(|_| !stop()).try_for_each(|(row, results)| {
            pack(row, &mut f).then_some(()).ok_or("a table holds only 0 and 1")?;
            work(&f, &mut spectrum, results, stop)
        })
    };
    let rows = tables.as_slice()?;
    if count * size < large {
        return py.detach(|| do_part((rows, results), &AtomicBool::new(false))).or_value_error();
    }
    let threads = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(count);
    check_memory(zero.n(), 6 * threads as u64).or_value_error()?;
    let part = count.div_ceil(threads);
    let mut parts = rows.chunks(part * size).zip(results.chunks_mut(part * share));
    let do_all = |stop: &AtomicBool| {
        thread::scope(|scope| {
            let own = parts.next();
            let spawn = |part| thread::Builder::new().spawn_scoped(scope, || do_part(part, stop));
            let others = parts.map(spawn).collect::<Result<Vec<_>, _>>();
            own.map_or(Ok(()), |own| do_part(own, stop))?;
            let mut others = others.map_err(|error| error.to_string())?.into_iter();
            others.try_for_each(|other| other.join().unwrap_or(Err("a thread failed".into())))
        })
    };
    interruptible(py, do_all, || Ok(()))?.or_value_error()
}

#[pyfunction]
pub fn batch_walsh(
    tables: PyReadonlyArray2<'_, u8>,
    mut out: PyReadwriteArray2<'_, i32>,
) -> PyResult<()> {
    for_each_row(&tables, out.as_slice_mut()?, LARGE[0], |f, spectrum, values, _| {
        spectrum.recompute(f);
        values.iter_mut().zip(spectrum.iter()).for_each(|(value, w)| *value = w);
        Ok(())
    })
}

#[pyfunction]
pub fn batch_nonlinearity(
    tables: PyReadonlyArray2<'_, u8>,
    mut out: PyReadwriteArray1<'_, i64>,
) -> PyResult<()> {
    for_each_row(&tables, out.as_slice_mut()?, LARGE[0], |f, spectrum, result, _| {
        spectrum.recompute(f);
        result.fill(spectrum.nonlinearity().into());
        Ok(())
    })
}

/// The values of the named properties, table after table.
#[pyfunction]
pub fn batch_properties(
    tables: PyReadonlyArray2<'_, u8>,
    names: Vec<String>,
) -> PyResult<Vec<Py<PyAny>>> {
    let properties = names.iter().map(|name| name.parse::<Property>().or_value_error());
    let properties = properties.collect::<PyResult<Vec<_>>>()?;
    let wanted = Wanted::only(&properties);
    let mut values = vec![Measurement::from(Value::None); tables.shape()[0] * properties.len()];
    for_each_row(&tables, &mut values, LARGE[1], |f, _, values, stop| {
        let analysis = Analysis::of(f, &wanted).map_err(|error| error.to_string())?.until(stop);
        values.iter_mut().zip(&properties).for_each(|(value, &p)| *value = analysis.measure(p));
        Ok(())
    })?;
    values.into_iter().map(|value| object(tables.py(), value)).collect()
}
