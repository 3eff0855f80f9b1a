//! The data of a chart.

#[derive(Clone, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    /// The lowest and the highest of the values behind `y`.
    pub(crate) spread: Option<(f64, f64)>,
    /// For x and y, whether a limit cut the run short, so that the true value lies higher.
    pub(crate) at_least: [bool; 2],
    /// Such as its instance.
    pub(crate) name: Option<String>,
}

impl Point {
    pub(crate) fn at(x: f64, y: f64) -> Self {
        Self { x, y, ..Self::default() }
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.at_least.contains(&true)
    }

    pub(crate) fn or_higher(self, is_cut_short: bool) -> Self {
        Self { at_least: [false, is_cut_short], ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stroke {
    None,
    Line,
    Steps,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Measured,
    Published,
}

pub(crate) struct Series {
    pub(crate) label: String,
    /// The spelling of the set-up that it shows, by which a reader can hide it.
    pub(crate) setup: String,
    pub(crate) origin: Origin,
    pub(crate) stroke: Stroke,
    pub(crate) points: Vec<Point>,
}

impl Series {
    pub(crate) fn new(label: &str, setup: &str, stroke: Stroke, points: Vec<Point>) -> Self {
        Self { label: label.into(), setup: setup.into(), origin: Origin::Measured, stroke, points }
    }

    pub(crate) fn published(self) -> Self {
        Self { label: format!("{}, published", self.label), origin: Origin::Published, ..self }
    }

    /// Its lines. None touches a run that was cut short, since that would read as a plateau.
    pub(super) fn lines(&self) -> Vec<Vec<(f64, f64)>> {
        let line = |points: &[Point]| {
            let mut corners = Vec::<(f64, f64)>::new();
            for &Point { x, y, .. } in points {
                let before = corners.last().filter(|_| self.stroke == Stroke::Steps).copied();
                corners.extend(before.map(|(_, level)| (x, level)).into_iter().chain([(x, y)]));
            }
            corners
        };
        let pieces = self.points.split(Point::is_cut_short);
        pieces.filter(|piece| piece.len() > 1 && self.stroke != Stroke::None).map(line).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_line_leads_into_a_run_that_was_cut_short() {
        let points = |is_cut| {
            vec![Point::at(1.0, 1.0), Point::at(2.0, 5.0), Point::at(3.0, 9.0).or_higher(is_cut)]
        };
        let lines = |is_cut| Series::new("", "", Stroke::Line, points(is_cut)).lines();
        assert_eq!(lines(false), [[(1.0, 1.0), (2.0, 5.0), (3.0, 9.0)]]);
        assert_eq!(lines(true), [[(1.0, 1.0), (2.0, 5.0)]]);
    }
}
