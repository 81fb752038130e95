name: Performance gate

on: pull_request

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # The verdict belongs to the merge, so only wrong usage (2) fails a shard.
      - run: scripts/bench check --baseline "$BASE" --shard "$SHARD" --out gate-report || [[ $? == [13] ]]
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v7
        with:
          name: gate-${{ matrix.shard }}
          path: gate-report

  verdict:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: actions/download-artifact@v8
        with:
          pattern: gate-*
          path: shards
      - run: scripts/bench check --out gate-report --merge $(find shards -name gate.json)
      - if: ${{ !cancelled() }}
        run: cat gate-report/gate.md >> "$GITHUB_STEP_SUMMARY"
