//! Linux's gamepads, read from the kernel's event devices with no library between.

mod description;
mod device;
mod layout;
mod mapping;
mod scanner;
mod sdl;
#[cfg(test)]
mod tests;

use std::thread;

use crossbeam_channel::{Receiver, Sender, unbounded};

use crate::event::{Inbox, Pad};
use crate::host::desktop::console::tell;
use device::{Change, Device};

pub(in crate::host) struct Gamepads {
    found: Receiver<Device>,
    /// Devices go back to the scanner to be closed. Dropping this ends it.
    unplugged: Sender<Device>,
    /// Each pad keeps its number when another is unplugged, and a new one takes the lowest free.
    numbered: Vec<Option<Device>>,
    /// Those that get no number until a button is pressed.
    doubtful: Vec<Device>,
}

impl Gamepads {
    pub(in crate::host) fn open() -> Self {
        let (arrivals, found) = unbounded();
        let (unplugged, departures) = unbounded();
        let scan = move || scanner::run(&arrivals, &departures);
        if let Err(cause) = thread::Builder::new().name("gamepads".into()).spawn(scan) {
            tell(format_args!("note: gamepads cannot be read ({cause})"));
        }
        Self::new(found, unplugged)
    }

    fn new(found: Receiver<Device>, unplugged: Sender<Device>) -> Self {
        Self {
            found,
            unplugged,
            numbered: Vec::new(),
            doubtful: Vec::new(),
        }
    }

    pub(in crate::host) fn poll(&mut self, inbox: &Inbox) {
        // This comes first, so that a pad that was unplugged and is back finds its number free.
        self.read_numbered(inbox);
        while let Ok(device) = self.found.try_recv() {
            match device.is_doubtful {
                true => self.doubtful.push(device),
                false => _ = self.number(device),
            }
        }
        self.read_doubtful(inbox);
    }

    fn read_numbered(&mut self, inbox: &Inbox) {
        for (number, place) in self.numbered.iter_mut().enumerate() {
            let mut changes = Vec::new();
            if let Some(device) = place.take_if(|it| it.read(&mut changes).is_err()) {
                device.let_go(&mut changes);
                let _ = self.unplugged.send(device);
            }
            send(changes, number, inbox);
        }
    }

    fn read_doubtful(&mut self, inbox: &Inbox) {
        for mut device in std::mem::take(&mut self.doubtful) {
            let mut changes = Vec::new();
            if device.read(&mut changes).is_err() {
                let _ = self.unplugged.send(device);
            } else if changes.iter().any(|it| matches!(it, Change::Press(_))) {
                changes.extend(device.tilts());
                let number = self.number(device);
                send(changes, number, inbox);
            } else {
                self.doubtful.push(device);
            }
        }
    }

    fn number(&mut self, device: Device) -> usize {
        let free = self.numbered.iter().position(Option::is_none);
        let number = free.unwrap_or(self.numbered.len());
        if free.is_none() {
            self.numbered.push(None);
        }
        self.numbered[number] = Some(device);
        number
    }
}

fn send(changes: Vec<Change>, number: usize, inbox: &Inbox) {
    let pad = Pad(number.try_into().unwrap_or(u8::MAX));
    for change in changes {
        inbox.send(change.on(pad));
    }
}
