//! The input as one tick sees it.

use std::collections::VecDeque;
use std::sync::LazyLock;

use nalgebra::{Point2, Vector2};
use tidewheel_frp::World;

use super::messages::Messages;
use super::window::WindowSettings;
use crate::event::{Button, Finger, Input, Link, Message, Pad, PadAxis, Player};
use crate::plugin::Plugin;

/// The size of the window until it says otherwise.
pub(crate) const DEFAULT_SIZE: [u32; 2] = [1280, 720];

/// All that is held or tilted at one tick.
#[derive(Clone, Debug, Default)]
pub(crate) struct HeldInput {
    buttons: Vec<Button>,
    /// The mouse buttons that went down on the HUD, and are still down.
    claimed: Vec<Button>,
    sticks: Vec<((Pad, PadAxis), f32)>,
    actions: Vec<((Player, String), f32)>,
    /// In the order in which they came down.
    pub(super) fingers: Vec<(Finger, Point2<f32>)>,
}

impl HeldInput {
    pub(crate) fn is_down(&self, button: Button) -> bool {
        self.buttons.contains(&button)
    }

    /// Whether it would be a click if it were down at the next tick.
    fn is_click(&self, button: Button) -> bool {
        matches!(button, Button::Mouse(_)) && !self.is_down(button)
    }

    /// Whether it is down, and meant for the game and not for its HUD.
    pub(super) fn acts(&self, button: Button) -> bool {
        self.is_down(button) && !self.claimed.contains(&button)
    }

    pub(super) fn finger(&self, finger: Finger) -> Option<Point2<f32>> {
        let found = self.fingers.iter().find(|(other, _)| *other == finger);
        found.map(|&(_, place)| place)
    }

    pub(crate) fn stick(&self, pad: Pad, axis: PadAxis) -> f32 {
        level(&self.sticks, |key| *key == (pad, axis))
    }

    pub(crate) fn action(&self, player: Player, name: &str) -> f32 {
        level(&self.actions, |key| key.0 == player && key.1 == name)
    }

    /// The names of a player's actions that are off zero.
    #[cfg(feature = "net")]
    pub(crate) fn actions_of(&self, player: Player) -> impl Iterator<Item = &str> {
        let own = self
            .actions
            .iter()
            .filter(move |((owner, _), _)| *owner == player);
        own.map(|((_, name), _)| &**name)
    }

    /// The input that lets go of every button, stick and finger.
    #[cfg(feature = "inspector")]
    pub(crate) fn releases(&self) -> impl Iterator<Item = Input> {
        let centre = |&((pad, axis), _): &_| Input::Stick(pad, axis, 0.0);
        self.buttons
            .iter()
            .copied()
            .map(Input::Release)
            .chain(self.sticks.iter().map(centre))
            .chain(self.fingers.iter().map(|&(finger, _)| Input::Lift(finger)))
    }
}

fn level<K, V: Copy + Default>(held: &[(K, V)], is_wanted: impl Fn(&K) -> bool) -> V {
    let found = held.iter().find(|(key, _)| is_wanted(key));
    found.map_or_else(V::default, |(_, value)| *value)
}

fn set_level<K: PartialEq>(held: &mut Vec<(K, f32)>, key: K, value: f32) {
    held.retain(|(other, _)| *other != key);
    if value != 0.0 {
        held.push((key, value.clamp(-1.0, 1.0)));
    }
}

/// The plugin behind the input signals.
#[derive(Clone, Debug)]
pub(crate) struct InputState {
    pub(crate) now: HeldInput,
    pub(crate) before: HeldInput,
    pub(crate) pointer: Option<Point2<f32>>,
    /// Whether a finger has come down since the pointer last moved, so that its next move is no motion.
    pointer_jumps: bool,
    pub(crate) motion: Vector2<f32>,
    pub(crate) wheel: f32,
    pub(crate) size: [u32; 2],
    pub(crate) scale: f32,
    pub(crate) focused: bool,
    messages: Vec<Message>,
    links: Vec<(Player, Link)>,
    /// Input that has arrived, but must wait for a tick of its own.
    waiting: VecDeque<Input>,
}

impl Default for InputState {
    fn default() -> Self {
        Self {
            now: HeldInput::default(),
            before: HeldInput::default(),
            pointer: None,
            pointer_jumps: false,
            motion: Vector2::zeros(),
            wheel: 0.0,
            size: DEFAULT_SIZE,
            scale: 1.0,
            focused: true,
            messages: Vec::new(),
            links: Vec::new(),
            waiting: VecDeque::new(),
        }
    }
}

impl Plugin for InputState {
    fn on_join(&mut self, world: &mut World) {
        Messages::join(world);
    }

    fn before_signals(&mut self, world: &mut World, input: &[Input]) {
        self.latch(input.iter().cloned());
        let messages = self.messages.drain(..);
        world.get_or_default::<Messages>().replace(messages);
        WindowSettings::follow(world, input);
    }
}

impl InputState {
    pub(crate) fn of(world: &World) -> &Self {
        static IDLE: LazyLock<InputState> = LazyLock::new(InputState::default);
        world.get().unwrap_or(&IDLE)
    }

    /// The pointer, which is in the middle of the window until it first moves.
    pub(crate) fn pointer(&self) -> Point2<f32> {
        let middle = || self.size.map(|side| side as f32 / 2.0).into();
        self.pointer.unwrap_or_else(middle)
    }

    /// Whether a mouse button has just gone down.
    pub(crate) fn has_new_click(&self) -> bool {
        let mut buttons = self.now.buttons.iter();
        buttons.any(|&button| self.before.is_click(button))
    }

    /// Keeps the mouse buttons that have just gone down from actions, until they are released.
    pub(crate) fn claim_clicks(&mut self) {
        let is_click = |it: &&Button| self.before.is_click(**it);
        self.now
            .claimed
            .extend(self.now.buttons.iter().filter(is_click));
    }

    pub(crate) fn link(&self, player: Player) -> Link {
        level(&self.links, |other| *other == player)
    }

    /// Moves on to the next tick.
    ///
    /// A button or a finger changes at most once in a tick, so even the shortest tap is down for one; and the
    /// pointer stays where a mouse button changed, so a click lands where it was made. What would
    /// break either rule waits for the next tick, with all that follows it.
    pub(crate) fn latch(&mut self, arrived: impl IntoIterator<Item = Input>) {
        self.now.claimed.retain(|it| self.now.buttons.contains(it));
        self.before.clone_from(&self.now);
        self.motion = Vector2::zeros();
        self.wheel = 0.0;
        self.messages.clear();
        self.waiting
            .extend(arrived.into_iter().filter(Input::is_in_range));
        while let Some(input) = self.waiting.pop_front() {
            if self.must_wait(&input) {
                return self.waiting.push_front(input);
            }
            self.apply(input);
        }
    }

    fn must_wait(&self, input: &Input) -> bool {
        let now = &self.now;
        let before = &self.before;
        let either = now.buttons.iter().chain(&before.buttons).copied();
        let mut changed = either.filter(|&button| now.is_down(button) != before.is_down(button));
        match *input {
            Input::Press(button) => !now.is_down(button) && before.is_down(button),
            Input::Release(button) => now.is_down(button) && !before.is_down(button),
            Input::Pointer(_) => changed.any(|button| matches!(button, Button::Mouse(_))),
            Input::Touch(finger, _) => {
                now.finger(finger).is_none() && before.finger(finger).is_some()
            }
            Input::Lift(finger) => now.finger(finger).is_some() && before.finger(finger).is_none(),
            Input::Focus(false) => changed.any(|button| now.is_down(button)),
            _ => false,
        }
    }

    fn apply(&mut self, input: Input) {
        let buttons = &mut self.now.buttons;
        match input {
            Input::Press(button) if buttons.contains(&button) => {}
            Input::Press(button) => buttons.push(button),
            Input::Release(button) => buttons.retain(|&other| other != button),
            Input::Pointer(to) => {
                let jumps = std::mem::take(&mut self.pointer_jumps);
                let from = self.pointer.replace(to.into()).filter(|_| !jumps);
                self.motion += from.map_or_else(Vector2::zeros, |from| Point2::from(to) - from);
            }
            Input::Motion(by) => self.motion += Vector2::from(by),
            Input::Wheel(notches) => self.wheel += notches,
            Input::Stick(pad, axis, value) => set_level(&mut self.now.sticks, (pad, axis), value),
            Input::Action(player, name, value) => {
                set_level(&mut self.now.actions, (player, name), value);
            }
            Input::Size(size) if size.contains(&0) => {}
            Input::Size(size) => self.size = size,
            Input::Scale(scale) if scale > 0.0 => self.scale = scale,
            Input::Scale(_) => {}
            Input::Focus(focused) => {
                self.focused = focused;
                buttons.retain(|button| focused || matches!(button, Button::Pad(..)));
            }
            Input::Link(player, link) => {
                self.links.retain(|(other, _)| *other != player);
                self.links.push((player, link));
            }
            Input::Message(message) => self.messages.push(message),
            Input::Touch(finger, to) => {
                let fingers = &mut self.now.fingers;
                if let Some((_, place)) = fingers.iter_mut().find(|(other, _)| *other == finger) {
                    *place = to.into();
                } else {
                    fingers.push((finger, to.into()));
                    self.pointer_jumps = true;
                }
            }
            Input::Lift(finger) => self.now.fingers.retain(|(other, _)| *other != finger),
            // The window's settings take this one.
            Input::Fullscreen(_) | Input::Stored(_) | Input::SaveFailure(_) | Input::Load(_) => {}
        }
    }
}
