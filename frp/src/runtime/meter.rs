//! The time that each scope takes.

use std::time::Duration;

use super::address::ScopeIndex;

/// Shares out the time of a step, if it has a stopwatch.
#[derive(Default)]
pub(crate) struct Meter {
    pub(crate) stopwatch: Option<fn() -> Duration>,
    /// When it last charged.
    last: Duration,
    /// For each position in the table of scopes.
    spent: Vec<Duration>,
}

impl Meter {
    pub(crate) fn reset(&mut self) {
        self.spent.clear();
        if let Some(stopwatch) = self.stopwatch {
            self.last = stopwatch();
        }
    }

    /// Charges a scope with the time since the last charge.
    #[inline]
    pub(crate) fn charge(&mut self, scope: ScopeIndex) {
        if self.stopwatch.is_some() {
            self.share(&[scope]);
        }
    }

    /// Charges that time to several scopes, in equal parts.
    pub(crate) fn share(&mut self, scopes: &[ScopeIndex]) {
        let Some(stopwatch) = self.stopwatch else {
            return;
        };
        let now = stopwatch();
        let part = now.saturating_sub(self.last) / scopes.len().max(1) as u32;
        for scope in scopes {
            if self.spent.len() <= scope.number() {
                self.spent.resize(scope.number() + 1, Duration::ZERO);
            }
            self.spent[scope.number()] += part;
        }
        // Sharing among thousands takes time of its own.
        self.last = if scopes.len() > 1 { stopwatch() } else { now };
    }

    pub(crate) fn spent(&self, scope: ScopeIndex) -> Duration {
        self.spent.get(scope.number()).copied().unwrap_or_default()
    }
}
