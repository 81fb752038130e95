name: Performance gate

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  # A cache that a pull request saves serves no other. One from the main branch serves them all.
  cache:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: ./
        with:
          baseline: HEAD
          cache-only: true

  shard:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v7
        with:
          # The merge commit and its parents. The base branch may have moved since the event, so base.sha is not used.
          fetch-depth: 2
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: ./
        with:
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          arguments: --changed-only --explain

  verdict:
    needs: shard
    if: ${{ !cancelled() && github.event_name == 'pull_request' }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: ./
        with:
          merge: true
