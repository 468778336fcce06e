//! Cargo does not notice by itself that a file was added to the embedded templates.

fn main() {
    println!("cargo::rerun-if-changed=templates");
}
