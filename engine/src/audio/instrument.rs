//! What a voice of a tune is played on.

/// What plays a voice of a tune. All but the first two are patches for the AdLib's FM chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instrument {
    /// The PC speaker's square wave.
    Speaker,
    /// A rumble on low notes and a hiss on high ones.
    Noise,
    /// An electric piano.
    Piano,
    /// A plucked string that dies away quickly.
    Pluck,
    /// A bell with a long ring.
    Bell,
    /// A wooden bar.
    Marimba,
    /// A steady organ.
    Organ,
    /// A plucked bass, for octaves 0 to 2.
    Bass,
    /// Brass that brightens as it swells.
    Brass,
    /// Strings with a slow attack and vibrato.
    Strings,
    /// A soft, nearly pure flute.
    Flute,
    /// A bright synthesizer lead.
    Lead,
    /// A kit, the same in every octave: C is the bass drum, D the snare, E the low tom, F the closed
    /// hi-hat, G the high tom, A the open hi-hat and B the crash cymbal.
    Drums,
}

impl Instrument {
    /// Every instrument.
    pub const ALL: &[Self] = &[
        Self::Speaker,
        Self::Noise,
        Self::Piano,
        Self::Pluck,
        Self::Bell,
        Self::Marimba,
        Self::Organ,
        Self::Bass,
        Self::Brass,
        Self::Strings,
        Self::Flute,
        Self::Lead,
        Self::Drums,
    ];

    /// Its name in a tune file.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Speaker => "speaker",
            Self::Noise => "noise",
            Self::Piano => "piano",
            Self::Pluck => "pluck",
            Self::Bell => "bell",
            Self::Marimba => "marimba",
            Self::Organ => "organ",
            Self::Bass => "bass",
            Self::Brass => "brass",
            Self::Strings => "strings",
            Self::Flute => "flute",
            Self::Lead => "lead",
            Self::Drums => "drums",
        }
    }
}
