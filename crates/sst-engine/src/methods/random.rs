//! Random search.

use rand_pcg::Pcg64Mcg;

use crate::{Method, Request, View};

/// Random search: every genome is drawn like a member of an initial population.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RandomSearch;

impl Method for RandomSearch {
    fn members(&self) -> usize {
        1
    }

    fn ask(&self, _: View<'_>, _: &mut Pcg64Mcg) -> Request {
        Request::Sample { place: 0 }
    }
}
