//! Points `assets!` at the template's folder, which cannot be a package: `cargo package` would
//! leave it out of the tool.

fn main() {
    let here: String = std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    println!("cargo::rustc-env=CARGO_MANIFEST_DIR={here}/../../tools/templates/first-person");
    println!("cargo::rerun-if-changed=build.rs");
}
