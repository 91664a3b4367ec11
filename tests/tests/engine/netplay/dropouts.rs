//! Players who drop out of a game that has begun.

use std::cell::Cell;
use std::rc::Rc;

use tidewheel::prelude::*;

use super::table::{Machine, SECOND, Table, tapping};

fn in_mid_game(players: u8) -> Table {
    let mut table = Table::new(players);
    table.play_on(&[0]);
    table
}

#[test]
fn the_survivors_keep_the_ticks_that_only_one_of_them_had_confirmed() {
    let mut table = in_mid_game(4);
    table.cut(0, 1);
    table.cut(0, 2);
    table.play(SECOND);
    table.stop(0);
    let confirmed = |player| table.machine(player).confirmed.len() as u64;
    let furthest = confirmed(3);
    assert!(furthest > confirmed(1) + 8);
    table.assert_survivors(&[1, 2, 3]);
    assert_eq!(table.machine(1).leavers(), [(0, furthest + 1)]);
}

#[test]
fn a_second_player_may_drop_out_at_any_moment_of_the_agreement_on_the_first() {
    // The first is dropped 5 seconds after the cut. Only the second has the last of its input, and
    // passes that on to neither survivor, or one, or both.
    for wait in (5 * SECOND - 14..5 * SECOND + 18).step_by(4) {
        let mut table = in_mid_game(4);
        table.cut(3, 0);
        table.cut(3, 1);
        table.play(8);
        table.stop(3);
        table.play(wait - 8);
        table.cut(2, 0);
        table.play(12);
        table.stop(2);
        table.assert_survivors(&[0, 1]);
    }
}

#[test]
fn the_last_player_plays_on_alone() {
    let mut table = in_mid_game(3);
    table.stop(0);
    table.stop(2);
    table.assert_survivors(&[1]);
}

#[test]
fn a_cut_between_two_machines_costs_only_the_higher_number() {
    for cuts in [&[(1, 2)][..], &[(2, 1)], &[(1, 2), (2, 1)]] {
        let mut table = in_mid_game(4);
        for &(from, to) in cuts {
            table.cut(from, to);
        }
        table.assert_survivors(&[0, 1, 3]);
        table.assert_survivors(&[2]);
    }
}

#[test]
fn a_machine_that_is_dropped_does_not_mislead_one_that_has_yet_to_hear_of_it() {
    let mut table = in_mid_game(4);
    table.cut(2, 0);
    table.play(5 * SECOND - 10);
    table.cut(0, 3);
    table.cut(1, 3);
    table.play(SECOND / 2);
    table.mend(0, 3);
    table.mend(1, 3);
    table.assert_survivors(&[0, 1, 3]);
}

#[test]
fn a_machine_that_hears_few_others_is_dropped_in_their_place() {
    let mut table = in_mid_game(4);
    table.cut(1, 0);
    table.cut(2, 0);
    table.assert_survivors(&[1, 2, 3]);
    table.assert_survivors(&[0]);
}

#[test]
fn both_halves_of_a_split_network_play_on() {
    let mut table = in_mid_game(4);
    for (from, to) in [(0, 1), (0, 3), (2, 1), (2, 3)] {
        table.cut(from, to);
        table.cut(to, from);
    }
    table.assert_survivors(&[0, 2]);
    table.assert_survivors(&[1, 3]);
}

#[test]
fn a_stall_of_four_seconds_is_forgiven() {
    let mut table = in_mid_game(3);
    table.stop(1);
    table.play(4 * SECOND);
    table.resume(1);
    table.assert_survivors(&[0, 1, 2]);
}

#[test]
fn a_machine_whose_links_mend_one_by_one_at_the_timeout_drops_nobody() {
    let mut table = in_mid_game(3);
    table.cut(1, 0);
    table.cut(2, 0);
    table.play(5 * SECOND - 20);
    table.mend(2, 0);
    table.play(30);
    table.mend(1, 0);
    table.assert_survivors(&[0, 1, 2]);
}

#[test]
fn nobody_is_dropped_when_all_stall_together() {
    let mut table = in_mid_game(3);
    for _ in 0..5 {
        table.wire.borrow_mut().now += 60 * SECOND;
        table.play(10);
    }
    table.assert_survivors(&[0, 1, 2]);
}

#[test]
fn a_machine_that_comes_back_too_late_plays_alone_and_harms_nobody() {
    let mut table = in_mid_game(3);
    table.stop(0);
    table.play(7 * SECOND);
    table.resume(0);
    table.assert_survivors(&[0]);
    table.assert_survivors(&[1, 2]);
}

#[test]
fn a_machine_that_starts_again_is_not_taken_for_the_one_that_left() {
    let mut table = in_mid_game(3);
    table.machines[1] = Machine::new(tapping(3), 1, 3, &table.wire);
    table.assert_survivors(&[0, 2]);
    table.assert_survivors(&[1]);
}

#[test]
fn a_survivor_loses_no_tap_and_lets_go_of_no_key() -> tidewheel::Result<()> {
    let mut table = Table::new(3);
    let taps = Rc::new(Cell::new(0));
    let to_tap = taps.clone();
    table.machines[0].hands = Box::new(|_| vec![Input::press(Key::Space)]);
    table.machines[1].hands = Box::new(move |_| {
        let tap = [Input::press(Key::Space), Input::release(Key::Space)];
        (0..to_tap.take()).flat_map(|_| tap.clone()).collect()
    });
    table.play_on(&[0]);
    table.stop(2);
    taps.set(10);
    table.assert_survivors(&[0, 1]);
    assert_eq!(table.machine(0).game.watched::<u32>("taps 0")?, 1);
    assert_eq!(table.machine(0).game.watched::<u32>("taps 1")?, 10);
    Ok(())
}
