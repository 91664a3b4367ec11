use std::marker::PhantomData;

use super::expr::{Expr, Operand};
use super::stage::{Fragment, Stage};
use super::vectors::{IVec2, IVec3, Vec2, Vec3, Vec4};
use crate::compiler::{self, CompileError};
use crate::graph::{ImageSource, Name, NodeId, Op, prefixed};
use crate::ir::{Compare, Data, Filter, Plan, Sampler, TextureKind, Type, Wrap};

/// How an image is addressed: [`Planar`], [`Layered`] or [`Cube`].
pub trait Kind: sealed::Sealed + Copy + 'static {
    /// What names a place in the image.
    type Coordinates: Data;
}

mod sealed {
    pub trait Sealed {
        const KIND: crate::ir::TextureKind;
        /// Coordinates with a depth to compare after them.
        const WITH_DEPTH: crate::ir::Type;
    }
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident: $coordinates:ty, $with_depth:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $kind {}

        impl Kind for $kind {
            type Coordinates = $coordinates;
        }

        impl sealed::Sealed for $kind {
            const KIND: TextureKind = TextureKind::$kind;
            const WITH_DEPTH: Type = Type::$with_depth;
        }
    )+};
}

kinds! {
    /// One layer, addressed from (0, 0) to (1, 1).
    Planar: Vec2, Vec3;
    /// Several layers, addressed like one and then by the layer's index.
    Layered: Vec3, Vec4;
    /// Six faces, addressed by a direction.
    Cube: Vec3, Vec4;
}

/// Something to sample: part of a framebuffer, or a texture that the caller supplies.
///
/// At first it is filtered linearly and clamped at its edges.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Image<K = Planar> {
    id: NodeId,
    /// What the caller knows it by, if the caller supplies it.
    pub(crate) name: Option<Name>,
    sampler: Sampler,
    kind: PhantomData<*const K>,
}

/// The texture that the caller supplies under `name`, for all geometry or for one batch.
pub fn texture<K: Kind>(name: impl AsRef<str>) -> Image<K> {
    let name = prefixed(name.as_ref());
    Image {
        name: Some(Name::new(&name)),
        ..Image::new(ImageSource::Input(name.as_str().into()))
    }
}

/// Plans the passes that `outputs` need, and no others.
pub fn compile<K: Kind>(outputs: &[Image<K>]) -> Result<Plan, CompileError> {
    compiler::plan(&Vec::from_iter(outputs.iter().map(|image| image.id)))
}

impl<K: Kind> Image<K> {
    pub(super) fn new(source: ImageSource) -> Self {
        Self {
            id: NodeId::new(Op::Image(source, K::KIND), &[], Type::Vec4),
            name: None,
            sampler: Sampler::default(),
            kind: PhantomData,
        }
    }

    /// Sets how values between texels are found.
    pub fn with_filter(mut self, filter: Filter) -> Self {
        self.sampler.filter = filter;
        self
    }

    /// Sets what lies beyond the edges, across and up.
    pub fn with_wrap(mut self, across: Wrap, up: Wrap) -> Self {
        self.sampler.wrap = [across, up];
        self
    }

    /// The value at a place, from the mipmap level that suits the pixel's footprint.
    pub fn sample(self, at: impl Operand<Fragment, Type = K::Coordinates>) -> Expr<Fragment, Vec4> {
        Expr::call("texture", &[self.unit(), at.expr().id])
    }

    /// The value at a place in a given mipmap level, 0 being the largest. Any stage can do this.
    pub fn sample_level<S: Stage>(
        self,
        at: impl Operand<S, Type = K::Coordinates>,
        level: impl Operand<S, Type = f32>,
    ) -> Expr<S, Vec4> {
        Expr::call("textureLod", &[self.unit(), at.expr().id, level.expr().id])
    }

    /// For a depth image, the filtered share of the texels at a place against which `depth` passes
    /// `test`.
    pub fn compare(
        mut self,
        at: impl Operand<Fragment, Type = K::Coordinates>,
        test: Compare,
        depth: impl Operand<Fragment, Type = f32>,
    ) -> Expr<Fragment, f32> {
        self.sampler.compare = Some(test);
        let parts = [at.expr().id, depth.expr().id];
        let place = NodeId::new(Op::Call(K::WITH_DEPTH.glsl()), &parts, K::WITH_DEPTH);
        Expr::call("texture", &[self.unit(), place])
    }

    /// The width and height, in texels.
    pub fn size<S: Stage>(self) -> Expr<S, Vec2> {
        let args = [self.unit(), Expr::<S, i32>::constant(0).id];
        let size = match K::KIND {
            TextureKind::Layered => Expr::<S, IVec3>::call("textureSize", &args).xy(),
            _ => Expr::<S, IVec2>::call("textureSize", &args),
        };
        size.to_float()
    }

    fn unit(self) -> NodeId {
        NodeId::new(Op::Sampler(self.sampler), &[self.id], Type::Vec4)
    }
}

impl Image<Planar> {
    /// One texel, unfiltered. Outside the image the result is undefined.
    pub fn fetch<S: Stage>(self, texel: impl Operand<S, Type = IVec2>) -> Expr<S, Vec4> {
        let level = Expr::<S, i32>::constant(0);
        Expr::call("texelFetch", &[self.unit(), texel.expr().id, level.id])
    }
}
