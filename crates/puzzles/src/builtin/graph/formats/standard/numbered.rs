//! Nodes that are numbered from 1 to a count that the file announces.

use crate::InputError;
use crate::builtin::graph::names::Names;
use crate::builtin::graph::network::Draft;
use crate::error::refuse;
use crate::reading::cells::excerpt;

/// Nodes without arcs take memory but no room in the file, so their number is limited.
const MOST_LONE_NODES: usize = 1 << 20;

pub(super) fn node(field: &str, nodes: u32) -> Result<u32, InputError> {
    match field.parse::<u32>() {
        Ok(node @ 1..) if node <= nodes => Ok(node - 1),
        _ => refuse!("unknown node `{}`; the nodes are 1 to {nodes}", excerpt(field)),
    }
}

/// Gives a draft that has all its arcs its nodes.
pub(super) fn name(draft: &mut Draft, nodes: u32) -> Result<(), InputError> {
    if nodes == 0 || nodes as usize > 2 * draft.arc_count() + MOST_LONE_NODES {
        refuse!("a graph has at least one node, and at most {MOST_LONE_NODES} without an arc");
    }
    draft.names = Names::numbered(nodes as usize);
    draft.fact("names", format!("the numbers 1 to {nodes}"));
    Ok(())
}
