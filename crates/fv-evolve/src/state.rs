//! An engine's state, by the kind of its genome.

use bitstring_ga::BitString;
use gp_cartesian::Graph;
use gp_tree::Tree;
use serde::{Deserialize, Serialize};
use sst_engine::Snapshot;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum State<B = BitString, T = Tree, G = Graph> {
    Bits(Snapshot<B>),
    Tree(Snapshot<T>),
    Graph(Snapshot<G>),
}

pub type BorrowedState<'a> = State<&'a BitString, &'a Tree, &'a Graph>;

/// A genome that a checkpoint can hold.
pub trait Stored: Sized {
    fn state(snapshot: Snapshot<Self>) -> State;
    fn borrowed_state(snapshot: Snapshot<&Self>) -> BorrowedState<'_>;
    fn snapshot(state: State) -> Option<Snapshot<Self>>;
}

macro_rules! stored_as {
    ($($Genome:ty => $Variant:ident),*) => {$(
        impl Stored for $Genome {
            fn state(snapshot: Snapshot<Self>) -> State {
                State::$Variant(snapshot)
            }

            fn borrowed_state(snapshot: Snapshot<&Self>) -> BorrowedState<'_> {
                State::$Variant(snapshot)
            }

            fn snapshot(state: State) -> Option<Snapshot<Self>> {
                if let State::$Variant(snapshot) = state { Some(snapshot) } else { None }
            }
        }
    )*};
}

stored_as!(BitString => Bits, Tree => Tree, Graph => Graph);
