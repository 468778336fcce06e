//! Lights that flicker, pulse or switch.

use std::time::Duration;

use crate::level::Entity;

/// The brightness of each `style`, ten steps a second: `a` is off, `m` normal and `z` twice that. The
/// numbers mean what they do in Quake, so that its editors and levels fit.
const PATTERNS: [&str; 12] = [
    "m",
    "mnmlmomnmkmnomlmmpmnlmn",                              // a flicker
    "abcdefghijklmnopqrstuvwxyzzyxwvutsrqponmlkjihgfedcba", // a slow, strong pulse
    "mmlmkgimmnmlhejlmmmnmkmfhlm",                          // a candle
    "ma",                                                   // a fast strobe
    "jklmnopqrsttsrqponmlkj",                               // a gentle pulse
    "momnpnlmoqnmlnpom",                                    // another flicker
    "mlmhdgkmmmjcfimnmmlgjm",                               // another candle
    "mmkeaciimmlmgbaflmmmmhdhm",                            // a guttering candle
    "aaaaaaaazzzzzzzz",                                     // a slow strobe
    "mmmmmamammmmmmaamammmmmmmmmam",                        // a failing tube
    "bcdefghijklmnopqqponmlkjihgfedcb",                     // a slow pulse
];

/// Lights that change together. Each face keeps the light of each channel apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Channel {
    style: usize,
    /// The entity that is hidden to turn it off.
    switch: Option<usize>,
}

impl Channel {
    /// The brightness of a light that is simply on.
    pub const NORMAL: u16 = 256;

    /// `switch` is the first light of its name.
    pub fn of(light: &Entity, switch: Option<usize>) -> Self {
        let style = light.number("style").and_then(|style| usize::try_from(style.round()).ok());
        let style = style.filter(|&style| style < PATTERNS.len()).unwrap_or(0);
        Self { style, switch }
    }

    pub fn brightness(&self, entities: &[Entity], time: Duration) -> u16 {
        let pattern = PATTERNS[self.style].as_bytes();
        let letter = pattern[(time.as_millis() as u64 / 100 % pattern.len() as u64) as usize];
        match self.switch {
            Some(switch) if entities[switch].is_hidden => 0,
            _ => u16::from(letter - b'a') * Self::NORMAL / u16::from(b'm' - b'a'),
        }
    }
}
