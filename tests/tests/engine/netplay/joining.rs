//! Players who come late, or never.

use super::table::{SECOND, Table, peer};

#[test]
fn a_player_who_never_joins_has_left_at_the_first_tick() {
    let mut table = Table::new(3);
    table.stop(0);
    table.assert_survivors(&[1, 2]);
    assert_eq!(table.machine(1).leavers(), [(0, 1)]);
}

#[test]
fn a_player_may_drop_out_at_any_turn_of_the_handshake() {
    for turns in 1..16 {
        let mut table = Table::new(3);
        table.play(turns);
        table.stop(1);
        table.assert_survivors(&[0, 2]);
    }
}

#[test]
fn the_first_player_waits_for_ever_and_each_newcomer_renews_the_wait() {
    let mut table = Table::new(4);
    for player in 1..4 {
        table.stop(player);
    }
    table.play(30 * SECOND);
    for player in 1..3 {
        table.resume(player);
        table.play(9 * SECOND);
    }
    assert!(!table.machine(0).peer.is_playing());
    table.resume(3);
    table.assert_survivors(&[0, 1, 2, 3]);
    assert!(table.machine(0).peer.is_playing());
}

#[test]
fn a_player_whose_company_quits_waits_afresh_and_then_plays_alone() {
    let mut table = Table::new(3);
    table.stop(2);
    table.play(SECOND);
    table.stop(1);
    table.play(13 * SECOND);
    assert!(!table.machine(0).peer.is_playing());
    table.assert_survivors(&[0]);
}

#[test]
fn by_default_the_wait_for_a_player_is_endless() {
    let mut table = Table::new(3);
    for (local, machine) in (0..).zip(&mut table.machines) {
        machine.peer = peer(&machine.game, local, 3, &table.wire);
    }
    table.stop(2);
    table.play(30 * SECOND);
    table.resume(2);
    table.assert_survivors(&[0, 1, 2]);
}

#[test]
fn a_player_who_comes_after_the_game_has_begun_plays_alone() {
    let mut table = Table::new(4);
    table.stop(2);
    table.stop(3);
    table.play_on(&[0]);
    table.resume(3);
    table.assert_survivors(&[3]);
    table.assert_survivors(&[0, 1]);
}
