//! Typed messages between things.

use fnv::FnvHashMap;
use tidewheel_frp::{List, World};

use crate::event::Input;
use crate::plugin::{Plugin, Report};
use crate::scene::Place;

/// The mail of one type.
#[derive(Clone)]
struct Post<T> {
    /// What this tick has sent, in order.
    sent: Vec<Letter<T>>,
    /// What the tick before sent.
    delivered: Vec<Letter<T>>,
    /// For each address, the position in `delivered` of its first letter.
    first: FnvHashMap<Place, usize>,
}

#[derive(Clone)]
struct Letter<T> {
    to: Place,
    message: T,
    /// Once it is delivered, the position of the next to the same address.
    next: Option<usize>,
}

impl<T> Default for Post<T> {
    fn default() -> Self {
        Self {
            sent: Vec::new(),
            delivered: Vec::new(),
            first: FnvHashMap::default(),
        }
    }
}

impl<T: Clone + 'static> Plugin for Post<T> {
    fn before_signals(&mut self, _: &mut World, _: &[Input]) {
        std::mem::swap(&mut self.sent, &mut self.delivered);
        self.sent.clear();
        self.first.clear();
        for (position, letter) in self.delivered.iter_mut().enumerate().rev() {
            letter.next = self.first.insert(letter.to, position);
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("delivered", self.delivered.len());
    }
}

impl Place {
    /// Sends it a message from an effect or a plugin, as [`g.send`](super::Entities::send) does.
    /// [`Place::WORLD`] stands for all.
    pub fn send<T: Clone + 'static>(self, world: &mut World, message: T) {
        Post::join(world).sent.push(Letter {
            to: self,
            message,
            next: None,
        });
    }

    /// What the last tick sent to it and to all, in the order of sending.
    pub(super) fn mail<T: Clone + 'static>(self, world: &World) -> List<T> {
        let Some(post) = world.get::<Post<T>>() else {
            return List::new();
        };
        let mut cursors = [self, Self::WORLD].map(|to| post.first.get(&to).copied());
        if cursors == [None; 2] || !self.exists(world) {
            return List::new();
        }
        let messages = std::iter::from_fn(|| {
            let earliest = cursors.into_iter().flatten().min()?;
            let letter = &post.delivered[earliest];
            for cursor in cursors.iter_mut().filter(|it| **it == Some(earliest)) {
                *cursor = letter.next;
            }
            Some(letter.message.clone())
        });
        messages.collect()
    }
}
