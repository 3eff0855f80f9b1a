//! The zones into which a pattern's tiles cut the free cells. The blank cannot leave its zone
//! without moving one of them.

use crate::builtin::tiles::layout::Shape;
use crate::ranking::members;

/// What is fixed about one set of occupied cells.
pub(super) struct Placement {
    pub(super) cells: u32,
    /// The connected sets of free cells.
    pub(super) zones: Vec<u32>,
}

impl Placement {
    pub(super) fn zone_of(&self, cell: usize) -> usize {
        self.zones.iter().position(|zone| zone >> cell & 1 == 1).unwrap_or(0)
    }
}

/// The cells beside each cell.
pub(super) fn neighbours(shape: Shape) -> Vec<u32> {
    let beside = |cell| shape.neighbours(cell).into_iter().flatten().map(|cell| 1 << cell).sum();
    (0..shape.cells()).map(beside).collect()
}

/// The cells of `free` that connect with `cell`.
fn flood(neighbours: &[u32], free: u32, cell: usize) -> u32 {
    let (mut zone, mut edge) = (0, 1_u32 << cell);
    while edge != 0 {
        zone |= edge;
        edge =
            members(edge.into()).fold(0, |around, cell| around | neighbours[cell]) & free & !zone;
    }
    zone
}

pub(super) fn zone_around(shape: Shape, occupied: u32, blank: usize) -> u32 {
    flood(&neighbours(shape), !occupied, blank)
}

/// By the rank of their cells.
pub(super) fn placements(shape: Shape, tiles: u32) -> Vec<Placement> {
    let neighbours = neighbours(shape);
    let placement = |cells: u32| {
        let mut free = !cells & ((1 << shape.cells()) - 1);
        let mut zones = Vec::new();
        while free != 0 {
            let zone = flood(&neighbours, free, free.trailing_zeros() as usize);
            zones.push(zone);
            free ^= zone;
        }
        Placement { cells, zones }
    };
    (0..1_u32 << shape.cells()).filter(|mask| mask.count_ones() == tiles).map(placement).collect()
}

/// Numbers the zones of all placements, for databases that have a block of entries for each.
pub(super) struct Zones {
    /// For each placement, the number of its first zone, and then bit by bit each cell's zone
    /// among its own.
    placements: Vec<[u32; 4]>,
    pub(super) count: usize,
}

impl Zones {
    pub(super) fn new(shape: Shape, tiles: u32) -> Self {
        let mut count = 0;
        let numbered = |Placement { zones, .. }| {
            assert!(zones.len() <= 8, "eight tiles make at most eight zones on sixteen cells");
            let plane = |bit: usize| {
                zones.iter().enumerate().map(|(zone, cells)| cells * (zone >> bit & 1) as u32).sum()
            };
            let first = count as u32;
            count += zones.len();
            [first, plane(0), plane(1), plane(2)]
        };
        Self { placements: placements(shape, tiles).into_iter().map(numbered).collect(), count }
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, placement: usize) {
        searchlab_engine::prefetch(&self.placements, placement);
    }

    #[inline(always)]
    pub(super) fn number(&self, placement: usize, blank: usize) -> usize {
        let [first, ones, twos, fours] = self.placements[placement];
        (first + (ones >> blank & 1) + 2 * (twos >> blank & 1) + 4 * (fours >> blank & 1)) as usize
    }
}
