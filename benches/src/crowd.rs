//! The sprite workload, as plain data that a peer can draw too.

use primeval::draw::{Canvas, Image, Sprite};
use primeval::math::Rng;

use crate::{HEIGHT, WIDTH};

/// A frame of keyed sprites. Index 0 is transparent.
pub struct Crowd {
    /// Square pictures of one size.
    pub pictures: Vec<Image>,
    /// A picture's number and its top-left corner. Some hang over each side of the screen.
    pub places: Vec<(usize, i32, i32)>,
}

impl Crowd {
    /// The sprites in a frame.
    pub const COUNT: usize = 1000;

    /// A crowd of sprites `side` pixels each way.
    pub fn new(side: i32) -> Self {
        let mut rng = Rng::new(side as u64);
        let pictures: Vec<_> = (0..8).map(|_| creature(side, &mut rng)).collect();
        let mut place = |number: usize| {
            let [x, y] = [WIDTH, HEIGHT].map(|room| rng.range(0..room) - side / 2);
            (number % pictures.len(), x, y)
        };
        Self { places: (0..Self::COUNT).map(&mut place).collect(), pictures }
    }

    /// Draws each sprite in a pose.
    pub fn draw(&self, canvas: &mut Canvas, pose: impl Fn(Sprite) -> Sprite) {
        for &(picture, x, y) in &self.places {
            canvas.sprite(pose(Sprite::new(&self.pictures[picture])), (x, y));
        }
    }
}

/// A ball with two holes: mostly one run a row, which suits run-length sprites well.
pub fn creature(side: i32, rng: &mut Rng) -> Image {
    let mut image = Image::new(side, side).expect("a small image");
    let mut canvas = image.canvas();
    canvas.ellipse((0, 0, side, side), 1);
    for _ in 0..2 {
        canvas.circle((rng.range(0..side), rng.range(0..side)), side / 8, 0);
    }
    image.pixels_mut().iter_mut().for_each(|pixel| *pixel *= rng.range(1..256) as u8);
    image.set_key(Some(0));
    image
}
