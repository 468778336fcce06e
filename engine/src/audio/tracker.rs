//! Tracker modules, played by `xmrsplayer`.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use xmrs::prelude::Module;
use xmrsplayer::xmrsplayer::XmrsPlayer;

use super::{Frame, Stream};

pub(crate) struct Song {
    pub module: Module,
    pub title: String,
    pub channels: usize,
    pub duration: Duration,
}

impl Song {
    pub fn new(module: Module, title: String, channels: usize) -> Self {
        let seconds = XmrsPlayer::new(&module, 48_000, 0).duration_seconds();
        let duration = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        Self { module, title, channels, duration }
    }
}

/// The library's player borrows its module, and a struct cannot hold both. A suspended `async`
/// function can, so the player lives in one, which answers one request each time it is polled.
pub(super) struct SongStream {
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
}

impl SongStream {
    pub fn new(song: Arc<Song>, rate: u32) -> Self {
        let request = Arc::default();
        Self { rate, player: Some(Box::pin(perform(song, rate, Arc::clone(&request)))), request }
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
}

async fn perform(song: Arc<Song>, rate: u32, request: Arc<Mutex<Request>>) {
    let mut player = XmrsPlayer::new(&song.module, rate, 0);
    let mut place = (0, 0);
    poll_fn(|_| {
        let Request { count, looping, frames } = &mut *lock(&request);
        while frames.len() < *count {
            let Some((left, right)) = player.sample(true) else { return Poll::Ready(()) };
            // The player loops for ever. Its own limit takes a delayed row for a loop, so look for
            // a step back through the written-out song, or a last row that is visited again.
            let (row, visits) = (player.timeline_index(), player.get_loop_count());
            if !*looping && (row < place.0 || row == place.0 && visits != place.1) {
                return Poll::Ready(());
            }
            place = (row, visits);
            frames.push([left.into(), right.into()]);
        }
        Poll::Pending
    })
    .await;
}

fn lock(request: &Mutex<Request>) -> MutexGuard<'_, Request> {
    request.lock().unwrap_or_else(PoisonError::into_inner)
}
