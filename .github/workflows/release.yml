name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: 1.95.0

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          # The older the Linux, the more systems have its C library.
          - { os: ubuntu-22.04, platform: linux-x86_64, program: searchlab }
          - { os: macos-15, platform: macos-arm64, program: searchlab }
          - { os: windows-2025, platform: windows-x86_64, program: searchlab.exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      PROGRAM: ${{ matrix.program }}
      PLATFORM: ${{ matrix.platform }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Build and try the program
        run: |
          cargo build --release --locked
          mkdir dist searchlab
          cp "target/release/$PROGRAM" LICENSE crates/harness/LICENSE-DejaVu searchlab
          "searchlab/$PROGRAM" run smoke --out smoke
          tar -czf "dist/searchlab-$GITHUB_REF_NAME-$PLATFORM.tar.gz" searchlab
      - name: Build and try the wheel
        run: |
          pip install maturin==1.16.0
          maturin build --release --locked --manifest-path crates/python/Cargo.toml --out dist
          pip install dist/*.whl
          cd dist
          python -m searchlab solve checkers --size 6
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.platform }}
          path: dist/*

  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
