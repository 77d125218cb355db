//! The module `fivevalued._native`. The Python package around it adds defaults and display, and
//! `python/fivevalued/_native.pyi` has its types.
#![cfg(feature = "extension")]

mod batch;
mod classify;
mod convert;
mod evolve;
mod function;
mod methods;
mod sweep;
mod text;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        batch::{batch_nonlinearity, batch_properties, batch_walsh},
        classify::classify,
        evolve::{evolve, trace_svg},
        function::BooleanFunction,
        methods::{best, construct, invert, options, search},
        sweep::sweep,
        text::read,
    };
}
