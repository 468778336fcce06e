//! Loads the pictures, and makes from them what each round needs.

use primeval::Result;
use primeval::draw::{Font, Gouraud, Image, Palette, ShadeTable, Sprite, SpriteSheet};
use primeval::math::{Point, Rng};
use primeval::solid::{Fog, Light, Renderer};

use super::colors::CYCLING;
use super::colors::Ramp::{self, *};
use super::models::{Models, Sections, sections};
use crate::FILES;
use crate::rules::claim::Prize;
use crate::shapes::TRIANGLES;

const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,:!?'-+%/×";

/// Each round's backdrop, and its main ramp and the two that go with it.
const THEMES: [(&str, [Ramp; 3]); 6] = [
    ("tide-pool", [Teal, Sky, Blue]),
    ("fern-forest", [Jade, Lime, Earth]),
    ("amber", [Orange, Gold, Earth]),
    ("glacier", [Sky, Slate, Teal]),
    ("caldera", [Red, Orange, Dusk]),
    ("first-shape", [Violet, Blue, Dusk]),
];

pub struct Art {
    pub palette: Palette,
    /// Sixteen steps from each color down its own ramp.
    pub shades: ShadeTable,
    pub small_font: Font,
    pub big_font: Font,
    pub title: Image,
    pub logo: Image,
    pub stone: Image,
    pub status_bar: Image,
    icons: SpriteSheet,
    pub themes: Vec<Theme>,
    pub models: Models,
    pub renderer: Renderer,
    /// Thicker than the fog on what floats in the tunnel, which therefore stands out.
    pub wall_fog: Fog,
}

/// The look of one round.
pub struct Theme {
    pub ramps: [Ramp; 3],
    pub backdrop: Image,
    /// What claimed areas fill with, each cut taking the next.
    pub tilings: [Image; 4],
    pub sections: Sections,
}

impl Art {
    pub fn load() -> Result<Self> {
        let palette = Palette::load_from(FILES, "primeval.gpl")?;
        let wall = picture("wall")?;
        let theme = |&(name, ramps @ [main, second, third]): &(&str, [Ramp; 3])| {
            let tilings = [
                tiling(0, [main, second])?,
                tiling(1, [third, main])?,
                tiling(0, [second, third])?,
                tiling(1, [main, main])?,
            ];
            let sections = sections(&dyed(&wall, main, 0), ramps)?;
            Ok(Theme { ramps, backdrop: picture(name)?, tilings, sections })
        };
        let shades = ShadeTable::from_fn(17, darken)?;
        let mut renderer = Renderer::new();
        renderer.set_light(Light::from_table(shades.clone(), (-2, 4, 4)).with_ambient(0.66));
        renderer.set_fog(Fog::from_table(shades.clone(), 32, 49));
        Ok(Self {
            wall_fog: Fog::from_table(shades.clone(), 3, 47),
            shades,
            renderer,
            small_font: Font::from_image(picture("small-font")?, 6, 8, LETTERS)?.proportional(1),
            big_font: Font::from_image(picture("big-font")?, 16, 18, LETTERS)?.proportional(0),
            title: picture("title")?,
            logo: picture("logo")?,
            stone: picture("stone")?,
            status_bar: picture("status-bar")?,
            icons: SpriteSheet::grid(picture("icons")?, 15, 15)?,
            themes: THEMES.iter().map(theme).collect::<Result<_>>()?,
            models: Models::load(&Palette::new(&palette.colors()[..CYCLING.into()])?)?,
            palette,
        })
    }

    pub fn prize(&self, prize: Prize) -> Sprite<'_> {
        self.icons.frame(prize as usize).centered()
    }

    pub fn life(&self) -> Sprite<'_> {
        self.icons.frame(4).centered()
    }
}

pub(super) fn picture(name: &str) -> Result<Image> {
    Image::load_from(FILES, format!("art/{name}.png"))
}

/// A picture with its shades moved to another ramp, and some steps down it.
pub(super) fn dyed(image: &Image, ramp: Ramp, darker: i32) -> Image {
    let mut image = image.clone();
    image
        .pixels_mut()
        .iter_mut()
        .for_each(|pixel| *pixel = ramp.shade(i32::from(*pixel & 15) - darker));
    image
}

/// A color at a level of darkness from 0 to 16. Those that cycle glow until it is half dark.
fn darken(level: usize, color: u8) -> u8 {
    let dim = |shade: u8| ((usize::from(shade) * (16 - level) + 8) / 16) as u8;
    match color {
        ..CYCLING => (color & 0xf0) | dim(color & 15),
        _ if level < 8 => color,
        _ => Dusk.shade(dim(13).into()),
    }
}

/// A repeating tile of one of the chapter's two pairs of triangles, each shaded like a facet.
fn tiling(pair: usize, ramps: [Ramp; 2]) -> Result<Image> {
    const SIDE: i32 = 120;
    let (width, stagger) = [(30, Point::int(15, 0)), (20, Point::int(0, 10))][pair];
    let mut tile = Image::new(SIDE, SIDE)?;
    let mut canvas = tile.canvas();
    for (y, x) in (-1..SIDE / 20).flat_map(|y| (-1..SIDE / width).map(move |x| (y * 20, x * width)))
    {
        // Seeded by the place within the tile, so that triangles agree across its edges.
        let mut rng = Rng::new((x.rem_euclid(SIDE) * SIDE + y.rem_euclid(SIDE)) as u64);
        for (which, ramp) in (0..2).zip(ramps) {
            let corners = TRIANGLES[2 * pair + which as usize];
            let [a, b, c] = corners.map(|corner| stagger * which + corner + (x, y));
            let shade = 9 - 2 * which + rng.range(0..2);
            let light = |more| i32::from(ramp.shade(shade + more));
            canvas.triangle(
                [a, b, c],
                Gouraud::new([(a, light(0)), (b, light(-1)), (c, light(2))]).dithered(),
            );
        }
    }
    Ok(tile)
}
