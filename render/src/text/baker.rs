//! The thread on which glyphs are baked.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use super::field::Field;
use super::font::{Font, FontId, Glyph};

type Baked = (FontId, Glyph, Field);

/// Bakes glyphs in the order in which they are asked for. Its thread ends soon after it does.
pub(crate) struct Baker {
    orders: Sender<(Font, Glyph)>,
    results: Receiver<Baked>,
    /// What was baked on the caller's thread, in a browser or when no other would start.
    baked_here: Vec<Baked>,
}

impl Baker {
    pub(crate) fn new() -> Self {
        let (orders, inbox) = channel::<(Font, Glyph)>();
        let (outbox, results) = channel();
        let work = move || {
            let mut baked = inbox.iter().map(|(font, glyph)| bake(&font, glyph));
            let _ = baked.try_for_each(|baked| outbox.send(baked));
        };
        // Without a thread `inbox` is dropped, which `order` then finds.
        if cfg!(not(target_arch = "wasm32")) {
            let _ = thread::Builder::new().name("glyphs".into()).spawn(work);
        }
        Self {
            orders,
            results,
            baked_here: Vec::new(),
        }
    }

    pub(crate) fn order(&mut self, font: &Font, glyph: Glyph) {
        if self.orders.send((font.clone(), glyph)).is_err() {
            self.baked_here.push(bake(font, glyph));
        }
    }

    /// A glyph that is done by now.
    pub(crate) fn take(&mut self) -> Option<Baked> {
        self.baked_here
            .pop()
            .or_else(|| self.results.try_recv().ok())
    }

    /// Waits for a glyph. One must have been ordered and not yet taken.
    pub(crate) fn wait(&mut self) -> Option<Baked> {
        self.baked_here.pop().or_else(|| self.results.recv().ok())
    }
}

fn bake(font: &Font, glyph: Glyph) -> Baked {
    (font.id(), glyph, Field::bake(font, glyph))
}
