use evdevil::event::{Abs, Key};

use super::super::description::Travel;
use super::desk::{Desk, press, release, stick};
use super::models;
use crate::event::PadAxis::*;
use crate::event::PadButton::*;

#[test]
fn an_unplugged_pad_lets_go_and_leaves_its_number_to_the_next() {
    let mut desk = Desk::new("");
    let first = desk.plug_in(models::xbox());
    let second = desk.plug_in(models::playstation());
    first.key(Key::BTN_SOUTH, true);
    first.axis(Abs::X, 32_767);
    desk.poll();
    first.unplug();
    assert_eq!(desk.poll(), [release(0, South), stick(LeftX, 0.0)]);

    let third = desk.plug_in(models::switch_pro());
    second.key(Key::BTN_EAST, true);
    third.key(Key::BTN_START, true);
    assert_eq!(desk.poll(), [press(0, Start), press(1, East)]);
}

#[test]
fn what_may_be_no_pad_takes_no_number_until_a_button_is_pressed() {
    let mut desk = Desk::new("");
    let lamp = desk.plug_in(models::generic());
    let cheap = desk.plug_in(models::generic());
    lamp.axis(Abs::X, 0);
    cheap.axis(Abs::X, 255);
    assert_eq!(desk.poll(), []);
    cheap.key(Key::BTN_THUMB, true);
    assert_eq!(desk.poll(), [press(0, South), stick(LeftX, 1.0)]);
}

#[test]
fn after_events_are_dropped_the_state_is_read_anew_and_the_next_event_counts() {
    let mut desk = Desk::new("");
    let hand = desk.plug_in(models::xbox());
    hand.key(Key::BTN_SOUTH, true);
    desk.poll();
    hand.key(Key::BTN_SOUTH, false);
    hand.key(Key::BTN_EAST, true);
    hand.axis(Abs::Y, -32_768);
    hand.overflow();
    hand.axis(Abs::X, 32_767);
    let now = [
        release(0, South),
        press(0, East),
        stick(LeftX, 1.0),
        stick(LeftY, 1.0),
    ];
    assert_eq!(desk.poll(), now);
    hand.key(Key::BTN_EAST, false);
    assert_eq!(desk.poll(), [release(0, East)]);
}

#[test]
fn every_tap_of_a_long_frame_arrives() {
    let mut desk = Desk::new("");
    let hand = desk.plug_in(models::xbox());
    for turn in 0..100 {
        hand.key(Key::BTN_SOUTH, turn % 2 == 0);
    }
    assert_eq!(desk.poll().len(), 100);
}

#[test]
fn a_trembling_stick_says_nothing_but_one_that_creeps_home_gets_there() {
    let mut desk = Desk::new("");
    let hand = desk.plug_in(models::xbox());
    hand.axis(Abs::X, 500);
    assert_eq!(desk.poll().len(), 1);
    hand.axis(Abs::X, 600);
    hand.axis(Abs::X, 300);
    assert_eq!(desk.poll(), []);
    hand.axis(Abs::X, 0);
    assert_eq!(desk.poll(), [stick(LeftX, 0.0)]);
}

#[test]
fn any_range_gives_a_tilt_from_minus_1_to_1() {
    assert_eq!(Travel(0, 0).tilt(5), 0.0);
    assert_eq!(Travel(9, -9).tilt(5), 0.0);
    assert_eq!(Travel(0, 1).tilt(1), 1.0);
    assert_eq!(Travel(0, 255).tilt(-1_000), -1.0);
    assert_eq!(Travel(i32::MIN, i32::MAX).tilt(i32::MAX), 1.0);
}
