//! Reading the input as signals.

use nalgebra::{Point2, Vector2};
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{World, observe};

use super::state::InputState;
use super::window::Window;
use crate::event::{Button, Finger, Key, Link, MouseButton, Pad, PadAxis, PadButton, Player};
use crate::plugin::Frame;

fn input<T: Clone + 'static>(
    read: impl Fn(&InputState) -> T + Copy + 'static,
) -> Observe<impl Fn(&World) -> T + Copy> {
    observe(move |world| read(InputState::of(world)))
}

macro_rules! button_signals {
    ($($Button:ty),*) => {$(
        impl $Button {
            /// True while it is held. Even the shortest tap lasts a tick.
            pub fn down(self) -> Observe<impl Fn(&World) -> bool + Copy> {
                let button = Button::from(self);
                input(move |input| input.now.is_down(button))
            }

            /// True in the tick in which it goes down. Auto-repeat does not count.
            pub fn pressed(self) -> Observe<impl Fn(&World) -> bool + Copy> {
                let button = Button::from(self);
                input(move |input| input.now.is_down(button) && !input.before.is_down(button))
            }

            /// True in the tick in which it goes up.
            pub fn released(self) -> Observe<impl Fn(&World) -> bool + Copy> {
                let button = Button::from(self);
                input(move |input| input.before.is_down(button) && !input.now.is_down(button))
            }
        }
    )*};
}

button_signals!(Button, Key, MouseButton, PadButton);

impl Pad {
    /// The tilt of one of this gamepad's sticks, from -1 to 1.
    pub fn stick(self, axis: PadAxis) -> Observe<impl Fn(&World) -> f32 + Copy> {
        input(move |input| input.now.stick(self, axis))
    }
}

impl Player {
    /// Whether this player is still in the game. On one machine, they always are.
    pub fn link(self) -> Observe<impl Fn(&World) -> Link + Copy> {
        input(move |input| input.link(self))
    }
}

/// The mouse. Its buttons are [`MouseButton`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mouse;

impl Mouse {
    /// Where the pointer is, in pixels from the window's top left corner.
    pub fn position(self) -> Observe<impl Fn(&World) -> Point2<f32> + Copy> {
        input(InputState::pointer)
    }

    /// How far the mouse moved since the last tick, in pixels, rightwards and downwards.
    pub fn motion(self) -> Observe<impl Fn(&World) -> Vector2<f32> + Copy> {
        input(|input| input.motion)
    }

    /// How many notches the wheel turned since the last tick, positive away from the user.
    pub fn wheel(self) -> Observe<impl Fn(&World) -> f32 + Copy> {
        input(|input| input.wheel)
    }
}

/// The touch screen, for a game that needs several fingers.
///
/// Most games need not use this. One finger is also the pointer with the left button; and two are
/// the right button at their middle, with a pinch as the wheel.
///
/// ```
/// use tidewheel::{Finger, Touch, prelude::*};
///
/// let mut game = Game::new(|g| {
///     let on_the_left = |fingers: Vec<Point2<f32>>| fingers.iter().any(|it| it.x < 200.0);
///     g.watch("braking", Touch.fingers().map(on_the_left));
/// })?;
/// game.tick([Input::Touch(Finger(0), [900.0, 600.0]), Input::Touch(Finger(1), [80.0, 600.0])])?;
/// assert!(game.watched::<bool>("braking")?);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Touch;

impl Touch {
    /// Where each finger is, in pixels from the window's top left corner, the earliest first.
    pub fn fingers(self) -> Observe<impl Fn(&World) -> Vec<Point2<f32>> + Copy> {
        input(|input| input.now.fingers.iter().map(|&(_, place)| place).collect())
    }
}

impl Finger {
    /// Where it is, while it is down. Even the shortest tap lasts a tick.
    pub fn position(self) -> Observe<impl Fn(&World) -> Option<Point2<f32>> + Copy> {
        input(move |input| input.now.finger(self))
    }
}

impl Window {
    /// `[width, height]` in pixels. Neither is ever zero.
    pub fn size(self) -> Observe<impl Fn(&World) -> [u32; 2] + Copy> {
        input(|input| input.size)
    }

    /// How many pixels make a point: 1 on an ordinary screen, and up to 3 on a dense one.
    pub fn scale(self) -> Observe<impl Fn(&World) -> f32 + Copy> {
        input(|input| input.scale)
    }

    /// Whether the window has the keyboard.
    pub fn focused(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        input(|input| input.focused)
    }
}

impl Frame<'_> {
    /// Its `[width, height]` in pixels. In a replay or a shared game, that need not be the size of
    /// the game's own [`Window`].
    pub fn size(&self) -> [u32; 2] {
        let own = || InputState::of(self.world()).size;
        self.viewport.map_or_else(own, |(size, _)| size)
    }

    /// How many of its pixels make a point.
    pub fn scale(&self) -> f32 {
        let own = || InputState::of(self.world()).scale;
        self.viewport.map_or_else(own, |(_, scale)| scale)
    }
}
