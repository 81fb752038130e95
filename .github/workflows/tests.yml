name: Tests

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  tests:
    # The script installs Chromium with apt, and Ubuntu has that only as a snap.
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 40
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$PWD" && .ci/run
