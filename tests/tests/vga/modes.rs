//! The CGA, 16-color and Super VGA modes at the game level, and how the ports see it.

use primeval::draw::{CgaColors, Connectivity};
use primeval::formats::{Flipbook, GifRecorder, Scene};
use primeval::kernel::Kernel;
use primeval::prelude::*;
use primeval::vga::registers::{crtc, extension, graphics};

use crate::pages::{assert_shows, paint, pattern};
use crate::{screen, set_crtc, set_graphics, set_map_mask, vga_in};

fn graphics_modes() -> impl Iterator<Item = Mode> {
    Mode::NAMED.iter().copied().filter(|mode| !mode.is_text())
}

/// The bits of a pixel that reach the monitor.
fn planes(mode: Mode) -> u8 {
    if mode == Mode::Mono640x480 { 15 } else { (mode.colors() - 1) as u8 }
}

fn scribble(canvas: &mut Canvas) {
    canvas.clear(1);
    canvas.polygon(&[(5, 3), (300, 40), (90, 170)], 6);
    canvas.circle((200, 90), 51, Xor(3));
    canvas.line((0, 179), (255, 0), 15);
    canvas.text("Any call", (13, 77), 2);
    canvas.flood(250, 170, Connectivity::Four, 3);
}

#[test]
fn every_mode_has_its_name_size_and_colors() {
    for &mode in Mode::NAMED {
        let vga = vga_in(mode);
        assert_eq!(mode.to_string().to_uppercase().parse(), Ok(mode));
        assert_eq!((vga.frame().width(), vga.frame().height()), (mode.width(), mode.height()));
        assert_eq!(
            (vga.palette(), mode.palette().colors().len()),
            (mode.palette(), mode.colors()),
            "{mode}"
        );
        assert_eq!(vga.frame().has_square_pixels(), mode == Mode::Custom);
    }
    assert_eq!(["d", "0x0D", "ega"].map(|name| name.parse()), [const { Ok(Mode::Ega320x200) }; 3]);
    assert!(["", "h", "07h"].iter().all(|name| name.parse::<Mode>().is_err()));
}

#[test]
fn a_canvas_draws_the_same_in_every_mode_with_every_kernel() {
    for mode in graphics_modes() {
        let (mut vga, mut image) = (vga_in(mode), Image::new(mode.width(), mode.height()).unwrap());
        scribble(&mut vga.canvas());
        scribble(&mut image.canvas());
        let palette = vga.palette();
        let color =
            |&index: &u8| palette[(index & planes(mode)).min((mode.colors() - 1) as u8)].to_hex();
        for kernel in Kernel::available() {
            vga.set_kernel(kernel);
            assert!(
                vga.frame().pixels().iter().copied().eq(image.pixels().iter().map(color)),
                "{mode}"
            );
        }
    }
}

#[test]
fn the_ports_and_the_canvas_share_16_color_pixels() {
    let (mut vga, mut rng) = (vga_in(Mode::Vga640x480), Rng::new(1));
    let mut model = Image::new(640, 480).unwrap();
    set_graphics(&mut vga, graphics::MODE, 2);
    for _ in 0..3000 {
        let (x, y, color) = (rng.range(0..40), rng.range(470..480), rng.byte() % 16);
        let address = (y * 80 + x / 8) as u16;
        if rng.one_in(2) {
            vga.canvas().rect((x, y, 1, 1), color);
        } else {
            set_graphics(&mut vga, graphics::BIT_MASK, 0x80 >> (x % 8));
            vga.read(address);
            vga.write(address, color);
        }
        model.canvas().rect((x, y, 1, 1), color);
        for plane in 0..4 {
            set_graphics(&mut vga, graphics::READ_MAP_SELECT, plane);
            let byte = (0..8).fold(0, |byte, at| {
                byte << 1 | model.pixel(x / 8 * 8 + at, y).unwrap() >> plane & 1
            });
            assert_eq!(vga.read(address), byte);
            if rng.one_in(100) {
                assert_eq!(vga.memory()[4 * usize::from(address) + usize::from(plane)], byte);
            }
        }
        assert_eq!(vga.canvas().row(y), model.rows().nth(y as usize));
    }
    assert_eq!(screen(&vga), model);
    set_graphics(&mut vga, graphics::BIT_MASK, 0xff);
    vga.fill(0, 81, 9);
    assert_eq!(vga.canvas().row(1).unwrap()[..9], [9, 9, 9, 9, 9, 9, 9, 9, 0]);
}

#[test]
fn the_cga_has_its_odd_rows_in_a_second_bank() {
    for (mode, address, byte) in
        [(Mode::Cga320x200, 0x2051, 0b0001_0000), (Mode::Cga640x200, 0x2050, 0b0000_0100)]
    {
        let mut vga = vga_in(mode);
        vga.canvas().rect((5, 3, 1, 1), 1);
        assert_eq!(vga.peek(0xb800, address), byte);
        vga.poke(0xb800, address - 0x2000, byte);
        assert_eq!(vga.canvas().row(2).unwrap()[4..7], [0, 1, 0]);
    }
}

#[test]
fn a_picture_survives_registers_that_change_under_the_canvas() {
    let mut vga = vga_in(Mode::Ega320x200);
    paint(vga.canvas(), 0);
    let memory = vga.memory().to_vec();
    set_crtc(&mut vga, crtc::OFFSET, 40);
    assert_eq!(vga.canvas().row(1).unwrap()[321] & 15, pattern(0, 1, 3) & 15);
    set_graphics(&mut vga, graphics::MODE, 0x40);
    assert_eq!(screen(&vga).pixels()[..160], memory[..160]);
    assert_eq!(vga.canvas().row(0).unwrap()[..160], memory[..160]);
}

#[test]
fn pages_flip_and_copy_in_every_mode() {
    for (mode, most) in
        graphics_modes().skip(Mode::ALL.len()).zip([1, 1, 8, 4, 2, 1, 1, 16, 13, 8, 72])
    {
        let mut vga = vga_in(mode);
        assert!(
            vga.set_pages(most + 1).unwrap_err().cause().contains(&format!("room for {most} page")),
            "{mode}"
        );
        vga.set_pages(most).unwrap();
        paint(vga.page(most - 1).unwrap(), 1);
        vga.set_shown_page(most - 1).unwrap();
        assert_shows(&vga, |x, y| pattern(1, x, y) & planes(mode));
        vga.copy_rect(most - 1, (0, 0, 99, 99), most - 1, (3, 1)).unwrap();
        let moved =
            |x, y| if Rect::new(3, 1, 99, 99).contains(x, y) { (x - 3, y - 1) } else { (x, y) };
        assert_shows(&vga, |x, y| pattern(1, moved(x, y).0, moved(x, y).1) & planes(mode));
    }
}

#[test]
fn every_mode_scrolls_by_the_pixel_above_a_status_bar() {
    for mode in graphics_modes() {
        // The CGA has room for only four rows more.
        let spare = if mode.height() == 200 { 0 } else { 11 };
        let (mut vga, rows) = (vga_in(mode), mode.height() - 21);
        vga.set_split(21).unwrap();
        vga.set_virtual_size(mode.width() + spare, rows + 3).unwrap();
        paint(vga.status_bar(), 9);
        paint(vga.canvas(), 0);
        for (left, top) in [(spare, 3), (spare / 2, 2)] {
            vga.scroll_to(left, top);
            assert_shows(&vga, |x, y| {
                planes(mode)
                    & if y < rows { pattern(0, left + x, top + y) } else { pattern(9, x, y - rows) }
            });
        }
    }
}

#[test]
fn a_hook_recolors_and_shifts_rows_of_the_cga() {
    let mut vga = vga_in(Mode::Cga320x200);
    paint(vga.canvas(), 0);
    vga.scanlines(|line| {
        line.set_color(2, Rgb::hex(0xff_0000));
        line.shift(if line.y() == 10 { 5 } else { 0 }, -3 * i32::from(line.y() == 10));
    });
    let (frame, mut palette) = (vga.frame(), vga.palette());
    palette[2] = Rgb::hex(0xff_0000);
    assert!((0..315).all(|x| frame.pixel(x, 10) == Some(palette[pattern(0, x + 5, 7) & 3])));
}

#[test]
fn palette_calls_reach_the_colors_that_are_drawn_and_spare_the_256() {
    let (mut vga, grays) =
        (Vga::new(), Palette::from_fn(|at| Rgb::from_6_bit(at % 64, at % 64, at % 64)));
    vga.set_palette(&grays);
    for mode in [Mode::Ega640x350, Mode::Text80x25, Mode::Cga320x200, Mode::Mono640x480] {
        vga.set_mode(mode);
        assert_eq!(vga.palette(), mode.palette());
        vga.set_palette(&grays);
        vga.set_color(mode.colors() as u8, Rgb::WHITE);
        assert_eq!(vga.palette().colors(), &grays.colors()[..mode.colors()]);
    }
    vga.set_mode(Mode::Svga640x400);
    assert_eq!(vga.palette(), grays);
    assert_eq!(Palette::cga(CgaColors::GreenRed)[3], Rgb::hex(0xaa_5500));
    assert_eq!(Palette::ega_64()[0x14], Palette::ega()[6]);
}

#[test]
fn a_custom_mode_has_any_size_and_three_pages() {
    let mut vga = Vga::new();
    for (width, height) in [(1, 1), (426, 240), (333, 1023), (1280, 1024)] {
        vga.set_custom_mode(width, height).unwrap();
        vga.set_pages(3).unwrap();
        assert_eq!(vga.canvas().bounds(), Rect::new(0, 0, width, height));
        paint(vga.page(2).unwrap(), 2);
        vga.set_shown_page(2).unwrap();
        assert_eq!(screen(&vga).bounds(), Rect::new(0, 0, width, height));
        assert_shows(&vga, |x, y| pattern(2, x, y));
    }
    for (width, height) in [(0, 1), (1281, 1), (1, 1025), (i32::MIN, i32::MAX)] {
        assert!(vga.set_custom_mode(width, height).unwrap_err().cause().contains("1280x1024"));
    }
    assert_eq!((vga.width(), vga.pages()), (1280, 3));
}

#[test]
fn a_square_in_3d_is_square_on_square_pixels() {
    let mut vga = vga_in(Mode::Custom);
    let corner = Camera::default().project((1, 1, -4), &vga.canvas()).unwrap() - (159.5, 89.5);
    assert_eq!(corner.round(), (39, -39));
}

#[test]
fn the_bank_register_moves_the_window_once_it_is_unlocked() {
    let mut vga = vga_in(Mode::Svga640x480);
    set_crtc(&mut vga, extension::BANK, 4);
    vga.write(100, 7);
    assert_eq!(screen(&vga).pixels()[4 * 0x1_0000 + 100], 7);

    let mut vga = vga_in(Mode::Ega320x200);
    vga.canvas().clear(1);
    assert_eq!(vga.memory()[..2], [0xff, 0]);
    set_crtc(&mut vga, extension::LOCK, extension::KEY);
    set_crtc(&mut vga, extension::MODE, 1);
    assert_eq!((vga.memory().len(), vga.memory()[0]), (4 << 20, 0xff));

    let mut vga = Vga::new();
    set_crtc(&mut vga, extension::MODE, 1);
    assert_eq!((vga.width(), vga.memory().len()), (320, 256 << 10));
    for (index, value) in
        [(extension::LOCK, extension::KEY), (extension::MODE, 1), (extension::BANK, 63)]
    {
        set_crtc(&mut vga, index, value);
    }
    set_map_mask(&mut vga, 15);
    vga.write(0xffff, 7);
    assert_eq!((vga.width(), vga.memory().len(), vga.memory().last()), (640, 4 << 20, Some(&7)));
}

#[test]
fn scenes_take_the_modes_and_show_what_the_card_would() {
    for mode in graphics_modes() {
        let mut scene =
            Scene::parse(&format!("mode {mode}\nclear 1\nconvex 14 5,3 300,40 90,170")).unwrap();
        let (mut vga, image) = (vga_in(mode), scene.render().unwrap());
        vga.canvas().clear(1);
        vga.canvas().convex(&[(5, 3), (300, 40), (90, 170)], 14);
        assert!(
            vga.frame()
                .pixels()
                .iter()
                .copied()
                .eq(image.pixels().iter().map(|&index| scene.palette()[index].to_hex())),
            "{mode}"
        );
    }
    let mut scene =
        Scene::parse("mode 80x50\nclear 16\nbox 30 1 1 9 3 double\nprint 31 2,2 \"Héllo\"")
            .unwrap();
    let mut vga = vga_in(Mode::Text80x50);
    let mut console = vga.console();
    console.set_cursor(None);
    console.clear(16);
    console.frame((1, 1, 9, 3), primeval::console::Border::Double, 30);
    console.print("Héllo", (2, 2), 31);
    assert_eq!((scene.render().unwrap(), scene.palette().clone()), vga.frame().to_indexed());
    let wider = Scene::parse("mode ega\ncolor 1 ff0000\nsize 8 8").unwrap();
    assert_eq!(
        [wider.palette()[1], wider.palette()[40]],
        [Rgb::hex(0xff_0000), Palette::vga()[40]]
    );
    assert_eq!(Scene::parse("mode custom 426 240").unwrap().size(), (426, 240));
    for (text, cause) in [
        ("mode 3\nline 1 0,0 1,1", "needs a graphics mode"),
        ("print 7 0,0 \"a\"", "needs a text mode"),
        ("clear 1\nmode ega", "cannot change"),
        ("mode custom 2000 10", "1280x1024"),
        ("mode 7", "the modes are"),
    ] {
        assert!(Scene::parse(text).unwrap_err().cause().contains(cause), "{text}");
    }
}

#[test]
fn a_gif_shows_each_mode_as_the_monitor_does() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("modes.gif");
    let (mut recorder, mut expected) = (GifRecorder::create(&path).unwrap(), Vec::new());
    for (mode, top, height) in [
        (Mode::Mode13h, 0, 480),
        (Mode::Vga640x480, 0, 480),
        (Mode::Cga640x200, 0, 480),
        (Mode::Custom, 60, 360),
    ] {
        let mut vga = vga_in(mode);
        scribble(&mut vga.canvas());
        for step in 0..2 {
            vga.canvas().circle((50 + 9 * step, 50), 20, Xor(1));
            let frame = vga.frame();
            recorder.add_screen(&frame, Duration::from_millis(50)).unwrap();
            let color = |at: i32| {
                frame.pixel(
                    at % 640 * mode.width() / 640,
                    ((at / 640 - top) * mode.height()).div_euclid(height),
                )
            };
            expected.push(Vec::from_iter((0..640 * 480).map(|at| color(at).unwrap_or(Rgb::BLACK))));
        }
    }
    recorder.finish().unwrap();
    let book = Flipbook::load(&path).unwrap();
    let shown = book
        .frames()
        .iter()
        .map(|frame| Vec::from_iter(frame.picture.rgba().map(|[r, g, b, _]| Rgb::new(r, g, b))));
    assert!(shown.eq(expected));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
