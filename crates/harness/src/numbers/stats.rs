//! Groups, averages and their confidence intervals.

use std::collections::HashMap;
use std::f64::consts::FRAC_PI_2;
use std::hash::Hash;

/// Groups in the order of their first members.
pub(crate) fn grouped<T, K: Eq + Hash>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let (mut groups, mut places): (Vec<Vec<T>>, _) = (Vec::new(), HashMap::new());
    for item in items {
        let place = *places.entry(key(&item)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(item);
    }
    groups
}

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) =
        values.into_iter().fold((0.0, 0_u32), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

/// A zero would swallow all else, so it counts as 1, or as the least of the other values if
/// that is lower. All zeros give zero.
pub(crate) fn geometric_mean(values: &[f64]) -> Option<f64> {
    let Some(least) = values.iter().copied().filter(|&value| value > 0.0).reduce(f64::min) else {
        return mean(values.iter().copied());
    };
    if values.len() == 1 {
        return Some(least);
    }
    mean(values.iter().map(|value| value.max(least.min(1.0)).ln())).map(f64::exp)
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    Some(values.get(values.len() / 2)?.midpoint(values[(values.len() - 1) / 2]))
}

/// The bound within which Student's t lies, on either side of zero, with this confidence. `None`
/// without a degree of freedom.
pub(crate) fn student_bound(confidence: f64, freedom: usize) -> Option<f64> {
    if freedom == 0 {
        return None;
    }
    let (mut low, mut high) = (0.0, FRAC_PI_2);
    for _ in 0..f64::MANTISSA_DIGITS {
        let angle = f64::midpoint(low, high);
        if student_within(angle, freedom) < confidence {
            low = angle;
        } else {
            high = angle;
        }
    }
    Some(high.tan() * (freedom as f64).sqrt())
}

/// The chance that |t| is at most √freedom × tan(angle). In terms of the angle the density is a power
/// of the cosine, whose integral is a finite sum.
fn student_within(angle: f64, freedom: usize) -> f64 {
    let (sin, cos) = angle.sin_cos();
    let is_odd = freedom % 2 == 1;
    let mut chance = if is_odd { angle / FRAC_PI_2 } else { 0.0 };
    let mut term = if is_odd { sin * cos / FRAC_PI_2 } else { sin };
    for power in (freedom % 2..freedom - 1).step_by(2) {
        chance += term;
        term *= cos * cos * (power + 1) as f64 / (power + 2) as f64;
    }
    chance
}

#[cfg(test)]
mod tests {
    use super::student_bound;

    #[test]
    fn students_bounds_are_those_of_the_tables() {
        let check = |confidence, freedom, tabled: f64| {
            let bound = student_bound(confidence, freedom).unwrap();
            assert!((bound - tabled).abs() < 0.0005, "{bound} for {tabled}");
        };
        check(0.95, 1, 12.706);
        check(0.95, 2, 4.303);
        check(0.95, 1000, 1.962);
        check(0.99, 7, 3.499);
        check(0.99, 31, 2.744);
        check(0.999, 1, 636.619);
        check(0.999, 30, 3.646);
        assert_eq!(student_bound(0.95, 0), None);
    }
}
