fn main() {
    // A release has the assets embedded, so it must be built again when a file is added to them.
    let is_release = std::env::var("PROFILE").is_ok_and(|profile| profile == "release");
    println!("cargo::rerun-if-changed={}", if is_release { "assets" } else { "build.rs" });
}
