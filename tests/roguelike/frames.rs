use ember as game;

include!("../../tools/templates/text/tests/frames.rs");
