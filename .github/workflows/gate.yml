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
          # The merge commit and its parents. The base branch may have moved since the event, so base.sha is not used.
          fetch-depth: 2
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # The verdict belongs to the merge, so only wrong usage (2) fails a shard.
      - run: scripts/bench check --baseline HEAD^1 --shard "$SHARD" --out gate-report || [[ $? == [13] ]]
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v7
        with:
          name: gate-${{ matrix.shard }}
          path: gate-report
          overwrite: true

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
      - run: find shards -name gate.json -print0 | xargs -0 scripts/bench check --out gate-report --merge
      - if: ${{ !cancelled() }}
        run: cat gate-report/gate.md >> "$GITHUB_STEP_SUMMARY"
