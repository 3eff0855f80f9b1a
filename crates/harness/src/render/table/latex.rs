//! Tables that need only the booktabs package, and that fit the line.

use super::{Cell, SPELLING, Table};

/// About as many characters as fit a line of the article class, by font size.
const SIZES: [(usize, &str); 3] = [(70, r"\small"), (80, r"\footnotesize"), (90, r"\scriptsize")];
/// A float cannot break across pages, so a longer table continues in another.
const ROWS_PER_FLOAT: usize = 24;
/// The space between two columns, in characters.
const GUTTER: usize = 2;

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', letter]),
            // Alone, these would form a ligature or an argument of the line break before them.
            '[' | ']' | '*' | '`' => escaped.extend(['{', letter, '}']),
            '-' if escaped.ends_with('-') => escaped.push_str("{}-"),
            _ if letter.is_control() => escaped.push(' '),
            _ => escaped.push_str(match letter {
                '\\' => r"\textbackslash{}",
                '~' => r"\textasciitilde{}",
                '^' => r"\textasciicircum{}",
                '<' => r"\textless{}",
                '>' => r"\textgreater{}",
                '|' => r"\textbar{}",
                'µ' => r"\textmu{}",
                '×' => r"\texttimes{}",
                '∞' => r"\ensuremath{\infty}",
                '≥' => r"\ensuremath{\geq}",
                // pdflatex would stop here, so it gets the number. Unicode engines get the letter.
                _ if !is_known_to_pdflatex(letter) => {
                    let number = format!("[U+{:04X}]", u32::from(letter));
                    escaped.extend([
                        r"\ifdefined\Umathchar ",
                        &letter.to_string(),
                        r"\else{}",
                        &number,
                        r"\fi{}",
                    ]);
                    continue;
                }
                _ => {
                    escaped.push(letter);
                    continue;
                }
            }),
        }
    }
    escaped
}

/// In the default font encoding, which lacks a few Latin letters.
fn is_known_to_pdflatex(letter: char) -> bool {
    letter <= 'ž' && !"«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(letter) || "–—‘’“”…€".contains(letter)
}

impl Table {
    /// A paper has no use for spellings, and no room.
    pub(crate) fn to_latex(&self) -> String {
        let mut table = self.clone();
        if table.headings.pop_if(|last| last == SPELLING).is_some() {
            for row in &mut table.rows {
                row.pop();
            }
        }
        table.floats()
    }

    fn floats(&self) -> String {
        let natural: Vec<usize> =
            (0..self.headings.len()).map(|column| self.width(column)).collect();
        let needed = natural.iter().sum::<usize>() + GUTTER * (natural.len() - 1);
        let (room, size) = SIZES.into_iter().find(|&(room, _)| needed <= room).unwrap_or(SIZES[2]);
        let widths = self.wrapped_widths(natural.clone(), room);
        let fractions: Vec<Option<f64>> = widths
            .iter()
            .zip(&natural)
            .map(|(&width, &natural)| (width < natural).then(|| width as f64 / room as f64))
            .collect();
        let row = |texts: Vec<&str>| {
            let cell = |(column, text): (usize, &str)| match fractions[column] {
                Some(fraction) => {
                    let side = if self.is_numeric(column) { "left" } else { "right" };
                    let breakable = escape(text).replace(':', r":\allowbreak{}");
                    format!(
                        r"\parbox[t]{{{fraction:.3}\linewidth}}{{\ragged{side} {breakable}\strut}}"
                    )
                }
                None => escape(text),
            };
            texts.into_iter().enumerate().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let alignment: String = (0..natural.len())
            .map(|column| if self.is_numeric(column) { 'r' } else { 'l' })
            .collect();
        let headings = row(self.headings.iter().map(String::as_str).collect());
        let floats = self.rows.len().div_ceil(ROWS_PER_FLOAT);
        let float = |(index, rows): (usize, &[Vec<Cell>])| {
            let body: String = rows
                .iter()
                .map(|cells| row(cells.iter().map(|cell| cell.text.as_str()).collect()))
                .collect();
            let notes = self.notes.iter().filter(|_| index + 1 == floats);
            let notes: String = notes
                .flat_map(|note| [r"\par\smallskip\raggedright ".into(), escape(note), "\n".into()])
                .collect();
            let caption = escape(&self.caption) + if index == 0 { "" } else { " (continued)" };
            format!(
                "\\begin{{table}}[htbp]\n\\caption{{{caption}}}\n\\smallskip\\centering{size}\\setlength{{\\tabcolsep}}{{3pt}}\n\
                 \\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{headings}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n{notes}\\end{{table}}\n"
            )
        };
        "% Needs \\usepackage{booktabs}.\n".to_owned()
            + &self.rows.chunks(ROWS_PER_FLOAT).enumerate().map(float).collect::<String>()
    }

    /// Narrows the widest columns until all fit, but none below its longest word.
    fn wrapped_widths(&self, mut widths: Vec<usize>, room: usize) -> Vec<usize> {
        let longest_word = |column: usize| {
            let texts =
                self.rows.iter().map(|row| &row[column].text).chain([&self.headings[column]]);
            texts
                .flat_map(|text| text.split_inclusive([' ', ':', '-']))
                .map(|word| word.chars().count())
                .max()
                .unwrap_or(0)
        };
        let least: Vec<usize> = (0..widths.len()).map(longest_word).collect();
        while widths.iter().sum::<usize>() + GUTTER * (widths.len() - 1) > room {
            let Some(widest) = (0..widths.len())
                .filter(|&column| widths[column] > least[column])
                .max_by_key(|&column| widths[column])
            else {
                break;
            };
            widths[widest] -= 1;
        }
        widths
    }
}
