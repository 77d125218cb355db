//! Members, with one stored genome for all copies of a parent.
//!
//! A converged population then takes little memory and stays in cache.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Member {
    /// An index into the genomes.
    pub genome: u32,
    pub fitness: f64,
}

#[derive(Clone, Debug)]
pub struct Population<G> {
    pub members: Vec<Member>,
    /// As many as there are members, so that a removal always leaves one free for the child.
    pub genomes: Vec<G>,
    /// How many members hold each genome.
    holders: Vec<u32>,
    /// The genomes without holders, the last freed on top.
    free: Vec<u32>,
}

impl<G> Population<G> {
    /// The members' indices must be in range.
    pub fn new(members: Vec<Member>, genomes: Vec<G>, capacity: usize) -> Self {
        let mut holders = vec![0; genomes.len()];
        for member in &members {
            holders[member.genome as usize] += 1;
        }
        let mut free = Vec::with_capacity(capacity);
        free.extend((0..genomes.len() as u32).filter(|&index| holders[index as usize] == 0));
        Self { members, genomes, holders, free }
    }

    pub fn clear(&mut self) {
        self.members.clear();
        self.genomes.clear();
        self.holders.clear();
        self.free.clear();
    }

    pub fn push(&mut self, genome: G, fitness: f64) {
        self.members.push(Member { genome: self.genomes.len() as u32, fitness });
        self.genomes.push(genome);
        self.holders.push(1);
    }

    /// Empties a place, and returns a genome that nobody holds.
    #[inline]
    pub fn vacate(&mut self, place: usize) -> u32 {
        let genome = self.members[place].genome;
        self.holders[genome as usize] -= 1;
        if self.holders[genome as usize] == 0 {
            self.free.push(genome);
        }
        self.free[self.free.len() - 1]
    }

    /// Fills a vacated place, with a held genome or the one `vacate` returned.
    #[inline]
    pub fn occupy(&mut self, place: usize, member: Member) {
        if self.holders[member.genome as usize] == 0 {
            self.free.pop();
        }
        self.holders[member.genome as usize] += 1;
        self.members[place] = member;
    }

    /// Two genomes to read, perhaps the same, and another to write.
    #[inline]
    pub fn family(&mut self, parents: [u32; 2], child: u32) -> ([&G; 2], &mut G) {
        let (below, rest) = self.genomes.split_at_mut(child as usize);
        let (slot, above) = rest.split_at_mut(1);
        let parent = |index: u32| {
            let (side, index) = std::hint::select_unpredictable(
                index < child,
                (&*below, index),
                (&*above, index.wrapping_sub(child + 1)),
            );
            &side[index as usize]
        };
        (parents.map(parent), &mut slot[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_genome_is_freed_with_its_last_holder() {
        let member = |genome| Member { genome, fitness: 0.0 };
        let mut population =
            Population::new([0, 0, 1].map(member).to_vec(), vec!['a', 'b', 'c'], 3);
        // Genome 0 is still held, so the child gets the spare one.
        assert_eq!(population.vacate(0), 2);
        assert_eq!(population.family([0, 1], 2), ([&'a', &'b'], &mut 'c'));
        population.occupy(0, member(1));
        assert_eq!(population.vacate(1), 0);
        assert_eq!(population.family([1, 1], 0), ([&'b', &'b'], &mut 'a'));
        population.occupy(1, member(0));
        assert_eq!((population.holders, population.free), (vec![1, 2, 0], vec![2]));
    }
}
