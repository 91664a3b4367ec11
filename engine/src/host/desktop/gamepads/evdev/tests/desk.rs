//! Gamepads that a test plugs in and works.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io::{self, ErrorKind};
use std::sync::{Arc, Mutex};

use crossbeam_channel::{Sender, unbounded};
use evdevil::event::{Abs, AbsEvent, EventType, InputEvent, Key, Syn, SynEvent};

use super::super::Gamepads;
use super::super::description::Description;
use super::super::device::{Device, Node};
use super::super::sdl::Database;
use crate::event::{Button, InboxReceiver, Input, Pad, PadAxis, PadButton};

#[derive(Default)]
struct Kernel {
    queue: VecDeque<InputEvent>,
    keys_down: BTreeSet<Key>,
    values: BTreeMap<Abs, i32>,
    is_unplugged: bool,
}

/// The far end of a device's file. Each move is a report of its own.
#[derive(Clone, Default)]
pub(super) struct Hand(Arc<Mutex<Kernel>>);

impl Hand {
    pub(super) fn key(&self, key: Key, is_down: bool) {
        let mut kernel = self.0.lock().unwrap();
        match is_down {
            true => kernel.keys_down.insert(key),
            false => kernel.keys_down.remove(&key),
        };
        let event = InputEvent::new(EventType::KEY, key.raw(), is_down.into());
        kernel.queue.push_back(event);
        kernel.queue.push_back(SynEvent::new(Syn::REPORT).into());
    }

    pub(super) fn axis(&self, axis: Abs, value: i32) {
        let mut kernel = self.0.lock().unwrap();
        kernel.values.insert(axis, value);
        kernel.queue.push_back(AbsEvent::new(axis, value).into());
        kernel.queue.push_back(SynEvent::new(Syn::REPORT).into());
    }

    /// Loses all that has not been read.
    pub(super) fn overflow(&self) {
        self.0.lock().unwrap().queue = [SynEvent::new(Syn::DROPPED).into()].into();
    }

    pub(super) fn unplug(&self) {
        self.0.lock().unwrap().is_unplugged = true;
    }
}

impl Node for Hand {
    fn read(&mut self, events: &mut [InputEvent]) -> io::Result<usize> {
        let mut kernel = self.0.lock().unwrap();
        if kernel.is_unplugged {
            return Err(io::Error::other("no such device"));
        }
        let count = events.len().min(kernel.queue.len());
        if count == 0 {
            return Err(ErrorKind::WouldBlock.into());
        }
        events[..count].fill_with(|| kernel.queue.pop_front().unwrap());
        Ok(count)
    }

    fn keys_down(&self) -> io::Result<BTreeSet<Key>> {
        Ok(self.0.lock().unwrap().keys_down.clone())
    }

    fn value(&self, axis: Abs) -> io::Result<i32> {
        Ok(*self.0.lock().unwrap().values.get(&axis).unwrap_or(&0))
    }
}

pub(super) struct Desk {
    gamepads: Gamepads,
    arrivals: Sender<Device>,
    game: InboxReceiver,
    database: Database,
}

impl Desk {
    pub(super) fn new(mappings: &str) -> Self {
        let (arrivals, found) = unbounded();
        let (unplugged, _) = unbounded();
        Self {
            gamepads: Gamepads::new(found, unplugged),
            arrivals,
            game: InboxReceiver::new(),
            database: Database(mappings.to_owned()),
        }
    }

    #[track_caller]
    pub(super) fn plug_in(&mut self, model: Description) -> Hand {
        assert!(model.is_gamepad());
        let hand = Hand::default();
        let device = Device::new(Box::new(hand.clone()), model, &self.database);
        self.arrivals.send(device).unwrap();
        assert_eq!(self.poll(), []);
        hand
    }

    pub(super) fn poll(&mut self) -> Vec<Input> {
        self.gamepads.poll(&self.game.inbox);
        self.game.take().collect()
    }
}

pub(super) fn press(pad: u8, button: PadButton) -> Input {
    Input::Press(Button::Pad(Pad(pad), button))
}

pub(super) fn release(pad: u8, button: PadButton) -> Input {
    Input::Release(Button::Pad(Pad(pad), button))
}

pub(super) fn stick(axis: PadAxis, tilt: f32) -> Input {
    Input::Stick(Pad(0), axis, tilt)
}
