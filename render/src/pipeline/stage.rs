/// How often an expression is computed. A function that is generic in the stage serves all four.
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// fn luminance<S: Stage>(color: Expr<S, Vec3>) -> Expr<S, f32> {
///     color.dot(Vec3::new(0.2126, 0.7152, 0.0722))
/// }
/// ```
pub trait Stage: sealed::Sealed + Copy + 'static {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! stages {
    ($($(#[$doc:meta])* $stage:ident)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $stage {}
        impl sealed::Sealed for $stage {}
        impl Stage for $stage {}
    )+};
}

stages! {
    /// The stage of values that hold for a whole batch: constants, uniforms and what follows from
    /// them. [`lift`](super::Expr::lift) takes them to any other stage.
    PerObject
    /// The stage of values computed for each vertex.
    Vertex
    /// The stage of values computed for each primitive, from all its corners.
    Geometry
    /// The stage of values computed for each pixel that a primitive covers.
    Fragment
}
