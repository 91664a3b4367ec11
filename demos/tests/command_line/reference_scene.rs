use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::finish;
use crate::process::{Line, Physics, demos};

/// When Bullet 3.24 resets the brick, in seconds.
const BULLET: [f64; 10] = [
    1.617, 2.283, 2.800, 3.233, 3.617, 3.967, 4.283, 4.583, 4.867, 5.133,
];

fn log(ticks: u64) -> Vec<Line<Physics>> {
    let outcome = finish(&mut demos(&format!(
        "physics --headless --ticks {ticks} --log"
    )));
    assert_eq!((outcome.code, &*outcome.errors), (Some(0), ""));
    let lines = outcome.out.lines();
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn the_brick_keeps_bullets_times_for_good_and_the_doll_comes_to_rest() {
    let log = log(100_000);
    assert!(log.iter().map(|line| line.tick).eq(1..=100_000));
    assert_eq!(log[0].time, 0.01667);

    let rises = log
        .windows(2)
        .filter(|pair| pair[1].watch.brick_resets > pair[0].watch.brick_resets);
    let resets: Vec<f64> = rises.map(|pair| pair[1].time).collect();
    for (ours, bullets) in resets.iter().zip(BULLET) {
        assert!((ours - bullets).abs() <= 0.09, "{ours} against {bullets}");
    }
    // Even at its top speed of 60 the brick takes 13/60 s to fall.
    assert!(
        resets.windows(2).all(|pair| pair[1] - pair[0] > 0.2),
        "a reset was doubled"
    );
    assert!(
        resets[resets.len() - 1] > log[99_999].time - 0.3,
        "the brick has stopped"
    );

    let head = log[99_999].watch.head;
    assert!(head[1] < 2.5, "{head:?}");
    assert!(log[1_200..].iter().all(|line| line.watch.head == head));
}

#[test]
fn a_second_process_gives_the_same_hash_at_every_tick() {
    let first = log(3_000);
    assert_eq!(first, log(3_000));
    assert!(first.windows(2).all(|pair| pair[0].hash != pair[1].hash));
}

#[test]
fn an_endless_run_stops_quietly_once_nobody_reads_its_log() {
    let mut command = demos("--headless --log");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert!(first.unwrap().unwrap().starts_with(r#"{"tick":1,"#));
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
