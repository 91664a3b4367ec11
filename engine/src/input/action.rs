//! Named actions, which stand between a game and its keys.

use tidewheel_frp::expr::Observe;
use tidewheel_frp::{Make, Refusal, SignalGen, World, observe};

use super::state::{HeldInput, InputState};
use crate::event::{Button, Key, MouseButton, Pad, PadAxis, PadButton, Player};
use crate::plugin::{Plugin, Report, Store, attributes, check, handle};

/// A stick at rest wanders within this much of its centre.
const DEAD_ZONE: f32 = 0.15;
/// An action is down once its value is this far from zero.
const DOWN: f32 = 0.5;

/// One way to work an [`Action`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Binding {
    /// 1 while the button is down.
    Button(Button),
    /// -1 while the first is down, and 1 while the second is.
    Axis(Button, Button),
    /// The tilt of a stick.
    Stick(PadAxis),
}

macro_rules! bindings_from {
    ($($Button:ty),*) => {$(
        impl From<$Button> for Binding {
            fn from(button: $Button) -> Self {
                Self::Button(button.into())
            }
        }
    )*};
}

bindings_from!(Button, Key, MouseButton, PadButton);

impl From<PadAxis> for Binding {
    fn from(axis: PadAxis) -> Self {
        Self::Stick(axis)
    }
}

impl Binding {
    fn value(self, held: &HeldInput, pad: Pad) -> f32 {
        let level = |button: Button| f32::from(held.acts(button.on(pad)));
        match self {
            Self::Button(button) => level(button),
            Self::Axis(negative, positive) => level(positive) - level(negative),
            Self::Stick(axis) => stick_tilt(held.stick(pad, axis)),
        }
    }
}

/// A stick's tilt with its dead zone taken out.
pub(crate) fn stick_tilt(raw: f32) -> f32 {
    ((raw.abs() - DEAD_ZONE).max(0.0) / (1.0 - DEAD_ZONE)).copysign(raw)
}

/// Something that a player can do, with a value from -1 to 1: the sum of its bindings'.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let steer = g.action(Action::new("steer").axis(Key::A, Key::D).on(PadAxis::LeftX));
///     g.watch("steer", steer.value());
/// })?;
/// game.tick([Input::press(Key::A)])?;
/// assert_eq!(game.watched::<f32>("steer")?, -1.0);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub(crate) name: String,
    pub(crate) player: Player,
    pub(crate) bindings: Vec<Binding>,
}

impl Action {
    /// An action of the first player, not yet bound to anything.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            player: Player(0),
            bindings: Vec::new(),
        }
    }

    /// Binds a key, a button or a stick.
    #[must_use]
    pub fn on(mut self, binding: impl Into<Binding>) -> Self {
        self.bindings.push(binding.into());
        self
    }

    /// Binds two keys or buttons, for -1 and 1.
    #[must_use]
    pub fn axis(self, negative: impl Into<Button>, positive: impl Into<Button>) -> Self {
        self.on(Binding::Axis(negative.into(), positive.into()))
    }

    /// Gives the action to a player, whose own gamepad then works it.
    #[must_use]
    pub fn player(self, player: Player) -> Self {
        Self { player, ..self }
    }

    pub(crate) fn value(&self, held: &HeldInput) -> f32 {
        let pad = Pad(self.player.0);
        let bound = self.bindings.iter().map(|bound| bound.value(held, pad));
        let direct = held.action(self.player, &self.name);
        bound
            .fold(direct, |sum, value| sum + value)
            .clamp(-1.0, 1.0)
    }
}

/// The live actions.
#[derive(Clone, Default)]
struct Actions {
    all: Store<Action>,
}

impl Plugin for Actions {
    fn inspect(&self, world: &World, report: &mut Report) {
        for action in self.all.values() {
            let label = format!("{} (player {})", action.name, action.player.0);
            let value = action.value(&InputState::of(world).now);
            report.add(label, format_args!("{value:.2}"));
        }
    }
}

pub(crate) fn live(world: &World) -> impl Iterator<Item = &Action> {
    world
        .get::<Actions>()
        .into_iter()
        .flat_map(|actions| actions.all.values())
}

impl Make for Action {
    type Object = ActionId;

    fn make(self, g: &SignalGen<'_>) -> Result<ActionId, Refusal> {
        Ok(ActionId::add(g, self))
    }
}

handle! {
    /// A live [`Action`]. Once its scope has ended, its value is 0.
    pub struct ActionId(Action) in Actions.all;
}

impl ActionId {
    /// Its value, from -1 to 1.
    pub fn value(self) -> Observe<impl Fn(&World) -> f32 + Copy> {
        observe(move |world| self.values(world)[1])
    }

    /// True while its value is at least halfway from zero.
    pub fn down(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| self.downs(world)[1])
    }

    /// True in the tick in which it goes down.
    pub fn pressed(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| self.downs(world) == [false, true])
    }

    /// True in the tick in which it goes up.
    pub fn released(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| self.downs(world) == [true, false])
    }

    attributes! {
        /// What works it. Write this to let a player choose their keys.
        bindings: Vec<Binding>, check::any, |it| it.bindings;
    }

    /// Its value at the last tick, and at this one.
    fn values(self, world: &World) -> [f32; 2] {
        let input = InputState::of(world);
        let action = self.find(world);
        [&input.before, &input.now].map(|held| action.map_or(0.0, |it| it.value(held)))
    }

    fn downs(self, world: &World) -> [bool; 2] {
        self.values(world).map(|value| value.abs() >= DOWN)
    }
}
