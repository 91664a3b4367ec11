//! Times frames to their end, and checks that two sides draw the same picture.

use std::time::Duration;

use glow::HasContext;
use tidewheel_render::Gpu;

use crate::Outcome;
use crate::timing::{Run, best_of_each, time_steps};

pub const SIZE: [u32; 2] = [1280, 720];
/// The frames of one run, of which the first is not timed. Short runs are the likeliest to be left
/// undisturbed.
const FRAMES: u64 = 2;
const BUDGET: Duration = Duration::from_secs(5);

/// A workload in one library.
pub trait Side {
    fn gpu(&self) -> &Gpu;

    fn draw(&mut self, frame: u64) -> Outcome;

    /// The last frame's red, green, blue and alpha bytes, row by row from the top.
    fn picture(&self) -> Outcome<Vec<u8>>;
}

/// Two pictures are alike if in `share` of their pixels no colour differs by more than `levels`.
pub struct Likeness {
    pub levels: u8,
    pub share: f64,
}

/// Times frames on `gpu`, waiting for each to be finished.
pub fn time(gpu: &Gpu, mut draw: impl FnMut(u64) -> Outcome) -> Outcome<Run> {
    let run = time_steps(FRAMES, |frame| {
        draw(frame)?;
        // SAFETY: `glow` makes the context current, and the call takes no arguments.
        unsafe { gpu.glow().finish() };
        Ok(0)
    })?;
    let error = gpu.take_debug_errors().pop();
    error.map_or(Ok(run), |error| Err(error.into()))
}

/// The seconds that a frame takes on each side.
pub fn compare(
    name: &str,
    mut ours: impl Side,
    mut peer: impl Side,
    likenesses: &[Likeness],
) -> Outcome<[f64; 2]> {
    let run = |side: &mut dyn Side| time(&side.gpu().clone(), |frame| side.draw(frame));
    let runs = best_of_each(BUDGET, || run(&mut ours), || run(&mut peer))?;

    let ours = ours.picture()?;
    let peer = peer.picture()?;
    for &Likeness { levels, share } in likenesses {
        let pixels = ours.chunks(4).zip(peer.chunks(4));
        let alike = pixels.filter(|(a, b)| (0..3).all(|i| a[i].abs_diff(b[i]) <= levels));
        let found = alike.count() as f64 / f64::from(SIZE[0] * SIZE[1]);
        if found < share {
            let percent = found * 100.0;
            return Err(
                format!("{name}: only {percent:.2}% of the pixels are within {levels}").into(),
            );
        }
    }
    if ours.chunks(4).all(|pixel| pixel == &ours[..4]) {
        return Err(format!("{name}: both pictures are blank").into());
    }
    Ok(runs.map(|run| run.seconds))
}
