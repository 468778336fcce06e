//! A game, one tick at a time.

use std::fmt;

use super::event::Event;
use super::{Button, Config, Context, Game, PadAxis, Replay, SAMPLE_RATE, Saves};
use crate::Result;
use crate::console::TextScreen;
use crate::formats::Picture;
use crate::kernel::Kernel;
use crate::math::Fixed;
use crate::vga::Frame;

/// Plays a game without a window or a clock: press keys, advance ticks, look and listen.
///
/// A game in a window runs on this same driver. Saved data starts empty and stays in memory.
///
/// ```
/// use primeval::prelude::*;
///
/// struct Walker(i32);
///
/// impl Game for Walker {
///     fn update(&mut self, ctx: &mut Context) {
///         self.0 += ctx.input.direction(Key::Left, Key::Right);
///     }
///
///     fn draw(&self, vga: &mut Vga) {
///         vga.canvas().rect((self.0, 0, 1, 1), 14);
///     }
/// }
///
/// let mut driver = Driver::new("Walker", |_| Ok(Walker(0)))?;
/// driver.hold(Key::Right).advance(30).release(Key::Right).advance(5);
/// assert_eq!(driver.game().0, 30);
/// assert_eq!(driver.frame().pixel(30, 0), Some(Palette::vga()[14]));
/// # Ok::<(), primeval::Error>(())
/// ```
pub struct Driver<G> {
    game: G,
    ctx: Context,
    pub(super) config: Config,
    /// What the next tick will see.
    pub(super) events: Vec<Event>,
    frame: Frame,
    /// The last tick's sound.
    pub(super) sound: Vec<i16>,
}

impl<G: Game> Driver<G> {
    /// Starts a game from the arguments that [`run`](crate::run) takes.
    ///
    /// # Errors
    ///
    /// If `start` fails, the rate is out of range, or `PRIMEVAL_KERNEL` names no kernel of this CPU.
    pub fn new(
        config: impl Into<Config>,
        start: impl FnOnce(&mut Context) -> Result<G>,
    ) -> Result<Self> {
        Self::with_saves(config.into(), Saves::default(), start)
    }

    pub(super) fn with_saves(
        config: Config,
        saves: Saves,
        start: impl FnOnce(&mut Context) -> Result<G>,
    ) -> Result<Self> {
        config.check()?;
        Kernel::selected()?;
        let mut ctx = Context::new(config.rate, config.seed.unwrap_or(0), saves);
        let game = start(&mut ctx)?;
        let frame = ctx.vga.frame();
        Ok(Self { game, ctx, config, events: Vec::new(), frame, sound: Vec::new() })
    }

    /// Starts a game and plays a recording to its end.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new), if the recording is another game's, and at the first tick that strays.
    pub fn replay(
        config: impl Into<Config>,
        start: impl FnOnce(&mut Context) -> Result<G>,
        replay: &Replay,
    ) -> Result<Self> {
        Self::replay_watched(config, start, replay, |_| {})
    }

    /// As [`replay`](Self::replay), and calls `watch` after each tick: for snapshots along the way.
    ///
    /// # Errors
    ///
    /// As [`replay`](Self::replay).
    pub fn replay_watched(
        config: impl Into<Config>,
        start: impl FnOnce(&mut Context) -> Result<G>,
        replay: &Replay,
        mut watch: impl FnMut(&Self),
    ) -> Result<Self> {
        let config = config.into().with_seed(replay.seed);
        replay.check_game(&config)?;
        let mut driver = Self::with_saves(config, Saves::of_replay(replay), start)?;
        while driver.tick() < replay.ticks() && !driver.has_quit() {
            let tick = driver.tick();
            driver.events.extend(replay.events(tick));
            driver.step();
            watch(&driver);
            replay.check_tick(tick, || driver.frame_hash(), driver.has_quit())?;
        }
        Ok(driver)
    }

    /// Starts the game anew, with the data that it has saved so far.
    ///
    /// # Errors
    ///
    /// If `start` fails.
    pub fn restart(self, start: impl FnOnce(&mut Context) -> Result<G>) -> Result<Self> {
        Self::with_saves(self.config, self.ctx.saves, start)
    }

    /// Runs this many ticks, or until the game quits.
    pub fn advance(&mut self, ticks: u64) -> &mut Self {
        let end = self.tick().saturating_add(ticks);
        while self.tick() < end && !self.has_quit() {
            self.step();
        }
        self
    }

    /// Runs like [`advance`](Self::advance), and returns the sound: left and right in turn, at
    /// [`SAMPLE_RATE`].
    pub fn listen(&mut self, ticks: u64) -> Vec<i16> {
        let (end, mut sound) = (self.tick().saturating_add(ticks), Vec::new());
        while self.tick() < end && !self.has_quit() {
            self.step();
            sound.extend_from_slice(&self.sound);
        }
        sound
    }

    pub(super) fn step(&mut self) {
        let Self { game, ctx, events, frame, sound, .. } = self;
        ctx.input.begin_tick();
        for event in events.drain(..) {
            match event {
                Event::Choose(choice, on) => ctx.display.choose(choice, on),
                _ => ctx.input.apply(event),
            }
        }
        if ctx.tick.is_multiple_of(ctx.rate().into()) {
            ctx.saves.retry();
        }
        game.update(ctx);
        ctx.vga.clock = (ctx.tick, ctx.time());
        game.draw(&mut ctx.vga);
        ctx.vga.scan_out(frame);

        // The rates need not divide: count from the start, so that no sample is ever lost.
        let frames_before = |tick| tick * u64::from(SAMPLE_RATE) / u64::from(ctx.rate());
        sound.resize(2 * (frames_before(ctx.tick + 1) - frames_before(ctx.tick)) as usize, 0);
        ctx.mixer.set_rate(SAMPLE_RATE);
        ctx.mixer.fill(sound);
        ctx.tick += 1;
    }

    /// Presses a button, and keeps it down. A gamepad that is used gets plugged in.
    pub fn hold(&mut self, button: impl Into<Button>) -> &mut Self {
        self.send(Event::Down(button.into()))
    }

    /// Lets go of a button.
    pub fn release(&mut self, button: impl Into<Button>) -> &mut Self {
        self.send(Event::Up(button.into()))
    }

    /// Presses a button, runs one tick, and lets go.
    pub fn tap(&mut self, button: impl Into<Button>) -> &mut Self {
        let button = button.into();
        self.hold(button).advance(1).release(button)
    }

    /// Types text for the next tick, without pressing keys.
    pub fn type_text(&mut self, text: &str) -> &mut Self {
        self.events.extend(text.chars().map(Event::Text));
        self
    }

    /// Puts the pointer on a pixel of the screen.
    pub fn point(&mut self, x: i32, y: i32) -> &mut Self {
        self.send(Event::Mouse(x, y))
    }

    /// Moves the mouse as [`mouse_motion`](super::Input::mouse_motion) and
    /// [`raw_mouse_motion`](super::Input::raw_mouse_motion) both report it.
    pub fn move_mouse(&mut self, dx: i32, dy: i32) -> &mut Self {
        self.send(Event::Motion(dx, dy)).send(Event::RawMotion(dx, dy))
    }

    /// Turns the mouse's wheel.
    pub fn turn_wheel(&mut self, notches: i32) -> &mut Self {
        self.send(Event::Wheel(notches))
    }

    /// Pushes a stick or a trigger, from -1 to 1.
    pub fn tilt(&mut self, pad: usize, axis: PadAxis, amount: impl Into<Fixed>) -> &mut Self {
        let value = (amount.into().to_bits() / 2).clamp(i16::MIN.into(), i16::MAX.into());
        self.send(Event::Axis(pad, axis, value as i16))
    }

    /// Unplugs a gamepad.
    pub fn unplug(&mut self, pad: usize) -> &mut Self {
        self.send(Event::Unplug(pad))
    }

    /// Takes the focus from the window, which releases everything.
    pub fn blur(&mut self) -> &mut Self {
        self.send(Event::Blur)
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.events.push(event);
        self
    }

    /// What the monitor shows after the last tick.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// The [cells that are in sight](crate::vga::Vga::text_screen) in a text mode.
    pub fn text_screen(&self) -> TextScreen {
        self.ctx.vga.text_screen()
    }

    /// The number that a replay holds for this frame, and `--hash` prints: the CRC-32 of its width,
    /// height and [pixels](Frame::pixels), each as 32 bits with the low byte first.
    pub fn frame_hash(&self) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        hasher
            .update([self.frame.width(), self.frame.height()].map(i32::to_le_bytes).as_flattened());
        let mut bytes = [[0; 4]; 1024];
        for pixels in self.frame.pixels().chunks(bytes.len()) {
            bytes.iter_mut().zip(pixels).for_each(|(bytes, pixel)| *bytes = pixel.to_le_bytes());
            hasher.update(bytes[..pixels.len()].as_flattened());
        }
        hasher.finalize()
    }

    /// The number of ticks so far.
    pub fn tick(&self) -> u64 {
        self.ctx.tick
    }

    /// Whether the game has called [`Context::quit`].
    pub fn has_quit(&self) -> bool {
        self.ctx.has_quit
    }

    /// The game.
    pub fn game(&self) -> &G {
        &self.game
    }

    /// The game, to put it into a state.
    pub fn game_mut(&mut self) -> &mut G {
        &mut self.game
    }

    /// What the game runs on.
    pub fn context(&self) -> &Context {
        &self.ctx
    }

    /// What the game runs on, to change it or to read saved data.
    pub fn context_mut(&mut self) -> &mut Context {
        &mut self.ctx
    }
}

impl<G> fmt::Debug for Driver<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Driver");
        fields.field("title", &self.config.title).field("tick", &self.ctx.tick);
        fields.finish_non_exhaustive()
    }
}

/// A frame as a picture that loses nothing: indexed, unless it has too many colors.
pub(crate) fn frame_picture(frame: &Frame) -> Result<Picture> {
    if !frame.fits_a_palette() {
        return Picture::from_rgb(frame.width(), frame.height(), &frame.to_rgb());
    }
    let (image, palette) = frame.to_indexed();
    Ok(Picture::indexed(image, palette))
}
