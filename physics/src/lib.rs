//! Rigid bodies, joints and contacts, as signals and attributes.
//!
//! A description, such as a [`Body`], a [`Joint`] or a [`Ragdoll`], is made in a scope and lasts
//! until that scope ends. Its handle's methods are attributes, which can be read, set and driven.
//! Call [`step`] between the steps of the network.
//!
//! ```
//! use tidewheel_frp::prelude::*;
//! use tidewheel_physics::prelude::*;
//!
//! let mut network = Network::new();
//! let falls = network.start(|g| {
//!     let start = Point3::new(0.0, 6.0, 0.0);
//!     let pit = g.make(Body::sensor(Shape::cuboid(5.0, 0.5, 5.0)), attrs![]);
//!     let ball = g.make(Body::dynamic(Shape::ball(0.5)), attrs![position := start]);
//!     let fell = ball.touches(pit);
//!     g.set(ball, attrs![position :< fell.then_some(start)]);
//!     g.count(fell)
//! });
//!
//! for _ in 0..100 {
//!     network.step()?;
//!     tidewheel_physics::step(network.world_mut());
//! }
//! assert_eq!(network.sample(falls)?, 2);
//! # Ok::<(), tidewheel_frp::Error>(())
//! ```

#![deny(unsafe_code)]

mod attribute;
mod axes;
mod body;
#[cfg(feature = "enhanced-determinism")]
#[expect(unsafe_code, reason = "it defines symbols of the C library")]
mod c_maths;
mod character;
mod check;
mod contact;
mod convert;
mod drag;
mod edition;
mod geometry;
mod groups;
mod id;
mod joint;
mod motor;
mod query;
mod ragdoll;
pub mod raw;
mod shape;
mod signals;
mod simulation;
mod state;
mod step;
mod threads;

pub use axes::Axes;
pub use body::{Body, BodyView};
pub use character::{Character, CharacterId};
pub use contact::Contact;
pub use drag::Grab;
pub use edition::Edition;
pub use groups::Groups;
pub use id::{BodyId, JointId};
pub use joint::{Joint, JointView};
pub use motor::Motor;
pub use query::{CastFilter, Hit, Ray, bodies_within, cast_ray, cast_shape, nearest_body};
pub use ragdoll::{Ragdoll, RagdollId};
pub use shape::{Shape, ShapeKind};
pub use signals::PhysicsSignals;
pub use simulation::Simulation;
pub use state::{BodyKind, JointKind, Physics};
pub use step::step;
pub use threads::Threads;

/// What nearly every program with bodies needs.
pub mod prelude {
    #[doc(no_inline)]
    pub use nalgebra::{Isometry3, Point3, Translation3, UnitQuaternion, Vector3};

    #[doc(no_inline)]
    pub use crate::{
        Axes, Body, BodyId, BodyKind, CastFilter, Character, CharacterId, Contact, Grab, Groups,
        Hit, Joint, JointId, Motor, PhysicsSignals, Ragdoll, RagdollId, Ray, Shape, Simulation,
        bodies_within, cast_ray, cast_shape, nearest_body,
    };
}
