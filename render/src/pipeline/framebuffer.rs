use std::marker::PhantomData;

use super::draw::Draw;
use super::image::{Cube, Image, Kind, Layered, Planar};
use super::store::{Element, Store, Stored};
use crate::graph::{Attachment, Frame, FrameId, ImageSource, TargetLayout};
use crate::ir::{Data, Format, Shape, Size};

/// The images that a framebuffer has, and what they hold before anything is drawn.
#[derive(Clone, Debug)]
#[must_use]
pub struct Target<K = Planar> {
    blank: TargetLayout,
    kind: PhantomData<K>,
}

impl Target<Planar> {
    /// A target of one layer, with no images yet.
    pub fn new(size: Size) -> Self {
        Self::empty(size, Shape::Planar)
    }

    /// Keeps so many samples in each pixel, to smooth edges. Its images are read as their average.
    ///
    /// Varyings are then evaluated within their triangle, as by GLSL's `centroid`, so they never
    /// overshoot at an edge. Derivatives and mipmap levels are as they are with one sample.
    pub fn with_samples(mut self, samples: u32) -> Self {
        self.blank.shape = match samples {
            0 | 1 => Shape::Planar,
            _ => Shape::Multisampled(samples),
        };
        self
    }
}

impl Target<Layered> {
    /// A target of several layers, among which a geometry stage chooses.
    pub fn layered(size: Size, layers: u32) -> Self {
        Self::empty(size, Shape::Layered(layers))
    }
}

impl Target<Cube> {
    /// A target whose six layers face +x, -x, +y, -y, +z and -z.
    pub fn cube(side: u32) -> Self {
        Self::empty(Size::square(side), Shape::Cube)
    }
}

impl<K: Kind> Target<K> {
    fn empty(size: Size, shape: Shape) -> Self {
        let blank = TargetLayout {
            size,
            shape,
            colors: Vec::new(),
            depth: None,
            stores: Vec::new(),
        };
        let kind = PhantomData;
        Self { blank, kind }
    }

    /// Adds a colour image that starts out as `clear`.
    pub fn with_color(mut self, format: Format, clear: [f32; 4]) -> Self {
        self.blank.colors.push((format, clear));
        self
    }

    /// Adds a depth image that starts out at the far plane.
    pub fn with_depth(mut self) -> Self {
        self.blank.depth.get_or_insert(Format::Depth24);
        self
    }

    /// Adds a depth image, and a stencil image that starts out as 0.
    pub fn with_stencil(mut self) -> Self {
        self.blank.depth = Some(Format::Depth24Stencil8);
        self
    }

    /// Adds a storage buffer or image, for draws to write. It can have any size.
    pub fn with_store<I: Data, T: Element>(mut self, store: Store<I, T>) -> Self {
        self.blank.stores.push(store.id.store().0);
        self
    }

    /// The framebuffer with nothing drawn on it.
    pub fn cleared(&self) -> Framebuffer<K> {
        Framebuffer::new(Frame::Cleared(self.blank.clone()))
    }

    /// The framebuffer with only `draw` on it.
    pub fn draw(&self, draw: Draw) -> Framebuffer<K> {
        self.cleared().draw(draw)
    }
}

/// Images with things drawn on them.
///
/// A framebuffer is a value: drawing gives a new one, and the old one can still be sampled or drawn
/// on. The compiler works in place where it can, and copies where it must.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Framebuffer<K = Planar> {
    id: FrameId,
    kind: PhantomData<*const K>,
}

impl<K: Kind> Framebuffer<K> {
    fn new(frame: Frame) -> Self {
        let id = FrameId::new(frame);
        let kind = PhantomData;
        Self { id, kind }
    }

    /// This framebuffer with `draw` on top.
    pub fn draw(self, draw: Draw) -> Self {
        self.draw_interleaved([draw])
    }

    /// This framebuffer with the batches of several draws on top, in the order in which they were
    /// added to their slots. That lets a caller sort see-through things with different shaders.
    pub fn draw_interleaved(self, draws: impl IntoIterator<Item = Draw>) -> Self {
        let passes: Vec<_> = draws.into_iter().map(|draw| draw.pass).collect();
        if passes.is_empty() {
            return self;
        }
        let onto = self.id;
        Self::new(Frame::Drawn { onto, passes })
    }

    /// A colour image, counted from 0 in the order in which the target was given them.
    pub fn color(self, index: usize) -> Image<K> {
        Image::new(ImageSource::Frame(self.id, Attachment::Color(index)))
    }

    /// What the draws so far have left in one of the target's stores.
    pub fn stored<I: Data, T: Element>(self, store: Store<I, T>) -> Stored<I, T> {
        store.within(self.id)
    }

    /// The depth image. Its first channel runs from 0 at the near plane to 1 at the far one.
    pub fn depth(self) -> Image<K> {
        Image::new(ImageSource::Frame(self.id, Attachment::Depth))
    }
}
