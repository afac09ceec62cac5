name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

# A new push cancels the run that is still checking the previous one.
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          fetch-depth: 0 # A test builds the first release.

      # This step also caches Go's modules and build results.
      - uses: actions/setup-go@v6
        id: go
        with:
          go-version-file: go.mod
          cache-dependency-path: go.sum

      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm

      # The two hashed files pin the tools, and make rebuilds a cached tool whose version differs.
      # The key includes Go's version because a linter cannot read code for a newer Go than built it.
      - name: Cache the pinned tools
        uses: actions/cache@v5
        with:
          path: ~/.cache/seatshare
          key: tools-${{ runner.os }}-go${{ steps.go.outputs.go-version }}-${{ hashFiles('Makefile', 'internal/sandbox/temporal/install.go') }}
          restore-keys: tools-${{ runner.os }}-go${{ steps.go.outputs.go-version }}-

      - run: .ci/run
