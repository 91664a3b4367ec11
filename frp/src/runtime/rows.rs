//! The rows of a page: sets of them, and which to use next.

/// A position in a page, or in the table of scopes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Row(u32);

impl Row {
    pub(crate) const FIRST: Self = Self(0);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    fn word(self) -> usize {
        (self.0 / u64::BITS) as usize
    }

    #[inline]
    fn bit(self) -> u64 {
        1 << (self.0 % u64::BITS)
    }
}

/// Some of 64 rows in a run: as many as one call on a page takes.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    first: u32,
    bits: u64,
}

impl Span {
    pub(crate) const LONGEST: usize = u64::BITS as usize;

    /// From 1 to [`Self::LONGEST`] rows with no gap.
    #[inline]
    pub(crate) fn of(first: Row, count: usize) -> Self {
        let first = first.0;
        let bits = u64::MAX >> (Self::LONGEST - count);
        Self { first, bits }
    }

    /// Those that come after `row`, which is one of them.
    pub(crate) fn after(self, row: Row) -> Self {
        let bits = self.bits & (u64::MAX << 1 << (row.0 - self.first));
        Self { bits, ..self }
    }
}

impl Iterator for Span {
    type Item = Row;

    #[inline]
    fn next(&mut self) -> Option<Row> {
        if self.bits == 0 {
            return None;
        }
        let offset = self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(Row(self.first + offset))
    }
}

/// A set of rows, with a bit for each.
#[derive(Clone, Default)]
pub(crate) struct RowSet {
    words: Vec<u64>,
    len: usize,
}

impl RowSet {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn contains(&self, row: Row) -> bool {
        let word = self.words.get(row.word());
        word.is_some_and(|word| word & row.bit() != 0)
    }

    /// Adds a row, and says whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, row: Row) -> bool {
        if self.contains(row) {
            return false;
        }
        if self.words.len() <= row.word() {
            self.words.resize(row.word() + 1, 0);
        }
        self.words[row.word()] |= row.bit();
        self.len += 1;
        true
    }

    #[inline]
    pub(crate) fn remove(&mut self, row: Row) {
        if self.contains(row) {
            self.words[row.word()] &= !row.bit();
            self.len -= 1;
        }
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        let words = (0..).step_by(u64::BITS as usize).zip(&self.words);
        let spans = words.map(|(first, &bits)| Span { first, bits });
        spans.filter(|span| span.bits != 0)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Row> {
        self.spans().flatten()
    }

    /// Those that `other` lacks.
    pub(crate) fn without(&self, other: &Self) -> impl Iterator<Item = Row> {
        self.spans().flat_map(|span| {
            let theirs = other.words.get(Row(span.first).word()).unwrap_or(&0);
            let bits = span.bits & !theirs;
            Span { bits, ..span }
        })
    }

    #[inline]
    fn first_from(&self, start: Row) -> Option<Row> {
        let mut mask = !(start.bit() - 1);
        for (word, &bits) in self.words.iter().enumerate().skip(start.word()) {
            if bits & mask != 0 {
                let offset = (bits & mask).trailing_zeros();
                return Some(Row(word as u32 * u64::BITS + offset));
            }
            mask = u64::MAX;
        }
        None
    }
}

/// Hands out rows.
///
/// It goes round them, taking the next vacant one each time. So things that are made one after
/// another lie in rising order, and a walk from the oldest to the newest reads memory forwards.
/// Taking the latest to be freed would soon scatter them.
#[derive(Clone, Default)]
pub(crate) struct Vacancies {
    vacant: RowSet,
    rows: u32,
    cursor: Row,
}

impl Vacancies {
    /// Another round is worth starting once one row in this many is vacant.
    const ROOM: usize = 3;

    pub(crate) fn of(rows: usize) -> Self {
        let mut vacancies = Self::default();
        (0..rows).for_each(|_| vacancies.grow());
        vacancies
    }

    /// The next vacant row of this round.
    #[inline]
    pub(crate) fn take(&mut self) -> Option<Row> {
        let row = self.vacant.first_from(self.cursor)?;
        self.vacant.remove(row);
        self.cursor = Row(row.0 + 1);
        Some(row)
    }

    /// Starts another round if there is room for one, and says whether there was.
    pub(crate) fn start_round(&mut self) -> bool {
        let has_room = self.vacant.len() * Self::ROOM >= self.rows.max(1) as usize;
        if has_room {
            self.cursor = Row::FIRST;
        }
        has_room
    }

    pub(crate) fn take_or_grow(&mut self) -> Row {
        loop {
            if let Some(row) = self.take() {
                return row;
            }
            if !self.start_round() {
                self.grow();
            }
        }
    }

    fn grow(&mut self) {
        self.vacant.insert(Row(self.rows));
        self.rows += 1;
    }

    #[inline]
    pub(crate) fn give_back(&mut self, row: Row) {
        self.vacant.insert(row);
        // The latest can be used again at once, without upsetting the order.
        if self.cursor.0 == row.0 + 1 {
            self.cursor = row;
        }
    }

    #[inline]
    pub(crate) fn contains(&self, row: Row) -> bool {
        self.vacant.contains(row)
    }
}
