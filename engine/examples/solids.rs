//! Each shading side by side. Space changes the shape, and O sorts faces instead of testing depth.

use primeval::prelude::*;
use primeval::raster::Polygon;
use primeval::solid::{
    Camera, Light, Mapping, Material, Mesh, Occlusion, Renderer, Shading, Texture,
};

const WHITE: u8 = 63;
const RED: u8 = 104;
const GOLD: u8 = 168;
const BLUE: u8 = 232;

struct Solids {
    renderer: Renderer,
    exhibits: Vec<(&'static str, [Mesh; 4])>,
    shape: usize,
    is_sorted: bool,
    turn: Angle,
}

/// Four ramps from black through a hue to white, so that light has many steps to take.
fn palette() -> Palette {
    let mut palette = Palette::vga();
    for (full, hue) in [(40, 0x90_98a8), (RED, 0xe0_4830), (GOLD, 0xf0_c040), (BLUE, 0x38_68e0)] {
        palette.set_ramp(full - 40..=full, Rgb::BLACK, Rgb::hex(hue));
        palette.set_ramp(full..=full + 23, Rgb::hex(hue), Rgb::WHITE);
    }
    palette
}

fn checkers(key: Option<u8>) -> primeval::Result<Texture> {
    let squares = (0..32).map(|index| [GOLD, BLUE][(index + index / 8) % 2]);
    let mut image = Image::from_pixels(8, 4, squares.collect())?;
    image.set_key(key);
    Ok(image.into())
}

fn shapes(material: Material) -> [Mesh; 4] {
    let spike =
        |n: i32| Point::polar(Angle::degrees(36 * n - 90), if n % 2 == 0 { 1.1 } else { 0.5 });
    [
        Mesh::torus(0.75, 0.35, 16, material.clone()),
        Mesh::sphere(1.1, 12, material.clone()),
        Mesh::cuboid((1.3, 1.3, 1.3), material.clone()),
        Mesh::extrusion(&Polygon::new((0..10).map(spike)), 0.4, material),
    ]
}

impl Solids {
    fn new(ctx: &mut Context) -> primeval::Result<Self> {
        ctx.vga.set_mode(Mode::X);
        ctx.vga.set_palette(&palette());
        let mut renderer = Renderer::new();
        renderer.set_light(Light::new(&palette(), (-2, 2, 3)));
        let (red, checked) = (Material::color(RED), Material::texture(checkers(None)?));
        let holed = Material::texture(checkers(Some(BLUE))?).with_two_sides();
        let exhibits = [
            ("wireframe", red.clone().with_shading(Shading::Wireframe)),
            ("flat", red.clone()),
            ("Gouraud", red.clone().with_shading(Shading::Gouraud)),
            ("Phong", red.with_shading(Shading::Phong)),
            ("affine", checked.clone().with_shading(Shading::Unlit).with_mapping(Mapping::Affine)),
            ("correct", checked.clone().with_shading(Shading::Unlit)),
            ("lit", checked.with_shading(Shading::Phong)),
            ("keyed", holed.with_shading(Shading::Gouraud)),
        ];
        let exhibits = exhibits.map(|(name, material)| (name, shapes(material))).into();
        Ok(Self { renderer, exhibits, shape: 0, is_sorted: false, turn: Angle::ZERO })
    }
}

impl Game for Solids {
    fn update(&mut self, ctx: &mut Context) {
        self.turn += Angle::degrees(0.5);
        self.shape = (self.shape + usize::from(ctx.input.pressed(Key::Space))) % 4;
        self.is_sorted ^= ctx.input.pressed(Key::O);
        let occlusion = if self.is_sorted { Occlusion::Painter } else { Occlusion::DepthBuffer };
        self.renderer.set_occlusion(occlusion);
    }

    fn draw(&self, vga: &mut Vga) {
        let mut canvas = vga.canvas();
        canvas.clear(6);
        let place = Transform::IDENTITY.rotated_x(self.turn).rotated_y(self.turn * 2);
        for (index, (name, shapes)) in (0..).zip(&self.exhibits) {
            let (x, y) = (index % 4 * 80, 14 + index / 4 * 104);
            let camera = Camera::look_at((0, 0, 2.5), (0, 0, 0)).with_viewport((x, y, 80, 80));
            self.renderer.begin(&mut canvas, &camera).mesh(&shapes[self.shape], place);
            canvas.text(Text::new(name).aligned(Align::Center), (x + 40, y + 84), WHITE);
        }
        let help = if self.is_sorted {
            "Space: shape   O: sorted"
        } else {
            "Space: shape   O: depth buffer"
        };
        canvas.text(help, (40, 226), 36);
    }
}

fn main() -> ExitCode {
    primeval::run("Solids", Solids::new)
}
