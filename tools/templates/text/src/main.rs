const TITLE: &str = "My Game";

fn main() -> std::process::ExitCode {
    primeval::run(TITLE, game::Ember::new)
}
