const TITLE: &str = "My Game";

fn main() -> std::process::ExitCode {
    primeval::run(TITLE, |ctx| game::Shooter::new(ctx, TITLE))
}
