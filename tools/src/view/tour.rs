//! Walking or flying through a level.

use std::path::{Path, PathBuf};

use primeval::formats::LevelFile;
use primeval::prelude::*;
use primeval::{Error, Result};

use super::shades::shades_of;
use crate::bake;

const EYE_HEIGHT: Fixed = Fixed::ratio(46, 32);
/// How far a start's origin is above the floor.
const START_HEIGHT: Fixed = Fixed::ratio(24, 32);
const PACE: Fixed = Fixed::ratio(1, 7);
const JUMP: Fixed = Fixed::ratio(1, 7);
/// Doors this near get out of the way.
const DOOR_RANGE: Vec3 = Vec3::int(1, 0, 1);
const HELP: &str = "WASD moves, dragging looks, F flies";

pub struct Tour {
    level: Level,
    renderer: Renderer,
    pub palette: Palette,
    pub visitor: Visitor,
    pub has_moved: bool,
}

#[derive(Clone, Copy)]
pub struct Visitor {
    walker: Walker,
    heading: Angle,
    /// In degrees.
    pitch: Fixed,
    /// Which of the level's starts it last went to.
    start: usize,
    is_flying: bool,
    is_lit: bool,
}

impl Tour {
    /// Gives the warnings too, and adds the files that the level depends on to `files`.
    pub fn load(
        source: Source,
        path: &Path,
        palette: Option<Palette>,
        files: &mut Vec<PathBuf>,
    ) -> Result<(Self, Vec<Error>)> {
        let mut file = LevelFile::load_from(source, path)?;
        files.extend_from_slice(file.files());
        let mut warnings = file.warnings().to_vec();
        let palette = match palette {
            Some(palette) => palette,
            None => own_palette(source, &file, path)?.unwrap_or_else(|| {
                warnings.push(
                    Error::new("no palette lies beside it: name one with --palette").in_file(path),
                );
                Palette::vga()
            }),
        };
        if !file.is_baked() {
            bake::with_progress(&mut file);
        }
        let level = file.to_level(&palette);
        let visitor = Visitor::at_start(&level, 0);
        Ok((
            Self { level, renderer: Renderer::new(), palette, visitor, has_moved: false },
            warnings,
        ))
    }

    pub fn update(&mut self, ctx: &Context) {
        let (input, visitor) = (&ctx.input, &mut self.visitor);
        self.has_moved |= input.any_pressed().is_some();
        if input.pressed(Key::Tab) {
            *visitor = Visitor {
                is_lit: visitor.is_lit,
                ..Visitor::at_start(&self.level, visitor.start + 1)
            };
        }
        visitor.is_flying ^= input.pressed(Key::F);
        visitor.is_lit ^= input.pressed(Key::L);
        self.level.set_lit(visitor.is_lit);
        self.level.set_time(ctx.time());

        let [least, most] = visitor.walker.bounds();
        for index in 0..self.level.entities().len() {
            if self.level.entities()[index].class.starts_with("func_door") {
                self.level.entities_mut()[index].is_hidden = false;
                let is_near = self.level.touches(index, [least - DOOR_RANGE, most + DOOR_RANGE]);
                self.level.entities_mut()[index].is_hidden = is_near && self.has_moved;
            }
        }
        visitor.look(input);
        visitor.go(input, &self.level);
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let camera = Camera::new(self.visitor.eye()).with_fov(Angle::degrees(74));
        self.renderer.begin(canvas, &camera).level(&self.level);
        if !self.has_moved {
            let [ink, edge] = [Rgb::WHITE, Rgb::BLACK].map(|color| self.palette.nearest(color));
            canvas.text(Text::new(HELP).wrapped(312).outlined(edge), (4, 4), ink);
        }
    }
}

impl Visitor {
    /// At one of the places where players start or watch from. With none, it flies above the world.
    fn at_start(level: &Level, start: usize) -> Self {
        let is_start = |entity: &&Entity| {
            entity.class.starts_with("info_player") || entity.class == "info_intermission"
        };
        let mut starts = Vec::from_iter(level.entities().iter().filter(is_start));
        starts.sort_by_key(|entity| entity.class != "info_player_start");
        let place = starts.get(start % starts.len().max(1));
        let world = &level.entities()[0];
        let outside = world.bounds().map_or(Vec3::ZERO, |[least, most]| most + (most - least) / 4);
        let feet = place.map_or(outside, |place| place.position - Vec3::Y * START_HEIGHT);
        let (heading, pitch) = place.map_or((Angle::degrees(45), Fixed::int(-20)), |place| {
            (place.angle, pitch_of(place.direction()))
        });
        let is_flying = place.is_none_or(|place| place.class == "info_intermission");
        Self { walker: Walker::new(feet), heading, pitch, start, is_flying, is_lit: true }
    }

    fn eye(&self) -> Transform {
        let eye = Transform::at(self.walker.feet + Vec3::Y * EYE_HEIGHT);
        eye.rotated_y(self.heading).rotated_x(Angle::degrees(self.pitch))
    }

    fn look(&mut self, input: &Input) {
        let (right, down) =
            if input.held(MouseButton::Left) { input.mouse_motion() } else { (0, 0) };
        self.heading +=
            Angle::degrees(Fixed::ratio(5 * input.direction(Key::Right, Key::Left) - right, 2));
        let up = Fixed::ratio(3 * input.direction(Key::PageDown, Key::PageUp) - down, 2);
        self.pitch = (self.pitch + up).clamped(-89, 89);
    }

    fn go(&mut self, input: &Input, level: &Level) {
        let back = input.direction(Key::W, Key::S) + input.direction(Key::Up, Key::Down);
        let step = Vec3::new(input.direction(Key::A, Key::D), 0, back).normalized() * PACE;
        if self.is_flying {
            let rise = Vec3::Y * PACE * input.direction(Key::Q, Key::E);
            self.walker = Walker::new(self.walker.feet + (self.eye().matrix * step + rise) * 2);
            return;
        }
        let (step, walker) = (Transform::IDENTITY.rotated_y(self.heading) * step, &mut self.walker);
        (walker.velocity.x, walker.velocity.z) = (step.x, step.z);
        let is_swimming = level.liquid_at(walker.feet).is_some();
        if input.held(Key::Space) && (walker.ground.is_some() || is_swimming) {
            walker.velocity.y = JUMP;
        }
        walker.advance(level);
        // Inside a wall, or fallen off the world, there is no walking on.
        let floor = level.entities()[0].bounds().map_or(Fixed::MAX, |[least, _]| least.y);
        self.is_flying = walker.is_crushed || walker.feet.y < floor - 8;
    }
}

/// The files that a `.map` file names, which takes far less time to find than its light.
pub fn named_files(source: Source, path: &Path) -> Vec<PathBuf> {
    let is_map =
        path.is_file() && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("map"));
    let file = is_map.then(|| LevelFile::load_from(source, path).ok()).flatten();
    file.map(|file| file.files().into()).unwrap_or_default()
}

/// In degrees, from -90 to 90.
fn pitch_of(direction: Vec3) -> Fixed {
    let across = Point::new(direction.x, direction.z).length();
    Angle::atan2(direction.y.abs(), across).to_degrees() * direction.y.signum()
}

/// The game's palette from beside the level or one folder up, or else what its textures suggest.
fn own_palette(source: Source, file: &LevelFile, path: &Path) -> Result<Option<Palette>> {
    let near = |names: &[&str]| {
        let mut paths = ["", "../"].iter().flat_map(|up| {
            names.iter().map(move |name| path.with_file_name(format!("{up}{name}")))
        });
        paths
            .find(|path| path.is_file() && source.read(path).is_ok())
            .map(Palette::load)
            .transpose()
    };
    if let Some(palette) =
        near(&["game.gpl", "game.pal", "game.act", "game.hex", "palette.gpl", "palette.pal"])?
    {
        Ok(Some(palette))
    } else if file.pictures().next().is_some() {
        let texels = file.pictures().flat_map(Picture::rgba).map(|[r, g, b, _]| Rgb::new(r, g, b));
        shades_of(texels.chain([Rgb::WHITE])).map(Some)
    } else {
        Ok(near(&["palette.lmp", "gfx/palette.lmp"])?.or_else(|| file.palette().cloned()))
    }
}
