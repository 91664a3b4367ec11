//! From gilrs's events to a game's input.

use gilrs::ev::filter::{Jitter, axis_dpad_to_button};
use gilrs::{Axis, Event, EventType, Filter, GamepadId, Gilrs, GilrsBuilder};

use crate::event::{Button, Inbox, Input, Pad, PadAxis, PadButton};
use crate::host::desktop::console::tell;

const BUTTONS: [(gilrs::Button, PadButton); 16] = [
    (gilrs::Button::South, PadButton::South),
    (gilrs::Button::East, PadButton::East),
    (gilrs::Button::West, PadButton::West),
    (gilrs::Button::North, PadButton::North),
    (gilrs::Button::LeftTrigger, PadButton::LeftBumper),
    (gilrs::Button::RightTrigger, PadButton::RightBumper),
    (gilrs::Button::LeftTrigger2, PadButton::LeftTrigger),
    (gilrs::Button::RightTrigger2, PadButton::RightTrigger),
    (gilrs::Button::LeftThumb, PadButton::LeftStick),
    (gilrs::Button::RightThumb, PadButton::RightStick),
    (gilrs::Button::Select, PadButton::Select),
    (gilrs::Button::Start, PadButton::Start),
    (gilrs::Button::DPadUp, PadButton::Up),
    (gilrs::Button::DPadDown, PadButton::Down),
    (gilrs::Button::DPadLeft, PadButton::Left),
    (gilrs::Button::DPadRight, PadButton::Right),
];

const AXES: [(Axis, PadAxis); 4] = [
    (Axis::LeftStickX, PadAxis::LeftX),
    (Axis::LeftStickY, PadAxis::LeftY),
    (Axis::RightStickX, PadAxis::RightX),
    (Axis::RightStickY, PadAxis::RightY),
];

pub(in crate::host) struct Gamepads {
    gilrs: Option<Gilrs>,
    /// Each pad keeps its number when another is unplugged, and a new one takes the lowest free.
    numbered: Vec<Option<GamepadId>>,
}

impl Gamepads {
    pub(in crate::host) fn open() -> Self {
        // Its own filters would add a second dead zone to that of actions.
        let gilrs = GilrsBuilder::new()
            .with_default_filters(false)
            .set_update_state(false)
            .build()
            .inspect_err(|cause| {
                tell(format_args!("note: gamepads cannot be read ({cause})"));
            });
        let gilrs = gilrs.ok();
        let present = gilrs.iter().flat_map(Gilrs::gamepads);
        let numbered = present.map(|(id, _)| Some(id)).collect();
        Self { gilrs, numbered }
    }

    pub(in crate::host) fn poll(&mut self, inbox: &Inbox) {
        while let Some(Event { id, event, .. }) = self.gilrs.as_mut().and_then(next_event) {
            let number = self.number(id);
            if event == EventType::Disconnected {
                self.numbered[number] = None;
            }
            let pad = Pad(number.try_into().unwrap_or(u8::MAX));
            input_of(pad, event)
                .into_iter()
                .for_each(|input| inbox.send(input));
        }
    }

    fn number(&mut self, id: GamepadId) -> usize {
        let holding = |wanted| self.numbered.iter().position(|&place| place == wanted);
        let number = holding(Some(id))
            .or_else(|| holding(None))
            .unwrap_or(self.numbered.len());
        self.numbered
            .resize(self.numbered.len().max(number + 1), None);
        self.numbered[number] = Some(id);
        number
    }
}

/// An event that is filtered out comes as `EventType::Dropped`.
fn next_event(gilrs: &mut Gilrs) -> Option<Event> {
    let event = gilrs.next_event().filter_ev(&axis_dpad_to_button, gilrs);
    // The filters compare an event with the state before it, so that is updated last.
    event
        .filter_ev(&Jitter::new(), gilrs)
        .inspect(|event| gilrs.update(event))
}

fn input_of(pad: Pad, event: EventType) -> Vec<Input> {
    let buttons = |wanted: Option<gilrs::Button>| {
        let chosen = BUTTONS
            .iter()
            .filter(move |(it, _)| wanted.is_none_or(|wanted| wanted == *it));
        chosen.map(move |&(_, button)| Button::Pad(pad, button))
    };
    let sticks = |wanted: Option<Axis>, tilt| {
        let chosen = AXES
            .iter()
            .filter(move |(it, _)| wanted.is_none_or(|wanted| wanted == *it));
        chosen.map(move |&(_, axis)| Input::Stick(pad, axis, tilt))
    };
    match event {
        EventType::ButtonPressed(button, _) => buttons(Some(button)).map(Input::Press).collect(),
        EventType::ButtonReleased(button, _) => buttons(Some(button)).map(Input::Release).collect(),
        EventType::AxisChanged(axis, tilt, _) => sticks(Some(axis), tilt).collect(),
        EventType::Disconnected => buttons(None)
            .map(Input::Release)
            .chain(sticks(None, 0.0))
            .collect(),
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unplugging_a_pad_lets_go_of_all_that_is_on_it() {
        let input = input_of(Pad(1), EventType::Disconnected);
        assert!(input.contains(&Input::Release(Button::Pad(Pad(1), PadButton::South))));
        assert!(input.contains(&Input::Stick(Pad(1), PadAxis::LeftX, 0.0)));
    }
}
