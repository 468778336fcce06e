//! Standard MIDI Files, whose events `midly` reads.

use std::time::Duration;

use midly::{Format, Fps, MetaMessage, MidiMessage, Timing, TrackEventKind};

use crate::audio::midi::{Event, Message, Song};
use crate::audio::progress::Tempo;
use crate::audio::sequence::Sequence;
use crate::formats::decode_text;
use crate::{Error, Result};

/// The microseconds of a quarter note before the first change of tempo.
const FIRST_TEMPO: u32 = 500_000;
/// The controller with which RPG Maker marks the start of a loop.
const LOOP_CONTROLLER: u8 = 111;
const DIVISION_OFFSET: usize = 12;

enum Entry {
    Event(Event),
    Tempo(u32),
    LoopStart,
    End,
}

pub(super) fn read(file: &[u8]) -> Result<Song> {
    let bad_header = || Error::new("the MIDI file's header is damaged or cut short");
    let bytes = first_song(file).ok_or_else(bad_header)?;
    // The library cannot negate this number of frames a second.
    if bytes.get(DIVISION_OFFSET) == Some(&0x80) {
        return Err(bad_header());
    }
    let (header, tracks) = midly::parse(bytes).map_err(|_| bad_header())?;

    let (mut entries, mut title, mut tick) = (Vec::new(), None, 0u64);
    for (number, mut events) in (1..).zip(tracks.flatten()) {
        // The tracks of format 2 play one after another.
        tick = if header.format == Format::Sequential { tick } else { 0 };
        while !events.unread().is_empty() {
            let (offset, status) =
                (events.unread().as_ptr().addr() - file.as_ptr().addr(), events.running_status());
            let Some(Ok(event)) = events.next() else {
                return Err(Error::new(format!(
                    "track {number} of the MIDI file is damaged or cut short"
                ))
                .at_offset(offset));
            };
            // The standard ends a running status at a meta event, but real files carry on with it.
            *events.running_status_mut() = events.running_status().or(status);
            tick += u64::from(event.delta.as_int());
            entries.extend(entry(event.kind).map(|entry| (tick, entry)));
            Sequence::<Event>::check(entries.len(), Duration::ZERO)?;
            match event.kind {
                TrackEventKind::Meta(MetaMessage::EndOfTrack) => break,
                TrackEventKind::Meta(MetaMessage::TrackName(name))
                    if number == 1 && title.is_none() =>
                {
                    title =
                        Some(decode_text(name).replace(char::is_control, " ").trim().to_owned());
                }
                _ => {}
            }
        }
        entries.push((tick, Entry::End));
    }
    if entries.is_empty() {
        return Err(Error::new("the MIDI file has no tracks"));
    }
    // The sort is stable, so events of one tick keep the order of their tracks.
    entries.sort_by_key(|&(tick, _)| tick);
    let (sequence, tempos) = in_time(entries, header.timing)?;
    Ok(Song { sequence: sequence.into(), title: title.filter(|title| !title.is_empty()), tempos })
}

/// From the header up to any other. An RMI file has the same in its chunk `data`.
fn first_song(file: &[u8]) -> Option<&[u8]> {
    let find = |bytes: &[u8], name: &[u8], mut at: usize, size: fn([u8; 4]) -> u32| loop {
        let (found, rest) = bytes.get(at..)?.split_first_chunk::<4>()?;
        if at > 0 && found == name {
            return Some(at);
        }
        at = (at + 8).checked_add(size(*rest.first_chunk()?) as usize)?;
    };
    let padded = |size| u32::from_le_bytes(size).saturating_add(1) & !1;
    let start = if file.starts_with(b"RIFF") { find(file, b"data", 12, padded)? + 8 } else { 0 };
    let song = file.get(start..).filter(|song| song.starts_with(b"MThd"))?;
    Some(&song[..find(song, b"MThd", 0, u32::from_be_bytes).unwrap_or(song.len())])
}

fn entry(kind: TrackEventKind<'_>) -> Option<Entry> {
    let (channel, message) = match kind {
        TrackEventKind::Midi { channel, message } => (channel.as_int(), message),
        TrackEventKind::Meta(MetaMessage::Tempo(tempo)) => {
            return Some(Entry::Tempo(tempo.as_int()));
        }
        TrackEventKind::Meta(MetaMessage::Marker(name)) => {
            return name.eq_ignore_ascii_case(b"loopStart").then_some(Entry::LoopStart);
        }
        _ => return None,
    };
    let message = match message {
        MidiMessage::NoteOn { key, vel } => Message::Key { key: key.into(), velocity: vel.into() },
        MidiMessage::NoteOff { key, .. } => Message::Key { key: key.into(), velocity: 0 },
        MidiMessage::Controller { controller, .. } if controller == LOOP_CONTROLLER => {
            return Some(Entry::LoopStart);
        }
        MidiMessage::Controller { controller, value } => {
            Message::Control { number: controller.into(), value: value.into() }
        }
        MidiMessage::ProgramChange { program } => Message::Program(program.into()),
        MidiMessage::PitchBend { bend } => Message::Bend(bend.as_int()),
        _ => return None,
    };
    Some(Entry::Event(Event { channel, message }))
}

/// Turns ticks into times. They are summed as exact fractions, so a long song does not drift.
fn in_time(entries: Vec<(u64, Entry)>, timing: Timing) -> Result<(Sequence<Event>, Vec<Tempo>)> {
    // A tick lasts so many microseconds, over the divisor. Those of a film ignore the tempo.
    let (fixed, divisor) = match timing {
        Timing::Metrical(ticks) => (None, u128::from(ticks.as_int())),
        Timing::Timecode(Fps::Fps29, ticks) => (Some(1_001_000), 30 * u128::from(ticks)),
        Timing::Timecode(fps, ticks) => {
            (Some(1_000_000), u128::from(fps.as_int()) * u128::from(ticks))
        }
    };
    if divisor == 0 {
        return Err(Error::new("the MIDI file has 0 ticks to a beat").at_offset(DIVISION_OFFSET));
    }
    let (mut events, mut tempos, mut loop_start) = (Vec::new(), Vec::new(), None);
    let (mut tempo, mut last_tick, mut sum, mut now) = (FIRST_TEMPO, 0, 0, Duration::ZERO);
    for (tick, entry) in [(0, Entry::Tempo(tempo))].into_iter().chain(entries) {
        sum += u128::from(tick - last_tick) * u128::from(fixed.unwrap_or(tempo));
        (last_tick, now) =
            (tick, Duration::from_nanos((sum * 1000 / divisor).try_into().unwrap_or(u64::MAX)));
        match entry {
            Entry::Event(event) => events.push((now, event)),
            Entry::Tempo(microseconds) => {
                tempo = microseconds;
                Tempo::change(&mut tempos, now, Duration::from_micros(tempo.into()));
            }
            Entry::LoopStart => loop_start = loop_start.or(Some(now)),
            Entry::End => {}
        }
    }
    Sequence::<Event>::check(events.len(), now)?;
    let loop_start = loop_start.filter(|&start| start < now).unwrap_or_default();
    Ok((Sequence { events, loop_start, end: now }, tempos))
}
