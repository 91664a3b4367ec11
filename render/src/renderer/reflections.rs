//! Gives each mirror in view a cube map of everything else.

use super::batching::as_seen_from;
use super::error::RenderError;
use super::items::Cast;
use super::lighting::Lighting;
use super::notice::{Notice, Notices};
use super::pass::{Job, Pool};
use super::quality::Quality;
use super::shading::surroundings_image;
use super::supplies::Supplies;
use super::view::{Lens, View, ViewInputs};
use crate::pipeline::{Cube, Image};
use crate::scene::{Camera, Reflection};

/// How many of the mirrors that look largest get maps of the full size. Each time the count has
/// grown fourfold the side halves, so that many mirrors take little more memory than a few.
const FULL_SIZE: usize = 4;
/// The side below which maps are not halved.
const LEAST_SIDE: u32 = 16;

pub(super) struct Reflections {
    passes: Pool<View>,
    inputs: ViewInputs,
    surroundings: Image<Cube>,
}

impl Reflections {
    pub(super) fn new() -> Self {
        Self {
            passes: Pool::default(),
            inputs: ViewInputs::new(),
            surroundings: surroundings_image(),
        }
    }

    pub(super) fn draw(
        &mut self,
        cast: &mut Cast<'_>,
        lighting: &Lighting<'_>,
        (camera, size): (&Camera, [u32; 2]),
        quality: &Quality,
        notices: &mut Notices,
    ) -> Result<(), RenderError> {
        let (mut mirrors, all) = cast.largest_in_view(camera, size, |material| {
            material.reflection == Reflection::Scene && !material.unlit
        });
        let limit = quality.max_reflections;
        if mirrors.len() > limit {
            notices.say(Notice::TooManyReflections { limit });
            mirrors.truncate(limit);
        }
        let jobs = mirrors.iter().enumerate().map(|(rank, &mirror)| {
            let halvings = (rank / FULL_SIZE * 4).checked_ilog(4).unwrap_or(0);
            let full = quality.reflection_size;
            let side = (full >> halvings).max(LEAST_SIDE.min(full));
            let view = View {
                lens: Lens::Cube { side },
                lamps: lighting.kinds.clone(),
            };
            let eye = cast.items[mirror].bounds.centre;
            let mut supplies = self.inputs.for_cube(eye, camera.near);
            supplies.extend(&lighting.supplies);
            let others = cast.items[..mirror].iter().chain(&cast.items[mirror + 1..]);
            Job::new(view, supplies).with_items(as_seen_from(cast, eye, others))
        });
        let maps = self
            .passes
            .refresh(cast, &Vec::from_iter(jobs), all.min(limit))?;
        for (mirror, outputs) in mirrors.into_iter().zip(maps) {
            let mut supplies = Supplies::default();
            supplies.set_texture(self.surroundings, &outputs[0]);
            cast.single_out(mirror, &supplies, |variant| variant.reflects_scene = true);
        }
        Ok(())
    }
}
