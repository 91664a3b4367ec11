//! Typed messages between things.

use std::hash::BuildHasher;

use fnv::FnvBuildHasher;
use tidewheel_frp::{List, World};

use crate::event::Input;
use crate::plugin::{Plugin, Report};
use crate::scene::{Place, Target};

/// The mail of one type.
#[derive(Clone)]
struct Post<T> {
    /// What this tick has sent, in order.
    sent: Vec<Letter<T>>,
    /// What the tick before sent, by postcode and then in order. Things read their mail oldest
    /// first, and so go through this forwards.
    delivered: Vec<Letter<T>>,
    /// Those of `delivered`, packed for searching.
    postcodes: Vec<Postcode>,
    /// How many of `delivered` are to all. They come first.
    broadcasts: usize,
}

/// A number that few places share, and that mostly rises with the order in which they were made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Postcode(u32);

impl Postcode {
    const ALL: Self = Self(0);

    fn of(place: Place) -> Self {
        match place.0 {
            Target::World => Self::ALL,
            Target::Pivot(pivot) | Target::Node(pivot, _) => Self(pivot.number().saturating_add(1)),
            Target::Body(body) => Self(FnvBuildHasher::default().hash_one(body) as u32 | 1 << 31),
        }
    }
}

#[derive(Clone)]
struct Letter<T> {
    postcode: Postcode,
    /// How many were sent before it in its tick.
    number: u32,
    to: Place,
    message: T,
}

impl<T> Default for Post<T> {
    fn default() -> Self {
        Self {
            sent: Vec::new(),
            delivered: Vec::new(),
            postcodes: Vec::new(),
            broadcasts: 0,
        }
    }
}

impl<T: Clone + 'static> Plugin for Post<T> {
    fn before_signals(&mut self, _: &mut World, _: &[Input]) {
        std::mem::swap(&mut self.sent, &mut self.delivered);
        self.sent.clear();
        let order = |it: &Letter<T>| u64::from(it.postcode.0) << 32 | u64::from(it.number);
        self.delivered.sort_unstable_by_key(order);
        self.postcodes.clear();
        self.postcodes
            .extend(self.delivered.iter().map(|it| it.postcode));
        self.broadcasts = self.postcodes.partition_point(|&it| it == Postcode::ALL);
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("delivered", self.delivered.len());
    }
}

impl Place {
    /// Sends it a message from an effect or a plugin, as [`g.send`](super::Entities::send) does.
    /// [`Place::WORLD`] stands for all.
    pub fn send<T: Clone + 'static>(self, world: &mut World, message: T) {
        let sent = &mut Post::join(world).sent;
        sent.push(Letter {
            postcode: Postcode::of(self),
            number: sent.len() as u32,
            to: self,
            message,
        });
    }

    /// What the last tick sent to it and to all, in the order of sending.
    pub(super) fn mail<T: Clone + 'static>(self, world: &World) -> List<T> {
        let Some(post) = world.get::<Post<T>>() else {
            return List::new();
        };
        let postcode = Postcode::of(self);
        let first = post.postcodes.partition_point(|&it| it < postcode);
        let nearby = post.delivered[first.max(post.broadcasts)..].iter();
        let nearby = nearby.take_while(|it| it.postcode == postcode);
        let mut own = nearby.filter(|it| it.to == self).peekable();
        let mut to_all = post.delivered[..post.broadcasts].iter().peekable();
        if own.peek().or(to_all.peek()).is_none() || !self.exists(world) {
            return List::new();
        }
        let letters = std::iter::from_fn(|| {
            let is_earlier = |it: &&Letter<T>| own.peek().is_none_or(|own| it.number < own.number);
            to_all.next_if(is_earlier).or_else(|| own.next())
        });
        letters.map(|letter| letter.message.clone()).collect()
    }
}
