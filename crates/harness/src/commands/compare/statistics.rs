//! Tells a change in time from noise.

use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::report::mean;

/// New time over old time, from the logarithms of repeated timings.
pub(super) struct Ratio {
    /// The logarithm of the ratio.
    shift: f64,
    /// Its standard error and degrees of freedom, if both sides have two timings or more.
    error: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trend {
    Slower,
    Faster,
    Noise,
    /// One timing says nothing of the noise.
    Unknown,
}

impl Ratio {
    /// Welch's estimate, which lets the two sides differ in their noise.
    pub(super) fn new(old: &[f64], new: &[f64]) -> Option<Self> {
        let moments = |logs: &[f64]| {
            let (centre, count) = (mean(logs.iter().copied())?, logs.len() as f64);
            let variance_of_mean = logs.iter().map(|log| (log - centre).powi(2)).sum::<f64>()
                / (count - 1.0).max(1.0)
                / count;
            Some((centre, variance_of_mean.max(1e-18), count - 1.0))
        };
        let ((old, old_variance, old_freedom), (new, new_variance, new_freedom)) =
            (moments(old)?, moments(new)?);
        let variance = old_variance + new_variance;
        let freedom = variance.powi(2)
            / (old_variance.powi(2) / old_freedom + new_variance.powi(2) / new_freedom);
        Some(Self {
            shift: new - old,
            error: (old_freedom.min(new_freedom) > 0.0).then(|| (variance.sqrt(), freedom)),
        })
    }

    pub(super) fn value(&self) -> f64 {
        self.shift.exp()
    }

    /// The interval that misses the true ratio with probability `risk`.
    pub(super) fn interval(&self, risk: f64) -> Option<(f64, f64)> {
        let (error, freedom) = self.error?;
        let margin = StudentsT::new(0.0, 1.0, freedom).ok()?.inverse_cdf(1.0 - risk / 2.0) * error;
        Some(((self.shift - margin).exp(), (self.shift + margin).exp()))
    }

    /// A change counts only if the whole interval lies beyond the factor `drift`, which stands
    /// for what repeats cannot show: how the machine differs from one process to the next.
    pub(super) fn trend(&self, risk: f64, drift: f64) -> Trend {
        match self.interval(risk) {
            Some((low, _)) if low > drift => Trend::Slower,
            Some((_, high)) if high < 1.0 / drift => Trend::Faster,
            Some(_) => Trend::Noise,
            None => Trend::Unknown,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(old: &[f64], new: &[f64]) -> Ratio {
        let logs = |times: &[f64]| times.iter().map(|time| time.ln()).collect::<Vec<_>>();
        Ratio::new(&logs(old), &logs(new)).unwrap()
    }

    #[test]
    fn the_interval_is_welchs() {
        // Each side's mean has variance 1/3, and t with 4 degrees of freedom is 2.776 at 95%.
        let (low, high) =
            Ratio::new(&[1.0, 2.0, 3.0], &[2.0, 3.0, 4.0]).unwrap().interval(0.05).unwrap();
        let margin = 2.776 * (2.0_f64 / 3.0).sqrt();
        assert!(
            (low.ln() - (1.0 - margin)).abs() < 1e-3 && (high.ln() - (1.0 + margin)).abs() < 1e-3
        );
    }

    #[test]
    fn a_change_must_exceed_both_the_noise_and_the_drift() {
        let trend = |old: &[f64], new: &[f64]| ratio(old, new).trend(0.01, 1.1);
        assert_eq!(trend(&[1.0, 1.01, 0.99], &[2.0, 2.02, 1.98]), Trend::Slower);
        assert_eq!(trend(&[2.0, 2.0, 2.0], &[1.0, 1.0, 1.0]), Trend::Faster);
        assert_eq!(trend(&[1.0, 3.0, 0.5], &[2.0, 6.0, 1.0]), Trend::Noise);
        assert_eq!(trend(&[1.0, 1.0, 1.0], &[1.05, 1.05, 1.05]), Trend::Noise);
        assert_eq!(trend(&[1.0], &[9.0]), Trend::Unknown);
    }
}
