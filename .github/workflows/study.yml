name: Inertia study
on: workflow_dispatch
permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      # A lost shard leaves the others standing, and "Re-run failed jobs" runs it again alone.
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: scripts/bench run --profile full --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out results
      # A method that throws fails the step above, and the shard's other results still belong in the report.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: results/*.json
          overwrite: true

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: actions/download-artifact@v8
        with: {pattern: 'shard-*', path: shards}
      - name: Join the shards, naming any that is missing
        run: find shards -name results.json -print0 | xargs -0 scripts/bench report --out report
      - uses: actions/upload-artifact@v7
        with: {name: report, path: report, overwrite: true}
