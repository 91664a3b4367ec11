//! Which scopes take the most time.

use std::collections::HashMap;

use egui::{Grid, Ui};
use tidewheel_frp::{Origin, ScopeInfo};

use super::scopes::location;

const SHOWN: usize = 5;
/// The weight of the latest tick in an average.
const RECENCY: f64 = 0.1;

/// The scopes that one line of the game opens are counted together.
#[derive(Default)]
pub(super) struct Costs {
    lines: HashMap<Origin, Line>,
    /// The latest tick that has been counted.
    tick: u64,
}

#[derive(Default)]
struct Line {
    /// That of the first of them to have one.
    label: Option<String>,
    scopes: usize,
    seconds: f64,
}

impl Costs {
    pub(super) fn note(&mut self, tick: u64, scopes: &[ScopeInfo]) {
        if std::mem::replace(&mut self.tick, tick) == tick {
            return;
        }
        let mut lines = HashMap::<Origin, Line>::new();
        for run in scopes.chunk_by(|a, b| std::ptr::eq(a.origin, b.origin)) {
            let line = lines.entry(run[0].origin).or_default();
            let label = || run.iter().find_map(|scope| scope.label.clone());
            line.label = line.label.take().or_else(label);
            line.scopes += run.len();
            line.seconds += run.iter().map(|it| it.time.as_secs_f64()).sum::<f64>();
        }
        for (origin, line) in &mut lines {
            if let Some(before) = self.lines.get(origin).filter(|it| it.seconds > 0.0) {
                line.seconds = before.seconds + RECENCY * (line.seconds - before.seconds);
            }
        }
        self.lines = lines;
    }

    fn costliest(&self) -> Vec<(String, &Line)> {
        let mut lines = Vec::from_iter(&self.lines);
        lines.sort_by(|a, b| b.1.seconds.total_cmp(&a.1.seconds).then(a.0.cmp(b.0)));
        let named = lines.into_iter().take(SHOWN);
        let named = named.map(|(origin, line)| (location(line.label.as_deref(), origin), line));
        named.collect()
    }

    pub(super) fn show(&self, ui: &mut Ui) {
        Grid::new("costs").spacing([8.0, 0.0]).show(ui, |ui| {
            ui.weak("ms");
            ui.weak("scopes");
            ui.end_row();
            for (name, line) in self.costliest() {
                ui.monospace(format!("{:5.2}", line.seconds * 1e3));
                ui.monospace(format!("{:6}", line.scopes));
                ui.label(name);
                ui.end_row();
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::time::Duration;

    use tidewheel_frp::prelude::*;

    use super::*;

    #[test]
    fn many_cheap_scopes_of_one_line_outrank_a_dear_one() {
        thread_local!(static NOW: Cell<Duration> = const { Cell::new(Duration::ZERO) });
        fn spend(g: &SignalGen, name: &str, millis: u64) {
            g.name_scope(name);
            let time = Duration::from_millis(millis);
            g.stateful((), move |()| NOW.set(NOW.get() + time));
        }
        let mut network = Network::new();
        let program = |g: &SignalGen| {
            g.scope(|g| spend(g, "boss", 30));
            g.collection(g.at_start(0..50), |g, _| spend(g, "foe", 1));
        };
        network.step_with(program).unwrap();
        network.time_scopes(Some(|| NOW.get()));
        network.step().unwrap();

        let mut costs = Costs::default();
        costs.note(1, &network.scopes());
        let rows = costs.costliest().into_iter().take(2);
        let rows = rows.map(|(name, line)| {
            let millis = (line.seconds * 1e3).round();
            format!("{} {} {millis}", &name[..4], line.scopes)
        });
        assert_eq!(Vec::from_iter(rows), ["foe  50 50", "boss 1 30"]);
    }
}
