//! Pausing, stepping and scrubbing.

use std::ops::RangeInclusive;

use egui::{Button, Key, Slider, Ui};

use crate::game::Game;

/// What the inspector asks of whatever runs the game.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    /// Pause at this tick. The tick after the newest is run anew.
    GoTo(u64),
    /// Play on from here.
    Play,
    SaveGraph,
}

pub(super) fn show(
    ui: &mut Ui,
    game: &Game,
    reach: Option<RangeInclusive<u64>>,
    is_paused: bool,
) -> Option<Command> {
    let now = game.ticks();
    let position = format!("tick {now}  {:.2} s", game.time());
    let Some(reach) = reach else {
        ui.label(format!(
            "{position}. A game over the network cannot be paused."
        ));
        return None;
    };

    let mut command = None;
    ui.horizontal(|ui| {
        let toggle = if is_paused {
            ("Play", Command::Play)
        } else {
            ("Pause", Command::GoTo(now))
        };
        for ((label, action), key) in [
            (toggle, Key::F2),
            (("Back", Command::GoTo(now.saturating_sub(1))), Key::F3),
            (("Step", Command::GoTo(now + 1)), Key::F4),
        ] {
            let button = Button::new(label)
                .shortcut_text(key.name())
                .min_size([72.0, 0.0].into());
            if ui.add(button).clicked() || ui.input(|input| input.key_pressed(key)) {
                command = Some(action);
            }
        }
        ui.monospace(position);
    });

    let mut tick = now;
    ui.spacing_mut().slider_width = ui.available_width();
    let slider = Slider::new(&mut tick, reach)
        .show_value(false)
        .smart_aim(false);
    let response = ui.add(slider.trailing_fill(true));
    // The arrow keys and the space bar are the game's, and would also work a widget with focus.
    ui.memory_mut(|memory| memory.stop_text_input());
    command.or(response.changed().then_some(Command::GoTo(tick)))
}
