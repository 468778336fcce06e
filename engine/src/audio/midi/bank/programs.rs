//! The built-in sounds of the 128 General MIDI programs.
//!
//! The carriers' levels make all of them about equally loud. Measure again after a change of timbre.

use super::patch::*;

#[rustfmt::skip]
pub static PROGRAMS: [Program; 128] = [
    // Pianos, from 0
    one(fm(6, op(1, 19, 0xf232, SHORTER | MUCH_SOFTER), op(1, 2, 0xf2f6, SHORTER))), // Acoustic grand
    one(fm(6, op(1, 15, 0xf232, SHORTER | MUCH_SOFTER), op(1, 3, 0xf2f6, SHORTER))), // Bright piano
    one(fm(5, op(2, 20, 0xf243, SHORTER | MUCH_SOFTER), op(1, 9, 0xf2f6, SHORTER))), // Electric grand
    two(fm(6, op(1, 17, 0xf232, SHORTER | MUCH_SOFTER), op(1, 6, 0xf2f6, SHORTER)).cents(-7), // Honky-tonk
        fm(5, op(1, 20, 0xf232, SHORTER | MUCH_SOFTER), op(1, 6, 0xf2f6, SHORTER)).cents(7)),
    two(fm(2, op(1, 24, 0xf353, SOFTER), op(1, 4, 0xf3f7, TREMOLO)), // Electric piano 1
        fm(0, op(14, 34, 0xf7f7, PLAIN), op(1, 18, 0xf5f7, PLAIN))),
    two(fm(0, op(12, 30, 0xf6a5, SOFTER), op(1, 10, 0xf3f7, PLAIN)), // Electric piano 2
        fm(4, op(1, 26, 0xf343, SOFTER), op(1, 18, 0xf3f7, PLAIN))),
    one(fm(5, op(3, 13, 0xf222, SOFTER), op(1, 11, 0xf2f7, SHORTER))), // Harpsichord
    one(fm(5, op(3, 14, 0xf434, HALF_SINE | SOFTER), op(1, 8, 0xf4f9, PLAIN))), // Clavinet
    // Chromatic percussion, from 8
    one(fm(0, op(4, 32, 0xf6f6, SOFTER), op(1, 6, 0xf4f5, PLAIN))), // Celesta
    one(fm(0, op(7, 30, 0xf7f7, PLAIN), op(1, 7, 0xf4f4, PLAIN))), // Glockenspiel
    one(fm(0, op(6, 30, 0xf5f5, SOFTER), op(1, 7, 0xf4f4, PLAIN))), // Music box
    one(fm(0, op(4, 33, 0xf5f5, SOFTER), op(1, 7, 0xf3f5, TREMOLO))), // Vibraphone
    one(fm(0, op(5, 22, 0xf8f8, SOFTER), op(1, 5, 0xf5f5, PLAIN))), // Marimba
    one(fm(0, op(4, 20, 0xf9f9, PLAIN), op(1, 2, 0xf6f6, PLAIN))), // Xylophone
    one(fm(0, op(7, 30, 0xf4f4, SOFTER), op(2, 8, 0xf3f3, PLAIN)).cents(-1200)), // Tubular bells
    one(fm(4, op(3, 20, 0xf444, SOFTER), op(1, 10, 0xf3f4, PLAIN))), // Dulcimer
    // Organs, from 16
    two(sum(3, op(2, 16, 0xe009, HOLD), op(1, 14, 0xe009, HOLD)), // Drawbar organ
        sum(0, op(3, 22, 0xe009, HOLD | TREMOLO), op(4, 24, 0xe009, HOLD))),
    two(sum(0, op(3, 10, 0xf6f9, HOLD), op(1, 12, 0xf009, HOLD)), // Percussive organ
        sum(0, op(2, 18, 0xf009, HOLD | TREMOLO), op(4, 26, 0xf7f9, HOLD))),
    two(fm(5, op(2, 28, 0xf009, HOLD | TREMOLO), op(1, 13, 0xf009, HOLD | TREMOLO)), // Rock organ
        fm(3, op(1, 28, 0xf009, HOLD), op(3, 19, 0xf009, HOLD | VIBRATO))),
    two(fm(4, op(2, 30, 0x9005, HOLD), op(1, 12, 0x8006, HOLD)), // Church organ
        fm(4, op(2, 30, 0x9005, HOLD), op(4, 18, 0x8006, HOLD))),
    one(fm(6, op(1, 24, 0x8007, HOLD | SOFTER), op(1, 4, 0x7008, HOLD))), // Reed organ
    two(fm(5, op(2, 23, 0x8007, HOLD | HALF_SINE), op(1, 14, 0x8008, HOLD)).cents(-4), // Accordion
        fm(6, op(1, 20, 0x8007, HOLD | SOFTER), op(1, 14, 0x8008, HOLD)).cents(4)),
    one(fm(6, op(3, 27, 0x7117, HOLD | HALF_SINE), op(1, 10, 0x8008, HOLD | VIBRATO))), // Harmonica
    one(fm(6, op(2, 22, 0x8008, HOLD | HALF_SINE | SOFTER), op(1, 9, 0x8009, HOLD))), // Tango accordion
    // Guitars, from 24
    one(fm(5, op(1, 22, 0xf455, SOFTER), op(1, 4, 0xf3f7, PLAIN))), // Nylon guitar
    one(fm(5, op(3, 22, 0xf344, SOFTER), op(1, 9, 0xf3f7, PLAIN))), // Steel guitar
    one(fm(3, op(1, 25, 0xf545, SOFTER), op(1, 5, 0xf3f8, PLAIN))), // Jazz guitar
    one(fm(4, op(3, 23, 0xf334, HALF_SINE | SOFTER), op(1, 8, 0xf3f8, PLAIN))), // Clean guitar
    one(fm(5, op(1, 16, 0xf858, SOFTER), op(1, 0, 0xf6f9, PLAIN))), // Muted guitar
    one(fm(5, op(3, 16, 0xf215, HOLD | HALF_SINE | SOFTER), op(1, 10, 0xe228, HOLD))), // Overdriven guitar
    two(fm(4, op(2, 15, 0xf115, HOLD | HALF_SINE | SOFTER), op(1, 12, 0xe128, HOLD)), // Distortion guitar
        fm(4, op(1, 20, 0xf115, HOLD | SOFTER), op(1, 18, 0xe128, HOLD | SQUARE))),
    one(fm(2, op(2, 32, 0xf444, PLAIN), op(1, 10, 0xd3f7, PLAIN))), // Guitar harmonics
    // Basses, from 32
    one(fm(3, op(1, 25, 0xe545, PLAIN), op(1, 5, 0xe3f8, PLAIN))), // Acoustic bass
    one(fm(5, op(1, 21, 0xf535, HOLD), op(1, 6, 0xe3f9, PLAIN))), // Fingered bass
    one(fm(5, op(1, 16, 0xf636, HOLD), op(1, 6, 0xf3f9, PLAIN))), // Picked bass
    one(fm(4, op(1, 22, 0x8335, HOLD), op(1, 8, 0xb3f8, VIBRATO))), // Fretless bass
    one(fm(4, op(3, 15, 0xf746, HOLD), op(1, 7, 0xf4f9, PLAIN))), // Slap bass 1
    one(fm(5, op(2, 13, 0xf736, HOLD), op(1, 5, 0xf4f9, PLAIN))), // Slap bass 2
    one(fm(6, op(1, 15, 0xf646, HOLD), op(1, 4, 0xf429, HOLD))), // Synth bass 1
    one(fm(5, op(2, 19, 0xf535, HOLD), op(1, 7, 0xf329, HOLD))), // Synth bass 2
    // Strings, from 40
    one(fm(7, op(1, 22, 0x8016, HOLD | VIBRATO | SOFTER), op(1, 1, 0x7017, HOLD | VIBRATO))), // Violin
    one(fm(7, op(1, 23, 0x8016, HOLD | VIBRATO | SOFTER), op(1, 2, 0x7017, HOLD | VIBRATO))), // Viola
    one(fm(6, op(1, 20, 0x7016, HOLD | VIBRATO), op(1, 10, 0x7017, HOLD | VIBRATO))), // Cello
    one(fm(6, op(1, 23, 0x7016, HOLD | VIBRATO), op(1, 9, 0x7017, HOLD | VIBRATO))), // Contrabass
    two(fm(7, op(1, 25, 0x9015, HOLD | TREMOLO | SOFTER), op(1, 10, 0x8016, HOLD | TREMOLO)).cents(-4), // Tremolo strings
        fm(7, op(1, 25, 0x9015, HOLD | TREMOLO | SOFTER), op(1, 10, 0x8016, HOLD | TREMOLO)).cents(4)),
    one(fm(5, op(1, 22, 0xf757, SOFTER), op(1, 0, 0xe6f6, PLAIN))), // Pizzicato
    one(fm(2, op(2, 28, 0xf656, SOFTER), op(1, 8, 0xf4f4, PLAIN))), // Harp
    one(fm(5, op(1, 16, 0xf868, PLAIN), op(1, 5, 0xf4f4, PLAIN))), // Timpani
    // Ensembles, from 48
    two(fm(7, op(1, 24, 0x9004, HOLD | VIBRATO | SOFTER), op(1, 9, 0x6006, HOLD)).cents(-4), // Strings
        fm(7, op(1, 25, 0x9004, HOLD | SOFTER), op(1, 9, 0x6006, HOLD | VIBRATO)).cents(4)),
    two(fm(7, op(1, 25, 0x7003, HOLD | VIBRATO | SOFTER), op(1, 10, 0x4005, HOLD)).cents(-4), // Slow strings
        fm(7, op(1, 26, 0x7003, HOLD | SOFTER), op(1, 10, 0x4005, HOLD | VIBRATO)).cents(4)),
    two(fm(7, op(1, 26, 0xa004, HOLD), op(1, 5, 0x6005, HOLD)).cents(-4), // Synth strings 1
        fm(7, op(1, 26, 0xa004, HOLD), op(1, 5, 0x6005, HOLD)).cents(4)),
    one(fm(6, op(1, 25, 0x5004, HOLD | SOFTER), op(1, 4, 0x5005, HOLD | VIBRATO))), // Synth strings 2
    two(fm(0, op(1, 30, 0x8004, HOLD | VIBRATO | SOFTER), op(1, 6, 0x6006, HOLD | VIBRATO)), // Choir aahs
        fm(0, op(1, 36, 0x8004, HOLD | VIBRATO), op(3, 14, 0x6006, HOLD | VIBRATO | MUCH_SOFTER))),
    one(fm(0, op(1, 35, 0x9005, HOLD | VIBRATO | SOFTER), op(1, 7, 0x7007, HOLD | VIBRATO))), // Voice oohs
    one(fm(3, op(2, 33, 0x7005, HOLD | VIBRATO | SOFTER), op(1, 12, 0x7006, HOLD | VIBRATO))), // Synth voice
    two(fm(6, op(1, 16, 0xd4f5, SOFTER), op(1, 10, 0xc5f6, PLAIN)), // Orchestra hit
        fm(7, op(1, 20, 0xd4f5, PLAIN), op(2, 12, 0xc5f6, PLAIN))),
    // Brass, from 56
    one(fm(6, op(1, 18, 0x8317, HOLD | SOFTER), op(1, 8, 0x9018, HOLD))), // Trumpet
    one(fm(6, op(1, 21, 0x7317, HOLD | SOFTER), op(1, 5, 0x8018, HOLD))), // Trombone
    one(fm(5, op(1, 23, 0x7427, HOLD), op(1, 8, 0x8018, HOLD))), // Tuba
    one(fm(5, op(1, 18, 0x8217, HOLD), op(3, 10, 0x9018, HOLD))), // Muted trumpet
    one(fm(5, op(1, 26, 0x6216, HOLD | SOFTER), op(1, 6, 0x7017, HOLD))), // French horn
    two(fm(6, op(1, 17, 0x8317, HOLD | SOFTER), op(1, 13, 0x9018, HOLD)).cents(-4), // Brass section
        fm(6, op(1, 19, 0x7317, HOLD | SOFTER), op(1, 13, 0x9018, HOLD)).cents(4)),
    one(fm(6, op(1, 17, 0x8427, HOLD), op(1, 11, 0xc018, HOLD))), // Synth brass 1
    one(fm(6, op(1, 21, 0x6326, HOLD), op(1, 10, 0x9017, HOLD))), // Synth brass 2
    // Reeds, from 64
    one(fm(5, op(1, 22, 0x9216, HOLD | HALF_SINE | SOFTER), op(1, 6, 0x8018, HOLD | VIBRATO))), // Soprano sax
    one(fm(6, op(1, 19, 0x9216, HOLD | HALF_SINE | SOFTER), op(1, 5, 0x8018, HOLD | VIBRATO))), // Alto sax
    one(fm(6, op(1, 17, 0x8216, HOLD | HALF_SINE | SOFTER), op(1, 4, 0x8018, HOLD | VIBRATO))), // Tenor sax
    one(fm(6, op(1, 17, 0x8216, HOLD | HALF_SINE), op(1, 2, 0x8018, HOLD))), // Baritone sax
    one(fm(2, op(1, 27, 0xa007, HOLD | SOFTER), op(2, 9, 0x8008, HOLD | VIBRATO))), // Oboe
    one(fm(3, op(1, 29, 0x9007, HOLD | SOFTER), op(2, 9, 0x8008, HOLD | VIBRATO))), // English horn
    one(fm(2, op(1, 25, 0x9007, HOLD), op(2, 6, 0x8008, HOLD))), // Bassoon
    one(fm(4, op(2, 28, 0x9007, HOLD | SOFTER), op(1, 11, 0x8008, HOLD))), // Clarinet
    // Pipes, from 72
    one(fm(3, op(1, 42, 0xa627, HOLD), op(1, 9, 0x8008, HOLD | VIBRATO | TREMOLO))), // Piccolo
    one(fm(5, op(1, 34, 0xa627, HOLD | SOFTER), op(1, 8, 0x7008, HOLD | VIBRATO | TREMOLO))), // Flute
    one(fm(2, op(2, 37, 0xb737, HOLD | SOFTER), op(1, 10, 0x9009, HOLD))), // Recorder
    one(fm(7, op(2, 14, 0xb8a7, HOLD), op(1, 10, 0x8007, HOLD | TREMOLO))), // Pan flute
    one(fm(7, op(2, 12, 0xa8b7, HOLD), op(1, 10, 0x7007, HOLD))), // Blown bottle
    one(fm(7, op(1, 13, 0x9787, HOLD), op(1, 8, 0x6007, HOLD | VIBRATO))), // Shakuhachi
    one(fm(0, op(1, 58, 0x8007, HOLD), op(1, 9, 0x8008, HOLD | VIBRATO))), // Whistle
    one(fm(0, op(2, 46, 0x9007, HOLD), op(1, 11, 0x9008, HOLD))), // Ocarina
    // Synth leads, from 80
    one(fm(6, op(2, 26, 0xf008, HOLD), op(1, 9, 0xf009, HOLD))), // Square lead
    one(fm(7, op(1, 25, 0xf008, HOLD), op(1, 0, 0xf009, HOLD))), // Sawtooth lead
    one(fm(7, op(2, 18, 0xb767, HOLD), op(1, 12, 0x9008, HOLD | VIBRATO))), // Calliope
    one(fm(7, op(1, 12, 0xf958, HOLD), op(1, 6, 0xd008, HOLD))), // Chiff
    one(fm(5, op(3, 19, 0xf217, HOLD | HALF_SINE | SOFTER), op(1, 10, 0xe118, HOLD))), // Charang
    one(fm(2, op(1, 28, 0x9006, HOLD | VIBRATO | SOFTER), op(1, 5, 0x9007, HOLD | VIBRATO))), // Voice lead
    two(fm(7, op(1, 26, 0xf007, HOLD), op(1, 3, 0xe008, HOLD)), // Fifths
        fm(7, op(1, 28, 0xf007, HOLD), op(1, 11, 0xe008, HOLD)).cents(700)),
    one(fm(6, op(1, 15, 0xf427, HOLD | SOFTER), op(1, 9, 0xf018, HOLD))), // Bass and lead
    // Synth pads, from 88
    two(fm(0, op(5, 30, 0xf4f4, SOFTER), op(1, 9, 0xe3f4, PLAIN)), // New age
        fm(5, op(1, 28, 0x6003, HOLD), op(1, 14, 0x5005, HOLD | VIBRATO))),
    two(fm(4, op(1, 31, 0x4003, HOLD | SOFTER), op(1, 13, 0x4005, HOLD)).cents(-4), // Warm pad
        fm(4, op(1, 31, 0x4003, HOLD | SOFTER), op(1, 13, 0x4005, HOLD)).cents(4)),
    two(fm(6, op(1, 19, 0xb334, HOLD | SOFTER), op(1, 12, 0xc116, HOLD)).cents(-4), // Polysynth
        fm(6, op(1, 19, 0xb334, HOLD | SOFTER), op(1, 12, 0xc116, HOLD)).cents(4)),
    one(fm(2, op(2, 34, 0x5003, HOLD | VIBRATO | SOFTER), op(1, 12, 0x5005, HOLD | VIBRATO))), // Choir pad
    one(fm(0, op(3, 33, 0x4003, HOLD | TREMOLO | SOFTER), op(1, 9, 0x5005, HOLD))), // Bowed glass
    one(fm(3, op(5, 30, 0x4113, HOLD | SOFTER), op(1, 11, 0x5005, HOLD))), // Metallic pad
    one(fm(5, op(2, 30, 0x5003, HOLD | VIBRATO | SOFTER), op(1, 11, 0x6004, HOLD | TREMOLO))), // Halo
    one(fm(6, op(1, 19, 0x2234, HOLD | SOFTER), op(1, 9, 0x5005, HOLD))), // Sweep pad
    // Synth effects, from 96
    one(fm(3, op(7, 26, 0xf584, HOLD | TREMOLO | SOFTER), op(1, 10, 0xf324, HOLD))), // Rain
    two(fm(6, op(1, 24, 0x3003, HOLD | SOFTER), op(1, 7, 0x4004, HOLD)), // Soundtrack
        fm(5, op(1, 28, 0x3003, HOLD | SOFTER), op(1, 16, 0x3004, HOLD)).cents(700)),
    one(fm(0, op(9, 29, 0xf4f4, TREMOLO | SOFTER), op(1, 10, 0xf3f4, PLAIN))), // Crystal
    one(fm(5, op(2, 21, 0xf453, HOLD | SOFTER), op(1, 8, 0xe325, HOLD))), // Atmosphere
    one(fm(5, op(4, 24, 0xe233, HOLD | SOFTER), op(1, 10, 0xc224, HOLD))), // Brightness
    one(fm(5, op(3, 24, 0x2123, HOLD | VIBRATO | TREMOLO | SOFTER), op(1, 10, 0x4004, HOLD))), // Goblins
    one(fm(4, op(2, 28, 0xb323, HOLD | TREMOLO | SOFTER), op(1, 10, 0xb213, HOLD | TREMOLO))), // Echoes
    one(fm(6, op(3, 23, 0x5234, HOLD | VIBRATO | SOFTER), op(1, 10, 0x9115, HOLD | VIBRATO))), // Sci-fi
    // Instruments of the world, from 104
    one(fm(3, op(5, 17, 0xc223, HALF_SINE | SOFTER), op(1, 10, 0xf3f5, PLAIN))), // Sitar
    one(fm(4, op(3, 14, 0xf555, HALF_SINE | SOFTER), op(1, 6, 0xf5f6, PLAIN))), // Banjo
    one(fm(3, op(3, 14, 0xf656, PULSE | SOFTER), op(1, 7, 0xf5f6, PLAIN))), // Shamisen
    one(fm(2, op(3, 19, 0xf655, SOFTER), op(1, 7, 0xf4f5, PLAIN))), // Koto
    one(fm(0, op(5, 25, 0xf9f9, PLAIN), op(1, 4, 0xf5f5, PLAIN))), // Kalimba
    one(fm(5, op(3, 21, 0xa008, HOLD | HALF_SINE | SOFTER), op(1, 10, 0x9009, HOLD))), // Bagpipe
    one(fm(7, op(1, 21, 0x9017, HOLD | VIBRATO | SOFTER), op(1, 0, 0x8018, HOLD | VIBRATO))), // Fiddle
    one(fm(4, op(1, 19, 0xa008, HOLD | ABS_SINE | SOFTER), op(2, 7, 0x9008, HOLD | VIBRATO))), // Shanai
    // Percussion with a pitch, from 112
    one(fm(0, op(10, 30, 0xf5f5, PLAIN), op(1, 9, 0xf4f5, PLAIN))), // Tinkle bell
    one(fm(0, op(5, 27, 0xf7f7, PLAIN), op(1, 2, 0xf6f6, PLAIN))), // Agogo
    one(fm(0, op(2, 25, 0xa555, SOFTER), op(1, 6, 0xd5f5, PLAIN))), // Steel drum
    one(fm(0, op(4, 20, 0xfaf9, PLAIN), op(1, 0, 0xf7f7, PLAIN))), // Woodblock
    one(fm(6, op(1, 10, 0xf9f9, PLAIN), op(1, 2, 0xf5f5, PLAIN))), // Taiko
    one(fm(5, op(1, 14, 0xf9f9, PLAIN), op(1, 0, 0xf6f6, PLAIN))), // Melodic tom
    one(fm(2, op(1, 20, 0xf7f7, PLAIN), op(1, 3, 0xf5f5, PLAIN))), // Synth drum
    one(fm(7, op(15, 0, 0xf000, HOLD), op(10, 12, 0x2afa, PLAIN))), // Reverse cymbal
    // Sound effects, from 120
    one(fm(7, op(7, 12, 0xf000, HOLD | VIBRATO), op(3, 2, 0x87f8, PLAIN))), // Fret noise
    one(fm(7, op(5, 6, 0xf000, HOLD), op(2, 6, 0x76f7, PLAIN))), // Breath
    one(fm(7, op(15, 0, 0xf000, HOLD), op(1, 12, 0x3234, HOLD | TREMOLO))), // Seashore
    one(fm(0, op(1, 40, 0x8707, VIBRATO), op(6, 4, 0x86f7, VIBRATO | TREMOLO))), // Bird
    one(fm(0, op(5, 30, 0xf008, HOLD | TREMOLO | SQUARE), op(4, 12, 0xf008, HOLD | TREMOLO))), // Telephone
    one(fm(7, op(0, 4, 0xf000, HOLD | TREMOLO), op(0, 5, 0x6006, HOLD | TREMOLO | PULSE)).cents(-3600)), // Helicopter
    one(fm(7, op(12, 0, 0xf000, HOLD), op(4, 12, 0x4005, HOLD | TREMOLO))), // Applause
    one(fm(7, op(6, 0, 0xf4f4, PLAIN), op(0, 8, 0xf5f6, PLAIN))), // Gunshot
];
