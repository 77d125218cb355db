//! Many functions, sorted into classes.

use std::{
    collections::HashMap,
    hash::Hash,
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering},
    },
};

use boolfn_core::TruthTable;
use num_bigint::BigUint;
use rayon::prelude::*;

use crate::{Canonical, Error, Stop, Witness, invariants::Invariants};

/// What is known of one function among several.
///
/// `class`, `first` and `witness` are all `None` if it is undecided: the work was stopped, or the
/// function is too large and its invariants do not set it apart.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// Its class, numbered from 1 in order of appearance. Two functions that have a class are
    /// equivalent exactly if it is the same.
    pub class: Option<usize>,
    /// The index of the first function of that class.
    pub first: Option<usize>,
    /// What makes this function of that first one. It has been checked at every input.
    pub witness: Option<Witness>,
    /// The [order of its automorphism group](Canonical::automorphisms), if its search ended.
    pub automorphisms: Option<BigUint>,
}

/// Sorts functions into classes and counts their automorphisms, on rayon's current pool.
///
/// Searches that decide a class start first. After each, `progress` gets the share that is done.
///
/// # Errors
/// Only [`Error::Check`]. What `stop` cuts short is `None` in the result.
pub fn classify(
    functions: &[TruthTable],
    stop: Stop<'_>,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Vec<Member>, Error> {
    let sorting = Sorting::by_invariants(functions, stop);
    sorting.search(&[&sorting.alike[..], &sorting.apart].concat(), stop, progress);
    sorting.members()
}

/// Just the [class](Member::class) of each function, on rayon's current pool.
///
/// It is quicker than [`classify`], as it searches no function that its invariants set apart.
///
/// ```
/// use boolfn_core::TruthTable;
///
/// let [and, xor, or] = ["8", "6", "e"].map(|hex| TruthTable::from_hex_sage(hex).unwrap());
/// let classes = boolfn_equivalence::class_numbers(&[and, xor, or], &|| false)?;
/// assert_eq!(classes, [Some(1), Some(2), Some(1)]);
/// # Ok::<(), boolfn_equivalence::Error>(())
/// ```
///
/// # Errors
/// Only [`Error::Check`]. What `stop` cuts short is `None` in the result.
pub fn class_numbers(
    functions: &[TruthTable],
    stop: Stop<'_>,
) -> Result<Vec<Option<usize>>, Error> {
    let sorting = Sorting::by_invariants(functions, stop);
    sorting.search(&sorting.alike, stop, &|_| ());
    Ok(sorting.members()?.iter().map(|member| member.class).collect())
}

/// A classification under way. Of equal tables only the first, the *original*, is worked on.
struct Sorting<'a> {
    functions: &'a [TruthTable],
    /// For each function, the index of its original.
    originals: Vec<usize>,
    /// The originals whose invariants no other has, in rising order.
    apart: Vec<usize>,
    /// The originals that share their invariants.
    alike: Vec<usize>,
    /// For each original, its canonical form once that is found.
    forms: Vec<OnceLock<Canonical>>,
}

impl<'a> Sorting<'a> {
    fn by_invariants(functions: &'a [TruthTable], stop: Stop<'_>) -> Self {
        let originals = first_equal(functions);
        let known: Vec<_> = (0..functions.len())
            .into_par_iter()
            .filter(|&index| originals[index] == index && !stop())
            .map(|index| (index, Invariants::of(&functions[index])))
            .collect();
        let mut holders = HashMap::<_, usize>::new();
        known.iter().for_each(|(_, invariants)| *holders.entry(invariants).or_default() += 1);
        let (mut apart, mut alike) = (Vec::new(), Vec::new());
        for (index, invariants) in &known {
            if holders[invariants] == 1 { &mut apart } else { &mut alike }.push(*index);
        }
        let forms = vec![OnceLock::new(); functions.len()];
        Self { functions, originals, apart, alike, forms }
    }

    /// Seeks the canonical forms of these functions, and starts them in this order.
    fn search(&self, indices: &[usize], stop: Stop<'_>, progress: &(dyn Fn(f64) + Sync)) {
        let done = AtomicUsize::new(0);
        indices.iter().take_while(|_| !stop()).par_bridge().for_each(|&index| {
            // Both errors, the stop and the size, show as a missing form.
            if let Ok(form) = Canonical::of(&self.functions[index], stop) {
                self.forms[index].get_or_init(|| form);
            }
            progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / indices.len() as f64);
        });
    }

    fn form(&self, index: usize) -> Option<&Canonical> {
        self.forms[self.originals[index]].get()
    }

    /// A function of the class that is the same for all members, if the class is decided.
    fn representative(&self, index: usize) -> Option<&TruthTable> {
        let is_apart = self.apart.binary_search(&self.originals[index]).is_ok();
        if is_apart { Some(&self.functions[index]) } else { self.form(index).map(Canonical::table) }
    }

    fn members(&self) -> Result<Vec<Member>, Error> {
        let count = self.functions.len();
        let representatives = Vec::from_iter((0..count).map(|index| self.representative(index)));
        let firsts = first_equal(&representatives);
        let is_decided = |index: usize| representatives[index].is_some();
        let founders = Vec::from_iter((0..count).filter(|&i| firsts[i] == i && is_decided(i)));
        let member = |(index, &first): (usize, &usize)| {
            let Ok(class) = founders.binary_search(&first) else { return Ok(Member::default()) };
            Ok(Member {
                class: Some(class + 1),
                first: Some(first),
                witness: Some(self.checked_witness(first, index)?),
                automorphisms: self.form(index).map(|form| form.automorphisms.clone()),
            })
        };
        firsts.par_iter().enumerate().map(member).collect()
    }

    /// What makes function `to` of function `from`, which is in the same class.
    fn checked_witness(&self, from: usize, to: usize) -> Result<Witness, Error> {
        let (f, g) = (&self.functions[from], &self.functions[to]);
        if f == g {
            return Ok(Witness::identity(f.n()));
        }
        let (of_f, of_g) = self.form(from).zip(self.form(to)).ok_or(Error::Check)?;
        let witness = Witness::completing(of_g.frame.carrying_to(&of_f.frame), f, g);
        (witness.apply(f).as_ref() == Some(g)).then_some(witness).ok_or(Error::Check)
    }
}

/// For each item, the index of the first that equals it: 0, 1, 0 for `a`, `b`, `a`.
fn first_equal<T: Eq + Hash>(items: &[T]) -> Vec<usize> {
    let mut firsts = HashMap::new();
    items.iter().enumerate().map(|(index, item)| *firsts.entry(item).or_insert(index)).collect()
}
