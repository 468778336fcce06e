//! The built-in drum kit.
//!
//! With the most feedback, a loud modulator turns into noise. A loud and high one gives the clang of
//! metal, since its partials fold back from beyond the chip's rate and land between the harmonics.

use super::patch::*;

#[rustfmt::skip]
pub static DRUMS: [Program; 47] = [
    one(fm(3, op(1, 16, 0xfafa, PLAIN), op(1, 0, 0xf6f6, PLAIN))).at(31, 20), // 35 Acoustic bass drum
    one(fm(3, op(1, 12, 0xfafa, PLAIN), op(1, 0, 0xf6f6, PLAIN))).at(33, 22), // 36 Bass drum
    one(fm(6, op(3, 10, 0xfafa, PLAIN), op(1, 0, 0xf9f9, PLAIN))).at(76, 0), // 37 Side stick
    two(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 1, 0xf7f7, PLAIN)), // 38 Acoustic snare
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 3, 0xf7f7, PLAIN))).at(54, 6),
    one(fm(7, op(3, 4, 0xf000, HOLD), op(2, 5, 0xb7f7, PLAIN))).at(70, 0), // 39 Hand clap
    two(fm(3, op(1, 12, 0xfafa, PLAIN), op(1, 3, 0xf7f7, PLAIN)), // 40 Electric snare
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 3, 0xf7f7, PLAIN))).at(57, 9),
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 3, 0xf5f5, PLAIN))).at(40, 7), // 41 Low floor tom
    two(fm(4, op(7, 5, 0xf000, HOLD), op(15, 14, 0xf8f8, PLAIN)), // 42 Closed hi-hat
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 20, 0xf9f9, PLAIN))).at(73, 0),
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 2, 0xf5f5, PLAIN))).at(43, 7), // 43 High floor tom
    two(fm(4, op(7, 5, 0xf000, HOLD), op(15, 15, 0xb8f8, PLAIN)), // 44 Pedal hi-hat
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 23, 0xb9f9, PLAIN))).at(71, 0),
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 0, 0xf6f6, PLAIN))).at(46, 7), // 45 Low tom
    two(fm(4, op(7, 5, 0xf000, HOLD), op(15, 21, 0xf5f5, PLAIN)), // 46 Open hi-hat
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 28, 0xf6f6, PLAIN))).at(73, 0),
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 0, 0xf6f6, PLAIN))).at(49, 7), // 47 Low-mid tom
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 0, 0xf6f6, PLAIN))).at(52, 7), // 48 High-mid tom
    two(fm(4, op(7, 5, 0xf000, HOLD), op(15, 19, 0xf4f4, PLAIN)), // 49 Crash cymbal 1
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 22, 0xf4f4, PLAIN))).at(68, 0),
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 0, 0xf6f6, PLAIN))).at(55, 7), // 50 High tom
    two(fm(4, op(5, 5, 0xf000, HOLD), op(12, 25, 0xf4f4, PLAIN)), // 51 Ride cymbal 1
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 39, 0xf5f5, PLAIN))).at(75, 0),
    two(fm(4, op(9, 5, 0xf000, HOLD), op(12, 19, 0xe4f4, PLAIN)), // 52 Chinese cymbal
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 23, 0xf5f5, PLAIN))).at(62, 0),
    one(fm(0, op(7, 27, 0xf3f3, PLAIN), op(5, 21, 0xf4f4, PLAIN))).at(79, 0), // 53 Ride bell
    two(fm(4, op(4, 5, 0xf000, HOLD), op(15, 18, 0xd6f6, PLAIN)), // 54 Tambourine
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 27, 0xd7f7, PLAIN))).at(76, 0),
    two(fm(4, op(7, 5, 0xf000, HOLD), op(15, 19, 0xf5f5, PLAIN)), // 55 Splash cymbal
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 22, 0xf5f5, PLAIN))).at(72, 0),
    one(fm(2, op(3, 22, 0xf7f7, PLAIN), op(2, 6, 0xf7f7, PLAIN))).at(61, 0), // 56 Cowbell
    two(fm(4, op(8, 5, 0xf000, HOLD), op(15, 19, 0xf4f4, PLAIN)), // 57 Crash cymbal 2
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 22, 0xf4f4, PLAIN))).at(66, 0),
    one(fm(4, op(1, 4, 0xf000, HOLD | SAW), op(15, 10, 0xf5f5, PULSE))).at(24, 0), // 58 Vibraslap
    two(fm(4, op(7, 5, 0xf000, HOLD), op(12, 25, 0xf4f4, PLAIN)), // 59 Ride cymbal 2
        fm(7, op(15, 0, 0xf000, HOLD), op(10, 39, 0xf5f5, PLAIN))).at(74, 0),
    one(fm(3, op(1, 20, 0xfafa, PLAIN), op(1, 0, 0xf8f8, PLAIN))).at(69, 3), // 60 High bongo
    one(fm(3, op(1, 20, 0xfafa, PLAIN), op(1, 0, 0xf7f7, PLAIN))).at(64, 3), // 61 Low bongo
    one(fm(3, op(1, 14, 0xfafa, PLAIN), op(1, 0, 0xf9f9, PLAIN))).at(63, 2), // 62 Mute high conga
    one(fm(3, op(1, 22, 0xfafa, PLAIN), op(1, 0, 0xf7f7, PLAIN))).at(62, 2), // 63 Open high conga
    one(fm(3, op(1, 22, 0xfafa, PLAIN), op(1, 2, 0xf6f6, PLAIN))).at(56, 2), // 64 Low conga
    one(fm(5, op(3, 18, 0xf8f8, PLAIN), op(1, 6, 0xf6f6, PLAIN))).at(67, 2), // 65 High timbale
    one(fm(5, op(3, 18, 0xf8f8, PLAIN), op(1, 6, 0xf6f6, PLAIN))).at(60, 2), // 66 Low timbale
    one(fm(0, op(5, 27, 0xf6f6, PLAIN), op(2, 11, 0xf6f6, PLAIN))).at(69, 0), // 67 High agogo
    one(fm(0, op(5, 27, 0xf6f6, PLAIN), op(2, 12, 0xf6f6, PLAIN))).at(64, 0), // 68 Low agogo
    one(fm(7, op(15, 0, 0xf000, HOLD), op(10, 15, 0x98f8, PLAIN))).at(80, 0), // 69 Cabasa
    one(fm(7, op(15, 0, 0xf000, HOLD), op(10, 11, 0xb9f9, PLAIN))).at(84, 0), // 70 Maracas
    one(fm(0, op(1, 44, 0xf000, HOLD | VIBRATO), op(1, 11, 0xa7f7, VIBRATO | TREMOLO))).at(98, 0), // 71 Short whistle
    one(fm(0, op(1, 44, 0xf000, HOLD | VIBRATO), op(1, 17, 0xa5f5, VIBRATO | TREMOLO))).at(96, 0), // 72 Long whistle
    one(fm(5, op(1, 4, 0xf000, HOLD | SAW), op(15, 4, 0xa8f8, PULSE))).at(30, 0), // 73 Short guiro
    one(fm(5, op(1, 4, 0xf000, HOLD | SAW), op(15, 11, 0x76f6, PULSE))).at(24, 0), // 74 Long guiro
    one(fm(0, op(1, 40, 0xfbfb, PLAIN), op(1, 5, 0xf8f8, PLAIN))).at(99, 0), // 75 Claves
    one(fm(0, op(4, 24, 0xfbfb, PLAIN), op(1, 0, 0xf8f8, PLAIN))).at(81, 0), // 76 High wood block
    one(fm(0, op(4, 24, 0xfbfb, PLAIN), op(1, 0, 0xf8f8, PLAIN))).at(75, 0), // 77 Low wood block
    one(fm(2, op(1, 30, 0xf000, HOLD), op(1, 3, 0x97f7, PLAIN))).at(76, -6), // 78 Mute cuica
    one(fm(2, op(1, 28, 0xf000, HOLD), op(1, 8, 0x86f6, PLAIN))).at(62, 9), // 79 Open cuica
    one(fm(0, op(7, 32, 0xf4f4, PLAIN), op(4, 18, 0xf7f7, PLAIN))).at(88, 0), // 80 Mute triangle
    one(fm(0, op(7, 32, 0xf3f3, PLAIN), op(4, 26, 0xf4f4, PLAIN))).at(88, 0), // 81 Open triangle
];
