use ember as game;

include!("../../tools/templates/text/src/main.rs");
