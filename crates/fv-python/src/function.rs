//! The class `BooleanFunction`, with the method names of Sage's.

use std::{
    collections::BTreeMap,
    hash::{DefaultHasher, Hash, Hasher},
    sync::atomic::{AtomicBool, Ordering},
};

use fivevalued::{
    Analysis, Property, TruthTable, Wanted, check_memory,
    function::{Anf, Autocorrelation, Histogram, NEVER, Spectrum, Stop},
    report::plot_spectra,
    text::Output,
};
use pyo3::{
    IntoPyObjectExt,
    exceptions::{PyIndexError, PyValueError},
    prelude::*,
    types::{PyIterator, PyString, PyTuple},
};
use rand::SeedableRng;

use crate::{
    convert::{OrValueError, Whole, named, object},
    work::interruptible,
};

/// From this many variables on, a property may take long enough for a user to press Ctrl-C.
const SLOW_FROM: u32 = 15;

/// A Boolean function of 1 to 26 variables.
///
/// It is made from what Sage's class takes (hex, a list of values, a number of variables, a Boolean
/// polynomial, a polynomial over GF(2^n) whose trace is meant), from a Sage function, a NumPy array,
/// or any text that `fv analyze` reads. A string of just hex digits is hex, as in Sage, unless
/// `format` names another notation. `n` gives text its number of variables.
#[pyclass(module = "fivevalued", subclass)]
#[derive(Debug)]
pub struct BooleanFunction {
    pub table: TruthTable,
    /// Once it may be a key of a dict, it must not change.
    is_hashed: AtomicBool,
}

impl From<TruthTable> for BooleanFunction {
    fn from(table: TruthTable) -> Self {
        Self { table, is_hashed: AtomicBool::new(false) }
    }
}

/// A function of the package's module `_foreign`, which knows Sage's and NumPy's types.
fn foreign<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("fivevalued._foreign")?.getattr(name)
}

fn by_magnitude(histogram: &Histogram) -> BTreeMap<u32, usize> {
    let mut counts = BTreeMap::new();
    for &(value, count) in histogram.entries() {
        *counts.entry(value.unsigned_abs()).or_default() += count;
    }
    counts
}

impl BooleanFunction {
    /// Computes something of the table, in a way that Ctrl-C can stop if it is large.
    fn compute<R: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&TruthTable, Stop<'_>) -> Result<R, fivevalued::Error> + Send,
    ) -> PyResult<R> {
        if self.table.n() < SLOW_FROM {
            return work(&self.table, NEVER).or_value_error();
        }
        let work = |stop: &AtomicBool| work(&self.table, &|| stop.load(Ordering::Relaxed));
        interruptible(py, work, || Ok(()))?.or_value_error()
    }

    fn value(&self, py: Python<'_>, property: Property) -> PyResult<Py<PyAny>> {
        let wanted = Wanted::only(&[property]);
        object(
            py,
            self.compute(py, |f, stop| {
                Ok(Analysis::of(f, &wanted)?.until(stop).measure(property))
            })?,
        )
    }

    fn spectrum(&self) -> PyResult<Spectrum> {
        check_memory(self.table.n(), 6).or_value_error()?;
        Ok(Spectrum::of(&self.table))
    }

    fn correlations(&self) -> PyResult<Autocorrelation> {
        check_memory(self.table.n(), 18).or_value_error()?;
        Ok(Autocorrelation::of(&self.spectrum()?))
    }

    /// An input given as an integer, or as its bits with `x0` first.
    fn input(&self, x: &Bound<'_, PyAny>) -> PyResult<usize> {
        let index = match x.extract::<i128>() {
            Ok(index) => index,
            Err(_) => foreign(x.py(), "index_of")?.call1((x, self.table.n()))?.extract()?,
        };
        let inside = usize::try_from(index).ok().filter(|&index| index < self.table.size());
        inside.ok_or_else(|| PyIndexError::new_err("index out of bound"))
    }

    fn same_size<'a>(&self, other: &'a Self) -> PyResult<&'a TruthTable> {
        let problem = "the two Boolean functions must have the same number of variables";
        (self.table.n() == other.table.n()).then_some(&other.table).ok_or(problem).or_value_error()
    }

    fn polynomial(&self, py: Python<'_>, anf: &Anf) -> PyResult<Py<PyAny>> {
        check_memory(self.table.n(), 90).or_value_error()?;
        let arguments = (self.table.n(), anf.monomials(), anf.to_string());
        Ok(foreign(py, "polynomial")?.call1(arguments)?.unbind())
    }
}

#[pymethods]
impl BooleanFunction {
    #[new]
    #[pyo3(signature = (x, *, format = None, n = None))]
    fn new(x: &Bound<'_, PyAny>, format: Option<&str>, n: Option<Whole<u32>>) -> PyResult<Self> {
        if let (Ok(text), None, None) = (x.cast::<PyString>(), format, n)
            && let Ok(table) = TruthTable::from_hex_sage(&text.to_cow()?)
        {
            return Ok(table.into());
        }
        let made = foreign(x.py(), "function_of")?.call1((x, format, n.map(|n| n.0)))?;
        Ok(made.cast::<Self>()?.try_borrow()?.table.clone().into())
    }

    /// From one byte, 0 or 1, for each value.
    #[staticmethod]
    fn _from_bytes(values: &[u8]) -> PyResult<Self> {
        let bits = Vec::from_iter(values.iter().map(|&value| value != 0));
        TruthTable::from_bits(&bits).map(Self::from).or_value_error()
    }

    #[staticmethod]
    fn _from_monomials(n: Whole<u32>, monomials: Vec<usize>) -> PyResult<Self> {
        Ok(Anf::from_monomials(n.0, monomials).or_value_error()?.truth_table().into())
    }

    #[staticmethod]
    fn _random(n: Whole<u32>, seed: Whole<u64>) -> PyResult<Self> {
        let rng = &mut rand_pcg::Pcg64::seed_from_u64(seed.0);
        TruthTable::random(n.0, rng).map(Self::from).or_value_error()
    }

    /// The number of variables.
    fn nvariables(&self) -> u32 {
        self.table.n()
    }

    /// The values as booleans ("bin") or integers ("int"), or Sage's hex ("hex").
    #[pyo3(signature = (format = "bin"))]
    fn truth_table(&self, py: Python<'_>, format: &str) -> PyResult<Py<PyAny>> {
        match named(format, &["bin", "int", "hex"])? {
            "bin" => PyTuple::new(py, self.table.bits())?.into_py_any(py),
            "int" => PyTuple::new(py, self.table.bits().map(u32::from))?.into_py_any(py),
            _ => self.table.to_hex_sage().into_py_any(py),
        }
    }

    /// The function in a notation of `fv convert`, such as "anf", "latex" or "verilog".
    #[pyo3(signature = (to, name = "f"))]
    fn convert(&self, to: &str, name: &str) -> PyResult<String> {
        let to = named(to, Output::ALL)?;
        check_memory(self.table.n(), 90).or_value_error()?;
        Ok(to.preamble().to_owned() + &to.write(&self.table, None, name).or_value_error()?)
    }

    /// The same function as Sage's class.
    fn to_sage<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign(this.py(), "to_sage")?.call1((this,))
    }

    /// A property by its name in `fv analyze --json` or in an expression.
    fn property(&self, py: Python<'_>, name: &str) -> PyResult<Py<PyAny>> {
        self.value(py, name.parse().or_value_error()?)
    }

    /// The distance to the nearest affine function.
    fn nonlinearity(&self) -> PyResult<u32> {
        Ok(self.spectrum()?.nonlinearity())
    }

    /// W(0), W(1), ...
    fn walsh_hadamard_transform(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.value(py, Property::Walsh)
    }

    /// How often each |W(a)| occurs.
    fn absolute_walsh_spectrum(&self) -> PyResult<BTreeMap<u32, usize>> {
        Ok(by_magnitude(&self.spectrum()?.histogram()))
    }

    /// Whether half the values are 1.
    fn is_balanced(&self) -> bool {
        self.table.is_balanced()
    }

    /// Whether the value depends only on the weight of the input.
    fn is_symmetric(&self) -> bool {
        let f = &self.table;
        (0..f.size()).all(|x| f.get(x) == f.get((1 << x.count_ones()) - 1))
    }

    /// Whether every |W(a)| is 2^(n/2).
    fn is_bent(&self) -> PyResult<bool> {
        Ok(self.spectrum()?.is_bent())
    }

    /// Whether the spectrum has one magnitude besides 0.
    fn is_plateaued(&self) -> PyResult<bool> {
        Ok(self.spectrum()?.plateau_amplitude().is_some())
    }

    /// Whether the spectrum has exactly five signed values.
    fn is_five_valued(&self) -> PyResult<bool> {
        Ok(self.spectrum()?.distinct_values() == 5)
    }

    /// The largest m with W(a) = 0 for 1 <= wt(a) <= m, whether or not the function is balanced.
    fn correlation_immunity(&self) -> PyResult<u32> {
        Ok(self.spectrum()?.correlation_immunity())
    }

    /// The correlation immunity of a balanced function, and -1 for any other.
    fn resiliency_order(&self) -> PyResult<i64> {
        Ok(self.spectrum()?.resiliency().map_or(-1, i64::from))
    }

    /// r(0), r(1), ...
    fn autocorrelation(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.value(py, Property::Autocorrelation)
    }

    /// How often each |r(a)| occurs.
    fn absolute_autocorrelation(&self) -> PyResult<BTreeMap<u32, usize>> {
        Ok(by_magnitude(&self.correlations()?.histogram()))
    }

    /// The largest |r(a)| with a != 0.
    fn absolute_indicator(&self) -> PyResult<u32> {
        Ok(self.correlations()?.absolute_indicator())
    }

    /// The sum of all r(a)^2.
    fn sum_of_square_indicator(&self) -> PyResult<u128> {
        Ok(self.correlations()?.sum_of_squares())
    }

    /// Whether the derivative in this direction is constant.
    fn is_linear_structure(&self, val: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(self.derivative(val)?.table.weight() % self.table.size() == 0)
    }

    /// Whether some derivative in a direction other than 0 is constant.
    fn has_linear_structure(&self) -> PyResult<bool> {
        Ok(self.correlations()?.linear_structures().next().is_some())
    }

    /// Their space: Sage's where Sage is loaded, and else a basis as integers.
    fn linear_structures<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        foreign(py, "space")?.call1((self.table.n(), self.correlations()?.linear_space_basis()))
    }

    /// The function f(x) + f(x + u).
    fn derivative(&self, u: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(self.table.derivative(self.input(u)?).into())
    }

    /// The ANF: Sage's polynomial where Sage is loaded, and else its text.
    fn algebraic_normal_form(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.polynomial(py, &Anf::of(&self.table))
    }

    /// The degree of the ANF; -1 for the constant 0, as in Sage.
    fn algebraic_degree(&self) -> i64 {
        if self.table.weight() == 0 { -1 } else { self.table.degree().into() }
    }

    /// A nonzero g of degree at most d with f*g = 0, or None. With dim, also the dimension of
    /// the space of all such g.
    #[pyo3(signature = (d, dim = false))]
    fn annihilator(&self, py: Python<'_>, d: Whole<u32>, dim: bool) -> PyResult<Py<PyAny>> {
        let (lowest, dimension) = self.compute(py, |f, stop| {
            Analysis::of(f, &Wanted::only(&[Property::Annihilator]))?;
            let mut lowest = None;
            for degree in 0..=d.0.min(f.n()) {
                if f.has_annihilator(degree, stop)? {
                    lowest = f.annihilator_within(degree, stop)?;
                    break;
                }
            }
            Ok((lowest, dim.then(|| f.annihilator_dimension_until(d.0, stop)).transpose()?))
        })?;
        let g = lowest.map(|g| self.polynomial(py, &g)).transpose()?;
        if dim { (g, dimension).into_py_any(py) } else { g.into_py_any(py) }
    }

    /// The lowest degree of an annihilator of f or of f + 1. With annihilator, also one of those.
    #[pyo3(signature = (annihilator = false))]
    fn algebraic_immunity(&self, py: Python<'_>, annihilator: bool) -> PyResult<Py<PyAny>> {
        let immunity = self.compute(py, |f, stop| {
            let wanted = Wanted::only(&[Property::AlgebraicImmunity]);
            let immunity = Analysis::of(f, &wanted)?.until(stop).read(|f| f.algebraic_immunity());
            // After a stop this error gives way to the signal's.
            Ok(immunity.ok_or(fivevalued::function::Error::AnnihilatorSize(f.n()))?)
        })?;
        if !annihilator {
            return immunity.into_py_any(py);
        }
        let g = match self.annihilator(py, Whole(immunity), false)? {
            g if g.is_none(py) => self.__invert__().annihilator(py, Whole(immunity), false)?,
            g => g,
        };
        (immunity, g).into_py_any(py)
    }

    /// The spectrum and its histogram, as SVG.
    fn spectrum_svg(&self) -> PyResult<String> {
        Ok(plot_spectra([self.spectrum()?].into_iter()))
    }

    fn __call__(&self, x: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(self.table.get(self.input(x)?))
    }

    fn __getitem__(&self, x: &Bound<'_, PyAny>) -> PyResult<bool> {
        self.__call__(x)
    }

    fn __setitem__(&mut self, x: &Bound<'_, PyAny>, value: &Bound<'_, PyAny>) -> PyResult<()> {
        if self.is_hashed.load(Ordering::Relaxed) {
            let problem = "this function has been hashed; change a copy, BooleanFunction(f)";
            return Err(PyValueError::new_err(problem));
        }
        let (x, value) = (self.input(x)?, value.call_method0("__int__")?.extract::<i64>()?);
        self.table.set(x, value & 1 == 1);
        Ok(())
    }

    fn __len__(&self) -> usize {
        self.table.size()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyTuple::new(py, self.table.bits())?.try_iter()
    }

    fn __invert__(&self) -> Self {
        (!&self.table).into()
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        Ok((&self.table ^ self.same_size(other)?).into())
    }

    fn __mul__(&self, other: &Self) -> PyResult<Self> {
        Ok((&self.table & self.same_size(other)?).into())
    }

    fn __or__(&self, other: &Self) -> PyResult<Self> {
        self.table.concatenate(self.same_size(other)?).map(Self::from).or_value_error()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.table == other.table
    }

    fn __hash__(&self) -> u64 {
        self.is_hashed.store(true, Ordering::Relaxed);
        let mut hasher = DefaultHasher::new();
        self.table.hash(&mut hasher);
        hasher.finish()
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(Py<PyAny>,)> {
        // One variable does not fill a hex digit.
        Ok((self.truth_table(py, if self.table.n() > 1 { "hex" } else { "int" })?,))
    }

    fn __repr__(&self) -> String {
        let n = self.table.n();
        format!("Boolean function with {n} variable{}", if n > 1 { "s" } else { "" })
    }
}
