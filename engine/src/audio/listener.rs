//! Sounds that have a place in the world.

use crate::math::{Fixed, Point, Transform, Vec3};

/// Where a sound is: a [`Point`] or `(x, y)` in a flat world, or a [`Vec3`] or `(x, y, z)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position(Vec3);

impl Position {
    fn coordinates(self) -> [f32; 3] {
        [self.0.x, self.0.y, self.0.z].map(|side| f64::from(side) as f32)
    }
}

impl From<Vec3> for Position {
    fn from(point: Vec3) -> Self {
        Self(point)
    }
}

impl From<Point> for Position {
    fn from(Point { x, y }: Point) -> Self {
        (x, y, 0).into()
    }
}

impl<X: Into<Fixed>, Y: Into<Fixed>> From<(X, Y)> for Position {
    fn from((x, y): (X, Y)) -> Self {
        (x, y, 0).into()
    }
}

impl<X: Into<Fixed>, Y: Into<Fixed>, Z: Into<Fixed>> From<(X, Y, Z)> for Position {
    fn from(point: (X, Y, Z)) -> Self {
        Self(point.into())
    }
}

/// The ears that give each [placed](super::Playback::at) sound its pan and its volume.
///
/// A sound has its full volume up to the distance `near`. From there it falls as a real one does,
/// and is gone at `far`. The default is in the middle of a 320x200 screen, with 160 and 640.
///
/// ```
/// use primeval::audio::{Listener, Mixer, Playback, Sound};
/// use primeval::solid::Camera;
///
/// # let (mut mixer, drip, camera) = (Mixer::new(48_000), Sound::default(), Camera::default());
/// mixer.set_listener(Listener::riding(camera.pose(), 2, 40));
/// let voice = mixer.play_with(&drip, Playback::new().at((5, 0, -3)).looping());
/// mixer.set_position(voice, (4, 0, -3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Listener {
    position: Position,
    right: Position,
    near: Fixed,
    far: Fixed,
}

impl Listener {
    /// One at this place, with +X on its right: for a game that is seen from the side or from above.
    pub fn at(
        position: impl Into<Position>,
        near: impl Into<Fixed>,
        far: impl Into<Fixed>,
    ) -> Self {
        Self {
            position: position.into(),
            right: Vec3::X.into(),
            near: near.into(),
            far: far.into(),
        }
    }

    /// One that rides on a transform, such as a camera's pose, with that transform's +X on its right.
    pub fn riding(pose: Transform, near: impl Into<Fixed>, far: impl Into<Fixed>) -> Self {
        Self { right: pose.matrix.columns()[0].into(), ..Self::at(pose.position, near, far) }
    }

    /// The volume and the pan of a sound there.
    pub(super) fn hear(&self, source: Position) -> (f32, f32) {
        let [source, ears, right] = [source, self.position, self.right].map(Position::coordinates);
        let dot = |a: [f32; 3], b: [f32; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let offset = [0, 1, 2].map(|axis| source[axis] - ears[axis]);
        let [near, far] =
            [self.near, self.far].map(|range| f64::from(range.max(Fixed::from_bits(1))) as f32);
        // Inside `near` a sound drifts to the middle, so one that passes through does not jump across.
        let distance = dot(offset, offset).sqrt().max(near);
        let pan = dot(offset, right) / (distance * dot(right, right).sqrt()).max(f32::MIN_POSITIVE);
        let fade = if distance == near {
            1.0
        } else {
            ((far - distance) / (far - near).max(f32::MIN_POSITIVE)).max(0.0)
        };
        (near / distance * fade, pan.clamp(-1.0, 1.0))
    }
}

impl Default for Listener {
    fn default() -> Self {
        Self::at((160, 100), 160, 640)
    }
}
