//! The things that a level designer places.

use crate::math::{Angle, Fixed, Matrix, Vec3};

/// Something in a level: a point, such as a start or a light, or brushes, such as a door.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entity {
    /// Its `classname`.
    pub class: String,
    /// Its `origin`, in the engine's axes and units. For brushes it is their middle, or that of the
    /// brush with the `origin` texture.
    pub position: Vec3,
    /// The way that it faces: `Transform::rotated_y` by this turns -Z that way.
    pub angle: Angle,
    /// How far its brushes are from where they were built. Change it to open a door or run a lift.
    pub offset: Vec3,
    /// Whether its brushes are neither drawn nor in the way. Hiding the first light with a
    /// `targetname` turns off all of that name.
    pub is_hidden: bool,
    /// Whether its brushes stop boxes and rays. Those of a trigger or a `func_illusionary` do not.
    pub is_solid: bool,
    /// Whether its `+0` textures show their `+a` frames, as those of a pressed button do.
    pub is_switched: bool,
    pub(crate) properties: Vec<(String, String)>,
    /// Around its brushes, where they were built.
    pub(crate) extent: Option<[Vec3; 2]>,
}

impl Entity {
    /// The units of a map in one of the engine's.
    pub const MAP_UNITS: i32 = 32;

    pub(crate) fn new(properties: Vec<(String, String)>) -> Self {
        let mut entity = Self {
            class: String::new(),
            position: Vec3::ZERO,
            angle: Angle::ZERO,
            offset: Vec3::ZERO,
            is_hidden: false,
            is_solid: true,
            is_switched: false,
            properties,
            extent: None,
        };
        entity.class = entity.text("classname").unwrap_or_default().into();
        entity.position = entity.point("origin").unwrap_or_default();
        // A map's angles start at +X.
        entity.angle = Angle::degrees(entity.aim().0) - Angle::degrees(90);
        entity.is_solid = !entity.is_trigger() && !entity.class.ends_with("illusionary");
        entity.is_hidden = entity.is_light()
            && entity.text("targetname").is_some_and(|name| !name.is_empty())
            && entity.has_flag(1);
        entity
    }

    pub(crate) fn is_trigger(&self) -> bool {
        self.class.starts_with("trigger_")
    }

    pub(crate) fn is_light(&self) -> bool {
        self.class.starts_with("light")
    }

    /// Every key and value, in the file's order.
    pub fn properties(
        &self,
    ) -> impl ExactSizeIterator<Item = (&str, &str)> + DoubleEndedIterator + Clone {
        self.properties.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// A property's value. If the key is repeated, the last counts.
    pub fn text(&self, key: &str) -> Option<&str> {
        self.properties().rfind(|&(other, _)| other == key).map(|(_, value)| value)
    }

    /// A property's value, if it is a number. For a length, divide by [`MAP_UNITS`](Self::MAP_UNITS).
    pub fn number(&self, key: &str) -> Option<Fixed> {
        self.numbers(key).map(|[number]| number.into())
    }

    /// A property that is a point of the map, such as `64 0 -32`, in the engine's axes and units.
    pub fn point(&self, key: &str) -> Option<Vec3> {
        let [x, y, z] = self.numbers(key)?.map(|at| at / f64::from(Self::MAP_UNITS));
        Some(Vec3::new(x, z, -y))
    }

    /// Whether its `spawnflags` have the flag of this value.
    pub fn has_flag(&self, flag: u32) -> bool {
        self.numbers("spawnflags").is_some_and(|[flags]| flags as u32 & flag != 0)
    }

    /// The first words of a value, if they are numbers.
    pub(crate) fn numbers<const N: usize>(&self, key: &str) -> Option<[f64; N]> {
        let (mut words, mut numbers) = (self.text(key)?.split_whitespace(), [0.0; N]);
        for number in &mut numbers {
            *number = words.next()?.parse().ok().filter(|number: &f64| number.is_finite())?;
        }
        Some(numbers)
    }

    /// The way that it points, of length 1: by its `mangle`, `angles` or `angle`. An `angle` of -1 is
    /// up, and -2 is down.
    pub fn direction(&self) -> Vec3 {
        direction_of(self.aim())
    }

    /// The yaw and the upward pitch, in degrees.
    fn aim(&self) -> (f64, f64) {
        // Lights put the yaw first. All others put a downward pitch first.
        let yaw_first = self.numbers("mangle").filter(|_| self.is_light()).map(<(f64, f64)>::from);
        let pitch_first = || {
            self.numbers("mangle")
                .or_else(|| self.numbers("angles"))
                .map(|[pitch, yaw]| (yaw, -pitch))
        };
        yaw_first.or_else(pitch_first).unwrap_or_else(|| match self.numbers("angle") {
            Some([-1.0]) => (0.0, 90.0),
            Some([-2.0]) => (0.0, -90.0),
            other => (other.map_or(0.0, |[yaw]| yaw), 0.0),
        })
    }

    /// The least and the greatest corner of the box around its brushes, where they are now.
    pub fn bounds(&self) -> Option<[Vec3; 2]> {
        self.extent.map(|corners| corners.map(|corner| corner + self.offset))
    }
}

/// The direction of a map's yaw and upward pitch, in degrees.
pub(super) fn direction_of((yaw, pitch): (f64, f64)) -> Vec3 {
    Matrix::rotation_y(Angle::degrees(yaw)) * Matrix::rotation_z(Angle::degrees(pitch)) * Vec3::X
}
