use crate::pipeline::{Expr, Stage, Vec3};

/// The brightness up to which colours are shown as they are.
const KNEE: f32 = 0.8;
/// How far beyond the knee a colour is a quarter of the way to white.
const GLARE: f32 = 16.0;
/// The most light that is stored. Half floats hold a little more, which leaves room for sums.
pub(crate) const BRIGHTEST: f32 = 1e4;

/// Fits any amount of light into what a screen can show.
///
/// Channels under 0.8 pass unchanged, so materials look as they were picked. Each brighter one
/// approaches 1 by itself, so that orange heats up through yellow, and the very brightest colours
/// turn white.
pub fn tone_map<S: Stage>(light: Expr<S, Vec3>) -> Expr<S, Vec3> {
    let excess = (light - KNEE).max(0.0);
    let room = 1.0 - KNEE;
    let shown = light.min(KNEE) + room * excess / (excess + room);
    let peak = excess.max_component();
    shown.mix(1.0, (peak / (peak + GLARE)).squared())
}
