use std::net::UdpSocket;

use serde_json::Value;

use crate::finish;
use crate::process::{Line, demos, folder};

#[test]
fn two_duel_processes_agree_on_every_tick_of_random_play_and_a_recording_of_it_replays() {
    let folder = folder("duel");
    let free = [0, 1].map(|_| UdpSocket::bind("127.0.0.1:0").unwrap());
    let addresses = free.map(|socket| socket.local_addr().unwrap());
    let machines = [0, 1].map(|me| {
        let mut command = demos(&format!(
            "duel --headless --log --ticks 1800 --monkey {me} --size {}00x300 --record {me}.jsonl \
             --player {me} --listen {} --peer {}",
            me + 4,
            addresses[me],
            addresses[1 - me]
        ));
        command.current_dir(&folder);
        std::thread::spawn(move || finish(&mut command))
    });
    let [first, second] = machines.map(|machine| machine.join().unwrap());
    assert_eq!(
        (first.code, second.code),
        (Some(0), Some(0)),
        "{}{}",
        first.errors,
        second.errors
    );
    assert!(first.out == second.out, "{}{}", first.errors, second.errors);

    let log: Vec<Line<Value>> = first
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(log.iter().map(|line| line.tick).eq(1..=1_800));
    assert!(
        log.iter()
            .any(|line| line.watch["scores"] != log[0].watch["scores"])
    );
    let replayed = finish(demos("duel --headless --log --replay 1.jsonl").current_dir(&folder));
    assert!(replayed.out == first.out, "{}", replayed.errors);
}

#[test]
fn two_of_three_processes_play_on_and_agree_when_the_first_quits() {
    let free = [0, 1, 2].map(|_| UdpSocket::bind("127.0.0.1:0").unwrap());
    let addresses = free.map(|socket| socket.local_addr().unwrap());
    let machines = [(0, 100), (1, 300), (2, 300)].map(|(me, ticks)| {
        let mut command = demos(&format!(
            "duel --headless --log --ticks {ticks} --monkey {me} --player {me} --listen {}",
            addresses[me]
        ));
        for other in addresses.iter().filter(|it| **it != addresses[me]) {
            command.args(["--peer", &other.to_string()]);
        }
        std::thread::spawn(move || finish(&mut command))
    });
    let [_, second, third] = machines.map(|machine| machine.join().unwrap());
    for survivor in [&second, &third] {
        let errors = &survivor.errors;
        assert_eq!(survivor.code, Some(0), "{errors}");
        assert_eq!(errors.matches("has left").count(), 1, "{errors}");
        assert!(errors.contains("player 0 has left"), "{errors}");
        assert_eq!(survivor.out.lines().count(), 300);
    }
    assert!(second.out == third.out);
}

#[test]
fn a_taken_port_or_a_missing_player_gets_its_cause_and_the_remedy() {
    let taken = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = taken.local_addr().unwrap();
    for (arguments, remedy) in [
        (format!("--player 0 --listen {address}"), "a free port"),
        ("--player 2 --listen 127.0.0.1:0".to_owned(), "from 0"),
        ("--player 0 --listen 7000".to_owned(), "127.0.0.1:7000"),
        ("--listen 127.0.0.1:0".to_owned(), "--player"),
    ] {
        let outcome = finish(&mut demos(&format!(
            "duel --headless --peer {address} {arguments}"
        )));
        assert!(
            outcome.code > Some(0) && outcome.errors.contains(remedy),
            "{}",
            outcome.errors
        );
    }
}
