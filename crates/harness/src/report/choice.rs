//! Selects part of the results for a report.

use searchlab_engine::NameError;

use crate::failure::{Result, refuse};
use crate::numbers::stats::grouped;
use crate::render::draw::Width;
use crate::results::Row;
use crate::suite::Key;

/// Which rows a report is about. An empty list means all.
#[derive(Default)]
pub(crate) struct Choice {
    pub(crate) experiment: Vec<String>,
    pub(crate) algorithm: Vec<String>,
    pub(crate) heuristic: Vec<String>,
    pub(crate) charts: WantedCharts,
    pub(crate) width: Width,
    /// Two set-ups to compare instance by instance.
    pub(crate) versus: Option<[String; 2]>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum WantedCharts {
    /// Those that tell something.
    #[default]
    Telling,
    All,
}

/// Whether a name that the user gave selects one in the results.
fn selects(wanted: &str, name: &str) -> bool {
    let canonical = wanted
        .parse::<searchlab_engine::Algorithm>()
        .map_or_else(|_| wanted.to_lowercase(), |algorithm| algorithm.to_string());
    let name = name.to_lowercase();
    name == wanted.to_lowercase()
        || name == canonical
        || name.strip_prefix(&canonical).is_some_and(|options| options.starts_with(':'))
}

impl Choice {
    pub(super) fn includes(&self, key: &Key) -> bool {
        let passes = |wanted: &[String], name: &str| {
            wanted.is_empty()
                || name.is_empty()
                || wanted.iter().any(|wanted| selects(wanted, name))
        };
        passes(&self.experiment, &key.experiment)
            && passes(&self.algorithm, &key.setup.algorithm)
            && passes(&self.heuristic, &key.setup.heuristic)
    }

    /// Refuses a name that selects nothing.
    pub(crate) fn check(&self, rows: &[Row]) -> Result<()> {
        let check = |kind: &str, wanted: &[String], column: fn(&Key) -> &String| {
            let groups = grouped(
                rows.iter().map(|row| column(&row.key)).filter(|name| !name.is_empty()),
                |&name| name,
            );
            let names = || groups.iter().map(|group| group[0]);
            let unknown = wanted.iter().find(|wanted| !names().any(|name| selects(wanted, name)));
            unknown
                .map_or(Ok(()), |unknown| Err(NameError::unknown(kind, unknown, names().take(100))))
        };
        check("experiment", &self.experiment, |key| &key.experiment)?;
        check("algorithm", &self.algorithm, |key| &key.setup.algorithm)?;
        check("heuristic", &self.heuristic, |key| &key.setup.heuristic)?;
        if !rows.is_empty() && !rows.iter().any(|row| self.includes(&row.key)) {
            refuse!("no run matches all of the selection");
        }
        Ok(())
    }
}
