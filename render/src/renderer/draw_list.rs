//! Turns a scene's objects into the form that every pass of a frame draws from.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::bindings::{Bindings, Version, version_of};
use super::bounds::{Bounds, Frustum};
use super::error::RenderError;
use super::instance::Instance;
use super::material::{joint_image, map_image};
use super::notice::{Notice, Notices};
use super::skeletons::{Skeleton, Skeletons};
use super::uploads::Uploads;
use super::variant::{Map, Variant};
use crate::backend::{Gpu, Vertices};
use crate::pipeline::Image;
use crate::scene::{Camera, Convexity, Material, Mesh, Object, Scene};

/// An object, ready to draw.
pub(super) struct Item<'a> {
    pub(super) mesh: &'a Mesh,
    pub(super) material: &'a Material,
    /// Its place among the [`DrawList`]'s groups.
    pub(super) group: usize,
    pub(super) instance: Instance,
    pub(super) bounds: Bounds,
    /// The version of its joints.
    pub(super) joints_version: Version,
}

/// All that items must have in common to share a draw call.
#[derive(Clone)]
pub(super) struct Group {
    pub(super) vertices: Vertices,
    pub(super) convexity: Convexity,
    pub(super) variant: Variant,
    /// Whether their scale turns them inside out.
    pub(super) mirrored: bool,
    pub(super) casts_shadow: bool,
    pub(super) bindings: Bindings,
    pub(super) version: Version,
    /// The version of what a pass sees that ignores the material.
    pub(super) depth_only: Version,
}

/// Everything that is drawn in a frame.
pub(super) struct DrawList<'a> {
    pub(super) gpu: Gpu,
    pub(super) items: Vec<Item<'a>>,
    pub(super) groups: Vec<Group>,
    /// What every pass that draws items may need.
    pub(super) bindings: Bindings,
}

impl DrawList<'_> {
    pub(super) fn group(&self, item: &Item<'_>) -> &Group {
        &self.groups[item.group]
    }

    /// The places of the items in view whose material is `wanted`, those that look largest first;
    /// and how many there are in view or not.
    pub(super) fn largest_in_view(
        &self,
        camera: &Camera,
        size: [u32; 2],
        wanted: fn(&Material) -> bool,
    ) -> (Vec<usize>, usize) {
        let items = &self.items;
        let mut chosen = Vec::from_iter((0..items.len()).filter(|&i| wanted(items[i].material)));
        let all = chosen.len();
        let frustum = Frustum::new(&camera.world_to_clip(size));
        chosen.retain(|&index| frustum.touches(&items[index].bounds));
        let apparent = |index: usize| items[index].bounds.apparent_size(camera.position());
        chosen.sort_by(|&a, &b| apparent(b).total_cmp(&apparent(a)));
        (chosen, all)
    }

    /// Moves one item to a group of its own, with more bindings and another variant.
    pub(super) fn single_out(&mut self, item: usize, more: &Bindings, change: fn(&mut Variant)) {
        let mut group = self.group(&self.items[item]).clone();
        change(&mut group.variant);
        group.bindings.extend(more);
        group.version = version_of((group.version, &group.variant, more));
        self.items[item].group = self.groups.len();
        self.groups.push(group);
    }
}

/// What it takes to make each frame's [`DrawList`].
pub(super) struct DrawListBuilder {
    gpu: Gpu,
    pub(super) uploads: Uploads,
    skeletons: Skeletons,
    maps: [Image; Map::ALL.len()],
    joints: Image,
}

impl DrawListBuilder {
    pub(super) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            uploads: Uploads::new(gpu),
            skeletons: Skeletons::default(),
            maps: Map::ALL.map(map_image),
            joints: joint_image(),
        }
    }

    pub(super) fn build<'a>(
        &mut self,
        scene: &'a Scene,
        notices: &mut Notices,
    ) -> Result<DrawList<'a>, RenderError> {
        self.uploads.free_unused();
        self.skeletons.begin_frame();
        let mut draw_list = DrawList {
            gpu: self.gpu.clone(),
            items: Vec::with_capacity(scene.objects.len()),
            groups: Vec::new(),
            bindings: Bindings::default(),
        };
        let mut known = HashMap::new();
        for object in &scene.objects {
            let Some((mut item, skinned)) = self.item(object, notices) else {
                notices.report(Notice::InvalidObject);
                continue;
            };
            let variant = Variant::new(object, skinned);
            let bindings = self.bindings(&object.material)?;
            let mirrored = object.scale.product() < 0.0;
            let casts_shadow = object.casts_shadow && !variant.is_blended();
            let shape = (object.mesh.identity().serial, mirrored, casts_shadow);
            let version = version_of((shape, &variant, &bindings));
            item.group = match known.entry(version) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(place) => {
                    let unknown = skinned || variant.alters_silhouette();
                    draw_list.groups.push(Group {
                        vertices: self.uploads.mesh(&object.mesh)?,
                        convexity: if unknown {
                            Convexity::Unknown
                        } else {
                            object.mesh.convexity()
                        },
                        depth_only: version_of((shape, variant.depth_only())),
                        variant,
                        mirrored,
                        casts_shadow,
                        bindings,
                        version,
                    });
                    *place.insert(draw_list.groups.len() - 1)
                }
            };
            draw_list.items.push(item);
        }
        if let Some(matrices) = self.skeletons.upload(&self.gpu)? {
            draw_list.bindings.set_texture(self.joints, &matrices);
        }
        Ok(draw_list)
    }

    /// The item, not yet in a group, and whether joints bend it. A meaningless object has none.
    fn item<'a>(&mut self, object: &'a Object, notices: &mut Notices) -> Option<(Item<'a>, bool)> {
        let mesh = &object.mesh;
        let material = &object.material;
        let model = object
            .pose
            .to_homogeneous()
            .prepend_nonuniform_scaling(&object.scale);
        let mut instance = Instance::new(&model, material);
        let slack = material.shader.as_ref().and_then(|it| it.code.reach());
        let slack = slack.unwrap_or(0.0);
        let finite = slack.is_finite() && instance.floats().iter().all(|x| x.is_finite());
        if !finite || material.translucency.is_some_and(|it| !it.is_valid()) {
            return None;
        }

        let mut joints = object.joints.as_ref().filter(|_| mesh.joint_count() > 0);
        if joints.take_if(|it| it.len() < mesh.joint_count()).is_some() {
            notices.report(Notice::TooFewJoints);
        }
        let (skeleton, corners, radius) = match joints {
            Some(joints) => (
                self.skeletons.add(joints)?,
                mesh.bent_bounds(joints),
                f32::MAX,
            ),
            None => (Skeleton::default(), mesh.bounds(), mesh.radius()),
        };
        instance.first_joint = skeleton.first as f32;
        let item = Item {
            mesh,
            material,
            group: 0,
            instance,
            bounds: Bounds::new(corners, radius, &model, &object.scale).widened(slack),
            joints_version: skeleton.version,
        };
        Some((item, joints.is_some()))
    }

    fn bindings(&mut self, material: &Material) -> Result<Bindings, RenderError> {
        let mut bindings = Bindings::default();
        for (map, image) in Map::ALL.into_iter().zip(self.maps) {
            if let Some(bitmap) = map.of(material) {
                bindings.set_texture(image, &self.uploads.bitmap(bitmap)?);
            }
        }
        if let Some(shader) = &material.shader {
            self.uploads.bind(shader, &mut bindings)?;
        }
        Ok(bindings)
    }
}
