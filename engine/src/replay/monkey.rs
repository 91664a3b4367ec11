//! Random input, for finding what breaks a game.

use tidewheel_frp::{Rng, World};

use crate::event::{Button, Input, MouseButton, Pad};
use crate::hud::HudState;
use crate::input::{Binding, InputState, live_actions};

/// The chance in each tick that any one button, stick or the pointer changes.
const RESTLESSNESS: f32 = 0.04;

/// A player who works the mouse, the buttons on the screen and the bindings of every live
/// [`Action`](crate::Action) at random. It is what `--monkey` plays with.
///
/// ```
/// use tidewheel::{Monkey, prelude::*};
///
/// let mut game = Game::new(|g| {
///     let jump = g.action(Action::new("jump").on(Key::Space));
///     let jumps = g.count(jump.pressed());
///     g.watch("jumps", jumps);
/// })?;
/// let mut monkey = Monkey::new(7);
/// for _ in 0..600 {
///     game.tick(monkey.input(game.world()))?;
/// }
/// assert!(game.watched::<u32>("jumps")? > 3);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Monkey {
    rng: Rng,
    held: Vec<Button>,
}

impl Monkey {
    /// The monkey for a seed. It always plays the same game in the same way.
    pub fn new(seed: u64) -> Self {
        let rng = Rng::new(seed);
        let held = Vec::new();
        Self { rng, held }
    }

    /// What it does before the next tick of the game whose world this is.
    pub fn input(&mut self, world: &World) -> Vec<Input> {
        let mut input = Vec::new();
        let mut buttons = vec![MouseButton::Left.into(), MouseButton::Right.into()];
        buttons.extend(&self.held);
        for action in live_actions(world) {
            let pad = Pad(action.player.0);
            for binding in &action.bindings {
                match *binding {
                    Binding::Button(button) => buttons.push(button.on(pad)),
                    Binding::Axis(low, high) => buttons.extend([low.on(pad), high.on(pad)]),
                    Binding::Stick(axis) if self.rng.chance(RESTLESSNESS) => {
                        let tilt = self.rng.range(-1.0..1.0) * f32::from(self.rng.chance(0.3));
                        input.push(Input::Stick(pad, axis, tilt));
                    }
                    Binding::Stick(_) => {}
                }
            }
        }
        buttons.sort_unstable();
        buttons.dedup();
        for button in buttons {
            if self.rng.chance(RESTLESSNESS) {
                input.push(self.flip(button));
            }
        }
        if self.rng.chance(RESTLESSNESS) {
            let size = InputState::of(world).size;
            let anywhere = size.map(|side| self.rng.range(0..side) as f32);
            let buttons = HudState::buttons(world);
            let place = match buttons.is_empty() || self.rng.chance(0.5) {
                true => anywhere,
                false => buttons[self.rng.range(0..buttons.len())],
            };
            input.push(Input::Pointer(place));
        }
        input
    }

    fn flip(&mut self, button: Button) -> Input {
        if self.held.contains(&button) {
            self.held.retain(|&other| other != button);
            return Input::Release(button);
        }
        self.held.push(button);
        Input::Press(button)
    }
}
