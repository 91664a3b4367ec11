//! Runs the traces in `tests/traces/`, or the file that `TIDEWHEEL_TRACES` names.

mod generated;

use std::path::{Path, PathBuf};

use tidewheel_tests::programs::model::Model;
use tidewheel_tests::programs::trace::Trace;

/// Reading and wiring a program recurse as deeply as it nests. Unused stack costs no memory.
fn on_a_large_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(test);
    if let Err(panic) = thread.expect("a thread starts").join() {
        std::panic::resume_unwind(panic);
    }
}

fn from_root(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn read(path: &Path) -> Vec<Trace> {
    let file = path.display();
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{file}: {error}"));
    let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines());
    let parse =
        |(n, line)| Trace::parse(line).unwrap_or_else(|error| panic!("{file}:{n}: {error}"));
    let traces: Vec<_> = lines
        .filter(|(_, line)| !line.trim().is_empty())
        .map(parse)
        .collect();
    assert!(!traces.is_empty(), "{file} holds no trace");
    traces
}

fn bundled() -> Vec<Trace> {
    let files = ["tests/traces/named.jsonl", "tests/traces/random.jsonl"];
    let traces: Vec<_> = files
        .iter()
        .flat_map(|file| read(&from_root(file)))
        .collect();
    assert_eq!(traces.len(), 215);
    traces
}

#[test]
fn every_trace_gives_its_expected_output() {
    on_a_large_stack(|| {
        let named = std::env::var_os("TIDEWHEEL_TRACES").filter(|path| !path.is_empty());
        let traces = named.map_or_else(bundled, |path| read(&from_root(path)));
        let faults: Vec<_> = traces
            .iter()
            .filter_map(|trace| trace.check().err())
            .collect();
        let wrong = faults.len();
        let all = traces.len();
        assert!(
            wrong == 0,
            "{wrong} of {all} traces fail:\n{}",
            faults.join("\n")
        );
        println!("{all} traces agree");
    });
}

#[test]
fn the_model_agrees_with_the_bundled_traces() {
    for trace in bundled() {
        let model = Model::new(&trace.program, &trace.inputs);
        let outputs: Vec<_> = (0..trace.expected.len()).map(|t| model.output(t)).collect();
        assert_eq!(outputs, trace.expected, "{}", trace.name);
    }
}

#[test]
fn a_wrong_value_names_the_case_and_the_step() {
    let line = r#"{"name": "late", "inputs": [[1, 2, 3]], "expected": [7, 1, 9],
        "program": {"let": [["a", ["input", 0]], ["d", ["delay", 7, "a"]]], "out": "d"}}"#;
    let fault = Trace::parse(line).unwrap().check().unwrap_err();
    assert_eq!(fault, "case `late`, step 2: expected 9, got 2");
}

#[test]
fn a_malformed_trace_is_refused_with_its_cause() {
    for (node, cause) in [
        (r#"["input", 1]"#, "is not a node"),
        (r#"["memo", ["-", 1, 2]]"#, "is not an expression"),
        (r#"["memo", "b"]"#, "never defines `b`"),
    ] {
        let program = format!(r#"{{"let": [["a", {node}]], "out": "a"}}"#);
        let line = format!(r#"{{"name":"n","inputs":[[0]],"expected":[0],"program":{program}}}"#);
        let error = Trace::parse(&line).err().expect(cause);
        assert!(error.contains(cause), "{error}");
    }
}
