//! Additive pattern databases.
//!
//! The tiles are split into patterns. A database gives the slides that one pattern's tiles need
//! whatever the others do, so the sum over the patterns never overestimates. Where the goal is
//! symmetric, the mirrored board is looked up too and the larger sum counts; likewise with several
//! partitions. Databases that know the blank's zone are stronger still (Clausecker and Reinefeld, 2019).

mod build;
mod cache;
mod choice;
mod database;
mod fitting;
mod orders;
mod partition;
mod sieve;
mod view;
mod zones;

use database::Part;
use fitting::{CHOSEN_PARTS, CHOSEN_VIEWS};
pub(super) use partition::Strength;
use searchlab_engine::internal::{Prospect, Ticket};
use searchlab_engine::{Estimate, Heuristic, Puzzle, TowardsStart};
use view::{View, places};

use super::heuristics::{LinearConflict, Moves, PerTile};
use super::layout::Layout;
use super::packing::Packed;
use super::rules::Rules;
use super::slide::Slide;
use crate::builtin::mirror::mirrored;
use crate::{SetupError, Workshop};

const LONGEST_SIDE: usize = 5;

pub(super) fn apply_to(goal: &Layout) -> bool {
    goal.blanks() == 1 && goal.shape.rows.max(goal.shape.columns) <= LONGEST_SIDE
}

/// With room for so many views of so many patterns each.
pub(super) struct Patterns<const VIEWS: usize, const PARTS: usize, const ZONED: bool> {
    manhattan: PerTile,
    views: Vec<View>,
}

pub(super) type OnePartition = Patterns<2, 5, false>;
pub(super) type SeveralPartitions = Patterns<CHOSEN_VIEWS, CHOSEN_PARTS, true>;

#[derive(Clone, Copy)]
pub(super) struct Lookups<const VIEWS: usize, const PARTS: usize> {
    parts: [[Part; PARTS]; VIEWS],
    manhattan: Moves,
    detours: [u32; VIEWS],
}

impl<const VIEWS: usize, const PARTS: usize> Lookups<VIEWS, PARTS> {
    #[inline(always)]
    fn replace(&mut self, view: usize, pattern: usize, new: Part) {
        let old = std::mem::replace(&mut self.parts[view][pattern], new);
        self.detours[view] = self.detours[view] + u32::from(new.detours) - u32::from(old.detours);
    }
}

impl<const VIEWS: usize, const PARTS: usize> Estimate for Lookups<VIEWS, PARTS> {
    #[inline(always)]
    fn value(&self) -> u64 {
        self.manhattan.value() + 2 * u64::from(self.detours.into_iter().fold(0, u32::max))
    }
}

impl OnePartition {
    pub(super) fn new<P: Packed>(
        rules: &Rules<P>,
        strength: Strength,
        workshop: &Workshop,
    ) -> Result<Self, SetupError> {
        let views = fitting::mirrored_views(&rules.goal_layout, strength, workshop)?;
        Ok(Self { manhattan: PerTile::manhattan(rules), views })
    }
}

impl SeveralPartitions {
    pub(super) fn chosen<P: Packed>(
        rules: &Rules<P>,
        workshop: &Workshop,
    ) -> Result<Self, SetupError> {
        let (start, goal) = (places(rules.tiles(&rules.start())), &rules.goal_layout);
        let views = fitting::chosen_views(start, goal, workshop)?;
        Ok(Self { manhattan: PerTile::manhattan(rules), views })
    }
}

impl<P: Packed, const VIEWS: usize, const PARTS: usize, const ZONED: bool> Heuristic<Rules<P>>
    for Patterns<VIEWS, PARTS, ZONED>
{
    type Estimate = Lookups<VIEWS, PARTS>;
    const ADMISSIBLE: bool = true;
    const PREFETCHES: bool = true;
    const SIFTS: bool = VIEWS > 2;

    #[inline(never)]
    fn estimate(&self, rules: &Rules<P>, board: &P) -> Self::Estimate {
        let mut lookups = Lookups {
            parts: [[Part::default(); PARTS]; VIEWS],
            manhattan: self.manhattan.estimate(rules, board),
            detours: [0; VIEWS],
        };
        let places = places(rules.tiles(board));
        for (index, view) in self.views.iter().enumerate() {
            for (part, lens) in lookups.parts[index].iter_mut().zip(&view.lenses) {
                *part = lens.look_up::<ZONED>(&places);
                lookups.detours[index] += u32::from(part.detours);
            }
        }
        lookups
    }

    #[inline(always)]
    fn update(
        &self,
        rules: &Rules<P>,
        lookups: &mut Self::Estimate,
        parent: &P,
        slide: Slide,
        child: &P,
    ) {
        self.manhattan.update(rules, &mut lookups.manhattan, parent, slide, child);
        let tile = parent.tile(slide.from());
        for (number, view) in (0..VIEWS).zip(&self.views) {
            let (pattern, lens) = view.lens_of(tile);
            let (cells, order, index) = lens.after::<ZONED>(lookups.parts[number][pattern], slide);
            lookups.replace(number, pattern, lens.database.part(cells, order, index));
        }
    }

    #[inline(always)]
    fn ask(&self, before: &Self::Estimate, parent: &P, slide: Slide, ticket: &mut Ticket) {
        let tile = parent.tile(slide.from());
        for ((view, parts), stub) in self.views.iter().zip(&before.parts).zip(ticket) {
            let (pattern, lens) = view.lens_of(tile);
            let (cells, order, index) = lens.after::<ZONED>(parts[pattern], slide);
            searchlab_engine::prefetch(lens.database.entries, index);
            *stub = [cells, order.into(), index as u32];
        }
    }

    #[inline(always)]
    fn sift(
        &self,
        rules: &Rules<P>,
        children: &mut [Prospect<Rules<P>, Self::Estimate>],
    ) -> Vec<u32> {
        self.view_by_view(rules, children)
    }

    #[inline(always)]
    fn fetch(
        &self,
        rules: &Rules<P>,
        lookups: &mut Self::Estimate,
        (parent, slide, child): (&P, Slide, &P),
        ticket: &Ticket,
    ) {
        self.manhattan.update(rules, &mut lookups.manhattan, parent, slide, child);
        let tile = parent.tile(slide.from());
        for ((number, view), &[cells, order, index]) in (0..VIEWS).zip(&self.views).zip(ticket) {
            let (pattern, lens) = view.lens_of(tile);
            let part = lens.database.part(cells, order as u16, index as usize);
            lookups.replace(number, pattern, part);
        }
    }

    /// Databases for each start would take longer to build than any search.
    fn towards_start<'a>(&'a self, rules: &'a Rules<P>) -> Option<TowardsStart<'a, P>> {
        Some(mirrored(rules.reversed(), LinearConflict::new))
    }
}
