//! From the system's gamepads to a game's input.

#[cfg(target_os = "linux")]
mod evdev;
#[cfg(not(target_os = "linux"))]
mod gilrs;

#[cfg(target_os = "linux")]
pub(in crate::host) use self::evdev::Gamepads;
#[cfg(not(target_os = "linux"))]
pub(in crate::host) use self::gilrs::Gamepads;
