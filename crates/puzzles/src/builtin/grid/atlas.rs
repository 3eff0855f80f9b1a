//! A map with its land, its water and its trees. No step leads from one kind of terrain to another,
//! so each is a map of its own, on which the others are walls.

use std::sync::{Arc, OnceLock};

use super::rules::Ground;
use super::terrain::{Kind, Marked, Terrain, WALL};
use crate::InputError;

/// Built on demand, since few queries need it.
type LazyGround = OnceLock<Result<Arc<Ground>, InputError>>;

pub(super) struct Atlas {
    pub(super) land: Arc<Ground>,
    /// In reading order. Empty if there are only land and walls.
    kinds: Vec<Kind>,
    water: LazyGround,
    trees: LazyGround,
}

impl Atlas {
    pub(super) fn new(land: Terrain, kinds: Vec<Kind>) -> Self {
        let land = Arc::new(Ground::new(land));
        Self { land, kinds, water: OnceLock::new(), trees: OnceLock::new() }
    }

    pub(super) fn kind(&self, [x, y]: [u32; 2]) -> Kind {
        let land = &self.land.terrain;
        match self.kinds.get((y * land.width + x) as usize) {
            Some(&kind) => kind,
            None if land.is_free(x as i32, y as i32) => Kind::Land,
            None => Kind::Wall,
        }
    }

    /// The map on which a path from `start` stays.
    pub(super) fn ground(&self, start: [u32; 2]) -> Result<Arc<Ground>, InputError> {
        let kind = self.kind(start);
        let ground = match kind {
            Kind::Land | Kind::Wall => return Ok(Arc::clone(&self.land)),
            Kind::Water => &self.water,
            Kind::Trees => &self.trees,
        };
        let build = || {
            let land = &self.land.terrain;
            let weights = self.kinds.iter().map(|&it| if it == kind { 1 } else { WALL }).collect();
            let marked = Marked { width: land.width as usize, weights, ..Marked::default() };
            Ok(Arc::new(Ground::new(Terrain::new(&marked, land.moves)?)))
        };
        ground.get_or_init(build).clone()
    }
}
