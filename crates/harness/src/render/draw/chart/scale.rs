//! An axis fitted to its data, as plotters' coordinate. Plotters' own log axis cannot show a zero, and
//! has no ticks within one decade.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::axis::{Axis, Spacing, Unit};

/// Values that lie within this factor are read more easily on an even axis.
const NARROW: f64 = 6.0;
const RATIOS: [f64; 15] =
    [1.0, 2.0, 10.0, 100.0, 1e3, 1e4, 1e5, 1e6, 1e7, 1.5, 5.0, 1.2, 3.0, 1.1, 30.0];

#[derive(Clone, Copy)]
enum Warp {
    Even,
    /// With the place of zero, below all else.
    Log(f64),
    /// The log of the log of a ratio, so that one of 1,000 leaves room between 1 and 1.1.
    Ratio,
}

impl Warp {
    fn of(self, value: f64) -> f64 {
        match self {
            Self::Even => value,
            Self::Log(zero) if value <= 0.0 => zero,
            Self::Log(_) => value.log10(),
            Self::Ratio => (value.max(1.0).ln() * 5.0).ln_1p(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Scale {
    warp: Warp,
    /// After warping.
    span: Range<f64>,
    pub(super) ticks: Vec<f64>,
}

impl Scale {
    /// With room for the values, and for about `most` ticks.
    pub(super) fn new(axis: &Axis, values: &[f64], most: usize) -> Self {
        let lowest = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let highest = values.iter().copied().fold(0.0, f64::max);
        let least = values.iter().copied().filter(|&value| value > 0.0).fold(highest, f64::min);
        match &axis.spacing {
            Spacing::Categories(names) => {
                let places = (0..names.len()).step_by(names.len().div_ceil(2 * most).max(1));
                let ticks = places.map(|place| place as f64).collect();
                Self { warp: Warp::Even, span: -0.5..names.len().max(1) as f64 - 0.5, ticks }
            }
            Spacing::Marks(marks) => {
                let is_spread = lowest > 0.0 && highest > 30.0 * lowest;
                let warp = if is_spread { Warp::Log(0.0) } else { Warp::Even };
                Self::around(warp, lowest, highest).ticked(marks, 2 * most)
            }
            &Spacing::Linear(unit) => Self::even(0.0, highest, unit, most),
            &Spacing::Log(unit) if highest <= NARROW * least => {
                Self::even(lowest, highest, unit, most)
            }
            Spacing::Log(Unit::Ratio) => {
                Self::around(Warp::Ratio, 1.0, highest).ticked(&RATIOS, most * 3 / 2)
            }
            Spacing::Log(_) => Self::log(lowest, least..highest, most),
        }
    }

    fn even(lowest: f64, highest: f64, unit: Unit, most: usize) -> Self {
        // Wide enough for the labels to differ.
        let least = match unit {
            Unit::Count => (highest * 0.1).max(2.0),
            _ if highest <= 0.0 => 1.0,
            Unit::Number if highest > lowest => 0.0,
            _ => highest * 0.1,
        };
        let floor = if unit == Unit::Ratio { lowest } else { 0.0 };
        let lowest = lowest.min((lowest.midpoint(highest) - least / 2.0).max(floor));
        let scale = Self::around(Warp::Even, lowest, highest.max(lowest + least));
        let mut ticks = RangedCoordf64::from(scale.span.clone()).key_points(most.max(5));
        ticks.retain(|&tick| tick >= 0.0 && (unit != Unit::Count || tick.fract() == 0.0));
        Self { ticks: ticks.into_iter().map(f64::abs).collect(), ..scale }
    }

    fn log(lowest: f64, positive: Range<f64>, most: usize) -> Self {
        let decades = (positive.end / positive.start).log10();
        let scale =
            Self::around(Warp::Log(positive.start.log10() - decades / 5.0), lowest, positive.end);
        let wider = LogCoord::from((positive.start / 10.0..positive.end * 1.5).log_scale());
        let mut ticks = Vec::from_iter((lowest <= 0.0).then_some(0.0));
        let powers = wider.key_points((most + 1).min(9));
        let factors: &[f64] = match most as f64 / decades {
            _ if decades < 1.5 => &[1.0, 2.0, 5.0],
            4.0.. => &[1.0, 2.0, 5.0],
            2.0.. => &[1.0, 3.0],
            _ => &[1.0],
        };
        ticks.extend(factors.iter().flat_map(|factor| powers.iter().map(move |it| it * factor)));
        ticks.retain(|&tick| lowest > 0.0 || tick <= 0.0 || tick >= positive.start);
        scale.ticked(&ticks, 2 * most)
    }

    fn around(warp: Warp, lowest: f64, highest: f64) -> Self {
        let (low, high) = (warp.of(lowest), warp.of(highest));
        let margin = if high > low { (high - low) * 0.05 } else { 1.0 };
        Self { warp, span: low - margin..high + margin, ticks: Vec::new() }
    }

    /// Takes the candidates in turn, unless one is out of range or nearer to another than one of
    /// `parts` equal parts.
    fn ticked(mut self, candidates: &[f64], parts: usize) -> Self {
        let gap = (self.span.end - self.span.start) / parts as f64;
        for &tick in candidates {
            let place = self.warp.of(tick);
            let is_clear = self.ticks.iter().all(|&it| (self.warp.of(it) - place).abs() >= gap);
            self.ticks.extend((is_clear && self.span.contains(&place)).then_some(tick));
        }
        self.ticks.sort_by(f64::total_cmp);
        self
    }

    /// Makes room at its end for the arrows of runs that were cut short.
    pub(super) fn with_headroom(mut self) -> Self {
        self.span.end += (self.span.end - self.span.start) * 0.04;
        self
    }
}

impl Ranged for Scale {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, &value: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.span.clone()).map(&self.warp.of(value), limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    /// Plotters only asks for this to find the ends of the axis.
    fn range(&self) -> Range<f64> {
        self.span.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(axis: &Axis, values: &[f64], labels: &[&str]) {
        let scale = Scale::new(axis, values, 6);
        assert_eq!(scale.ticks.iter().map(|&tick| axis.label(tick)).collect::<Vec<_>>(), labels);
        assert!(values.iter().all(|value| (0..=100).contains(&scale.map(value, (0, 100)))));
    }

    #[test]
    fn every_axis_has_labelled_ticks_around_its_data() {
        let (nodes, time) = (Axis::log("", Unit::Count), Axis::log("", Unit::Seconds));
        check(&nodes, &[3.0, 90_000.0], &["10", "100", "1 k", "10 k", "100 k"]);
        check(&nodes, &[31.0, 32.0], &["30", "31", "32", "33"]);
        check(&nodes, &[0.0], &["0", "1", "2"]);
        check(&nodes, &[0.0, 1.0, 1000.0], &["0", "1", "3", "10", "30", "100", "300", "1 k"]);
        check(&time, &[1e-6, 4e-6], &["1 µs", "2 µs", "3 µs", "4 µs"]);
        check(&Axis::linear("", Unit::Count), &[], &["0", "1", "2"]);
        check(&Axis::marks("", vec![12.0, 6.0, 1.5]), &[1.5, 12.0], &["1.5", "6", "12"]);
        check(&Axis::marks("", vec![6.0]), &[6.0], &["6"]);
    }

    #[test]
    fn close_values_fill_the_axis_and_an_outlier_flattens_nothing() {
        let share = |axis: Axis, values: &[f64]| {
            let scale = Scale::new(&axis, values, 6);
            scale.map(&values[1], (0, 100)) - scale.map(&values[0], (0, 100))
        };
        assert!(share(Axis::log("", Unit::Number), &[1204.0, 1210.0]) > 80);
        assert!(share(Axis::log("", Unit::Ratio), &[1.0, 1.5, 3000.0]) > 20);
    }
}
