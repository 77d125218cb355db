//! The tree: nodes in prefix order, so that every subtree is a slice.

use boolfn_core::TruthTable;
use gp_netlist::Prefix;

use crate::{Circuit, Error, Evaluator, Node, Symbol};

/// A Boolean formula. Serde stores it as its text.
#[derive(Debug, Eq)]
pub struct Tree {
    /// Never empty; depths and sizes are exact.
    pub(crate) nodes: Vec<Node>,
}

impl Tree {
    /// The deepest any node can be; the root is at 0.
    pub const MAX_DEPTH: u32 = gp_netlist::MAX_DEPTH;
    /// The most nodes a tree can have.
    pub const MAX_NODES: usize = gp_netlist::MAX_GATES;

    /// The nodes in prefix order: each function is followed by its arguments' subtrees.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The depth of the deepest node.
    pub fn depth(&self) -> u32 {
        height(&self.nodes)
    }

    /// One more than the highest variable's index.
    pub fn variables(&self) -> u32 {
        let needed = |node: &Node| match node.symbol() {
            Symbol::Variable(index) => index + 1,
            Symbol::Function(_) => 0,
        };
        self.nodes.iter().map(needed).max().unwrap_or(0)
    }

    /// The formula as a function of `n` variables. A search loop keeps an [`Evaluator`] instead.
    pub fn truth_table(&self, n: u32) -> Result<TruthTable, Error> {
        let mut f = TruthTable::zero(n).map_err(|_| Error::Variables(n))?;
        if self.variables() > n {
            return Err(Error::TooFewVariables { needed: self.variables(), given: n });
        }
        let mut circuit = Circuit::default();
        circuit.compile(self);
        Evaluator::default().evaluate(&circuit, &mut f);
        Ok(f)
    }

    #[inline]
    pub(crate) fn subtree(&self, root: usize) -> &[Node] {
        &self.nodes[root..root + self.nodes[root].size()]
    }

    /// Becomes `host` with the subtree at `cut` replaced by `graft`: three slice copies.
    #[inline]
    pub(crate) fn splice(&mut self, host: &Self, cut: usize, graft: &[Node]) {
        let old = host.nodes[cut];
        let growth = (graft.len() as u32).wrapping_sub(old.size() as u32);
        let descent = old.depth().wrapping_sub(graft[0].depth());
        self.nodes.clear();
        let before = host.nodes[..cut].iter().enumerate();
        self.nodes.extend(before.map(|(index, node)| node.around(index, cut, growth)));
        self.nodes.extend(graft.iter().map(|node| node.deepened(descent)));
        self.nodes.extend_from_slice(&host.nodes[cut + old.size()..]);
    }
}

impl Prefix for Tree {
    #[inline]
    fn codes(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.nodes.iter().map(|node| node.code())
    }
}

/// A formula whose depths and sizes need not be exact.
pub(crate) struct Nodes<'a>(pub &'a [Node]);

impl Prefix for Nodes<'_> {
    #[inline]
    fn codes(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.0.iter().map(|node| node.code())
    }
}

/// How far below its root a subtree reaches.
#[inline]
pub(crate) fn height(subtree: &[Node]) -> u32 {
    u32::from(subtree.iter().fold(0, |deepest, node| deepest.max(node.depth() as u8)))
        - subtree[0].depth()
}

impl PartialEq for Tree {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        bytemuck::cast_slice::<_, u32>(&self.nodes) == bytemuck::cast_slice::<_, u32>(&other.nodes)
    }
}

/// A copy keeps the spare capacity, so that a population never has to grow its trees.
impl Clone for Tree {
    fn clone(&self) -> Self {
        let mut nodes = Vec::with_capacity(self.nodes.capacity());
        nodes.extend_from_slice(&self.nodes);
        Self { nodes }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.nodes.clone_from(&source.nodes);
    }
}
