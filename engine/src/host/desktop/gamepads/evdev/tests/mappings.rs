use evdevil::event::{Abs, Key};
use evdevil::{Bus, InputId};

use super::super::description::{Description, Travel};
use super::super::sdl::Database;
use super::desk::{Desk, press, stick};
use super::models::{self, model};
use crate::event::Input;
use crate::event::PadAxis::*;
use crate::event::PadButton::*;

/// That of the model `generic`.
const GUID: &str = "03000000341200007856000010010000";

/// What a pad's first key does.
fn first_key(model: Description, mappings: &str) -> Vec<Input> {
    let key = *model.keys.first().unwrap();
    let mut desk = Desk::new(mappings);
    desk.plug_in(model).key(key, true);
    desk.poll()
}

#[test]
fn controls_are_counted_as_sdl_counts_them() {
    let line = format!("{GUID},Pad,a:b1,back:b2,dpleft:h0.8,righty:a2,guide:b0,x:b40,y:,");
    let pad = model([158, 0x120, 0x2c0], &[Abs::X, Abs::Y]).with_hat();
    let mut desk = Desk::new(&line);
    let hand = desk.plug_in(pad.with(&[Abs::MISC], Travel(0, 255)));
    hand.key(Key::BTN_TRIGGER_HAPPY1, true);
    hand.key(Key::KEY_BACK, true);
    hand.key(Key::BTN_JOYSTICK, true);
    hand.axis(Abs::HAT0X, -1);
    hand.axis(Abs::MISC, 0);
    let expected = [
        press(0, South),
        press(0, Select),
        press(0, Left),
        stick(RightY, 1.0),
    ];
    assert_eq!(desk.poll(), expected);
}

#[test]
fn axes_can_be_halved_reversed_and_made_of_buttons() {
    let line = format!("{GUID},Pad,dpup:-a1,lefttrigger:+a2,leftx:a0~,-righty:b0,+righty:b1");
    let mut desk = Desk::new(&line);
    let hand = desk.plug_in(models::generic());
    hand.axis(Abs::X, 0);
    assert_eq!(desk.poll(), [stick(LeftX, 1.0)]);
    hand.axis(Abs::Y, 255);
    hand.axis(Abs::Z, 200);
    assert_eq!(desk.poll(), []);
    hand.axis(Abs::Y, 0);
    hand.axis(Abs::Z, 255);
    assert_eq!(desk.poll(), [press(0, Up), press(0, LeftTrigger)]);
    hand.key(Key::BTN_TRIGGER, true);
    hand.key(Key::BTN_THUMB, true);
    hand.key(Key::BTN_TRIGGER, false);
    assert_eq!(desk.poll(), [1.0, 0.0, -1.0].map(|it| stick(RightY, it)));
}

#[test]
fn the_last_line_for_this_pad_and_system_counts() {
    let lines = "# A comment, with commas, here\n\
        03000000341200007856000010010000,Earlier,a:b0,platform:Linux,\n\
        0300beef341200007856000010010000,With a checksum,start:b0,platform:Linux,\r\n\
        03000000341200007856000010010000,Elsewhere,b:b0,platform:Windows,\n\
        03000000341200007856000011010000,Another version,y:b0,\n\
        03000000341200007956000010010000,Another product,back:b0,";
    assert_eq!(first_key(models::generic(), lines), [press(0, Start)]);
}

#[test]
fn a_line_for_another_version_only_replaces_a_guess() {
    let line = "03000000341200007856000099090000,Pad,start:b0";
    assert_eq!(first_key(models::generic(), line), [press(0, Start)]);
    let named = Description {
        id: models::generic().id,
        ..models::xbox()
    };
    assert_eq!(first_key(named, line), [press(0, South)]);
}

#[test]
fn a_pad_with_no_vendor_is_known_by_its_name() {
    let nameless = Description {
        id: InputId::new(Bus::BLUETOOTH, 0, 0, 0),
        ..models::generic()
    };
    let line = "05000000546573742070616400000000,Pad,start:b0";
    assert_eq!(first_key(nameless, line), [press(0, Start)]);
}

#[test]
fn a_bad_element_is_named_and_the_pad_works_without_its_line() {
    for bad in [
        "a",
        "a:b",
        "a:é",
        "a:b-1",
        "dpup:h0",
        "dpup:h0.3",
        "leftx:+",
    ] {
        let line = format!("{GUID},Pad,start:b0,{bad}");
        let parsed = Database(line.clone()).mapping(&models::generic()).unwrap();
        assert!(
            parsed
                .unwrap_err()
                .to_string()
                .starts_with(&format!("`{bad}`"))
        );
        assert_eq!(first_key(models::generic(), &line), [press(0, West)]);
    }
}
