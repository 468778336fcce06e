//! The commands for lines, outlines, ellipses, sprites and text.

mod art;
mod shape;
mod text;

pub use self::text::options_and_string;
use super::Reading;
use super::flat::{self, with_paint};
use super::words::Words;
use crate::Result;
use crate::draw::Canvas;

#[rustfmt::skip]
pub const NAMES: &[&str] = &[
    "plot", "line", "subpixel-line", "polyline", "polygon-outline", "polygon-with-outline", "rect",
    "rect-outline", "ellipse", "ellipse-outline", "circle", "circle-outline",
    "sheet", "sprite", "tiles", "font", "text",
];

#[derive(Debug)]
pub enum Command {
    Shape(u8, shape::Shape),
    Sprite(art::Pose),
    Tiles(art::Tiles),
    Text(u8, text::Label),
}

#[derive(Debug, Default)]
pub struct State {
    art: art::Art,
    fonts: text::Fonts,
}

impl State {
    pub fn parse(
        &mut self,
        name: &str,
        words: &mut Words,
        reading: &mut Reading,
    ) -> Result<Option<Command>> {
        Ok(Some(match name {
            "sheet" => return self.art.read_sheet(words, reading).map(|()| None),
            "font" => return self.fonts.read_font(words, &mut self.art).map(|()| None),
            "sprite" => Command::Sprite(self.art.read_pose(words)?),
            "tiles" => Command::Tiles(self.art.read_tiles(words)?),
            "text" => Command::Text(words.color()?, self.fonts.read_label(words)?),
            _ => Command::Shape(words.color()?, shape::Shape::read(name, words)?),
        }))
    }

    pub fn draw(&mut self, command: &Command, flat: &flat::State, canvas: &mut Canvas) {
        match *command {
            Command::Shape(color, ref shape) => {
                with_paint!(flat, color, |paint| shape.draw(canvas, paint));
            }
            Command::Sprite(ref pose) => {
                let sprite = self.art.sprite(pose);
                match pose.silhouette {
                    Some(color) => {
                        with_paint!(flat, color, |paint| canvas.silhouette(sprite, pose.at, paint));
                    }
                    None => canvas.sprite(sprite, pose.at),
                }
            }
            Command::Tiles(ref tiles) => tiles.draw(canvas),
            Command::Text(color, ref label) => {
                let text = self.fonts.text(label);
                with_paint!(flat, color, |paint| canvas.text(text, label.at, paint));
            }
        }
    }
}
