//! The commands for lines, outlines, ellipses, sprites and text.

use super::words::Words;
use super::{Reading, flat};
use crate::Result;
use crate::draw::Canvas;

pub const NAMES: &[&str] = &[];

#[derive(Debug)]
pub enum Command {}

#[derive(Debug, Default)]
pub struct State {}

impl State {
    pub fn parse(&mut self, _: &str, _: &mut Words, _: &mut Reading) -> Result<Option<Command>> {
        Ok(None)
    }

    pub fn draw(&mut self, _: &Command, _: &flat::State, _: &mut Canvas) {}
}
