use evdevil::event::{Abs, Key};

use super::super::description::{Description, Travel};
use super::desk::{Desk, press, release, stick};
use super::models::{self, model};
use crate::event::PadAxis::*;
use crate::event::PadButton::{self, *};

/// Taps each key, and checks that it works its button and no other.
#[track_caller]
fn assert_keys(model: Description, codes: &[u16], buttons: &[PadButton]) {
    assert_eq!(codes.len(), buttons.len());
    let mut desk = Desk::new("");
    let hand = desk.plug_in(model);
    for (&code, &button) in codes.iter().zip(buttons) {
        hand.key(Key::from_raw(code), true);
        hand.key(Key::from_raw(code), false);
        assert_eq!(desk.poll(), [press(0, button), release(0, button)]);
    }
}

#[test]
fn face_buttons_go_by_their_place_whatever_the_driver_calls_them() {
    let places = [South, East, West, North];
    for (model, codes) in [
        (models::xbox(), [0x130, 0x131, 0x133, 0x134]),
        (models::bluetooth_xbox(), [0x130, 0x131, 0x133, 0x134]),
        (models::early_bluetooth_xbox(), [0x130, 0x131, 0x132, 0x133]),
        (models::playstation(), [0x130, 0x131, 0x134, 0x133]),
        (models::switch_pro(), [0x130, 0x131, 0x134, 0x133]),
        (models::generic(), [0x121, 0x122, 0x120, 0x123]),
    ] {
        assert_keys(model, &codes, &places);
    }
}

#[test]
fn the_other_keys_are_found() {
    let buttons = [
        LeftBumper,
        RightBumper,
        Select,
        Start,
        LeftStick,
        RightStick,
    ];
    let named = [0x136, 0x137, 0x13a, 0x13b, 0x13d, 0x13e];
    assert_keys(models::xbox(), &named, &buttons);
    assert_keys(models::playstation(), &named, &buttons);
    let numbered = [0x124, 0x125, 0x128, 0x129, 0x12a, 0x12b];
    assert_keys(models::generic(), &numbered, &buttons);
    assert_keys(models::bluetooth_xbox(), &[158], &[Select]);
    assert_keys(
        models::switch_pro(),
        &[0x138, 0x139],
        &[LeftTrigger, RightTrigger],
    );
    let arrows = [0x220, 0x221, 0x222, 0x223];
    assert_keys(models::playstation_3(), &arrows, &[Up, Down, Left, Right]);
}

#[test]
fn sticks_reach_1_to_the_right_and_up_and_rest_at_0() {
    for (model, [right_x, right_y], middle) in [
        (models::xbox(), [Abs::RX, Abs::RY], 0),
        (models::bluetooth_xbox(), [Abs::Z, Abs::RZ], 32_768),
        (models::early_bluetooth_xbox(), [Abs::RX, Abs::RY], 32_767),
        (models::playstation(), [Abs::RX, Abs::RY], 128),
        (models::switch_pro(), [Abs::RX, Abs::RY], 0),
        (models::generic(), [Abs::Z, Abs::RZ], 127),
    ] {
        let Travel(least, most) = model.axes[&Abs::X];
        let mut desk = Desk::new("");
        let hand = desk.plug_in(model);
        hand.axis(Abs::HAT0X, 1);
        assert_eq!(desk.poll(), [press(0, Right)]);
        for (from, to, sign) in [
            (Abs::X, LeftX, 1.0),
            (Abs::Y, LeftY, -1.0),
            (right_x, RightX, 1.0),
            (right_y, RightY, -1.0),
        ] {
            for value in [most, least, middle] {
                hand.axis(from, value);
            }
            assert_eq!(desk.poll(), [sign, -sign, 0.0].map(|it| stick(to, it)));
        }
    }
}

#[test]
fn analogue_triggers_go_down_late_and_do_not_chatter() {
    for (model, axis, button) in [
        (models::xbox(), Abs::Z, LeftTrigger),
        (models::playstation(), Abs::RZ, RightTrigger),
        (models::bluetooth_xbox(), Abs::BRAKE, LeftTrigger),
        (models::bluetooth_xbox(), Abs::GAS, RightTrigger),
    ] {
        let Travel(_, most) = model.axes[&axis];
        let mut desk = Desk::new("");
        let hand = desk.plug_in(model);
        hand.key(Key::BTN_TR2, true);
        let pull = |percents: &[i32]| {
            percents
                .iter()
                .for_each(|it| hand.axis(axis, most * it / 100))
        };
        pull(&[0, 50, 72]);
        assert_eq!(desk.poll(), []);
        pull(&[78, 68, 78, 100]);
        assert_eq!(desk.poll(), [press(0, button)]);
        pull(&[60, 72, 0]);
        assert_eq!(desk.poll(), [release(0, button)]);
    }
}

#[test]
fn a_hat_that_jumps_to_the_other_side_lets_go_of_the_first() {
    let mut desk = Desk::new("");
    let hand = desk.plug_in(models::xbox());
    hand.axis(Abs::HAT0Y, -1);
    hand.axis(Abs::HAT0X, -1);
    assert_eq!(desk.poll(), [press(0, Up), press(0, Left)]);
    hand.axis(Abs::HAT0Y, 1);
    assert_eq!(desk.poll(), [release(0, Up), press(0, Down)]);
}

#[test]
fn keyboards_pointers_and_motion_sensors_are_not_gamepads() {
    let plane = [Abs::X, Abs::Y];
    let sensor = Description {
        is_motion_sensor: true,
        ..models::playstation()
    };
    for (name, device) in [
        ("keyboard", model(1..=248, &[])),
        (
            "keyboard with stray axes",
            model((1..=248).chain([0x120]), &plane),
        ),
        ("mouse", model(0x110..=0x12f, &[])),
        ("virtual machine's pointer", model(0x110..=0x112, &plane)),
        ("touchpad", model([0x110, 0x145, 0x14a], &plane)),
        ("tablet's buttons", model([0x100, 0x130, 0x14b], &plane)),
        (
            "remapper with every key",
            model(1..=0x2ff, &plane).with_hat(),
        ),
        (
            "laptop's accelerometer",
            model([], &[Abs::X, Abs::Y, Abs::Z]),
        ),
        ("pad's motion sensor", sensor),
    ] {
        assert!(!device.is_gamepad(), "{name}");
    }
    let mut with_profiles = models::bluetooth_xbox();
    with_profiles.keys.extend((1..=248).map(Key::from_raw));
    assert!(with_profiles.is_gamepad());
}
