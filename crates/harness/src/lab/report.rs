//! Rebuilds the report of result folders, merging several.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::context::Context;
use crate::failure::{Result, refuse};
use crate::host::files;
use crate::host::listener::Silence;
use crate::numbers::units::counted;
use crate::report::{Choice, Report};
use crate::results::{self, Folder, Results, Row};

#[derive(Default)]
pub(crate) struct ReportOrder {
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) out: Option<PathBuf>,
    /// Whether other results in `out` may be replaced.
    pub(crate) overwrite: bool,
    pub(crate) choice: Choice,
}

pub(crate) struct ReportOutcome {
    pub(crate) folder: PathBuf,
    pub(crate) results: Results,
    pub(crate) summary: String,
    /// In words, each answer that another disproves.
    pub(crate) contradictions: Vec<String>,
}

impl ReportOrder {
    pub(crate) fn write(&self, context: &Context) -> Result<ReportOutcome> {
        let (listener, folders) = (&*context.listener, files::expanded(&self.folders));
        let mut results = results::merge(&folders, listener)?;
        self.choice.check(&results.rows)?;
        if let unknown @ 1.. = results.sort() {
            let example = &results.rows[results.rows.len() - 1].key;
            listener.warn(&format!(
                "run.json does not list {}, such as {example}; a spreadsheet may have changed a name",
                counted(unknown, "row")
            ));
        }
        let disproved = results.fail_disproved_claims().into_iter();
        let contradictions = disproved
            .map(|(key, fault)| format!("{key}: {fault}"))
            .chain(results.contradictions())
            .collect();
        let absent = results.manifest.absent_shards();
        if !absent.is_empty() {
            listener.warn(&format!("these shards are missing: {}", absent.join(", ")));
        }
        let mut report = Report::new(context, &results, &self.choice)?;
        let only = folders.first().filter(|_| folders.len() == 1);
        let folder = Folder::open(self.out.as_ref().or(only).map(PathBuf::as_path), listener)?;
        if only.is_none_or(|only| only.canonicalize().ok() != folder.path.canonicalize().ok()) {
            self.make_room(&folder, &mut results)?;
            folder.save(&results)?;
        }
        report.write(context, &folder)?;
        Ok(ReportOutcome { folder: folder.path, results, summary: report.summary, contradictions })
    }

    /// Without leave to overwrite, results are replaced only by ones that hold every row of theirs,
    /// or a second try of it with more memory. What a user wrote in a row stays in it.
    fn make_room(&self, folder: &Folder, results: &mut Results) -> Result<()> {
        if !folder.holds_results() {
            return Ok(());
        }
        let old = Results::read(&folder.path, &Silence).ok();
        let new: HashSet<_> =
            results.rows.iter().map(|row| (&row.key, row.measured.seconds.to_bits())).collect();
        let keys: HashSet<_> = new.iter().map(|&(key, _)| key).collect();
        let is_kept = |Row { key, measured, .. }: &Row| {
            new.contains(&(key, measured.seconds.to_bits()))
                || measured.status == results::RunStatus::MemoryLimit && keys.contains(key)
        };
        match old.filter(|old| old.rows.iter().all(is_kept)) {
            Some(old) => results.keep_writing_of(old),
            None if self.overwrite => {}
            None => refuse!(
                "{} already holds other results; add --overwrite to replace them",
                folder.path.display()
            ),
        }
        folder.require_nothing_added(Some(results))
    }
}
