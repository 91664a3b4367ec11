//! Running every variant of a case before failing.

use std::ops::RangeInclusive;

/// Collects measurements, and fails at the end if any was out of range.
#[derive(Default)]
pub(crate) struct Verdict(Vec<String>);

impl Verdict {
    pub(crate) fn check(
        &mut self,
        what: impl AsRef<str>,
        measured: f32,
        right: RangeInclusive<f32>,
    ) {
        let line = format!("{}: {measured:.4}, should be in {right:?}", what.as_ref());
        let holds = right.contains(&measured);
        println!("{} {line}", if holds { "ok   " } else { "WRONG" });
        if !holds {
            self.0.push(line);
        }
    }

    pub(crate) fn control(
        &mut self,
        what: impl AsRef<str>,
        measured: f32,
        right: RangeInclusive<f32>,
    ) {
        self.check(format!("CONTROL {}", what.as_ref()), measured, right);
    }

    #[track_caller]
    pub(crate) fn end(self) {
        assert!(
            self.0.is_empty(),
            "{} wrong:\n{}",
            self.0.len(),
            self.0.join("\n")
        );
    }
}

pub(crate) fn most(values: impl IntoIterator<Item = f32>) -> f32 {
    values.into_iter().fold(f32::MIN, f32::max)
}

pub(crate) fn least(values: impl IntoIterator<Item = f32>) -> f32 {
    values.into_iter().fold(f32::MAX, f32::min)
}
