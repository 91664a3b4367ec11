//! What an input device says of itself, and whether that makes it a gamepad.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::ops::RangeInclusive;

use evdevil::event::{Abs, Key};
use evdevil::{Evdev, InputId, InputProp};

/// The buttons of joysticks, and after them those of gamepads.
const PAD_KEYS: RangeInclusive<Key> = Key::BTN_JOYSTICK..=Key::BTN_THUMBR;
/// Only mice, touchpads and drawing tablets have these.
const POINTER_KEYS: [Key; 4] = [
    Key::BTN_LEFT,
    Key::BTN_TOUCH,
    Key::BTN_TOOL_PEN,
    Key::BTN_STYLUS,
];

/// The least and the greatest value of an axis.
#[derive(Clone, Copy)]
pub(super) struct Travel(pub(super) i32, pub(super) i32);

impl Travel {
    /// From -1 to 1. Where the middle lies between two values, as in 0 to 255, both are 0.
    pub(super) fn tilt(self, value: i32) -> f32 {
        let least = f64::from(self.0);
        let half = (f64::from(self.1) - least) / 2.0;
        let offset = f64::from(value) - least - half;
        let tilt = match half {
            ..=0.0 => 0.0,
            ..1.0 => offset / half,
            _ => offset.trunc() / half.trunc(),
        };
        tilt.clamp(-1.0, 1.0) as f32
    }
}

#[derive(Clone)]
pub(super) struct Description {
    pub(super) name: String,
    pub(super) id: InputId,
    pub(super) keys: BTreeSet<Key>,
    pub(super) axes: BTreeMap<Abs, Travel>,
    pub(super) is_motion_sensor: bool,
}

impl Description {
    pub(super) fn of(device: &Evdev) -> io::Result<Self> {
        let mut axes = BTreeMap::new();
        for axis in device.supported_abs_axes()? {
            let info = device.abs_info(axis)?;
            axes.insert(axis, Travel(info.minimum(), info.maximum()));
        }
        Ok(Self {
            name: device.name().unwrap_or_default(),
            id: device.input_id()?,
            keys: device.supported_keys()?.into_iter().collect(),
            axes,
            is_motion_sensor: device.props()?.contains(InputProp::ACCELEROMETER),
        })
    }

    pub(super) fn has_key(&self, key: Key) -> bool {
        self.keys.contains(&key)
    }

    pub(super) fn has_axis(&self, axis: Abs) -> bool {
        self.axes.contains_key(&axis)
    }

    pub(super) fn is_gamepad(&self) -> bool {
        let has_buttons = self.keys.range(PAD_KEYS).next().is_some();
        let has_directions = self.axes.len() >= 2 || self.has_key(Key::BTN_DPAD_UP);
        let is_pointer = POINTER_KEYS.into_iter().any(|key| self.has_key(key));
        // Some wireless pads claim a keyboard's keys too, for their profiles.
        let is_full_pad = self.has_key(Key::BTN_SOUTH) && self.has_axis(Abs::HAT0X);
        let is_keyboard = self.has_key(Key::KEY_A) && !is_full_pad;
        has_buttons && has_directions && !is_pointer && !is_keyboard && !self.is_motion_sensor
    }
}
