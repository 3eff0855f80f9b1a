//! The queue of the open list. Its entries take most of a search's memory, so they hold a memo only
//! if the heuristic has a use for one.

use crate::algorithms::prelude::*;
use crate::store::Layout;

/// Set in the link of an entry that was looked up early.
pub(super) const OWN: NodeId = 1 << 31;

/// It holds no state: that is in the closed list, or one move from a state there.
#[derive(Clone, Copy)]
pub(super) struct Entry<M, C> {
    /// Its [own](OWN) node, or else its parent's.
    pub(super) link: NodeId,
    pub(super) cost: C,
    pub(super) last: M,
}

pub(super) type EntryOf<P> = Entry<<P as Problem>::Move, <P as Problem>::Cost>;

/// An entry with its score, and with its memo if that was kept.
pub(super) type Taken<P> = (u64, EntryOf<P>, Option<<P as Problem>::Memo>);

pub(super) enum Entries<P: Problem> {
    WithMemos(Queue<(EntryOf<P>, P::Memo)>),
    Bare(Queue<EntryOf<P>>),
}

/// Evaluates one of two expressions. The second is compiled only if it can be needed.
macro_rules! either {
    ($entries:expr, $queue:ident => $with_memos:expr, $bare:expr) => {
        match $entries {
            Entries::WithMemos($queue) => $with_memos,
            Entries::Bare($queue) if const { !P::ALWAYS_HAS_MEMOS } => $bare,
            Entries::Bare(_) => unreachable!(),
        }
    };
}

impl<P: Problem> Entries<P> {
    pub(super) fn new(problem: &P, ties: Ties) -> Self {
        let layout = match ties {
            _ if problem.facts().is_map => Layout::Ladder,
            Ties::Name => Layout::Heap,
            _ => Layout::Buckets,
        };
        if const { P::ALWAYS_HAS_MEMOS } || problem.has_memos() {
            Self::WithMemos(Queue::new(ties, layout))
        } else {
            Self::Bare(Queue::new(ties, layout))
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        either!(self, queue => queue.len(), queue.len())
    }

    #[inline(always)]
    pub(super) fn push(
        &mut self,
        priority: Priority,
        entry: EntryOf<P>,
        memo: P::Memo,
        meter: &mut Meter,
    ) -> OrStop<()> {
        either!(self, queue => queue.push(priority, (entry, memo), meter), queue.push(priority, entry, meter))
    }

    #[inline(always)]
    pub(super) fn pop_up_to(&mut self, worst: u64, meter: &mut Meter) -> OrStop<Option<Taken<P>>> {
        Ok(either!(self, queue =>
            queue.pop_up_to(worst, meter)?.map(|(score, (entry, memo))| (score, entry, Some(memo))),
            queue.pop_up_to(worst, meter)?.map(|(score, entry)| (score, entry, None))
        ))
    }

    /// The node of an entry that is likely to come about `ahead` places after the next.
    #[inline(always)]
    pub(super) fn upcoming(&self, ahead: usize) -> Option<NodeId> {
        Some(
            either!(self, queue => queue.upcoming(ahead)?.0.link, queue.upcoming(ahead)?.link)
                & !OWN,
        )
    }

    pub(super) fn change_each(&mut self, change: impl Fn(&mut EntryOf<P>)) {
        either!(self, queue => queue.change_each(|(entry, _)| change(entry)), queue.change_each(change));
    }
}
