name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  # Electron's installer and electron-builder need 22.12 or later.
  NODE_VERSION: 22

jobs:
  lint:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ env.NODE_VERSION }}
          cache: npm
      - run: npm ci
      - run: npm run lint

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-24.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    env:
      # With these, a test fails where it would otherwise be skipped.
      RULEBENCH_REQUIRE_BROWSER: 1
      RULEBENCH_REQUIRE_PWSH: 1
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ env.NODE_VERSION }}
          cache: npm
      - run: npm ci
        id: install
      - name: Test, with the export script's runs in PowerShell 7
        run: npm test
      # The stand-in for Graph needs PowerShell 7, so this is all that 5.1 can do.
      - name: Parse the export script in Windows PowerShell 5.1
        if: ${{ !cancelled() && steps.install.outcome == 'success' && runner.os == 'Windows' }}
        run: npx vitest run export-script-runs -t "it parses"
        env:
          RULEBENCH_PWSH: powershell.exe
      - name: Install the command with npm install -g
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: npm run test:install

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-24.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      RULEBENCH_REQUIRE_ELECTRON: 1
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ env.NODE_VERSION }}
          cache: npm
      - run: npm ci
        id: install
      - name: Fetch Electron's runtime
        run: node node_modules/electron/install.js
      # The tests keep Chromium's sandbox on, and Ubuntu denies its user namespace to a program without an AppArmor profile.
      - name: Drive the real window, on a virtual display
        if: runner.os == 'Linux'
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npx playwright test desktop.spec.js --workers 1
      - name: Drive the real window
        if: runner.os != 'Linux'
        run: npx playwright test desktop.spec.js --workers 1
      - name: Build the installers
        id: build
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        shell: bash
        run: npm run dist -- "--config.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        with:
          name: installers-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
            release/*.tar.gz
          if-no-files-found: error
          compression-level: 0
          retention-days: 14
