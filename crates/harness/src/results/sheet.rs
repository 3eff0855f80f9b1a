//! Writes rows as CSV, and reads them back, also after a spreadsheet has saved them.

use std::path::Path;

use csv::{ReaderBuilder, StringRecord, Trim};

use super::{Annotations, Measurement, Row, RunStatus};
use crate::failure::{Failure, Result, refuse};
use crate::host::files::decode;
use crate::host::listener::Listener;
use crate::numbers::amount::Amount;
use crate::render::table::csv::{guarded, lines, unguarded};
use crate::suite::{Key, Setup};

pub(crate) const COLUMNS: [&str; 18] = [
    "experiment",
    "puzzle",
    "instance",
    "size",
    "algorithm",
    "heuristic",
    "repeat",
    "status",
    "cost",
    "optimal",
    "bound",
    "expanded",
    "generated",
    "stored",
    "peak_bytes",
    "seconds",
    "cpu_seconds",
    "setup_seconds",
];

/// Follows the others in a file that has anytime runs.
const STOPPED_BY: &str = "stopped_by";
/// Follows those, except in a file of format 1 or 2.
const KERNEL: &str = "kernel";
/// Above any cost that a search can report.
const HIGHEST_AMOUNT: f64 = 1e25;

/// A file as it was read.
pub(crate) struct Sheet<T> {
    /// The lines above the header.
    pub(crate) title: String,
    pub(crate) records: Vec<T>,
}

/// Writes rows under our columns and then all that a user added to any of them.
pub(crate) struct Layout {
    has_stops: bool,
    has_kernels: bool,
    added: Vec<String>,
}

impl Layout {
    pub(crate) fn of<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Self {
        let mut added = Vec::<String>::new();
        let (mut has_stops, mut has_kernels) = (false, false);
        for Row { annotations, measured, .. } in rows {
            has_stops |= measured.stopped_by.is_some();
            has_kernels |= measured.kernel.is_some();
            for (index, (heading, _)) in annotations.iter().enumerate() {
                // Two columns may have one heading.
                let earlier =
                    annotations[..index].iter().filter(|(other, _)| other == heading).count();
                if added.iter().filter(|&other| other == heading).count() == earlier {
                    added.push(heading.clone());
                }
            }
        }
        Self { has_stops, has_kernels, added }
    }

    /// With room for runs that are yet to come.
    pub(super) fn for_more_runs(self, any_is_anytime: bool) -> Self {
        Self { has_stops: self.has_stops || any_is_anytime, has_kernels: true, ..self }
    }

    pub(crate) fn file(&self, title: &str, rows: &[Row]) -> Vec<u8> {
        let header = lines([COLUMNS
            .into_iter()
            .chain(self.has_stops.then_some(STOPPED_BY))
            .chain(self.has_kernels.then_some(KERNEL))
            .chain(self.added.iter().map(String::as_str))]);
        [title.as_bytes(), &header, &lines(rows.iter().map(|row| self.cells(row)))].concat()
    }

    pub(crate) fn cells(&self, row: &Row) -> Vec<String> {
        let mut left: Vec<_> = row.annotations.iter().collect();
        let mut cells = fields(row);
        cells.extend(
            self.has_stops.then(|| row.measured.stopped_by.map_or("", RunStatus::name).into()),
        );
        let kernel = row.measured.kernel.map(|ran| ran.to_string()).unwrap_or_default();
        cells.extend(self.has_kernels.then_some(kernel));
        for heading in &self.added {
            let place = left.iter().position(|(other, _)| other == heading);
            cells.push(place.map(|place| left.remove(place).1.clone()).unwrap_or_default());
        }
        cells
    }
}

fn fields(Row { key, measured, .. }: &Row) -> Vec<String> {
    let names = [
        &key.experiment,
        &key.puzzle,
        &key.instance,
        &key.size,
        &key.setup.algorithm,
        &key.setup.heuristic,
    ];
    let number = |number: Option<u64>| number.map(|number| number.to_string()).unwrap_or_default();
    let amount =
        |amount: Option<Amount>| amount.map(|amount| amount.to_string()).unwrap_or_default();
    let mut fields: Vec<String> =
        names.into_iter().map(|name| guarded(name).into_owned()).collect();
    fields.extend([
        key.repeat.to_string(),
        measured.status.to_string(),
        amount(measured.cost),
        measured.optimal.to_string(),
        amount(measured.bound),
    ]);
    fields.extend(
        [measured.expanded, measured.generated, measured.stored, measured.peak_bytes].map(number),
    );
    fields.extend(
        [measured.seconds, measured.cpu_seconds, measured.setup_seconds]
            .map(|seconds| format!("{seconds:.9}")),
    );
    fields
}

pub(crate) fn has_our_header(text: &str) -> bool {
    let header = text.lines().find(|line| is_header(line)).map(column_name);
    header.is_some_and(|header| COLUMNS.iter().all(|column| header.contains(column)))
}

fn is_header(line: &str) -> bool {
    ["experiment", "puzzle"].iter().all(|column| line.to_lowercase().contains(column))
        && line.contains([',', ';', '\t'])
}

/// A heading in the spelling of [`COLUMNS`].
fn column_name(heading: &str) -> String {
    heading.to_lowercase().replace([' ', '\u{a0}'], "_")
}

/// Converts each record of a file that has at least [`COLUMNS`], in any order.
pub(crate) fn read<T>(
    path: &Path,
    bytes: &[u8],
    listener: &dyn Listener,
    convert: impl Fn(Record) -> Result<T>,
) -> Result<Sheet<T>> {
    let file = path.display();
    let text = decode::decode(bytes).map_err(|failure| failure.at(&file))?;

    let Some((skipped, header)) = text.lines().enumerate().find(|(_, line)| is_header(line)) else {
        return Err(Failure::input(format!(
            "found no header with the columns {}",
            COLUMNS.join(",")
        ))
        .on_line(&file, 1));
    };
    let separator = [b'\t', b';', b',']
        .into_iter()
        .max_by_key(|&separator| header.matches(char::from(separator)).count());
    let body = text.splitn(skipped + 1, '\n').last().unwrap_or_default();
    let mut reader = ReaderBuilder::new()
        .delimiter(separator.unwrap_or(b','))
        .trim(Trim::All)
        .flexible(true)
        .from_reader(body.as_bytes());
    let headings = reader
        .headers()
        .map_err(|error| Failure::input(error).on_line(&file, skipped + 1))?
        .clone();
    let columns: Vec<String> = headings.iter().map(column_name).collect();
    if let Some(missing) =
        COLUMNS.iter().find(|&&wanted| !columns.iter().any(|column| column == wanted))
    {
        return Err(Failure::input(format!("the column `{missing}` is missing"))
            .on_line(&file, skipped + 1));
    }
    let (mut values, mut cells) = (Vec::new(), StringRecord::new());
    while reader.read_record(&mut cells).map_err(|error| Failure::input(error).at(&file))? {
        if cells.iter().all(str::is_empty) {
            continue;
        }
        let line = skipped + cells.position().map_or(0, |position| position.line() as usize);
        let is_unfinished =
            !body.ends_with('\n') && reader.position().byte() as usize == body.len();
        match convert(Record { headings: &headings, columns: &columns, cells: &cells }) {
            Ok(value) => values.push(value),
            Err(_) if is_unfinished => listener.warn(&format!(
                "{file}, line {line}: skipped, because the file ends in the middle of it"
            )),
            Err(failure) => return Err(failure.on_line(&file, line)),
        }
    }
    Ok(Sheet { title: text[..text.len() - body.len()].to_owned(), records: values })
}

/// As we write it, or as a spreadsheet saves that.
fn truth(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "true" | "wahr" | "vrai" | "verdadero" => Some(true),
        "false" | "falsch" | "faux" | "falso" => Some(false),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    headings: &'a StringRecord,
    columns: &'a [String],
    cells: &'a StringRecord,
}

impl Record<'_> {
    /// Empty if the file or the row has no such column.
    pub(crate) fn cell(&self, column: &str) -> &str {
        let index = self.columns.iter().position(|name| name == column);
        index.and_then(|index| self.cells.get(index)).unwrap_or_default()
    }

    pub(crate) fn count<T: TryFrom<u64>>(&self, column: &str) -> Result<Option<T>> {
        let cell = self.cell(column);
        if cell.is_empty() {
            return Ok(None);
        }
        let groups: Vec<&str> = cell.split([',', '.', ' ', '\u{a0}', '\u{202f}', '\'']).collect();
        let digits = match groups[..] {
            [whole, "0" | "00"] => whole.to_owned(),
            [_, ref thousands @ ..] if thousands.iter().all(|group| group.len() == 3) => {
                groups.concat()
            }
            _ => cell.to_owned(),
        };
        match digits.parse::<u64>().ok().and_then(|count| count.try_into().ok()) {
            Some(count) => Ok(Some(count)),
            None if cell.contains(['E', 'e']) && cell.contains('+') => {
                refuse!(
                    "{column} is `{cell}`: a spreadsheet has rounded it; format the column as a whole number before saving"
                )
            }
            None => refuse!("{column} must be a whole number, not `{cell}`"),
        }
    }

    /// A separator is a decimal one if it is the one that the row's times have, and else if three
    /// digits do not follow it.
    fn amount(&self, column: &str) -> Result<Option<Amount>> {
        let cell = self.cell(column);
        let times =
            ["seconds", "cpu_seconds", "setup_seconds"].map(|column| self.cell(column)).concat();
        let is_decimal = |&place: &usize| {
            let (separator, rest) = cell[place..].split_at(1);
            !cell[..place].contains(separator) && (rest.len() != 3 || times.contains(separator))
        };
        let Some(place) = cell.rfind(['.', ',']).filter(is_decimal).filter(|_| !cell.contains('+'))
        else {
            return match cell.parse() {
                Ok(huge) if (1e19..HIGHEST_AMOUNT).contains(&huge) => Ok(Some(Amount(huge))),
                _ => Ok(self.count::<u64>(column)?.map(|whole| Amount(whole as f64))),
            };
        };
        let whole = cell[..place].replace([',', '.', ' ', '\u{a0}', '\u{202f}', '\''], "");
        match format!("{whole}.{}", &cell[place + 1..]).parse() {
            Ok(amount) if (0.0..HIGHEST_AMOUNT).contains(&amount) => {
                Ok(Some(Amount(f64::abs(amount))))
            }
            _ => refuse!("{column} must be a number, not `{cell}`"),
        }
    }

    fn seconds(&self, column: &str) -> Result<f64> {
        match self.cell(column).replace(',', ".").parse() {
            Ok(seconds) if (0.0..1e12).contains(&seconds) => Ok(seconds),
            _ => refuse!("{column} must be a number of seconds, not `{}`", self.cell(column)),
        }
    }

    fn kernel(&self) -> Option<bool> {
        truth(self.cell(KERNEL))
    }

    pub(super) fn annotations(&self) -> Annotations {
        let is_ours = |index: usize| {
            let column = &self.columns[index];
            // In an older file, a column of that name is the user's own. Ours may be empty or torn.
            let is_begun = ["true", "false"].iter().any(|it| it.starts_with(self.cell(KERNEL)));
            let is_kernel = column == KERNEL && (is_begun || self.kernel().is_some());
            (COLUMNS.contains(&column.as_str()) || column == STOPPED_BY || is_kernel)
                && !self.columns[..index].contains(column)
        };
        let added = self.headings.iter().enumerate().filter(|&(index, _)| !is_ours(index));
        let cells = added.map(|(index, heading)| {
            (heading.to_owned(), self.cells.get(index).unwrap_or_default().to_owned())
        });
        // A spreadsheet pads rows with columns that hold nothing.
        cells.filter(|(heading, cell)| !heading.is_empty() || !cell.is_empty()).collect()
    }

    pub(crate) fn row(&self) -> Result<Row> {
        if self.cells.iter().skip(self.columns.len()).any(|cell| !cell.is_empty()) {
            refuse!(
                "the row has {} cells, but the header has {}",
                self.cells.len(),
                self.columns.len()
            );
        }
        let name = |column| unguarded(self.cell(column));
        let Some(repeat) = self.count("repeat")? else { refuse!("repeat is empty") };
        let Some(status) = RunStatus::ALL
            .into_iter()
            .find(|status| status.name().eq_ignore_ascii_case(self.cell("status")))
        else {
            refuse!(
                "status must be one of {}, not `{}`",
                RunStatus::ALL.map(RunStatus::name).join(", "),
                self.cell("status")
            );
        };
        let optimal = match self.cell("optimal").to_lowercase().as_str() {
            "1" | "yes" => true,
            "0" | "no" => false,
            word => match truth(word) {
                Some(optimal) => optimal,
                None => refuse!("optimal must be true or false, not `{word}`"),
            },
        };
        let setup =
            Setup { algorithm: name("algorithm"), heuristic: name("heuristic").to_lowercase() };
        let key = Key {
            experiment: name("experiment"),
            puzzle: name("puzzle").to_lowercase(),
            instance: name("instance"),
            size: name("size"),
            setup,
            repeat,
        };
        let measured = Measurement {
            status,
            cost: self.amount("cost")?,
            optimal,
            bound: self.amount("bound")?,
            expanded: self.count("expanded")?,
            generated: self.count("generated")?,
            stored: self.count("stored")?,
            peak_bytes: self.count("peak_bytes")?,
            seconds: self.seconds("seconds")?,
            cpu_seconds: self.seconds("cpu_seconds")?,
            setup_seconds: self.seconds("setup_seconds")?,
            stopped_by: RunStatus::ALL
                .into_iter()
                .find(|status| status.name().eq_ignore_ascii_case(self.cell(STOPPED_BY))),
            kernel: self.kernel(),
        };
        if status == RunStatus::Solved && measured.cost.is_none() {
            refuse!("the status is solved, but the cost is empty");
        }
        Ok(Row { key, measured, annotations: self.annotations(), solutions: Vec::new() })
    }
}
