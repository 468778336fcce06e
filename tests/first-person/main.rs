use temple as game;

include!("../../tools/templates/first-person/src/main.rs");
