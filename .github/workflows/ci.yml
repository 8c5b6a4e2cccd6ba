name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.os }} ${{ matrix.task }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        task: [Test, Test -Edition 7.4]
        include:
          - { os: windows-latest, task: Test -Edition 5.1 }
          # On Windows this runs the engine's tests on .NET Framework itself.
          - { os: windows-latest, task: Test -Edition Mono }
          - { os: ubuntu-latest, task: Lint }
          - { os: ubuntu-latest, task: Package }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # The tests that these tools judge are skipped without them.
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install --yes xdelta3 bsdiff lz4 srecord pngcheck gdisk
      - if: runner.os != 'Windows'
        run: ./build.sh ${{ matrix.task }}
      - if: runner.os == 'Windows'
        shell: cmd
        run: .\build.cmd ${{ matrix.task }}
