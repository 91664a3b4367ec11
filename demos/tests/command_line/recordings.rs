use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

use crate::process::{demos, folder};
use crate::{Outcome, finish};

fn headless(folder: &Path, arguments: &str) -> Outcome {
    finish(demos(&format!("--headless --log {arguments}")).current_dir(folder))
}

#[test]
fn a_game_replays_in_another_process_with_the_same_log_and_ends_with_its_input() {
    let folder = folder("replayed");
    for game in ["breakout", "siege"] {
        let played = headless(
            &folder,
            &format!("{game} --monkey 1 --seed 2 --ticks 1001 --record {game}.jsonl"),
        );
        let replayed = headless(&folder, &format!("{game} --replay {game}.jsonl"));
        assert_eq!((replayed.code, &*replayed.errors), (Some(0), ""));
        assert_eq!(replayed.out.lines().count(), 1_001);
        assert!(played.out == replayed.out, "{game}");
    }

    let other = headless(&folder, "breakout --replay siege.jsonl");
    assert!(
        other.code == Some(1) && other.errors.contains("line 1: it is of the game `siege`"),
        "{}",
        other.errors
    );
    let before = std::fs::read(folder.join("siege.jsonl")).unwrap();
    let again = headless(&folder, "siege --ticks 5 --record siege.jsonl");
    assert!(
        again.code == Some(1) && again.errors.contains("exists"),
        "{}",
        again.errors
    );
    assert_eq!(std::fs::read(folder.join("siege.jsonl")).unwrap(), before);

    std::fs::write(folder.join("cut.jsonl"), &before[..before.len() - 9]).unwrap();
    let cut = headless(&folder, "siege --replay cut.jsonl");
    assert!(
        cut.code == Some(0) && cut.errors.starts_with("warning: the recording is cut off"),
        "{}",
        cut.errors
    );
}

#[test]
fn a_recording_that_diverges_plays_to_its_end_only_if_unchecked() {
    let folder = folder("unchecked");
    headless(&folder, "siege --seed 1 --ticks 90 --record run.jsonl");
    let text = std::fs::read_to_string(folder.join("run.jsonl")).unwrap();
    let edited = text.replace(
        r#"{"tick":30,"#,
        r#"{"tick":29,"input":[{"press":{"key":"Enter"}}],"#,
    );
    std::fs::write(folder.join("edited.jsonl"), edited).unwrap();

    let checked = headless(&folder, "siege --replay edited.jsonl");
    assert!(
        checked.code == Some(1) && checked.errors.contains("--unchecked"),
        "{}",
        checked.errors
    );
    let unchecked = headless(&folder, "siege --replay edited.jsonl --unchecked");
    assert_eq!(
        (unchecked.code, unchecked.out.lines().count()),
        (Some(0), 90)
    );
}

#[test]
fn a_killed_games_recording_replays_to_within_a_second_of_its_death() {
    let folder = folder("killed");
    let mut command = demos("breakout --headless --log --monkey 3 --record run.jsonl");
    let mut child = command
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    let mut played: Vec<_> = lines.by_ref().take(500).collect();
    child.kill().unwrap();
    child.wait().unwrap();
    played.extend(lines);

    let replayed = headless(&folder, "breakout --replay run.jsonl");
    assert_eq!(replayed.code, Some(0), "{}", replayed.errors);
    assert!(replayed.out.lines().count() + 60 >= played.len());
    assert!(
        replayed
            .out
            .lines()
            .zip(&played)
            .all(|(again, first)| again == first)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_stops_the_recording_and_not_the_game() {
    let outcome = headless(&folder("full"), "--ticks 100 --record /dev/full");
    assert_eq!((outcome.code, outcome.out.lines().count()), (Some(0), 100));
    assert_eq!(
        outcome.errors.matches("the recording has stopped").count(),
        1,
        "{}",
        outcome.errors
    );
}

#[test]
fn the_signal_graph_is_saved_with_its_edges_and_source_lines() {
    let folder = folder("graph");
    assert_eq!(
        headless(&folder, "--ticks 1 --graph signals.dot").code,
        Some(0)
    );
    let graph = std::fs::read_to_string(folder.join("signals.dot")).unwrap();
    assert!(
        graph.starts_with("digraph") && graph.contains("->") && graph.contains("mod.rs:"),
        "{graph}"
    );
}
