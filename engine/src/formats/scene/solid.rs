//! The commands for 3D.

use super::Reading;
use super::words::Words;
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

    /// Called at the start of a frame and for each new screen.
    pub fn wipe(&mut self) {}

    pub fn draw(&mut self, _: &Command, _: &mut Canvas) {}
}
