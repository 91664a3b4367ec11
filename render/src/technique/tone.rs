use crate::pipeline::{Expr, Stage, Vec3};

/// The brightness up to which colours are shown as they are.
const KNEE: f32 = 0.8;

/// Fits any amount of light into what a screen can show.
///
/// Colours whose channels are all under 0.8 pass unchanged, so materials look as they were picked.
/// Brighter ones keep their hue as they approach 1, and the very brightest turn white.
pub fn tone_map<S: Stage>(light: Expr<S, Vec3>) -> Expr<S, Vec3> {
    let peak = light.max_component().max(KNEE);
    let (excess, room) = (peak - KNEE, 1.0 - KNEE);
    let shown = KNEE + room * excess / (excess + room);
    let kept = shown / peak;
    (light * kept).mix(shown, (1.0 - kept).squared())
}
