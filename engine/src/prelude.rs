//! What nearly every game needs: `use tidewheel::prelude::*;`.

#[doc(no_inline)]
pub use nalgebra::{Point2, Vector2};
#[doc(no_inline)]
pub use tidewheel_frp::prelude::*;
#[doc(no_inline)]
pub use tidewheel_physics::prelude::*;
#[doc(no_inline)]
pub use tidewheel_render::{
    AlphaMode, Bitmap, Color, Light, Material, MaterialShader, Mesh, Pattern, PostEffect,
    Reflection, ScenePipeline, Shadows, Translucency,
};

#[doc(no_inline)]
pub use crate::{
    Action, ActionId, App, Controls, Game, Hosting, Input, Key, LightId, Link, Look, Mouse,
    MouseButton, Orbit, Pad, PadAxis, PadButton, Particles, Player, ShaderId, Sound, Sounding,
    Staging, Visual, VisualId, Window, messages,
};
#[doc(no_inline)]
pub use crate::{
    Car, CarId, Clip, CursorIcon, Entities, LoadBitmap, Loading, Model, ModelId, Pivot, Place,
    Stored, Storing, WheelId,
};

#[doc(no_inline)]
pub use crate::{
    Anchor, Hud, Icon, IconId, Panel, PanelId, PushButton, PushButtonId, Sign, SignId, Text, TextId,
};
#[doc(no_inline)]
pub use tidewheel_render::{Align, Font};

/// A place in the world: short for `Point3::new`.
pub const fn point(x: f32, y: f32, z: f32) -> Point3<f32> {
    Point3::new(x, y, z)
}

/// A direction, a velocity or a force: short for `Vector3::new`.
pub const fn vector(x: f32, y: f32, z: f32) -> Vector3<f32> {
    Vector3::new(x, y, z)
}
