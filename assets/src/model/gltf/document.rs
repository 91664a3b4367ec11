//! The JSON of a glTF file, and the versions and extensions that are understood.

use gltf::json::{self, validation::Checked};
use serde::Deserialize;

use crate::error::{Fault, Loaded};
use crate::limits::Limit;
use crate::model::loader::Loader;
use crate::text::quoted;

pub(super) const INSTANCING: &str = "EXT_mesh_gpu_instancing";

const SUPPORTED: [&str; 5] = [
    INSTANCING,
    "KHR_materials_emissive_strength",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
];

/// Extensions that are let through even if required, each with what becomes of it.
const TOLERATED: [(&str, &str); 3] = [
    (
        "KHR_lights_punctual",
        "is ignored, since a game has its own lights",
    ),
    (
        "KHR_materials_pbrSpecularGlossiness",
        "is approximated with metal and roughness",
    ),
    ("KHR_materials_transmission", "is approximated with opacity"),
];

/// The schema's own root refuses a scene with no nodes and a channel with no node, which are sound.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Document {
    pub(super) accessors: Vec<json::Accessor>,
    pub(super) animations: Vec<Animation>,
    pub(super) buffers: Vec<json::Buffer>,
    pub(super) buffer_views: Vec<json::buffer::View>,
    pub(super) images: Vec<json::Image>,
    pub(super) materials: Vec<json::Material>,
    pub(super) meshes: Vec<json::Mesh>,
    pub(super) nodes: Vec<json::Node>,
    pub(super) samplers: Vec<json::texture::Sampler>,
    pub(super) scene: Option<usize>,
    pub(super) scenes: Vec<Scene>,
    pub(super) skins: Vec<json::Skin>,
    pub(super) textures: Vec<json::Texture>,
}

#[derive(Deserialize)]
pub(super) struct Scene {
    #[serde(default)]
    pub(super) nodes: Vec<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Animation {
    pub(super) name: Option<String>,
    pub(super) channels: Vec<Channel>,
    pub(super) samplers: Vec<json::animation::Sampler>,
}

#[derive(Deserialize)]
pub(super) struct Channel {
    pub(super) sampler: usize,
    pub(super) target: Target,
}

#[derive(Deserialize)]
pub(super) struct Target {
    pub(super) node: Option<usize>,
    pub(super) path: Checked<json::animation::Property>,
}

/// Read first, since another version or an extension may explain why the rest does not parse.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Preamble {
    asset: Option<Asset>,
    extensions_used: Vec<String>,
    extensions_required: Vec<String>,
}

#[derive(Deserialize)]
struct Asset {
    version: serde_json::Value,
    #[serde(rename = "minVersion")]
    min_version: Option<String>,
}

impl Document {
    pub(super) fn parse(text: &str, loader: &mut Loader<'_>) -> Loaded<Self> {
        // Some exporters pad with zeros instead of spaces.
        let text = text.trim_end_matches(['\0', '\x1a', ' ', '\r', '\n']);
        let count = |mark| text.bytes().filter(|&byte| byte == mark).count();
        loader
            .budget
            .charge(Limit::JsonObjects, count(b'{') + count(b'['))?;
        loader.budget.charge(Limit::JsonValues, count(b','))?;
        serde_json::from_str::<Preamble>(text)
            .map_err(fault)?
            .check(loader)?;
        serde_json::from_str(text).map_err(fault)
    }
}

fn fault(error: serde_json::Error) -> Fault {
    let what = if error.is_eof() {
        "is cut short"
    } else {
        "is not valid glTF"
    };
    Fault::malformed(format!("its JSON {what} ({error})"))
}

impl Preamble {
    fn check(self, loader: &mut Loader<'_>) -> Loaded {
        let asset = self
            .asset
            .ok_or_else(|| Fault::unsupported("it is JSON, but not glTF"))?;
        let version = asset.version.to_string();
        let version = version.trim_matches('"');
        if version.split('.').next() != Some("2") {
            return Err(Fault::unsupported(format!(
                "it is glTF version {}",
                quoted(version)
            )));
        }
        if let Some(least) = asset.min_version.filter(|least| least != "2.0") {
            return Err(Fault::unsupported(format!(
                "it needs glTF version {}",
                quoted(&least)
            )));
        }
        let required = self.extensions_required.iter().map(|name| (name, true));
        for (name, required) in
            required.chain(self.extensions_used.iter().map(|name| (name, false)))
        {
            let outcome = match TOLERATED.iter().find(|(other, _)| other == name) {
                _ if SUPPORTED.contains(&name.as_str()) => continue,
                Some((_, outcome)) => outcome,
                None if required => {
                    let cause = format!("it requires the unsupported extension {}", quoted(name));
                    return Err(Fault::unsupported(cause));
                }
                None => "is ignored",
            };
            loader
                .warnings
                .ignore(format_args!("the extension {} {outcome}", quoted(name)));
        }
        Ok(())
    }
}

/// A value that must be one of those that the specification lists.
pub(super) fn known<T: Copy>(value: Checked<T>, what: &str) -> Loaded<T> {
    match value {
        Checked::Valid(value) => Ok(value),
        Checked::Invalid => Err(Fault::malformed(format!(
            "its {what} is none that glTF has"
        ))),
    }
}
