//! The window, and a frame's way into it.

use std::error::Error;

use sdl2::mouse::MouseUtil;
use sdl2::pixels::PixelFormatEnum;
use sdl2::rect::Rect;
use sdl2::render::{Texture, TextureCreator, WindowCanvas};
use sdl2::sys::{self, SDL_BlendMode, SDL_ScaleMode};
use sdl2::video::{FullscreenType, WindowContext, WindowPos};
use sdl2::{Sdl, VideoSubsystem, get_error};

use crate::app::Display;
use crate::app::shell::{Layout, MONITOR, Size, crt};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Red, green, blue and alpha in memory order, on a CPU of either byte order.
const RGBA: PixelFormatEnum = PixelFormatEnum::RGBA32;

/// A hidden window of the largest multiple of 320x240 that sits well on the desktop.
pub(super) fn open(sdl: &Sdl, title: &str) -> Result<WindowCanvas> {
    let video = sdl.video().map_err(|cause| format!("there is no display ({cause})"))?;
    // With no display SDL falls back on a driver that shows nothing, and reports success.
    let is_blind = matches!(video.current_video_driver(), "offscreen" | "dummy" | "evdev");
    if is_blind && std::env::var_os("SDL_VIDEODRIVER").is_none_or(|name| name.is_empty()) {
        return Err("there is no display".into());
    }
    let (width, height) = largest_multiple(&video, (320, 240));
    let mut builder = video.window(&title.replace('\0', ""), width, height);
    let mut window = builder.position_centered().resizable().allow_highdpi().hidden().build()?;
    window.set_minimum_size(160, 120)?;
    // Only a wish: where there is no vsync, presenting returns at once and the loop sleeps instead.
    Ok(window.into_canvas().present_vsync().build()?)
}

fn largest_multiple(video: &VideoSubsystem, (width, height): (u32, u32)) -> (u32, u32) {
    let room = video.display_usable_bounds(0).map_or((800, 600), |bounds| bounds.size());
    let times = ((room.0 / width).min(room.1 * 9 / 10 / height)).max(1);
    (width * times, height * times)
}

pub(super) struct Video<'a> {
    canvas: WindowCanvas,
    creator: &'a TextureCreator<WindowContext>,
    mouse: MouseUtil,
    textures: Option<Textures<'a>>,
    is_shown: bool,
    /// Whether the last frame could not be drawn.
    has_failed: bool,
}

struct Textures<'a> {
    made_for: (Layout, bool),
    frame: Texture<'a>,
    /// Absent where the picture is a whole multiple already, or the renderer has no such targets.
    enlarged: Option<Texture<'a>>,
    mask: Option<Texture<'a>>,
}

impl<'a> Video<'a> {
    pub fn new(
        canvas: WindowCanvas,
        creator: &'a TextureCreator<WindowContext>,
        mouse: MouseUtil,
    ) -> Self {
        Self { canvas, creator, mouse, textures: None, is_shown: false, has_failed: false }
    }

    pub fn sizes(&self) -> (Size, Size) {
        let window = self.canvas.window().size();
        let drawable = self.canvas.output_size().unwrap_or(window);
        ((window.0 as i32, window.1 as i32), (drawable.0 as i32, drawable.1 as i32))
    }

    pub fn configure(&mut self, display: Display) {
        let mode = if display.fullscreen { FullscreenType::Desktop } else { FullscreenType::Off };
        // If the desktop refuses, the game goes on in its window.
        _ = self.canvas.window_mut().set_fullscreen(mode);
        self.mouse.show_cursor(!display.hide_pointer);
        self.mouse.set_relative_mouse_mode(display.relative_mouse);
    }

    pub fn set_text_input(&self, on: bool) {
        let text_input = self.canvas.window().subsystem().text_input();
        if on { text_input.start() } else { text_input.stop() }
    }

    pub fn forget_textures(&mut self) {
        self.textures = None;
    }

    pub fn present(&mut self, pixels: &[[u8; 4]], layout: &Layout, crt: bool) -> Result<()> {
        if !std::mem::replace(&mut self.is_shown, true) {
            let window = self.canvas.window_mut();
            // A game that starts with square pixels gets a window of its own shape.
            if layout.shape != MONITOR {
                let (width, height) = largest_multiple(
                    window.subsystem(),
                    (layout.frame.0 as u32, layout.frame.1 as u32),
                );
                _ = window.set_size(width, height);
                window.set_position(WindowPos::Centered, WindowPos::Centered);
            }
            window.show();
        }
        let drawn = self.draw(pixels, layout, crt);
        // A single bad frame is not shown. If more follow, the device is lost, and it is in
        // presenting that SDL's Direct3D renderers get it back.
        if std::mem::replace(&mut self.has_failed, drawn.is_err()) || drawn.is_ok() {
            self.canvas.present();
        }
        drawn
    }

    /// An error drops the textures, so the next frame makes them again.
    fn draw(&mut self, pixels: &[[u8; 4]], layout: &Layout, crt: bool) -> Result<()> {
        let renderer = self.canvas.raw();
        if self.has_failed && self.canvas.render_target_supported() {
            // SAFETY: the canvas keeps its renderer alive, and no texture means the window.
            check(unsafe { sys::SDL_SetRenderTarget(renderer, std::ptr::null_mut()) })?;
        }
        let mut textures = match self.textures.take().filter(|old| old.made_for == (*layout, crt)) {
            Some(textures) => textures,
            None => self.make_textures(layout, crt)?,
        };
        let Textures { frame, enlarged, mask, .. } = &mut textures;
        // The pitch given is that of our rows; SDL copies them to the texture's own.
        frame.update(None, pixels.as_flattened(), layout.frame.0 as usize * 4)?;
        if let Some(enlarged) = enlarged {
            let mut copied = Ok(());
            self.canvas.with_texture_canvas(enlarged, |to| copied = to.copy(frame, None, None))?;
            copied?;
        }
        let place = layout.picture;
        let place = Rect::new(place.x, place.y, place.width as u32, place.height as u32);
        // SAFETY: the canvas keeps its renderer alive.
        unsafe {
            check(sys::SDL_SetRenderDrawColor(renderer, 0, 0, 0, 255))?;
            check(sys::SDL_RenderClear(renderer))?;
        }
        self.canvas.copy(enlarged.as_ref().unwrap_or(frame), None, place)?;
        if let Some(mask) = mask {
            self.canvas.copy(mask, None, place)?;
        }
        self.textures = Some(textures);
        Ok(())
    }

    fn make_textures(&self, layout: &Layout, crt: bool) -> Result<Textures<'a>> {
        let (width, height) = layout.frame;
        let frame = self.creator.create_texture_streaming(RGBA, width as u32, height as u32)?;
        set_filter(&frame, SDL_ScaleMode::SDL_ScaleModeNearest)?;

        let ((width, height), shown) = (layout.enlarged(), layout.picture);
        let enlarged = ((width, height) != (shown.width, shown.height))
            .then(|| self.creator.create_texture_target(None, width as u32, height as u32).ok())
            .flatten();
        if let Some(enlarged) = &enlarged {
            set_filter(enlarged, SDL_ScaleMode::SDL_ScaleModeLinear)?;
        }

        let mut mask = None;
        if crt {
            let (width, height) = (shown.width as u32, shown.height as u32);
            let mask = mask.insert(self.creator.create_texture_static(RGBA, width, height)?);
            mask.update(None, crt::mask(layout).as_flattened(), width as usize * 4)?;
            // SAFETY: the texture is alive.
            check(unsafe {
                sys::SDL_SetTextureBlendMode(mask.raw(), SDL_BlendMode::SDL_BLENDMODE_MOD)
            })?;
        }
        Ok(Textures { made_for: (*layout, crt), frame, enlarged, mask })
    }
}

/// The status of a call that is made without the binding, which would panic if it failed.
fn check(status: std::ffi::c_int) -> Result<()> {
    if status == 0 { Ok(()) } else { Err(get_error().into()) }
}

fn set_filter(texture: &Texture, filter: SDL_ScaleMode) -> Result<()> {
    // SAFETY: the texture is alive.
    check(unsafe { sys::SDL_SetTextureScaleMode(texture.raw(), filter) })
}
