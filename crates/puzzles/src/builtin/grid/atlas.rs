//! A map with its land and its water. No step leads from one to the other, so each is a map of its
//! own, on which the other is walls.

use std::sync::{Arc, OnceLock};

use super::rules::Ground;
use super::terrain::{Marked, Terrain, WALL};
use crate::InputError;

pub(super) struct Atlas {
    pub(super) land: Arc<Ground>,
    /// In reading order. Empty if there is only land.
    is_water: Vec<bool>,
    /// Few queries need it.
    water: OnceLock<Result<Arc<Ground>, InputError>>,
}

impl Atlas {
    pub(super) fn new(land: Terrain, is_water: Vec<bool>) -> Self {
        Self { land: Arc::new(Ground::new(land)), is_water, water: OnceLock::new() }
    }

    pub(super) fn is_water(&self, [x, y]: [u32; 2]) -> bool {
        self.is_water.get((y * self.land.terrain.width + x) as usize) == Some(&true)
    }

    /// The map on which a path from `start` stays.
    pub(super) fn ground(&self, start: [u32; 2]) -> Result<Arc<Ground>, InputError> {
        if !self.is_water(start) {
            return Ok(Arc::clone(&self.land));
        }
        let build = || {
            let land = &self.land.terrain;
            let weights =
                self.is_water.iter().map(|&is_water| if is_water { 1 } else { WALL }).collect();
            let marked = Marked { width: land.width as usize, weights, ..Marked::default() };
            Ok(Arc::new(Ground::new(Terrain::new(&marked, land.moves)?)))
        };
        self.water.get_or_init(build).clone()
    }
}
