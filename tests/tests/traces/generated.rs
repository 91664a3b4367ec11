//! Traces far deeper and longer than the bundled ones.

use tidewheel_tests::programs::model::Model;
use tidewheel_tests::programs::trace::Trace;

use crate::{bundled, on_a_large_stack};

/// Checks a program of one input, which is always 1, against outputs known in closed form.
fn check(program: String, steps: u32, expected: fn(u32) -> u32) {
    on_a_large_stack(move || {
        let expected: Vec<_> = (0..steps).map(|t| expected(t) % 1009).collect();
        let ones = vec![1; steps as usize];
        let line = format!(
            r#"{{"name":"deep","inputs":[{ones:?}],"program":{program},"expected":{expected:?}}}"#
        );
        assert_eq!(Trace::parse(&line).unwrap().check(), Ok(()));
    });
}

/// `depth` blocks around a counter. In `opening` and `closing`, `#` stands for the level.
fn nested(depth: usize, opening: &str, closing: &str) -> String {
    let at = |text: &str, level: usize| text.replace('#', &level.to_string());
    let before: String = (0..depth).map(|level| at(opening, level)).collect();
    let after: String = (0..depth).rev().map(|level| at(closing, level)).collect();
    format!(r#"{before}{{"let":[["count",["stateful",0,1]]],"out":"count"}}{after}"#)
}

#[test]
fn generators_nest_five_thousand_deep() {
    let program = nested(
        5_000,
        r##"{"let":[["g#",["generator","##,
        r##"]]],"out":["+","g#",1]}"##,
    );
    check(program, 10, |_| 5_000);
}

#[test]
fn switches_nest_five_thousand_deep() {
    let opening = r##"{"let":[["once#",["delay",1,0]],["s#",["switch","once#","##;
    check(
        nested(5_000, opening, r##"]]],"out":["+","s#",1]}"##),
        50,
        |t| 5_000 + t,
    );
}

#[test]
fn collections_nest_five_thousand_deep() {
    let opening = r##"{"let":[["once#",["delay",1,0]],["c#",["collection","once#","##;
    check(
        nested(5_000, opening, r##"]]],"out":"c#","alive":1}"##),
        50,
        |t| 5_000 + t,
    );
}

#[test]
fn snapshots_of_generators_nest_five_thousand_deep() {
    let closing = r##"]],["k#",["snapshot","g#"]]],"out":["+","k#",1]}"##;
    check(
        nested(5_000, r##"{"let":[["g#",["generator","##, closing),
        5,
        |_| 5_000,
    );
}

#[test]
fn an_expression_nests_twenty_thousand_deep() {
    let sum = format!(
        r#"{}"a"{}"#,
        r#"["+","a","#.repeat(20_000),
        "]".repeat(20_000)
    );
    check(
        format!(r#"{{"let":[["a",["input",0]]],"out":{sum}}}"#),
        20,
        |_| 20_001,
    );
}

#[test]
fn a_collection_runs_for_a_hundred_thousand_steps() {
    let member = r#"{"let":[["age",["stateful",0,1]]],"out":"age","alive":["<","age",2]}"#;
    let lets =
        format!(r#"["a",["input",0]],["t",["stateful",0,1]],["c",["collection","a",{member}]]"#);
    let program = format!(r#"{{"let":[{lets}],"out":["+","c","t"]}}"#);
    check(program, 100_000, |t| if t == 0 { 1 } else { 15 + t });
}

#[test]
fn the_bundled_programs_agree_with_the_model_on_longer_inputs() {
    on_a_large_stack(|| {
        const STEPS: usize = 80;
        for mut trace in bundled() {
            for input in &mut trace.inputs {
                *input = input.iter().rev().copied().cycle().take(STEPS).collect();
            }
            let model = Model::new(&trace.program, &trace.inputs);
            trace.expected = (0..STEPS).map(|t| model.output(t)).collect();
            assert_eq!(trace.check(), Ok(()));
        }
    });
}
