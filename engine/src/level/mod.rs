//! Levels for first-person games: brushes from TrenchBroom, with baked light and collision.
//!
//! A [`Level`] is loaded from a Quake `.map` file. A [`Pass`](crate::solid::Pass) draws it, and a
//! [`Walker`](crate::solid::Walker) moves through it.
//!
//! ```no_run
//! use primeval::prelude::*;
//!
//! let level = Level::load("castle.map", &Palette::load("game.gpl")?)?;
//! let start = level.entity("info_player_start").ok_or("the level has no start")?;
//! let mut player = Walker::new(start.position);
//! player.advance(&level);
//!
//! let eye = Transform::at(player.feet + (0, 1.5, 0)).rotated_y(start.angle);
//! let mut screen = Image::new(320, 200)?;
//! Renderer::new().begin(&mut screen.canvas(), &Camera::new(eye)).level(&level);
//! # Ok::<(), primeval::Error>(())
//! ```

mod collision;
pub(crate) mod compile;
mod draw;
mod entity;
pub(crate) mod geometry;
pub(crate) mod light;
pub(crate) mod textures;

use std::fmt;
use std::sync::{Arc, Mutex};
use std::time::Duration;

pub use entity::Entity;

use self::geometry::Geometry;
use self::light::{Lighting, MovingLight};
use self::textures::Textures;
use crate::cache::Cache;
use crate::math::{Fixed, Vec3};

/// The world and the entities of a map, ready to be drawn and moved through.
///
/// A clone is cheap, and has entities of its own: keep one to start the level over from.
#[derive(Clone)]
#[doc(alias = "BSP")]
pub struct Level {
    entities: Vec<Entity>,
    geometry: Arc<Geometry>,
    textures: Arc<Textures>,
    lighting: Option<Arc<Lighting>>,
    is_lit: bool,
    moving_lights: Vec<MovingLight>,
    time: Duration,
    scratch: Cache<Mutex<draw::Scratch>>,
}

impl Level {
    /// The most lights that can move at once.
    pub const MAX_MOVING_LIGHTS: usize = 8;

    pub(crate) fn new(
        entities: Vec<Entity>,
        geometry: Arc<Geometry>,
        textures: Textures,
        lighting: Option<Arc<Lighting>>,
    ) -> Self {
        let (moving_lights, time, scratch) = Default::default();
        let textures = textures.into();
        Self { entities, geometry, textures, lighting, is_lit: true, moving_lights, time, scratch }
    }

    /// The entities, in the file's order. The first is the world, which has taken in the brushes of
    /// every `func_group` and `func_detail`.
    pub fn entities(&self) -> &[Entity] {
        &self.entities
    }

    /// The entities, to move or hide.
    pub fn entities_mut(&mut self) -> &mut [Entity] {
        &mut self.entities
    }

    /// The first entity of this class.
    pub fn entity(&self, class: &str) -> Option<&Entity> {
        self.entities.iter().find(|entity| entity.class == class)
    }

    /// Sets the time that skies, liquids, animated textures and flickering lights go by.
    pub fn set_time(&mut self, time: Duration) {
        self.time = time;
    }

    /// With `false`, draws the textures as they are: at full size, and with no light.
    #[doc(alias = "fullbright")]
    pub fn set_lit(&mut self, is_lit: bool) {
        self.is_lit = is_lit;
    }

    /// Replaces the lights that move, such as a torch or the flash of a gun. Each is a position and
    /// the radius that it reaches. They cast no shadows, and only the first
    /// [`MAX_MOVING_LIGHTS`](Self::MAX_MOVING_LIGHTS) count.
    #[doc(alias = "dynamic lights")]
    pub fn set_moving_lights(&mut self, lights: impl IntoIterator<Item = (Vec3, Fixed)>) {
        let lights = lights.into_iter().filter_map(|(at, radius)| MovingLight::new(at, radius));
        self.moving_lights.clear();
        self.moving_lights.extend(lights.take(Self::MAX_MOVING_LIGHTS));
    }

    fn lighting(&self) -> Option<&Lighting> {
        self.lighting.as_deref().filter(|_| self.is_lit)
    }
}

impl fmt::Debug for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Level");
        fields.field("entities", &self.entities.len()).field("faces", &self.geometry.faces.len());
        fields.field("is_lit", &self.lighting().is_some()).finish_non_exhaustive()
    }
}
