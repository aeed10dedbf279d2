name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Install and build
        run: npm ci
      - name: Make the installers
        # A deb must name a home page.
        run: npx electron-builder --publish never -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          # The macOS signature uses no certificate, so a pull request may have it too.
          CSC_FOR_PULL_REQUEST: "true"
      - name: Install the deb and smoke-test it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run --auto-servernum netloom-desktop --smoke-test
      - name: Smoke-test the macOS app
        if: runner.os == 'macOS'
        run: release/mac*/Netloom.app/Contents/MacOS/Netloom --smoke-test
      - name: Smoke-test the Windows app
        if: runner.os == 'Windows'
        run: release/win-unpacked/Netloom.exe --smoke-test
      - uses: actions/upload-artifact@v4
        with:
          name: netloom-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
