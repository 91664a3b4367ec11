//! Random programs, on a network and on the model.

use std::collections::HashMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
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
    prop_oneof![4 => cases_of(random::program(3)), 1 => cases_of(random::crowded_program())]
}

fn cases_of(programs: impl Strategy<Value = Program>) -> impl Strategy<Value = Case> {
    (programs, random::inputs(12)).prop_map(|(program, inputs)| Case { program, inputs })
}

/// The written order, or a shuffled one, in which most nodes read ahead.
fn orders() -> impl Strategy<Value = Style> {
    any::<(Option<u64>, bool)>().prop_map(|(shuffle, driven)| Style {
        shuffle,
        driven,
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

    /// Compares outputs, effects and writes, after a restore in the middle.
    fn check_against_model(&self, style: Style) -> Result<(), TestCaseError> {
        let model = self.model();
        let mut wired = self.wire(Network::new(), style);
        for t in self.steps() {
            if t == self.steps().end / 2 {
                let saved = wired.network.checkpoint();
                wired.step([1; INPUTS]).unwrap();
                wired.network.restore(&saved).unwrap();
            }
            let report = self.step(&mut wired, t);
            let mut effects = Vec::new();
            let mut writes = Vec::new();
            for entry in report.log {
                match entry {
                    Entry::Effect(life, name, value) => effects.push((life, name, value)),
                    Entry::Written(life, name, value, _) => writes.push((life, name, value)),
                    _ => {}
                }
            }
            prop_assert_eq!(report.output, model.output(t), "step {}", t);
            prop_assert_eq!(sorted(effects), sorted(model.effects(t)), "step {}", t);
            prop_assert_eq!(sorted(writes), sorted(model.writes(t)), "step {}", t);
        }
        Ok(())
    }
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items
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
    fn each_effect_and_driver_acts_once_a_step_while_alive_and_never_after(case in cases(), style in orders()) {
        case.check_against_model(style)?;
    }

    #[test]
    fn running_by_columns_changes_no_order(case in cases_of(random::crowded_program()), style in orders()) {
        let in_turn = Style { in_turn: true, ..style };
        prop_assert_eq!(case.run(style), case.run(in_turn));
    }

    #[test]
    fn drivers_write_in_the_order_in_which_they_were_made(case in cases(), style in orders()) {
        let mut ages = HashMap::new();
        for report in case.run(style) {
            let mut writers = Vec::new();
            for entry in report.log {
                match entry {
                    Entry::Drives(life, name) => _ = ages.insert((life, name), ages.len()),
                    Entry::Written(life, name, ..) => writers.push(ages[&(life, name)]),
                    _ => {}
                }
            }
            prop_assert!(writers.is_sorted(), "{:?}", writers);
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

#[test]
#[ignore = "it takes many minutes"]
fn soak_a_million_programs_agree_with_the_model() {
    let mut runner = TestRunner::new(Config {
        cases: 1_000_000,
        ..super::seeded()
    });
    let check = |(case, style): (Case, _)| case.check_against_model(style);
    runner.run(&(cases(), orders()), check).unwrap();
}
