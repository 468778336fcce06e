//! glTF and GLB: shapes, materials and bad files. Their animations are in `rigs`.

use primeval::ErrorKind;
use primeval::draw::{Palette, Rgb};
use primeval::formats::{FileKind, Model, ModelFormat, Source};
use primeval::math::{Point, Vec3};
use primeval::solid::{Mesh, Shading};
use serde_json::{Value, json};

use crate::assert_refused;
use crate::make::{self, longs, words};
use crate::make_gltf::{Gltf, TRIANGLE, data_uri, everything, exercise, load, png, roll, shift};

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];

fn corners(mesh: &Mesh) -> Vec<Vec<usize>> {
    mesh.faces().map(|face| face.corners.iter().map(|corner| corner.vertex).collect()).collect()
}

fn uvs(file: &Gltf) -> Vec<Point> {
    file.mesh().faces().flat_map(|face| face.corners).map(|corner| corner.uv).collect()
}

/// The colors of the first material's texels; none for a clear one.
fn texels(model: &Model) -> Vec<Option<u32>> {
    let mut colors = Vec::from_iter(model.colors());
    colors.push(Rgb::hex(0x123456));
    let palette = Palette::new(&colors).unwrap();
    let texture = model.to_mesh(&palette).unwrap().materials()[0].texture.clone().unwrap();
    let color = |&index: &u8| (Some(index) != texture.key()).then(|| palette[index].to_hex());
    texture.pixels().iter().map(color).collect()
}

#[test]
fn a_buffer_is_in_the_file_in_a_uri_or_beside_it() {
    let file = Gltf::triangle();
    let external = file.naming(Some("d%C3%A9/100% my%20data.bin"));
    let marked = [b"\xef\xbb\xbf\n", &file.text()[..]].concat();
    let padded = [&file.glb()[..], &[0; 5]].concat();
    let cases = [
        (file.glb(), ModelFormat::Glb),
        (padded, ModelFormat::Glb),
        (file.text(), ModelFormat::Gltf),
        (marked, ModelFormat::Gltf),
        (external, ModelFormat::Gltf),
    ];
    for (bytes, format) in cases {
        assert_eq!(FileKind::of(&bytes, "a.png"), Ok(FileKind::Model));
        let files = [("art/a.obj", &bytes[..]), ("art/dé/100% my data.bin", &file.buffer)];
        let model = Model::load_from(Source::Embedded(&files), "art/a.obj").unwrap();
        assert_eq!((model.format(), model.warnings()), (format, &[][..]));
        let mesh = model.to_mesh(&make::palette()).unwrap();
        assert_eq!(mesh.vertices(), [Vec3::ZERO, Vec3::X, Vec3::Y]);
        assert_eq!(corners(&mesh), [[0, 1, 2]]);
        assert_eq!(mesh.materials()[0].shading, Shading::Flat);
    }
}

#[test]
fn strips_and_fans_keep_their_winding() {
    let mut file = Gltf::of(&[0.0; 15]);
    file.primitive()["mode"] = 5.into();
    assert_eq!(corners(&file.mesh()), [[0, 1, 2], [1, 3, 2], [2, 3, 4]]);
    file.primitive()["mode"] = 6.into();
    file.indices(&[4, 3, 2, 1, 0]);
    assert_eq!(corners(&file.mesh()), [[3, 2, 4], [2, 1, 4], [1, 0, 4]]);
}

#[test]
fn accessors_may_be_strided_normalized_and_sparse() {
    let mut file = Gltf::triangle();
    let shorts = [9, 0x7fff, 0, 0, 9, 0, 0x8000, 0, 9, 0, 0, 0x8001];
    let accessor = file.accessor("VEC3", 5122, 3, &words(&shorts));
    file.primitive()["attributes"]["POSITION"] = accessor.into();
    file.json["bufferViews"][1]["byteStride"] = 8.into();
    file.json["accessors"][1]["byteOffset"] = 2.into();
    file.json["accessors"][1]["normalized"] = true.into();
    file.json["extensionsRequired"] = json!(["KHR_mesh_quantization"]);
    assert_eq!(file.mesh().vertices(), [Vec3::X, -Vec3::Y, -Vec3::Z]);

    let (places, values) = (file.view(&longs(&[2])), file.view(&words(&[0, 0x7fff, 0])));
    file.json["accessors"][1]["sparse"] = json!({
        "count": 1,
        "indices": {"bufferView": places, "componentType": 5125},
        "values": {"bufferView": values},
    });
    assert_eq!(file.mesh().vertices(), [Vec3::X, -Vec3::Y, Vec3::Y]);
    file.json["accessors"][1]["bufferView"] = Value::Null;
    assert_eq!(file.mesh().vertices(), [Vec3::ZERO, Vec3::ZERO, Vec3::Y]);
}

#[test]
fn each_instance_in_the_default_scene_is_placed_by_its_ancestors() {
    let mut file = Gltf::triangle();
    file.json["nodes"] = json!([
        {"mesh": 0, "translation": [1, 0, 0], "rotation": roll(90.0), "scale": [2, 3, 1]},
        {"mesh": 0, "matrix": shift(0.0, 0.0, 5.0), "children": [0]},
        {"mesh": 0},
    ]);
    file.json["scenes"] = json!([{"nodes": [2]}, {"name": "empty"}, {"nodes": [1]}]);
    file.json["scene"] = 2.into();
    let expected = [(1, 0, 5), (1, 2, 5), (-2, 0, 5), (0, 0, 5), (1, 0, 5), (0, 1, 5)];
    assert_eq!(file.mesh().vertices(), expected.map(Vec3::from));
    file.json["scene"] = Value::Null;
    assert_eq!(file.model().unwrap().face_count(), 1);
    file.json["scenes"] = json!([]);
    assert_eq!(file.model().unwrap().face_count(), 3);
}

#[test]
fn a_mirrored_and_stretched_node_keeps_its_front_and_its_normals() {
    let mut file = Gltf::triangle();
    file.attribute("NORMAL", "VEC3", &[0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 1.0]);
    file.json["nodes"][0]["scale"] = json!([-4, 1, 3]);
    let rig = file.rig();
    for mesh in [file.mesh(), rig.mesh(&rig.rest())] {
        let face = mesh.faces().next().unwrap();
        assert_eq!((face.normal, mesh.materials()[0].shading), (Vec3::Z, Shading::Gouraud));
        let slanted = face.corners.iter().find(|corner| corner.vertex == 2).unwrap();
        assert!(slanted.normal.unwrap().is_within((-0.6, 0, 0.8), 0.0001));
    }
}

#[test]
fn colors_are_linear_light() {
    let mut file = Gltf::triangle();
    assert!(file.model().unwrap().colors().eq([Rgb::WHITE]));
    file.material(json!({"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.002, 1, 0]}}));
    assert!(file.model().unwrap().colors().eq([Rgb::new(188, 7, 255)]));

    file.attribute("COLOR_0", "VEC4", &[0.5, 0.0, 0.2, 1.0].repeat(3));
    let colors = [Rgb::new(188, 7, 255), Rgb::new(137, 0, 124), Rgb::new(136, 0, 123)];
    let mesh = file.model().unwrap().to_mesh(&Palette::new(&colors).unwrap()).unwrap();
    assert_eq!(mesh.materials()[0].color, 1);
}

#[test]
fn materials_can_be_two_sided_unlit_or_emissive() {
    let look = |material: Value| {
        let mut file = Gltf::triangle();
        file.material(material);
        let (mesh, color) = (file.mesh(), file.model().unwrap().colors().next().unwrap());
        (mesh.materials()[0].two_sided, mesh.materials()[0].shading, color.to_hex())
    };
    assert_eq!(look(json!({"doubleSided": true})), (true, Shading::Flat, 0xffffff));
    assert_eq!(
        look(json!({"extensions": {"KHR_materials_unlit": {}}})),
        (false, Shading::Unlit, 0xffffff)
    );
    let black = json!({"baseColorFactor": [0, 0, 0, 1]});
    let lamp = json!({"pbrMetallicRoughness": black, "emissiveFactor": [1, 1, 0]});
    assert_eq!(look(lamp), (false, Shading::Unlit, 0xffff00));
}

#[test]
fn an_image_is_in_a_view_in_a_uri_or_beside_the_file_and_may_be_missing() {
    let mut file = Gltf::triangle();
    file.texture(&[RED, GREEN]);
    let (image, expected) = (png(&[RED, GREEN]), [Some(0xff0000), Some(0x00ff00)]);
    assert_eq!(texels(&file.model().unwrap()), expected);
    file.json["images"][0] = json!({"uri": data_uri(&image)});
    assert_eq!(texels(&file.model().unwrap()), expected);
    file.json["images"][0] = json!({"uri": "my%20skin.png"});
    let files = [("a.glb", &file.glb()[..]), ("my skin.png", &image)];
    let model = Model::load_from(Source::Embedded(&files), "a.glb").unwrap();
    assert_eq!(texels(&model), expected);
    assert_eq!(model.files(), [std::path::Path::new("my skin.png")]);

    let model = file.model().unwrap();
    let [warning] = model.warnings() else { panic!("{:?}", model.warnings()) };
    assert!(warning.to_string().starts_with("a.glb: image 0: my skin.png"), "{warning}");
    assert_eq!(file.mesh().materials()[0].texture, None);
}

#[test]
fn alpha_becomes_the_color_key_and_the_factor_tints() {
    let with = |change: &dyn Fn(&mut Value)| {
        let mut file = Gltf::triangle();
        file.texture(&[[255, 0, 0, 0], [0, 255, 0, 100], [128, 128, 128, 200]]);
        change(&mut file.json["materials"][0]);
        texels(&file.model().unwrap())
    };
    let [red, green, gray] = [0xff0000, 0x00ff00, 0x808080].map(Some);
    assert_eq!(with(&|_| {}), [red, green, gray]);
    assert_eq!(with(&|material| material["alphaMode"] = "BLEND".into()), [None, None, gray]);
    let masked = |material: &mut Value| {
        material["alphaMode"] = "MASK".into();
        material["alphaCutoff"] = 0.05.into();
    };
    assert_eq!(with(&masked), [None, green, gray]);
    let tinted = |material: &mut Value| {
        masked(material);
        material["pbrMetallicRoughness"]["baseColorFactor"] = json!([0.5, 1, 0, 0.1]);
    };
    // 128 is 0.2159 in linear light, and half of that is 92.
    assert_eq!(with(&tinted), [None, None, Some(0x5c8000)]);
}

#[test]
fn texture_coordinates_are_chosen_and_transformed() {
    let mut file = Gltf::triangle();
    file.texture(&[RED]);
    assert_eq!(uvs(&file), [(0, 0), (1, 0), (0, 1)].map(Point::from));
    file.attribute("TEXCOORD_1", "VEC2", &[0.0, 0.0, 2.0, 0.0, 0.0, 4.0]);
    let info = "/materials/0/pbrMetallicRoughness/baseColorTexture";
    file.json.pointer_mut(info).unwrap()["texCoord"] = 1.into();
    assert_eq!(uvs(&file), [(0, 0), (2, 0), (0, 4)].map(Point::from));
    // The extension's own example, which shows the lower left quarter.
    let quarter = std::f32::consts::FRAC_PI_2;
    file.json.pointer_mut(info).unwrap()["extensions"] = json!({"KHR_texture_transform":
        {"texCoord": 0, "offset": [0, 1], "rotation": quarter, "scale": [0.5, 0.5]}});
    assert_eq!(uvs(&file), [(0.0, 1.0), (0.0, 0.5), (0.5, 1.0)].map(Point::from));
}

#[test]
fn samplers_mirror_and_clamp() {
    let mut file = Gltf::triangle();
    file.texture(&[RED, GREEN]);
    file.attribute("TEXCOORD_0", "VEC2", &[0.0, -0.1, 3.0, 0.5, 0.0, 1.1]);
    file.json["samplers"] = json!([{"wrapS": 33648, "wrapT": 33071}]);
    file.json["textures"][0]["sampler"] = 0.into();
    assert_eq!(texels(&file.model().unwrap()), [0xff0000, 0xff00, 0xff00, 0xff0000].map(Some));
    assert_eq!(uvs(&file), [(0.0, 0.0), (1.5, 0.5), (0.0, 65535.0 / 65536.0)].map(Point::from));
}

#[test]
fn what_a_model_can_do_without_is_passed_over() {
    let mut file = Gltf::triangle();
    let lines = json!({"attributes": {"POSITION": 0, "_HEAT": 0}, "mode": 1});
    file.json["meshes"][0]["primitives"].as_array_mut().unwrap().push(lines);
    file.json["extensionsRequired"] = json!(["KHR_lights_punctual"]);
    file.animate("fade", (0, "scale"), "STEP", &[0.0], &[1.0; 3]);
    file.json["animations"][0]["channels"][0]["target"] = json!({"path": "pointer"});
    let model = file.model().unwrap();
    assert_eq!((model.face_count(), model.animations().len()), (1, 1));
    assert!(model.warnings().iter().map(|warning| warning.kind()).eq([ErrorKind::Ignored]));
}

#[test]
fn what_is_not_read_says_what_to_export() {
    let cases = [
        ("KHR_draco_mesh_compression", "without Draco"),
        ("EXT_meshopt_compression", "without meshopt"),
        ("KHR_texture_basisu", "PNG"),
        ("ACME_holograms", "without that extension"),
    ];
    for (name, advice) in cases {
        let mut file = Gltf::triangle();
        file.json["extensionsRequired"] = json!([name]);
        assert_refused(file.model(), &["a.glb", name, advice]);
    }
    assert_refused(load(br#"{"asset": {"version": "1.0"}, "meshes": {}}"#), &["`1.0`", "glTF 2.0"]);
    assert_refused(load(b"glTF\x01\0\0\0\x0c\0\0\0"), &["`1`", "glTF 2.0"]);
    assert_refused(load(b"{\"frames\": []}"), &["not a glTF model"]);
}

#[test]
fn faults_are_named() {
    let cases = [
        ("/scenes/0/nodes", json!([]), "no triangles"),
        ("/scenes/0/nodes/0", json!(9), "no node 9"),
        ("/nodes/2/children", json!([3, 0]), "cycle"),
        ("/nodes/2/children", json!([3, 3]), "node 3 is listed as a child more than once"),
        ("/nodes/1/mesh", json!(1), "node 1: there is no mesh 1"),
        ("/accessors/0/count", json!(4), "accessor 0: 4 elements do not fit"),
        ("/accessors/0/count", json!(2), "no vertex 2"),
        ("/accessors/0/count", json!(u64::MAX), "limit of 33554432 numbers"),
        ("/accessors/0/type", json!("VEC2"), "2 components where 3 belong"),
        ("/accessors/2/count", json!(2), "2 elements for 3 vertices"),
        ("/bufferViews/0/byteOffset", json!(u64::MAX), "buffer view 0 reaches past"),
        ("/skins/0/joints", json!([2]), "no joint 1"),
        ("/skins/0/joints", json!([2, 3, 0]), "fewer inverse bind matrices"),
        (
            "/animations/1/samplers/0/interpolation",
            json!("STEP"),
            "animation 1: 2 keyframes need 6",
        ),
    ];
    for (pointer, value, cause) in cases {
        let mut file = everything();
        *file.json.pointer_mut(pointer).unwrap() = value;
        assert_refused(file.model(), &["a.glb", cause]);
    }
    let mut file = Gltf::triangle();
    assert_refused(load(&file.naming(Some("gone.bin"))), &["buffer 0: gone.bin"]);
    assert_refused(load(&file.naming(Some("data:;base64,?"))), &["data URI"]);
    assert_refused(load(b"{\n\"asset\": {,"), &["a.glb:2:", "damaged"]);
    assert_refused(load(b"glTF\x02\0\0\0\x04\0\0\0"), &["damaged"]);
    assert_refused(Gltf::of(&[f32::NAN; 9]).model(), &["not finite"]);
    let mut vast = Gltf::triangle();
    vast.json["nodes"] = (1..10).map(|n| json!({"children": [n], "scale": [3e38, 1, 1]})).collect();
    vast.push("nodes", json!({"mesh": 0}));
    assert_refused(vast.model(), &["infinity"]);
    file.animate("back", (0, "scale"), "STEP", &[1.0, 0.0], &[1.0; 6]);
    assert_refused(file.model(), &["backward"]);
}

#[test]
fn a_small_file_cannot_ask_for_endless_work() {
    let mut file = Gltf::of(&TRIANGLE.repeat(10_000));
    file.indices(&[0, 1, 2]);
    file.json["scenes"] = json!([]);
    file.json["nodes"] = vec![json!({"mesh": 0}); 1000].into();
    assert_eq!(file.model().unwrap_err().kind(), ErrorKind::TooLarge);

    // A chain as long as the limit needs no deep stack.
    let mut file = Gltf::triangle();
    file.json["nodes"] = (1..65536).map(|child| json!({"children": [child]})).collect();
    file.push("nodes", json!({"mesh": 0, "name": "tip"}));
    let rig = file.rig();
    assert_eq!(rig.joint(&rig.rest(), "tip").unwrap().position, Vec3::ZERO);
    file.push("nodes", json!({}));
    assert_refused(file.model(), &["65536 nodes"]);
}

#[test]
fn no_number_in_a_file_causes_a_panic() {
    fn numbers(value: &Value, path: String) -> Vec<String> {
        let inside = |(key, value): (String, &Value)| numbers(value, format!("{path}/{key}"));
        match value {
            Value::Number(_) => vec![path],
            Value::Array(list) => (0..).map(|n| n.to_string()).zip(list).flat_map(inside).collect(),
            Value::Object(map) => map.keys().cloned().zip(map.values()).flat_map(inside).collect(),
            _ => Vec::new(),
        }
    }
    let valid = everything();
    let mut files = Vec::new();
    for pointer in numbers(&valid.json, String::new()) {
        for extreme in
            json!([0, 1, 3, -1, 30000, u32::MAX, u64::MAX, 1e-30, -3e38]).as_array().unwrap()
        {
            let mut file = valid.clone();
            *file.json.pointer_mut(&pointer).unwrap() = extreme.clone();
            files.push(file);
        }
    }
    for at in (0..valid.buffer.len()).step_by(4) {
        for extreme in [0.0, -1.0, 1e-40, 9e8, f32::MAX, f32::MIN, f32::NAN] {
            let mut file = valid.clone();
            file.buffer[at..at + 4].copy_from_slice(&extreme.to_le_bytes());
            files.push(file);
        }
    }
    let loaded =
        files.iter().filter(|file| file.model().and_then(|model| exercise(&model)).is_ok());
    assert!((files.len() / 3..files.len()).contains(&loaded.count()));
}
