//! Costs of cells that no byte holds: large ones, and those with decimals.

use std::f64::consts::SQRT_2;

use searchlab_engine::Cost;
use searchlab_engine::internal::Precision;

const SCALES: [u32; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
/// Twice this still is a [`Cost`].
const DEAREST_WHOLE: f64 = (1 << 30) as f64;

pub(super) struct Prices {
    /// For each cell, the cost of a straight step into it, times `scale`.
    scaled: Vec<f64>,
    pub(super) scale: u32,
    pub(super) precision: Precision,
    highest: f64,
}

impl Prices {
    /// `span` is about the most steps that a cheapest path takes.
    pub(super) fn new(mut costs: Vec<f64>, has_diagonals: bool, span: usize) -> Self {
        let highest = costs.iter().copied().fold(0.0, f64::max);
        let is_exact = |scale: &u32| {
            let scale = f64::from(*scale);
            let survives =
                |cost: &f64| ((cost * scale).round() / scale).to_bits() == cost.to_bits();
            !has_diagonals && highest * scale <= DEAREST_WHOLE && costs.iter().all(survives)
        };
        let exact = SCALES.into_iter().find(is_exact);
        // Estimates are whole, so the finest scale in which they fit guides best.
        let fits = |scale: &u32| highest * f64::from(*scale) * span as f64 <= DEAREST_WHOLE;
        let scale = exact.or_else(|| SCALES.into_iter().rfind(fits)).unwrap_or(1);
        for cost in &mut costs {
            *cost *= f64::from(scale);
            if exact.is_some() {
                *cost = cost.round();
            }
        }
        let precision = if exact.is_some() { Precision::Whole } else { Precision::Real };
        Self { scaled: costs, scale, precision, highest: highest * f64::from(scale) }
    }

    #[inline]
    pub(super) fn of_step(&self, entered: u32, way: usize) -> f64 {
        self.scaled[entered as usize] * [1.0, SQRT_2][way % 2]
    }

    /// Whole costs that no straight and no diagonal step into these cells falls below.
    pub(super) fn least_steps(&self, free: impl Iterator<Item = usize>) -> [Cost; 2] {
        let straight = free.map(|cell| self.scaled[cell]).fold(DEAREST_WHOLE, f64::min).floor();
        [straight as Cost, (straight * SQRT_2) as Cost]
    }

    /// As the file has it.
    pub(super) fn written(&self, cell: u32) -> f64 {
        crate::instance::twelve_digits(self.scaled[cell as usize] / f64::from(self.scale))
    }

    /// From 1 to 254, in proportion to the highest cost.
    pub(super) fn shade(&self, cell: u32) -> u8 {
        1 + (self.scaled[cell as usize] / self.highest * 253.0) as u8
    }
}
