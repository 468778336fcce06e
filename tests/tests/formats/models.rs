//! OBJ and MTL.

use primeval::draw::Palette;
use primeval::formats::{ImageFormat, Model, Source};
use primeval::math::{Point, Vec3};
use primeval::solid::{Mesh, Shading};

use crate::assert_refused;
use crate::make::{self, loose_spellings};

pub const OBJ: &str = "# Café \\
mtllib ..\\art\\look.mtl
o thing
v 0 0 0
v 2. 0 0 1.0
v +2 .5e1 0 # top
v 0 2,5 \\
 -0
vt 0.25 0.25
vt 1
vn 0 0 7
vn 1 0 0
usemtl Pré #1
f 1 2 3 4
usemtl skin
s 1
f -4/1/1 -3/-1/2 \\
 -2//1
l 1 2
";
pub const MTL: &str = "newmtl skin
map_Kd -s 2 2 1 -clamp on .\\my skin.png
newmtl Pré #1
Kd 0 1 0
newmtl unused
map_Kd missing.png
";

fn load(obj: &[u8], mtl: &[u8]) -> primeval::Result<Model> {
    let skin = make::picture(2, &[3, 1], Some(1)).to_bytes(ImageFormat::Png).unwrap();
    let files = [("models/a.obj", obj), ("art/look.mtl", mtl), ("art/my skin.png", &skin)];
    Model::load_from(Source::Embedded(&files), "models/a.obj")
}

fn mesh(obj: &[u8], mtl: &[u8]) -> Mesh {
    let model = load(obj, mtl).unwrap();
    assert_eq!(model.warnings(), []);
    model.to_mesh(&make::palette()).unwrap()
}

fn after_triangle(rest: &str) -> primeval::Result<Model> {
    load(format!("v 0 0 0\nv 1 0 0\nv 0 1 0\n{rest}").as_bytes(), b"")
}

#[test]
fn shape_colors_and_textures() {
    let mesh = mesh(OBJ.as_bytes(), MTL.as_bytes());
    assert_eq!(
        mesh.vertices(),
        [Vec3::ZERO, Vec3::int(2, 0, 0), Vec3::int(2, 5, 0), Vec3::new(0, 2.5, 0)]
    );
    let [quad, triangle] = Vec::from_iter(mesh.faces())[..] else { panic!("two faces") };
    let (green, skin) = (&mesh.materials()[quad.material], &mesh.materials()[triangle.material]);
    assert_eq!((quad.corners.len(), green.color, green.shading), (4, 2, Shading::Flat));

    let corners: Vec<_> =
        triangle.corners.iter().map(|c| (c.vertex, c.uv, c.normal.unwrap())).collect();
    let (x, z) = (Vec3::int(1, 0, 0), Vec3::int(0, 0, 1));
    assert_eq!(
        corners,
        [(0, Point::new(0.5, 0.5), z), (1, Point::int(2, 1), x), (2, Point::ZERO, z)]
    );
    let texture = skin.texture.as_ref().unwrap();
    assert_eq!(
        (texture.pixels(), texture.key(), skin.shading),
        (&[3, 1][..], Some(1), Shading::Gouraud)
    );
}

#[test]
fn text_is_the_same_however_it_was_saved() {
    // Blank lines would end a continued line, and other blanks would change the names.
    let (obj, mtl) =
        (OBJ.replace(" \\\n ", " "), MTL.replace("my skin", "skin").replace("map_Kd -s", "#"));
    let (obj, mtl) = (obj.replace("Pré #1", "Pré"), mtl.replace("Pré #1", "Pré"));
    let expected = mesh(obj.as_bytes(), mtl.as_bytes());
    for (other_obj, other_mtl) in loose_spellings(&obj).iter().zip(loose_spellings(&mtl)) {
        assert_eq!(mesh(other_obj, mtl.as_bytes()), expected);
        assert_eq!(mesh(obj.as_bytes(), &other_mtl), expected);
    }
}

#[test]
fn a_bad_index_or_number_is_an_error_with_its_line() {
    assert_refused(after_triangle("f 0 1 2"), &["a.obj:4:", "no vertex 0"]);
    assert_refused(after_triangle("\nf 1 2 4"), &["a.obj:5:", "no vertex 4", "has 3"]);
    assert_refused(after_triangle("f 1 \\\n2 3\nf 1 2 -4"), &["a.obj:6:", "no vertex -4"]);
    assert_refused(after_triangle("f 1 2 -2147483648"), &["a.obj:4:", "no vertex"]);
    assert_refused(after_triangle("f 1 2 x/1"), &["a.obj:4:", "`x/1`"]);
    assert_refused(after_triangle("v 1 2"), &["a.obj:4:", "x, y and z"]);
    for word in ["nan", "inf", "1e999", "1x", "1.#IND"] {
        assert_refused(after_triangle(&format!("v 1 2 {word}")), &["a.obj:4:", word]);
    }
    assert_refused(load(b"hello", b""), &["a.obj", "no vertices"]);
    assert_refused(load(b"glTF\x02\0\0\0", b""), &["glTF", "export it as OBJ"]);
}

#[test]
fn what_the_shape_can_do_without_is_a_warning() {
    let cases = [
        ("mtllib gone.mtl\nusemtl red\nf 1 2 3", "a.obj:4: models/gone.mtl"),
        ("usemtl red\nf 1 2 3", "a.obj:4: there is no material `red`"),
        ("f 1/1/0 2/1/0 3/1/0", "a.obj:4: the face names a normal"),
        ("f 1 2\nf 1 2 3", "a.obj:4: a face with fewer than 3"),
        ("f 1 2 4\nv 3.1+e2 0 0\nvn nan -1.#IND00 0", "a.obj:5: `3.1+e2` is read as 3.1"),
    ];
    for (rest, warning) in cases {
        let model = after_triangle(rest).unwrap();
        assert!(
            matches!(model.warnings(), [only] if only.to_string().contains(warning)),
            "{model:?}"
        );
        assert_eq!(model.to_mesh(&Palette::vga()).unwrap().faces().len(), 1);
    }
    let files = [
        ("a.obj", &b"mtllib a.mtl b.mtl\nv 0 0 0\nusemtl m\nf 1 1 1"[..]),
        ("a.mtl", b""),
        ("b.mtl", b"newmtl m\nKd 1 0 0\nmap_Kd C:\\Art\\m.jpg"),
        ("m.jpg", b"\xff\xd8\xff"),
    ];
    let model = Model::load_from(Source::Embedded(&files), "a.obj").unwrap();
    assert!(model.warnings()[0].to_string().starts_with("b.mtl:3: m.jpg: this is a JPEG"));
    assert_eq!(model.to_mesh(&make::palette()).unwrap().materials()[0].color, 1);
}

#[test]
fn vertex_colors_tint_faces_without_a_material() {
    let mesh = mesh(b"v 0 0 0 1 0 0\nv 0 0 0 0 255 0\nf 1 1 1\nf 2 2 1", b"");
    assert_eq!(
        Vec::from_iter(mesh.faces().map(|face| mesh.materials()[face.material].color)),
        [1, 2]
    );
}

#[test]
fn any_scale_can_be_fitted() {
    for scale in ["1e-9", "1e6", "1.7e308"] {
        let model = load(format!("v -{scale} 0 0\nv {scale} {scale} 0").as_bytes(), b"").unwrap();
        assert_eq!(
            model.fitted(4).to_mesh(&Palette::vga()).unwrap().bounds(),
            [Vec3::int(-2, -1, 0), Vec3::int(2, 1, 0)]
        );
    }
    assert_refused(
        load(b"v 0 40000 0", b"").unwrap().to_mesh(&Palette::vga()),
        &["40000", "scale"],
    );
}

#[test]
fn companions_on_disk_are_found_in_any_letter_case() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("Art")).unwrap();
    std::fs::write(folder.path().join("Art/LOOK.MTL"), "newmtl m\nKd 1 0 0").unwrap();
    std::fs::write(
        folder.path().join("a.obj"),
        "mtllib .\\art\\look.mtl\nv 0 0 0\nusemtl m\nf 1 1 1",
    )
    .unwrap();
    assert_eq!(
        Mesh::load(folder.path().join("a.obj"), &make::palette()).unwrap().materials()[0].color,
        1
    );
}
