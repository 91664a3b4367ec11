//! Making a failing input shorter and simpler.

use super::failure::Fault;

/// A failing input, and the search for a smaller one that fails alike.
pub(super) struct Shrinker<'a, I> {
    pub(super) inputs: Vec<I>,
    pub(super) fault: Fault,
    pub(super) judge: &'a mut dyn FnMut(&[I]) -> Option<Fault>,
    pub(super) runs_left: usize,
}

impl<I: Clone> Shrinker<'_, I> {
    pub(super) fn shrink(&mut self, simpler: &dyn Fn(&I) -> Vec<I>) {
        let mut progress = true;
        while progress {
            progress = !self.fault.is_omission() && self.shorten();
            progress |= self.simplify(simpler);
        }
    }

    /// Cuts what follows the fault, and then takes out ever smaller runs of steps, last first.
    fn shorten(&mut self) -> bool {
        let before = self.inputs.len();
        if let Some(step) = self.fault.step().filter(|step| step + 1 < before) {
            self.adopt(self.inputs[..=step].to_vec());
        }
        let mut span = self.inputs.len().next_power_of_two();
        while span > 0 {
            let mut end = self.inputs.len();
            while end > 0 && self.runs_left > 0 {
                let start = end.saturating_sub(span);
                self.adopt([&self.inputs[..start], &self.inputs[end..]].concat());
                end = start;
            }
            span /= 2;
        }
        self.inputs.len() < before
    }

    fn simplify(&mut self, simpler: &dyn Fn(&I) -> Vec<I>) -> bool {
        let mut progress = false;
        for step in 0..self.inputs.len() {
            progress |= simpler(&self.inputs[step]).into_iter().any(|value| {
                let mut candidate = self.inputs.clone();
                candidate[step] = value;
                self.adopt(candidate)
            });
        }
        progress
    }

    /// Goes on from `candidate` if it fails in the same way.
    fn adopt(&mut self, candidate: Vec<I>) -> bool {
        if candidate.is_empty() || self.runs_left == 0 {
            return false;
        }
        self.runs_left -= 1;
        let fault = (self.judge)(&candidate).filter(|fault| fault.is_like(&self.fault));
        let Some(fault) = fault else { return false };
        self.inputs = candidate;
        self.fault = fault;
        true
    }
}
