//! A program as OpenGL ES 3.0 and WebGL 2 take it.

use serde::{Deserialize, Serialize};

use super::Program;

/// Takes the place of a shader's version line. Left alone, numbers and samplers may be coarse.
const HEADER: &str = "#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp sampler2DArray;
precision highp samplerCube;
precision highp sampler2DShadow;
precision highp sampler2DArrayShadow;
precision highp samplerCubeShadow;
";

/// The `ivec2` uniform that tells a rewritten vertex shader its emission, and then its layer.
pub(crate) const LAYER_PASS: &str = "layer_pass";

/// How a program differs on OpenGL ES.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum EsProgram {
    /// Only in its header.
    #[default]
    Same,
    Rewritten(Rewritten),
    /// Its geometry stage cannot be done a vertex at a time.
    NeedsGeometryStage,
}

/// Shaders that do without what OpenGL ES lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Rewritten {
    pub(crate) vertex: String,
    /// If it differs.
    pub(crate) fragment: Option<String>,
    /// Where each primitive that the geometry stage would emit goes. Each takes a draw of its own.
    pub(crate) emissions: Vec<Destination>,
    /// The attributes that must be the same at all corners, since one corner reads another's.
    pub(crate) per_instance: Vec<String>,
}

/// The layer that an emission is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Destination {
    Layer(i32),
    /// It is drawn onto every layer, and the vertex shader drops it from all but one.
    Computed,
}

impl Program {
    pub(crate) fn rewritten(&self) -> Option<&Rewritten> {
        match &self.es {
            EsProgram::Rewritten(rewritten) => Some(rewritten),
            EsProgram::Same | EsProgram::NeedsGeometryStage => None,
        }
    }

    /// The vertex and the fragment shader, in GLSL ES 3.00.
    pub(crate) fn es_shaders(&self) -> [String; 2] {
        let rewritten = self.rewritten();
        let vertex = rewritten.map_or(&self.vertex, |it| &it.vertex);
        let fragment = rewritten.and_then(|it| it.fragment.as_ref());
        [vertex, fragment.unwrap_or(&self.fragment)].map(|source| {
            let (_version, body) = source.split_once('\n').unwrap_or_default();
            format!("{HEADER}{body}")
        })
    }
}
