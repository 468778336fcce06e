//! The sound device, which may be missing or go away.

use std::time::{Duration, Instant};

use sdl2::audio::{AudioQueue, AudioSpecDesired, AudioStatus};
use sdl2::{AudioSubsystem, Sdl};

use crate::app::SAMPLE_RATE;
use crate::app::host::Host;

const RETRY: Duration = Duration::from_secs(2);

pub(super) struct Sound {
    system: Result<AudioSubsystem, String>,
    queue: Option<AudioQueue<i16>>,
    /// When to open a device. One that never was there is not asked for again: that can take long.
    next_try: Option<Instant>,
    had_device: bool,
    /// Whom to warn, until that is done.
    host: Option<Host>,
}

impl Sound {
    pub fn new(sdl: &Sdl, host: Host) -> Self {
        let (system, next_try) = (sdl.audio(), Some(Instant::now()));
        Self { system, queue: None, next_try, had_device: false, host: Some(host) }
    }

    pub fn queued(&mut self) -> Option<usize> {
        // SDL reports a device that was unplugged as stopped, and never brings it back.
        self.queue.take_if(|queue| queue.status() == AudioStatus::Stopped);
        if self.queue.is_none() && self.next_try.is_some_and(|time| Instant::now() >= time) {
            match self.open() {
                Ok(queue) => (self.queue, self.had_device) = (Some(queue), true),
                Err(cause) => {
                    self.host.take().inspect(|host| host.say(&format!("no sound: {cause}")));
                }
            }
            self.next_try = self.had_device.then(|| Instant::now() + RETRY);
        }
        // The size is in bytes.
        self.queue.as_ref().map(|queue| queue.size() as usize / size_of::<[i16; 2]>())
    }

    /// The binding allows SDL no change of format, so SDL converts for a device that wants another.
    fn open(&self) -> Result<AudioQueue<i16>, String> {
        let wish = AudioSpecDesired {
            freq: Some(SAMPLE_RATE as i32),
            channels: Some(2),
            samples: Some(512),
        };
        let queue = self.system.as_ref()?.open_queue(None, &wish)?;
        queue.resume();
        Ok(queue)
    }

    pub fn queue(&mut self, samples: &[i16]) {
        self.queue.take_if(|queue| queue.queue_audio(samples).is_err());
    }
}
