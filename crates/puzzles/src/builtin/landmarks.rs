//! Exact distances on a map, and the estimates that a few of them give (Goldberg and Harrelson, 2005).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Arc, Mutex, PoisonError};

use searchlab_engine::{Cancel, Cost, DEAD_END, Side};

use crate::SetupError;

/// Places, numbered from 0, and the moves between them.
pub(super) trait Arcs {
    fn places(&self) -> usize;

    /// Whether each move can be made the other way at the same cost.
    fn is_symmetric(&self) -> bool;

    /// The cost that landmarks count as 1, given about the longest distance.
    fn landmark_unit(&self, _farthest: f64) -> f64 {
        1.0
    }

    /// Visits where the moves from a place lead, or backwards where those into it come from.
    fn each_arc(&self, place: u32, side: Side, visit: &mut dyn FnMut(u32, f64));
}

/// From the nearest of `roots`, or backwards to it, with each cost as `price` gives it. Infinite
/// where there is no path.
pub(super) fn distances(
    map: &dyn Arcs,
    (roots, side): (&[u32], Side),
    price: &dyn Fn(f64) -> f64,
    cancel: &Cancel,
) -> Result<Vec<f64>, SetupError> {
    let mut distances = vec![f64::INFINITY; map.places()];
    // The bits of distances sort as the numbers do.
    let mut queue: BinaryHeap<_> = roots.iter().map(|&root| Reverse((0, root))).collect();
    for &root in roots {
        distances[root as usize] = 0.0;
    }
    while let Some(Reverse((bits, place))) = queue.pop() {
        if cancel.is_cancelled() {
            return Err(SetupError::Cancelled);
        }
        if bits == distances[place as usize].to_bits() {
            map.each_arc(place, side, &mut |next, cost| {
                let through = f64::from_bits(bits) + price(cost);
                if through < distances[next as usize] {
                    distances[next as usize] = through;
                    queue.push(Reverse((through.to_bits(), next)));
                }
            });
        }
    }
    Ok(distances)
}

/// Distances in 32 bits, with [`DEAD_END`] where there is no path. Costs that are rounded down and
/// sums that are cut off still give consistent estimates.
pub(super) fn whole_distances(
    map: &dyn Arcs,
    (root, side): (u32, Side),
    unit: f64,
    cancel: &Cancel,
) -> Result<Vec<Cost>, SetupError> {
    let distances =
        distances(map, (&[root], side), &|cost| ((cost / unit) as Cost).into(), cancel)?;
    Ok(distances.into_iter().map(whole).collect())
}

fn whole(distance: f64) -> Cost {
    if distance.is_finite() { (distance as Cost).min(DEAD_END - 1) } else { DEAD_END }
}

/// A map's landmarks, once they are built.
#[derive(Default)]
pub(super) struct LazyLandmarks(Mutex<Option<Arc<Landmarks>>>);

impl LazyLandmarks {
    /// Other threads wait for the build.
    pub(super) fn get(
        &self,
        map: &dyn Arcs,
        cancel: &Cancel,
    ) -> Result<Arc<Landmarks>, SetupError> {
        let mut built = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(landmarks) = &*built {
            return Ok(Arc::clone(landmarks));
        }
        Ok(Arc::clone(built.insert(Arc::new(Landmarks::new(map, cancel)?))))
    }
}

pub(super) struct Landmarks {
    count: usize,
    /// The cost that a distance of 1 stands for.
    pub(super) unit: f64,
    /// For each place, its distance from each landmark.
    from: Vec<Cost>,
    /// Likewise to each landmark, unless that is the same.
    to: Option<Vec<Cost>>,
}

impl Landmarks {
    /// Each landmark is the place farthest from those before it.
    fn new(map: &dyn Arcs, cancel: &Cancel) -> Result<Self, SetupError> {
        let count = if map.places() > 1 << 22 { 4 } else { 8 };
        let mainland = from_mainland(map, cancel)?;
        let reached = mainland.iter().copied().filter(|distance| distance.is_finite());
        let unit = map.landmark_unit(reached.fold(0.0, f64::max));
        let mut nearest: Vec<Cost> = mainland.into_iter().map(|it| whole(it / unit)).collect();
        let table = || vec![0; map.places() * count];
        let mut landmarks =
            Self { count, unit, from: table(), to: (!map.is_symmetric()).then(table) };
        for index in 0..count {
            let reached = nearest.iter().zip(0..).filter(|(distance, _)| **distance != DEAD_END);
            let landmark = reached.max().map_or(0, |(_, place)| place);
            let fill = |table: &mut [Cost], column: &[Cost]| {
                table
                    .chunks_mut(count)
                    .zip(column)
                    .for_each(|(row, &distance)| row[index] = distance);
            };
            let column = whole_distances(map, (landmark, Side::Forward), unit, cancel)?;
            fill(&mut landmarks.from, &column);
            if let Some(to) = &mut landmarks.to {
                fill(to, &whole_distances(map, (landmark, Side::Backward), unit, cancel)?);
            }
            for (nearest, distance) in nearest.iter_mut().zip(column) {
                *nearest = distance.min(*nearest);
            }
        }
        Ok(landmarks)
    }

    /// No path from one place to another costs less, by the triangle inequality.
    #[inline]
    pub(super) fn least(&self, from: u32, to: u32) -> Cost {
        let widest_gap = |table: &[Cost], far: u32, near: u32| {
            let row = |place: u32| &table[place as usize * self.count..][..self.count];
            let gap = |(&far, &near): (&Cost, &Cost)| {
                if far == DEAD_END && near != DEAD_END {
                    DEAD_END
                } else {
                    far.saturating_sub(near)
                }
            };
            row(far).iter().zip(row(near)).map(gap).max().unwrap_or(0)
        };
        widest_gap(&self.from, to, from).max(widest_gap(
            self.to.as_ref().unwrap_or(&self.from),
            from,
            to,
        ))
    }
}

/// The distances from a place that reaches many others. A landmark on an island would be wasted.
fn from_mainland(map: &dyn Arcs, cancel: &Cancel) -> Result<Vec<f64>, SetupError> {
    const TRIES: usize = 16;
    let has_arcs = |&place: &u32| {
        let mut any = false;
        map.each_arc(place, Side::Forward, &mut |_, _| any = true);
        any
    };
    let places: Vec<u32> = (0..map.places() as u32).filter(has_arcs).collect();
    let (mut best, mut widest) = (vec![f64::INFINITY; map.places()], 0);
    for &place in places.iter().step_by(places.len() / TRIES + 1) {
        if best[place as usize].is_infinite() && widest * 2 <= places.len() {
            let distances = distances(map, (&[place], Side::Forward), &|cost| cost, cancel)?;
            let reach = distances.iter().filter(|distance| distance.is_finite()).count();
            if reach > widest {
                (best, widest) = (distances, reach);
            }
        }
    }
    Ok(best)
}
