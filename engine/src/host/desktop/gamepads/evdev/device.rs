//! An open gamepad: from the kernel's events to changes of its buttons and sticks.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};

use evdevil::Evdev;
use evdevil::event::{Abs, EventKind, InputEvent, Key, KeyState, Syn};

use super::description::Description;
use super::layout::Layout;
use super::mapping::{Mapping, Readings};
use super::sdl::Database;
use crate::event::{Button, Input, Pad, PadAxis, PadButton};
use crate::host::desktop::console::tell;

/// How far an analogue button goes in before it is down, and comes out before it is up again.
const PRESSED: f32 = 0.75;
const RELEASED: f32 = 0.65;
/// A stick that moves by less than this is taken to be still.
const JITTER: f32 = 0.01;

/// What is asked of a file in `/dev/input`. Nothing waits.
pub(super) trait Node: Send {
    fn read(&mut self, events: &mut [InputEvent]) -> io::Result<usize>;
    fn keys_down(&self) -> io::Result<BTreeSet<Key>>;
    fn value(&self, axis: Abs) -> io::Result<i32>;
}

impl Node for Evdev {
    fn read(&mut self, events: &mut [InputEvent]) -> io::Result<usize> {
        self.read_events(events)
    }

    fn keys_down(&self) -> io::Result<BTreeSet<Key>> {
        Ok(self.key_state()?.into_iter().collect())
    }

    fn value(&self, axis: Abs) -> io::Result<i32> {
        Ok(self.abs_info(axis)?.raw_value())
    }
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Press(PadButton),
    Release(PadButton),
    Stick(PadAxis, f32),
}

impl Change {
    pub(super) fn on(self, pad: Pad) -> Input {
        match self {
            Self::Press(button) => Input::Press(Button::Pad(pad, button)),
            Self::Release(button) => Input::Release(Button::Pad(pad, button)),
            Self::Stick(axis, tilt) => Input::Stick(pad, axis, tilt),
        }
    }
}

pub(super) struct Device {
    node: Box<dyn Node>,
    description: Description,
    mapping: Mapping,
    /// Some keyboards, and even lamps, pose as joysticks with numbered buttons.
    pub(super) is_doubtful: bool,
    readings: Readings,
    /// What the changes so far add up to.
    down: BTreeSet<PadButton>,
    sticks: BTreeMap<PadAxis, f32>,
}

impl Device {
    pub(super) fn new(node: Box<dyn Node>, description: Description, database: &Database) -> Self {
        let listed = database.mapping(&description).and_then(|parsed| {
            let name = &description.name;
            let note = |cause: &_| {
                tell(format_args!(
                    "note: the mapping for the gamepad {name:?} is ignored, since {cause}"
                ));
            };
            parsed.inspect_err(note).ok()
        });
        let layout = Layout::of(&description);
        Self {
            node,
            is_doubtful: listed.is_none() && layout == Layout::Numbered,
            mapping: listed.unwrap_or_else(|| layout.mapping(&description)),
            description,
            readings: Readings::default(),
            down: BTreeSet::new(),
            sticks: BTreeMap::new(),
        }
    }

    /// Adds what has changed since the last call. An error means that it has been unplugged.
    pub(super) fn read(&mut self, changes: &mut Vec<Change>) -> io::Result<()> {
        let mut events = [InputEvent::zeroed(); 64];
        let mut has_overflowed = false;
        loop {
            let count = match self.node.read(&mut events) {
                Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(count) => count,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) if error.kind() == ErrorKind::WouldBlock => break,
                Err(error) => return Err(error),
            };
            for event in &events[..count] {
                match event.kind() {
                    EventKind::Syn(it) if it.syn() == Syn::DROPPED => has_overflowed = true,
                    // What follows a loss is only part of what happened.
                    _ if has_overflowed => {}
                    EventKind::Syn(it) if it.syn() == Syn::REPORT => self.report(changes),
                    EventKind::Key(it) => self.set_key(it.key(), it.state() != KeyState::RELEASED),
                    EventKind::Abs(it) => self.set_axis(it.abs(), it.value()),
                    _ => {}
                }
            }
        }
        if has_overflowed {
            self.read_state()?;
            self.report(changes);
        }
        Ok(())
    }

    /// Adds the changes that let go of everything.
    pub(super) fn let_go(&self, changes: &mut Vec<Change>) {
        changes.extend(self.down.iter().copied().map(Change::Release));
        let tilted = self.sticks.iter().filter(|(_, tilt)| **tilt != 0.0);
        changes.extend(tilted.map(|(&axis, _)| Change::Stick(axis, 0.0)));
    }

    /// The changes that bring the sticks from the middle to where they are.
    pub(super) fn tilts(&self) -> impl Iterator<Item = Change> {
        let tilted = self.sticks.iter().filter(|(_, tilt)| **tilt != 0.0);
        tilted.map(|(&axis, &tilt)| Change::Stick(axis, tilt))
    }

    fn set_key(&mut self, key: Key, is_down: bool) {
        self.readings.keys.insert(key, is_down);
    }

    fn set_axis(&mut self, axis: Abs, value: i32) {
        if let Some(travel) = self.description.axes.get(&axis) {
            self.readings.tilts.insert(axis, travel.tilt(value));
        }
    }

    fn read_state(&mut self) -> io::Result<()> {
        let down = self.node.keys_down()?;
        for &key in &self.description.keys {
            self.readings.keys.insert(key, down.contains(&key));
        }
        for (&axis, travel) in &self.description.axes {
            let tilt = travel.tilt(self.node.value(axis)?);
            self.readings.tilts.insert(axis, tilt);
        }
        Ok(())
    }

    fn report(&mut self, changes: &mut Vec<Change>) {
        let levels = self.mapping.levels(&self.readings);
        for (button, level) in levels.buttons {
            if level >= PRESSED && self.down.insert(button) {
                changes.push(Change::Press(button));
            } else if level <= RELEASED && self.down.remove(&button) {
                changes.push(Change::Release(button));
            }
        }
        for (axis, tilt) in levels.sticks {
            let last = self.sticks.entry(axis).or_default();
            let is_at_a_stop = tilt == 0.0 || tilt.abs() == 1.0;
            if (tilt - *last).abs() >= JITTER || (is_at_a_stop && tilt != *last) {
                *last = tilt;
                changes.push(Change::Stick(axis, tilt));
            }
        }
    }
}
