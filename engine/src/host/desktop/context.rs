//! The OpenGL context that every run asks for.

use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Version};
use glutin::error::Result;

/// The latest core profile that `create` can make, down to 3.3. Some drivers, such as NVIDIA's,
/// give no later version than they are asked for.
pub(crate) fn latest<C>(create: impl Fn(ContextAttributesBuilder) -> Result<C>) -> Result<C> {
    let attempt = |major, minor| {
        let version = ContextApi::OpenGl(Some(Version::new(major, minor)));
        let attributes = ContextAttributesBuilder::new().with_context_api(version);
        create(attributes.with_profile(GlProfile::Core))
    };
    let later = (3..=6).rev().find_map(|minor| attempt(4, minor).ok());
    later.map_or_else(|| attempt(3, 3), Ok)
}
