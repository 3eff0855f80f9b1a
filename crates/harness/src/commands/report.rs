use std::path::PathBuf;

use super::console::{conclude, tell_contradictions};
use crate::context::Context;
use crate::failure::{Exit, Result, refuse};
use crate::lab::report::ReportOrder;
use crate::render::draw::Width;
use crate::report::{Choice, WantedCharts};
use crate::results::HTML_FILE;

/// Rebuild the tables and charts of result folders, merging several
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab report results
  searchlab report results --experiment tiles --algorithm astar,idastar --out figure
  searchlab report results --versus \"astar + manhattan,idastar + manhattan\"
  searchlab report results --width 3.3in --out paper
  searchlab report results/shard-* --out merged")]
pub(super) struct Report {
    /// Folders that `run` wrote
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Where to write [default: the one folder, or for several a new one under bench-results/runs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace other results in that folder
    #[arg(long)]
    overwrite: bool,
    /// Only these experiments
    #[arg(long, value_name = "NAME", visible_alias = "experiments")]
    experiment: Vec<String>,
    /// Only these algorithms; a name without options includes its variants
    #[arg(long, value_name = "NAME", value_delimiter = ',', visible_alias = "algorithms")]
    algorithm: Vec<String>,
    /// Only these heuristics, beside the uninformed algorithms
    #[arg(long, value_name = "NAME", value_delimiter = ',', visible_alias = "heuristics")]
    heuristic: Vec<String>,
    /// Compare two set-ups instance by instance: scatter plots, ratios, wins and losses
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    versus: Vec<String>,
    /// Which charts to draw: those that tell something, or all that the results allow
    #[arg(long, value_name = "WHICH", value_parser = ["telling", "all"], default_value = "telling")]
    charts: String,
    /// Draw the files in charts/ for a paper: this wide, such as 3.3in or 8.4cm, and without titles
    #[arg(long, value_name = "LENGTH", value_parser = Width::paper)]
    width: Option<Width>,
}

impl Report {
    pub(super) fn run(self, context: &Context) -> Result<Exit> {
        let Self {
            folders,
            out,
            overwrite,
            experiment,
            algorithm,
            heuristic,
            versus,
            charts,
            width,
        } = self;
        if ![0, 2].contains(&versus.len()) {
            refuse!("--versus takes two set-ups joined by a comma, such as bfs,astar+manhattan");
        }
        let charts = if charts == "all" { WantedCharts::All } else { WantedCharts::Telling };
        let (width, versus) = (width.unwrap_or_default(), versus.try_into().ok());
        let choice = Choice { experiment, algorithm, heuristic, charts, width, versus };
        let outcome = ReportOrder { folders, out, overwrite, choice }.write(context)?;
        let disagree = tell_contradictions(context, &outcome.contradictions);
        context.listener.say(&format!("report: {}", outcome.folder.join(HTML_FILE).display()));
        let exit = if disagree { Exit::Failed } else { Exit::Done };
        conclude(
            &outcome.summary,
            if context.cancel.is_cancelled() { Exit::Interrupted } else { exit },
        )
    }
}
