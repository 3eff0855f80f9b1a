//! A beam's layer, and the candidates for the next one.

use crate::algorithms::prelude::*;

pub(super) struct Member<P: Problem> {
    pub(super) id: NodeId,
    pub(super) cost: P::Cost,
    pub(super) memo: P::Memo,
    pub(super) last: Option<P::Move>,
}

/// It holds no state, since most candidates are dropped.
#[derive(Clone, Copy)]
pub(super) struct Candidate<M, E, C> {
    pub(super) route: Route<C>,
    pub(super) step: M,
    pub(super) memo: E,
}

pub(super) type CandidateOf<P> =
    Candidate<<P as Problem>::Move, <P as Problem>::Memo, <P as Problem>::Cost>;

/// The states that a beam remembers.
pub(super) trait Memory<P: Problem> {
    /// Of a member of the layer that was expanded last.
    fn parent(&self, id: NodeId) -> &P::State;

    /// Also starts loading what a look-up will touch.
    fn tag(&self, state: &P::State) -> Tag;

    /// The id of a candidate, unless it is a duplicate.
    fn admit(
        &mut self,
        state: (Tag, &P::State),
        candidate: &CandidateOf<P>,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>>;
}

/// The order in which the best candidates join the layer.
#[derive(Clone, Copy)]
pub(super) enum Joining {
    BestFirst,
    AsGenerated,
}

pub(super) struct Layers<P: Problem> {
    pub(super) members: Vec<Member<P>>,
    candidates: Vec<CandidateOf<P>>,
    /// The score and the place of each candidate.
    ranking: Vec<(u64, u32)>,
    /// Equal scores go by their place times this. Any odd factor shuffles, and 1 keeps the order.
    pub(super) shuffle: u64,
}

impl<P: Problem> Layers<P> {
    pub(super) fn new() -> Self {
        Self { members: Vec::new(), candidates: Vec::new(), ranking: Vec::new(), shuffle: 1 }
    }

    /// Makes the start the only member.
    pub(super) fn begin(&mut self, id: NodeId, memo: P::Memo, meter: &mut Meter) -> OrStop<()> {
        self.members.clear();
        meter.push(&mut self.members, Member { id, cost: P::Cost::ZERO, memo, last: None })
    }

    /// What breaks the ties of the next candidate.
    pub(super) fn tie(&self) -> u64 {
        (self.candidates.len() as u64).wrapping_mul(self.shuffle)
    }

    #[inline(always)]
    pub(super) fn offer(
        &mut self,
        score: u64,
        candidate: CandidateOf<P>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let place = self.candidates.len().try_into().or(Err(Status::MemoryLimit))?;
        meter.push(&mut self.ranking, (score, place))?;
        meter.push(&mut self.candidates, candidate)
    }

    /// Makes the best `width` new candidates the layer. Returns the lowest score that is dropped.
    #[inline(never)]
    pub(super) fn advance(
        &mut self,
        problem: &P,
        memory: &mut impl Memory<P>,
        (width, joining): (usize, Joining),
        meter: &mut Meter,
    ) -> OrStop<Option<u64>> {
        let state_of = |memory: &_, it: &CandidateOf<P>| {
            problem.apply(Memory::parent(memory, it.route.parent), it.step).state
        };
        let mut taken = 0;
        let mut children = Vec::new();
        self.members.clear();
        while self.members.len() < width && taken < self.ranking.len() {
            let wanted = width - self.members.len();
            let chosen = choose(&mut self.ranking[taken..], wanted, self.shuffle, joining);
            taken += chosen.len();
            // In small groups, so that the misses of their look-ups overlap.
            for group in chosen.chunks(16) {
                if self.members.len() % 4096 >= 4080 {
                    meter.check_clock()?;
                }
                for &(_, place) in group {
                    let state = state_of(memory, &self.candidates[place as usize]);
                    children.push((place, memory.tag(&state), state));
                }
                for (place, tag, state) in &children {
                    let candidate = &self.candidates[*place as usize];
                    let Candidate { route: Route { cost, .. }, step, memo } = *candidate;
                    if let Some(id) = memory.admit((*tag, state), candidate, meter)? {
                        meter
                            .push(&mut self.members, Member { id, cost, memo, last: Some(step) })?;
                    } else {
                        note!(problem, Stale(state, cost.value()));
                    }
                }
                children.clear();
            }
        }
        for &(_, place) in &self.ranking[taken..] {
            let dropped = &self.candidates[place as usize];
            note!(problem, Abandoned(&state_of(memory, dropped), dropped.route.cost.value()));
        }
        let lowest = lowest_score(&self.ranking[taken..]);
        self.candidates.clear();
        self.ranking.clear();
        Ok(lowest)
    }
}

fn lowest_score(ranking: &[(u64, u32)]) -> Option<u64> {
    ranking.iter().map(|&(score, _)| score).min()
}

/// Moves the best `count` to the front, in the order of their joining.
fn choose(
    ranking: &mut [(u64, u32)],
    count: usize,
    shuffle: u64,
    joining: Joining,
) -> &[(u64, u32)] {
    let merit = |&(score, place): &(u64, u32)| {
        u128::from(score) << 64 | u128::from(u64::from(place).wrapping_mul(shuffle))
    };
    // Most candidates lose against the best so far, and cost one comparison.
    let (mut kept, mut bar) = (0, u128::MAX);
    for index in 0..ranking.len() {
        if merit(&ranking[index]) < bar {
            ranking.swap(kept, index);
            kept += 1;
        }
        if kept > count && (kept == 3 * count || index + 1 == ranking.len()) {
            bar = merit(ranking[..kept].select_nth_unstable_by_key(count, merit).1);
            kept = count;
        }
    }
    let best = &mut ranking[..kept];
    match joining {
        Joining::BestFirst => best.sort_unstable_by_key(merit),
        Joining::AsGenerated => best.sort_unstable_by_key(|&(_, place)| place),
    }
    best
}
