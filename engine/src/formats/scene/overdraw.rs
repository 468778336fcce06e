//! Counting how often a scene writes each pixel.

use std::sync::{Mutex, PoisonError};

use super::{Command, Scene};
use crate::Result;
use crate::draw::{Image, Paint};
use crate::kernel::fill::Ink;

/// What paints do about overdraw.
#[derive(Debug, Default)]
pub enum Tally {
    #[default]
    Off,
    /// They also count their pixels.
    Counting(Mutex<Image>),
    /// They draw nothing, which leaves what is drawn without a paint.
    Muted,
}

impl Tally {
    pub fn watching(&self, paint: impl Paint) -> impl Paint {
        Watched { paint, tally: self }
    }

    /// Forgets the writes to an earlier screen.
    pub fn wipe(&self) {
        self.with_counts(|counts| counts.pixels_mut().fill(0));
    }

    fn with_counts(&self, change: impl FnOnce(&mut Image)) {
        if let Self::Counting(counts) = self {
            change(&mut counts.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }
}

struct Watched<'a, P> {
    paint: P,
    tally: &'a Tally,
}

impl<P: Paint> Paint for Watched<'_, P> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        self.tally.with_counts(|counts| {
            let start = (y * counts.width() + x) as usize;
            let counts = &mut counts.pixels_mut()[start..][..pixels.len()];
            counts.iter_mut().for_each(|count| *count = count.saturating_add(1));
        });
        if !matches!(self.tally, Tally::Muted) {
            self.paint.shade(x, y, pixels);
        }
    }

    fn ink(&self) -> Option<Ink> {
        self.paint.ink().filter(|_| matches!(self.tally, Tally::Off))
    }
}

impl Scene {
    /// How often each pixel is written, up to 255, not counting the clearing of a new screen.
    ///
    /// A sprite, a layer of tiles, a 3D face or a whole mesh counts once for each pixel that it sets.
    ///
    /// ```
    /// use primeval::formats::Scene;
    ///
    /// let mut scene = Scene::parse("size 4 1 \n clear 7 \n convex 7 1,0 3,0 3,1 1,1")?;
    /// assert_eq!(scene.overdraw()?.pixels(), [1, 2, 2, 1]);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    pub fn overdraw(&mut self) -> Result<Image> {
        let mut image = Image::new(self.size.0, self.size.1)?;
        let mut counts = image.clone();
        self.flat.brushes.replace_tally(Tally::Counting(counts.clone().into()));
        self.draw(&mut image.canvas());
        let painted = self.flat.brushes.replace_tally(Tally::Muted);
        painted.with_counts(|painted| std::mem::swap(painted, &mut counts));

        // What takes no paint is found by drawing on a blank: color 0 shows on 255, the rest on 0.
        for blank in [0, 255] {
            self.count_on_blank(&mut image, blank, &mut counts);
        }
        self.flat.brushes.replace_tally(Tally::Off);
        Ok(counts)
    }

    fn count_on_blank(&mut self, image: &mut Image, blank: u8, counts: &mut Image) {
        let wipes = self.commands.iter().filter(|command| matches!(command, Command::Wipe));
        let (mut wipes_to_come, width) = (wipes.count(), image.width() as usize);
        let blank_row = vec![blank; width];
        self.draw_with::<true>(&mut image.canvas(), |command, canvas| match command {
            Command::Wipe => {
                wipes_to_come -= 1;
                canvas.clear(blank);
            }
            Command::Flat(_) => {}
            _ if wipes_to_come > 0 => {}
            _ => {
                for (y, counts) in (0..).zip(counts.pixels_mut().chunks_mut(width)) {
                    let Some(row) = canvas.row_mut(y).filter(|row| **row != *blank_row) else {
                        continue;
                    };
                    for (count, pixel) in counts.iter_mut().zip(row) {
                        let is_found = (std::mem::replace(pixel, blank) == 0) == (blank != 0);
                        *count = count.saturating_add(is_found.into());
                    }
                }
            }
        });
    }
}
