#!/usr/bin/env bash
# Tests the game, and builds its download in `dist`: bash .github/build.sh web|windows|linux|macos
set -euo pipefail
cd "$(dirname "$0")/.."
target=${1:?name a target: web, windows, linux or macos}

[[ $target == web ]] || cargo test --features bundled-sdl

if ! command -v primeval >/dev/null; then
    # The tool that goes with this project's engine: from the same checkout, or of the same version.
    engine=$(cargo metadata --format-version 1 | jq '.packages[] | select(.name == "primeval-engine")')
    tools=$(jq -j '.manifest_path | sub("[^/\\\\]*.Cargo.toml$"; "tools")' <<<"$engine")
    origin=(--path "$tools")
    [[ -d $tools ]] || origin=(primeval-tools --version "$(jq -j .version <<<"$engine")")
    cargo install --locked --debug --no-default-features --root target/tool --target-dir target/tool "${origin[@]}"
    PATH=$PWD/target/tool/bin:$PATH
fi
primeval ship --target "$target" -o dist
