//! Gives each mirror in view a cube map of everything else.

use super::bindings::Bindings;
use super::draw_list::DrawList;
use super::error::RenderError;
use super::fallback::has_half_floats;
use super::lighting::Lighting;
use super::notice::{Notice, Notices};
use super::pass_pool::PassPool;
use super::quality::Quality;
use super::shading::surroundings_image;
use super::slicing::submit_view;
use super::submission::Submission;
use super::view::{View, ViewKind, ViewUniforms};
use super::viewpoint::Viewpoint;
use crate::pipeline::{Cube, Image};
use crate::scene::{Camera, Reflection};

/// How many of the mirrors that look largest get maps of the full size. Each time the count has
/// grown fourfold the side halves, so that many mirrors take little more memory than a few.
const FULL_SIZE: usize = 4;
/// The side below which maps are not halved.
const LEAST_SIDE: u32 = 16;

pub(super) struct Reflections {
    passes: PassPool<View>,
    inputs: ViewUniforms,
    surroundings: Image<Cube>,
}

impl Reflections {
    pub(super) fn new() -> Self {
        Self {
            passes: PassPool::default(),
            inputs: ViewUniforms::new(),
            surroundings: surroundings_image(),
        }
    }

    pub(super) fn draw(
        &mut self,
        draw_list: &mut DrawList<'_>,
        lighting: &Lighting<'_>,
        (camera, size): (&Camera, [u32; 2]),
        quality: &Quality,
        notices: &mut Notices,
    ) -> Result<(), RenderError> {
        let (mut mirrors, all) = draw_list.largest_in_view(camera, size, |material| {
            material.reflection == Reflection::Scene && !material.unlit
        });
        if !mirrors.is_empty() && !has_half_floats(&draw_list.gpu, notices) {
            return Ok(());
        }
        let limit = quality.max_reflections;
        if mirrors.len() > limit {
            notices.report(Notice::TooManyReflections { limit });
            mirrors.truncate(limit);
        }
        let submissions = mirrors.iter().enumerate().map(|(rank, &mirror)| {
            let halvings = (rank / FULL_SIZE * 4).checked_ilog(4).unwrap_or(0);
            let full = quality.reflection_size;
            let side = (full >> halvings).max(LEAST_SIDE.min(full));
            let view = View {
                kind: ViewKind::Cube { side },
                lights: lighting.kinds.clone(),
            };
            let eye = draw_list.items[mirror].bounds.centre;
            let mut bindings = self.inputs.for_cube(eye);
            bindings.extend(&lighting.bindings);
            let others = draw_list.items[..mirror]
                .iter()
                .chain(&draw_list.items[mirror + 1..]);
            let viewpoint = Viewpoint::of_cube(eye, camera.near);
            let mut submission = Submission::new(view, bindings);
            submit_view(
                &mut submission,
                draw_list,
                &viewpoint,
                others,
                std::iter::empty(),
            );
            submission
        });
        let maps = self
            .passes
            .refresh(draw_list, &Vec::from_iter(submissions), all.min(limit))?;
        for (mirror, outputs) in mirrors.into_iter().zip(maps) {
            let mut bindings = Bindings::default();
            bindings.set_texture(self.surroundings, &outputs[0]);
            draw_list.single_out(mirror, &bindings, |variant| variant.reflects_scene = true);
        }
        Ok(())
    }
}
