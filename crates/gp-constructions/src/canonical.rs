//! When two constructions are the same: up to renaming and complementing the seeds and the new
//! variables, and complementing the result.

use crate::{Construction, MAX_SEEDS, Row};

/// For each way to rename and complement `bits` variables, where it sends each of their values.
fn symmetries(bits: u32) -> impl Iterator<Item = Vec<usize>> {
    let mut orders = vec![Vec::new()];
    for bit in 0..bits as usize {
        let inserted = |order: &Vec<usize>, at| [&order[..at], &[bit], &order[at..]].concat();
        orders = orders.iter().flat_map(|o| (0..=bit).map(move |at| inserted(o, at))).collect();
    }
    orders.into_iter().flat_map(move |order| {
        let moved = |x: usize| order.iter().enumerate().map(|(i, to)| (x >> i & 1) << to).sum();
        let renamed: Vec<usize> = (0..1 << bits).map(moved).collect();
        (0..1 << bits).map(move |flips| renamed.iter().map(|x| x ^ flips).collect())
    })
}

/// Orders the rows as `g0, !g0, g1, …`, and then all others.
fn rank(row: Row) -> usize {
    let of_seed = |(index, is_complement)| 2 * index + usize::from(is_complement);
    row.as_seed().map_or(2 * MAX_SEEDS + usize::from(row.0), of_seed)
}

impl Construction {
    /// The one among those that are the same as this whose rows come first, `g0` being the least.
    #[must_use]
    pub fn canonical(&self) -> Self {
        let mut renamings: Vec<Vec<(usize, Row)>> = Vec::new();
        for (map, result) in symmetries(MAX_SEEDS as u32).flat_map(|m| [(m.clone(), 0), (m, !0)]) {
            let renamed = |row: &Row| (0..8).map(|i| (row.0 >> map[i] & 1) << i).sum::<u8>();
            let rows = self.rows.iter().map(|row| Row(renamed(row) ^ result));
            renamings.push(rows.map(|row| (rank(row), row)).collect());
        }
        renamings.sort_unstable();
        renamings.dedup();
        let mut least = renamings[0].clone();
        for map in symmetries(self.added()) {
            for rows in &renamings {
                let moved = || map.iter().map(|&y| rows[y]);
                if moved().lt(least.iter().copied()) {
                    least = moved().collect();
                }
            }
        }
        Self { rows: least.into_iter().map(|(_, row)| row).collect() }
    }
}
