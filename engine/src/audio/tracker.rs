//! Tracker modules, played by `xmrsplayer`.

use std::future::poll_fn;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use xmrs::prelude::Module;
use xmrsplayer::xmrsplayer::XmrsPlayer;

use super::progress::Tempo;
use super::{Frame, Stream};

pub(crate) struct Song {
    pub module: Module,
    pub title: String,
    pub channels: usize,
    pub duration: Duration,
    /// The rows as they are played, with the pattern loops written out.
    rows: Vec<Row>,
    pub tempos: Vec<Tempo>,
}

struct Row {
    start: Duration,
    /// In the list of patterns, and in the pattern.
    place: (usize, usize),
}

impl Song {
    pub fn new(module: Module, title: String, channels: usize) -> Self {
        let (mut rows, mut tempos, mut duration) = (Vec::new(), Vec::new(), Duration::ZERO);
        let rows_per_beat = u32::from(module.pattern_highlight.beat.max(1));
        for entry in module.timeline_map.entries.iter().take_while(|entry| entry.song == 0) {
            // A tick lasts 2.5 seconds over the tempo. As the library's docs say, a slide of the
            // tempo inside a row is not allowed for.
            let length = Duration::from_millis(2500) * entry.speed_at_row.into()
                / entry.bpm_at_row.max(1).into();
            rows.push(Row {
                start: duration,
                place: (entry.order_idx as usize, entry.row_idx as usize),
            });
            Tempo::change(&mut tempos, duration, length * rows_per_beat);
            duration += length;
        }
        Self { module, title, channels, duration, rows, tempos }
    }

    pub(super) fn row_at(&self, time: Duration) -> Option<(usize, usize)> {
        self.rows
            .get(self.rows.partition_point(|row| row.start <= time).saturating_sub(1))
            .map(|row| row.place)
    }
}

/// The library's player borrows its module, and a struct cannot hold both. A suspended `async`
/// function can, so the player lives in one, which answers one request each time it is polled.
pub(super) struct SongStream {
    song: Arc<Song>,
    rate: u32,
    request: Arc<Mutex<Request>>,
    player: Option<Pin<Box<dyn Future<Output = ()> + Send>>>,
}

/// What the stream asks of its player, and the answer.
#[derive(Default)]
struct Request {
    count: usize,
    looping: bool,
    frames: Vec<Frame>,
    row: usize,
    loops: u32,
}

impl SongStream {
    pub fn new(song: Arc<Song>, rate: u32) -> Self {
        let request = Arc::default();
        let player = Box::pin(perform(song.clone(), rate, Arc::clone(&request)));
        Self { song, rate, player: Some(player), request }
    }
}

impl Stream for SongStream {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize {
        let Some(player) = &mut self.player else { return 0 };
        {
            let mut request = lock(&self.request);
            (request.count, request.looping) = (out.len(), looping);
            request.frames.clear();
        }
        // A damaged module that trips the library ends its own music, not the game.
        let poll = || player.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        if !matches!(catch_unwind(AssertUnwindSafe(poll)), Ok(Poll::Pending)) {
            self.player = None;
        }
        let frames = &lock(&self.request).frames;
        out[..frames.len()].copy_from_slice(frames);
        frames.len()
    }

    fn row(&self) -> Option<(Range<Duration>, u32)> {
        let Request { row, loops, .. } = *lock(&self.request);
        let start =
            |row: usize| self.song.rows.get(row).map_or(self.song.duration, |row| row.start);
        Some((start(row)..start(row + 1), loops))
    }
}

async fn perform(song: Arc<Song>, rate: u32, request: Arc<Mutex<Request>>) {
    let mut player = XmrsPlayer::new(&song.module, rate, 0);
    let mut place = (0, 0);
    poll_fn(|_| {
        let Request { count, looping, frames, row: reached, loops } = &mut *lock(&request);
        while frames.len() < *count {
            let Some((left, right)) = player.sample(true) else { return Poll::Ready(()) };
            // The player loops for ever. Its own limit takes a delayed row for a loop, so look for
            // a step back through the written-out song, or a last row that is visited again.
            let (row, visits) = (player.timeline_index(), player.get_loop_count());
            if row < place.0 || row == place.0 && visits != place.1 {
                if !*looping {
                    return Poll::Ready(());
                }
                *loops = loops.saturating_add(1);
            }
            (place, *reached) = ((row, visits), row);
            frames.push([left.into(), right.into()]);
        }
        Poll::Pending
    })
    .await;
}

fn lock(request: &Mutex<Request>) -> MutexGuard<'_, Request> {
    request.lock().unwrap_or_else(PoisonError::into_inner)
}
