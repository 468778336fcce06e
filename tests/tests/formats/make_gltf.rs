//! Writing glTF files.

use std::time::Duration;

use primeval::formats::{ImageFormat, Model, Picture, Source};
use primeval::solid::{Mesh, Rig};
use serde_json::{Value, json};

use crate::make::{self, longs};

/// It faces +Z.
pub const TRIANGLE: [f32; 9] = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0];

#[derive(Clone)]
pub struct Gltf {
    pub json: Value,
    pub buffer: Vec<u8>,
}

impl Gltf {
    /// A scene of one node with one mesh.
    pub fn of(positions: &[f32]) -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{}]}],
        });
        let mut file = Self { json, buffer: Vec::new() };
        file.attribute("POSITION", "VEC3", positions);
        file
    }

    pub fn triangle() -> Self {
        Self::of(&TRIANGLE)
    }

    pub fn push(&mut self, list: &str, entry: Value) -> usize {
        if self.json[list].is_null() {
            self.json[list] = json!([]);
        }
        let list = self.json[list].as_array_mut().unwrap();
        list.push(entry);
        list.len() - 1
    }

    pub fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({"buffer": 0, "byteOffset": self.buffer.len(), "byteLength": bytes.len()});
        self.buffer.extend(bytes);
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        self.push("bufferViews", view)
    }

    pub fn accessor(&mut self, shape: &str, component: u32, count: usize, bytes: &[u8]) -> usize {
        let view = self.view(bytes);
        let accessor =
            json!({"bufferView": view, "type": shape, "componentType": component, "count": count});
        self.push("accessors", accessor)
    }

    pub fn floats(&mut self, shape: &str, numbers: &[f32]) -> usize {
        let width = match shape {
            "SCALAR" => 1,
            "MAT4" => 16,
            vector => vector[3..].parse().unwrap(),
        };
        let bytes = Vec::from_iter(numbers.iter().flat_map(|number| number.to_le_bytes()));
        self.accessor(shape, 5126, numbers.len() / width, &bytes)
    }

    pub fn attribute(&mut self, name: &str, shape: &str, numbers: &[f32]) {
        let accessor = self.floats(shape, numbers);
        self.primitive()["attributes"][name] = accessor.into();
    }

    pub fn indices(&mut self, indices: &[u8]) {
        let accessor = self.accessor("SCALAR", 5121, indices.len(), indices);
        self.primitive()["indices"] = accessor.into();
    }

    /// Binds the vertices to joints, four each.
    pub fn bind(&mut self, set: u32, joints: &[u8], weights: &[f32]) {
        let accessor = self.accessor("VEC4", 5121, joints.len() / 4, joints);
        self.primitive()["attributes"][format!("JOINTS_{set}")] = accessor.into();
        self.attribute(&format!("WEIGHTS_{set}"), "VEC4", weights);
    }

    pub fn material(&mut self, material: Value) {
        let index = self.push("materials", material);
        self.primitive()["material"] = index.into();
    }

    /// Gives the triangle a material whose image is one row of texels, in a buffer view.
    pub fn texture(&mut self, texels: &[[u8; 4]]) {
        let view = self.view(&png(texels));
        self.json["images"] = json!([{"bufferView": view, "mimeType": "image/png"}]);
        self.json["textures"] = json!([{"source": 0}]);
        self.material(json!({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}));
        self.attribute("TEXCOORD_0", "VEC2", &[0.0, 0.0, 1.0, 0.0, 0.0, 1.0]);
    }

    /// Adds an animation of one channel.
    pub fn animate(
        &mut self,
        name: &str,
        (node, path): (usize, &str),
        how: &str,
        times: &[f32],
        values: &[f32],
    ) {
        let shape = match path {
            "rotation" => "VEC4",
            "weights" => "SCALAR",
            _ => "VEC3",
        };
        let (input, output) = (self.floats("SCALAR", times), self.floats(shape, values));
        let animation = json!({
            "name": name,
            "channels": [{"sampler": 0, "target": {"node": node, "path": path}}],
            "samplers": [{"input": input, "output": output, "interpolation": how}],
        });
        self.push("animations", animation);
    }

    /// The JSON, with its buffer at this URI.
    pub fn naming(&self, uri: Option<&str>) -> Vec<u8> {
        let mut json = self.json.clone();
        json["buffers"] = json!([{"byteLength": self.buffer.len(), "uri": uri}]);
        json.to_string().into()
    }

    pub fn text(&self) -> Vec<u8> {
        self.naming(Some(&data_uri(&self.buffer)))
    }

    pub fn glb(&self) -> Vec<u8> {
        let mut text = self.naming(None);
        text.resize(text.len().next_multiple_of(4), b' ');
        let chunk = |kind: &[u8], data: &[u8]| [&longs(&[data.len() as u32]), kind, data].concat();
        let chunks = [chunk(b"JSON", &text), chunk(b"BIN\0", &self.buffer)].concat();
        [&b"glTF"[..], &longs(&[2, 12 + chunks.len() as u32]), &chunks].concat()
    }

    pub fn model(&self) -> primeval::Result<Model> {
        load(&self.glb())
    }

    pub fn mesh(&self) -> Mesh {
        self.model().unwrap().to_mesh(&make::palette()).unwrap()
    }

    pub fn rig(&self) -> Rig {
        self.model().unwrap().to_rig(&make::palette()).unwrap()
    }
}

pub fn load(bytes: &[u8]) -> primeval::Result<Model> {
    Model::load_from(Source::Embedded(&[("a.glb", bytes)]), "a.glb")
}

pub fn png(texels: &[[u8; 4]]) -> Vec<u8> {
    let picture = Picture::from_rgba(texels.len() as i32, 1, texels.into()).unwrap();
    picture.to_bytes(ImageFormat::Png).unwrap()
}

pub fn data_uri(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let digits = bytes.chunks(3).flat_map(|chunk| {
        let bits = (0..3).fold(0, |bits, n| bits << 8 | usize::from(*chunk.get(n).unwrap_or(&0)));
        (0..4).map(
            move |n| if n > chunk.len() { '=' } else { DIGITS[bits >> (18 - 6 * n) & 63].into() },
        )
    });
    format!("data:application/octet-stream;base64,{}", String::from_iter(digits))
}

/// The quaternion of a turn about Z.
pub fn roll(degrees: f32) -> [f32; 4] {
    let (sin, cos) = (degrees.to_radians() / 2.0).sin_cos();
    [0.0, 0.0, sin, cos]
}

/// The 4x4 matrix of a move.
pub fn shift(x: f32, y: f32, z: f32) -> [f32; 16] {
    [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, x, y, z, 1.0]
}

/// A file with something of every kind.
pub fn everything() -> Gltf {
    let mut file = Gltf::triangle();
    file.json["nodes"] = json!([
        {"children": [1, 2], "scale": [2, 1, 1], "rotation": roll(30.0)},
        {"mesh": 0, "skin": 0, "weights": [0.5]},
        {"children": [3], "matrix": shift(1.0, 2.0, 3.0)},
        {"name": "tip", "mesh": 0, "translation": [0, 1, 0]},
    ]);
    file.indices(&[0, 1, 2]);
    file.attribute("NORMAL", "VEC3", &[0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.6, 0.0, 0.8]);
    file.attribute("COLOR_0", "VEC3", &TRIANGLE);
    file.texture(&[[255, 0, 0, 255], [0, 255, 0, 9]]);
    file.json["samplers"] = json!([{"wrapS": 33648, "wrapT": 33071}]);
    file.json["textures"][0]["sampler"] = 0.into();
    file.json["materials"][0] = json!({"alphaMode": "MASK", "pbrMetallicRoughness": {
        "baseColorFactor": [1, 0.5, 1, 1],
        "baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"rotation": 1}}},
    }});
    file.bind(0, &[0, 1, 0, 0].repeat(3), &[0.25, 0.75, 0.0, 0.0].repeat(3));
    let matrices = file.floats("MAT4", &[shift(0.0, 0.0, 0.0), shift(0.0, -1.0, 0.0)].concat());
    file.json["skins"] = json!([{"joints": [2, 3], "inverseBindMatrices": matrices}]);
    let (places, values) = (file.view(&[1]), file.view(&longs(&[0, 0, 1f32.to_bits()])));
    let sparse = json!({"type": "VEC3", "componentType": 5126, "count": 3, "sparse": {
        "count": 1,
        "indices": {"bufferView": places, "componentType": 5121},
        "values": {"bufferView": values},
    }});
    let sparse = file.push("accessors", sparse);
    file.primitive()["targets"] = json!([{"POSITION": sparse, "NORMAL": sparse}]);
    file.animate("turn", (3, "rotation"), "LINEAR", &[0.0, 1.0], &[roll(0.0), roll(99.0)].concat());
    file.animate("glide", (0, "translation"), "CUBICSPLINE", &[0.5, 2.0], &TRIANGLE.repeat(2));
    file.animate("puff", (1, "weights"), "STEP", &[0.0, 1.0], &[1.0, 0.0]);
    file
}

/// Does all that a game can do with a model, at its own size and fitted.
pub fn exercise(model: &Model) -> primeval::Result<()> {
    for model in [&model.clone().fitted(2), model] {
        let rig = model.to_rig(&make::palette())?;
        let mut mesh = rig.mesh(&rig.rest());
        for name in rig.animations() {
            let pose = rig.pose(name, rig.duration(name) / 3);
            let pose = pose.blend(rig.pose_once(name, Duration::MAX), 0.3);
            rig.update_mesh(&pose, &mut mesh);
            rig.joint(&pose, "tip");
        }
    }
    Ok(())
}
