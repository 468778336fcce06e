//! The pictures, drawn as text. `SpriteSheet::load` reads those made in Aseprite instead.

use std::ops::Range;
use std::time::Duration;

use primeval::Result;
use primeval::draw::{Image, Palette, Playback, Rgb, Sprite, SpriteSheet};
use primeval::math::Point;

pub const INK: u8 = 1;
pub const CREAM: u8 = 2;
/// The palette entries of the sky, from the top down.
pub const SKY: Range<i32> = 32..48;

pub const GRASS: usize = 0;
pub const EARTH: usize = 1;
pub const STONE: usize = 2;
pub const FERN: usize = 3;
/// It bubbles, between this tile and the next.
pub const TAR: usize = 4;

/// Standing, two strides and a jump.
const HERO: &str = "
    ........111111.. ........111111.. ........111111.. ........111111..
    .......13333331. .......13333331. .......13333331. .......13333331.
    ......1433321331 ......1433321331 ......1433321331 ......1433321331
    ......1433321331 ......1433321331 ......1433321331 ......1433321331
    .......133333331 .......133333331 .......133333331 .......133333331
    ......1433311111 ......1433311111 ......1433311111 ......1433311111
    1....14333eeee1. 1....14333eeee1. 1....14333eeee1. 1....14333eeee1.
    11..143333e111.. 11..143333e111.. 11..143333e111.. 11..143333e111..
    131143333ee31... 131143333ee31... 131143333ee31... 131143333ee31...
    133333333ee131.. 133333333ee131.. 133333333ee131.. 133333333ee131..
    .1333333eee11... .1333333eee11... .1333333eee11... .1333333eee11...
    ..133333ee1..... ..133333ee1..... ..133333ee1..... ..133333ee1.....
    ...11331331..... ...133111331.... ...1133331...... ..133113331.....
    ....1331331..... ..1331..13331... .....13311...... .1331.11111.....
    ....13331331.... ..1331...1111... .....13331...... .111............
    ....11111111.... ...111.......... .....11111...... ................
";

/// Two steps.
const BEETLE: &str = "
    .....111111..... .....111111.....
    ...11aabbaa11... ...11aabbaa11...
    ..1aabbaaaaa1..1 ..1aabbaaaaa1..1
    .1aaaaaaa1aa111. .1aaaaaaa1aa111.
    .1aa1aaaaaa1121. .1aa1aaaaaa1121.
    1aaaaa1aaaa11111 1aaaaa1aaaa11111
    1999999999911111 1999999999911111
    .1111111111111.. .1111111111111..
    ..1...1...1..... ..1...1...1.....
    .1...1...1...... ...1...1...1....
";

/// A piece of amber, turning.
const AMBER: &str = "
    ...11... ...11... ...11...
    ..1ed1.. ..1ed1.. ...11...
    .1e2dd1. ..12d1.. ..1ed1..
    1eeddd81 .1edd81. ..12d1..
    1eddd881 .1ed881. ..1e81..
    1dddd881 .1dd881. ..1d81..
    .1dd881. ..1d81.. ..1d81..
    ..1881.. ..1881.. ...11...
    ...11... ...11... ...11...
";

/// Where the level ends.
const NEST: &str = "
    ......111....111......
    .....12221..12221.....
    ....1223221122c221....
    ....122222112222e1....
    ....12c22e112322e1....
    .11112222e11222ee1111.
    1887111111887111117881
    1788877888778887788871
    .17778887778887778871.
    ..111111111111111111..
";

/// In the order of the constants above.
const TILES: &str = "
4444444444444444 7777777777777777 1111111111111111 ................ ................ ................
3434443344434434 7777877777776777 1cccccccccccccf1 ................ ................ ................
3333433333333433 7778867777777777 1cffffffffffffg1 ................ ................ ....g...........
3353333533533333 7777667777777777 1cffffffffffffg1 ................ ..........gg.... ...g1g..........
5565355655653355 7777777777887777 1cffgffffffcffg1 ................ gg....gggg11gggg gggg1ggg....gggg
6676566766765566 7677777778886777 1cfffgffffffffg1 ................ 11gggg1111111111 11111111gggg1111
7777777777667777 7777777777667777 1cfffggfffffffg1 .......4........ 1111111111111111 1111111111111111
7777777777777777 7777777777777777 1cffffffffffffg1 ..44...43...44.. 1111111111111111 1111111111111111
7777777677777777 7777777677777777 1cffffffffffffg1 .4.34..43..43.4. 1111111111111111 1111111111111111
7877777777777767 7877777777777767 1cffffffffffffg1 ....34.43.43.... 1111111111111111 1111111111111111
7767777777777777 7767777777777777 1cfcffffffgfffg1 .44..3443.3..44. 1111111111111111 1111111111111111
7777777887777777 7777777887777777 1cfffffffggfffg1 4.334.34334433.4 1111111111111111 1111111111111111
7777777766777777 7777777766777777 1cffffffffffffg1 ....334333335... 1111111111111111 1111111111111111
7777677777777877 7777677777777877 1cfffffffffffgg1 .....5333355.... 1111111111111111 1111111111111111
7777777777777767 7777777777777767 1fggggggggggggg1 ......5335...... 1111111111111111 1111111111111111
7777777777777777 7777777777777777 1111111111111111 .......55....... 1111111111111111 1111111111111111
";

pub fn palette() -> Palette {
    let colors = [
        0x000000, 0x1d1626, 0xfff4d6, 0x4fa845, 0x9bd94e, 0x2b6b45, 0x4d2f2b, 0x74482f, 0xb06f35,
        0x6e2145, 0xc23a4b, 0xf58a7a, 0xb9bccb, 0xf2a52b, 0xffe08a, 0x83849c, 0x50506b, 0x7c6a9c,
        0x9a80aa, 0xd9b8c4,
    ];
    let mut palette = Palette::vga();
    (0..).zip(colors).for_each(|(index, color)| palette[index] = Rgb::hex(color));
    palette.set_ramp(SKY.start as u8..=SKY.end as u8 - 1, Rgb::hex(0x4a6fc0), Rgb::hex(0xffc890));
    palette
}

/// The things that move.
pub struct Art {
    pub hero: SpriteSheet,
    beetle: SpriteSheet,
    amber: SpriteSheet,
    nest: SpriteSheet,
}

impl Art {
    pub fn new() -> Result<Self> {
        let (mut hero, mut amber) = (sheet(HERO)?, sheet(AMBER)?);
        hero.add_animation("stand", [0], Playback::LOOP)?;
        hero.add_animation("run", 1..3, Playback::LOOP)?;
        hero.add_animation("jump", [3], Playback::ONCE)?;
        amber.set_duration(0..1, Duration::from_millis(400));
        amber.add_animation("turn", 0..3, Playback::PING_PONG)?;
        Ok(Self { hero, beetle: sheet(BEETLE)?, amber, nest: sheet(NEST)? })
    }

    pub fn beetle(&self, time: Duration) -> Sprite<'_> {
        self.beetle.animate_all(time)
    }

    pub fn amber(&self, time: Duration) -> Sprite<'_> {
        self.amber.animate("turn", time).centered()
    }

    pub fn nest(&self) -> Sprite<'_> {
        self.nest.frame(0).with_pivot((11, 10))
    }
}

pub fn tiles() -> Result<SpriteSheet> {
    sheet(TILES)
}

/// Two mountains, far larger than the cells that they stand on.
pub fn peaks() -> Result<SpriteSheet> {
    let mut image = Image::new(384, 150)?;
    image.set_key(Some(0));
    let mut canvas = image.canvas();
    for top in [Point::int(96, 0), Point::int(288, 36)] {
        canvas.set_offset(top);
        canvas.polygon(&[(0, 0), (30, 34), (42, 40), (96, 150), (-96, 150), (-36, 44)], 17);
        canvas.polygon(&[(0, 0), (-6, 40), (8, 70), (-20, 150), (-96, 150), (-36, 44)], 18);
        canvas.polygon(&[(0, 0), (19, 22), (8, 19), (0, 28), (-8, 20), (-20, 25)], 19);
    }
    SpriteSheet::grid(image, 192, 150)
}

/// Frames side by side, with a letter or a digit for each color and a dot for none.
fn sheet(text: &str) -> Result<SpriteSheet> {
    let height = text.trim().lines().count() as i32;
    let width = text.split_whitespace().next().map_or(0, str::len) as i32;
    let symbols = text.split_whitespace().flat_map(str::chars);
    let pixels: Vec<u8> = symbols.map(|symbol| symbol.to_digit(36).unwrap_or(0) as u8).collect();
    let mut image = Image::from_pixels(pixels.len() as i32 / height, height, pixels)?;
    image.set_key(Some(0));
    SpriteSheet::grid(image, width, height)
}
