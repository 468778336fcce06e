# Tests the game on each system, and keeps its downloads as the run's artifacts.
name: Build
on: [push, pull_request]
permissions:
  contents: read
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux download runs where glibc is as new as it was built with, so this one is old.
          - { target: linux, system: ubuntu-22.04 }
          - { target: windows, system: windows-latest }
          - { target: macos, system: macos-latest }
          - { target: web, system: ubuntu-latest }
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown && rustup default stable
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libsdl2-dev
      - run: bash .github/build.sh ${{ matrix.target }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
