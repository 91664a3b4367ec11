//! One thing that happened outside the game.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::button::{Button, Pad, PadAxis};
use super::news::{LoadNews, StoredValue};
use crate::error::{Error, Result};

/// The longest side of a frame, in pixels.
pub(crate) const MAX_SIDE: u32 = 16_384;

/// One of the people playing, numbered from 0. Each has the gamepad of the same number.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct Player(pub u8);

/// A finger on the screen. It has the lowest number that was free when it came down.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct Finger(pub u8);

/// How a player's machine stands to this one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Link {
    /// They are playing, here or across the network.
    #[default]
    Present,
    /// They have closed the game, or cannot be reached.
    Left,
    /// Their game no longer agrees with this one.
    Diverged,
}

/// One thing that happened outside the game. Tests make these as a window would.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Input {
    /// A key or button went down.
    Press(Button),
    /// A key or button went up.
    Release(Button),
    /// The pointer moved to `[x, y]`, in pixels from the window's top left corner.
    Pointer([f32; 2]),
    /// The mouse moved by `[x, y]` while the pointer was captured.
    Motion([f32; 2]),
    /// The wheel turned by so many notches, positive away from the user.
    Wheel(f32),
    /// A gamepad's stick moved.
    Stick(Pad, PadAxis, f32),
    /// A player's named action took a value, which adds to that of its bindings.
    Action(Player, String, f32),
    /// The window took the size `[width, height]`, in pixels. A minimised window's 0×0 is ignored.
    Size([u32; 2]),
    /// The window moved to a screen with so many pixels to a point.
    Scale(f32),
    /// The window gained or lost the keyboard. Losing it releases every key and mouse button.
    Focus(bool),
    /// A player across the network left, or diverged.
    Link(Player, Link),
    /// The program that hosts the game sent it a value.
    Message(Message),
    /// A finger came down on, or moved to, `[x, y]`, in pixels from the window's top left corner.
    Touch(Finger, [f32; 2]),
    /// A finger left the screen.
    Lift(Finger),
    /// The player, and not the game, took the window into or out of full screen.
    Fullscreen(bool),
    /// An earlier run stored this value, which the tick asks for. The engine makes these.
    Stored(Box<StoredValue>),
    /// Saving has begun to fail for this cause, or with `None` works again.
    SaveFailure(Option<String>),
    /// An asset has loaded further, has arrived or has failed. The engine makes these.
    Load(Box<LoadNews>),
}

impl Input {
    /// A key or button goes down.
    pub fn press(button: impl Into<Button>) -> Self {
        Self::Press(button.into())
    }

    /// A key or button goes up.
    pub fn release(button: impl Into<Button>) -> Self {
        Self::Release(button.into())
    }

    /// A value for the game's [`messages`](crate::messages) of that name.
    ///
    /// # Errors
    /// If the value has no form in JSON, as a map whose keys are not strings has not.
    pub fn message(name: &str, value: impl Serialize) -> Result<Self> {
        let name = name.to_owned();
        match serde_json::to_value(value) {
            Ok(value) => Ok(Self::Message(Message { name, value })),
            Err(cause) => Err(Error::json(&name, cause)),
        }
    }

    /// Whether its numbers make sense. Games and recorders ignore it if not.
    pub(crate) fn is_in_range(&self) -> bool {
        match self {
            Self::Pointer(xy) | Self::Motion(xy) | Self::Touch(_, xy) => {
                xy.iter().all(|x| x.is_finite())
            }
            Self::Wheel(x) | Self::Stick(.., x) | Self::Action(.., x) | Self::Scale(x) => {
                x.is_finite()
            }
            Self::Size(size) => size.iter().all(|&side| side <= MAX_SIDE),
            _ => true,
        }
    }
}

/// A named value from outside the game. See [`Input::message`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    name: String,
    value: serde_json::Value,
}

impl Message {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn read<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        T::deserialize(&self.value)
    }
}
