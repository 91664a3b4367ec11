//! Random programs, on a network and on the model.

use proptest::collection::vec;
use proptest::prelude::*;
use tidewheel_frp::Network;
use tidewheel_tests::programs::model::{Ending, Model};
use tidewheel_tests::programs::random::{self, INPUTS};
use tidewheel_tests::programs::syntax::Program;
use tidewheel_tests::programs::wiring::{Entry, Report, Style, Wired};

#[derive(Clone, Debug)]
struct Case {
    program: Program,
    inputs: Vec<Vec<u32>>,
}

fn cases() -> impl Strategy<Value = Case> {
    (random::program(3), random::inputs(12)).prop_map(|(program, inputs)| Case { program, inputs })
}

/// The written order, or a shuffled one, in which most nodes read ahead.
fn orders() -> impl Strategy<Value = Style> {
    any::<Option<u64>>().prop_map(|shuffle| Style {
        shuffle,
        ..Style::default()
    })
}

impl Case {
    fn steps(&self) -> std::ops::Range<usize> {
        0..self.inputs[0].len()
    }

    fn model(&self) -> Model<'_> {
        Model::new(&self.program, &self.inputs)
    }

    fn wire(&self, network: Network, style: Style) -> Wired {
        Wired::new(network, &self.program, INPUTS, style)
    }

    fn step(&self, wired: &mut Wired, t: usize) -> Report {
        wired
            .step(self.inputs.iter().map(|input| input[t]))
            .unwrap()
    }

    fn run_on(&self, network: Network, style: Style) -> Vec<Report> {
        let mut wired = self.wire(network, style);
        self.steps().map(|t| self.step(&mut wired, t)).collect()
    }

    fn run(&self, style: Style) -> Vec<Report> {
        self.run_on(Network::new(), style)
    }
}

fn outputs(reports: Vec<Report>) -> Vec<u32> {
    reports.iter().map(|report| report.output).collect()
}

/// The reports with only the entries of effects, in their order.
fn with_effects_only(mut reports: Vec<Report>) -> Vec<Report> {
    for report in &mut reports {
        report
            .log
            .retain(|entry| matches!(entry, Entry::Effect(..)));
    }
    reports
}

/// What happens between two steps of the run that counts.
#[derive(Clone, Debug)]
enum Detour {
    /// Other inputs are run, and perhaps a step fails, before a restore undoes that.
    Astray(Vec<[u32; INPUTS]>, bool),
    /// The network goes back this many steps, and runs them again.
    Rerun(usize),
    /// The network goes back this many steps, and then jumps to where it was.
    Revisit(usize),
}

fn detours() -> impl Strategy<Value = Vec<Option<Detour>>> {
    let detour = prop_oneof![
        (vec([0..3_u32, 0..3], 0..3), any::<bool>()).prop_map(|(i, fail)| Detour::Astray(i, fail)),
        (1..6_usize).prop_map(Detour::Rerun),
        (1..6_usize).prop_map(Detour::Revisit),
    ];
    vec(proptest::option::of(detour), 12)
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn a_network_gives_the_outputs_of_the_model(case in cases(), style in orders()) {
        let model = case.model();
        let expected: Vec<_> = case.steps().map(|t| model.output(t)).collect();
        prop_assert_eq!(outputs(case.run(style)), expected);
    }

    #[test]
    fn each_effect_runs_once_a_step_while_alive_and_never_after(case in cases(), style in orders()) {
        let model = case.model();
        for (t, Report { mut log, .. }) in (0..).zip(with_effects_only(case.run(style))) {
            let mut expected = Vec::new();
            for (life, effects) in model.living(t) {
                expected.extend(effects.into_iter().map(|(name, n)| Entry::Effect(life, name, n)));
            }
            log.sort();
            expected.sort();
            prop_assert_eq!(log, expected, "step {}", t);
        }
    }

    /// Runs end after all else in their last step, or before all else in the next. They go newest
    /// first, which puts children before their parents.
    #[test]
    fn each_finaliser_runs_once_in_order(case in cases(), style in orders()) {
        let model = case.model();
        let reports = case.run(style);
        let mut born = Vec::new();
        let mut expected = Vec::new();
        for (t, report) in reports[..reports.len() - 1].iter().enumerate() {
            for &entry in &report.log {
                if let Entry::Born(life) = entry {
                    born.push(life);
                }
            }
            let endings = model.endings(t);
            let finalisers = |when| {
                let ending = born.iter().rev().filter(|life| endings.get(life) == Some(&when));
                Vec::from_iter(ending.flat_map(|&life| [1, 0].map(|n| Entry::Finalised(life, n))))
            };
            expected.extend(report.log.iter().filter(|it| !matches!(it, Entry::Finalised(..))));
            expected.extend(finalisers(Ending::Commit));
            prop_assert_eq!(&report.log, &expected, "step {}", t);
            prop_assert!(endings.keys().all(|life| born.contains(life)));
            expected = finalisers(Ending::NextStep);
        }
    }

    #[test]
    fn restoring_at_random_steps_changes_nothing(
        case in cases(),
        style in orders(),
        detours in detours(),
    ) {
        let straight = case.run(style);
        let (mut wired, mut saved) = (case.wire(Network::new(), style), Vec::new());
        for (t, detour) in case.steps().zip(detours) {
            saved.push(wired.network.checkpoint());
            let mut from = t;
            match detour {
                None => {}
                Some(Detour::Astray(inputs, fail)) => {
                    inputs.into_iter().for_each(|values| drop(wired.step(values).unwrap()));
                    if fail {
                        wired.network.step_with(|g| _ = g.forward::<u8>()).unwrap_err();
                    }
                    wired.network.restore(&saved[t]).unwrap();
                }
                Some(Detour::Rerun(back)) => {
                    from = t.saturating_sub(back);
                    wired.network.restore(&saved[from]).unwrap();
                }
                Some(Detour::Revisit(back)) => {
                    wired.network.restore(&saved[t.saturating_sub(back)]).unwrap();
                    wired.step([1; INPUTS]).unwrap();
                    wired.network.restore(&saved[t]).unwrap();
                }
            }
            for (u, expected) in (from..).zip(&straight[from..=t]) {
                prop_assert_eq!(&case.step(&mut wired, u), expected, "step {}", u);
            }
        }
    }

    #[test]
    fn memo_changes_nothing(case in cases()) {
        let memos = Style { memos: true, ..Style::default() };
        let plain = with_effects_only(case.run(Style::default()));
        prop_assert_eq!(with_effects_only(case.run(memos)), plain);
    }

    #[test]
    fn more_reads_change_neither_values_nor_effects(case in cases()) {
        let extra_reads = Style { extra_reads: true, ..Style::default() };
        let plain = with_effects_only(case.run(Style::default()));
        prop_assert_eq!(with_effects_only(case.run(extra_reads)), plain);
    }

    #[test]
    fn the_order_of_definitions_changes_no_value(case in cases(), seed in any::<u64>()) {
        let shuffled = Style { shuffle: Some(seed), ..Style::default() };
        prop_assert_eq!(outputs(case.run(shuffled)), outputs(case.run(Style::default())));
    }

    #[test]
    fn a_start_time_only_shifts_a_closed_generator(case in cases(), start in 1..20) {
        let mut late = Network::new();
        (0..start).for_each(|_| late.step().unwrap());
        let style = Style::default();
        prop_assert_eq!(outputs(case.run_on(late, style)), outputs(case.run(style)));
    }
}
