//! Inputs from outside the network, and from other threads.

use std::fmt;
use std::panic::Location;
use std::sync::{Arc, Mutex, PoisonError};

use crossbeam_channel::{self as channel, Receiver, TrySendError};

use crate::expr::Signal;
use crate::list::{List, SpareBuffers};
use crate::runtime::feeds::Herald;
use crate::runtime::logic::{Logic, Plain, WithState};
use crate::runtime::slots::edit;
use crate::runtime::step::Stamp;
use crate::signal_gen::SignalGen;

/// Feeds an [`external`](SignalGen::external) or an
/// [`external_multi`](SignalGen::external_multi), from any thread.
pub struct Sender<T> {
    sender: channel::Sender<T>,
    /// For an input that keeps only its last value: the means to drop older ones.
    oldest: Option<Arc<Mutex<Receiver<T>>>>,
    herald: Herald,
}

impl<T> Sender<T> {
    /// Sends a value, which the next step to begin will see. It does not wait for that step, and
    /// does nothing once the signal has ended.
    pub fn send(&self, mut value: T) {
        while let Err(TrySendError::Full(back)) = self.sender.try_send(value) {
            value = back;
            // One sender at a time drops one of the two values, so a step never finds none.
            if let Some(oldest) = &self.oldest {
                let oldest = oldest.lock().unwrap_or_else(PoisonError::into_inner);
                if oldest.is_full() {
                    drop(oldest.try_recv());
                }
            }
        }
        self.herald.announce();
    }
}

impl<T> Clone for Sender<T> {
    fn clone(&self) -> Self {
        Self {
            sender: self.sender.clone(),
            oldest: self.oldest.clone(),
            herald: self.herald.clone(),
        }
    }
}

impl<T> fmt::Debug for Sender<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender").finish_non_exhaustive()
    }
}

/// What has arrived by now, so that a busy sender cannot keep a step from starting.
fn arrived<T>(receiver: &Receiver<T>) -> impl Iterator<Item = T> {
    receiver.try_iter().take(receiver.len())
}

impl SignalGen<'_> {
    /// The last value sent before the step began, or `initial` if none was.
    ///
    /// [`Network::external`](crate::Network::external) makes one before the first step.
    ///
    /// ```text
    /// sent         -  3,4  -
    /// external(0)  0  4    4
    /// ```
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// let (level, sender) = network.step_with(|g| g.external(0))?;
    /// sender.send(3);
    /// sender.send(4);
    /// assert_eq!(network.sample(level)?, 0);
    /// network.step()?;
    /// assert_eq!(network.sample(level)?, 4);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn external<T: Clone + 'static>(&self, initial: T) -> (Signal<T>, Sender<T>) {
        let (sender, receiver) = channel::bounded(2);
        let oldest = Some(Arc::new(Mutex::new(receiver.clone())));
        let herald = self.builder().graph.feeds.add();
        let take_last = Plain::new(move |out, _| {
            if let Some(last) = arrived(&receiver).last() {
                out.set(last);
            }
            Ok(())
        });
        let signal = self.add_input(initial, &herald, take_last);
        (
            signal,
            Sender {
                sender,
                oldest,
                herald,
            },
        )
    }

    /// All the values sent since the previous step began, in order of arrival. Every reader sees
    /// all of them.
    ///
    /// ```text
    /// sent              -   3,4    -
    /// external_multi()  []  [3,4]  []
    /// ```
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// let (keys, sender) = network.step_with(|g| g.external_multi())?;
    /// sender.send(3);
    /// sender.send(4);
    /// network.step()?;
    /// assert_eq!(network.sample(keys)?, [3, 4]);
    /// network.step()?;
    /// assert_eq!(network.sample(keys)?, []);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn external_multi<T: Clone + 'static>(&self) -> (Signal<List<T>>, Sender<T>) {
        let (sender, receiver) = channel::unbounded();
        let herald = self.builder().graph.feeds.add();
        let oldest = None;
        let again = herald.clone();
        let take_all = WithState::new(SpareBuffers::default(), move |spares, out, _| {
            edit(&out.value, |list: &mut List<T>| {
                spares.cleared(list).extend(arrived(&receiver));
                // The next step must empty the list, even if nothing more is sent.
                if !list.is_empty() {
                    again.announce();
                }
            });
            Ok(())
        });
        let signal = self.add_input(List::new(), &herald, take_all);
        (
            signal,
            Sender {
                sender,
                oldest,
                herald,
            },
        )
    }

    #[track_caller]
    fn add_input<T: Clone + 'static>(
        &self,
        initial: T,
        herald: &Herald,
        take: impl Logic<T>,
    ) -> Signal<T> {
        let mut builder = self.builder();
        let scope = builder.feed(herald.input());
        builder.push(
            scope,
            Location::caller(),
            Stamp::ALWAYS,
            Some(initial),
            take,
        )
    }
}
