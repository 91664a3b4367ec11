//! The nodes of the scene, with the meshes and the skins that they use.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use gltf::json;
use nalgebra::{Matrix4, Vector3, Vector4};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::document::INSTANCING;
use super::hierarchy::Hierarchy;
use super::material::Materials;
use super::primitive;
use crate::error::{Fault, Loaded, item};
use crate::limits::Limit;
use crate::model::data::{ModelData, Node, Part, Skin, Surface};
use crate::model::loader::Loader;
use crate::model::transform::{Matrix, Transform, rotation};

pub(super) fn build(
    buffers: &Buffers<'_>,
    hierarchy: &Hierarchy,
    loader: &mut Loader<'_>,
) -> Loaded<ModelData> {
    let mut builder = Builder {
        buffers,
        hierarchy,
        loader,
        materials: Materials::default(),
        meshes: HashMap::new(),
        skins: HashMap::new(),
        model: ModelData::default(),
    };
    let document = buffers.document;
    for &index in &hierarchy.order {
        let json = &document.nodes[index];
        builder.model.nodes.push(Node {
            name: json.name.clone().unwrap_or_default(),
            parent: hierarchy.parents[index]
                .map(|parent| hierarchy.place(parent))
                .transpose()?,
            rest: match json.matrix {
                Some(matrix) => Transform::of(&Matrix4::from_column_slice(&matrix).cast()),
                None => transform(json.translation, json.rotation.map(|it| it.0), json.scale),
            },
        });
    }
    let at_rest = builder.model.nodes.iter().map(|node| node.rest);
    let globals = builder.model.global_matrices(&Matrix::identity(), at_rest);
    for (place, &index) in hierarchy
        .order
        .iter()
        .enumerate()
        .filter(|(_, index)| hierarchy.shown[**index])
    {
        // The renderer has single precision.
        let is_drawable = globals[place].iter().all(|&it| (it as f32).is_finite());
        let shown = match is_drawable {
            true => builder.show(place, &document.nodes[index]),
            false => Err(Fault::malformed(
                "its transform is too large for any number",
            )),
        };
        shown.map_err(|fault| fault.at(format_args!("node {index}")))?;
    }
    // A file may be a library of meshes, with no scene around them.
    for index in (0..document.meshes.len()).filter(|_| document.nodes.is_empty()) {
        let mesh = builder.mesh(index)?;
        builder.charge(&mesh, 1)?;
        builder
            .model
            .push(Node::default(), mesh.surfaces.iter().cloned());
    }
    Ok(builder.model)
}

fn transform(
    translation: Option<[f32; 3]>,
    turn: Option<[f32; 4]>,
    scale: Option<[f32; 3]>,
) -> Transform {
    let mut transform = Transform::default();
    transform.translation = Vector3::from(translation.unwrap_or_default()).cast();
    transform.rotation = rotation(Vector4::from(turn.unwrap_or_default()).cast());
    transform.scale = Vector3::from(scale.unwrap_or([1.0; 3])).cast();
    transform
}

/// A mesh of the file.
struct Primitives {
    surfaces: Vec<Arc<Surface>>,
    /// The greatest joint that a vertex names, if any does.
    last_joint: Option<u16>,
}

struct Builder<'a, 'files> {
    buffers: &'a Buffers<'a>,
    hierarchy: &'a Hierarchy,
    loader: &'a mut Loader<'files>,
    materials: Materials,
    meshes: HashMap<usize, Rc<Primitives>>,
    /// Where the file's skins are in `model`.
    skins: HashMap<usize, usize>,
    model: ModelData,
}

impl Builder<'_, '_> {
    fn show(&mut self, node: usize, json: &json::Node) -> Loaded {
        let Some(mesh) = json.mesh else {
            return Ok(());
        };
        let mesh = self.mesh(mesh.value())?;
        let skin = json.skin.zip(mesh.last_joint).map(|(skin, joint)| {
            let place = self.skin(skin.value())?;
            item(&self.model.skins[place].joints, "joint", joint.into()).map(|_| place)
        });
        let skin = skin.transpose().map_err(|fault| fault.at("its skin"))?;
        let nodes = match json
            .extensions
            .as_ref()
            .and_then(|it| it.others.get(INSTANCING))
        {
            Some(instancing) => self.instances(node, &instancing["attributes"], &mesh)?,
            None => self.charge(&mesh, 1).map(|()| node..node + 1)?,
        };
        for node in nodes {
            self.model
                .parts
                .extend(mesh.surfaces.iter().map(|surface| Part {
                    node,
                    skin: skin.filter(|_| !surface.mesh.data().joints.is_empty()),
                    surface: surface.clone(),
                }));
        }
        Ok(())
    }

    fn charge(&mut self, mesh: &Primitives, copies: usize) -> Loaded {
        let budget = &mut self.loader.budget;
        budget.charge(
            Limit::Parts,
            copies.saturating_mul(mesh.surfaces.len().max(1)),
        )?;
        mesh.surfaces.iter().try_for_each(|surface| {
            let data = surface.mesh.data();
            budget.charge(
                Limit::PlacedVertices,
                copies.saturating_mul(data.positions.len()),
            )?;
            budget.charge(
                Limit::PlacedTriangles,
                copies.saturating_mul(data.triangles.len()),
            )
        })
    }

    /// Adds a node under `parent` for each instance, and returns their places.
    fn instances(
        &mut self,
        parent: usize,
        attributes: &json::Value,
        mesh: &Primitives,
    ) -> Loaded<std::ops::Range<usize>> {
        let buffers = self.buffers;
        let mut count = None;
        let mut get = |name: &str, width| {
            let accessor = attributes[name].as_u64().map(|index| {
                let accessor = Accessor::new(
                    buffers,
                    index as usize,
                    width..=width,
                    &mut self.loader.budget,
                )?;
                let count = *count.get_or_insert(accessor.count);
                accessor.covering(count, "instances")
            });
            accessor.transpose()
        };
        let moves = get("TRANSLATION", 3)?;
        let turns = get("ROTATION", 4)?;
        let scales = get("SCALE", 3)?;
        let first = self.model.nodes.len();
        let count = count.unwrap_or(1);
        self.charge(mesh, count)?;
        for i in 0..count {
            let rest = transform(
                moves.as_ref().map(|it| it.finite(i)).transpose()?,
                turns.as_ref().map(|it| it.finite(i)).transpose()?,
                scales.as_ref().map(|it| it.finite(i)).transpose()?,
            );
            self.model.nodes.push(Node {
                parent: Some(parent),
                rest,
                ..Node::default()
            });
        }
        Ok(first..first + count)
    }

    fn mesh(&mut self, index: usize) -> Loaded<Rc<Primitives>> {
        if let Some(mesh) = self.meshes.get(&index) {
            return Ok(mesh.clone());
        }
        let mut surfaces = Vec::new();
        for json in &item(&self.buffers.document.meshes, "mesh", index)?.primitives {
            let surface = primitive::read(json, self.buffers, &mut self.materials, self.loader);
            surfaces.extend(surface.map_err(|fault| fault.at(format_args!("mesh {index}")))?);
        }
        let joints = surfaces
            .iter()
            .flat_map(|it| it.mesh.data().joints.as_flattened());
        let last_joint = joints.max().copied();
        Ok(self
            .meshes
            .entry(index)
            .or_insert(Rc::new(Primitives {
                surfaces,
                last_joint,
            }))
            .clone())
    }

    fn skin(&mut self, index: usize) -> Loaded<usize> {
        if let Some(&place) = self.skins.get(&index) {
            return Ok(place);
        }
        let json = item(&self.buffers.document.skins, "skin", index)?;
        let budget = &mut self.loader.budget;
        budget.charge(Limit::Joints, json.joints.len())?;
        let binds = json.inverse_bind_matrices.map(|index| {
            Accessor::new(self.buffers, index.value(), 16..=16, budget)?
                .covering(json.joints.len(), "joints")
        });
        let binds = binds.transpose()?;
        let joints = json.joints.iter().enumerate().map(|(i, node)| {
            let mut bind = Matrix::identity();
            if let Some(binds) = &binds {
                bind = Matrix4::from_column_slice(&binds.finite::<16>(i)?).cast();
            }
            Ok((self.hierarchy.place(node.value())?, bind))
        });
        self.model.skins.push(Skin {
            joints: joints.collect::<Loaded<_>>()?,
        });
        Ok(*self
            .skins
            .entry(index)
            .or_insert(self.model.skins.len() - 1))
    }
}
