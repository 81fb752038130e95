name: Release

on:
  push:
    tags: ['v[0-9]*']

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - name: Build the jar under the tag's version, and try it
        run: |
          version=${GITHUB_REF_NAME#v}
          mvn -B -q -Dquick -Drelease.version="$version" -pl solver-bench -am package
          cp solver-bench/target/benchmarks.jar "resolvent-$version.jar"
          java -jar "resolvent-$version.jar" --version | grep -F "Resolvent $version,"
          java -jar "resolvent-$version.jar" check --work-only
          sha256sum "resolvent-$version.jar" > "resolvent-$version.jar.sha256"
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes resolvent-*.jar*
        env:
          GH_TOKEN: ${{ github.token }}
