//! Axes that have ticks whatever the data is: one value, equal values or zeros.

use crate::numbers::units;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Count,
    Seconds,
    Ratio,
    /// A cost or a weight, which may have decimals.
    Number,
}

impl Unit {
    fn label(self, value: f64) -> String {
        match self {
            Self::Count | Self::Number => units::short_count(value),
            Self::Seconds => units::seconds(value),
            Self::Ratio => units::rounded(value) + "×",
        }
    }
}

enum Spacing {
    Log(Unit),
    /// From zero.
    Linear(Unit),
    /// Value i stands for the i-th name.
    Categories(Vec<String>),
    /// Ticks at just these values, in rising order.
    Marks(Vec<f64>),
}

pub(crate) struct Axis {
    pub(super) title: String,
    spacing: Spacing,
}

/// An axis fitted to its data.
pub(super) struct Scale {
    is_log: bool,
    low: f64,
    high: f64,
    /// A log axis has no place for zero, so zero gets a tick of its own below the others.
    zero: f64,
    pub(super) ticks: Vec<(f64, String)>,
}

impl Axis {
    pub(crate) fn log(title: &str, unit: Unit) -> Self {
        Self { title: title.into(), spacing: Spacing::Log(unit) }
    }

    pub(crate) fn linear(title: &str, unit: Unit) -> Self {
        Self { title: title.into(), spacing: Spacing::Linear(unit) }
    }

    pub(crate) fn categories(title: &str, names: Vec<String>) -> Self {
        Self { title: title.into(), spacing: Spacing::Categories(names) }
    }

    /// For sizes, depths or weights. It is logarithmic if they lie far apart.
    pub(crate) fn marks(title: &str, mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        values.dedup();
        Self { title: title.into(), spacing: Spacing::Marks(values) }
    }

    /// A value in full.
    pub(super) fn reading(&self, value: f64) -> String {
        match &self.spacing {
            Spacing::Categories(names) => names.get(value as usize).cloned().unwrap_or_default(),
            Spacing::Log(Unit::Count) | Spacing::Linear(Unit::Count) => units::rounded(value),
            Spacing::Log(Unit::Number) | Spacing::Linear(Unit::Number) | Spacing::Marks(_) => {
                units::exact(value)
            }
            Spacing::Log(unit) | Spacing::Linear(unit) => unit.label(value),
        }
    }

    pub(super) fn category_count(&self) -> Option<usize> {
        if let Spacing::Categories(names) = &self.spacing { Some(names.len().max(1)) } else { None }
    }

    pub(super) fn fit(&self, values: &[f64]) -> Scale {
        let highest = values.iter().copied().fold(0.0, f64::max);
        match &self.spacing {
            Spacing::Categories(names) => {
                let ticks = names
                    .iter()
                    .enumerate()
                    .step_by(names.len().div_ceil(12).max(1))
                    .map(|(index, name)| (index as f64, name.clone()));
                Scale {
                    is_log: false,
                    low: -0.5,
                    high: names.len().max(1) as f64 - 0.5,
                    zero: 0.0,
                    ticks: ticks.collect(),
                }
            }
            Spacing::Marks(marks) => {
                let is_log =
                    marks.first().is_some_and(|&first| first > 0.0 && highest > 30.0 * first);
                Scale::padded(
                    is_log,
                    0.0,
                    if marks.is_empty() { &[0.0] } else { marks },
                    Unit::Number,
                )
            }
            Spacing::Linear(unit) => {
                let highest = if highest > 0.0 { highest } else { 1.0 };
                let step = round_values(highest / 6.0)
                    .find(|&step| step >= highest / 6.0)
                    .unwrap_or(highest);
                let step = if *unit == Unit::Count { step.max(1.0) } else { step };
                let ticks: Vec<f64> = (0..=(highest / step).ceil() as u32)
                    .map(|index| f64::from(index) * step)
                    .collect();
                Scale::padded(false, 0.0, &ticks, *unit)
            }
            Spacing::Log(unit) => {
                let lowest = values.iter().copied().filter(|&value| value > 0.0).reduce(f64::min);
                let mut ticks = log_ticks(lowest.unwrap_or(1.0), lowest.map_or(1.0, |_| highest));
                let zero = (ticks[0] * ticks[0] / ticks[1]).log10();
                if values.iter().any(|&value| value <= 0.0) {
                    ticks.insert(0, 0.0);
                }
                Scale::padded(true, zero, &ticks, *unit)
            }
        }
    }
}

/// 1, 2, 5, 10, 20… times a power of ten, from one that is not above `value`.
fn round_values(value: f64) -> impl Iterator<Item = f64> {
    let first = value.log10().floor() as i32;
    (first..first + 40).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)))
}

/// At least two, of which the first is not above `lowest` and the last not below `highest`.
fn log_ticks(lowest: f64, highest: f64) -> Vec<f64> {
    // A mean of equal values can miss them by a rounding error.
    let (lowest, highest) = (lowest * (1.0 + 1e-9), highest * (1.0 - 1e-9));
    let decades = (highest / lowest).log10();
    let every = if decades < 2.0 { 1 } else { 3 * (decades / 8.0).ceil() as usize };
    let all: Vec<f64> = round_values(lowest).step_by(every).collect();
    let first = all.iter().rposition(|&tick| tick <= lowest).unwrap_or(0).min(all.len() - 2);
    let last = all.iter().position(|&tick| tick >= highest).unwrap_or(all.len() - 1);
    all[first..=last.max(first + 1)].to_vec()
}

impl Scale {
    fn padded(is_log: bool, zero: f64, ticks: &[f64], unit: Unit) -> Self {
        let mut scale = Self {
            is_log,
            low: 0.0,
            high: 1.0,
            zero,
            ticks: ticks.iter().map(|&tick| (tick, unit.label(tick))).collect(),
        };
        let (low, high) = (scale.share(ticks[0]), scale.share(ticks[ticks.len() - 1]));
        let margin = if high > low { (high - low) * 0.04 } else { 1.0 };
        (scale.low, scale.high) = (low - margin, high + margin);
        scale
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub(super) fn share(&self, value: f64) -> f64 {
        let place = match value {
            _ if !self.is_log => value,
            ..=0.0 => self.zero,
            _ => value.log10(),
        };
        (place - self.low) / (self.high - self.low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(axis: &Axis, values: &[f64], labels: &[&str]) {
        let scale = axis.fit(values);
        assert_eq!(scale.ticks.iter().map(|(_, label)| label).collect::<Vec<_>>(), labels);
        assert!(values.iter().all(|&value| (0.0..=1.0).contains(&scale.share(value))));
    }

    #[test]
    fn every_axis_has_labelled_ticks_around_its_data() {
        let (nodes, time) = (Axis::log("", Unit::Count), Axis::log("", Unit::Seconds));
        check(&nodes, &[30.0, 9000.0], &["10", "100", "1 k", "10 k"]);
        check(&nodes, &[31.0, 32.0], &["20", "50"]);
        check(&nodes, &[100.0, 100.0], &["100", "200"]);
        check(&nodes, &[0.0], &["0", "1", "2"]);
        check(&nodes, &[0.0, 7.0], &["0", "5", "10"]);
        check(&time, &[1e-6, 4e-6], &["1 µs", "2 µs", "5 µs"]);
        check(&Axis::linear("", Unit::Count), &[1.0, 2.0], &["0", "1", "2"]);
        check(&Axis::linear("", Unit::Count), &[], &["0", "1"]);
        check(&Axis::marks("", vec![12.0, 6.0, 1.5]), &[6.0, 12.0], &["1.5", "6", "12"]);
        check(&Axis::marks("", vec![6.0]), &[6.0], &["6"]);
    }
}
