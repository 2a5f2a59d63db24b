name: Release archives
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - if: runner.os == 'Linux'
        run: scripts/install-packages libasound2-dev pkg-config
      - run: scripts/release --features devices
      - uses: actions/upload-artifact@v4
        with:
          name: monsters-${{ matrix.system }}
          path: target/archives/*.tar.gz
