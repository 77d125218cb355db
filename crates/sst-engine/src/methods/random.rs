//! Random search.

use crate::{Generator, Method, Request, View};

/// Random search: every genome is drawn like a member of an initial population.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RandomSearch;

impl Method for RandomSearch {
    fn members(&self) -> usize {
        1
    }

    fn ask(&self, _: View<'_>, _: &mut Generator) -> Request {
        Request::Sample { place: 0 }
    }
}
