//! MUS, the packed MIDI of Doom and its kin.

use std::time::Duration;

use crate::Result;
use crate::audio::midi::{DRUMS, Event, Message, Song};
use crate::audio::sequence::Sequence;
use crate::formats::bytes::Bytes;

const TICKS_PER_SECOND: u32 = 140;
/// MIDI's number for each controller from 1 on: bank, modulation, volume, pan, expression, reverb,
/// chorus, sustain, soft pedal, and then the five that end or reset something.
const CONTROLLERS: [u8; 14] = [0, 1, 7, 10, 11, 91, 93, 64, 67, 120, 123, 126, 127, 121];

pub(super) fn read(bytes: &[u8]) -> Result<Song> {
    let mut header = Bytes::new(bytes);
    let (_signature, _length, start) = (header.u32_le()?, header.u16_le()?, header.u16_le()?);
    // The length has only 16 bits, so the score's own end is trusted instead.
    let mut score = Bytes::new(bytes);
    score.take(start.into())?;

    let (mut events, mut velocities, mut now, mut ticks) =
        (Vec::new(), [127; 16], Duration::ZERO, 0u64);
    while !score.rest().is_empty() {
        let head = score.u8()?;
        // The drums are the last channel.
        let channel = match head & 0xf {
            15 => DRUMS,
            DRUMS => 15,
            channel => channel,
        };
        let control = |number: u8, value: u8| {
            let number = *CONTROLLERS.get(usize::from(number).checked_sub(1)?)?;
            Some(Message::Control { number, value: value.min(127) })
        };
        let message = match head >> 4 & 7 {
            0 => Some(Message::Key { key: score.u8()? & 0x7f, velocity: 0 }),
            1 => {
                let (key, velocity) = (score.u8()?, &mut velocities[usize::from(channel)]);
                if key & 0x80 != 0 {
                    *velocity = score.u8()?.min(127);
                }
                Some(Message::Key { key: key & 0x7f, velocity: *velocity })
            }
            2 => Some(Message::Bend((i16::from(score.u8()?) - 128) * 64)),
            3 => control(score.u8()?, 0),
            4 => match score.array()? {
                [0, program] => Some(Message::Program(program & 0x7f)),
                [number, value] => control(number, value),
            },
            // The end of a bar.
            5 => None,
            6 => break,
            _ => score.u8().map(|_unused| None)?,
        };
        events.extend(message.map(|message| (now, Event { channel, message })));
        if head & 0x80 != 0 {
            ticks = ticks.saturating_add(delay(&mut score)?);
            now = Duration::from_secs(ticks) / TICKS_PER_SECOND;
        }
        Sequence::<Event>::check(events.len(), now)?;
    }
    let sequence = Sequence { events, loop_start: Duration::ZERO, end: now };
    Ok(Song { sequence: sequence.into(), title: None, tempos: Vec::new() })
}

/// Seven bits a byte, highest first, for as long as the top bit is set.
fn delay(score: &mut Bytes<'_>) -> Result<u64> {
    let mut ticks = 0u64;
    loop {
        let byte = score.u8()?;
        ticks = ticks.saturating_mul(128) | u64::from(byte & 0x7f);
        if byte < 0x80 {
            return Ok(ticks);
        }
    }
}
