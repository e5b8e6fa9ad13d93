//! Cells that pass for numbers with a decimal point, but may be dates, times, ranks or the numbers of items.

/// The forms that every cell of a column has, so far.
#[derive(Clone, Copy)]
pub struct DateForms {
    /// `01.2024` or `2024.01`.
    pub month: bool,
    /// `31.01`.
    pub day: bool,
    /// `08.30`.
    pub time: bool,
    /// `1.`, as German writes "first".
    pub rank: bool,
}

impl Default for DateForms {
    fn default() -> Self {
        Self { month: true, day: true, time: true, rank: true }
    }
}

impl DateForms {
    pub fn shared_with(self, other: Self) -> Self {
        Self {
            month: self.month && other.month,
            day: self.day && other.day,
            time: self.time && other.time,
            rank: self.rank && other.rank,
        }
    }

    pub fn any(self) -> bool {
        self.month || self.day || self.time || self.rank
    }

    /// Keeps the forms that `cell` has too.
    pub fn narrow(&mut self, cell: &str) {
        let (before, after) = cell.split_once('.').unwrap_or_default();
        let is_in = |text: &str, digits: usize, range: std::ops::RangeInclusive<u16>| {
            text.len() == digits && text.parse().is_ok_and(|number| range.contains(&number))
        };
        let is_month = |text: &str| is_in(text, 2, 1..=12);
        self.month &= (is_month(before) || is_in(before, 1, 1..=9)) && is_year(after)
            || is_year(before) && is_month(after);
        self.day &= is_in(before, 2, 1..=31) && is_month(after);
        self.time &= is_in(before, 2, 0..=24) && is_in(after, 2, 0..=59);
        self.rank &= before.parse::<u32>().is_ok() && after.is_empty();
    }
}

pub fn is_year(cell: &str) -> bool {
    cell.len() == 4 && cell.parse::<u16>().is_ok_and(|year| (1900..2100).contains(&year))
}

/// Such as `2` or `2.10`, which number the items of a list.
pub fn is_item_number(cell: &str) -> bool {
    let is_short = |part: &str| part.len() <= 2 && part.bytes().all(|byte| byte.is_ascii_digit());
    !cell.starts_with("0.") && cell.split('.').all(is_short)
}
