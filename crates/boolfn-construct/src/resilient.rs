//! Resiliency by a change of basis.

use boolfn_core::{Spectrum, TruthTable};

/// Origins that are tried, and basis vectors tried from each before giving up.
const ORIGINS: usize = 8;
const CHOICES: u32 = 200;

/// A function `f(Lx) + a·x` that is resilient of this order, if a short search finds one.
///
/// It has the spectral values and, unless it is affine, the degree of `f`. The search looks for a
/// zero `a` of the spectrum and a basis such that `a` plus any `order` or fewer basis vectors is a
/// zero too. It is complete for orders 0 and 1.
pub fn make_resilient(f: &TruthTable, order: u32) -> Option<TruthTable> {
    if order == 0 {
        return crate::signs::balance(f);
    }
    let is_zero: Vec<bool> = Spectrum::of(f).iter().map(|w| w == 0).collect();
    let zeros: Vec<usize> = (0..f.size()).filter(|&a| is_zero[a]).collect();
    let origins = if order == 1 { 1 } else { ORIGINS };
    zeros.iter().step_by(zeros.len().div_ceil(origins).max(1)).find_map(|&origin| {
        let candidates: Vec<usize> = zeros.iter().map(|a| a ^ origin).collect();
        let mut search = Basis { is_zero: &is_zero, n: f.n(), order, choices: CHOICES };
        let basis = search.extend(&[], &[(origin, 0)], &candidates)?;
        let mut g = f.clone();
        for x in 0..f.size() {
            let dot = |a: usize| (a & x).count_ones() as usize % 2;
            let y = basis.iter().enumerate().map(|(i, &v)| dot(v) << i).sum();
            g.set(y, f.get(x) ^ (dot(origin) == 1));
        }
        Some(g)
    })
}

struct Basis<'a> {
    is_zero: &'a [bool],
    n: u32,
    order: u32,
    choices: u32,
}

impl Basis<'_> {
    /// Completes a basis. `ball` holds the origin plus fewer than `order` of the vectors so far,
    /// with their number; each candidate leads from all of those to zeros.
    fn extend(
        &mut self,
        basis: &[usize],
        ball: &[(usize, u32)],
        candidates: &[usize],
    ) -> Option<Vec<usize>> {
        let missing = self.n as usize - basis.len();
        if missing == 0 {
            return Some(basis.to_vec());
        }
        let reduce = |echelon: &[usize], v: usize| echelon.iter().fold(v, |v, p| v.min(v ^ p));
        let mut echelon = Vec::new();
        for &v in basis {
            echelon.push(reduce(&echelon, v));
        }
        let free: Vec<usize> =
            candidates.iter().copied().filter(|&v| reduce(&echelon, v) != 0).collect();
        for (index, &v) in free.iter().enumerate().take((free.len() + 1).saturating_sub(missing)) {
            self.choices = self.choices.checked_sub(1)?;
            let inner = ball.iter().filter(|&&(_, weight)| weight + 1 < self.order);
            let added: Vec<_> = inner.map(|&(a, weight)| (a ^ v, weight + 1)).collect();
            let fits = |u: &usize| added.iter().all(|(a, _)| self.is_zero[a ^ u]);
            let rest: Vec<usize> = free[index + 1..].iter().copied().filter(fits).collect();
            let found = self.extend(&[basis, &[v]].concat(), &[ball, &added].concat(), &rest);
            if found.is_some() || self.order == 1 {
                return found;
            }
        }
        None
    }
}
