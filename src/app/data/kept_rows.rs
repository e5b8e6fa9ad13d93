//! Which rows of a table have a symbol in its datasets.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeptRows {
    /// How many the table has, kept or not.
    pub all: usize,
    /// In order.
    pub skipped: Vec<u32>,
}

impl KeptRows {
    pub fn every(all: usize) -> Self {
        Self { all, skipped: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.all - self.skipped.len()
    }

    pub fn row_of(&self, symbol: usize) -> usize {
        // Bisection for how many rows are skipped above it.
        let (mut fewest, mut most) = (0, self.skipped.len());
        while fewest < most {
            let middle = fewest.midpoint(most);
            if self.skipped[middle] as usize - middle <= symbol {
                fewest = middle + 1;
            } else {
                most = middle;
            }
        }
        symbol + fewest
    }

    /// The symbol of each row from `first` on, without end.
    pub fn symbols_from(&self, first: usize) -> impl Iterator<Item = Option<usize>> {
        let mut passed = self.skipped.partition_point(|&row| (row as usize) < first);
        (first..).map(move |row| {
            let is_skipped = self.skipped.get(passed) == Some(&(row as u32));
            passed += usize::from(is_skipped);
            (!is_skipped).then(|| row - passed)
        })
    }
}
