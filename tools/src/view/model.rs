//! A model on a turntable, playing its animations.

use primeval::Result;
use primeval::formats::Model;
use primeval::prelude::*;

use super::layout::magnification;
use super::subject::Eye;

/// The longest side of the box that a model is fitted to.
pub const SIZE: i32 = 64;

pub struct Turntable {
    rig: Rig,
    mesh: Mesh,
    renderer: Renderer,
    pub palette: Palette,
    /// Which animation plays. The rest pose comes after the last.
    playing: usize,
    started: Duration,
    time: Duration,
}

impl Turntable {
    pub fn new(model: &Model, palette: Palette) -> Result<Self> {
        let rig = model.to_rig(&palette)?;
        let mut renderer = Renderer::new();
        renderer.set_light(Light::new(&palette, (-1, 2, 3)));
        let (mesh, (playing, started, time)) = (rig.mesh(&rig.rest()), Default::default());
        Ok(Self { rig, mesh, renderer, palette, playing, started, time })
    }

    pub fn set_time(&mut self, time: Duration) {
        self.time = time;
    }

    pub fn update(&mut self, input: &Input) {
        let count = self.rig.animations().len();
        if count == 0 {
            return;
        }
        if input.pressed(Key::Tab) {
            (self.playing, self.started) = ((self.playing + 1) % (count + 1), self.time);
        }
        let pose = match self.rig.animations().nth(self.playing) {
            Some(name) => self.rig.pose(name, self.time - self.started),
            None => self.rig.rest(),
        };
        self.rig.update_mesh(&pose, &mut self.mesh);
    }

    pub fn draw(&self, canvas: &mut Canvas, eye: &Eye) {
        let turn =
            Angle::degrees(Fixed::ratio((eye.time.as_millis() % 9000) as i32, 25) + eye.shift.x);
        let place = Transform::IDENTITY.rotated_y(turn).rotated_x(Angle::degrees(eye.shift.y + 20));
        let distance = Fixed::ratio(7 * SIZE, 4) / magnification(eye.zoom);
        let camera = Camera::look_at((0, 0, distance), (0, 0, 0));
        self.renderer.begin(canvas, &camera).mesh(&self.mesh, place);

        let count = self.rig.animations().len();
        let caption = match self.rig.animations().nth(self.playing) {
            Some(name) => format!("Tab {}/{count}: {name}", self.playing + 1),
            None if count > 0 => "Tab: rest pose".to_owned(),
            None => return,
        };
        let [ink, edge] = [Rgb::WHITE, Rgb::BLACK].map(|color| self.palette.nearest(color));
        canvas.text(Text::new(&caption).outlined(edge), (4, 4), ink);
    }
}
