//! The states that best-first search has seen. That is a table, unless a kernel has something smaller.

use crate::algorithms::prelude::*;

pub(crate) trait Closed<P: Problem> {
    fn len(&self) -> usize;

    /// Also starts loading the memory that a look-up will touch.
    fn tag(&self, problem: &P, state: &P::State) -> Tag;

    /// Adds the state if it is new. With `reopens`, also takes its route if that is cheaper.
    fn admit(
        &mut self,
        state: (Tag, &P::State),
        route: Route<P::Cost>,
        reopens: bool,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>>;

    fn state(&self, problem: &P, id: NodeId) -> P::State;

    fn cost(&self, id: NodeId) -> P::Cost;

    fn prefetch(&self, id: NodeId);

    /// Once a tag's memory has arrived, starts loading what that points to.
    fn prefetch_match(&self, _tag: Tag) {}

    /// The states from the start to a node.
    fn states_to(&self, problem: &P, id: NodeId) -> Vec<P::State>;
}

impl<P: Problem> Closed<P> for Table<P::State, Route<P::Cost>> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn tag(&self, _: &P, state: &P::State) -> Tag {
        self.tag(state)
    }

    #[inline(always)]
    fn admit(
        &mut self,
        (tag, state): (Tag, &P::State),
        route: Route<P::Cost>,
        reopens: bool,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>> {
        Ok(match self.add(tag, state, route, meter)? {
            Lookup::New(id) => Some(id),
            Lookup::Known(id) => (reopens && self.reroute(id, route)).then_some(id),
        })
    }

    #[inline(always)]
    fn state(&self, _: &P, id: NodeId) -> P::State {
        self.state(id).clone()
    }

    #[inline(always)]
    fn cost(&self, id: NodeId) -> P::Cost {
        self[id].cost
    }

    #[inline(always)]
    fn prefetch(&self, id: NodeId) {
        self.prefetch_node(id);
    }

    #[inline(always)]
    fn prefetch_match(&self, tag: Tag) {
        self.prefetch_match(tag);
    }

    fn states_to(&self, _: &P, id: NodeId) -> Vec<P::State> {
        self.states_to(id)
    }
}
