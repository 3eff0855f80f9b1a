//! The functions of the native module. Their results are JSON, which the package turns into objects.

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use searchlab::puzzles::Scene;
use searchlab::{OldResults, Query, Registry, Reported, Solved, SuiteSource, Verdict};
use serde_json::json;

use crate::setting::{Setting, raised};

/// The fields of `_setting.Question`.
#[derive(FromPyObject)]
pub(crate) struct Question {
    puzzle: String,
    files: Vec<PathBuf>,
    start: Option<String>,
    goal: Option<String>,
    size: Option<String>,
    map_text: Option<String>,
    shared_map: Option<Py<SharedMap>>,
    estimates: Option<PathBuf>,
    coordinates: Option<PathBuf>,
    abstractions: Vec<PathBuf>,
    algorithms: Vec<String>,
    heuristics: Vec<String>,
}

impl From<Question> for Query {
    fn from(it: Question) -> Self {
        let mut query = Self::new(&it.puzzle);
        (query.files, query.start, query.goal, query.size, query.map_text) =
            (it.files, it.start, it.goal, it.size, it.map_text);
        (query.estimates, query.coordinates, query.algorithms, query.heuristics) =
            (it.estimates, it.coordinates, it.algorithms, it.heuristics);
        query.abstractions = it.abstractions;
        query.shared_map = it.shared_map.map(|map| map.get().0.clone());
        query
    }
}

#[pyclass(frozen)]
pub(crate) struct SharedMap(searchlab::SharedMap);

#[pyfunction]
pub(crate) fn read_map(
    python: Python,
    setting: Setting,
    question: Question,
) -> PyResult<SharedMap> {
    let query = question.into();
    Ok(SharedMap(setting.work(python, |lab| lab.read_map(&query))?.0))
}

/// For each instance its JSON, its fault and its states.
type Answers<'py> = Vec<(String, Option<String>, Vec<Bound<'py, PyAny>>)>;

#[pyfunction]
pub(crate) fn solve(python: Python, setting: Setting, question: Question) -> PyResult<Answers> {
    let query = question.into();
    let (answers, problems) = setting.work(python, |lab| lab.solve(&query))?;
    let unpacked = |solved: Solved| {
        let path = solved.answer.map(|answer| problems.path(python, &answer)).unwrap_or_default();
        (solved.json, solved.fault, path)
    };
    Ok(answers.into_iter().map(unpacked).collect())
}

#[pyfunction]
pub(crate) fn audit(
    python: Python,
    setting: Setting,
    question: Question,
) -> PyResult<(Vec<String>, Py<PyDict>)> {
    let query = question.into();
    let (audits, problems) = setting.work(python, |lab| lab.audit(&query))?;
    Ok((audits.into_iter().map(|audited| audited.json).collect(), problems.shown.clone_ref(python)))
}

/// The names of a graph's nodes, in the order of their numbers.
#[pyfunction]
pub(crate) fn node_names(
    python: Python,
    setting: Setting,
    question: Question,
) -> PyResult<Vec<String>> {
    let query = question.into();
    let (instances, _) = setting.work(python, |lab| lab.instances(&query))?;
    Ok(match instances.first().and_then(searchlab::puzzles::Instance::scene) {
        Some((Scene::Graph { names, .. }, _)) => names,
        _ => Vec::new(),
    })
}

#[pyclass(frozen)]
pub(crate) struct Recording(searchlab::Recording);

#[pymethods]
impl Recording {
    fn table(&self) -> String {
        self.0.to_string()
    }

    fn player(&self) -> String {
        self.0.player()
    }

    fn json(&self) -> PyResult<Vec<u8>> {
        let mut lines = Vec::new();
        self.0.write_json(&mut lines)?;
        Ok(lines)
    }

    #[expect(clippy::needless_pass_by_value, reason = "PyO3 makes the value")]
    fn save(&self, python: Python, path: PathBuf) -> PyResult<Vec<PathBuf>> {
        python.detach(|| self.0.save(&path)).map_err(|failure| raised(&failure))
    }
}

#[pyfunction]
pub(crate) fn trace(
    python: Python,
    setting: Setting,
    question: Question,
    steps: usize,
) -> PyResult<(Recording, Py<PyDict>)> {
    let query = question.into();
    let (recording, problems) = setting.work(python, |lab| lab.trace(&query, steps))?;
    Ok((Recording(recording), problems.shown.clone_ref(python)))
}

fn unpacked(Reported { folder, runs, summary, contradictions, .. }: Reported) -> (PathBuf, String) {
    (
        folder,
        json!({ "rows": runs, "summary": summary, "contradictions": contradictions }).to_string(),
    )
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 makes the value")]
pub(crate) fn run(
    python: Python,
    setting: Setting,
    suite: &str,
    is_text: bool,
    out: Option<PathBuf>,
    old_results: &str,
) -> PyResult<(PathBuf, String)> {
    let suite = if is_text { SuiteSource::Text(suite) } else { SuiteSource::Named(suite) };
    let mut old_results = match old_results {
        "resume" => OldResults::Resume,
        "overwrite" => OldResults::Overwrite,
        _ => OldResults::Refuse,
    };
    let work = |lab: &searchlab::Lab| {
        let outcome = lab.run(suite, out.as_deref(), old_results);
        // If the work begins again, what the folder holds by then is this call's own.
        if old_results == OldResults::Refuse
            && !outcome.as_ref().is_err_and(|failure| failure.exit_code() == 2)
        {
            old_results = OldResults::Overwrite;
        }
        outcome
    };
    Ok(unpacked(setting.work(python, work)?.0))
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 makes the value")]
pub(crate) fn report(
    python: Python,
    setting: Setting,
    folders: Vec<PathBuf>,
    out: Option<PathBuf>,
) -> PyResult<(PathBuf, String)> {
    Ok(unpacked(setting.work(python, |lab| lab.report(&folders, out.as_deref()))?.0))
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 makes the value")]
pub(crate) fn compare(
    python: Python,
    setting: Setting,
    old: PathBuf,
    new: PathBuf,
) -> PyResult<(&'static str, String)> {
    let (compared, _) = setting.work(python, |lab| lab.compare(&old, &new))?;
    let verdict = match compared.verdict {
        Verdict::NoWorse => "no worse",
        Verdict::Worse => "worse",
        _ => "unknown",
    };
    Ok((verdict, compared.text))
}

#[pyfunction]
pub(crate) fn main(python: Python, arguments: Vec<OsString>) -> u8 {
    python.detach(|| searchlab::main_with(&Registry::builtin(), arguments))
}
