use serde::{Deserialize, Serialize};

/// The fixed-function settings of a draw.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct State {
    /// Which triangles are dropped.
    pub cull: Cull,
    /// How a fragment's depth must compare with the stored depth.
    pub depth_test: Compare,
    /// Whether a fragment that passes stores its depth.
    pub depth_write: bool,
    /// What is added to depth: a multiple of its slope, and a number of its smallest steps.
    pub depth_bias: [f32; 2],
    /// The stencil test, if any.
    pub stencil: Option<Stencil>,
    /// How colours join those already there. Without one they replace them.
    pub blend: Option<Blend>,
    /// Whether colours are written at all.
    pub color_write: bool,
}

impl Default for State {
    fn default() -> Self {
        Self {
            cull: Cull::Off,
            depth_test: Compare::Less,
            depth_write: true,
            depth_bias: [0.0; 2],
            stencil: None,
            blend: None,
            color_write: true,
        }
    }
}

/// Which triangles are dropped. A triangle's front is where its corners run anticlockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Cull {
    /// None.
    Off,
    /// Those seen from behind.
    Back,
    /// Those seen from the front.
    Front,
}

/// A test of a new value, on the left, against a stored one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Compare {
    /// Always fails.
    Never,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `>=`
    GreaterOrEqual,
    /// `>`
    Greater,
    /// Always passes.
    Always,
}

/// A test against the stencil image, and what it writes there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stencil {
    /// How `reference` must compare with the stored value.
    pub test: Compare,
    /// The value that is tested, and that [`StencilOp::Replace`] stores.
    pub reference: u8,
    /// What happens when the stencil test fails.
    pub on_fail: StencilOp,
    /// What happens when it passes but the depth test fails.
    pub on_depth_fail: StencilOp,
    /// What happens when both pass.
    pub on_pass: StencilOp,
}

impl Stencil {
    /// Draws only where `reference` passes `test`, and changes nothing.
    pub const fn test(test: Compare, reference: u8) -> Self {
        Self {
            test,
            reference,
            on_fail: StencilOp::Keep,
            on_depth_fail: StencilOp::Keep,
            on_pass: StencilOp::Keep,
        }
    }

    /// Stores `value` wherever something is drawn.
    pub const fn write(value: u8) -> Self {
        Self {
            on_pass: StencilOp::Replace,
            ..Self::test(Compare::Always, value)
        }
    }
}

/// A change to a stored stencil value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum StencilOp {
    /// None.
    Keep,
    /// To zero.
    Zero,
    /// To the reference.
    Replace,
    /// Up by one, wrapping.
    Increment,
    /// Down by one, wrapping.
    Decrement,
    /// Every bit flipped.
    Invert,
}

/// How a new colour joins a stored one: `op(new * source, stored * destination)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Blend {
    /// What combines the two products.
    pub op: BlendOp,
    /// The factors for red, green and blue: source, then destination.
    pub color: [BlendFactor; 2],
    /// The factors for alpha: source, then destination.
    pub alpha: [BlendFactor; 2],
}

impl Blend {
    /// Lays the new colour over the stored one, by its alpha.
    pub const ALPHA: Self = Self {
        color: [BlendFactor::SourceAlpha, BlendFactor::OneMinusSourceAlpha],
        ..Self::PREMULTIPLIED
    };
    /// The same, for a colour that is already multiplied by its alpha.
    pub const PREMULTIPLIED: Self = Self::new(
        BlendOp::Add,
        BlendFactor::One,
        BlendFactor::OneMinusSourceAlpha,
    );
    /// Adds the two.
    pub const ADD: Self = Self::new(BlendOp::Add, BlendFactor::One, BlendFactor::One);
    /// Multiplies the two.
    pub const MULTIPLY: Self = Self::new(BlendOp::Add, BlendFactor::Zero, BlendFactor::Source);

    /// One rule for colour and alpha alike.
    pub const fn new(op: BlendOp, source: BlendFactor, destination: BlendFactor) -> Self {
        Self {
            op,
            color: [source, destination],
            alpha: [source, destination],
        }
    }
}

/// What combines the two sides of a [`Blend`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum BlendOp {
    /// Their sum.
    Add,
    /// The new side less the stored one.
    Subtract,
    /// The stored side less the new one.
    ReverseSubtract,
    /// The lesser colour; the factors are ignored.
    Min,
    /// The greater colour; the factors are ignored.
    Max,
}

/// What multiplies one side of a [`Blend`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum BlendFactor {
    /// 0.
    Zero,
    /// 1.
    One,
    /// The new colour.
    Source,
    /// 1 less the new colour.
    OneMinusSource,
    /// The new alpha.
    SourceAlpha,
    /// 1 less the new alpha.
    OneMinusSourceAlpha,
    /// The stored alpha.
    DestinationAlpha,
    /// 1 less the stored alpha.
    OneMinusDestinationAlpha,
}
