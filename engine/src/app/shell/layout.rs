//! Where the picture goes in the window, and the way back for the pointer.

use crate::math::Rect;

/// A width and a height.
pub(crate) type Size = (i32, i32);

/// The shape of a monitor.
pub(crate) const MONITOR: Size = (4, 3);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    /// The window in the pointer's units.
    window: Size,
    /// The window in real pixels, of which a high-density display has more.
    drawable: Size,
    /// The frame.
    pub frame: Size,
    /// The proportions that it is meant to have.
    pub shape: Size,
    /// Where the frame goes in the drawable.
    pub picture: Rect,
}

impl Layout {
    /// The picture has the proportions of `shape`, or with `square_pixels` is a whole multiple.
    pub fn new(
        window: Size,
        drawable: Size,
        frame: Size,
        shape: Size,
        square_pixels: bool,
    ) -> Self {
        let [window, drawable, frame] =
            [window, drawable, frame].map(|(w, h)| (w.clamp(1, 1 << 15), h.clamp(1, 1 << 15)));
        let fit = |(across, down): Size| {
            let width = drawable.0.min(drawable.1 * across / down).max(1);
            (width, drawable.1.min(drawable.0 * down / across).max(1))
        };
        let (width, height) = match (drawable.0 / frame.0).min(drawable.1 / frame.1) {
            _ if !square_pixels => fit(shape),
            0 => fit(frame),
            times => (frame.0 * times, frame.1 * times),
        };
        let picture = Rect::new((drawable.0 - width) / 2, (drawable.1 - height) / 2, width, height);
        Self { window, drawable, frame, shape, picture }
    }

    /// The whole multiple of the frame to filter down from. Every pixel then stays sharp and of even
    /// size, with one real pixel of blend between it and the next.
    pub fn enlarged(&self) -> Size {
        let cover = |shown: i32, side: i32| (shown + side - 1) / side * side;
        (cover(self.picture.width, self.frame.0), cover(self.picture.height, self.frame.1))
    }

    /// How many of the frame's pixels one unit of the window is, across and down.
    pub fn scale(&self) -> (f64, f64) {
        let Self { window, drawable, frame, picture, .. } = *self;
        let ratio = |a: i32, b: i32| f64::from(a) / f64::from(b);
        (
            ratio(drawable.0, window.0) * ratio(frame.0, picture.width),
            ratio(drawable.1, window.1) * ratio(frame.1, picture.height),
        )
    }

    /// The frame's pixel under a point of the window; over the bars, the nearest one.
    pub fn pixel_at(&self, (x, y): (i32, i32)) -> (i32, i32) {
        let Self { window, drawable, frame, picture, .. } = *self;
        let along = |point: i32, window: i32, drawable: i32, start: i32, shown: i32, side: i32| {
            let center = (f64::from(point) + 0.5) * f64::from(drawable) / f64::from(window);
            let pixel = (center - f64::from(start)) * f64::from(side) / f64::from(shown);
            (pixel as i32).clamp(0, side - 1)
        };
        (
            along(x, window.0, drawable.0, picture.x, picture.width, frame.0),
            along(y, window.1, drawable.1, picture.y, picture.height, frame.1),
        )
    }
}
