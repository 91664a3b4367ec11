//! Devices, with the codes and ranges that Linux's drivers give them.

use evdevil::event::{Abs, Key};
use evdevil::{Bus, InputId};

use super::super::description::{Description, Travel};

const BYTE: Travel = Travel(0, 255);
const SIGNED: Travel = Travel(-32_768, 32_767);

pub(super) fn model(keys: impl IntoIterator<Item = u16>, axes: &[Abs]) -> Description {
    Description {
        name: "Test pad".to_owned(),
        id: InputId::new(Bus::USB, 0x1234, 0x5678, 0x0110),
        keys: keys.into_iter().map(Key::from_raw).collect(),
        axes: axes.iter().map(|&axis| (axis, BYTE)).collect(),
        is_motion_sensor: false,
    }
}

impl Description {
    pub(super) fn with(mut self, axes: &[Abs], travel: Travel) -> Self {
        self.axes.extend(axes.iter().map(|&axis| (axis, travel)));
        self
    }

    pub(super) fn with_hat(self) -> Self {
        self.with(&[Abs::HAT0X, Abs::HAT0Y], Travel(-1, 1))
    }

    fn made_by(mut self, vendor: u16) -> Self {
        self.id = InputId::new(Bus::USB, vendor, 1, 1);
        self
    }
}

/// Under `xpad`.
pub(super) fn xbox() -> Description {
    let keys = [0x130, 0x131, 0x133, 0x134, 0x136, 0x137];
    model(keys.into_iter().chain(0x13a..=0x13e), &[Abs::Z, Abs::RZ])
        .with(&[Abs::X, Abs::Y, Abs::RX, Abs::RY], SIGNED)
        .with_hat()
        .made_by(0x045e)
}

/// Under `hid-microsoft`.
pub(super) fn bluetooth_xbox() -> Description {
    model((0x130..=0x13e).chain([Key::KEY_BACK.raw()]), &[])
        .with(&[Abs::X, Abs::Y, Abs::Z, Abs::RZ], Travel(0, 65_535))
        .with(&[Abs::GAS, Abs::BRAKE], Travel(0, 1_023))
        .with_hat()
        .made_by(0x045e)
}

/// The same with its first firmware.
pub(super) fn early_bluetooth_xbox() -> Description {
    model(0x130..=0x139, &[])
        .with(&[Abs::X, Abs::Y, Abs::RX, Abs::RY], Travel(0, 65_535))
        .with(&[Abs::Z, Abs::RZ], Travel(0, 1_023))
        .with_hat()
        .made_by(0x045e)
}

/// A DualShock 4 or a DualSense, under `hid-playstation`.
pub(super) fn playstation() -> Description {
    let keys = [0x130, 0x131, 0x133, 0x134];
    let axes = [Abs::X, Abs::Y, Abs::Z, Abs::RX, Abs::RY, Abs::RZ];
    model(keys.into_iter().chain(0x136..=0x13e), &axes)
        .with_hat()
        .made_by(0x054c)
}

/// Under `hid-sony`.
pub(super) fn playstation_3() -> Description {
    let mut pad = playstation();
    pad.axes.retain(|&axis, _| axis < Abs::HAT0X);
    pad.keys.extend((0x220..=0x223).map(Key::from_raw));
    pad
}

/// Under `hid-nintendo`.
pub(super) fn switch_pro() -> Description {
    let axes = [Abs::X, Abs::Y, Abs::RX, Abs::RY];
    model([0x130, 0x131].into_iter().chain(0x133..=0x13e), &[])
        .with(&axes, Travel(-32_767, 32_767))
        .with_hat()
        .made_by(0x057e)
}

/// Twelve numbered buttons, under `hid-generic`.
pub(super) fn generic() -> Description {
    model(0x120..=0x12b, &[Abs::X, Abs::Y, Abs::Z, Abs::RZ]).with_hat()
}
