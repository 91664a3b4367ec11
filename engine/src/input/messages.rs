//! The values that a game's host sends it.

use std::any::type_name;
use std::cell::RefCell;

use serde::de::DeserializeOwned;
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{List, World, observe};

use crate::event::Message;
use crate::plugin::Plugin;

/// The values sent under `name` since the last tick, by [`Input::message`](crate::Input::message),
/// that have the form of a `T`. One that fits none of its readers is dropped with a warning.
pub fn messages<T>(name: &'static str) -> Observe<impl Fn(&World) -> List<T> + Copy>
where
    T: DeserializeOwned + Clone + 'static,
{
    observe(move |world| {
        let all = world.get::<Messages>().into_iter().flat_map(|it| &it.0);
        let named = all.filter(|it| it.message.name() == name);
        named.filter_map(Delivery::read).collect()
    })
}

/// This tick's messages.
#[derive(Clone, Default)]
pub(super) struct Messages(Vec<Delivery>);

#[derive(Clone)]
struct Delivery {
    message: Message,
    /// Signals only look at the world, and nothing that they see depends on this.
    outcome: RefCell<Outcome>,
}

#[derive(Clone)]
enum Outcome {
    Unread,
    Misread(String),
    Read,
}

impl Messages {
    pub(super) fn replace(&mut self, messages: impl Iterator<Item = Message>) {
        self.0.clear();
        self.0.extend(messages.map(|message| Delivery {
            message,
            outcome: RefCell::new(Outcome::Unread),
        }));
    }
}

impl Plugin for Messages {
    fn end_tick(&mut self, world: &mut World) {
        for Delivery { message, outcome } in &mut self.0 {
            if let Outcome::Misread(cause) = outcome.get_mut() {
                let name = message.name();
                world.warn(format_args!(
                    "the message `{name}` is dropped, since {cause}; send the type that the game reads"
                ));
            }
        }
    }
}

impl Delivery {
    fn read<T: DeserializeOwned>(&self) -> Option<T> {
        let value = self.message.read::<T>();
        let outcome = &mut *self.outcome.borrow_mut();
        match (&value, &outcome) {
            (Ok(_), _) => *outcome = Outcome::Read,
            (Err(cause), Outcome::Unread) => {
                let wanted = type_name::<T>();
                *outcome = Outcome::Misread(format!("it is no `{wanted}` ({cause})"));
            }
            (Err(_), _) => {}
        }
        value.ok()
    }
}
