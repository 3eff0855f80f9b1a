use std::sync::Arc;

use searchlab_engine::Name;

use crate::reading::lines::{Line, lines};
use crate::{
    Contents, Dimensions, InputError, Instance, Map, MapFiles, Random, Reading, Scene, Statement,
};

/// A kind of puzzle, such as `tiles`: how its instances are written, read and generated.
pub trait Family: Send + Sync {
    /// The name on the command line and in suites, in lower case.
    fn name(&self) -> &'static str;

    /// A few sizes in rising order, for the built-in suites. The first must be quick for every
    /// algorithm and suit every heuristic.
    fn sample_sizes(&self) -> &'static [&'static str];

    /// Parses a start, and a goal if it is not the default one.
    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError>;

    /// A solvable instance of a size, which depends on nothing but `random`.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError>;

    /// Like [`generate`](Self::generate), for a goal that the user chose. The default draws again
    /// for as long as the start is known to be unsolvable.
    fn generate_towards(
        &self,
        size: &str,
        goal: &str,
        random: &mut Random,
    ) -> Result<Statement, InputError> {
        const MOST_DRAWS: usize = 1000;
        let mut draw = || {
            Ok::<_, InputError>(Statement {
                goal: Some(goal.into()),
                ..self.generate(size, random)?
            })
        };
        let first = draw()?;
        let mut statement = first.clone();
        for _ in 0..MOST_DRAWS {
            if !self.instance(&statement.start, Some(goal))?.is_unsolvable() {
                return Ok(statement);
            }
            statement = draw()?;
        }
        Ok(first)
    }

    /// One line for `list`, with the options if there are any.
    fn summary(&self) -> &'static str {
        ""
    }

    /// The well-known instances of a size, if there are any.
    fn standard(&self, _size: &str) -> Result<Vec<Statement>, InputError> {
        Ok(Vec::new())
    }

    /// The family with the options in `name`; `None` if that is this one.
    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&[])?;
        Ok(None)
    }

    /// The options whose values keep their letter case; see [`Name::verbatim`].
    fn verbatim_options(&self) -> &'static [&'static str] {
        &[]
    }

    /// Finds the instances in a file's text. The default reads one a line, skipping `#` comments.
    fn read(&self, text: &str, _dimensions: Dimensions) -> Result<Vec<Statement>, InputError> {
        Ok(lines(text).map(Line::statement).collect())
    }

    /// Like [`read`](Self::read), which the default calls, and says what was assumed.
    fn read_file(&self, text: &str, reading: &Reading) -> Result<Contents, InputError> {
        self.read(text, reading.dimensions).map(Contents::from)
    }

    /// Whether a file's text is a map for [`read_map`](Self::read_map), and no list of instances.
    fn is_map(&self, _text: &str) -> bool {
        false
    }

    /// Reads data that many instances share. It is read once for all of them.
    fn read_map(&self, _files: &MapFiles) -> Result<Map, InputError> {
        Err(InputError::new(format!("{} takes no map", self.name())))
    }

    /// Whether a PNG file is a map, with a cell for each pixel.
    #[doc(hidden)]
    fn reads_pictures(&self) -> bool {
        false
    }

    /// A map without a query, and the estimate for each of its places if the user gave any.
    #[doc(hidden)]
    fn scene(&self, _map: &Map) -> Option<(Scene, Vec<f64>)> {
        None
    }

    /// Like [`instance`](Self::instance), for a query on a map. It should take no longer on a
    /// large map than on a small one.
    fn instance_on(&self, _map: &Map, query: &Statement) -> Result<Instance, InputError> {
        self.instance(&query.start, query.goal.as_deref())
    }

    /// Whether its maps are files of rules. They take abstractions, and [`generate_on`](Self::generate_on) works.
    #[doc(hidden)]
    fn has_rule_files(&self) -> bool {
        false
    }

    /// Like [`generate`](Self::generate), on a map.
    #[doc(hidden)]
    fn generate_on(
        &self,
        _map: &Map,
        _goal: Option<&str>,
        _random: &mut Random,
    ) -> Result<Statement, InputError> {
        Err(InputError::new(format!("{} generates maps of its own, by their size", self.name())))
    }

    /// Whether a solution is written as one word, which its moves join to.
    #[doc(hidden)]
    fn joins_moves(&self) -> bool {
        false
    }

    /// Readings under which a list of moves that fails would be a solution, in words.
    fn advice_on_moves(&self, _statement: &Statement, _moves: &str) -> Vec<String> {
        Vec::new()
    }

    /// Readings under which an unsolvable instance would be solvable, in words.
    fn advice(&self, _unsolvable: &Statement) -> Vec<String> {
        Vec::new()
    }
}

/// Implements both of a family's reading methods by one function of the text and the [`Reading`].
macro_rules! reads_with {
    ($read:expr) => {
        fn read(
            &self,
            text: &str,
            dimensions: $crate::Dimensions,
        ) -> Result<Vec<$crate::Statement>, $crate::InputError> {
            Ok(self.read_file(text, &dimensions.into())?.statements)
        }

        fn read_file(
            &self,
            text: &str,
            reading: &$crate::Reading,
        ) -> Result<$crate::Contents, $crate::InputError> {
            $read(&$crate::reading::lines::narrowed(text), reading)
        }
    };
}

pub(crate) use reads_with;
