//! Where the picture is taken from.

use super::Ray;
use super::lens::Lens;
use crate::draw::Canvas;
use crate::math::{Angle, Fixed, Matrix, Point, Rect, Transform, Vec3, Wide};

/// An eye, the way it is turned, a field of view, and the part of the screen that shows the picture.
///
/// Every camera is valid. One that looks at its own eye faces -Z; one that looks straight up or down
/// got there by pitching from -Z; a field of view is held between 0.1 and 179.9 degrees.
///
/// ```
/// use primeval::math::{Angle, Point};
/// use primeval::solid::Camera;
///
/// let camera = Camera::look_at((0, 2, 5), (0, 0, 0)).with_fov(Angle::degrees(75));
/// assert_eq!(camera.project((0, 0, 0), (320, 200)), Some(Point::new(159.5, 99.5)));
/// assert_eq!(camera.project((0, 2, 9), (320, 200)), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Camera {
    pub(super) pose: Transform,
    pub(super) fov: Angle,
    pub(super) viewport: Option<Rect>,
    pub(super) pixel_aspect: Option<Fixed>,
}

impl Camera {
    /// The distance from the eye to the near plane. Nothing closer is drawn.
    pub const NEAR: Fixed = Fixed::ratio(1, 4);

    /// A camera that rides on a transform and looks along its -Z, whatever its scale. It has a field
    /// of view of 60 degrees and fills the screen.
    pub fn new(pose: impl Into<Transform>) -> Self {
        let Transform { matrix, position } = pose.into();
        let [_, up, back] = matrix.transposed().rows();
        Self::facing(position, back * -1, up)
    }

    /// A camera at `eye` that looks at `target`, with +Y up.
    pub fn look_at(eye: impl Into<Vec3>, target: impl Into<Vec3>) -> Self {
        let eye = eye.into();
        Self::facing(eye, Wide::of_vector(target) - eye.into(), Vec3::Y.into())
    }

    fn facing(position: Vec3, ahead: Wide, up: Wide) -> Self {
        let pose =
            Transform { matrix: Matrix::facing_wide(ahead, up).unwrap_or_default(), position };
        Self { pose, fov: Angle::degrees(60), viewport: None, pixel_aspect: None }
    }

    /// The same with this vertical field of view.
    #[must_use]
    pub fn with_fov(self, fov: Angle) -> Self {
        let [least, most] =
            [1, 1799].map(|tenths| Angle::degrees(Fixed::ratio(tenths, 10)).to_bits());
        Self { fov: Angle::from_bits(fov.to_bits().clamp(least, most)), ..self }
    }

    /// The same, rolled until this direction points up the picture.
    #[must_use]
    pub fn with_up(self, up: impl Into<Vec3>) -> Self {
        let back = self.pose.matrix.transposed().rows()[2];
        Self { pose: Self::facing(self.eye(), back * -1, Wide::of_vector(up)).pose, ..self }
    }

    /// The same, banked to the left by this angle.
    #[must_use]
    pub fn rolled(self, angle: Angle) -> Self {
        Self { pose: self.pose.rotated_z(angle), ..self }
    }

    /// The same, showing its picture in this rectangle, of which at most 32767 pixels a side count.
    #[must_use]
    pub fn with_viewport(self, viewport: impl Into<Rect>) -> Self {
        Self { viewport: Some(viewport.into()), ..self }
    }

    /// The same, for pixels that are this many times as wide as they are tall. Without it, they have
    /// their shape on a 4:3 monitor that the video mode, or the image, fills.
    #[must_use]
    pub fn with_pixel_aspect(self, aspect: impl Into<Fixed>) -> Self {
        Self { pixel_aspect: Some(aspect.into()), ..self }
    }

    /// Where the eye is.
    pub fn eye(&self) -> Vec3 {
        self.pose.position
    }

    /// The camera's place in the world. It looks along its own -Z.
    pub fn pose(&self) -> Transform {
        self.pose
    }

    /// The vertical field of view.
    pub fn fov(&self) -> Angle {
        self.fov
    }

    /// Where a point appears on a screen, unless it is short of the near plane.
    /// The result may be outside the viewport.
    pub fn project(&self, point: impl Into<Vec3>, screen: impl Into<Screen>) -> Option<Point> {
        Lens::new(self, screen.into()).locate(point.into())
    }

    /// The ray from the eye through a pixel of a screen, for picking.
    pub fn ray(&self, pixel: impl Into<Point>, screen: impl Into<Screen>) -> Ray {
        let direction = Lens::new(self, screen.into()).direction(pixel.into());
        Ray::new(self.eye(), self.pose.matrix.times(direction).direction())
    }
}

impl Default for Camera {
    /// At the origin, facing -Z.
    fn default() -> Self {
        Self::new(Transform::IDENTITY)
    }
}

/// What a camera draws on: a `&Canvas`, or the `(width, height)` of a picture that fills the monitor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Screen {
    pub(super) bounds: Rect,
    pub(super) monitor: (i32, i32),
}

impl From<(i32, i32)> for Screen {
    fn from((width, height): (i32, i32)) -> Self {
        Self { bounds: Rect::new(0, 0, width, height), monitor: (width, height) }
    }
}

impl From<&Canvas<'_>> for Screen {
    fn from(canvas: &Canvas) -> Self {
        Self { bounds: canvas.bounds(), monitor: canvas.monitor }
    }
}
