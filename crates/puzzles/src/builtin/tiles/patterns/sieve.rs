//! Looks a batch of children up in one view after another.
//!
//! Over half of them are beyond the limit, and the view that was highest for the parent shows that
//! for most. A look-up is two cache misses, the second of which depends on the first, so each is
//! begun for the whole batch before any is waited for.

use searchlab_engine::internal::Prospect;
use searchlab_engine::{Estimate, Heuristic, prefetch};

use super::database::Database;
use super::{Lookups, Patterns};
use crate::builtin::tiles::packing::Packed;
use crate::builtin::tiles::rules::Rules;

/// How many children later the first miss of a look-up is taken to be over.
const LAG: usize = 6;

#[derive(Clone, Copy)]
struct Probe<'a> {
    child: u32,
    tile: u8,
    /// As [`Lookups::ranked_views`] gives them.
    views: u8,
    /// What the child's room leaves for detours, at two moves each.
    room: u32,
    // The rest is of the current view.
    database: &'a Database,
    /// The detours of its patterns that have not moved.
    unmoved: u32,
    cells: u32,
    order: u16,
    blank: u8,
    /// The rank of the cells, and later the index of the entry.
    index: u32,
}

impl<const VIEWS: usize, const PARTS: usize> Lookups<VIEWS, PARTS> {
    /// Two bits for each view, from the lowest bits on: the highest view first, and among equals
    /// the earliest. No branch depends on them.
    #[inline(always)]
    fn ranked_views(&self) -> u8 {
        let mut ranked = 0;
        for view in 1..VIEWS {
            let mut rank = 0;
            for other in 0..VIEWS {
                rank +=
                    u8::from(self.detours[other] + u32::from(other < view) > self.detours[view]);
            }
            ranked |= (view as u8) << (2 * rank);
        }
        ranked
    }
}

impl<const VIEWS: usize, const PARTS: usize, const ZONED: bool> Patterns<VIEWS, PARTS, ZONED> {
    #[inline(always)]
    pub(super) fn view_by_view<P: Packed>(
        &self,
        rules: &Rules<P>,
        children: &mut [Prospect<Rules<P>, Lookups<VIEWS, PARTS>>],
    ) -> Vec<u32> {
        let mut probes = Vec::with_capacity(children.len());
        for (&Prospect { parent, before, step, room, .. }, child) in children.iter().zip(0..) {
            let mut manhattan = before.manhattan;
            // Its update never reads the child.
            self.manhattan.update(rules, &mut manhattan, parent, step, parent);
            probes.push(Probe {
                child,
                tile: parent.tile(step.from()) as u8,
                views: before.ranked_views(),
                room: room.saturating_sub(manhattan.value()).min(u32::MAX.into()) as u32,
                database: self.views[0].lenses[0].database,
                unmoved: 0,
                cells: 0,
                order: 0,
                blank: 0,
                index: 0,
            });
        }
        for round in 0..self.views.len().min(VIEWS) {
            let view_of = |probe: &Probe| usize::from(probe.views >> (2 * round)) % VIEWS;
            for place in 0..probes.len() + LAG {
                if let Some(probe) = probes.get_mut(place) {
                    let Prospect { before, step, .. } = children[probe.child as usize];
                    let view = view_of(probe);
                    let (pattern, lens) = self.views[view].lens_of(probe.tile.into());
                    let old = before.parts[view][pattern];
                    let (cells, order, blank) = lens.moved(old, step);
                    (probe.cells, probe.order, probe.blank) = (cells, order, blank as u8);
                    probe.unmoved = before.detours[view] - u32::from(old.detours);
                    probe.database = lens.database;
                    probe.index = lens.database.prefetch_placement(cells) as u32;
                }
                if let Some(probe) = probes.get_mut(place.wrapping_sub(LAG)) {
                    let Probe { database, cells, order, blank, index, .. } = *probe;
                    let index = database.index_in::<ZONED>(index as usize, order, blank.into());
                    prefetch(database.entries, index);
                    probe.index = index as u32;
                    children[probe.child as usize].ticket[view_of(probe)] =
                        [cells, order.into(), probe.index];
                }
            }
            let mut kept = 0;
            for place in 0..probes.len() {
                let probe = probes[place];
                let part = probe.database.part(probe.cells, probe.order, probe.index as usize);
                probes[kept] = probe;
                kept += usize::from(2 * (probe.unmoved + u32::from(part.detours)) < probe.room);
            }
            probes.truncate(kept);
        }
        probes.iter().map(|probe| probe.child).collect()
    }
}

#[cfg(test)]
mod tests {
    use searchlab_engine::Puzzle;

    use super::*;
    use crate::builtin::tiles::heuristics::PerTile;
    use crate::builtin::tiles::layout::Layout;
    use crate::builtin::tiles::patterns::view::{Lens, View};
    use crate::builtin::tiles::patterns::{SeveralPartitions, cache, partition};
    use crate::builtin::tiles::slide::Order;
    use crate::{Random, Workshop};

    #[test]
    fn just_the_children_with_room_are_kept_with_their_whole_estimates() {
        let goal = Layout::parse("0 1 2/3 4 5/6 7 8").unwrap();
        let rules = &Rules::<u64>::new(&goal, &goal, Order::USUAL);
        let lens = |homes| {
            let database = cache::database(goal.shape, 0, homes, true, &Workshop::default());
            Lens::new(database.unwrap(), &partition::uprights(goal.shape, 0)[0], &goal)
        };
        let view = |homes: u32| View::new(vec![lens(homes), lens(0x1fe ^ homes)]);
        let views = [0x01e, 0x036, 0x0aa, 0x126].map(view).into();
        let patterns = SeveralPartitions { manhattan: PerTile::manhattan(rules), views };
        let (mut random, mut board, mut walk) = (Random::new(1, 0), rules.start(), Vec::new());
        for _ in 0..2000 {
            let mut slides = Vec::new();
            rules.moves(&board, |slide| slides.push(slide));
            let (step, before) =
                (slides[random.below(slides.len())], patterns.estimate(rules, &board));
            walk.push((board, before, step, before.value() + random.below(3) as u64));
            board = rules.apply(&board, step);
        }
        let mut children: Vec<_> = walk
            .iter()
            .map(|&(ref parent, ref before, step, room)| Prospect {
                parent,
                before,
                step,
                room,
                ticket: Default::default(),
            })
            .collect();
        let kept = patterns.sift(rules, &mut children);
        assert!((500..1500).contains(&kept.len()));
        for (&Prospect { parent, before, step, room, ref ticket }, place) in
            children.iter().zip(0..)
        {
            let (child, mut estimate) = (rules.apply(parent, step), *before);
            let fresh = patterns.estimate(rules, &child);
            assert_eq!(kept.contains(&place), fresh.value() < room);
            if fresh.value() < room {
                patterns.fetch(rules, &mut estimate, (parent, step, &child), ticket);
                assert_eq!(estimate.detours, fresh.detours);
            }
        }
    }
}
