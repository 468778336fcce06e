use temple as game;

include!("../../tools/templates/first-person/tests/frames.rs");
