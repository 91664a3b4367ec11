//! The names of keys, buttons and sticks.

use serde::{Deserialize, Serialize};

/// Calls `$then!` with every key, each beside winit's name for it. Their order shows in `Ord` and in
/// binary serde formats, so new ones go last, as in the other enums of input.
macro_rules! for_each_key {
    ($then:ident) => {
        $then! {
            A KeyA, B KeyB, C KeyC, D KeyD, E KeyE, F KeyF, G KeyG, H KeyH, I KeyI, J KeyJ, K KeyK,
            L KeyL, M KeyM, N KeyN, O KeyO, P KeyP, Q KeyQ, R KeyR, S KeyS, T KeyT, U KeyU, V KeyV,
            W KeyW, X KeyX, Y KeyY, Z KeyZ,
            Digit0 Digit0, Digit1 Digit1, Digit2 Digit2, Digit3 Digit3, Digit4 Digit4,
            Digit5 Digit5, Digit6 Digit6, Digit7 Digit7, Digit8 Digit8, Digit9 Digit9,
            F1 F1, F2 F2, F3 F3, F4 F4, F5 F5, F6 F6, F7 F7, F8 F8, F9 F9, F10 F10, F11 F11, F12 F12,
            Left ArrowLeft, Right ArrowRight, Up ArrowUp, Down ArrowDown,
            Space Space, Enter Enter, Escape Escape, Tab Tab, Backspace Backspace,
            Insert Insert, Delete Delete, Home Home, End End, PageUp PageUp, PageDown PageDown,
            LeftShift ShiftLeft, RightShift ShiftRight, LeftControl ControlLeft,
            RightControl ControlRight, LeftAlt AltLeft, RightAlt AltRight, LeftSuper SuperLeft,
            RightSuper SuperRight, CapsLock CapsLock, Pause Pause,
            Minus Minus, Equal Equal, LeftBracket BracketLeft, RightBracket BracketRight,
            Backslash Backslash, Semicolon Semicolon, Quote Quote, Backquote Backquote,
            Comma Comma, Period Period, Slash Slash,
            Numpad0 Numpad0, Numpad1 Numpad1, Numpad2 Numpad2, Numpad3 Numpad3, Numpad4 Numpad4,
            Numpad5 Numpad5, Numpad6 Numpad6, Numpad7 Numpad7, Numpad8 Numpad8, Numpad9 Numpad9,
            NumpadAdd NumpadAdd, NumpadSubtract NumpadSubtract, NumpadMultiply NumpadMultiply,
            NumpadDivide NumpadDivide, NumpadDecimal NumpadDecimal, NumpadEnter NumpadEnter
        }
    };
}

macro_rules! define_keys {
    ($($key:ident $_winit:ident),*) => {
        /// A key, named for what stands in its place on a US keyboard. `W`, `A`, `S` and `D` are
        /// the same cluster in every layout.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Key {
            $(#[doc = concat!("The ", stringify!($key), " key.")] $key),*
        }
    };
}

for_each_key!(define_keys);

pub(crate) use for_each_key;

/// A button of the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MouseButton {
    /// The main button.
    Left,
    /// The second button.
    Right,
    /// The wheel, pushed in.
    Middle,
    /// The rear thumb button.
    Back,
    /// The front thumb button.
    Forward,
}

/// A gamepad, numbered from 0 in the order of plugging in.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct Pad(pub u8);

/// A button of a gamepad. By itself it means that of the first pad.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PadButton {
    /// The lower face button: A, or cross.
    South,
    /// The right face button: B, or circle.
    East,
    /// The left face button: X, or square.
    West,
    /// The upper face button: Y, or triangle.
    North,
    /// The left shoulder button.
    LeftBumper,
    /// The right shoulder button.
    RightBumper,
    /// The left trigger, pulled most of the way.
    LeftTrigger,
    /// The right trigger, pulled most of the way.
    RightTrigger,
    /// The left stick, pushed in.
    LeftStick,
    /// The right stick, pushed in.
    RightStick,
    /// Select, back or share.
    Select,
    /// Start or options.
    Start,
    /// Up on the direction pad.
    Up,
    /// Down on the direction pad.
    Down,
    /// Left on the direction pad.
    Left,
    /// Right on the direction pad.
    Right,
}

/// One direction of a gamepad's stick, from -1 to 1. Right and up are positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PadAxis {
    /// The left stick, sideways.
    LeftX,
    /// The left stick, up and down.
    LeftY,
    /// The right stick, sideways.
    RightX,
    /// The right stick, up and down.
    RightY,
}

/// Anything that is either down or up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Button {
    /// On the keyboard.
    Key(Key),
    /// On the mouse.
    Mouse(MouseButton),
    /// On a gamepad.
    Pad(Pad, PadButton),
}

impl Button {
    /// The same button, but on `pad` if it is a gamepad's.
    pub(crate) fn on(self, pad: Pad) -> Self {
        match self {
            Self::Pad(_, button) => Self::Pad(pad, button),
            other => other,
        }
    }
}

impl From<Key> for Button {
    fn from(key: Key) -> Self {
        Self::Key(key)
    }
}

impl From<MouseButton> for Button {
    fn from(button: MouseButton) -> Self {
        Self::Mouse(button)
    }
}

impl From<PadButton> for Button {
    fn from(button: PadButton) -> Self {
        Self::Pad(Pad(0), button)
    }
}
