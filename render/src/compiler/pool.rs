use std::collections::BTreeSet;

/// The places in one of a plan's lists of memory whose contents nothing needs any more.
#[derive(Default)]
pub(super) struct Pool(BTreeSet<usize>);

impl Pool {
    /// A free place in `list` that holds `wanted`, or else a new one.
    pub(super) fn acquire<T: PartialEq>(&mut self, list: &mut Vec<T>, wanted: T) -> usize {
        let fitting = self.0.iter().copied().find(|&free| list[free] == wanted);
        let index = fitting.unwrap_or_else(|| {
            list.push(wanted);
            list.len() - 1
        });
        self.0.remove(&index);
        index
    }

    pub(super) fn release(&mut self, places: impl IntoIterator<Item = usize>) {
        self.0.extend(places);
    }
}
