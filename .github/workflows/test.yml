# Thin on purpose: each step is a script that runs on a developer's machine too.
name: Test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, command: .ci/run }
          - { system: windows-latest, command: ./run.cmd tests --locked }
          - { system: macos-latest, command: ./run tests --locked }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      # The release that Cargo.toml names: a later clippy may have new complaints.
      - run: rustup toolchain install 1.95 --profile default && rustup default 1.95
      - run: ${{ matrix.command }}
