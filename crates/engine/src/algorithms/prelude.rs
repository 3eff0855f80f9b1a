//! What nearly every algorithm is written with.

pub(crate) use super::method::{Guarantee, Listing, Manner, Method, Need};
pub(crate) use crate::cost::{PathCost, Precision};
pub(crate) use crate::discipline::{Arrival, Discipline, Key, Limit, Score};
pub(crate) use crate::meter::{Meter, OrStop};
pub(crate) use crate::neighbours::{Direction, Neighbours};
pub(crate) use crate::note::{Side, Turn, note};
pub(crate) use crate::options::{self, GoalTest, Ties, Undo, Weight};
pub(crate) use crate::problem::{Child, ChildOf, Estimated, Facts, Problem, Rules};
pub(crate) use crate::store::{Heap, Lookup, NodeId, Priority, Queue, Route, Table, Tag};
pub(crate) use crate::successors::Successors;
pub(crate) use crate::tree::{Tree, TreeNode};
pub(crate) use crate::{Name, NameError, Status};
