//! Valid files, cut short and altered: each must load or be refused, without a panic.

use primeval::app::Replay;
use primeval::audio::Sound;
use primeval::draw::Palette;
use primeval::formats::scene::Scene;
use primeval::formats::{Dither, FileKind, Flipbook, ImageFormat, MapFile, Model, Source, Trace};
use primeval::math::Rng;

use crate::make::{self, GifFrame, TABLE, longs, words};
use crate::{aseprite, maps, models, palettes};

fn damage(valid: &[u8], read: impl Fn(&[u8]) -> primeval::Result<()>) {
    const EDGES: [u8; 12] = [0, 1, 2, 0x7f, 0x80, 0xff, b'0', b'9', b'-', b'\n', b' ', b'"'];
    assert_eq!(read(valid), Ok(()));
    let mut rng = Rng::new(valid.len() as u64);
    let cuts = (0..valid.len()).step_by(valid.len().div_ceil(300)).map(|end| valid[..end].to_vec());
    let changes = (0..400).map(|_| {
        let mut bytes = valid.to_vec();
        for _ in 0..rng.range(1..4) {
            let at = rng.range(0..bytes.len() as i32) as usize;
            match rng.range(0..5) {
                0 => bytes[at] = rng.byte(),
                1 => bytes[at] ^= 1 << rng.range(0..8),
                2 => drop(bytes.remove(at)),
                3 => bytes.insert(at, bytes[at]),
                _ => bytes[at] = *rng.pick(&EDGES).unwrap(),
            }
        }
        bytes
    });
    for bytes in cuts.chain(changes) {
        // The engine turns a library's panic into this error, which is no help where panics abort.
        for error in [read(&bytes).err(), FileKind::of(&bytes, "").err()].into_iter().flatten() {
            assert!(!error.to_string().contains("stops its decoder"), "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn images() {
    let picture = make::picture(3, &[0, 1, 2, 3, 3, 3], Some(0));
    let frame =
        GifFrame { area: [1, 0, 2, 1], indices: &[1, 2], disposal: 3, ..GifFrame::default() };
    let iff_chunks =
        [(b"CMAP", &TABLE[..]), (b"CAMG", &[0; 4]), (b"CRNG", &[1; 8]), (b"BODY", &[251, 0xa0])];
    let written = [ImageFormat::Png, ImageFormat::Gif, ImageFormat::Pcx, ImageFormat::Ppm];
    let made = [
        make::gif(
            [3, 1],
            &TABLE,
            &[frame, GifFrame { table: &TABLE, transparent: Some(1), ..frame }],
        ),
        make::pcx([2, 1], [1, 4, 1], &TABLE, &[0x80, 0xc3, 0x40]),
        make::bmp(40, [2, 2], 4, 2, &make::bmp_table(4, 4), &[2, 0x20, 0, 0, 2, 0x31, 0, 1]),
        make::bmp(40, [1, 1], 16, 3, &longs(&[0xf800, 0x7e0, 0x1f]), &[1; 4]),
        make::iff(b"ILBM", [3, 1], [2, 1, 1, 0], &iff_chunks),
        aseprite::animated(),
        aseprite::tiled(),
    ];
    for file in written.map(|format| picture.to_bytes(format).unwrap()).iter().chain(&made) {
        damage(file, |bytes| {
            let book = Flipbook::from_bytes(bytes)?;
            if book.frames()[0].picture.rgba().len() < 1000 {
                book.to_sheet(&make::palette(), Dither::None)?;
            }
            Ok(())
        });
    }
}

#[test]
fn palettes() {
    for (file, _) in palettes::files() {
        damage(&file, |bytes| Palette::from_bytes(bytes).map(drop));
    }
}

#[test]
fn models() {
    let read = |obj: &[u8], mtl: &[u8]| {
        let files = [("models/a.obj", obj), ("art/look.mtl", mtl)];
        Model::load_from(Source::Embedded(&files), "models/a.obj")?
            .to_mesh(&make::palette())
            .map(drop)
    };
    damage(models::OBJ.as_bytes(), |obj| read(obj, models::MTL.as_bytes()));
    damage(models::MTL.as_bytes(), |mtl| read(models::OBJ.as_bytes(), mtl));
}

#[test]
fn maps() {
    let read = |tmx: &[u8], tsx: &[u8]| {
        let file = maps::with_files(tmx, tsx, |source, path| MapFile::load_from(source, path))?;
        file.to_tile_map(&make::palette()).map(drop)
    };
    let level = maps::tmx("", maps::LEVEL);
    damage(maps::TSX.as_bytes(), |tsx| read(level.as_bytes(), tsx));
    for tmx in maps::ENCODINGS.map(maps::encoded).iter().chain([&level]) {
        damage(tmx.as_bytes(), |tmx| read(tmx, maps::TSX.as_bytes()));
    }
}

#[test]
fn sounds() {
    let format = [longs(&[16]), words(&[1, 1]), longs(&[8000, 16000]), words(&[2, 16])].concat();
    let wav =
        [b"RIFF", &longs(&[44])[..], b"WAVEfmt ", &format, b"data", &longs(&[8, 1, 2])].concat();
    let blocks = [1, 5, 0, 0, 131, 0, 0, 128, 255, 3, 3, 0, 0, 9, 0, 131, 0];
    let voc = [b"Creative Voice File\x1a", &words(&[26, 0x10a, 0x1129])[..], &blocks].concat();
    let tune = b"tune 1\ntempo 150\nvoice bell\nplay O4 L8 C E G >C\nvoice noise\ntone 2000..200 400 100..0";
    for file in [&wav[..], &voc, tune] {
        damage(file, |bytes| Sound::from_bytes(bytes).map(drop));
    }
}

#[test]
fn scenes_traces_and_replays() {
    let scene = b"size 40 30\nclip 1 1 30 20\noffset 1.5,2\npolygon 4 0,0 30,5 9,28 / 5,5 9,5 9,9\nconvex 2 0,0 9,9 0,9";
    damage(scene, |bytes| {
        Scene::load_from(Source::Embedded(&[("a", bytes)]), "a")?.render().map(drop)
    });
    let trace = b"mode 13\nout 3c4 02\nin 3c5 0f\nfill 0000 140 68\nread 0000 68 68";
    damage(trace, |bytes| Trace::from_bytes(bytes)?.play().map(drop));
    let replay = b"primeval replay 1\nseed 7\ndown Right\nwait 30\nup Right\nwait 1\nend";
    damage(replay, |bytes| Replay::parse(bytes).map(drop));
}
