//! A writer of glTF files, sound or not.

use serde_json::{Value, json};
use tidewheel::{LoadError, Model};

/// The corners of a triangle that faces +z.
pub const TRIANGLE: [[f32; 3]; 3] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];

/// A document, and its one buffer.
#[derive(Clone)]
pub struct Gltf {
    /// All but the buffer's entry.
    pub json: Value,
    /// The buffer.
    pub data: Vec<u8>,
}

impl Gltf {
    /// One node with one mesh of these positions, which are accessor 0.
    pub fn new(positions: &[[f32; 3]]) -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        });
        let mut gltf = Self {
            json,
            data: Vec::new(),
        };
        gltf.floats(positions);
        gltf
    }

    /// Appends to one of the document's lists, and returns the index.
    pub fn add(&mut self, list: &str, item: Value) -> usize {
        let mut items = self.json[list]
            .as_array_mut()
            .map(std::mem::take)
            .unwrap_or_default();
        let index = items.len();
        items.push(item);
        self.json[list] = items.into();
        index
    }

    /// Adds a buffer view.
    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({"buffer": 0, "byteOffset": self.data.len(), "byteLength": bytes.len()});
        self.data.extend(bytes);
        self.data.resize(self.data.len().next_multiple_of(4), 0);
        self.add("bufferViews", view)
    }

    /// Adds an accessor of `count` elements, each `width` of a `component` type.
    pub fn accessor(&mut self, bytes: &[u8], component: u32, width: usize, count: usize) -> usize {
        let kind = match width {
            1 => "SCALAR".into(),
            16 => "MAT4".into(),
            _ => format!("VEC{width}"),
        };
        let view = self.view(bytes);
        self.add(
            "accessors",
            json!({"bufferView": view, "componentType": component, "type": kind, "count": count}),
        )
    }

    /// Adds an accessor of floats.
    pub fn floats<const N: usize>(&mut self, values: &[[f32; N]]) -> usize {
        let bytes: Vec<_> = values
            .as_flattened()
            .iter()
            .flat_map(|x| x.to_le_bytes())
            .collect();
        self.accessor(&bytes, 5126, N, values.len())
    }

    /// The first primitive.
    pub fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    /// Gives the first primitive an attribute of floats.
    pub fn attribute<const N: usize>(&mut self, name: &str, values: &[[f32; N]]) {
        self.primitive()["attributes"][name] = self.floats(values).into();
    }

    /// Gives the first primitive indices of `size` bytes each.
    pub fn indices(&mut self, indices: &[u32], size: usize) {
        let bytes = indices
            .iter()
            .flat_map(|index| index.to_le_bytes().into_iter().take(size));
        let component = [5121, 5123, 5125][size / 2];
        let accessor = self.accessor(&bytes.collect::<Vec<_>>(), component, 1, indices.len());
        self.primitive()["indices"] = accessor.into();
    }

    /// Gives the first primitive a material.
    pub fn material(&mut self, material: Value) {
        self.primitive()["material"] = self.add("materials", material).into();
    }

    /// Adds a texture of an image in the buffer.
    pub fn texture(&mut self, image: &[u8]) -> usize {
        let view = self.view(image);
        let image = self.add("images", json!({"bufferView": view}));
        self.add("textures", json!({"source": image}))
    }

    /// Adds an animation of one property of one node.
    pub fn animate<const N: usize>(
        &mut self,
        name: &str,
        (node, path): (usize, &str),
        curve: &str,
        times: &[f32],
        values: &[[f32; N]],
    ) {
        let input = self.floats(times.as_chunks::<1>().0);
        let output = self.floats(values);
        let animation = json!({
            "name": name,
            "channels": [{"sampler": 0, "target": {"node": node, "path": path}}],
            "samplers": [{"input": input, "output": output, "interpolation": curve}],
        });
        self.add("animations", animation);
    }

    /// As a `.gltf` file whose buffer is at `uri`.
    pub fn text(&self, uri: Option<&str>) -> String {
        let mut json = self.json.clone();
        json["buffers"] = json!([{"byteLength": self.data.len(), "uri": uri}]);
        format!("{json:#}")
    }

    /// As a `.glb` file.
    pub fn glb(&self) -> Vec<u8> {
        let mut json = self.text(None).into_bytes();
        json.resize(json.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let text = json.len();
        let data = self.data.len();
        let header = [
            *b"glTF",
            word(2),
            word(28 + text + data),
            word(text),
            *b"JSON",
        ];
        [
            header.as_flattened(),
            &json,
            &word(data),
            b"BIN\0",
            &self.data,
        ]
        .concat()
    }

    /// Loads it as `test.glb`.
    pub fn load(&self) -> Result<Model, LoadError> {
        Model::from_bytes("test.glb", &self.glb())
    }
}
